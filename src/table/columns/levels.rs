//! Text of few distinct values as numbered levels.

use super::source::{Cells, Reason};
use crate::table::cells::{Cell, ReadAs, names, narrow};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

const MAX_LEVELS: usize = 20;
const MAX_SPELLINGS: usize = 5 * MAX_LEVELS;
const MISSING_LEVEL: Cell = Cell::Text("NA");

pub struct Levels {
    /// In alphabetical order.
    pub names: Vec<String>,
    /// Each cell's position among the names, or NaN.
    pub values: Vec<f64>,
}

impl Levels {
    /// With `forced` the user has asked for levels, and only their number is a reason to refuse.
    pub fn read(cells: Cells, forced: Option<ReadAs>) -> Result<Self, Reason> {
        let keeps_missing = forced == Some(ReadAs::LevelsAndMissing);
        let all =
            || cells.iter().map(|cell| if keeps_missing && cell.is_missing() { MISSING_LEVEL } else { cell });
        let present = || all().filter(|cell| keeps_missing || !cell.is_missing());
        let filled = present().count();
        let mut spellings: BTreeMap<Cow<str>, f64> = BTreeMap::new();
        let mut levels = BTreeMap::new();
        for text in present().map(Cell::text) {
            if spellings.insert(text.clone(), f64::NAN).is_none() {
                levels.entry(fold(&text)).or_insert_with(|| names::tidy(&text));
            }
            if spellings.len() > MAX_SPELLINGS {
                break;
            }
        }
        let is_guess = forced.is_none();
        let is_few = spellings.len() <= MAX_SPELLINGS && (levels.len() <= MAX_LEVELS || !is_guess);
        let mut seen = BTreeSet::new();
        match levels.len() {
            0 => Err(Reason::Empty),
            _ if is_guess && present().all(Cell::is_date_or_time) => Err(Reason::Dates),
            _ if is_guess && 2 * filled < cells.body.len() => Err(Reason::MostlyEmpty),
            1 if is_few => Err(Reason::Constant),
            distinct if is_few && (!is_guess || distinct == 2 || 3 * distinct <= 2 * filled) => {
                for (text, position) in &mut spellings {
                    *position = levels.range(..fold(text)).count() as f64;
                }
                let values = all().map(|cell| spellings.get(&cell.text()).copied().unwrap_or(f64::NAN));
                Ok(Self { values: values.collect(), names: levels.into_values().collect() })
            }
            _ if is_guess && present().all(|cell| seen.insert(cell.text())) => Err(Reason::RowNames),
            _ => Err(Reason::ManyLevels),
        }
    }

    /// A level of one row among many may be a misspelling of another.
    pub fn lone_level(&self) -> Option<&str> {
        let mut rows = vec![0; self.names.len()];
        self.values.iter().filter(|value| !value.is_nan()).for_each(|&value| rows[value as usize] += 1);
        let lone = rows.iter().position(|&count| count == 1).filter(|_| self.values.len() >= 10)?;
        Some(&self.names[lone])
    }
}

/// "Yes", "yes" and "yes." are one level, but single letters such as A and a may be codes.
fn fold(text: &str) -> (String, Option<char>) {
    let plain: String = names::tidy(text).trim_end_matches('.').chars().map(narrow).collect();
    (plain.to_lowercase(), plain.parse().ok())
}
