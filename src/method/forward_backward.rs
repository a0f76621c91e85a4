//! x⁺ = prox_{αg}(x − α∇f(x)).

use super::Iteration;
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, StepReport};

pub struct ForwardBackward {
    pub previous: Point,
}

impl Iteration for ForwardBackward {
    fn advance(&mut self, x: &mut Point, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport {
        std::mem::swap(x, &mut self.previous);
        let report = rule.step(oracle, &self.previous, &self.previous, x);
        StepReport { is_at_fixed_point: x.x() == self.previous.x(), ..report }
    }
}
