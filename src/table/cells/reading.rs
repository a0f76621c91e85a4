//! The user's word against the reader's guesses. Whatever is left out is guessed.

use super::number::DecimalMark;
use super::separator::Separator;
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct Reading {
    /// A label of the Encoding Standard.
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
    /// Which sheet of a workbook to read.
    pub sheet: Option<String>,
    /// Counted from 1, as in the user's editor; 0 if there are no names.
    pub names_row: Option<u32>,
    /// Last rows that look like totals are data.
    pub keeps_totals: bool,
    /// By the columns' names.
    pub kinds: Vec<(String, ReadAs)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ReadAs {
    /// Whatever is no number is missing.
    Number,
    Levels,
    /// With the missing cells as one more level.
    LevelsAndMissing,
}

impl Reading {
    /// Of two entries for a name, the later counts.
    pub fn kinds_by_name(&self) -> BTreeMap<&str, ReadAs> {
        self.kinds.iter().map(|(name, kind)| (name.as_str(), *kind)).collect()
    }
}
