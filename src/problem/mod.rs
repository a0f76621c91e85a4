//! What is minimised, and games.

mod composite;
mod csr;
mod data;
mod evaluation;
pub mod game;
mod intercept;
pub mod landscape;
mod loss;
mod penalty;
pub mod picture;
pub mod simulate;
#[cfg(test)]
mod tests;
mod units;

pub use composite::{Prox, Smooth};
pub use csr::Csr;
pub use data::Data;
pub use evaluation::{Evaluation, SmoothPart};
pub use loss::{Loss, softplus};
pub use penalty::{Penalty, Segment};
pub use units::Units;

use crate::error::{Error, require};
use crate::linalg::{axpy, dot, largest_magnitude};
use intercept::{Intercept, best_shift};
use serde::Deserialize;
use std::sync::Arc;

/// The weight w in front of the loss.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Scale {
    /// w = 1, the paper as printed.
    #[default]
    Sum,
    /// w = 1/n.
    Features,
    /// w = 1/p, as in scikit-learn and glmnet.
    Samples,
}

/// F(x) = w·Σᵢ lossᵢ(Ax) + (ridge/2)‖x‖² + λ‖x‖₁ over the box [lower, upper]ⁿ. Cheap to clone.
///
/// ```
/// use extragradient::{Data, Problem, Scale, optimum};
///
/// let data = Data::from_rows(&[[1.0, 0.0], [0.0, 1.0]], &[3.0, -2.0])?;
/// let nonnegative = Problem::new(data, 0.5)?.with_scale(Scale::Samples).with_bounds(0.0, f64::INFINITY)?;
/// let x = optimum(&nonnegative)?.x;
/// assert!((x[0] - 2.0).abs() < 1e-12 && x[1] == 0.0);
/// # Ok::<(), extragradient::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    given: Data,
    intercept: Option<Arc<Intercept>>,
    /// What the methods run on: the given data, with labels ±1 and the intercept worked in.
    pub(crate) data: Data,
    pub(crate) weight: f64,
    pub(crate) loss: Loss,
    pub(crate) ridge: f64,
    pub(crate) penalty: Penalty,
}

fn require_weight(field: &'static str, value: f64) -> Result<(), Error> {
    require((0.0..=1e100).contains(&value), field, "between 0 and 1e100", value)
}

impl Problem {
    /// The LASSO ½‖Ax − b‖² + λ‖x‖₁.
    pub fn new(data: Data, lambda: f64) -> Result<Self, Error> {
        require_weight("lambda", lambda)?;
        let penalty = Penalty { lambda, lower: f64::NEG_INFINITY, upper: f64::INFINITY, spares_last: false };
        Ok(Self {
            given: data.clone(),
            intercept: None,
            data,
            weight: 1.0,
            loss: Loss::Squares,
            ridge: 0.0,
            penalty,
        })
    }

    /// Sets the weight of the loss.
    pub fn with_scale(self, scale: Scale) -> Self {
        let divisor = match scale {
            Scale::Sum => 1,
            Scale::Features => self.features(),
            Scale::Samples => self.data.samples(),
        };
        Self { weight: 1.0 / divisor as f64, ..self }
    }

    /// Sets the loss. The logistic loss needs the labels −1 and 1, or 0 and 1.
    pub fn with_loss(self, loss: Loss) -> Result<Self, Error> {
        let b = self.given.b();
        let lower_label = if b.contains(&-1.0) { -1.0 } else { 0.0 };
        let no_label = b.iter().position(|&value| value != 1.0 && value != lower_label);
        if let Some(i) = no_label.filter(|_| loss == Loss::Logistic) {
            let cause =
                format!("the logistic loss needs labels -1 and 1, or 0 and 1, but b[{i}] is {}", b[i]);
            return Err(Error::new("b", cause));
        }
        let has_intercept = self.intercept.is_some();
        Ok(Self { loss, ..self }.with_intercept(has_intercept))
    }

    /// Adds an intercept c to every (Ax)ᵢ, with no penalty, ridge or bound. L is then that of A with its columns centred.
    ///
    /// ```
    /// use extragradient::{Data, Problem, optimum};
    ///
    /// let line = Problem::new(Data::from_rows(&[[0.0], [1.0], [2.0]], &[5.0, 7.0, 9.0])?, 0.0)?;
    /// let best = optimum(&line.with_intercept(true))?;
    /// assert!((best.intercept - 5.0).abs() < 1e-12 && (best.x[0] - 2.0).abs() < 1e-12);
    /// # Ok::<(), extragradient::Error>(())
    /// ```
    pub fn with_intercept(self, is_fitted: bool) -> Self {
        let data =
            if self.loss == Loss::Logistic { self.given.with_signs_as_labels() } else { self.given.clone() };
        let intercept = is_fitted.then(|| data.intercept(self.loss == Loss::Squares));
        let data = intercept.as_ref().map_or(data, |intercept| intercept.data.clone());
        let penalty = Penalty { spares_last: data.features() > self.features(), ..self.penalty };
        Self { data, intercept, penalty, ..self }
    }

    /// Squares on other data with no intercept, under the same weight, ridge and penalty.
    pub(crate) fn squares_on(&self, data: Data) -> Self {
        let penalty = Penalty { spares_last: false, ..self.penalty };
        Self { given: data.clone(), intercept: None, data, loss: Loss::Squares, penalty, ..*self }
    }

