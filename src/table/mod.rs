//! Users' files into a problem.
//!
//! Each stage uses only those before it: `cells`, `formats`, `layout`, `columns`, `parsed_file`, `selection`.

mod cells;
mod columns;
mod formats;
mod layout;
mod parsed_file;
mod selection;

use crate::Error;
pub(crate) use cells::Reading;
pub(crate) use cells::limits::MAX_BYTES;
pub(crate) use parsed_file::ParsedFile;
pub(crate) use selection::choice::Choice;
pub(crate) use selection::prepare::{Preparation, Prepared};
pub(crate) use selection::preview::Preview;
use selection::table::Chosen;
pub(crate) use selection::table::Features;
pub use selection::table::{SparseTable, Table};

/// The diabetes data of Efron, Hastie, Johnstone and Tibshirani, "Least Angle Regression" (2004), unscaled.
pub(crate) const DIABETES: &[u8] = include_bytes!("diabetes.csv");

/// Reads CSV, TSV, space-aligned text, xlsx, ARFF or LIBSVM, recognised by content, and also inside gzip.
///
/// `response` names a column, by default the last numeric one. The other columns are the features, except
/// for row names, indices, dates, free text, constants and hidden columns. Rows with a missing value are left out.
/// So x\[j\] belongs to `features[j]`, which for a LIBSVM file is `X` and the file's own index.
///
/// # Errors
///
/// Refuses a broken or ambiguous file by row, column and cause, a file past 50 MB or 5 million cells, and a
/// response that is absent, constant, or text of more than two levels.
///
/// # Examples
///
/// ```
/// let file = "dose;site;yield\n0,5;north;12\n1,5;south;15\n2,0;north;NA\n2,5;south;19\n";
/// let table = extragradient::read_table(file.as_bytes(), None)?;
/// assert_eq!(table.features, ["dose", "site=south"]);
/// assert_eq!(table.rows, [[0.5, 0.0], [1.5, 1.0], [2.5, 1.0]]);
/// assert_eq!(table.b, [12.0, 15.0, 19.0]);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn read_table(bytes: &[u8], response: Option<&str>) -> Result<Table, Error> {
    choose(bytes, response)?.dense()
}

/// The same with A as a [`Csr`](crate::Csr). A LIBSVM file is never filled in, and its limit counts nonzeros.
///
/// ```
/// let table = extragradient::read_sparse_table(b"1 2:0.5\n-1 1:3 3:4\n", None)?;
/// assert_eq!((table.a.shape, table.a.indptr, table.a.indices), ([2, 3], vec![0, 1, 3], vec![1, 0, 2]));
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn read_sparse_table(bytes: &[u8], response: Option<&str>) -> Result<SparseTable, Error> {
    choose(bytes, response).map(Chosen::sparse)
}

pub(crate) fn choose(bytes: &[u8], response: Option<&str>) -> Result<Chosen, Error> {
    let file = ParsedFile::parse(bytes)?;
    let mut chosen = file.table(&Choice { response: response.map(str::to_owned), left_out: Vec::new() })?;
    if file.sparse.as_ref().is_some_and(|all| chosen.features.len() < all.columns()) {
        chosen.notices.push("The positions in x are not the file's: x[j] belongs to features[j], and X7 is the file's index 7.".into());
    }
    Ok(chosen)
}
