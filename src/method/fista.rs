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
    previous: Point,
}

impl Fista {
    pub fn new(start: &Point, restarts: bool) -> Self {
        Self { restarts, t: 1.0, z: start.clone(), previous: start.clone() }
    }
}

impl Iteration for Fista {
    fn advance(&mut self, x: &mut Point, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport {
        std::mem::swap(x, &mut self.previous);
        let report = rule.step(oracle, &self.z, &self.z, x);
        let (z, previous) = (self.z.x(), self.previous.x());
        let is_at_fixed_point = x.x() == z && x.x() == previous;

        let restart = self.restarts && dot_of_differences(z, x.x(), x.x(), previous) > 0.0;
        let next_t = if restart { 1.0 } else { (1.0 + (1.0 + 4.0 * self.t * self.t).sqrt()) / 2.0 };
        let momentum = if restart { 0.0 } else { (self.t - 1.0) / next_t };
        oracle.extrapolate(x, &self.previous, momentum, &mut self.z);
        self.t = next_t;
        StepReport { is_at_fixed_point, ..report }
    }
}
