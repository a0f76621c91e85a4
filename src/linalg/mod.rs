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

pub fn support_size(x: &[f64]) -> usize {
    x.iter().filter(|&&value| value != 0.0).count()
}
