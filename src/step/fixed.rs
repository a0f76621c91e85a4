//! The same α at every step.

use super::{Rule, StepReport};
use crate::oracle::{Oracle, Point};

pub struct Fixed {
    pub alpha: f64,
}

impl Rule for Fixed {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> StepReport {
        oracle.prox_step(base, probe, self.alpha, next);
        StepReport::plainly(self.alpha)
    }
}
