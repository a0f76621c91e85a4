//! Stage 3: which rows of a grid are names, and which are data.

pub mod header;
pub mod rows;
