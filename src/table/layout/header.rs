//! Which row holds the names, and where the data begin.

use crate::linalg::extremes;
use crate::table::cells::{Cell, Row, commonest};
use std::collections::BTreeSet;

/// Rows that decide which columns are numeric, spread over the table.
const SAMPLE_ROWS: usize = 200;
const UNITS: [&str; 23] = [
    "-", "%", "kg", "g", "mg", "m", "cm", "mm", "km", "s", "min", "h", "ml", "l", "°C", "years", "USD",
    "EUR", "$", "€", "£", "unit", "units",
];

/// Positions among the rows.
pub struct Top {
    pub header: Option<usize>,
    pub first_data: usize,
}

/// What the rows of data look like.
pub struct Profile {
    width: usize,
    pub numeric_columns: Vec<usize>,
    usual_filled: usize,
}

impl Profile {
    pub fn of(rows: &[Row], width: usize) -> Self {
        // Names and titles stand at the top, so the sample runs from the bottom and spares the first row.
        let below_first = rows.iter().skip(1).rev().step_by(rows.len() / SAMPLE_ROWS + 1);
        let sample: Vec<Row> = below_first.filter(|row| row.len() >= width).copied().collect();
        let is_numeric = |&column: &usize| {
            let cells = || sample.iter().map(|row| row.cell(column));
            let numbers = cells().filter_map(Cell::loose_number).count();
            numbers > 0 && numbers >= cells().filter(|cell| cell.is_word()).count()
        };
        let usual_filled = commonest(sample.iter().map(|row| row.filled().count())).0;
        Self { width, numeric_columns: (0..width).filter(is_numeric).collect(), usual_filled }
    }

