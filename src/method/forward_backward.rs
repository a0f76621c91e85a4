//! x⁺ = prox_{αg}(x − α∇f(x)).

use super::Iteration;
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, StepReport};

pub struct ForwardBackward {
    x: Point,
    previous: Point,
}

impl ForwardBackward {
    pub fn new(start: Point) -> Self {
        Self { previous: start.clone(), x: start }
    }
}

impl Iteration for ForwardBackward {
    fn advance(&mut self, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport {
        std::mem::swap(&mut self.x, &mut self.previous);
        rule.step(oracle, &self.previous, &self.previous, &mut self.x)
    }

    fn current(&self) -> &Point {
        &self.x
    }

    fn is_at_fixed_point(&self) -> bool {
        self.x.x() == self.previous.x()
    }
}
