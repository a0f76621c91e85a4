//! What the reader hands over.

use crate::Error;
use crate::linalg::{Matrix, Sparse};
use crate::problem::Csr;
use crate::table::cells::limits;

/// In the form that the file has.
#[derive(Debug)]
pub enum Features {
    Dense(Matrix),
    Sparse(Sparse),
}

/// A [`Table`] before its form is decided.
#[derive(Debug)]
pub struct Chosen {
    pub a: Features,
    pub b: Vec<f64>,
    pub features: Vec<String>,
    pub response: String,
    pub notices: Vec<String>,
}

impl Chosen {
    pub fn dense(self) -> Result<Table, Error> {
        let Self { a, b, features, response, notices } = self;
        let rows = match a {
            Features::Dense(a) => {
                (0..a.rows()).map(|i| (0..a.columns()).map(|j| a.entry(i, j)).collect()).collect()
            }
            Features::Sparse(a) => {
                limits::check_shape("unless it is read as sparse, the table", a.rows(), a.columns() as u64)?;
                let by_rows = a.transposed();
                (0..a.rows()).map(|i| by_rows.stored_column(i)).collect()
            }
        };
        Ok(Table { rows, b, features, response, notices })
    }

    pub fn sparse(self) -> SparseTable {
        let Self { a, b, features, response, notices } = self;
        let a = match a {
            Features::Sparse(a) => a,
            Features::Dense(dense) => {
                let mut a = Sparse::with_no_columns(dense.rows(), 0);
                (0..dense.columns()).for_each(|j| a.push_column(dense.column(j).iter().copied().enumerate()));
                a
            }
        };
        SparseTable { a: Csr::of(&a), b, features, response, notices }
    }
}

/// A [`Table`] whose A is sparse.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SparseTable {
    /// The matrix A, without its zeros, and by ascending column within a row.
    pub a: Csr,
    /// The response of each sample.
    pub b: Vec<f64>,
    /// The name of each column of A.
    pub features: Vec<String>,
    /// The name of the response.
    pub response: String,
    /// What was left out, encoded or assumed, in sentences for the user.
    pub notices: Vec<String>,
}

/// Features and a response, with the values as in the file: neither centred nor standardised.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The matrix A, one row per sample. Every value is finite.
    pub rows: Vec<Vec<f64>>,
    /// The response of each sample. Two levels of text become 0 and 1.
    pub b: Vec<f64>,
    /// The name of each column of A. The indicator of a level is named `column=level`.
    pub features: Vec<String>,
    /// The name of the response.
    pub response: String,
    /// What was left out, encoded or assumed, in sentences for the user.
    pub notices: Vec<String>,
}
