//! How large a table may be.

use super::bad_file;
use crate::Error;

/// The largest file, and the most that a workbook may unzip to.
pub(crate) const MAX_BYTES: usize = 50 * 1024 * 1024;
pub(super) const MAX_CELLS: usize = 5_000_000;
/// A column costs far more memory than a cell, so the limit on cells is not enough.
const MAX_COLUMNS: usize = 250_000;
/// The limit while names and titles are not yet told from data.
pub(super) const MAX_RAW_CELLS: usize = MAX_CELLS + 2 * MAX_COLUMNS;

/// `subject` completes "… is larger than".
pub(super) fn too_many_bytes(subject: &str) -> Error {
    bad_file(format!("{subject} is larger than the limit of 50 MB"))
}

pub(super) fn too_many_cells() -> Error {
    bad_file("the table has more than the limit of 5 million cells")
}

/// `subject` completes "… has 3 rows".
pub(super) fn check_shape(subject: &str, rows: usize, columns: u64) -> Result<(), Error> {
    let limit = if columns.saturating_mul(rows as u64) > MAX_CELLS as u64 {
        "5 million cells"
    } else if columns > MAX_COLUMNS as u64 {
        "250,000 columns"
    } else {
        return Ok(());
    };
    Err(bad_file(format!("{subject} has {rows} × {columns} cells, more than the limit of {limit}")))
}