    /// Adds (ridge/2)‖x‖² to f.
    pub fn with_ridge(self, ridge: f64) -> Result<Self, Error> {
        require_weight("ridge", ridge)?;
        Ok(Self { ridge, ..self })
    }

    /// Keeps every coordinate within the bounds, which may be infinite.
    pub fn with_bounds(self, lower: f64, upper: f64) -> Result<Self, Error> {
        require(lower <= data::LARGEST_ENTRY, "lower", "a number below 1e40", lower)?;
        require(upper >= -data::LARGEST_ENTRY, "upper", "a number above -1e40", upper)?;
        require(lower <= upper, "lower", &format!("at most upper ({upper})"), lower)?;
        Ok(Self { penalty: Penalty { lower, upper, ..self.penalty }, ..self })
    }

    /// L, the Lipschitz constant of ∇f.
    pub fn lipschitz(&self) -> f64 {
        self.weight * self.loss.curvature_bound() * self.data.norm_squared() + self.ridge
    }

    /// ‖∇f(0)‖∞, with the intercept at its best: from this λ on, the origin is a critical point.
    pub fn lambda_max(&self) -> f64 {
        let origin = self.point_at(&vec![0.0; self.features()]);
        largest_magnitude(self.penalty.coefficients(&self.evaluate(&origin).gradient))
    }

    /// n, without an intercept.
    pub(crate) fn features(&self) -> usize {
        self.given.features()
    }

    /// The point of the methods that has these coefficients, and the best intercept for them.
    pub(crate) fn point_at(&self, coefficients: &[f64]) -> Vec<f64> {
        let mut x = coefficients.to_vec();
        x.resize(self.data.features(), 0.0);
        self.with_best_intercept(&x).unwrap_or(x)
    }

    /// `None` unless the intercept is a coordinate and has a best value.
    pub(crate) fn with_best_intercept(&self, x: &[f64]) -> Option<Vec<f64>> {
        let entry = self.intercept.as_ref()?.entry?;
        let (margins, mut best) = (self.data.margins(x), x.to_vec());
        best[x.len() - 1] += best_shift(self.loss, &margins, self.data.b())? / entry;
        Some(best)
    }

    /// The coefficients and the intercept at a point of the methods.
    pub(crate) fn split(&self, x: &[f64]) -> (Vec<f64>, f64) {
        let intercept = self.intercept.as_ref().map_or(0.0, |intercept| intercept.at(x));
        (self.penalty.coefficients(x).to_vec(), intercept)
    }

    pub(crate) fn ridge_on(&self, j: usize) -> f64 {
        if self.penalty.spares_last && j + 1 == self.data.features() { 0.0 } else { self.ridge }
    }

    /// F(x). The caller vouches for the length of x.
    pub(crate) fn objective(&self, x: &[f64]) -> f64 {
        self.smooth_objective(x) + self.penalty.value(x)
    }

    /// f(x).
    fn smooth_objective(&self, x: &[f64]) -> f64 {
        self.smooth_value(x, &self.data.margins(x))
    }

    /// f(x), where margins = Ax.
    pub(crate) fn smooth_value(&self, x: &[f64], margins: &[f64]) -> f64 {
        let x = self.penalty.coefficients(x);
        let ridge_term = if self.ridge > 0.0 { self.ridge / 2.0 * dot(x, x) } else { 0.0 };
        self.weight * self.loss.total(margins, self.data.b()) + ridge_term
    }

    /// slopes[i] = w·loss′ᵢ, so that ∇f(x) = Aᵀ·slopes + ridge·x.
    pub(crate) fn fill_slopes(&self, margins: &[f64], slopes: &mut [f64]) {
        for ((slope, &margin), &target) in slopes.iter_mut().zip(margins).zip(self.data.b()) {
            *slope = self.weight * self.loss.slope(margin, target);
        }
    }

    pub(crate) fn evaluate(&self, x: &[f64]) -> Evaluation {
        let mut evaluation = Evaluation::blank(&self.data);
        self.evaluate_into(x, &mut evaluation);
        evaluation
    }

    pub(crate) fn evaluate_into(&self, x: &[f64], at: &mut Evaluation) {
        at.x.copy_from_slice(x);
        self.data.a().times(x, &mut at.margins);
        self.fill_slopes(&at.margins, &mut at.slopes);
        self.data.a().transpose_times(&at.slopes, &mut at.gradient);
        let own = self.penalty.coefficients(x);
        axpy(self.ridge, own, &mut at.gradient[..own.len()]);
        at.value = self.smooth_value(x, &at.margins);
    }

    /// The point of the box nearest to the origin.
    pub(crate) fn origin(&self) -> Vec<f64> {
        self.point_at(&vec![self.penalty.clamp(0.0); self.features()])
    }

    /// The Lipschitz constant of ∂ⱼf along coordinate j; for squares, the Hessian's diagonal.
    pub(crate) fn coordinate_curvature(&self, j: usize) -> f64 {
        self.weight * self.loss.curvature_bound() * self.data.column_norms()[j].powi(2) + self.ridge_on(j)
    }
}
