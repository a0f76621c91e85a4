//! The matrix A and the response b, checked once.

use super::Csr;
use super::intercept::Intercept;
use crate::error::Error;
use crate::linalg::kernels::sum_over;
use crate::linalg::{AnyMatrix, Matrix, largest_magnitude, spectrum};
use std::sync::{Arc, OnceLock};

/// The line search forms products of six entries, which must stay within the range of a double.
pub const LARGEST_ENTRY: f64 = 1e40;
const MOST_CELLS: usize = 25_000_000;
/// A matrix that is not dense gets a dense copy for its singular values or its path over λ only up to this size.
const SMALL_CELLS: usize = 5_000_000;

/// A matrix A with p rows (samples) and n columns (features), and a response b. Clones share the numbers
/// and ‖A‖, so problems that differ only in λ compute L once.
#[derive(Clone, Debug)]
pub struct Data(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    a: AnyMatrix,
    dense_copy: OnceLock<Matrix>,
    b: Vec<f64>,
    column_norms: Vec<f64>,
    uncentred_norms: OnceLock<Vec<f64>>,
    largest_squared: OnceLock<f64>,
    smallest_squared: OnceLock<f64>,
    with_signs: OnceLock<Data>,
    /// The data with an intercept: first where that has to be fitted, then where it is known.
    intercepts: [OnceLock<Arc<Intercept>>; 2],
}

impl Data {
    /// Copies A from its rows. Entries must be finite and at most 1e40 in size, and number at most 25 million.
    pub fn from_rows(rows: &[impl AsRef<[f64]>], b: &[f64]) -> Result<Self, Error> {
        Self::new(Self::matrix_from_rows("A", rows)?, b.to_vec())
    }

    /// Copies a sparse A, which stays sparse. It has at most 25 million nonzeros, and 2 million rows and columns.
    ///
    /// ```
    /// use extragradient::{Csr, Data, Problem, optimum};
    ///
    /// let a = Csr { shape: [2, 3], indptr: vec![0, 1, 2], indices: vec![2, 0], data: vec![1.0, 2.0] };
    /// let best = optimum(&Problem::new(Data::from_csr(&a, &[3.0, 0.0])?, 1.0)?)?;
    /// assert_eq!(best.x, [0.0, 0.0, 2.0]);
    /// # Ok::<(), extragradient::Error>(())
    /// ```
    pub fn from_csr(a: &Csr, b: &[f64]) -> Result<Self, Error> {
        Self::new(AnyMatrix::Sparse(a.checked()?), b.to_vec())
    }

    pub(crate) fn matrix_from_rows(field: &'static str, rows: &[impl AsRef<[f64]>]) -> Result<Matrix, Error> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        Self::check_shape(field, rows.len(), columns)?;
        Matrix::from_rows(rows.len(), columns, |i, entries| {
            Self::check_row_length(field, i, rows[i].as_ref().len(), columns)?;
            entries.copy_from_slice(rows[i].as_ref());
            Ok(())
        })
    }

    pub(crate) fn check_shape(field: &'static str, samples: usize, features: usize) -> Result<(), Error> {
        match samples.saturating_mul(features) {
            0 => Err(Error::new(field, "needs at least one row and one column")),
            1..=MOST_CELLS => Ok(()),
            _ => Err(Error::new(
                field,
                format!("{samples} × {features} is past the limit of 25 million entries"),
            )),
        }
    }

    pub(crate) fn check_row_length(
        field: &'static str,
        row: usize,
        length: usize,
        features: usize,
    ) -> Result<(), Error> {
        if length == features {
            return Ok(());
        }
        Err(Error::new(field, format!("row {row} has {length} entries, but row 0 has {features}")))
    }

    pub(crate) fn new(a: impl Into<AnyMatrix>, b: Vec<f64>) -> Result<Self, Error> {
        let a = a.into();
        let rows = a.shape().0;
        if b.len() != rows {
            return Err(Error::new("b", format!("has {} entries, but A has {rows} rows", b.len())));
        }
        let stored = match &a {
            AnyMatrix::Dense(a) => a.entries(),
            AnyMatrix::Sparse(a) => a.parts().2,
            AnyMatrix::Imaging(_) => &[],
        };
        let name = |k: usize| {
            if a.is_dense() { format!("A[{}][{}]", k % rows, k / rows) } else { "each entry".into() }
        };
        Self::check_entries("A", stored, name)?;
        Self::check_entries("b", &b, |i| format!("b[{i}]"))?;
        for (field, entries) in [("A", stored), ("b", &b)] {
            if entries.iter().all(|entry| entry.abs() < 1.0 / LARGEST_ENTRY)
                && largest_magnitude(entries) > 0.0
            {
                return Err(Error::new(field, "every entry is below 1e-40 in size; please rescale it"));
            }
        }
        Ok(Self::trusted(a, b))
    }

    pub(crate) fn trusted(a: impl Into<AnyMatrix>, b: Vec<f64>) -> Self {
        let a = a.into();
        let column_norms = a.column_norms();
        Self(Arc::new(Shared {
            a,
            dense_copy: OnceLock::new(),
            b,
            column_norms,
            uncentred_norms: OnceLock::new(),
            largest_squared: OnceLock::new(),
            smallest_squared: OnceLock::new(),
            with_signs: OnceLock::new(),
            intercepts: Default::default(),
        }))
    }

