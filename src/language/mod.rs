//! The language of users' methods: a small subset of Python with NumPy, with the same meaning as there.

mod arithmetic;
mod builtins;
mod doubts;
mod expressions;
mod foreign;
mod interpreter;
mod linearity;
mod names;
mod statements;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;

pub use arithmetic::quotient_and_remainder;
pub use doubts::doubts;
pub use interpreter::{Ending, Interpreter, Pass};

use crate::error::Error;
use syntax::Program;

/// A method travels in links.
const MOST_CHARACTERS: usize = 4000;

/// Both count from 1, the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    line: usize,
    column: usize,
}

impl Place {
    fn mistake(self, words: impl std::fmt::Display) -> Error {
        Error::new("code", format!("line {}, column {}: {words}", self.line, self.column))
    }
}

impl Program {
    pub fn parse(code: &str) -> Result<Self, Error> {
        if code.chars().nth(MOST_CHARACTERS).is_some() {
            return Err(Error::new("code", "is longer than the limit of 4,000 characters"));
        }
        let program = tokens::tokens(code).and_then(statements::program);
        program.map_err(|first_mistake| foreign::advice_on_whole(code).unwrap_or(first_mistake))
    }
}
