//! The page's settings, as far as the solver needs them.

use crate::method::{Algorithm, Method};
use crate::problem::picture::Subject;
use crate::problem::{Loss, Scale};
use crate::run::{Budget, RunSpec};
use crate::step::Step;
use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Simulated(Simulation),
    Sparse(Simulation),
    /// The name under which it was loaded.
    Table(String),
    Picture(PictureSettings),
}

#[derive(Clone, Debug, PartialEq, Deserialize, tsify::Tsify)]
pub struct PictureSettings {
    pub subject: Subject,
    pub side: usize,
    pub seed: u32,
    /// The name under which it was loaded. The stars have none.
    pub photo: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, tsify::Tsify)]
pub struct Simulation {
    pub samples: usize,
    pub features: usize,
    pub seed: u32,
    pub delta: f64,
}

/// λ itself, or what it is chosen to give.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, tsify::Tsify)]
#[serde(untagged)]
pub enum Lambda {
    Given(f64),
    Leaving { nonzeros: usize },
    OfLambdaMax { share: f64 },
}

#[derive(Clone, Debug, PartialEq, Deserialize, tsify::Tsify)]
pub struct ProblemSettings {
    pub source: Source,
    pub lambda: Lambda,
    pub scale: Scale,
    pub loss: Loss,
    pub intercept: bool,
    pub ridge: f64,
    pub lower: Option<f64>,
    pub upper: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, tsify::Tsify)]
pub struct RunSettings {
    pub method: Algorithm<Method>,
    pub step: Step,
    pub scout: f64,
    /// The (F − F*)/F* to reach, or the relative stationarity where there is no F*.
    pub tolerance: f64,
}

impl RunSettings {
    pub fn spec(&self, budget: Budget) -> RunSpec {
        let Self { method, step, scout, tolerance } = self.clone();
        let (step, tolerance) = (Some(step), Some(tolerance));
        RunSpec { method, step, scout, start: None, tolerance, budget, is_in_frame: false }
    }
}
