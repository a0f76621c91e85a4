//! The page's settings, as far as the solver needs them.

use crate::problem::{Loss, Scale};
use crate::run::{Method, Options, Step};
use crate::table::{Choice, Preparation};
use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Simulated(Simulation),
    Sparse(Simulation),
    Diabetes(Preparation),
    /// `id` tells one file from the next.
    File {
        id: u32,
        choice: Choice,
        preparation: Preparation,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct Simulation {
    pub samples: usize,
    pub features: usize,
    pub seed: u32,
    pub delta: f64,
}

/// λ itself, or what it is chosen to give.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
pub enum Lambda {
    Given(f64),
    Leaving { nonzeros: usize },
    OfLambdaMax { share: f64 },
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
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
#[serde(rename_all = "kebab-case")]
pub enum RuleSettings {
    Fixed(f64),
    Backtracking,
    Exact,
}

/// One competitor.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct Racer {
    pub method: Method,
    pub rule: RuleSettings,
    pub scout: f64,
    pub guess: f64,
    pub factor: f64,
    /// On (F − F*)/F*, or on the relative stationarity where there is no F*.
    pub tolerance: f64,
}

impl Racer {
    pub fn options(&self) -> Options {
        let step = match self.rule {
            RuleSettings::Fixed(multiple) => Step::Fixed(multiple),
            RuleSettings::Backtracking => Step::Backtracking { guess: self.guess, factor: self.factor },
            RuleSettings::Exact => Step::Exact,
        };
        Options::default().method(self.method).step(step).scout(self.scout).tolerance(self.tolerance)
    }
}
