//! A function of x and y, written as on paper, in LaTeX or in a program.

mod head;
mod mathml;
mod operations;
mod parser;
mod term;
#[cfg(test)]
mod tests;
mod tokens;
mod vocabulary;

pub use term::Dual;

use crate::error::Error;
use std::ops::Range;
use term::Term;

/// It is evaluated some 40,000 times to draw one map.
const MOST_CHARACTERS: usize = 500;

/// A stretch of the text, in characters.
type Span = Range<usize>;

fn mistake(at: usize, words: impl std::fmt::Display) -> Error {
    Error::new("function", format!("column {}: {words}", at + 1))
}

fn excerpt(text: &[char], span: Span) -> String {
    String::from_iter(&text[span]).trim().into()
}

pub struct Formula {
    text: Vec<char>,
    term: Term,
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, Error> {
        if text.chars().nth(MOST_CHARACTERS).is_some() {
            return Err(Error::new("function", "is longer than the limit of 500 characters"));
        }
        let text = Vec::from_iter(text.chars().map(vocabulary::plain_form));
        let term = parser::parse(&text, tokens::tokens(&text)?)?;
        Ok(Self { text, term })
    }

    pub fn at(&self, place: [f64; 2]) -> Dual {
        self.term.at(place)
    }

    /// As it has been read, in pieces of MathML between which a line may break.
    pub fn typeset(&self) -> Vec<String> {
        mathml::pieces(&self.term)
    }

    /// Which part has no value at this place, and where that is so. None if the whole has a value.
    pub fn why_no_value(&self, place: [f64; 2]) -> Option<String> {
        let (part, operand, limit) = self.term.part_without_value(place)?;
        let quote = |term: &Term| excerpt(&self.text, term.span.clone());
        Some(match operand {
            Some(operand) => format!("`{}` has no value where `{}` {limit}", quote(part), quote(operand)),
            None => format!("`{}` {limit}", quote(part)),
        })
    }
}
