//! Stage 1: cells, the grid that holds them, and what all later stages share.

mod cell;
mod grid;
pub mod limits;
mod lines;
pub mod names;
mod number;
mod reading;
mod separator;
mod wording;

pub use cell::Cell;
pub use grid::{Grid, Row};
pub use lines::{commonest, is_decoration};
pub use number::{DecimalMark, narrow, parse_loosely};
pub use reading::{ReadAs, Reading};
pub use separator::{Separator, comment_text, is_comment, without_single_quotes};
pub use wording::{bad_file, count, list, quote, rows_left_out, shorten};
