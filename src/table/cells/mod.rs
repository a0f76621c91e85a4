//! Stage 1: cells, the grid that holds them, and what all later stages share.

pub mod cell;
pub mod grid;
pub mod limits;
pub mod lines;
pub mod names;
pub mod number;
pub mod reading;
pub mod refusal;
pub mod separator;
pub mod wording;
