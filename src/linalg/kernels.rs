//! Vector loops in two-lane SIMD. The order of the sums is fixed, so every platform rounds alike.
//!
//! A browser optimises a function once it has proved busy, and only its later calls gain. So a loop of the page's set-up
//! is kept in a small function that is called often, with `inline(never)`, and not in a large one that is called once.

use wide::f64x2;

type Quad = [f64; 4];

#[inline(always)]
fn lanes(quad: &Quad) -> [f64x2; 2] {
    [f64x2::new([quad[0], quad[1]]), f64x2::new([quad[2], quad[3]])]
}

#[inline(always)]
fn store(quad: &mut Quad, [low, high]: [f64x2; 2]) {
    quad[..2].copy_from_slice(&low.to_array());
    quad[2..].copy_from_slice(&high.to_array());
}

#[inline(always)]
fn total(pair: f64x2) -> f64 {
    let [low, high] = pair.to_array();
    low + high
}

/// The first `count` whole quads of each input; the common length lets bounds checks go.
#[inline(always)]
fn quads<const N: usize>(inputs: [&[f64]; N], count: usize) -> [&[Quad]; N] {
    let mut chunked: [&[Quad]; N] = [&[]; N];
    for k in 0..N {
        chunked[k] = &inputs[k].as_chunks().0[..count];
    }
    chunked
}

#[inline(always)]
fn gather<const N: usize>(mut entry: impl FnMut(usize) -> f64x2) -> [f64x2; N] {
    let mut entries = [f64x2::ZERO; N];
    for (k, slot) in entries.iter_mut().enumerate() {
        *slot = entry(k);
    }
    entries
}

/// Σᵢ term(inputs[0][i], inputs[1][i], …).
#[inline(always)]
pub fn sum_over<const N: usize>(inputs: [&[f64]; N], term: impl Fn([f64x2; N]) -> f64x2) -> f64 {
    let length = inputs[0].len();
    let chunked = quads(inputs, length / 4);
    let mut sums = [f64x2::ZERO; 2];
    #[allow(clippy::needless_range_loop)]
    for i in 0..length / 4 {
        sums[0] += term(gather(|k| lanes(&chunked[k][i])[0]));
        sums[1] += term(gather(|k| lanes(&chunked[k][i])[1]));
    }
    let rest = (length / 4 * 4..length).map(|i| term(gather(|k| f64x2::splat(inputs[k][i]))).to_array()[0]);
    rest.fold(total(sums[0] + sums[1]), |sum, value| sum + value)
}

/// out[i] = update(out[i], [inputs[0][i], inputs[1][i], …]).
#[inline(always)]
pub fn update_each<const N: usize>(
    out: &mut [f64],
    inputs: [&[f64]; N],
    update: impl Fn(f64x2, [f64x2; N]) -> f64x2,
) {
    let (whole, rest) = out.as_chunks_mut::<4>();
    let chunked = quads(inputs, whole.len());
    for (i, quad) in whole.iter_mut().enumerate() {
        let [low, high] = lanes(quad);
        let low = update(low, gather(|k| lanes(&chunked[k][i])[0]));
        let high = update(high, gather(|k| lanes(&chunked[k][i])[1]));
        store(quad, [low, high]);
    }
    for (value, i) in rest.iter_mut().zip(4 * whole.len()..) {
        *value = update(f64x2::splat(*value), gather(|k| f64x2::splat(inputs[k][i]))).to_array()[0];
    }
}

pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    sum_over([x, y], |[x, y]| x * y)
}

/// ⟨a − b, c − d⟩.
pub fn dot_of_differences(a: &[f64], b: &[f64], c: &[f64], d: &[f64]) -> f64 {
    sum_over([a, b, c, d], |[a, b, c, d]| (a - b) * (c - d))
}

/// y += factor·x.
pub fn axpy(factor: f64, x: &[f64], y: &mut [f64]) {
    let factor = f64x2::splat(factor);
    update_each(y, [x], |y, [x]| y + factor * x);
}

/// Entry by entry.
#[inline(never)]
pub fn multiply(y: &mut [f64], factors: &[f64]) {
    update_each(y, [factors], |y, [factor]| y * factor);
}

/// y += Σₖ factors[k]·columns[k], reading and writing y once.
pub fn axpy4(factors: [f64; 4], columns: [&[f64]; 4], y: &mut [f64]) {
    let [p, q, r, s] = factors.map(f64x2::splat);
    update_each(y, columns, |y, [a, b, c, d]| y + ((p * a + q * b) + (r * c + s * d)));
}

/// ⟨columns[k], y⟩ for each k and each of the `vectors` y. Every entry is read once.
#[inline(always)]
pub fn dot_table<const K: usize, const N: usize>(
    columns: [&[f64]; K],
    vectors: [&[f64]; N],
) -> [[f64; K]; N] {
    let (length, whole) = (vectors[0].len(), vectors[0].len() / 4);
    let (chunked, chunked_vectors) = (quads(columns, whole), quads(vectors, whole));
    let mut sums = [[f64x2::ZERO; K]; N];
    for i in 0..whole {
        for k in 0..K {
            let [low, high] = lanes(&chunked[k][i]);
            for (sums, y) in sums.iter_mut().zip(chunked_vectors) {
                let [y_low, y_high] = lanes(&y[i]);
                sums[k] += low * y_low + high * y_high;
            }
        }
    }
    let mut dots = sums.map(|sums| sums.map(total));
    for i in 4 * whole..length {
        for (dots, y) in dots.iter_mut().zip(vectors) {
            (0..K).for_each(|k| dots[k] += columns[k][i] * y[i]);
        }
    }
    dots
}

/// A larger table needs more registers than browsers have, and is a quarter slower.
#[inline(never)]
pub fn dot2_by_2(columns: [&[f64]; 2], vectors: [&[f64]; 2]) -> [[f64; 2]; 2] {
    dot_table(columns, vectors)
}

pub fn dot4(columns: [&[f64]; 4], y: &[f64]) -> [f64; 4] {
    dot_table(columns, [y])[0]
}

/// In wasm `f64::min` is a function call. This differs from it only where `b` is NaN.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// out = x + weight·(x − previous).
pub fn extrapolate(x: &[f64], previous: &[f64], weight: f64, out: &mut [f64]) {
    let weight = f64x2::splat(weight);
    update_each(out, [x, previous], |_, [x, previous]| x + weight * (x - previous));
}

pub fn largest_magnitude(x: &[f64]) -> f64 {
    let (whole, rest) = x.as_chunks::<4>();
    let largest = whole
        .iter()
        .map(lanes)
        .fold(f64x2::ZERO, |top, [low, high]| top.fast_max(low.abs().fast_max(high.abs())));
    rest.iter().chain(largest.as_array()).fold(0.0, |top, value| greater(value.abs(), top))
}
