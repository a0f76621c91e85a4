//! The loss of one sample, as a function of its margin m = (Ax)ᵢ and its target b.

use crate::linalg::kernels::dot_of_differences;
use serde::Deserialize;

/// How a sample's misfit is charged. With r = Ax − b:
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Loss {
    /// rᵢ²/2. The only loss with an exact line search.
    #[default]
    Squares,
    /// log(1 + exp(−bᵢ(Ax)ᵢ)), for labels bᵢ = ±1. Labels 0 and 1 are taken for −1 and 1.
    Logistic,
    /// log(1 + rᵢ²)/2, which is not convex.
    Cauchy,
}

impl Loss {
    pub(crate) fn is_convex(self) -> bool {
        self != Self::Cauchy
    }

    /// The largest |loss″|.
    pub(crate) fn curvature_bound(self) -> f64 {
        if self == Self::Logistic { 0.25 } else { 1.0 }
    }

    pub(crate) fn total(self, margins: &[f64], targets: &[f64]) -> f64 {
        let samples = margins.iter().zip(targets);
        match self {
            Self::Squares => dot_of_differences(margins, targets, margins, targets) / 2.0,
            Self::Logistic => samples.map(|(margin, label)| softplus(-label * margin)).sum(),
            Self::Cauchy => {
                samples.map(|(margin, target)| libm::log1p((margin - target).powi(2)) / 2.0).sum()
            }
        }
    }

    #[inline]
    pub(crate) fn slope(self, margin: f64, target: f64) -> f64 {
        let residual = margin - target;
        match self {
            Self::Squares => residual,
            Self::Logistic => -target / (1.0 + libm::exp(target * margin)),
            Self::Cauchy => residual / (1.0 + residual * residual),
        }
    }

    /// loss″.
    pub(crate) fn curvature(self, margin: f64, target: f64) -> f64 {
        match self {
            Self::Squares => 1.0,
            Self::Logistic => 1.0 / (2.0 + 2.0 * libm::cosh(margin)),
            Self::Cauchy => {
                let share = 1.0 / (1.0 + (margin - target).powi(2));
                share * (2.0 * share - 1.0)
            }
        }
    }
}

/// log(1 + eᵗ) without overflow.
pub fn softplus(t: f64) -> f64 {
    t.max(0.0) + libm::log1p(libm::exp(-t.abs()))
}
