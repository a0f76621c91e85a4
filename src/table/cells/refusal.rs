//! The error for a file that cannot be read.

use crate::Error;

pub fn bad_file(cause: impl Into<String>) -> Error {
    Error::new("file", cause)
}
