//! Stage 4: what each column holds.

mod column;
mod decimal;
mod levels;
mod source;

pub use column::{Column, Kind};
pub use decimal::{Evidence, Verdict, shared_mark};
pub use source::{Cells, Reason};
