//! α = 1/M, where M grows until the quadratic model at the probe lies above f, and carries over.

use super::{Rule, StepReport};
use crate::error::{Error, require};
use crate::oracle::{Oracle, Point, unit_step};

/// An f that is NaN fails every test, so the search has to end somewhere.
const LARGEST_CURVATURE: f64 = 1e300;
/// M must not reach 0, from which it could not grow.
const SMALLEST_CURVATURE: f64 = 1e-100;
/// The paper's.
const USUAL_FACTOR: f64 = 1.2;
/// This costs about one rejected trial in ten steps.
const USUAL_DECAY: f64 = 1.02;

pub struct Backtracking {
    /// M.
    curvature: f64,
    factor: f64,
    /// M is divided by this after each step.
    decay: f64,
}

impl Backtracking {
    pub fn textbook(guess: f64, factor: f64) -> Result<Self, Error> {
        require((SMALLEST_CURVATURE..=1e100).contains(&guess), "guess", "between 1e-100 and 1e100", guess)?;
        require((1.01..=1e6).contains(&factor), "factor", "between 1.01 and 1e6", factor)?;
        Ok(Self { curvature: guess, factor, decay: 1.0 })
    }

    /// From M = min(1, L). Logistic curvature can all but vanish, so the step `may_grow` again.
    pub fn adaptive(lipschitz: f64, may_grow: bool) -> Self {
        let curvature = (1.0 / unit_step(lipschitz)).min(1.0);
        Self { curvature, factor: USUAL_FACTOR, decay: if may_grow { USUAL_DECAY } else { 1.0 } }
    }
}

impl Rule for Backtracking {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> StepReport {
        let mut rejected_trials = 0;
        loop {
            let alpha = 1.0 / self.curvature;
            oracle.prox_step(base, probe, alpha, next);
            if oracle.is_below_model(probe, next, self.curvature) || self.curvature >= LARGEST_CURVATURE {
                self.curvature = (self.curvature / self.decay).max(SMALLEST_CURVATURE);
                return StepReport { rejected_trials, ..StepReport::plainly(alpha) }
                    .plus_work(rejected_trials);
            }
            self.curvature *= self.factor;
            rejected_trials += 1;
        }
    }
}
