//! Step rules: each picks α in x⁺ = prox_{αg}(base − α∇f(probe)), and takes that step.

mod backtracking;
mod exact;
mod fixed;

pub use backtracking::Backtracking;

use crate::error::{Error, require};
use crate::oracle::{Oracle, Point, unit_step};
use serde::Deserialize;

/// How α is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Step {
    /// This multiple of 1/L.
    Fixed(f64),
    /// α = 1/M, where M starts at `guess` and grows by `factor` until f lies under its quadratic model.
    Backtracking {
        /// The first M.
        guess: f64,
        /// At least 1.01.
        factor: f64,
    },
    /// The α that minimises F at the next iterate. Only for [`Loss::Squares`](crate::Loss::Squares).
    Exact,
}

impl Step {
    /// The paper's backtracking: M starts at 1 and grows by 1.2.
    pub const BACKTRACKING: Self = Self::Backtracking { guess: 1.0, factor: 1.2 };

    pub(crate) fn rule(self, oracle: &dyn Oracle) -> Result<Box<dyn Rule>, Error> {
        Ok(match self {
            Self::Fixed(multiple) => {
                require_multiple("step", multiple)?;
                Box::new(fixed::Fixed { alpha: multiple * unit_step(oracle.lipschitz()) })
            }
            Self::Backtracking { guess, factor } => Box::new(Backtracking::textbook(guess, factor)?),
            Self::Exact if oracle.has_exact_search() => Box::new(exact::Exact),
            Self::Exact => return Err(Error::new("step", "the exact line search needs the squares loss")),
        })
    }

    pub(crate) fn default_rule(oracle: &dyn Oracle, has_momentum: bool) -> Box<dyn Rule> {
        if oracle.has_exact_search() {
            return Box::new(exact::Exact);
        }
        // Momentum needs steps that never grow.
        Box::new(Backtracking::adaptive(oracle.lipschitz(), !has_momentum))
    }

    /// The α in the classical bounds: every step is at least this long, and passes backtracking's test.
    pub(crate) fn guaranteed_alpha(self, lipschitz: f64) -> Result<f64, &'static str> {
        let unit = unit_step(lipschitz);
        match self {
            Self::Fixed(multiple) if multiple <= 1.0 => Ok(multiple * unit),
            Self::Fixed(_) => Err("the classical bound needs α·L ≤ 1"),
            Self::Backtracking { guess, factor } => Ok((unit / factor).min(1.0 / guess)),
            Self::Exact => Err("the classical bound does not cover the exact search"),
        }
    }
}

pub fn require_multiple(field: &'static str, multiple: f64) -> Result<(), Error> {
    require(multiple > 0.0 && multiple <= 1e12, field, "a multiple of 1/L above 0 and at most 1e12", multiple)
}

/// Work counts the textbook's products with A or Aᵀ, whatever the oracle skips.
pub const GRADIENT_WORK: u64 = 2;
pub const SEARCH_WORK: u64 = 2;

#[derive(Clone, Copy, Debug, Default)]
pub struct StepReport {
    /// `None` for a method without a step size.
    pub alpha: Option<f64>,
    pub work: u64,
    pub rejected_trials: u64,
    /// The step changed nothing, so no later one will. The method sets this; a rule leaves it false.
    pub is_at_fixed_point: bool,
}

impl StepReport {
    /// One gradient, at the probe, and nothing more.
    fn plainly(alpha: f64) -> Self {
        Self { alpha: Some(alpha), work: GRADIENT_WORK, ..Self::default() }
    }

    pub fn plus_work(self, work: u64) -> Self {
        Self { work: self.work + work, ..self }
    }
}

pub trait Rule {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> StepReport;
}
