//! An intercept c, added to every margin and free of the penalty, the ridge and the bounds.
//!
//! A's columns are centred, which changes only what c means. For squares the best c is then known, so b is centred too
//! and nothing is left to fit. For the other losses c becomes a last coordinate, whose column is constant.

use super::{Data, Loss};
use crate::linalg::{AnyMatrix, Matrix, centre, dot, spectrum};

#[derive(Debug)]
pub struct Intercept {
    /// What the methods run on.
    pub data: Data,
    means: Vec<f64>,
    /// The best c for the centred A, where that is known.
    response_mean: f64,
    /// Otherwise c is a coordinate, and each entry of its column has this value.
    pub entry: Option<f64>,
}

/// A with its columns centred, and their means.
fn centred(given: &Data) -> (AnyMatrix, Vec<f64>) {
    if let AnyMatrix::Sparse(a) = given.a() {
        let (centred, means) = a.centred();
        return (AnyMatrix::Sparse(centred), means);
    }
    let mut centred = given.dense().clone();
    let means = centred.columns_mut().map(centre).collect();
    (centred.into(), means)
}

impl Intercept {
    pub fn new(given: &Data, is_known: bool) -> Self {
        let (p, mut b, mut norms) = (given.samples(), given.b().to_vec(), given.column_norms().to_vec());
        let (a, means) = centred(given);
        if is_known {
            let response_mean = centre(&mut b);
            let data = Data::trusted(a, b).with_uncentred_norms(norms);
            return Self { data, means, response_mean, entry: None };
        }
        // The constant column is orthogonal to the others. At the length ‖A‖ it moves as fast as any, and leaves L alone.
        let norm_squared = Some(spectrum::largest_squared(&a)).filter(|&size| size > 0.0).unwrap_or(1.0);
        let entry = (norm_squared / p as f64).sqrt();
        let widened = match a {
            AnyMatrix::Sparse(a) => AnyMatrix::Sparse(a.with_constant_column(entry)),
            a => {
                let mut entries = a.dense_columns(0..means.len()).into_entries();
                entries.resize(entries.len() + p, entry);
                Matrix::from_columns(p, entries).into()
            }
        };
        norms.push(norm_squared.sqrt());
        let data = Data::trusted(widened, b).with_norm_squared(norm_squared).with_uncentred_norms(norms);
        Self { data, means, response_mean: 0.0, entry: Some(entry) }
    }

    /// c for the given A, at a point of the methods.
    pub fn at(&self, x: &[f64]) -> f64 {
        let n = self.means.len();
        let centred = self.entry.map_or(self.response_mean, |entry| entry * x[n]);
        centred - dot(&self.means, &x[..n])
    }
}

/// The shift of all margins at which the loss is least; for Cauchy, a local minimum near the median residual.
/// `None` for labels that are all alike, where there is none.
pub fn best_shift(loss: Loss, margins: &[f64], targets: &[f64]) -> Option<f64> {
    /// Enough to double across the range of a double, and then to halve down to its last digit.
    const MOST_STEPS: usize = 4000;
    let mut shift = 0.0;
    if loss == Loss::Logistic {
        targets.iter().find(|&&label| label != targets[0])?;
    } else {
        let mut residuals =
            Vec::from_iter(targets.iter().zip(margins).map(|(target, margin)| target - margin));
        shift = *residuals.select_nth_unstable_by(targets.len() / 2, f64::total_cmp).1;
    }
    // Newton's method on the derivative, within a bracket that grows by doubling until it is closed.
    let (mut low, mut high, mut reach) = (f64::NEG_INFINITY, f64::INFINITY, 1.0);
    for _ in 0..MOST_STEPS {
        let [mut slope, mut size, mut curvature] = [0.0; 3];
        for (margin, &target) in margins.iter().zip(targets) {
            let own = loss.slope(margin + shift, target);
            (slope, size) = (slope + own, size + own.abs());
            curvature += loss.curvature(margin + shift, target);
        }
        if slope.abs() <= 2.0 * f64::EPSILON * size || slope.is_nan() {
            break;
        }
        *(if slope > 0.0 { &mut high } else { &mut low }) = shift;
        let newton = shift - slope / curvature;
        let next = if low <= newton && newton <= high && (newton - shift).abs() <= reach {
            newton
        } else if (high - low).is_finite() {
            (low + high) / 2.0
        } else {
            reach *= 2.0;
            shift - reach.copysign(slope) / 2.0
        };
        if next == low || next == high {
            break;
        }
        shift = next;
    }
    Some(shift)
}

#[cfg(test)]
mod tests;
