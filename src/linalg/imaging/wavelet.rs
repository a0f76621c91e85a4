//! Daubechies' orthonormal wavelets with eight taps, on a square that wraps round.
//!
//! Along an axis, smooth[i] = Σ h[t]·x[2i + t] and detail[i] = Σ g[t]·x[2i + t]. A level puts the smooth half first
//! along both axes, and the next level works on that corner.

use super::filter::{pad, weigh};
use std::array::from_fn;

/// h, from Daubechies, Ten Lectures on Wavelets (1992).
pub const SMOOTH: [f64; 8] = [
    0.2303778133088965,
    0.7148465705529157,
    0.6308807679298589,
    -0.027983769416859854,
    -0.18703481171909309,
    0.030841381835560764,
    0.0328830116668852,
    -0.010597401785069032,
];

/// h and g, where g[t] = (−1)ᵗ·h[7 − t].
fn filters() -> [[f64; 8]; 2] {
    [SMOOTH, from_fn(|t| if t % 2 == 0 { SMOOTH[7 - t] } else { -SMOOTH[7 - t] })]
}

/// What the first smooth coefficient and the first detail of a level stand for along one axis, before any wrapping.
pub fn atoms(level: usize) -> [Vec<f64>; 2] {
    let refine = |coarse: Vec<f64>, filter: [f64; 8]| {
        let mut fine = vec![0.0; 2 * coarse.len() + 6];
        for (i, value) in coarse.iter().enumerate() {
            filter.iter().enumerate().for_each(|(t, weight)| fine[2 * i + t] += value * weight);
        }
        fine
    };
    filters()
        .map(|first| (0..level).fold(vec![1.0], |atom, k| refine(atom, if k == 0 { first } else { SMOOTH })))
}

/// A picture into its coefficients. `spare` is as large.
pub fn analyse(side: usize, levels: usize, values: &mut [f64], spare: &mut [f64]) {
    let (filters, mut row, mut phases) = (filters(), vec![0.0; side], vec![0.0; side + 6]);
    for size in (0..levels).map(|level| side >> level) {
        let half = size / 2;
        for i in 0..half {
            let sources: [usize; 8] = from_fn(|t| (2 * i + t) % size * side);
            for (part, filter) in filters.iter().enumerate() {
                weigh(
                    values,
                    &from_fn::<_, 8, _>(|t| (sources[t], filter[t])),
                    &mut spare[(part * half + i) * size..][..size],
                );
            }
        }
        let taps = filters.map(|filter| from_fn::<_, 8, _>(|t| (t % 2 * (half + 3) + t / 2, filter[t])));
        for (source, target) in spare.chunks_exact(size).zip(values.chunks_exact_mut(side)).take(size) {
            let (even, odd) = row[..size].split_at_mut(half);
            for ((pair, even), odd) in source.as_chunks::<2>().0.iter().zip(&mut *even).zip(&mut *odd) {
                [*even, *odd] = *pair;
            }
            pad(even, 0, &mut phases[..half + 3]);
            pad(odd, 0, &mut phases[half + 3..size + 6]);
            (0..2).for_each(|part| weigh(&phases, &taps[part], &mut target[part * half..][..half]));
        }
    }
}

/// The inverse, which is the transpose: x[2i + r] = Σₖ h[2k + r]·smooth[i − k] + g[2k + r]·detail[i − k].
pub fn synthesise(side: usize, levels: usize, values: &mut [f64], spare: &mut [f64]) {
    let (filters, mut row, mut parts) = (filters(), vec![0.0; side], vec![0.0; side + 6]);
    // Tap t reads part t/4, at k = t mod 4.
    let weights = [0, 1].map(|r| from_fn::<_, 8, _>(|t| filters[t / 4][2 * (t % 4) + r]));
    for size in (0..levels).rev().map(|level| side >> level) {
        let half = size / 2;
        let taps =
            weights.map(|weights| from_fn::<_, 8, _>(|t| (t / 4 * (half + 3) + 3 - t % 4, weights[t])));
        for (source, target) in values.chunks_exact(side).zip(spare.chunks_exact_mut(size)).take(size) {
            pad(&source[..half], 3, &mut parts[..half + 3]);
            pad(&source[half..size], 3, &mut parts[half + 3..size + 6]);
            let (even, odd) = row[..size].split_at_mut(half);
            weigh(&parts, &taps[0], even);
            weigh(&parts, &taps[1], odd);
            for ((pair, even), odd) in target.as_chunks_mut::<2>().0.iter_mut().zip(&*even).zip(&*odd) {
                *pair = [*even, *odd];
            }
        }
        for i in 0..half {
            let sources: [usize; 8] = from_fn(|t| (t / 4 * half + (i + 3 * half - t % 4) % half) * size);
            for (r, weights) in weights.iter().enumerate() {
                weigh(
                    spare,
                    &from_fn::<_, 8, _>(|t| (sources[t], weights[t])),
                    &mut values[(2 * i + r) * side..][..size],
                );
            }
        }
    }
}
