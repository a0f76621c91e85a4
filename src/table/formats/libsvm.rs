//! LIBSVM's `label index:value …` lines into columns.

use crate::Error;
use crate::table::cells::limits;
use crate::table::cells::refusal::bad_file;
use crate::table::cells::wording::quote;

/// Each sample's line number, label and `index:value` pairs.
fn samples(text: &str) -> impl Iterator<Item = (u32, &str, impl Iterator<Item = &str>)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.starts_with("```")).filter_map(|(number, line)| {
        let mut words = line.split('#').next()?.split_whitespace();
        Some((number, words.next()?, words.filter(|word| !word.starts_with("qid:"))))
    })
}

fn parse_finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

fn parse_pair(word: &str) -> Option<(u64, f64)> {
    let (index, value) = word.split_once(':')?;
    Some((index.parse().ok()?, parse_finite(value)?))
}

pub fn recognises(text: &str) -> bool {
    let (mut pairs, mut others) = (0, 0);
    for (_, label, words) in samples(text).take(100) {
        let has_label = label.split(',').all(|part| parse_finite(part).is_some());
        for word in words.take(100) {
            *(if has_label && parse_pair(word).is_some() { &mut pairs } else { &mut others }) += 1;
        }
    }
    pairs > others && !holds_times(text)
}

/// Whether every row has as many pairs, each like 9:05, with neither the indices 1, 2, 3, … nor the labels ±1.
fn holds_times(text: &str) -> bool {
    let hour_of = |word: &str| {
        let (hour, minute) = word
            .split_once(':')
            .filter(|(_, minute)| minute.split('.').next().is_some_and(|whole| whole.len() == 2))?;
        minute
            .starts_with(['0', '1', '2', '3', '4', '5'])
            .then_some(hour.parse::<u8>().ok().filter(|&hour| hour < 60)?)
    };
    let pairs =
        samples(text).take(100).map(|(_, _, words)| words.take(100).filter(|word| word.contains(':')));
    let Some(rows) = pairs.map(|row| row.map(hour_of).collect()).collect::<Option<Vec<Vec<u8>>>>() else {
        return false;
    };
    let counts_from =
        |start: u8| rows.iter().all(|hours| hours.iter().zip(start..).all(|(&hour, index)| hour == index));
    let has_signs = samples(text).take(100).all(|(_, label, _)| ["1", "+1", "-1"].contains(&label));
    !has_signs && rows.iter().all(|hours| hours.len() == rows[0].len()) && !counts_from(0) && !counts_from(1)
}

pub struct Samples {
    /// By name, with the label last.
    pub columns: Vec<(String, Vec<f64>)>,
    pub lines: Vec<u32>,
    pub first_index: u64,
}

pub fn read(text: &str) -> Result<Samples, Error> {
    let (mut rows, mut first_index, mut last_index) = (0, 1, 0);
    for (line, _, words) in samples(text) {
        rows += 1;
        for word in words {
            let (index, _) = parse_pair(word).ok_or_else(|| {
                bad_file(format!(
                    "row {line}: {} is not an index and a finite value, such as 3:0.5",
                    quote(word)
                ))
            })?;
            // scikit-learn counts from 0.
            (first_index, last_index) = (first_index.min(index), last_index.max(index));
        }
        if rows > 1 && (rows as u64).saturating_mul(last_index) > limits::MAX_RAW_CELLS as u64 {
            return Err(limits::too_many_cells_in(&format!(
                "with indices up to {last_index} and its zeros filled in, the table"
            )));
        }
    }
    let width = last_index.saturating_add(2) - first_index;
    limits::check_shape(&format!("with indices up to {last_index}, the table"), rows, width)?;

    let mut features = vec![vec![f64::NAN; rows]; width as usize - 1];
    let (mut lines, mut labels) = (Vec::new(), Vec::new());
    for (row, (line, label, words)) in samples(text).enumerate() {
        let not_a_label =
            || bad_file(format!("row {line}: the label {} is not one finite number", quote(label)));
        labels.push(parse_finite(label).ok_or_else(not_a_label)?);
        lines.push(line);
        for (index, value) in words.filter_map(parse_pair) {
            if !std::mem::replace(&mut features[(index - first_index) as usize][row], value).is_nan() {
                return Err(bad_file(format!("row {line}: index {index} occurs twice")));
            }
        }
    }
    features.iter_mut().flatten().filter(|value| value.is_nan()).for_each(|absent| *absent = 0.0);
    let named = (first_index..).zip(features).map(|(index, values)| (format!("X{index}"), values));
    Ok(Samples { columns: named.chain([("label".to_owned(), labels)]).collect(), lines, first_index })
}
