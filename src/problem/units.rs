//! The way back from a centred and standardised table to the file's own units.

use serde::{Deserialize, Serialize};

/// What was subtracted from each column, and what it was then divided by.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Units {
    pub means: Vec<f64>,
    pub norms: Vec<f64>,
    pub response_mean: f64,
}

impl Units {
    /// The coefficients and the intercept that predict from the file's values what `x` does from A.
    pub fn original(&self, x: &[f64]) -> (Vec<f64>, f64) {
        let coefficients: Vec<f64> = x.iter().zip(&self.norms).map(|(x, norm)| x / norm).collect();
        let shift: f64 =
            coefficients.iter().zip(&self.means).map(|(coefficient, mean)| coefficient * mean).sum();
        (coefficients, self.response_mean - shift)
    }
}
