//! First-order methods for F = f + g.

mod error;
pub mod table;

pub use error::Error;
