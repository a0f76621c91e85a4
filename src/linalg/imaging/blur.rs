//! A separable blur.

use super::filter::{pad, weigh};

/// Cut off at four standard deviations. It sums to 1, so the blur has norm 1.
pub fn gaussian(width: f64) -> Vec<f64> {
    let radius = (4.0 * width).round() as i32;
    let height = |t: i32| if t == 0 { 1.0 } else { libm::exp(-0.5 * (f64::from(t) / width).powi(2)) };
    let total: f64 = (-radius..=radius).map(height).sum();
    (-radius..=radius).map(|t| height(t) / total).collect()
}

pub fn apply(kernel: &[f64], side: usize, picture: &[f64], out: &mut [f64]) {
    let radius = kernel.len() / 2;
    let across = Vec::from_iter(kernel.iter().copied().enumerate());
    let (mut down, mut padded) = (across.clone(), vec![0.0; side + 2 * radius]);
    for (i, row) in out.chunks_exact_mut(side).enumerate() {
        for (tap, source) in down.iter_mut().zip((0..side).cycle().skip(i + side - radius % side)) {
            tap.0 = source * side;
        }
        weigh(picture, &down, row);
        pad(row, radius, &mut padded);
        weigh(&padded, &across, row);
    }
}
