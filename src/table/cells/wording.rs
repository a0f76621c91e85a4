//! Pieces of notices and error messages.

use crate::Error;

/// The error for a file that cannot be read.
pub fn bad_file(cause: impl Into<String>) -> Error {
    Error::new("file", cause)
}

/// "1 row", "2 rows".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// At most `most` characters, so that a huge cell cannot flood the page.
pub fn shorten(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub fn quote(text: &str) -> String {
    format!("\"{}\"", shorten(text, 60))
}

/// The first few items, and how many follow.
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(5).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// The notice for the rows at `lines`, if there are any.
pub fn rows_left_out(lines: &[u32], reason: &str) -> Option<String> {
    let (how_many, which) = (count(lines.len(), "row"), list(lines.iter().map(u32::to_string)));
    let noun = if lines.len() == 1 { "row" } else { "rows" };
    (!lines.is_empty()).then(|| format!("Left out {how_many} {reason}: {noun} {which}."))
}
