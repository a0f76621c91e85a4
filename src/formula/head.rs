//! What stands round the formula itself, such as `f(x, y) =` before it and a full stop after it.

use super::{Span, mistake};
use crate::error::Error;

pub struct Definition {
    pub body: Span,
    /// The names of the two variables.
    pub variables: [String; 2],
}

/// Where the last head of a definition ends: `z =`, `(x, y) =>`, `lambda x, y:`, `@(x, y)` or `return`.
fn end_of_head(text: &str) -> Option<usize> {
    let is_definition = |&(at, _): &(usize, &str)| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let is_in_subscript = before.rfind("_{") > before.rfind('}');
        !before.ends_with(['<', '>', '=', '!']) && !after.starts_with('=') && !is_in_subscript
    };
    let signs = text.match_indices('=').filter(is_definition).map(|(at, _)| at + 1);
    let words = ["=>", "->", "↦", "\\mapsto", "return"].map(|word| Some(text.rfind(word)? + word.len()));
    let lists = [("lambda ", ':'), ("def ", ':'), ("@(", ')'), ("function", ')')].map(|(start, end)| {
        let at = text.find(start)?;
        Some(at + text[at..].find(end)? + 1)
    });
    signs.chain(words.into_iter().chain(lists).flatten()).max()
}

/// The two names round the head's comma, if they are not just x and y.
fn own_variables(head: &str) -> Option<[String; 2]> {
    let (before, after) = head.split_once(',').filter(|(_, after)| !after.contains(','))?;
    let is_outside = |letter: char| !letter.is_alphanumeric() && letter != '_';
    let first = before.trim_end().rsplit(is_outside).next()?;
    let second = after.trim_start_matches([' ', '\\']).split(is_outside).next()?;
    let is_plain = |name: &str| !name.is_empty() && name.chars().all(char::is_alphabetic);
    let is_usual = [first, second].iter().all(|name| ["x", "y"].contains(&&*name.to_lowercase()));
    (is_plain(first) && is_plain(second) && !is_usual).then(|| [first, second].map(str::to_lowercase))
}

pub fn definition(characters: &[char]) -> Result<Definition, Error> {
    let whole = String::from_iter(characters);
    let text = whole.split('#').next().unwrap_or_default();
    let (head, rest) = text.split_at(end_of_head(text).unwrap_or(0));
    let start = head.chars().count();
    let left_side = head.trim_end_matches(['=', ':', ' ']).trim_start_matches(['$', ' ']).replace("->", "");
    if ["x", "y"].contains(&&*left_side) || left_side.contains(['^', '+', '-', '*', '/', '²']) {
        return Err(mistake(
            start - 1,
            "this is an equation; type a function of x and y, such as `x^2 + y^2`",
        ));
    }
    if left_side
        .split('=')
        .skip(1)
        .any(|value| value.trim_start().starts_with(|first: char| first.is_numeric()))
    {
        return Err(mistake(start - 1, "no names can be defined here; write each number in its place"));
    }
    let mut body = rest.trim_end_matches([' ', '$', ';']);
    // Wikipedia's formulas are copied with braces round the whole.
    for _ in head.matches('}').count()..head.matches('{').count() {
        body = body.strip_suffix('}').unwrap_or(body).trim_end();
    }
    let end = start + body.trim_end_matches([' ', '.', ',']).chars().count();
    let variables = own_variables(head).unwrap_or(["x".into(), "y".into()]);
    Ok(Definition { body: start..end, variables })
}
