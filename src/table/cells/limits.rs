//! How large a table may be.

use super::separator::Separator;
use super::wording::bad_file;
use crate::Error;

/// The largest file, and the most that a workbook may unzip to.
pub const MAX_BYTES: usize = 50 * 1024 * 1024;
pub const MAX_CELLS: usize = 5_000_000;
/// A column costs far more memory than a cell, so the limit on cells is not enough.
const MAX_COLUMNS: usize = 250_000;
const MAX_SPARSE_ROWS: usize = 2_000_000;
/// The limit while names and titles are not yet told from data.
pub const MAX_RAW_CELLS: usize = MAX_CELLS + 2 * MAX_COLUMNS;

/// `subject` completes "… is larger than".
pub fn too_many_bytes(subject: &str) -> Error {
    bad_file(format!("{subject} is larger than the limit of 50 MB"))
}

pub fn too_many_cells() -> Error {
    bad_file("the table has more than the limit of 5 million cells")
}

/// `subject` completes "… has 3 rows".
pub fn check_shape(subject: &str, rows: usize, columns: u64) -> Result<(), Error> {
    let limit = if columns.saturating_mul(rows as u64) > MAX_CELLS as u64 {
        "5 million cells"
    } else if columns > MAX_COLUMNS as u64 {
        "250,000 columns"
    } else {
        return Ok(());
    };
    Err(bad_file(format!("{subject} has {rows} × {columns} cells, more than the limit of {limit}")))
}

/// For a LIBSVM file, whose zeros do not count, at an `index` that follows so many `nonzeros` and `rows`.
pub fn check_sparse(line: u32, index: u64, nonzeros: usize, rows: usize) -> Result<(), Error> {
    let cause = if index > MAX_COLUMNS as u64 {
        format!("row {line}: the index {index} is past the limit of 250,000 columns")
    } else if nonzeros > MAX_CELLS {
        "the table has more than the limit of 5 million nonzeros".into()
    } else if rows >= MAX_SPARSE_ROWS {
        "the table has more than the limit of 2 million rows".into()
    } else {
        return Ok(());
    };
    Err(bad_file(cause))
}

/// Refuses a text that is plainly past the limit, in one quick pass. Rows with a digit count as data.
pub fn check_text(text: &str, separator: Separator) -> Result<(), Error> {
    /// Names, titles and totals may have digits too.
    const OTHER_ROWS: usize = 50;
    let (is_aligned, delimiter) = (separator == Separator::Spaces, separator.byte());
    let [mut raw_cells, mut data_cells, mut widest, mut fields, mut first_filled, mut last_filled] = [0; 6];
    let (mut is_quoted, mut is_blank, mut is_comment, mut has_digit) = (false, true, false, false);
    let mut previous = 0;
    for &byte in text.as_bytes().iter().chain(b"\n") {
        let is_space = byte == b' ' || byte == b'\t';
        if byte == b'\n' && (!is_quoted || is_aligned) {
            let cells = if last_filled > 0 { last_filled + 1 - first_filled } else { 0 };
            raw_cells += cells;
            if has_digit && !is_comment {
                (data_cells, widest) = (data_cells + cells, cells.max(widest));
            }
            if raw_cells > MAX_RAW_CELLS || data_cells > MAX_CELLS + OTHER_ROWS * widest {
                return Err(too_many_cells());
            }
            ([fields, first_filled, last_filled], is_quoted, is_blank, has_digit) =
                ([0; 3], false, true, false);
        } else if !is_quoted && (if is_aligned { is_space } else { byte == delimiter }) {
            (fields, is_blank) = (fields + usize::from(!is_aligned || !is_blank), true);
        } else if !is_space {
            if last_filled == 0 {
                (first_filled, is_comment) = (fields + 1, matches!(byte, b'#' | b'%' | b'/'));
            }
            // A quote opens only at the start of a field, or as the second of a pair.
            is_quoted ^= byte == b'"' && previous != b'\\' && (is_quoted || is_blank || previous == b'"');
            (last_filled, is_blank) = (fields + 1, false);
            has_digit |= byte.is_ascii_digit();
        }
        previous = byte;
    }
    Ok(())
}
