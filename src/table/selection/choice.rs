//! A response and features chosen from a parsed file, as a table of numbers.

use super::table::{Chosen, Features};
use crate::Error;
use crate::linalg::{Matrix, Sparse, is_constant};
use crate::table::cells::{bad_file, count, limits, list, names, quote, rows_left_out};
use crate::table::columns::{Column, Kind, Reason};
use crate::table::parsed_file::ParsedFile;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

/// Columns by name. The response is used even if it is also listed as left out.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct Choice {
    pub response: Option<String>,
    pub left_out: Vec<String>,
}

/// A column of A.
struct Feature<'a> {
    name: String,
    column: &'a Column,
    /// The level that it indicates.
    level: Option<f64>,
}

impl Feature<'_> {
    fn value(&self, row: usize) -> f64 {
        let value = self.column.values[row];
        self.level.map_or(value, |level| f64::from(value == level))
    }
}

/// The last numeric column, or failing that the last of two levels.
pub fn default_response<'a>(columns: impl Iterator<Item = &'a Column>) -> Option<&'a Column> {
    columns.filter(|column| column.can_respond()).max_by_key(|column| column.kind == Kind::Number)
}

impl ParsedFile {
    pub(crate) fn table(&self, choice: &Choice) -> Result<Chosen, Error> {
        let mut unknown: BTreeSet<&str> = choice.left_out.iter().map(String::as_str).collect();
        let mut wanted: Vec<&Column> =
            self.columns.iter().filter(|column| !unknown.remove(&*column.name)).collect();
        if let Some(name) = unknown.first() {
            return Err(self.no_such_column("leftOut", name));
        }
        if self.lines.len() < 2 {
            return Err(bad_file(format!(
                "it has {} of data, and at least 2 are needed",
                count(self.lines.len(), "row")
            )));
        }
        let response = match &choice.response {
            Some(name) => self.response_named(name)?,
            None => default_response(wanted.iter().copied()).ok_or_else(|| {
                bad_file("no column can be the response: none holds varying numbers or two levels")
            })?,
        };
        wanted.retain(|column| column.name != response.name);
        let usable = wanted.iter().copied().filter(|column| column.why_left_out().is_none());
        let used: Vec<&Column> = usable.chain([response]).collect();
        if let Some(flaw) = used.iter().find_map(|column| column.flaw.as_ref()) {
            return Err(bad_file(format!("{flaw}; correct it, or leave the column out")));
        }

        let mut notices = self.notices.clone();
        let kept = self.complete_rows(&used, &mut notices)?;
        let b: Vec<f64> = match self.sparse.as_ref().zip(response.sparse) {
            Some((matrix, j)) => matrix.stored_column(j),
            None => kept.iter().map(|&row| response.values[row]).collect(),
        };
        if is_constant(b.iter().copied()) {
            return Err(Error::new(
                "response",
                format!("{} is constant in the complete rows", quote(&response.name)),
            ));
        }
        let features = encode(&wanted, &kept, &mut notices)?;
        notices.extend(used.iter().flat_map(|column| column.notices.clone()));
        if let Kind::Levels(levels) = &response.kind {
            let [name, zero, one] = [&response.name, &levels[0], &levels[1]].map(|text| quote(text));
            notices.push(format!("Encoded the response {name} as 0 for {zero} and 1 for {one}."));
        }
        let a = self.matrix_of(&features, &kept);
        let mut features: Vec<String> = features.into_iter().map(|feature| feature.name).collect();
        names::make_unique(&mut features);
        Ok(Chosen { a, b, features, response: response.name.clone(), notices })
    }

    /// A sparse file has no missing values, and so keeps every row.
    fn matrix_of(&self, features: &[Feature], kept: &[usize]) -> Features {
        let Some(matrix) = &self.sparse else {
            return Features::Dense(Matrix::from_fn(kept.len(), features.len(), |i, j| {
                features[j].value(kept[i])
            }));
        };
        let mut chosen = Sparse::with_no_columns(kept.len(), matrix.nonzeros());
        for Feature { column, .. } in features {
            match column.sparse {
                Some(j) => chosen.push_column(matrix.entries(j)),
                None => chosen.push_column(column.values.iter().copied().enumerate()),
            }
        }
        Features::Sparse(chosen)
    }

    fn no_such_column(&self, field: &'static str, name: &str) -> Error {
        let known = list(self.columns.iter().map(|column| quote(&column.name)));
        Error::new(field, format!("no column is named {}; the columns are {known}", quote(name)))
    }

