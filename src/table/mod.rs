//! Users' files into a problem.
//!
//! Bytes become a grid of cells, the grid's layout tells names from data, each column gets a type, and a
//! choice among the columns gives a [`Table`].

mod aligned;
mod archive;
mod arff;
mod cell;
mod choice;
mod column;
mod decimal;
mod decode;
mod delimited;
mod formats;
mod grid;
mod header;
mod layout;
mod levels;
mod libsvm;
mod limits;
mod names;
mod number;
mod prepare;
mod preview;
mod reading;
mod separator;
mod sheet;
mod wording;
mod workbook;
mod worksheet_view;

use crate::Error;
pub(crate) use choice::Choice;
pub(crate) use limits::MAX_BYTES;
pub(crate) use prepare::{Preparation, Prepared, Units};
pub(crate) use sheet::Sheet;

/// The diabetes data of Efron, Hastie, Johnstone and Tibshirani, "Least Angle Regression" (2004), unscaled.
pub(crate) const DIABETES: &[u8] = include_bytes!("diabetes.csv");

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

/// Reads CSV, TSV, space-aligned text, xlsx, ARFF or LIBSVM, recognised by content.
///
/// `response` names a column, by default the last numeric one. The other columns are the features, except
/// for row names, indices, dates, free text, constants and hidden columns. Rows with a missing value are left out.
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
    Sheet::parse(bytes)?.table(&Choice { response: response.map(str::to_owned), left_out: Vec::new() })
}

fn bad_file(cause: impl Into<String>) -> Error {
    Error::new("file", cause)
}
