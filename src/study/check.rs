//! A run against a theorem.

use super::Curve;
use crate::theory::Bound;
use serde::Serialize;

/// A measured sequence against what a theorem says of it.
#[derive(Clone, Default, Serialize, tsify::Tsify)]
pub struct Check {
    pub actual: Curve,
    /// Empty if withdrawn.
    pub bound: Curve,
    pub withdrawn: Option<String>,
    pub violations: usize,
}

impl Check {
    /// The theorem says that `actual` ≤ `bound`, up to `rounding`.
    pub fn at_most(&mut self, k: f64, actual: f64, bound: Bound<f64>, rounding: f64) {
        self.record(k, actual, bound, |bound| actual <= bound * (1.0 + 1e-9) + rounding);
    }

    pub fn at_least(&mut self, k: f64, actual: f64, bound: Bound<f64>, rounding: f64) {
        self.record(k, actual, bound, |bound| actual >= bound * (1.0 - 1e-9) - rounding);
    }

    fn record(&mut self, k: f64, actual: f64, bound: Bound<f64>, holds: impl Fn(f64) -> bool) {
        self.actual.push(k, actual);
        match bound {
            Ok(bound) => {
                self.bound.push(k, bound);
                self.violations += usize::from(!holds(bound));
            }
            Err(reason) => self.withdrawn = Some(reason),
        }
    }
}
