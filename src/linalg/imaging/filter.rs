//! The loops of the blur and the wavelets.

use wide::f64x2;

/// out[c] = Σ weight·source[offset + c] over the taps (offset, weight). Eight sums stay in registers.
pub fn weigh(source: &[f64], taps: &[(usize, f64)], out: &mut [f64]) {
    let (whole, rest) = out.as_chunks_mut::<8>();
    for (chunk, first) in whole.iter_mut().zip((0..).step_by(8)) {
        let mut sums = [f64x2::ZERO; 4];
        for &(offset, weight) in taps {
            let (pairs, weight) = (source[offset + first..][..8].as_chunks::<2>().0, f64x2::splat(weight));
            (0..4).for_each(|k| sums[k] += weight * f64x2::new(pairs[k]));
        }
        *chunk = bytemuck::cast(sums);
    }
    for (entry, c) in rest.iter_mut().zip(8 * whole.len()..) {
        *entry = taps.iter().map(|&(offset, weight)| weight * source[offset + c]).sum();
    }
}

/// The same for taps that come in pairs of one weight.
pub fn weigh_pairs(source: &[f64], taps: &[([usize; 2], f64)], out: &mut [f64]) {
    let (whole, rest) = out.as_chunks_mut::<16>();
    for (chunk, first) in whole.iter_mut().zip((0..).step_by(16)) {
        let mut sums = [f64x2::ZERO; 8];
        for &(offsets, weight) in taps {
            let [a, b] = offsets.map(|offset| source[offset + first..][..16].as_chunks::<2>().0);
            (0..8).for_each(|k| sums[k] += weight * (f64x2::new(a[k]) + f64x2::new(b[k])));
        }
        *chunk = bytemuck::cast(sums);
    }
    for (entry, c) in rest.iter_mut().zip(16 * whole.len()..) {
        *entry = taps.iter().map(|&([a, b], weight)| weight * (source[a + c] + source[b + c])).sum();
    }
}

/// padded[c] = row[c − before], going round as often as it takes.
pub fn pad(row: &[f64], before: usize, mut padded: &mut [f64]) {
    let mut from = (row.len() - before % row.len()) % row.len();
    while !padded.is_empty() {
        let (part, others) = padded.split_at_mut(padded.len().min(row.len() - from));
        part.copy_from_slice(&row[from..][..part.len()]);
        (padded, from) = (others, 0);
    }
}
