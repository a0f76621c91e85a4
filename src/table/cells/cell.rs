//! What a single cell holds.

use super::number::{self, DecimalMark};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Text(&'a str),
    /// A workbook's number, which needs no decimal mark.
    Number(f64),
}

const MISSING: [&str; 17] = [
    "", "NA", "N/A", "n.a.", "NaN", "-nan", "NaT", "<NA>", "null", "\\N", "?", "#N/A", "#NV", "#NA",
    "#NAME?", "#DIV/0!", "#SPILL!",
];
/// Among text these can be levels, as in "none", "some", "much".
const MISSING_AMONG_NUMBERS: [&str; 26] = [
    "none", "missing", "nil", ".", "-", "--", "---", "–", "—", // and the marks of statistical offices:
    "..", "...", "…", ":", "/", "·", "*", "**", "***", "n.p.", "n.d.", "(NA)", "(D)", "(X)", "[x]", "[c]",
    "[z]",
];

impl<'a> Cell<'a> {
    pub const EMPTY: Self = Self::Text("");

    pub fn is_empty(self) -> bool {
        matches!(self, Self::Text(""))
    }

    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::Number(value) => value.to_string().into(),
        }
    }

    pub fn is_one_of(self, words: &[&str]) -> bool {
        matches!(self, Self::Text(text) if words.iter().any(|word| word.eq_ignore_ascii_case(text)))
    }

    pub fn is_missing(self) -> bool {
        // Spreadsheets translate their error values, but keep the shape #…!.
        self.is_one_of(&MISSING)
            || matches!(self, Self::Text(text) if text.starts_with('#') && text.ends_with('!'))
    }

    pub fn is_missing_number(self) -> bool {
        // Eurostat may add a flag, as in ": c" for confidential.
        let is_flagged = |text: &str| number::split_flag(text).is_some_and(|(mark, _)| mark == ":");
        self.is_missing()
            || self.is_one_of(&MISSING_AMONG_NUMBERS)
            || matches!(self, Self::Text(text) if is_flagged(text))
    }

    pub fn number_with_unit(self, mark: DecimalMark) -> Option<(f64, &'a str)> {
        match self {
            Self::Text(text) => number::parse_with_unit(text, mark),
            Self::Number(value) => Some((value, "")),
        }
    }

    pub fn has_flag(self) -> bool {
        matches!(self, Self::Text(text) if number::split_flag(text).is_some())
    }

    pub fn loose_number(self) -> Option<f64> {
        match self {
            Self::Text(text) => number::parse_loosely(text),
            Self::Number(value) => Some(value),
        }
    }

    /// Neither a number nor a missing one.
    pub fn is_word(self) -> bool {
        self.loose_number().is_none() && !self.is_missing_number()
    }

    /// Starts like 2024-03-01, 1/3/24, 1.3.2024 or 12:30.
    pub fn is_date_or_time(self) -> bool {
        let Self::Text(text) = self else { return false };
        let start = text.split([' ', 'T']).next().unwrap_or(text);
        let has_parts = |mark, least| {
            start.split(mark).count() >= least && start.split(mark).all(|part| part.parse::<u16>().is_ok())
        };
        has_parts('-', 3) || has_parts('/', 3) || has_parts('.', 3) || has_parts(':', 2)
    }
}
