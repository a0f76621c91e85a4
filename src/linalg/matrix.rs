//! A dense matrix, stored by columns so that products can skip columns.

use super::Symmetric;
use super::kernels::{axpy, axpy4, dot, dot2_by_2, dot4, multiply};
use nalgebra::DMatrix;

/// The products are our own, as nalgebra's neither skip columns nor use wasm's SIMD well.
#[derive(Clone, Debug)]
pub struct Matrix(DMatrix<f64>);

impl Matrix {
    pub fn from_columns(rows: usize, entries: Vec<f64>) -> Self {
        Self(DMatrix::from_vec(rows, entries.len().checked_div(rows).unwrap_or(0), entries))
    }

    /// `fill(i, row)` writes row i. A few rows are stored at a time, so that each line of the cache is written once.
    pub fn from_rows<Failure>(
        rows: usize,
        columns: usize,
        mut fill: impl FnMut(usize, &mut [f64]) -> Result<(), Failure>,
    ) -> Result<Self, Failure> {
        const TOGETHER: usize = 8;
        let (mut entries, mut held) = (vec![0.0; rows * columns], vec![0.0; rows.min(TOGETHER) * columns]);
        for first in (0..rows).step_by(TOGETHER) {
            let band = first..rows.min(first + TOGETHER);
            band.clone().zip(held.chunks_exact_mut(columns)).try_for_each(|(i, row)| fill(i, row))?;
            for (j, column) in entries.chunks_exact_mut(rows).enumerate() {
                for (i, entry) in column[band.clone()].iter_mut().enumerate() {
                    *entry = held[i * columns + j];
                }
            }
        }
        Ok(Self::from_columns(rows, entries))
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        Self(DMatrix::from_fn(rows, columns, entry))
    }

    pub fn rows(&self) -> usize {
        self.0.nrows()
    }

    pub fn columns(&self) -> usize {
        self.0.ncols()
    }

    #[cfg(feature = "bench")]
    pub fn as_nalgebra(&self) -> &DMatrix<f64> {
        &self.0
    }

    pub fn entries(&self) -> &[f64] {
        self.0.as_slice()
    }

    pub fn into_entries(self) -> Vec<f64> {
        self.0.data.into()
    }

    #[inline]
    pub fn column(&self, j: usize) -> &[f64] {
        &self.entries()[j * self.rows()..][..self.rows()]
    }

    pub fn columns_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        let rows = self.rows();
        self.0.as_mut_slice().chunks_exact_mut(rows)
    }

    pub fn entry(&self, i: usize, j: usize) -> f64 {
        self.0[(i, j)]
    }

    pub fn transposed(&self) -> Self {
        Self(self.0.transpose())
    }

    /// diag(factors)·A.
    pub fn with_rows_scaled(&self, factors: &[f64]) -> Self {
        let mut scaled = self.clone();
        scaled.columns_mut().for_each(|column| multiply(column, factors));
        scaled
    }

    /// out = Σ factor·aⱼ over the terms (j, factor). A zero factor costs nothing.
    pub fn combine(&self, terms: impl Iterator<Item = (usize, f64)>, out: &mut [f64]) {
        out.fill(0.0);
        let mut columns: [&[f64]; 4] = [&[]; 4];
        let mut factors = [0.0; 4];
        let mut held = 0;
        for (j, factor) in terms.filter(|&(_, factor)| factor != 0.0) {
            (columns[held], factors[held]) = (self.column(j), factor);
            held += 1;
            if held == 4 {
                axpy4(factors, columns, out);
                held = 0;
            }
        }
        (0..held).for_each(|k| axpy(factors[k], columns[k], out));
    }

    /// out = A·x.
    pub fn times(&self, x: &[f64], out: &mut [f64]) {
        self.combine(x.iter().copied().enumerate(), out);
    }

    /// Calls `take(k, ⟨a_column(k), y⟩)` for each k below `count`.
    pub fn dots(
        &self,
        count: usize,
        column: impl Fn(usize) -> usize,
        y: &[f64],
        mut take: impl FnMut(usize, f64),
    ) {
        let at = |k: usize| self.column(column(k));
        for k in (0..count / 4 * 4).step_by(4) {
            let dots = dot4([at(k), at(k + 1), at(k + 2), at(k + 3)], y);
            (0..4).for_each(|offset| take(k + offset, dots[offset]));
        }
        (count / 4 * 4..count).for_each(|k| take(k, dot(at(k), y)));
    }

    /// Grows `gram` until it holds weight·⟨aᵢ, aⱼ⟩, plus `shift` on the diagonal, for all i and j in `members`.
    pub fn extend_gram(&self, gram: &mut Symmetric, members: &[usize], weight: f64, shift: f64) {
        let first = gram.order();
        gram.grow_to(members.len());
        self.gram_entries(members, first, |i, j, product| {
            gram.set(i, j, weight * product + if i == j { shift } else { 0.0 });
        });
    }

    /// Calls `take(i, j, ⟨a_members[i], a_members[j]⟩)` for each i from `first` on, and each j up to i.
    pub fn gram_entries(&self, members: &[usize], first: usize, mut take: impl FnMut(usize, usize, f64)) {
        // Blocks of two columns by two; one that overhangs repeats the last column.
        let at = |k: usize| self.column(members[k.min(members.len() - 1)]);
        for j in (0..members.len()).step_by(2) {
            let block = [at(j), at(j + 1)];
            for pair in (first.max(j)..members.len()).step_by(2) {
                for (i, dots) in (pair..members.len()).zip(dot2_by_2(block, [at(pair), at(pair + 1)])) {
                    (j..=i).zip(dots).for_each(|(j, product)| take(i, j, product));
                }
            }
        }
    }

    /// AᵀA.
    pub fn gram(&self) -> Symmetric {
        let mut gram = Symmetric::with_room_for(self.columns());
        self.extend_gram(&mut gram, &Vec::from_iter(0..self.columns()), 1.0, 0.0);
        gram
    }

    /// out = Aᵀ·y.
    pub fn transpose_times(&self, y: &[f64], out: &mut [f64]) {
        self.dots(out.len(), |j| j, y, |j, value| out[j] = value);
    }

    /// out = A·Aᵀ·y, using each block of columns twice while it is in the cache.
    pub fn outer_times(&self, y: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        let whole = self.columns() / 4 * 4;
        for j in (0..whole).step_by(4) {
            let block = [self.column(j), self.column(j + 1), self.column(j + 2), self.column(j + 3)];
            axpy4(dot4(block, y), block, out);
        }
        (whole..self.columns()).for_each(|j| axpy(dot(self.column(j), y), self.column(j), out));
    }
}
