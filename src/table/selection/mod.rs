//! Stage 6: a response and features, chosen from the parsed file.

pub mod choice;
pub mod prepare;
pub mod preview;
pub mod table;
