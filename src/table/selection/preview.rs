//! What the page shows of a file before the user chooses.

use super::choice::default_response;
use crate::table::cells::{count, names};
use crate::table::columns::{Column, Kind};
use crate::table::parsed_file::ParsedFile;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    pub format: String,
    /// Before rows with missing values are left out.
    pub rows: usize,
    pub proposed_response: Option<String>,
    pub sheets: Vec<String>,
    pub columns: Vec<ColumnPreview>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ColumnPreview {
    pub name: String,
    pub kind: ColumnUse,
    pub note: String,
    /// The rows that are lost if it is used.
    pub missing: usize,
    pub can_respond: bool,
    pub holds_classes: bool,
    pub first: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ColumnUse {
    Number,
    Levels,
    LeftOut,
}

impl ParsedFile {
    pub(crate) fn preview(&self) -> Preview {
        Preview {
            format: self.format.clone(),
            rows: self.lines.len(),
            proposed_response: propose_response(&self.columns).map(|column| column.name.clone()),
            sheets: self.sheets.clone(),
            columns: self.columns.iter().map(describe).collect(),
        }
    }
}

/// The default response, unless the table ends in a class, or starts with the one column that is not of a series.
fn propose_response(columns: &[Column]) -> Option<&Column> {
    const RESPONSES: [&str; 7] = ["y", "class", "label", "target", "response", "outcome", "diagnosis"];
    const OTHER_CLASSES: [&str; 8] = ["train", "test", "split", "set", "fold", "sex", "gender", "group"];
    /// So many numbered names make a spectrum or a grid of pixels.
    const LONG_SERIES: usize = 20;
    let usable = Vec::from_iter(columns.iter().filter(|column| column.why_left_out().is_none()));
    let default = default_response(usable.iter().copied())?;
    let ([first, rest @ ..], [others @ .., last]) = (&usable[..], &usable[..]) else { return None };
    let is_named = |column: &Column| names::has_word(&column.name, &RESPONSES);
    let is_numbered = |column: &Column| column.name.contains(|letter: char| letter.is_ascii_digit());
    let is_only_text = others.iter().all(|column| column.kind == Kind::Number);
    let may_be_class = is_only_text && !is_named(default) && !names::has_word(&last.name, &OTHER_CLASSES);
    if last.can_respond() && (is_named(last) || (may_be_class && last.kind != Kind::Number)) {
        return Some(last);
    }
    let heads_series =
        rest.len() >= LONG_SERIES && !is_numbered(first) && rest.iter().all(|column| is_numbered(column));
    Some(if heads_series && first.can_respond() { first } else { default })
}

fn describe(column: &Column) -> ColumnPreview {
    let (kind, note) = match (column.why_left_out(), &column.kind) {
        (Some(reason), _) => (ColumnUse::LeftOut, reason.words().to_owned()),
        (None, Kind::Levels(levels)) => (ColumnUse::Levels, count(levels.len(), "level")),
        (None, _) => (ColumnUse::Number, column.flaw.clone().unwrap_or_default()),
    };
    ColumnPreview {
        name: column.name.clone(),
        kind,
        note,
        missing: column.missing(),
        can_respond: column.can_respond(),
        holds_classes: column.holds_classes(),
        first: column.first.clone(),
    }
}

#[cfg(test)]
mod tests;
