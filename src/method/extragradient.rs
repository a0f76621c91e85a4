//! y = prox_{sg}(x − s∇f(x)), then x⁺ = prox_{αg}(x − α∇f(y)).

use super::Iteration;
use crate::oracle::{Oracle, Point};
use crate::step::{GRADIENT_WORK, Rule, Taken};

pub struct Extragradient {
    /// s.
    scout_step: f64,
    scout: Point,
    x: Point,
    previous: Point,
}

impl Extragradient {
    pub fn new(start: Point, scout_step: f64) -> Self {
        Self { scout_step, scout: start.clone(), previous: start.clone(), x: start }
    }
}

impl Iteration for Extragradient {
    fn advance(&mut self, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> Taken {
        std::mem::swap(&mut self.x, &mut self.previous);
        oracle.prox_step(&self.previous, &self.previous, self.scout_step, &mut self.scout);
        rule.step(oracle, &self.previous, &self.scout, &mut self.x).plus_work(GRADIENT_WORK)
    }

    fn current(&self) -> &Point {
        &self.x
    }

    fn is_at_fixed_point(&self) -> bool {
        self.x.x() == self.previous.x()
    }
}
