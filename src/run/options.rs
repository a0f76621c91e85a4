//! How to run: the method, the step rule and when to stop.

use super::{Budget, RunSpec};
use crate::method::{Algorithm, Method};
use crate::step::Step;

/// Settings for [`solve`](crate::solve) and [`minimize`](crate::minimize), which check them.
///
/// ```
/// use extragradient::{Method, Options, Step};
///
/// let options = Options::default().method(Method::Fista).step(Step::Fixed(1.0)).iterations(500);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) code: Option<String>,
    pub(crate) step: Option<Step>,
    pub(crate) scout: Option<f64>,
    pub(crate) iterations: Option<u64>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) start: Option<Vec<f64>>,
}

impl Options {
    /// The default is extragradient.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// A method of your own, in a small subset of Python, in place of [`method`](Self::method). Its `alpha` is the
    /// [`Step::Fixed`], by default 1/L, and its `s` the scout step.
    ///
    /// ```
    /// use extragradient::{Options, Problem, Status, simulate, solve};
    ///
    /// let code = "for k in range(iterations):\n    x = prox(x - alpha * grad(x), alpha)";
    /// let problem = Problem::new(simulate(20, 5, 0.0, 1)?, 1.0)?;
    /// assert_eq!(solve(&problem, &Options::default().code(code))?.status, Status::Converged);
    /// # Ok::<(), extragradient::Error>(())
    /// ```
    pub fn code(self, code: &str) -> Self {
        Self { code: Some(code.into()), ..self }
    }

    /// The default is the exact search where there is one, and otherwise a backtracking that starts from
    /// min(1, L) and, except for FISTA, lets the step grow again.
    pub fn step(self, step: Step) -> Self {
        Self { step: Some(step), ..self }
    }

    /// Extragradient's scout step s·L. The default is 0.9; the paper's own 1 can stall.
    pub fn scout(self, scout: f64) -> Self {
        Self { scout: Some(scout), ..self }
    }

    /// The iteration limit: a million by default, ten million at most.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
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

    pub(crate) fn spec(&self) -> RunSpec {
        let Self { method, code, step, scout, iterations, tolerance, start } = self.clone();
        let method = code.map_or(Algorithm::BuiltIn(method), Algorithm::Code);
        let (scout, budget) = (scout.unwrap_or(0.9), Budget::Iterations(iterations.unwrap_or(1_000_000)));
        RunSpec { method, step, scout, start, tolerance, budget, is_in_frame: false }
    }
}
