//! Rows of cells as a file holds them, packed so that millions take little memory.

use super::cell::Cell;
use super::limits::{self, MAX_BYTES, MAX_RAW_CELLS};
use super::lines::is_decoration;
use super::separator::Separator;
use crate::Error;

#[derive(Default)]
pub struct Grid {
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// The positions of a workbook's hidden columns, in order.
    pub hidden_columns: Vec<usize>,
    /// Its hidden rows by their lines, in order.
    pub hidden_lines: Vec<u32>,
    text: String,
    /// Where each cell's text ends.
    text_ends: Vec<u32>,
    /// A workbook's numbers, by cell, with NaN for text.
    numbers: Vec<f64>,
    spans: Vec<Span>,
}

/// The cells of one row.
#[derive(Clone, Copy)]
struct Span {
    line: u32,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    span: &'a Span,
}

impl Grid {
    pub fn separated_by(separator: Separator) -> Self {
        Self { separator: Some(separator), ..Self::default() }
    }

    /// Adds a row, unless it is blank or a ruled line. `line` counts from 1, as in the user's editor.
    pub fn push_row<'a>(&mut self, line: usize, cells: impl Iterator<Item = Cell<'a>>) -> Result<(), Error> {
        let (start, text_start) = (self.text_ends.len(), self.text.len());
        for cell in cells {
            match cell {
                Cell::Text(text) => self.text.push_str(text.trim_matches(is_padding)),
                Cell::Number(value) => {
                    self.numbers.resize(self.text_ends.len(), f64::NAN);
                    self.numbers.push(value);
                }
            }
            self.text_ends.push(self.text.len() as u32);
            if self.text_ends.len() > MAX_RAW_CELLS {
                return Err(limits::too_many_cells());
            }
            // Decoding can triple a file; only a workbook that repeats one long text gets further.
            if self.text.len() > 3 * MAX_BYTES {
                return Err(limits::too_many_bytes("the text of the cells"));
            }
        }
        if self.numbers.len() <= start && is_decoration(&self.text[text_start..]) {
            self.text.truncate(text_start);
            self.text_ends.truncate(start);
        } else {
            self.spans.push(Span {
                line: line as u32,
                start: start as u32,
                end: self.text_ends.len() as u32,
            });
        }
        Ok(())
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.spans.iter().map(|span| Row { grid: self, span })
    }
}

fn is_padding(character: char) -> bool {
    character.is_whitespace() || character.is_control() || matches!(character, '\u{FEFF}' | '\u{200B}')
}

impl<'a> Row<'a> {
    pub fn line(self) -> u32 {
        self.span.line
    }

    pub fn len(self) -> usize {
        (self.span.end - self.span.start) as usize
    }

    /// Empty past the end of the row.
    pub fn cell(self, column: usize) -> Cell<'a> {
        if column >= self.len() {
            return Cell::EMPTY;
        }
        let (grid, index) = (self.grid, self.span.start as usize + column);
        if let Some(&value) = grid.numbers.get(index).filter(|value| !value.is_nan()) {
            return Cell::Number(value);
        }
        let start = index.checked_sub(1).map_or(0, |previous| grid.text_ends[previous]);
        Cell::Text(&grid.text[start as usize..grid.text_ends[index] as usize])
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> {
        (0..self.len()).map(move |column| self.cell(column))
    }

    pub fn filled(self) -> impl Iterator<Item = Cell<'a>> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The length without the empty cells at the end.
    pub fn used_len(self) -> usize {
        (0..self.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }
}
