//! Bad input, by field and cause.

/// Input that was refused. Numerical outcomes are a [`Status`](crate::Status), never an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {cause}")]
#[non_exhaustive]
pub struct Error {
    /// The argument at fault, such as `lambda`.
    pub field: &'static str,
    /// What is wrong with it.
    pub cause: String,
}

impl Error {
    pub(crate) fn new(field: &'static str, cause: impl Into<String>) -> Self {
        Self { field, cause: cause.into() }
    }
}

/// Refuses `value` unless `holds`; `expected` completes "must be …".
pub(crate) fn require(holds: bool, field: &'static str, expected: &str, value: f64) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::new(field, format!("must be {expected}, but is {value:?}"))) }
}

pub(crate) fn require_size(field: &'static str, value: f64) -> Result<(), Error> {
    require(value >= 0.0 && value.is_finite(), field, "finite and at least 0", value)
}
