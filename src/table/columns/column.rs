//! What a column holds: numbers, a few levels, or nothing of use.

use super::levels::Levels;
use super::source::{Cells, Reason};
use crate::linalg::{Sparse, is_constant};
use crate::table::cells::{Cell, DecimalMark, ReadAs, count, names, quote, shorten};
use std::collections::BTreeSet;

const MAX_GRADES: usize = 10;
const PREVIEW_ROWS: usize = 5;

pub struct Column {
    pub name: String,
    pub kind: Kind,
    /// Numbers, or positions among the levels. NaN is missing. Empty if the column is `sparse`.
    pub values: Vec<f64>,
    /// Its place in the file's sparse matrix.
    pub sparse: Option<usize>,
    /// The first cells as the file spells them.
    pub first: Vec<String>,
    /// Why the column cannot be used as it is. It is an error only if the column is chosen.
    pub flaw: Option<String>,
    /// What the user should know if the column is used.
    pub notices: Vec<String>,
    /// In a workbook. It is used only as a response that is asked for by name.
    pub is_hidden: bool,
}

#[derive(PartialEq)]
pub enum Kind {
    Number,
    /// In alphabetical order.
    Levels(Vec<String>),
    LeftOut(Reason),
}

impl Column {
    pub fn numeric(name: String, values: Vec<f64>) -> Self {
        let first = values.iter().take(PREVIEW_ROWS).map(|value| shorten(&value.to_string(), 40)).collect();
        let kind =
            if is_constant(values.iter().copied()) { Kind::LeftOut(Reason::Constant) } else { Kind::Number };
        Self { name, kind, values, sparse: None, first, flaw: None, notices: Vec::new(), is_hidden: false }
    }

    /// Of a very wide table, the page lists only the ends.
    pub fn of_sparse(name: String, matrix: &Sparse, j: usize) -> Self {
        let is_listed = j < 500 || j + 10 >= matrix.columns();
        let value_in = |row: usize| {
            matrix.entries(j).take(PREVIEW_ROWS).find(|&(i, _)| i == row).map_or(0.0, |(_, value)| value)
        };
        let first = (0..if is_listed { PREVIEW_ROWS.min(matrix.rows()) } else { 0 }).map(value_in).collect();
        let zero = (matrix.entries(j).count() < matrix.rows()).then_some(0.0);
        let varies = !is_constant(matrix.entries(j).map(|(_, value)| value).chain(zero));
        let kind = if varies { Kind::Number } else { Kind::LeftOut(Reason::Constant) };
        Self { kind, values: Vec::new(), sparse: Some(j), ..Self::numeric(name, first) }
    }

    pub fn read(name: String, cells: Cells, mark: DecimalMark, forced: Option<ReadAs>) -> Self {
        let unit = usual_unit(cells, mark);
        let (mut strays, mut flagged) = (Vec::new(), Vec::new());
        let value = |(row, cell): (usize, Cell)| match cell.number_with_unit(mark) {
            Some((value, own)) if value.is_finite() && (own.is_empty() || own == unit) => value,
            Some((value, _)) if value.is_finite() && unit.is_empty() && cell.has_flag() => {
                flagged.push(row);
                value
            }
            _ => {
                strays.extend((!cell.is_missing_number()).then_some(row));
                f64::NAN
            }
        };
        let mut column = Self::numeric(name, cells.iter().enumerate().map(value).collect());
        column.first = cells.iter().take(PREVIEW_ROWS).map(|cell| shorten(&cell.text(), 40)).collect();
        // These letters are marks for a missing value, unless the numbers may be codes as well.
        let is_mark = |&row: &usize| cells.body[row].cell(cells.position).is_one_of(&["x", "F", "N", "np"]);
        let has_marks = !strays.is_empty()
            && strays.iter().all(is_mark)
            && !(column.is_whole() && column.has_few_values());
        let forced = forced.or(has_marks.then_some(ReadAs::Number));
        if forced.map_or_else(|| column.is_text(cells, &strays), |kind| kind != ReadAs::Number) {
            column.read_levels(cells, forced);
            return column;
        }
        let first_of =
            |rows: &[usize]| Some((count(rows.len(), "value"), cells.locate(*rows.first()?, &column.name)));
        let notices = [
            first_of(&flagged)
                .map(|(how_many, first)| format!("Dropped the flag from {how_many}, as in {first}.")),
            first_of(&strays).map(|(how_many, first)| format!("Took {how_many} for missing, as in {first}.")),
            (!unit.is_empty())
                .then(|| format!("Read {} without its unit {}.", quote(&column.name), quote(unit))),
            column.date_notice(),
        ];
        column.notices.extend(notices.into_iter().flatten());
        if column.missing() == column.values.len() {
            column.leave_out(Reason::Empty);
        } else if let Some(&row) = strays.first().filter(|_| forced.is_none()) {
            let number = cells.body[row].cell(cells.position).loose_number();
            let cause = match number {
                Some(value) if value.is_infinite() => "is not finite",
                Some(_) => "has another unit or decimal mark than the rest of the column",
                None => "is not a number",
            };
            column.kind = Kind::Number;
            column.flaw = Some(format!("{} {cause}", cells.locate(row, &column.name)));
        }
        column
    }

