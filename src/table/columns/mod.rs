//! Stage 4: what each column holds.

pub mod column;
pub mod decimal;
pub mod levels;
pub mod source;
