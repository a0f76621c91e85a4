//! What a line or a row says about the shape of a file.

/// Nothing, a rule, or a Markdown code fence.
pub fn is_decoration(text: &str) -> bool {
    text.starts_with("```") || text.chars().all(|character| "-=+:| ─".contains(character))
}

/// The most frequent value, the largest among equals, and how often it occurs.
pub fn commonest(values: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut tally = std::collections::BTreeMap::new();
    values.for_each(|value| *tally.entry(value).or_insert(0) += 1);
    tally.into_iter().max_by_key(|&(_, times)| times).unwrap_or((0, 0))
}