    /// With 1 for each positive bᵢ and −1 for the others.
    pub(crate) fn with_signs_as_labels(&self) -> Self {
        if self.b().iter().all(|label| label.abs() == 1.0) {
            return self.clone();
        }
        let signs = || self.b().iter().map(|&value| if value > 0.0 { 1.0 } else { -1.0 }).collect();
        self.0.with_signs.get_or_init(|| Self::trusted(self.a().clone(), signs())).clone()
    }

    pub(super) fn intercept(&self, is_known: bool) -> Arc<Intercept> {
        self.0.intercepts[usize::from(is_known)]
            .get_or_init(|| Arc::new(Intercept::new(self, is_known)))
            .clone()
    }

    /// For columns that have been centred. Their rounding is still that of columns this long.
    pub(crate) fn with_uncentred_norms(self, norms: Vec<f64>) -> Self {
        self.0.uncentred_norms.get_or_init(|| norms);
        self
    }

    /// What each column's rounding is relative to.
    pub(crate) fn uncentred_norms(&self) -> &[f64] {
        self.0.uncentred_norms.get().unwrap_or(&self.0.column_norms)
    }

    /// For a caller that has a cheaper way to ‖A‖².
    pub(crate) fn with_norm_squared(self, norm_squared: f64) -> Self {
        self.0.largest_squared.get_or_init(|| norm_squared);
        self
    }

    pub(crate) fn check_entries(
        field: &'static str,
        entries: &[f64],
        name: impl Fn(usize) -> String,
    ) -> Result<(), Error> {
        // A quick test for nearly all data. A NaN fails it.
        if sum_over([entries], |[entry]| entry.abs()) <= LARGEST_ENTRY {
            return Ok(());
        }
        let Some(k) = entries.iter().position(|entry| !(-LARGEST_ENTRY..=LARGEST_ENTRY).contains(entry))
        else {
            return Ok(());
        };
        Err(Error::new(
            field,
            format!("{} must be a finite number of size at most 1e40, but is {:?}", name(k), entries[k]),
        ))
    }

    /// p, the number of rows.
    pub fn samples(&self) -> usize {
        self.0.b.len()
    }

    /// n, the number of columns.
    pub fn features(&self) -> usize {
        self.0.column_norms.len()
    }

    /// The rows of A, with any zeros filled in.
    pub fn rows(&self) -> impl Iterator<Item = Vec<f64>> + '_ {
        (0..self.samples()).map(|i| {
            if let AnyMatrix::Dense(a) = self.a() {
                return (0..a.columns()).map(|j| a.entry(i, j)).collect();
            }
            let (mut unit, mut row) = (vec![0.0; self.samples()], vec![0.0; self.features()]);
            unit[i] = 1.0;
            self.a().transpose_times(&unit, &mut row);
            row
        })
    }

    /// The response.
    pub fn b(&self) -> &[f64] {
        &self.0.b
    }

    pub(crate) fn a(&self) -> &AnyMatrix {
        &self.0.a
    }

    /// A with every entry stored. Unless it is dense already, ask only if it `fits_dense`.
    pub(crate) fn dense(&self) -> &Matrix {
        match self.a() {
            AnyMatrix::Dense(a) => a,
            other => self.0.dense_copy.get_or_init(|| other.dense_columns(0..self.features())),
        }
    }

    fn has_cells_within(&self, limit: usize) -> bool {
        self.a().is_dense() || self.samples().saturating_mul(self.features()) <= limit
    }

    pub(crate) fn fits_dense(&self) -> bool {
        self.has_cells_within(MOST_CELLS)
    }

    pub(crate) fn is_dense_or_small(&self) -> bool {
        self.has_cells_within(SMALL_CELLS)
    }

    /// Ax.
    pub(crate) fn margins(&self, x: &[f64]) -> Vec<f64> {
        let mut margins = vec![0.0; self.samples()];
        self.a().times(x, &mut margins);
        margins
    }

    pub(crate) fn column_norms(&self) -> &[f64] {
        &self.0.column_norms
    }

    pub(crate) fn norm_squared(&self) -> f64 {
        *self.0.largest_squared.get_or_init(|| spectrum::largest_squared(self.a()))
    }

    /// The square of the smallest of the min(p, n) singular values; 0 where cond(A) is above 1e7, or A is too large to tell.
    pub(crate) fn smallest_squared(&self) -> f64 {
        if !self.is_dense_or_small() {
            return 0.0;
        }
        let found = *self.0.smallest_squared.get_or_init(|| spectrum::smallest_squared(self.dense()));
        if found > 1e-14 * self.norm_squared() { found } else { 0.0 }
    }

    /// cond(A), from the square of the smallest singular value; `None` above 1e7.
    pub(crate) fn condition_given(&self, smallest_squared: f64) -> Option<f64> {
        Some((self.norm_squared() / smallest_squared).sqrt()).filter(|&ratio| ratio < 1e7)
    }
}
