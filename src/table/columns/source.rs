//! The cells of one column, and why they may be of no use.

use crate::table::cells::{Cell, Row, quote};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    RowIndex,
    RowNames,
    Dates,
    ManyLevels,
    MostlyEmpty,
    Empty,
    Constant,
    Hidden,
}

impl Reason {
    pub fn words(self) -> &'static str {
        match self {
            Self::RowIndex => "row index",
            Self::RowNames => "row names",
            Self::Dates => "dates or times",
            Self::ManyLevels => "text with too many levels",
            Self::MostlyEmpty => "mostly empty text",
            Self::Empty => "empty",
            Self::Constant => "constant",
            Self::Hidden => "hidden in the workbook",
        }
    }
}

/// One column of a grid.
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub body: &'a [Row<'a>],
    pub position: usize,
}

impl<'a> Cells<'a> {
    pub fn iter(self) -> impl Iterator<Item = Cell<'a>> {
        self.body.iter().map(move |row| row.cell(self.position))
    }

    /// The start of a message about one cell.
    pub fn locate(self, row: usize, name: &str) -> String {
        let row = self.body[row];
        format!("row {}, column {}: {}", row.line(), quote(name), quote(&row.cell(self.position).text()))
    }
}
