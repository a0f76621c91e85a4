//! Dense linear algebra, tuned for the products that first-order methods repeat.

mod cholesky;
pub mod kernels;
mod matrix;
pub mod spectrum;
mod symmetric;
#[cfg(test)]
mod tests;

pub use cholesky::Cholesky;
pub use kernels::{axpy, dot, largest_magnitude};
pub use matrix::Matrix;
pub use symmetric::Symmetric;

pub fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

pub fn distance(x: &[f64], y: &[f64]) -> f64 {
    kernels::dot_of_differences(x, y, x, y).sqrt()
}

/// Subtracts the mean and returns it.
pub fn centre(values: &mut [f64]) -> f64 {
    // Rounding must not leave anything of a constant.
    if let Some(&constant) = values.first().filter(|first| values.iter().all(|value| value == *first)) {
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
