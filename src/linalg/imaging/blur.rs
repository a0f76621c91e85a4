//! A separable blur.

use super::filter::{pad, weigh_pairs};

/// Cut off at four standard deviations. It sums to 1, so the blur has norm 1.
pub fn gaussian(width: f64) -> Vec<f64> {
    let radius = (4.0 * width).round() as i32;
    let height = |t: i32| if t == 0 { 1.0 } else { libm::exp(-0.5 * (f64::from(t) / width).powi(2)) };
    let total: f64 = (-radius..=radius).map(height).sum();
    (-radius..=radius).map(|t| height(t) / total).collect()
}

pub fn apply(kernel: &[f64], side: usize, picture: &[f64], out: &mut [f64]) {
    let radius = kernel.len() / 2;
    // The middle tap is paired with itself.
    let pair = |t: usize| ([radius - t, radius + t], kernel[radius + t] / if t == 0 { 2.0 } else { 1.0 });
    let across = Vec::from_iter((0..=radius).map(pair));
    let (mut down, mut padded) = (across.clone(), vec![0.0; side + 2 * radius]);
    let starts =
        Vec::from_iter((0..side).cycle().skip(side - radius % side).take(padded.len()).map(|i| i * side));
    for (i, row) in out.chunks_exact_mut(side).enumerate() {
        down.iter_mut().zip(&across).for_each(|(tap, (places, _))| tap.0 = places.map(|t| starts[i + t]));
        weigh_pairs(picture, &down, row);
        pad(row, radius, &mut padded);
        weigh_pairs(&padded, &across, row);
    }
}
