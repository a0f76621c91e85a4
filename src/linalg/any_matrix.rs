//! A matrix in whichever form it has, with the products that the methods need.

use super::{Imaging, Matrix, Sparse, axpy, dot, norm};
use wide::f64x2;

#[derive(Clone, Debug)]
pub enum AnyMatrix {
    Dense(Matrix),
    Sparse(Sparse),
    Imaging(Imaging),
}

/// A vector that columns are added to one at a time, each at the cost of its own nonzeros.
#[derive(Clone)]
pub struct ColumnSum {
    /// The whole vector only once it is [settled](AnyMatrix::settle), which it must be again after any other change.
    pub values: Vec<f64>,
    /// The multiple of a sparse matrix's shared column that has yet to be added, and ⟨that column, values⟩.
    pub(super) pending: f64,
    pub(super) along: f64,
}

impl ColumnSum {
    pub fn zeros(rows: usize) -> Self {
        Self { values: vec![0.0; rows], pending: 0.0, along: 0.0 }
    }

    pub fn clear(&mut self) {
        self.values.fill(0.0);
        (self.pending, self.along) = (0.0, 0.0);
    }
}

/// Two such vectors that always get the same columns. A picture's lie side by side, so that one pass serves both.
pub struct SumPair {
    apart: [ColumnSum; 2],
    together: Vec<f64x2>,
}

impl SumPair {
    pub fn zeros(a: &AnyMatrix) -> Self {
        let rows = a.shape().0;
        let (apart, together) = if let AnyMatrix::Imaging(_) = a { (0, rows) } else { (rows, 0) };
        Self { apart: [(); 2].map(|()| ColumnSum::zeros(apart)), together: vec![f64x2::ZERO; together] }
    }

    pub fn clear(&mut self) {
        self.apart.iter_mut().for_each(ColumnSum::clear);
        self.together.fill(f64x2::ZERO);
    }
}

impl From<Matrix> for AnyMatrix {
    fn from(dense: Matrix) -> Self {
        Self::Dense(dense)
    }
}

impl AnyMatrix {
    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(a) => (a.rows(), a.columns()),
            Self::Sparse(a) => (a.rows(), a.columns()),
            Self::Imaging(a) => (a.pixels(), a.pixels()),
        }
    }

    pub fn is_dense(&self) -> bool {
        matches!(self, Self::Dense(_))
    }

    /// The multiplications in a product over this many columns, roughly.
    pub fn cost(&self, columns: usize) -> f64 {
        /// An entry that is reached through an index takes as long as this many in a row.
        const INDEXED: f64 = 4.0;
        match self {
            Self::Dense(a) => columns as f64 * a.rows() as f64,
            Self::Sparse(a) => {
                INDEXED * (a.nonzeros() as f64 / a.columns() as f64 + 2.0) * columns as f64 + a.rows() as f64
            }
            Self::Imaging(a) => a.cost(),
        }
    }

    /// out = A·x.
    pub fn times(&self, x: &[f64], out: &mut [f64]) {
        match self {
            Self::Imaging(a) => a.times(x, out),
            _ => self.combine(x.iter().copied().enumerate(), out),
        }
    }

    /// out = Aᵀ·y.
    pub fn transpose_times(&self, y: &[f64], out: &mut [f64]) {
        match self {
            Self::Imaging(a) => a.transpose_times(y, out),
            _ => self.dots(out.len(), |j| j, y, |j, value| out[j] = value),
        }
    }

    /// out = Σ factor·aⱼ over the terms (j, factor), each j at most once.
    #[inline]
    pub fn combine(&self, terms: impl Iterator<Item = (usize, f64)>, out: &mut [f64]) {
        match self {
            Self::Dense(a) => a.combine(terms, out),
            Self::Sparse(a) => a.combine(terms, out),
            Self::Imaging(a) => {
                let mut x = vec![0.0; a.pixels()];
                terms.for_each(|(j, factor)| x[j] = factor);
                a.times(&x, out);
            }
        }
    }

    /// Calls `take(k, ⟨a_column(k), y⟩)` for each k below `count`.
    #[inline]
    pub fn dots(
        &self,
        count: usize,
        column: impl Fn(usize) -> usize,
        y: &[f64],
        mut take: impl FnMut(usize, f64),
    ) {
        match self {
            Self::Dense(a) => a.dots(count, column, y, take),
            Self::Sparse(a) => {
                let along = a.along(y);
                (0..count).for_each(|k| take(k, a.column_dot(column(k), y, 0.0, along)));
            }
            Self::Imaging(a) => {
                let mut all = vec![0.0; a.pixels()];
                a.transpose_times(y, &mut all);
                (0..count).for_each(|k| take(k, all[column(k)]));
            }
        }
    }

    /// ⟨aⱼ, sum⟩.
    #[inline(always)]
    pub fn column_dot(&self, j: usize, sum: &ColumnSum) -> f64 {
        match self {
            Self::Dense(a) => dot(a.column(j), &sum.values),
            Self::Sparse(a) => a.column_dot(j, &sum.values, sum.pending, sum.along),
            Self::Imaging(a) => a.column_dot(j, &sum.values),
        }
    }

    /// sum += factor·aⱼ.
    #[inline(always)]
    pub fn add_column(&self, j: usize, factor: f64, sum: &mut ColumnSum) {
        match self {
            Self::Dense(a) => axpy(factor, a.column(j), &mut sum.values),
            Self::Sparse(a) => a.add_column(j, factor, sum),
            Self::Imaging(a) => a.add_column(j, factor, &mut sum.values),
        }
    }

    /// Returns ⟨aⱼ, sum⟩ for both sums, and then adds factor·aⱼ to each.
    pub fn dot_and_add(&self, j: usize, factors: [f64; 2], sums: &mut SumPair) -> [f64; 2] {
        if let Self::Imaging(a) = self {
            return a.dot_and_add(j, f64x2::new(factors), &mut sums.together).to_array();
        }
        [0, 1].map(|k| {
            let product = self.column_dot(j, &sums.apart[k]);
            self.add_column(j, factors[k], &mut sums.apart[k]);
            product
        })
    }

    /// Whether a product over some of the columns is any cheaper than one over all.
    pub fn can_skip_columns(&self) -> bool {
        !matches!(self, Self::Imaging(_))
    }

    pub fn settle(&self, sum: &mut ColumnSum) {
        if let Self::Sparse(a) = self {
            a.settle(sum);
        }
    }

    pub fn column(&self, j: usize) -> Vec<f64> {
        let mut sum = ColumnSum::zeros(self.shape().0);
        self.add_column(j, 1.0, &mut sum);
        self.settle(&mut sum);
        sum.values
    }

    pub fn column_norms(&self) -> Vec<f64> {
        let norm_of = |j: usize| match self {
            Self::Dense(a) => norm(a.column(j)),
            Self::Sparse(a) => a.column_norm(j),
            Self::Imaging(a) => a.column_norm(j),
        };
        (0..self.shape().1).map(norm_of).collect()
    }

    pub fn dense_columns(&self, chosen: impl Iterator<Item = usize>) -> Matrix {
        Matrix::from_columns(self.shape().0, chosen.flat_map(|j| self.column(j)).collect())
    }
}
