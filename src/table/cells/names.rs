//! Names of columns: short, on one line and unique.

use super::wording::shorten;
use std::collections::{BTreeMap, BTreeSet};
use unicode_normalization::UnicodeNormalization;

const LONGEST: usize = 120;

/// An accent may come as part of its letter or after it, and is the same either way.
pub fn tidy(name: &str) -> String {
    let short = shorten(&shorten(name, 4 * LONGEST).nfc().collect::<String>(), LONGEST);
    let words = short.split(|character: char| character.is_whitespace() || character.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Turns a second "a" into "a (2)", or into the next such name that is free.
pub fn make_unique(names: &mut [String]) {
    let taken: BTreeSet<String> = names.iter().cloned().collect();
    let mut last_suffix = BTreeMap::new();
    for name in names {
        let suffix = last_suffix.entry(name.clone()).or_insert(0);
        *suffix += 1;
        if *suffix > 1 {
            while taken.contains(&format!("{name} ({suffix})")) {
                *suffix += 1;
            }
            *name = format!("{name} ({suffix})");
        }
    }
}

/// No name, or what pandas and readr put for none.
pub fn is_blank(name: &str) -> bool {
    name.is_empty() || name.starts_with("Unnamed: 0") || name == "...1"
}

pub fn suggests_identifier(name: &str) -> bool {
    const WHOLE: [&str; 12] =
        ["#", "id", "idx", "index", "no", "no.", "nr", "obs", "row", "rowid", "rownames", "row.names"];
    let lower = name.to_lowercase();
    WHOLE.contains(&lower.as_str())
        || ["_id", " id", ".id"].iter().any(|end| lower.ends_with(end))
        || ["Id", "ID"]
            .iter()
            .filter_map(|end| name.strip_suffix(end))
            .any(|stem| stem.ends_with(char::is_lowercase))
}

/// The words of a name in lower case, whether it is written as `start date`, `start_date` or `startDate`.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in name.chars() {
        spaced.extend((previous.is_lowercase() && letter.is_uppercase()).then_some(' '));
        spaced.push(letter);
        previous = letter;
    }
    spaced.split(|letter: char| !letter.is_alphabetic()).map(str::to_lowercase).collect()
}

pub fn has_word(name: &str, among: &[&str]) -> bool {
    words(name).iter().any(|word| among.contains(&word.as_str()))
}

pub fn suggests_date(name: &str) -> bool {
    has_word(
        name,
        &[
            "date",
            "dates",
            "datetime",
            "day",
            "time",
            "timestamp",
            "dob",
            "datum",
            "fecha",
            "data",
            "дата",
            "日付",
            "日期",
        ],
    )
}
