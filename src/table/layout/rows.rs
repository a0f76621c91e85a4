//! Cuts the table out of a grid: away go titles, comments, totals and footnotes.

use super::header::{Profile, Top, is_units};
use crate::Error;
use crate::table::cells::{
    Cell, Grid, Reading, Row, Separator, bad_file, comment_text, commonest, count, is_comment, limits,
    rows_left_out,
};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const SUMMARIES: [&str; 12] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "mean",
    "average",
    "summe",
    "gesamt",
    "totale",
    "totaal",
    "Итого",
    "合计",
];

pub struct Layout<'a> {
    pub body: Vec<Row<'a>>,
    pub width: usize,
    /// One for each column, empty where the header has none.
    pub names: Option<Vec<String>>,
    pub header_line: Option<u32>,
    pub notices: Vec<String>,
}

impl<'a> Layout<'a> {
    pub fn of(grid: &'a Grid, reading: &Reading) -> Result<Self, Error> {
        let (mut comments, mut rows) = split_off_comments(grid);
        let (mut notices, mut above) = (Vec::new(), Vec::new());
        let given = reading.names_row.filter(|&line| line > 0).map(|line| {
            comments.retain(|row| row.line() != line);
            above.extend(rows.extract_if(.., |row| row.line() <= line).filter(|row| row.line() < line));
            grid.rows()
                .find(|row| row.line() == line)
                .ok_or_else(|| bad_file(format!("row {line} is empty, so it holds no names")))
        });
        let given = given.transpose()?;
        let raw_width = usual_width(&rows);
        let widths = rows.iter().filter(|row| row.len() == raw_width).map(|row| row.used_len());
        let shape = widths.max().unwrap_or(raw_width)..=raw_width;
        let footnotes = rows.iter().rev().take_while(|&&row| is_note(row, &shape)).count();
        let footnotes =
            rows.split_off(if footnotes == rows.len() { rows.len() } else { rows.len() - footnotes });
        let width = rows.iter().chain(&given).map(|row| row.used_len()).max().unwrap_or(0).min(raw_width);
        if rows.is_empty() {
            return Err(bad_file(if given.is_some() {
                "it has no rows of data"
            } else {
                "it holds no table"
            }));
        }
        limits::check_shape("the table", 1, width as u64)?;

        let profile = Profile::of(&rows, width);
        let Top { header, first_data } = match (profile.find_top(&rows), reading.names_row) {
            (guess, None) => guess,
            (guess, Some(0)) => Top { header: None, first_data: guess.header.unwrap_or(guess.first_data) },
            _ => Top { header: None, first_data: 0 },
        };
        let mut body = rows.split_off(first_data);
        let mut header = given.or(header.map(|index| rows.remove(index)));
        let Some(&first) = body.first() else { return Err(bad_file("it has no rows of data")) };
        if reading.names_row.is_none() {
            header = header.or_else(|| take_names_from_comment(&mut comments, first, width, &mut notices));
            if header.is_none() && profile.starts_with_numeric_names(&body) {
                header = Some(body.remove(0));
            }
            if let Some(groups) = header.filter(|&groups| profile.is_above_numeric_names(groups, &body)) {
                rows.push(groups);
                header = Some(body.remove(0));
            }
            match (header, rows.last()) {
                (Some(row), _) if row.filled().any(|cell| cell.loose_number().is_some()) => {
                    notices.push(format!("Read row {} as names, although it holds numbers.", row.line()));
                }
                (None, Some(&above)) if looks_like_names(above, first, grid) => {
                    return Err(wrong_width(above, width));
                }
                (None, _) => notices.push(format!("Found no names, and read row {} as data.", first.line())),
                _ => {}
            }
        }
        // pandas puts the name of the index on a row of its own, and units may be given for only a few columns.
        let holds_units = |row: Row| is_units(row) && row.filled().all(|cell| cell.loose_number().is_none());
        if header.is_some()
            && body.len() > 1
            && (is_note(body[0], &(width..=raw_width)) || holds_units(body[0]))
        {
            rows.push(body.remove(0));
        }
        above.extend(rows);
        let is_repeated = |row: &mut Row| header.is_some_and(|names| is_same_words(names, *row));
        let repeated: Vec<Row> = body.extract_if(.., is_repeated).collect();
        limits::check_shape("the table", body.len(), width as u64)?;
        let totals = if reading.keeps_totals { Vec::new() } else { split_off_totals(&mut body, &profile) };
        for (left_out, reason) in [
            (above, "above the data"),
            (comments, "of comments"),
            (repeated, "repeating the names"),
            (totals, "of totals"),
            (footnotes, "below the data"),
        ] {
            notices.extend(rows_left_out(&left_out.iter().map(|row| row.line()).collect::<Vec<_>>(), reason));
        }
        if let Some(&row) = body.iter().find(|row| row.len() < width || row.used_len() > width) {
            return Err(wrong_width(row, width));
        }

        let names = header.map(|row| names(row, &body, width, raw_width)).transpose()?;
        Ok(Self { body, width, names, header_line: header.map(Row::line), notices })
    }
}

