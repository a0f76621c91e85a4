//! The α that minimises F(x⁺).

use super::{Rule, SEARCH_WORK, StepReport};
use crate::oracle::{Oracle, Point};

/// F, as computed, may rise by this share from rounding alone.
const ROUNDING: f64 = 1e-12;

pub struct Exact;

impl Rule for Exact {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> StepReport {
        let before = oracle.objective(base);
        let mut alpha = oracle.best_step(base, probe, None).unwrap_or(0.0);
        oracle.prox_step(base, probe, alpha, next);
        // The search sees decreases far below the rounding of F itself, so a step is taken though F, as computed, may
        // rise within that rounding. A larger rise means that the search was misled.
        let after = oracle.objective(next);
        if after.is_nan() || after > before * (1.0 + ROUNDING) {
            alpha = 0.0;
            oracle.prox_step(base, probe, alpha, next);
        }
        StepReport::plainly(alpha).plus_work(SEARCH_WORK)
    }
}
