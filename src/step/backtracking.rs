//! α = 1/M, where M grows until the quadratic model at the probe lies above f, and carries over.

use super::{Rule, Taken};
use crate::oracle::{Oracle, Point};

/// An f that is NaN fails every test, so the search has to end somewhere.
const LARGEST_CURVATURE: f64 = 1e300;

pub struct Backtracking {
    /// M.
    pub curvature: f64,
    pub factor: f64,
    /// M is divided by this after each step; 1 in the textbook.
    pub relief: f64,
}

impl Rule for Backtracking {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> Taken {
        let mut rejected_trials = 0;
        loop {
            let alpha = 1.0 / self.curvature;
            oracle.prox_step(base, probe, alpha, next);
            let is_below = if self.curvature < oracle.lipschitz() {
                oracle.is_below_model(probe, next, self.curvature)
            } else {
                oracle.is_below_model_from_lipschitz(probe, next, self.curvature)
            };
            if is_below || self.curvature >= LARGEST_CURVATURE {
                self.curvature = (self.curvature / self.relief).max(1e-100);
                return Taken { rejected_trials, ..Taken::plainly(alpha) }.plus_work(rejected_trials);
            }
            self.curvature *= self.factor;
            rejected_trials += 1;
        }
    }
}