/// Rows with numbers decide, so that a long preamble does not.
fn usual_width(rows: &[Row]) -> usize {
    let numeric =
        rows.iter().filter(|row| row.len() > 1 && row.cells().any(|cell| cell.loose_number().is_some()));
    match commonest(numeric.map(|row| row.len())) {
        (_, 0) => commonest(rows.iter().map(|row| row.len())).0,
        // No two rows of data agree, so the first row decides if the second bears it out.
        (_, 1) if rows.len() > 2 && rows[0].len() > 1 && rows[0].len() == rows[1].len() => rows[0].len(),
        (width, _) => width,
    }
}

fn wrong_width(row: Row, width: usize) -> Error {
    let fields = count(if row.len() < width { row.len() } else { row.used_len() }, "field");
    let column = row.len().min(width) + 1;
    bad_file(format!("row {}, column {column}: this row has {fields}, but the table has {width}", row.line()))
}

/// The comments and the other rows. A name such as #1 or a value such as #N/A starts no comment.
fn split_off_comments(grid: &Grid) -> (Vec<Row<'_>>, Vec<Row<'_>>) {
    let is_marked =
        |row: &Row| matches!(row.cell(0), Cell::Text(text) if is_comment(text)) && !row.cell(0).is_missing();
    if !grid.rows().any(|row| is_marked(&row)) {
        return (Vec::new(), grid.rows().collect());
    }
    let has_numbers = |row: &Row| row.cells().skip(1).any(|cell| cell.loose_number().is_some());
    let plain_data = || grid.rows().filter(|row| !is_marked(row) && has_numbers(row));
    let rows_are_named = plain_data().all(|row| row.cell(0).loose_number().is_none());
    let width = commonest(plain_data().map(Row::len)).0;
    let is_named_row = |row: &Row| {
        let is_spaced =
            row.cell(0).text().chars().nth(1) == Some(' ') || grid.separator == Some(Separator::Spaces);
        rows_are_named && !is_spaced && (width == 0 || row.len() == width) && has_numbers(row)
    };
    grid.rows().partition(|row| is_marked(row) && !is_named_row(row))
}

/// NumPy writes the names as a comment. A setting such as "# columns: 2" is no names.
fn take_names_from_comment<'a>(
    comments: &mut Vec<Row<'a>>,
    first_data: Row,
    width: usize,
    notices: &mut Vec<String>,
) -> Option<Row<'a>> {
    let index = comments.iter().rposition(|row| row.line() < first_data.line())?;
    let row = comments[index];
    let is_setting = row.cells().any(|cell| cell.text().ends_with(':') || cell.text().contains('='));
    let is_among_prose = index > 0 && row.cells().any(|cell| cell.loose_number().is_some());
    (row.used_len() == width && !is_setting && !is_among_prose).then(|| {
        notices.push(format!("Read the comment in row {} as names.", row.line()));
        comments.remove(index)
    })
}

