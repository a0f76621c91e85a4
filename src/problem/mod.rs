//! What is minimised.

mod composite;
mod data;
mod evaluation;
pub mod landscape;
mod loss;
mod penalty;
pub mod simulate;
#[cfg(test)]
mod tests;

pub use composite::{Prox, Smooth};
pub use data::Data;
pub use evaluation::{Evaluation, SmoothPart};
pub use loss::{Loss, softplus};
pub use penalty::{Penalty, Segment};

use crate::error::{Error, require};
use crate::linalg::{axpy, dot, largest_magnitude};
use serde::Deserialize;

/// The weight w in front of the loss.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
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
        let penalty = Penalty { lambda, lower: f64::NEG_INFINITY, upper: f64::INFINITY };
        Ok(Self { data, weight: 1.0, loss: Loss::Squares, ridge: 0.0, penalty })
    }

    /// Sets the weight of the loss.
    pub fn with_scale(self, scale: Scale) -> Self {
        let divisor = match scale {
            Scale::Sum => 1,
            Scale::Features => self.data.features(),
            Scale::Samples => self.data.samples(),
        };
        Self { weight: 1.0 / divisor as f64, ..self }
    }

    /// Sets the loss. The logistic loss needs every bᵢ to be −1 or 1.
    pub fn with_loss(self, loss: Loss) -> Result<Self, Error> {
        let no_label = self.data.b().iter().enumerate().find(|(_, value)| value.abs() != 1.0);
        match no_label {
            Some((i, value)) if loss == Loss::Logistic => Err(Error::new(
                "b",
                format!("the logistic loss needs labels -1 and 1, but b[{i}] is {value}"),
            )),
            _ => Ok(Self { loss, ..self }),
        }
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

    /// ‖∇f(0)‖∞: from this λ on, the origin is a critical point.
    pub fn lambda_max(&self) -> f64 {
        largest_magnitude(&self.evaluate(&vec![0.0; self.data.features()]).gradient)
    }

    /// F(x). The caller vouches for the length of x.
    pub(crate) fn objective(&self, x: &[f64]) -> f64 {
        self.smooth_objective(x) + self.penalty.value(x)
    }

    /// f(x).
    fn smooth_objective(&self, x: &[f64]) -> f64 {
        let mut margins = vec![0.0; self.data.samples()];
        self.data.a().times(x, &mut margins);
        self.smooth_value(x, &margins)
    }

    /// f(x), where margins = Ax.
    pub(crate) fn smooth_value(&self, x: &[f64], margins: &[f64]) -> f64 {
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
        axpy(self.ridge, x, &mut at.gradient);
        at.value = self.smooth_value(x, &at.margins);
    }

    /// The point of the box nearest to the origin.
    pub(crate) fn origin(&self) -> Vec<f64> {
        vec![self.penalty.clamp(0.0); self.data.features()]
    }

    /// The Lipschitz constant of ∂ⱼf along coordinate j; for squares, the Hessian's diagonal.
    pub(crate) fn coordinate_curvature(&self, j: usize) -> f64 {
        self.weight * self.loss.curvature_bound() * self.data.column_norms()[j].powi(2) + self.ridge
    }
}
