//! The nearest point whose entries are at least 0 and sum to 1.

use crate::linalg::kernels::{greater, sum_over, update_each};
use wide::f64x2;

/// v ← max(v − θ, 0). As in Michelot (1986), θ rises to the level at which the entries above it sum to 1.
pub fn project(v: &mut [f64]) {
    // With the largest entry at 0, a huge step loses nothing that matters, and θ is at least −1.
    let top = f64x2::splat(v.iter().fold(f64::NEG_INFINITY, |top, &entry| greater(entry, top)));
    update_each(v, [], |entry, []| entry - top);
    let (mut level, mut above) = (f64x2::splat(-1.0), f64::INFINITY);
    loop {
        let count = sum_over([v], |[entry]| entry.simd_gt(level) & f64x2::ONE);
        if count >= above {
            break;
        }
        let sum = sum_over([v], |[entry]| entry.simd_gt(level) & entry);
        (level, above) = (f64x2::splat((sum - 1.0) / count), count);
    }
    update_each(v, [], |entry, []| (entry - level).fast_max(f64x2::ZERO));
}

/// Up to the rounding of a mixture of strategies.
pub fn contains(v: &[f64]) -> bool {
    const ROUNDING: f64 = 1e-12;
    v.iter().all(|&entry| entry >= -ROUNDING) && (v.iter().sum::<f64>() - 1.0).abs() <= ROUNDING
}
