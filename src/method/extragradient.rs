//! y = prox_{sg}(x − s∇f(x)), then x⁺ = prox_{αg}(x − α∇f(y)).

use super::Iteration;
use crate::oracle::{Oracle, Point, unit_step};
use crate::step::{GRADIENT_WORK, Rule, StepReport};

pub struct Extragradient {
    /// s·L.
    scout_step: f64,
    scout: Point,
    previous: Point,
}

impl Extragradient {
    pub fn new(start: &Point, scout_step: f64) -> Self {
        Self { scout_step, scout: start.clone(), previous: start.clone() }
    }
}

impl Iteration for Extragradient {
    fn advance(&mut self, x: &mut Point, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport {
        std::mem::swap(x, &mut self.previous);
        let mut work = 0;
        // The scout is sent again whenever L proves too small, and so s too long.
        loop {
            let lipschitz = oracle.lipschitz();
            let s = self.scout_step * unit_step(lipschitz);
            oracle.prox_step(&self.previous, &self.previous, s, &mut self.scout);
            work += GRADIENT_WORK;
            if oracle.raises_lipschitz_for(&self.previous, &self.scout) {
                continue;
            }
            let report = rule.step(oracle, &self.previous, &self.scout, x).plus_work(work);
            if oracle.lipschitz() == lipschitz {
                return StepReport { is_at_fixed_point: x.x() == self.previous.x(), ..report };
            }
            work = report.work;
        }
    }
}
