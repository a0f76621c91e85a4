//! What the reader hands over.

/// Features and a response, with the values as in the file: neither centred nor standardised.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The matrix A, one row per sample. Every value is finite.
    pub rows: Vec<Vec<f64>>,
    /// The response of each sample. Two levels of text become 0 and 1.
    pub b: Vec<f64>,
    /// The name of each column of A. The indicator of a level is named `column=level`.
    pub features: Vec<String>,
    /// The name of the response.
    pub response: String,
    /// What was left out, encoded or assumed, in sentences for the user.
    pub notices: Vec<String>,
}