    /// The cells of `row` that should be numbers.
    fn numeric_cells<'a>(&self, row: Row<'a>) -> impl Iterator<Item = Cell<'a>> {
        self.numeric_columns
            .iter()
            .take_while(move |&&column| column < row.len())
            .map(move |&column| row.cell(column))
    }

    fn numbers(&self, row: Row) -> Vec<f64> {
        self.numeric_cells(row).filter_map(Cell::loose_number).collect()
    }

    fn has_words(&self, row: Row) -> bool {
        self.numeric_cells(row).any(Cell::is_word)
    }

    /// As wide and about as full as the table, which a title is not. R's header is one field short.
    fn spans_table(&self, row: Row) -> bool {
        let filled = row.filled().count();
        row.len() + 1 >= self.width
            && row.used_len() <= self.width
            && filled >= self.usual_filled.min(2)
            && 2 * filled >= self.usual_filled
    }

    fn is_surely_data(&self, row: Row) -> bool {
        row.len() >= self.width
            && self.spans_table(row)
            && !self.has_words(row)
            && !self.numbers(row).is_empty()
    }

    pub fn find_top(&self, rows: &[Row]) -> Top {
        let Some(data) = rows.iter().position(|&row| self.is_surely_data(row)) else {
            let header = rows.iter().position(|&row| self.spans_table(row)).unwrap_or(0);
            return Top { header: Some(header), first_data: header + 1 };
        };
        // In a narrow table "Samples,97" above the names passes for data. A blank line after it gives it away.
        let restart = (data + 1..rows.len().min(data + 8)).find(|&index| {
            let row = rows[index];
            row.line() > rows[index - 1].line() + 1
                && 2 * index < rows.len()
                && self.spans_table(row)
                && self.numeric_cells(row).all(Cell::is_word)
                && rows[..index].iter().all(|above| above.filled().next().is_some_and(Cell::is_word))
        });
        let data = restart.map_or(data, |index| index + 1);

        let candidates = || (0..data).filter(|&index| self.spans_table(rows[index]));
        let is_wordy = |index: usize| self.has_words(rows[index]) && self.numbers(rows[index]).is_empty();
        if let Some(last) = candidates().rfind(|&index| is_wordy(index)) {
            // Names may have group names above them and units below.
            let block =
                candidates().filter(|&index| is_wordy(index) && rows[last].line() - rows[index].line() <= 2);
            let header = block.max_by_key(|&index| (!is_units(rows[index]), distinct_cells(rows[index])));
            return Top { header, first_data: last + 1 };
        }
        let is_partly_numeric =
            |&index: &usize| self.has_words(rows[index]) || rows[index].len() < self.width;
        let nearest = candidates().next_back().filter(is_partly_numeric);
        if let Some(header) = nearest.or_else(|| candidates().find(is_partly_numeric)) {
            return Top { header: Some(header), first_data: header + 1 };
        }
        let is_sparse_data = |row: &&Row| row.len() >= self.width && !row.filled().any(Cell::is_word);
        Top { header: None, first_data: data - rows[..data].iter().rev().take_while(is_sparse_data).count() }
    }

    /// Whether `groups` has one name over several columns, as Sales over 2021, 2022, with those in the first of `rows`.
    pub fn is_above_numeric_names(&self, groups: Row, rows: &[Row]) -> bool {
        let goes_on = |&column: &usize| {
            column > 0 && [Cell::EMPTY, groups.cell(column - 1)].contains(&groups.cell(column))
        };
        // A name that is merged over both rows stands in both.
        let is_shared = |below: &Row| {
            groups.cells().zip(below.cells()).any(|(name, cell)| name == cell && name.is_word())
        };
        let is_under_a_name = |below: &Row| {
            is_shared(below) || (below.cell(0).is_empty() && self.starts_with_numeric_names(rows))
        };
        self.numeric_columns.iter().any(goes_on) && rows.first().is_some_and(is_under_a_name)
    }

    /// Whether the first of `rows`, though numbers, names the columns: pandas's 0, 1, 2, years, wavelengths.
    pub fn starts_with_numeric_names(&self, rows: &[Row]) -> bool {
        let [first, second, ..] = *rows else { return false };
        let names = self.numbers(first);
        if names.len() < 2 || !(names.is_sorted_by(|a, b| a < b) || names.is_sorted_by(|a, b| a > b)) {
            return false;
        }
        let below = &rows[1..rows.len().min(SAMPLE_ROWS)];
        let (mut far_off, mut whole_above_fractions) = (0, 0);
        for &column in &self.numeric_columns {
            let Some(name) = first.cell(column).loose_number() else { continue };
            let values = || below.iter().filter_map(|row| row.cell(column).loose_number());
            let (low, high) = extremes(values());
            far_off += usize::from((name - high).max(low - name) > 2.0 * (high - low));
            let fractions = values().filter(|value| value.fract() != 0.0).count();
            whole_above_fractions += usize::from(name.fract() == 0.0 && 2 * fractions > below.len());
        }
        let is_most = |columns: usize| 2 * columns > names.len();
        let counts_up = names.iter().zip(0u32..).all(|(&name, position)| name == f64::from(position));
        let over_index = first.cell(0).is_empty() && below.iter().all(|row| !row.cell(0).is_empty());
        let is_stepped = steps_evenly(&names) && !steps_evenly(&self.numbers(second));
        let are_years = names.iter().all(|name| name.fract() == 0.0 && (1900.0..2100.0).contains(name));
        (is_most(far_off) && (below.len() >= 5 || is_stepped || are_years))
            || (counts_up && (over_index || is_most(whole_above_fractions)))
            || (is_stepped && (counts_up || over_index || names.len() >= 6 || is_most(whole_above_fractions)))
    }
}

fn steps_evenly(values: &[f64]) -> bool {
    let [first, second, _, ..] = *values else { return false };
    let step = second - first;
    values.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() <= 1e-6 * step.abs())
}

fn distinct_cells(row: Row) -> usize {
    row.filled().map(Cell::text).collect::<BTreeSet<_>>().len()
}

pub fn is_units(row: Row) -> bool {
    let is_unit = |cell: &Cell| cell.is_one_of(&UNITS) || cell.text().starts_with(['(', '[']);
    2 * row.filled().filter(is_unit).count() > row.filled().count()
}