    fn date_notice(&self) -> Option<String> {
        // From 1927 to 2064 as a spreadsheet's or SAS's days; as yyyymmdd; since 1973 in seconds or milliseconds.
        const SPANS: [(f64, f64); 4] = [(1e4, 6e4), (1.9e7, 2.1e7), (1e8, 4e9), (1e11, 4e12)];
        let holds_dates = names::suggests_date(&self.name)
            && SPANS.iter().any(|&(low, high)| self.present().all(|value| (low..high).contains(&value)));
        holds_dates.then(|| {
            format!("{} looks like dates written as numbers, and is used as numbers.", quote(&self.name))
        })
    }

    /// Why the column is no feature, if it is none.
    pub fn why_left_out(&self) -> Option<Reason> {
        match self.kind {
            Kind::LeftOut(reason) => Some(reason),
            _ => self.is_hidden.then_some(Reason::Hidden),
        }
    }

    /// Two levels, or two numbers that are the usual labels.
    pub fn holds_classes(&self) -> bool {
        let are_labels = |lower: f64| self.present().all(|value| value == lower || value == 1.0);
        self.can_respond() && self.sparse.is_none() && (are_labels(0.0) || are_labels(-1.0))
    }

    fn present(&self) -> impl Iterator<Item = f64> {
        self.values.iter().copied().filter(|value| !value.is_nan())
    }

    pub fn missing(&self) -> usize {
        self.values.len() - self.present().count()
    }

    fn is_whole(&self) -> bool {
        self.present().all(|value| value.fract() == 0.0)
    }

    fn has_few_values(&self) -> bool {
        self.present().map(f64::to_bits).collect::<BTreeSet<_>>().len() <= MAX_GRADES
    }

    /// Tells text from numbers with a few typing errors, which must not pass for levels.
    fn is_text(&self, cells: Cells, strays: &[usize]) -> bool {
        let numbers = self.present().count();
        if strays.len() > numbers || numbers == 0 {
            return true;
        }
        if strays.len() * 10 < numbers || !self.is_whole() {
            return false;
        }
        let words: BTreeSet<_> =
            strays.iter().map(|&row| cells.body[row].cell(cells.position).text()).collect();
        // Codes such as 113803 and PC 17599, or grades such as 1, 2 and "3+".
        words.len() >= 5 || (strays.len() >= 3 * words.len() && self.has_few_values())
    }

    fn read_levels(&mut self, cells: Cells, forced: Option<ReadAs>) {
        let levels = match Levels::read(cells, forced) {
            Ok(levels) => levels,
            Err(reason) => return self.leave_out(reason),
        };
        self.notices.extend(levels.lone_level().map(|level| {
            format!("Only one row of {} has the level {}. Is it misspelled?", quote(&self.name), quote(level))
        }));
        (self.kind, self.values) = (Kind::Levels(levels.names), levels.values);
    }

    pub fn leave_out(&mut self, reason: Reason) {
        (self.kind, self.values, self.flaw) = (Kind::LeftOut(reason), Vec::new(), None);
    }

    /// Whole numbers, no two alike.
    pub fn could_identify_rows(&self) -> bool {
        self.could_be_index()
            && self.present().map(f64::to_bits).collect::<BTreeSet<_>>().len() == self.values.len()
    }

    pub fn could_be_index(&self) -> bool {
        self.kind == Kind::Number && self.is_whole()
    }

    /// 0, 1, 2, … or 1, 2, 3, …
    pub fn counts_rows(&self) -> bool {
        let counts_from =
            |start: u32| self.values.iter().zip(start..).all(|(&value, row)| value == f64::from(row));
        self.kind == Kind::Number && (counts_from(0) || counts_from(1))
    }

    pub fn can_respond(&self) -> bool {
        !self.is_hidden
            && (self.kind == Kind::Number || matches!(&self.kind, Kind::Levels(levels) if levels.len() == 2))
    }
}

/// The unit that most numbers of the column carry, if there is one.
fn usual_unit(cells: Cells<'_>, mark: DecimalMark) -> &str {
    let units: Vec<&str> =
        cells.iter().take(100).filter_map(|cell| Some(cell.number_with_unit(mark)?.1)).collect();
    let first = units.iter().copied().find(|unit| !unit.is_empty()).unwrap_or("");
    let shared = units.iter().filter(|&&unit| unit == first).count();
    // Most values may be provisional or estimated. Other letters after most values, or after all, are units.
    let is_flag =
        shared < units.len() && ["p", "e", "ep"].contains(&first.trim_matches(['(', ')', '[', ']']));
    let is_unit = 2 * shared > units.len() || !units.contains(&"");
    if is_unit && !is_flag { first } else { "" }
}
