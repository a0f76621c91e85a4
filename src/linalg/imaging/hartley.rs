//! The Hartley transform, a real cousin of Fourier's, which makes a symmetric blur diagonal.
//! It is a few lines on the wavelets' loop, and the page has little room for a library.

use super::filter::weigh;
use std::f64::consts::PI;
use std::mem::swap;

/// What the blur multiplies each frequency along one axis by.
pub fn gains(kernel: &[f64], side: usize) -> Vec<f64> {
    let radius = (kernel.len() / 2) as f64;
    let gain = |k: usize| {
        let turn = 2.0 * PI * k as f64 / side as f64;
        kernel.iter().zip(0..).map(|(weight, t)| weight * libm::cos(turn * (f64::from(t) - radius))).sum()
    };
    (0..side).map(gain).collect()
}

/// Along both axes of a square whose side is a power of 2. The result is transposed, so doing it twice gives side²
/// times the picture.
pub fn transform(side: usize, values: &mut Vec<f64>, spare: &mut Vec<f64>) {
    transform_columns(side, values, spare);
    for (i, row) in values.chunks_exact(side).enumerate() {
        spare[i..].iter_mut().step_by(side).zip(row).for_each(|(target, value)| *target = *value);
    }
    swap(values, spare);
    transform_columns(side, values, spare);
}

/// Each pass joins the transforms E and O of length m, of the even and the odd rows of a sequence, into
/// H[k] = E[k] + cos(πk/m)·O[k] + sin(πk/m)·O[−k]. Sequences are interleaved (Stockham's order), so nothing is sorted.
fn transform_columns(side: usize, values: &mut Vec<f64>, spare: &mut Vec<f64>) {
    for m in (0..side.ilog2()).map(|pass| 1 << pass) {
        let block = side * side / (2 * m);
        for (k, out) in spare.chunks_exact_mut(block).enumerate() {
            let (sin, cos) = libm::sincos(PI * k as f64 / m as f64);
            let [even, mirrored] = [k, 2 * m - k].map(|k| k % m * 2 * block);
            weigh(values, &[(even, 1.0), (even + block, cos), (mirrored + block, sin)], out);
        }
        swap(values, spare);
    }
}
