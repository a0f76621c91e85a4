//! x⁺ = prox_{αg}(z − α∇f(z)), t⁺ = (1 + √(1 + 4t²))/2, z⁺ = x⁺ + (t − 1)/t⁺·(x⁺ − x).
//! The restarted form drops its momentum when ⟨z − x⁺, x⁺ − x⟩ > 0.

use super::Iteration;
use crate::linalg::kernels::dot_of_differences;
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, StepReport};

pub struct Fista {
    restarts: bool,
    t: f64,
    z: Point,
    x: Point,
    previous: Point,
    at_fixed_point: bool,
}

impl Fista {
    pub fn new(start: Point, restarts: bool) -> Self {
        Self { restarts, t: 1.0, z: start.clone(), previous: start.clone(), x: start, at_fixed_point: false }
    }
}

impl Iteration for Fista {
    fn advance(&mut self, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport {
        std::mem::swap(&mut self.x, &mut self.previous);
        let report = rule.step(oracle, &self.z, &self.z, &mut self.x);
        let (z, x, previous) = (self.z.x(), self.x.x(), self.previous.x());
        self.at_fixed_point = x == z && x == previous;

        let restart = self.restarts && dot_of_differences(z, x, x, previous) > 0.0;
        let next_t = if restart { 1.0 } else { (1.0 + (1.0 + 4.0 * self.t * self.t).sqrt()) / 2.0 };
        let momentum = if restart { 0.0 } else { (self.t - 1.0) / next_t };
        oracle.extrapolate(&self.x, &self.previous, momentum, &mut self.z);
        self.t = next_t;
        report
    }

    fn current(&self) -> &Point {
        &self.x
    }

    fn is_at_fixed_point(&self) -> bool {
        self.at_fixed_point
    }
}
