//! An xlsx workbook into a grid.

use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::{self, damaged};
use super::bad_file;
use super::cell::Cell;
use super::grid::Grid;
use super::limits::{self, MAX_RAW_CELLS};
use super::wording::{count, quote};
use crate::Error;

/// How far to look for a table behind cover sheets and notes.
const SHEETS_SEARCHED: usize = 12;

pub(super) struct Worksheet {
    pub name: String,
    pub grid: Grid,
    pub notice: Option<String>,
}

/// The first visible sheet that holds a table of numbers, or else the longest.
pub(super) fn read(bytes: &[u8]) -> Result<Worksheet, Error> {
    archive::vet(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter();
    let visible =
        sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    let mut best: Option<(&str, Grid)> = None;
    for name in names.iter().take(SHEETS_SEARCHED) {
        let grid = read_sheet(&mut workbook, name)?;
        let is_table = holds_table(&grid);
        if is_table || best.as_ref().is_none_or(|(_, best)| grid.rows().count() > best.rows().count()) {
            best = Some((name, grid));
        }
        if is_table {
            break;
        }
    }
    let (name, grid) = best.ok_or_else(|| bad_file("the workbook has no visible worksheet"))?;
    let others = names.len() - 1;
    let notice = format!("Read the sheet {} and left out {}.", quote(name), count(others, "other sheet"));
    Ok(Worksheet { name: name.to_owned(), grid, notice: (others > 0).then_some(notice) })
}

fn holds_table(grid: &Grid) -> bool {
    let numeric_rows = grid.rows().filter(|row| row.filled().filter_map(Cell::loose_number).nth(1).is_some());
    numeric_rows.take(3).count() == 3
}

/// Streams the cells and keeps only rows and columns in use: calamine's ranges would fill in the whole
/// rectangle up to a far-away cell.
fn read_sheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Grid, Error> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut cells = Vec::new();
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        if let Some(value) = Value::of(cell.get_value()) {
            cells.push((cell.get_position(), value));
        }
    }
    cells.sort_by_key(|&(position, _)| position);
    let mut columns: Vec<u32> = cells.iter().map(|&((_, column), _)| column).collect();
    columns.sort_unstable();
    columns.dedup();
    let rows = || cells.chunk_by(|(left, _), (right, _)| left.0 == right.0);
    if rows().count().saturating_mul(columns.len()) > MAX_RAW_CELLS {
        return Err(limits::too_many_cells());
    }
    let mut grid = Grid::default();
    for row in rows() {
        let cell_in = |column: &u32| {
            let found = row.binary_search_by_key(column, |&((_, column), _)| column);
            found.map_or(Cell::EMPTY, |index| row[index].1.cell())
        };
        let ((line, _), _) = row[0];
        grid.push_row(line as usize + 1, columns.iter().map(cell_in))?;
    }
    Ok(grid)
}

enum Value<'a> {
    Number(f64),
    Shared(&'a str),
    Own(Box<str>),
}

impl<'a> Value<'a> {
    fn of(data: &DataRef<'a>) -> Option<Self> {
        Some(match data {
            DataRef::Empty => return None,
            DataRef::Int(value) => Self::Number(*value as f64),
            DataRef::Float(value) => Self::Number(*value),
            DataRef::Bool(value) => Self::Shared(if *value { "TRUE" } else { "FALSE" }),
            DataRef::SharedString(text) => Self::Shared(text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                Self::Own(text.as_str().into())
            }
            DataRef::DateTime(date) => {
                date_text(date).map_or(Self::Shared("#NUM!"), |text| Self::Own(text.into()))
            }
            DataRef::Error(_) => Self::Shared("#N/A"),
        })
    }

    fn cell(&self) -> Cell<'_> {
        match self {
            Self::Number(value) => Cell::Number(*value),
            Self::Shared(text) => Cell::Text(text),
            Self::Own(text) => Cell::Text(text),
        }
    }
}

/// As text, so that a date is treated the same as in a CSV file.
fn date_text(date: &ExcelDateTime) -> Option<String> {
    const YEAR_10000: f64 = 2_958_466.0;
    (0.0..YEAR_10000).contains(&date.as_f64()).then(|| match date.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    })
}
