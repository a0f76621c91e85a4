//! Weka's ARFF into a grid: declarations of the columns, then rows separated by commas.

use super::foreign;
use crate::Error;
use crate::table::cells::{Cell, Grid, ReadAs, Reading, Separator, bad_file, limits, names};

fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(text.lines().map(str::trim));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('%'))
}

fn after_keyword<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(keyword.len())?;
    (start.eq_ignore_ascii_case(keyword) && rest.chars().next().is_none_or(char::is_whitespace))
        .then(|| rest.trim())
}

pub fn recognises(text: &str) -> bool {
    content(text).next().is_some_and(|(_, line)| after_keyword(line, "@relation").is_some())
}

/// The grid, and how it is to be read: as the file declares, unless the user says otherwise.
pub fn read(text: &str, given: &Reading) -> Result<(Grid, Reading), Error> {
    let (mut lines, mut column_names, mut kinds) = (content(text), Vec::new(), Vec::new());
    let mut is_nominal = Vec::new();
    let names_row = loop {
        let (number, line) = lines.next().ok_or_else(|| bad_file("this ARFF file has no @data line"))?;
        if after_keyword(line, "@data").is_some() {
            break number;
        }
        let Some(declaration) = after_keyword(line, "@attribute") else { continue };
        let (name, kind) = take_value(declaration, |letter| letter.is_whitespace() || letter == '{');
        if kind.trim().eq_ignore_ascii_case("relational") {
            return Err(foreign::refusal("a relational ARFF file"));
        }
        // Two codes give the same model as numbers or as levels; more do not.
        if kind.trim_start().starts_with('{') && kind.matches(',').count() > 1 {
            kinds.push((names::tidy(&name), ReadAs::Levels));
        }
        is_nominal.push(kind.trim_start().starts_with('{'));
        column_names.push(name);
        limits::check_shape("the table", 1, column_names.len() as u64)?;
    };
    limits::check_shape(
        "the table",
        content(text).filter(|(number, _)| *number > names_row).count(),
        column_names.len() as u64,
    )?;
    let mut grid = Grid::separated_by(Separator::Comma);
    grid.push_row(names_row, column_names.iter().map(|name| Cell::Text(name)))?;
    for (number, line) in lines {
        if line.starts_with('{') {
            return Err(foreign::refusal("a sparse ARFF file"));
        }
        let mut values = Vec::from_iter(values(line.trim_end_matches(',')).take(column_names.len() + 1));
        if values.len() != column_names.len() {
            return Err(bad_file(format!(
                "row {number}: it does not have the {} values that are declared",
                column_names.len()
            )));
        }
        // Only ? is missing here, so a level such as NA goes into quotes.
        for (value, _) in values.iter_mut().zip(&is_nominal).filter(|(_, is_nominal)| **is_nominal) {
            if value != "?" && Cell::Text(value).is_missing() {
                *value = format!("\"{value}\"");
            }
        }
        grid.push_row(number, values.iter().map(|value| Cell::Text(value)))?;
    }
    kinds.extend(given.kinds.iter().cloned());
    Ok((grid, Reading { names_row: Some(names_row as u32), keeps_totals: true, kinds, ..Reading::default() }))
}

fn values(line: &str) -> impl Iterator<Item = String> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let (value, after) = take_value(rest?.trim_start(), |letter| matches!(letter, ',' | '\t' | '%'));
        rest = after.trim_start_matches(' ').strip_prefix([',', '\t']);
        Some(value)
    })
}

/// The value at the start of `text`, in either kind of quotes or else up to its `end`; and what follows it.
fn take_value(text: &str, end: impl Fn(char) -> bool) -> (String, &str) {
    let Some(quote) = text.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
        let (value, rest) = text.split_at(text.find(end).unwrap_or(text.len()));
        return (value.to_owned(), rest);
    };
    let (mut value, mut letters) = (String::new(), text[1..].chars());
    while let Some(letter) = letters.next().filter(|&letter| letter != quote) {
        value.extend(if letter == '\\' { letters.next() } else { Some(letter) });
    }
    (value, letters.as_str())
}
