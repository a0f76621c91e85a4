//! Linear algebra, tuned for the products that first-order methods repeat.

mod any_matrix;
mod cholesky;
pub mod imaging;
pub mod kernels;
mod matrix;
mod sparse;
pub mod spectrum;
mod symmetric;
#[cfg(test)]
mod tests;

pub use any_matrix::{AnyMatrix, ColumnSum, SumPair};
pub use cholesky::Cholesky;
pub use imaging::Imaging;
pub use kernels::{axpy, dot, largest_magnitude};
pub use matrix::Matrix;
pub use sparse::Sparse;
pub use symmetric::Symmetric;

#[inline(never)]
pub fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

pub fn distance(x: &[f64], y: &[f64]) -> f64 {
    kernels::dot_of_differences(x, y, x, y).sqrt()
}

/// The least and the greatest. Skips NaN.
pub fn extremes(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// Equal up to rounding, as 0.3 and 0.1 + 0.2 are: centring would leave nothing but that difference. Skips NaN.
pub fn is_constant(values: impl Iterator<Item = f64>) -> bool {
    let (low, high) = extremes(values);
    high - low <= 4.0 * f64::EPSILON * low.abs().max(high.abs())
}

/// Subtracts the mean and returns it.
pub fn centre(values: &mut [f64]) -> f64 {
    if let Some(&constant) = values.first().filter(|_| is_constant(values.iter().copied())) {
        values.fill(0.0);
        return constant;
    }
    let count = values.len() as f64;
    let mut subtract_mean = || {
        let mean: f64 = values.iter().map(|value| value / count).sum();
        values.iter_mut().for_each(|value| *value -= mean);
        mean
    };
    // The second pass removes the rounding error of the first, which matters for values such as timestamps.
    subtract_mean() + subtract_mean()
}

pub fn support_size(x: &[f64]) -> usize {
    x.iter().filter(|&&value| value != 0.0).count()
}
