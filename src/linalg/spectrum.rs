//! The extreme singular values of a matrix, by Lanczos iteration.

use super::kernels::update_each;
use super::{AnyMatrix, Cholesky, Matrix, Symmetric, axpy, dot, norm};
use nalgebra::DMatrix;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use wide::f64x2;

const NORM_TOLERANCE: f64 = 5e-11;

/// ‖A‖², to 1e-10 relative.
pub fn largest_squared(a: &AnyMatrix) -> f64 {
    let (rows, columns) = a.shape();
    let mut between = vec![0.0; rows.max(columns)];
    // A sparse matrix may be far smaller than a whole basis.
    let keeps_basis = a.is_dense() || rows.min(columns) <= 500;
    lanczos(rows.min(columns), NORM_TOLERANCE, keeps_basis, |v, out| match a {
        AnyMatrix::Dense(a) if rows <= columns => a.outer_times(v, out),
        _ if rows <= columns => {
            a.transpose_times(v, &mut between);
            a.times(&between, out);
        }
        _ => {
            a.times(v, &mut between);
            a.transpose_times(&between, out);
        }
    })
}

/// ‖diag(factors)·A‖², from A·Aᵀ.
pub fn largest_squared_with_rows_scaled(row_gram: &Symmetric, factors: &[f64]) -> f64 {
    let mut scaled = vec![f64x2::ZERO; factors.len().div_ceil(4) * 2];
    let mut product = scaled.clone();
    lanczos(factors.len(), NORM_TOLERANCE, true, |v, out| {
        update_each(&mut bytemuck::cast_slice_mut(&mut scaled)[..v.len()], [v, factors], |_, [v, factor]| {
            v * factor
        });
        row_gram.times(&scaled, &mut product);
        update_each(out, [bytemuck::cast_slice(&product), factors], |_, [value, factor]| value * factor);
    })
}

/// The square of the smallest of A's min(p, n) singular values. It comes from AᵀA, so below 1e-14·‖A‖² it is rounding.
pub fn smallest_squared(a: &Matrix) -> f64 {
    if a.rows() < a.columns() {
        return smallest_squared(&a.transposed());
    }
    Cholesky::of(&a.gram()).map_or(0.0, |factor| smallest_eigenvalue(&factor, &vec![1.0; a.columns()]))
}

/// Of diag(scales)·G·diag(scales), from the factor of G.
pub fn smallest_eigenvalue(factor: &Cholesky, scales: &[f64]) -> f64 {
    1.0 / lanczos(scales.len(), 1e-8, true, |v, out| solve_scaled(factor, scales, v, out))
}

/// The same by one step of inverse iteration. It is too large, by about the root of the order.
pub fn rough_smallest_eigenvalue(factor: &Cholesky, scales: &[f64]) -> f64 {
    let (start, mut image) = (irregular_vector(scales.len()), vec![0.0; scales.len()]);
    solve_scaled(factor, scales, &start, &mut image);
    norm(&start) / norm(&image)
}

fn solve_scaled(factor: &Cholesky, scales: &[f64], v: &[f64], out: &mut [f64]) {
    update_each(out, [v, scales], |_, [v, scale]| v / scale);
    factor.solve(out);
    update_each(out, [scales], |value, [scale]| value / scale);
}

/// A patterned start, such as all ones, can be orthogonal to the eigenvector that is sought.
fn irregular_vector(dimension: usize) -> Vec<f64> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    (0..dimension).map(|_| f64::from(random.next_u32()) / 2f64.powi(31) - 1.0).collect()
}

/// The largest eigenvalue of a positive semidefinite operator. Stops when the Ritz pair's residual, which bounds the error,
/// is small. Unless it `keeps_basis`, copies of that eigenvalue may spoil the residual, so it also stops once the value stands
/// still, or adds the residual to it after many steps.
#[inline(never)]
fn lanczos(
    dimension: usize,
    tolerance: f64,
    keeps_basis: bool,
    mut apply: impl FnMut(&[f64], &mut [f64]),
) -> f64 {
    const MOST_STEPS_WITHOUT_BASIS: usize = 400;
    let mut next = irregular_vector(dimension);
    let mut length = norm(&next);
    let mut basis: Vec<Vec<f64>> = Vec::new();
    let (mut diagonal, mut beside) = (Vec::new(), Vec::new());
    let (mut next_check, mut last_value) = (14, 0.0);
    loop {
        let vector: Vec<f64> = next.iter().map(|value| value / length).collect();
        apply(&vector, &mut next);
        diagonal.push(dot(&vector, &next));
        if !keeps_basis && basis.len() == 2 {
            basis.remove(0);
        }
        basis.push(vector);
        basis.iter().rev().take(2).chain(&basis).for_each(|vector| orthogonalise(&mut next, vector));
        length = norm(&next);
        let exhausted = basis.len() == dimension || length <= 1e-14 * diagonal[0];
        if exhausted || diagonal.len() == next_check {
            let (value, last_entry) = top_eigenpair(&diagonal, &beside);
            let (residual, stands_still) =
                (length * last_entry.abs(), value - last_value <= 1e-3 * tolerance * value);
            if exhausted || residual <= tolerance * value || (!keeps_basis && stands_still) {
                return value;
            } else if !keeps_basis && next_check >= MOST_STEPS_WITHOUT_BASIS {
                return value + residual;
            }
            (next_check, last_value) = (next_check + next_check / 3, value);
        }
        beside.push(length);
    }
}

#[inline(never)]
fn orthogonalise(v: &mut [f64], unit: &[f64]) {
    axpy(-dot(unit, v), unit, v);
}

/// The largest eigenvalue of a symmetric tridiagonal matrix, and the last entry of its eigenvector.
fn top_eigenpair(diagonal: &[f64], beside: &[f64]) -> (f64, f64) {
    let order = diagonal.len();
    let entry = |i: usize, j: usize| match i.abs_diff(j) {
        0 => diagonal[i],
        1 => beside[i.min(j)],
        _ => 0.0,
    };
    let eigen = DMatrix::from_fn(order, order, entry).symmetric_eigen();
    let (top, value) = eigen.eigenvalues.argmax();
    (value, eigen.eigenvectors[(order - 1, top)])
}
