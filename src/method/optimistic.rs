//! y = prox(x − sG(y⁻)), then x⁺ = prox(x − αG(y)), where y⁻ is the last scout, at first x₀ (Popov 1980).

use super::Iteration;
use crate::oracle::{Oracle, Point, unit_step};
use crate::step::{GRADIENT_WORK, Rule, StepReport};

pub struct Optimistic {
    /// s·L.
    scout_step: f64,
    scout: Point,
    last_scout: Point,
    previous: Point,
    /// G(x₀) is the only value that the scout does not inherit.
    unpaid_work: u64,
}

impl Optimistic {
    pub fn new(start: &Point, scout_step: f64) -> Self {
        let [scout, last_scout, previous] = [(); 3].map(|()| start.clone());
        Self { scout_step, scout, last_scout, previous, unpaid_work: GRADIENT_WORK }
    }
}

impl Iteration for Optimistic {
    fn advance(&mut self, x: &mut Point, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport {
        std::mem::swap(x, &mut self.previous);
        std::mem::swap(&mut self.scout, &mut self.last_scout);
        let s = self.scout_step * unit_step(oracle.lipschitz());
        oracle.prox_step(&self.previous, &self.last_scout, s, &mut self.scout);
        let report = rule.step(oracle, &self.previous, &self.scout, x);
        let is_at_fixed_point = x.x() == self.previous.x() && self.scout.x() == self.last_scout.x();
        StepReport { is_at_fixed_point, ..report }.plus_work(std::mem::take(&mut self.unpaid_work))
    }
}
