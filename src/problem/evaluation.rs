//! The smooth part of a problem, evaluated in full.

use super::{Data, Problem, Smooth};

/// f and its whole gradient at one point, with nothing skipped.
pub struct Evaluation {
    pub x: Vec<f64>,
    pub margins: Vec<f64>,
    pub slopes: Vec<f64>,
    pub gradient: Vec<f64>,
    pub value: f64,
}

impl Evaluation {
    pub fn blank(data: &Data) -> Self {
        let (per_sample, per_feature) = (vec![0.0; data.samples()], vec![0.0; data.features()]);
        Self {
            x: per_feature.clone(),
            margins: per_sample.clone(),
            slopes: per_sample,
            gradient: per_feature,
            value: 0.0,
        }
    }
}

/// The smooth part f of a problem, with nothing skipped.
pub struct SmoothPart(pub Problem);

impl Smooth for SmoothPart {
    fn value(&self, x: &[f64]) -> f64 {
        self.0.smooth_objective(x)
    }

    fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
        gradient.copy_from_slice(&self.0.evaluate(x).gradient);
    }

    fn lipschitz(&self) -> f64 {
        self.0.lipschitz()
    }
}