    /// Letter case and spacing count only where two names differ in nothing else.
    fn response_named(&self, name: &str) -> Result<&Column, Error> {
        let folded = names::tidy(name).to_lowercase();
        let mut similar = self.columns.iter().filter(|column| column.name.to_lowercase() == folded);
        let column = (self.columns.iter().find(|column| column.name == name))
            .or_else(|| similar.next().filter(|_| similar.next().is_none()))
            .ok_or_else(|| self.no_such_column("response", name))?;
        let found = match &column.kind {
            Kind::Levels(levels) if levels.len() > 2 => count(levels.len(), "level"),
            Kind::LeftOut(reason) => reason.words().to_owned(),
            _ => return Ok(column),
        };
        Err(Error::new(
            "response",
            format!("{} must hold varying numbers or two levels ({found})", quote(name)),
        ))
    }

    fn complete_rows(&self, used: &[&Column], notices: &mut Vec<String>) -> Result<Vec<usize>, Error> {
        let mut gappy: Vec<_> =
            used.iter().map(|column| (column.missing(), column)).filter(|gaps| gaps.0 > 0).collect();
        gappy.sort_by_key(|&(missing, _)| std::cmp::Reverse(missing));
        let is_complete = |&row: &usize| gappy.iter().all(|(_, column)| !column.values[row].is_nan());
        let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..self.lines.len()).partition(is_complete);
        let culprits =
            list(gappy.iter().map(|(missing, column)| format!("{missing} in {}", quote(&column.name))));
        if kept.len() < 2 {
            return Err(bad_file(format!("fewer than 2 rows are complete; values are missing: {culprits}")));
        }
        let lines: Vec<u32> = dropped.iter().map(|&row| self.lines[row]).collect();
        notices.extend(rows_left_out(&lines, &format!("with missing values ({culprits})")));
        Ok(kept)
    }
}

/// One feature for a column of numbers, and one for each level but the first. Only the rows `kept` count.
fn encode<'a>(
    columns: &[&'a Column],
    kept: &[usize],
    notices: &mut Vec<String>,
) -> Result<Vec<Feature<'a>>, Error> {
    let (mut features, mut encoded) = (Vec::new(), Vec::new());
    let mut left_out: BTreeMap<Reason, Vec<String>> = BTreeMap::new();
    for &column in columns {
        let values = || kept.iter().map(|&row| column.values[row]);
        let why_constant = || (column.sparse.is_none() && is_constant(values())).then_some(Reason::Constant);
        if let Some(reason) = column.why_left_out().or_else(why_constant) {
            left_out.entry(reason).or_default().push(quote(&column.name));
        } else if let Kind::Levels(levels) = &column.kind {
            let mut present = BTreeSet::from_iter(values().map(|level| level as usize));
            let base = present.pop_first().map(|base| quote(&levels[base]));
            encoded.extend(base.map(|base| format!("{} against {base}", quote(&column.name))));
            features.extend(present.into_iter().map(|level| Feature {
                name: format!("{}={}", column.name, levels[level]),
                column,
                level: Some(level as f64),
            }));
        } else {
            features.push(Feature { name: column.name.clone(), column, level: None });
        }
        if columns[0].sparse.is_none() {
            limits::check_shape("with its levels encoded, the table", kept.len(), features.len() as u64)?;
        }
    }
    let sentence = |(reason, names): (Reason, Vec<String>)| {
        format!("Left out {} ({}): {}.", count(names.len(), "column"), reason.words(), list(names))
    };
    let sentences: Vec<String> = left_out.into_iter().map(sentence).collect();
    if features.is_empty() {
        return Err(bad_file(
            format!("no feature is left beside the response. {}", sentences.join(" ")).trim_end(),
        ));
    }
    notices.extend(sentences);
    if !encoded.is_empty() {
        notices.push(format!(
            "Encoded {} as 0 and 1: {}.",
            count(encoded.len(), "text column"),
            list(encoded)
        ));
    }
    Ok(features)
}

#[cfg(test)]
mod tests {
    use super::{Choice, ParsedFile};

    const FILE: &[u8] = b"a,gaps,typo,y\n1,,7,2\n5,1,oops,3\n2,4,8,9\n";

    fn without(names: &[&str]) -> Choice {
        serde_json::from_value(serde_json::json!({ "leftOut": names })).unwrap()
    }

    #[test]
    fn a_column_left_out_costs_no_rows_and_raises_no_error() {
        let file = ParsedFile::parse(FILE).unwrap();
        assert!(file.table(&Choice::default()).is_err());
        assert_eq!(file.table(&without(&["typo"])).unwrap().b, [3.0, 9.0]);
        assert_eq!(file.table(&without(&["typo", "gaps"])).unwrap().b, [2.0, 3.0, 9.0]);
    }

    #[test]
    fn the_default_response_is_never_left_out() {
        assert_eq!(
            ParsedFile::parse(FILE).unwrap().table(&without(&["typo", "y"])).unwrap().response,
            "gaps"
        );
    }

    #[test]
    fn refuses_an_unknown_name() {
        assert_eq!(ParsedFile::parse(FILE).unwrap().table(&without(&["z"])).unwrap_err().field, "leftOut");
    }
}
