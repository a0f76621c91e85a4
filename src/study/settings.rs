//! The page's settings, as far as the solver needs them.

use crate::method::Method;
use crate::problem::picture::Subject;
use crate::problem::{Loss, Scale};
use crate::run::Options;
use crate::step::Step;
use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Simulated(Simulation),
    Sparse(Simulation),
    /// The name under which it was loaded.
    Table(String),
    Picture(PictureSettings),
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct PictureSettings {
    pub subject: Subject,
    pub side: usize,
    pub seed: u32,
    /// The name under which it was loaded. The stars have none.
    pub photo: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Simulation {
    pub samples: usize,
    pub features: usize,
    pub seed: u32,
    pub delta: f64,
}

/// λ itself, or what it is chosen to give.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Lambda {
    Given(f64),
    Leaving { nonzeros: usize },
    OfLambdaMax { share: f64 },
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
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

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct RunSettings {
    pub method: Method,
    pub step: Step,
    pub scout: f64,
    /// On (F − F*)/F*, or on the relative stationarity where there is no F*.
    pub tolerance: f64,
}

impl RunSettings {
    pub fn options(&self) -> Options {
        Options::default().method(self.method).step(self.step).scout(self.scout).tolerance(self.tolerance)
    }
}
