//! Which worst case is asked for.

use crate::error::{Error, require};
use crate::method::{Algorithm, Method};
use crate::run::{Options, RunSpec};
use crate::step::Step;
use serde::Deserialize;

/// What is measured at the last iterate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(any(test, feature = "bindings"), derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WorstMeasure {
    /// F − F*.
    #[default]
    Excess,
    /// ‖x − x*‖².
    Distance,
    /// ‖∇f‖², where g = 0.
    Gradient,
}

/// Settings for [`worst_case`](crate::worst_case), which checks them.
#[derive(Clone, Debug)]
pub struct WorstCaseOptions {
    pub(crate) run: Options,
    pub(crate) iterations: u64,
    pub(crate) is_composite: bool,
    pub(crate) strong_convexity: f64,
    pub(crate) measure: WorstMeasure,
}

impl WorstCaseOptions {
    /// The worst case after this many iterations.
    pub fn new(iterations: u64) -> Self {
        let run = Options::default().step(Step::Fixed(1.0));
        Self { run, iterations, is_composite: true, strong_convexity: 0.0, measure: WorstMeasure::Excess }
    }

    /// The default is extragradient.
    pub fn method(self, method: Method) -> Self {
        Self { run: self.run.method(method), ..self }
    }

    /// A method of your own, as for [`Options::code`].
    pub fn code(self, code: &str) -> Self {
        Self { run: self.run.code(code), ..self }
    }

    /// α·L. The default is 1.
    pub fn step(self, step: f64) -> Self {
        Self { run: self.run.step(Step::Fixed(step)), ..self }
    }

    /// s·L. The default is 0.9.
    pub fn scout(self, scout: f64) -> Self {
        Self { run: self.run.scout(scout), ..self }
    }

    /// By default g is any convex function. With `false` it is 0.
    pub fn composite(self, is_composite: bool) -> Self {
        Self { is_composite, ..self }
    }

    /// μ/L, where f is μ-strongly convex. The default is 0, and it must be under 1.
    pub fn strong_convexity(self, strong_convexity: f64) -> Self {
        Self { strong_convexity, ..self }
    }

    /// The default is F − F*.
    pub fn measure(self, measure: WorstMeasure) -> Self {
        Self { measure, ..self }
    }

    pub(super) fn checked_spec(&self) -> Result<RunSpec, Error> {
        let (spec, modulus) = (self.run.spec(), self.strong_convexity);
        require((0.0..1.0).contains(&modulus), "strongConvexity", "at least 0 and under 1", modulus)?;
        if self.measure == WorstMeasure::Gradient && self.is_composite {
            let cause = "the gradient need not vanish at x* unless g = 0, so set `composite` to false";
            return Err(Error::new("measure", cause));
        }
        if let Algorithm::BuiltIn(method) = spec.method
            && let Some(reason) = method.why_no_worst_case()
        {
            return Err(Error::new("method", reason));
        }
        if !matches!(spec.step, Some(Step::Fixed(_))) {
            let cause = "must be a number: a search depends on the problem, and a worst case needs steps that are fixed in advance";
            return Err(Error::new("step", cause));
        }
        Ok(spec)
    }
}