/// One piece of text, or a line of prose that spaces or commas cut up. A row of data has a length within `shape`, which
/// allows for separators at its end.
fn is_note(row: Row, shape: &RangeInclusive<usize>) -> bool {
    let starts_with_word = row.filled().next().is_some_and(Cell::is_word);
    let (words, filled) = (row.filled().filter(|cell| cell.is_word()).count(), row.filled().count());
    // pandas ends a printed frame with "[6 rows x 4 columns]".
    let is_size =
        row.cell(0).text().starts_with('[') && row.cells().any(|cell| cell.is_one_of(&["columns]"]));
    let fits = row.len() >= *shape.start() && row.used_len() <= *shape.end();
    starts_with_word && *shape.end() > 1 && (filled == 1 || is_size || (!fits && 2 * words > filled))
}

/// Names that the rows do not match, as when decimal commas are not quoted in a CSV file.
fn looks_like_names(row: Row, first_data: Row, grid: &Grid) -> bool {
    grid.separator != Some(Separator::Spaces)
        && row.line() + 1 == first_data.line()
        && row.len() > 1
        && row.cells().all(Cell::is_word)
}

fn is_same_words(names: Row, row: Row) -> bool {
    names.len() == row.len() && names.cells().eq(row.cells()) && row.cells().any(Cell::is_word)
}

/// Last rows that are labelled as a summary, or that add up the rows above.
fn split_off_totals<'a>(body: &mut Vec<Row<'a>>, profile: &Profile) -> Vec<Row<'a>> {
    let mut totals = Vec::new();
    while totals.len() < 3
        && let [above @ .., last] = &body[..]
        && above.len() >= 2
        && (is_labelled_summary(*last, above) || adds_up(*last, above, profile))
    {
        totals.insert(0, *last);
        body.pop();
    }
    totals
}

fn is_labelled_summary(row: Row, above: &[Row]) -> bool {
    let Some(column) = row.cells().position(|cell| !cell.is_empty()) else { return false };
    let label = row.cell(column);
    // A label that other rows share is a level, such as "average" between "low" and "high".
    Cell::Text(label.text().trim_end_matches(':')).is_one_of(&SUMMARIES)
        && above.iter().all(|other| other.cell(column) != label)
}

fn adds_up(row: Row, above: &[Row], profile: &Profile) -> bool {
    let mut sums = 0;
    for &column in &profile.numeric_columns {
        let Some(total) = row.cell(column).loose_number() else { continue };
        let values = || above.iter().filter_map(|other| other.cell(column).loose_number());
        if (values().sum::<f64>() - total).abs() > 1e-9 * total.abs() {
            return false;
        }
        // The sum of one or two small numbers turns up by chance.
        sums += usize::from(values().filter(|&value| value != 0.0).nth(3).is_some() && total.abs() > 1.0);
    }
    sums >= 2
}

fn names(header: Row, body: &[Row], width: usize, raw_width: usize) -> Result<Vec<String>, Error> {
    let mut names: Vec<String> = header.cells().take(width).map(|cell| cell.text().into_owned()).collect();
    // "# a" is NumPy's comment sign before a name; "#" alone and "% fat" are names.
    if let Some(first) = names.first_mut().filter(|name| name.starts_with('#'))
        && let Some(name) = comment_text(first).filter(|name| !name.is_empty())
    {
        *first = name.to_owned();
    }
    // R gives its row names no field in the header.
    let fills_last = || 2 * body.iter().filter(|row| row.used_len() == width).count() > body.len();
    if header.len() < raw_width && header.used_len() + 1 == width && fills_last() {
        let mut seen = BTreeSet::new();
        let is_row_name = |cell: Cell<'_>| cell.loose_number().is_none_or(|value| value.fract() == 0.0);
        if !body.iter().all(|row| is_row_name(row.cell(0)) && seen.insert(row.cell(0).text())) {
            return Err(wrong_width(header, width));
        }
        names.insert(0, String::new());
    }
    names.resize(width, String::new());
    Ok(names)
}
