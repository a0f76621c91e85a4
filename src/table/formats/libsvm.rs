//! LIBSVM's `label index:value …` lines into a sparse matrix.

use crate::Error;
use crate::linalg::Sparse;
use crate::table::cells::{bad_file, limits, quote};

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

fn bad_label(line: u32, label: &str) -> Error {
    bad_file(if label.contains(',') && label.split(',').all(|part| parse_finite(part).is_some()) {
        format!(
            "it has several labels in a row, as {} in row {line}; a problem has one response, so keep one label, as 1 or −1",
            quote(label)
        )
    } else {
        format!("row {line}: the label {} is not one finite number", quote(label))
    })
}

pub struct Samples {
    pub features: Sparse,
    pub labels: Vec<f64>,
    pub lines: Vec<u32>,
    pub first_index: u64,
}

pub fn read(text: &str) -> Result<Samples, Error> {
    let pairs = text.bytes().filter(|&byte| byte == b':').count();
    let (mut indices, mut values) = (Vec::with_capacity(pairs), Vec::with_capacity(pairs));
    let (mut starts, mut lines, mut labels) = (vec![0], Vec::new(), Vec::new());
    // For each index, the last row that had it.
    let mut seen_in: Vec<u32> = vec![0];
    for (line, label, words) in samples(text) {
        for word in words {
            let (index, value) = parse_pair(word).ok_or_else(|| {
                bad_file(format!(
                    "row {line}: {} is not an index and a finite value, such as 3:0.5",
                    quote(word)
                ))
            })?;
            limits::check_sparse(line, index, values.len(), labels.len())?;
            seen_in.resize(seen_in.len().max(index as usize + 1), 0);
            if std::mem::replace(&mut seen_in[index as usize], line) == line {
                return Err(bad_file(format!("row {line}: index {index} occurs twice")));
            }
            indices.push(index as u32);
            values.push(value);
        }
        limits::check_sparse(line, 0, values.len(), labels.len())?;
        labels.push(parse_finite(label).ok_or_else(|| bad_label(line, label))?);
        lines.push(line);
        starts.push(values.len() as u32);
    }
    // scikit-learn counts from 0.
    let first_index = u32::from(seen_in[0] == 0);
    indices.iter_mut().for_each(|index| *index -= first_index);
    let features =
        Sparse::from_columns(seen_in.len() - first_index as usize, starts, indices, values).transposed();
    Ok(Samples { features, labels, lines, first_index: first_index.into() })
}
