//! A sparse matrix as users have it.

use super::Data;
use crate::error::Error;
use crate::linalg::Sparse;

const MOST_NONZEROS: usize = 25_000_000;
/// A run keeps a few dozen vectors of each length.
const LONGEST_SIDE: usize = 2_000_000;

/// A matrix in compressed sparse rows, as SciPy's `csr_array`.
#[derive(Clone, Debug, PartialEq)]
pub struct Csr {
    /// Rows and columns.
    pub shape: [usize; 2],
    /// Row i has the entries from `indptr[i]` up to `indptr[i + 1]`.
    pub indptr: Vec<usize>,
    /// The column of each entry, in any order within a row. Two entries at one place are added.
    pub indices: Vec<usize>,
    /// The value of each entry.
    pub data: Vec<f64>,
}

fn refusal<T>(cause: String) -> Result<T, Error> {
    Err(Error::new("A", cause))
}

impl Csr {
    pub(crate) fn of(matrix: &Sparse) -> Self {
        let (by_rows, widened) =
            (matrix.transposed(), |list: &[u32]| list.iter().map(|&k| k as usize).collect());
        let (starts, indices, values) = by_rows.parts();
        Self {
            shape: [matrix.rows(), matrix.columns()],
            indptr: widened(starts),
            indices: widened(indices),
            data: values.to_vec(),
        }
    }

    /// What can be refused before any entry is read. `lengths` are those of `indptr`, `indices` and `data`.
    pub(crate) fn check_sizes(
        [rows, columns]: [usize; 2],
        [starts, indices, values]: [usize; 3],
    ) -> Result<(), Error> {
        if rows == 0 || columns == 0 {
            refusal("needs at least one row and one column".into())
        } else if rows.max(columns) > LONGEST_SIDE {
            refusal(format!("{rows} × {columns} is past the limit of 2 million rows or columns"))
        } else if values > MOST_NONZEROS {
            refusal(format!("its {values} nonzeros are past the limit of 25 million"))
        } else if starts != rows + 1 {
            let hint = if starts == columns + 1 { "; is it CSC?" } else { "" };
            refusal(format!("indptr has {starts} entries, but {rows} rows need {}{hint}", rows + 1))
        } else if indices != values {
            refusal(format!("indices has {indices} entries, but data has {values}"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn checked(&self) -> Result<Sparse, Error> {
        let Self { shape, indptr, indices, data } = self;
        Self::check_sizes(*shape, [indptr.len(), indices.len(), data.len()])?;
        let narrowed = |name: &str, list: &[usize]| match list.iter().position(|&k| u32::try_from(k).is_err())
        {
            Some(k) => refusal(format!("{name}[{k}] is {}, which is past the limit of 25 million", list[k])),
            None => Ok(list.iter().map(|&k| k as u32).collect()),
        };
        Self::by_columns(*shape, narrowed("indptr", indptr)?, narrowed("indices", indices)?, data.clone())
    }

    /// Checks the entries of parts whose sizes have been checked.
    pub(crate) fn by_columns(
        [rows, columns]: [usize; 2],
        indptr: Vec<u32>,
        indices: Vec<u32>,
        data: Vec<f64>,
    ) -> Result<Sparse, Error> {
        if let Some(i) = indptr.windows(2).position(|pair| pair[0] > pair[1]) {
            return refusal(format!(
                "indptr must not fall, but indptr[{}] is {}, after {}",
                i + 1,
                indptr[i + 1],
                indptr[i]
            ));
        }
        if indptr[0] != 0 || indptr[rows] as usize != data.len() {
            let (count, first, last) = (data.len(), indptr[0], indptr[rows]);
            return refusal(format!(
                "indptr must run from 0 to the {count} entries of data, but runs from {first} to {last}"
            ));
        }
        // The greatest is found several times as quickly as the first that is too great.
        let is_outside = |column: u32| column as usize >= columns;
        if is_outside(indices.iter().copied().fold(0, u32::max))
            && let Some(k) = indices.iter().copied().position(is_outside)
        {
            return refusal(format!(
                "indices[{k}] is {}, but there are {columns} columns, counted from 0",
                indices[k]
            ));
        }
        Data::check_entries("A", &data, |k| format!("data[{k}]"))?;
        Ok(Sparse::from_columns(columns, indptr, indices, data).transposed())
    }
}
