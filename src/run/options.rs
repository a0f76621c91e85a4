//! How to run: the method, the step rule and when to stop.

use crate::error::{Error, require};
use crate::method::{CoordinateDescent, Extragradient, Fista, ForwardBackward, Iteration};
use crate::oracle::{Point, unit_step};
use crate::problem::{Loss, Problem};
use crate::step::{Backtracking, Exact, Fixed, Rule};
use serde::Deserialize;

const MOST_ITERATIONS: u64 = 10_000_000;

/// A first-order method. All but the last step to prox_{αg}(base − α∇f(probe)).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The base is xₖ, and the probe is the scout prox_{sg}(xₖ − s∇f(xₖ)).
    #[default]
    Extragradient,
    /// Base and probe are xₖ.
    ForwardBackward,
    /// Base and probe are xₖ plus momentum.
    Fista,
    /// FISTA that drops its momentum whenever that points uphill.
    FistaRestart,
    /// One cyclic pass over the coordinates for each iteration. It ignores the step rule.
    CoordinateDescent,
}

/// How α is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// The α that minimises F at the next iterate. Only for [`Loss::Squares`].
    Exact,
}

impl Step {
    /// The paper's backtracking: M starts at 1 and grows by 1.2.
    pub const BACKTRACKING: Self = Self::Backtracking { guess: 1.0, factor: 1.2 };
}

/// Settings for [`solve`](crate::solve) and [`minimize`](crate::minimize), which check them.
///
/// ```
/// use extragradient::{Method, Options, Step};
///
/// let options = Options::default().method(Method::Fista).step(Step::Fixed(1.0)).iterations(500);
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) step: Option<Step>,
    pub(crate) scout: f64,
    pub(crate) iterations: u64,
    pub(crate) tolerance: Option<f64>,
    pub(crate) start: Option<Vec<f64>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            step: None,
            scout: 0.9,
            iterations: 1_000_000,
            tolerance: None,
            start: None,
        }
    }
}

impl Options {
    /// The default is extragradient.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The default is the exact search where there is one, and otherwise a backtracking that starts from
    /// min(1, L) and, except for FISTA, lets the step grow again.
    pub fn step(self, step: Step) -> Self {
        Self { step: Some(step), ..self }
    }

    /// Extragradient's scout step s·L. The default is 0.9; the paper's own 1 can stall.
    pub fn scout(self, scout: f64) -> Self {
        Self { scout, ..self }
    }

    /// The iteration limit: a million by default, ten million at most.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations, ..self }
    }

    /// The relative gap at which to stop. The default is 1e-12, or up to 1e-9 where rounding allows no less.
    /// At 0, only an exact fixed point or divergence ends a run early.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// x₀, which is projected on the domain of g. The default is the origin. An intercept starts at its best for x₀.
    pub fn start(self, start: &[f64]) -> Self {
        Self { start: Some(start.to_vec()), ..self }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        require_multiple("scout", self.scout)?;
        require(
            self.iterations <= MOST_ITERATIONS,
            "iterations",
            "at most 10,000,000",
            self.iterations as f64,
        )?;
        let tolerance = self.tolerance.unwrap_or(0.0);
        require(tolerance >= 0.0 && tolerance.is_finite(), "tolerance", "finite and at least 0", tolerance)
    }

    pub(super) fn iteration(
        &self,
        start: Point,
        problem: Option<&Problem>,
    ) -> Result<Box<dyn Iteration>, Error> {
        Ok(match (self.method, problem) {
            (Method::Extragradient, _) => Box::new(Extragradient::new(start, self.scout)),
            (Method::ForwardBackward, _) => Box::new(ForwardBackward::new(start)),
            (Method::Fista, _) => Box::new(Fista::new(start, false)),
            (Method::FistaRestart, _) => Box::new(Fista::new(start, true)),
            (Method::CoordinateDescent, Some(problem)) => Box::new(CoordinateDescent::new(start, problem)),
            (Method::CoordinateDescent, None) => {
                return Err(Error::new(
                    "method",
                    "coordinate descent needs a Problem, not a general f and g",
                ));
            }
        })
    }

    pub(super) fn rule(&self, lipschitz: f64, problem: Option<&Problem>) -> Result<Box<dyn Rule>, Error> {
        let has_search = problem.is_some_and(|problem| problem.loss == Loss::Squares);
        let chosen = self.step.filter(|_| self.method != Method::CoordinateDescent);
        let Some(step) = chosen.or(has_search.then_some(Step::Exact)) else {
            // Logistic curvature can all but vanish, so M is let down again; but momentum needs steps that never grow.
            let relief = if matches!(self.method, Method::Fista | Method::FistaRestart) { 1.0 } else { 1.02 };
            return Ok(Box::new(Backtracking {
                curvature: (1.0 / unit_step(lipschitz)).min(1.0),
                factor: 1.2,
                relief,
            }));
        };
        Ok(match step {
            Step::Fixed(multiple) => {
                require_multiple("step", multiple)?;
                Box::new(Fixed { alpha: multiple * unit_step(lipschitz) })
            }
            Step::Backtracking { guess, factor } => {
                require((1e-100..=1e100).contains(&guess), "guess", "between 1e-100 and 1e100", guess)?;
                require((1.01..=1e6).contains(&factor), "factor", "between 1.01 and 1e6", factor)?;
                Box::new(Backtracking { curvature: guess, factor, relief: 1.0 })
            }
            Step::Exact if has_search => Box::new(Exact),
            Step::Exact => return Err(Error::new("step", "the exact line search needs the squares loss")),
        })
    }
}

fn require_multiple(field: &'static str, multiple: f64) -> Result<(), Error> {
    require(multiple > 0.0 && multiple <= 1e12, field, "a multiple of 1/L above 0 and at most 1e12", multiple)
}
