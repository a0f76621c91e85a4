//! Step rules: each picks α in x⁺ = prox_{αg}(base − α∇f(probe)), and takes that step.

mod backtracking;
mod exact;
mod fixed;

pub use backtracking::Backtracking;
pub use exact::Exact;
pub use fixed::Fixed;

use crate::oracle::{Oracle, Point};

/// Work counts the textbook's products with A or Aᵀ, whatever the oracle skips.
pub const GRADIENT_WORK: u64 = 2;

#[derive(Clone, Copy, Debug, Default)]
pub struct Taken {
    /// `None` for a method without a step size.
    pub alpha: Option<f64>,
    pub work: u64,
    pub rejected_trials: u64,
}

impl Taken {
    /// One gradient, at the probe, and nothing more.
    fn plainly(alpha: f64) -> Self {
        Self { alpha: Some(alpha), work: GRADIENT_WORK, rejected_trials: 0 }
    }

    pub fn plus_work(self, work: u64) -> Self {
        Self { work: self.work + work, ..self }
    }
}

pub trait Rule {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> Taken;
}
