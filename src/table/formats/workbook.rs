//! An xlsx workbook into a grid.

use super::archive::{self, damaged};
use super::worksheet_view::WorksheetView;
use crate::Error;
use crate::table::cells::{Cell, Grid, bad_file, count, limits, quote};
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;
use std::ops::{Range, RangeInclusive};

/// How far to look for a table behind cover sheets and notes.
const SHEETS_SEARCHED: usize = 12;

pub struct Worksheet {
    pub name: String,
    pub grid: Grid,
    pub notices: Vec<String>,
    pub all_names: Vec<String>,
}

/// The `chosen` sheet; without one, the first visible sheet that holds a table of numbers, or else the longest.
pub fn read(bytes: &[u8], chosen: Option<&str>) -> Result<Worksheet, Error> {
    archive::vet(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter();
    let visible =
        sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    let mut best: Option<(&str, Grid, usize)> = None;
    for name in names.iter().filter(|name| chosen.is_none_or(|chosen| chosen == *name)).take(SHEETS_SEARCHED)
    {
        let view = WorksheetView::read(bytes, name).unwrap_or_default();
        let (grid, filled) = read_sheet(&mut workbook, name, &view)?;
        let is_table = holds_table(&grid);
        if is_table || best.as_ref().is_none_or(|(_, best, _)| grid.rows().count() > best.rows().count()) {
            best = Some((name, grid, filled));
        }
        if is_table {
            break;
        }
    }
    let (name, grid, filled) = best.ok_or_else(|| bad_file("the workbook has no visible worksheet"))?;
    let mut notices = Vec::new();
    if names.len() > 1 {
        let others = count(names.len() - 1, "other sheet");
        notices.push(format!("Read the sheet {} and left out {others}.", quote(name)));
    }
    if filled > 0 {
        notices.push(format!("Filled {} with the value of the merged range.", count(filled, "cell")));
    }
    Ok(Worksheet { name: name.to_owned(), grid, notices, all_names: names })
}

fn holds_table(grid: &Grid) -> bool {
    let numeric_rows = grid.rows().filter(|row| row.filled().filter_map(Cell::loose_number).nth(1).is_some());
    numeric_rows.take(3).count() == 3
}

/// Streams the cells and keeps only rows and columns in use: calamine's ranges would fill in the whole
/// rectangle up to a far-away cell. Also counts the cells that merged ranges fill.
fn read_sheet(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    view: &WorksheetView,
) -> Result<(Grid, usize), Error> {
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
    let rows = Vec::from_iter(cells.chunk_by(|(left, _), (right, _)| left.0 == right.0));
    if rows.len().saturating_mul(columns.len()) > limits::MAX_RAW_CELLS {
        return Err(limits::too_many_cells());
    }
    let copies = merged_copies(&rows, &columns, view)?;
    let (mut grid, mut filled) = (Grid::default(), 0);
    for row in rows {
        let ((line, _), _) = row[0];
        let cell_in = |&column: &u32| {
            let copy = || copies.get(&(line, column)).copied().inspect(|_| filled += 1);
            value_in(row, column).or_else(copy).map_or(Cell::EMPTY, Value::cell)
        };
        grid.push_row(line as usize + 1, columns.iter().map(cell_in))?;
    }
    grid.hidden_lines = view.hidden_rows.iter().map(|row| row + 1).collect();
    // Ranges do not overlap, so there are no more of them than columns.
    let hidden =
        view.hidden_columns.iter().take(1 << 14).flat_map(|range| within(&columns, |&column| column, range));
    grid.hidden_columns = hidden.collect::<BTreeSet<_>>().into_iter().collect();
    Ok((grid, filled))
}

type Row<'r, 'a> = &'r [((u32, u32), Value<'a>)];

fn value_in<'r, 'a>(row: Row<'r, 'a>, column: u32) -> Option<&'r Value<'a>> {
    row.binary_search_by_key(&column, |&((_, column), _)| column).ok().map(|index| &row[index].1)
}

/// The positions of the sorted items whose keys lie in `range`.
fn within<T>(items: &[T], key: impl Fn(&T) -> u32, range: &RangeInclusive<u32>) -> Range<usize> {
    let start = items.partition_point(|item| key(item) < *range.start());
    start..items.partition_point(|item| key(item) <= *range.end()).max(start)
}

/// The value that each cell of a merged range shows, among the rows and columns in use.
fn merged_copies<'r, 'a>(
    rows: &[Row<'r, 'a>],
    columns: &[u32],
    view: &WorksheetView,
) -> Result<BTreeMap<(u32, u32), &'r Value<'a>>, Error> {
    let (mut copies, mut covered) = (BTreeMap::new(), 0usize);
    for [down, across] in &view.merged {
        let own_rows = &rows[within(rows, |row| row[0].0.0, down)];
        let own_columns = &columns[within(columns, |&column| column, across)];
        let top = own_rows.first().filter(|row| row[0].0.0 == *down.start());
        let Some(value) = top.and_then(|row| value_in(row, *across.start())) else { continue };
        // A title or a footnote across the table stays one piece of text.
        if own_rows.len() == 1 && own_rows[0].len() == 1 {
            continue;
        }
        covered = covered.saturating_add(own_rows.len().saturating_mul(own_columns.len()));
        if covered > limits::MAX_RAW_CELLS {
            return Err(limits::too_many_cells());
        }
        copies.extend(
            own_rows.iter().flat_map(|row| own_columns.iter().map(|&column| ((row[0].0.0, column), value))),
        );
    }
    Ok(copies)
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
