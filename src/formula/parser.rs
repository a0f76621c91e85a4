//! Tokens into a tree, with Python's precedence and products that need no sign.
//!
//! Where people would read a text in two ways, it is refused with both readings.

use super::operations::*;
use super::term::{Form, Term};
use super::tokens::Token;
use super::vocabulary::{Function, Meaning};
use super::{Span, excerpt, mistake};
use crate::error::Error;

/// How many brackets, signs and powers may lie within each other.
const DEEPEST_NESTING: usize = 60;

type Parsed = Result<Term, Error>;

struct Parser<'a> {
    text: &'a [char],
    tokens: Vec<Token>,
    position: usize,
    nesting: usize,
    /// Whether a `|` after a value closes an absolute value, and opens none.
    is_in_bars: bool,
}

pub fn parse(text: &[char], tokens: Vec<Token>) -> Parsed {
    let mut parser = Parser { text, tokens, position: 0, nesting: 0, is_in_bars: false };
    let term = parser.choice()?;
    if matches!(parser.next(), Meaning::End) { Ok(term) } else { Err(parser.unexpected("an operator")) }
}

fn one(operation: Unary, operand: Term, span: Span) -> Term {
    Term { form: Form::Unary(operation, Box::new(operand)), span }
}

fn two(operation: Binary, left: Term, right: Term) -> Term {
    let span = left.span.start.min(right.span.start)..left.span.end.max(right.span.end);
    Term { form: Form::Binary(operation, Box::new([left, right])), span }
}

fn raised(base: Term, exponent: Term) -> Term {
    let is_whole = matches!(exponent.form, Form::Number(value @ 2.0..=8.0) if value.fract() == 0.0);
    two(if is_whole { WHOLE_POWER } else { POWER }, base, exponent)
}

impl Parser<'_> {
    fn next(&self) -> Meaning {
        self.tokens[self.position].meaning
    }

    fn start(&self) -> usize {
        self.tokens[self.position].span.start
    }

    /// From `start` to the end of the last token that was taken.
    fn since(&self, start: usize) -> Span {
        start..self.tokens[self.position - 1].span.end
    }

    fn is_spaced(&self) -> bool {
        self.tokens[self.position - 1].span.end < self.start()
    }

    fn sees(&self, symbol: &str) -> bool {
        matches!(self.next(), Meaning::Symbol(next) if next == symbol)
    }

    fn takes(&mut self, symbol: &str) -> bool {
        let is_next = self.sees(symbol);
        self.position += usize::from(is_next);
        is_next
    }

    fn sees_factor(&self) -> bool {
        match self.next() {
            Meaning::Symbol("|") => !self.is_in_bars,
            Meaning::Symbol(symbol) => ["√", "\\sqrt", "\\frac"].contains(&symbol),
            next => !matches!(next, Meaning::Close(_) | Meaning::End),
        }
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = excerpt(self.text, self.tokens[self.position].span.clone());
        let words = match self.next() {
            Meaning::Close(_) if self.nesting == 0 => format!("this `{found}` closes no bracket"),
            Meaning::Symbol(",") => {
                "a comma only parts the arguments of a function; decimals take a point".into()
            }
            _ => format!("{expected} is needed here"),
        };
        mistake(self.start(), words)
    }

    /// The text from `start` on has two readings, which differ in where the part from `inner` to `end` stops.
    fn ambiguous(&self, start: usize, inner: usize, end: usize) -> Error {
        let [before, first, second] =
            [start..inner, inner..end, self.since(end)].map(|span| excerpt(self.text, span));
        let readings =
            format!("`({}){second}` or `{before}({})`", excerpt(self.text, start..end), first + &second);
        mistake(start, format!("this could mean {readings}; write the one that you mean"))
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.nesting == DEEPEST_NESTING {
            return Err(mistake(self.start(), "brackets are nested past the limit of 60"));
        }
        self.nesting += 1;
        let read = read(self);
        self.nesting -= 1;
        read
    }

    fn choice(&mut self) -> Parsed {
        let first = self.chain(&[("or", OR)], Self::conjunction)?;
        if !self.takes("if") {
            return Ok(first);
        }
        let condition = self.chain(&[("or", OR)], Self::conjunction)?;
        if !self.takes("else") {
            return Err(self.unexpected("`else`"));
        }
        let second = self.nested(Self::choice)?;
        Ok(Term {
            span: self.since(first.span.start),
            form: Form::Choice(Box::new([first, condition, second])),
        })
    }

    fn chain(&mut self, operators: &[(&str, Binary)], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut left = operand(self)?;
        while let Some(&(_, operation)) = operators.iter().find(|(symbol, _)| self.takes(symbol)) {
            left = two(operation, left, operand(self)?);
        }
        Ok(left)
    }

    fn conjunction(&mut self) -> Parsed {
        self.chain(&[("and", AND)], Self::comparison)
    }

    fn comparison(&mut self) -> Parsed {
        let start = self.start();
        if self.takes("not") {
            return Ok(one(NOT, self.nested(Self::comparison)?, self.since(start)));
        }
        let sum = |parser: &mut Self| parser.chain(&[("+", ADD), ("-", SUBTRACT)], Self::product);
        let (mut comparisons, mut operands) = (Vec::new(), vec![sum(self)?]);
        while let Some(comparison) = COMPARISONS.into_iter().find(|(symbol, ..)| self.takes(symbol)) {
            comparisons.push(comparison);
            operands.push(sum(self)?);
        }
        if comparisons.is_empty() {
            return Ok(operands.remove(0));
        }
        Ok(Term { form: Form::Compare(comparisons, operands), span: self.since(start) })
    }

    fn product(&mut self) -> Parsed {
        let operators = [("*", MULTIPLY), ("/", DIVIDE), ("//", FLOOR_DIVIDE), ("%", REMAINDER)];
        let (mut left, mut divisor) = (self.signed()?, None);
        loop {
            if let Some((symbol, operation)) = operators.into_iter().find(|(symbol, _)| self.takes(symbol)) {
                divisor = (symbol != "*").then_some(self.start());
                left = two(operation, left, self.signed()?);
            } else if self.sees_factor() {
                let factor = self.factor_after(&left)?;
                if let Some(divisor) = divisor {
                    return Err(self.ambiguous(left.span.start, divisor, left.span.end));
                }
                left = two(MULTIPLY, left, factor);
            } else {
                return Ok(left);
            }
        }
    }

    /// One that follows with no sign between.
    fn factor_after(&mut self, left: &Term) -> Parsed {
        let (start, is_number, is_bar) =
            (self.start(), matches!(self.next(), Meaning::Number(_)), self.sees("|"));
        let is_signed =
            is_bar && matches!(self.tokens[self.position + 1].meaning, Meaning::Symbol("+" | "-"));
        if is_signed && self.text[left.span.clone()].contains(&'|') {
            return Err(mistake(
                start,
                "these bars can be paired in two ways; write `abs(…)` for the inner pair",
            ));
        }
        let factor = self.power()?;
        if is_number {
            // A power that is copied from a document often loses its height.
            let number = excerpt(self.text, factor.span);
            return Err(mistake(
                start,
                format!("this could mean `^{number}` or `*{number}`; write the one that you mean"),
            ));
        }
        Ok(factor)
    }

    /// −a^−b is −(a^(−b)).
    fn signed(&mut self) -> Parsed {
        let start = self.start();
        if self.takes("-") {
            return Ok(one(NEGATE, self.nested(Self::signed)?, self.since(start)));
        }
        if self.takes("+") { self.nested(Self::signed) } else { self.power() }
    }

    /// `x^2y` is x² times y, but `e^2x` and `x^yx` may be meant otherwise.
    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        if !self.takes("^") {
            return Ok(base);
        }
        let (start, exponent) = (self.start(), self.nested(Self::signed)?);
        let is_closed =
            matches!(self.tokens[self.position - 1].meaning, Meaning::Close(_) | Meaning::Symbol("|"));
        let is_run_on =
            !self.is_spaced() && matches!(self.next(), Meaning::Variable(_) | Meaning::Constant("π", _));
        if is_run_on && !is_closed && (exponent.has_variable() || !base.has_variable()) {
            self.atom()?;
            return Err(self.ambiguous(base.span.start, start, exponent.span.end));
        }
        Ok(raised(base, exponent))
    }

    fn atom(&mut self) -> Parsed {
        if !self.sees_factor() && !self.sees("|") {
            return Err(self.unexpected("a value"));
        }
        let (start, meaning) = (self.start(), self.next());
        self.position += 1;
        let form = match meaning {
            Meaning::Number(value) => Form::Number(value),
            Meaning::Constant(symbol, value) => Form::Constant(symbol, value),
            Meaning::Variable(index) => Form::Variable(index),
            Meaning::Function(function) => self.nested(|parser| parser.call(function, start))?.form,
            Meaning::Symbol("\\frac") => two(DIVIDE, self.nested(Self::atom)?, self.nested(Self::atom)?).form,
            Meaning::Symbol("√" | "\\sqrt") => self.nested(|parser| parser.root(start))?.form,
            opening => {
                let inner = self.bracketed(opening, Self::choice)?;
                match opening {
                    Meaning::Open('(' | '[' | '{') => inner.form,
                    Meaning::Open('⌊') => Form::Unary(FLOOR, Box::new(inner)),
                    Meaning::Open('⌈') => Form::Unary(CEILING, Box::new(inner)),
                    _ => Form::Unary(ABS, Box::new(inner)),
                }
            }
        };
        Ok(Term { form, span: self.since(start) })
    }

    /// What follows the `opening`, which has just been taken, up to the bracket that closes it.
    fn bracketed<T>(
        &mut self,
        opening: Meaning,
        read: fn(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let span = self.tokens[self.position - 1].span.clone();
        let was_in_bars = std::mem::replace(&mut self.is_in_bars, matches!(opening, Meaning::Symbol("|")));
        let inner = self.nested(read)?;
        self.is_in_bars = was_in_bars;
        match (opening, self.next()) {
            (Meaning::Open(first), Meaning::Close(second)) if first == second => {}
            (Meaning::Symbol("|"), Meaning::Symbol("|")) => {}
            (_, Meaning::Close(_) | Meaning::End) => {
                return Err(mistake(
                    span.start,
                    format!("this `{}` is never closed", excerpt(self.text, span.clone())),
                ));
            }
            _ => return Err(self.unexpected("a closing bracket")),
        }
        self.position += 1;
        Ok(inner)
    }

    fn root(&mut self, start: usize) -> Parsed {
        let has_degree = self.text[start] == '\\' && matches!(self.next(), Meaning::Open('['));
        let degree = has_degree.then(|| self.atom()).transpose()?;
        let (is_bare, operand) = (!matches!(self.next(), Meaning::Open(_)), self.atom()?);
        if is_bare && !self.is_spaced() && matches!(self.next(), Meaning::Variable(_) | Meaning::Constant(..))
        {
            self.atom()?;
            return Err(self.ambiguous(start, operand.span.start, operand.span.end));
        }
        Ok(match degree {
            Some(degree) => two(ROOT, operand, degree),
            None => one(SQRT, operand, self.since(start)),
        })
    }

    /// Also as in `log_2 x` and `sin^2 x`.
    fn call(&mut self, mut function: Function, start: usize) -> Parsed {
        let name = excerpt(self.text, self.since(start)).to_lowercase();
        let base = (name == "log" && self.takes("_")).then(|| self.atom()).transpose()?;
        let mut exponent = self.takes("^").then(|| self.exponent_of_function()).transpose()?;
        if exponent.as_ref().is_some_and(|exponent| exponent.at([f64::NAN; 2]).value == -1.0) {
            let inverse = FUNCTIONS.iter().find(|(names, _)| names[0] == format!("arc{name}"));
            let words = "a function to the power −1 could be its inverse or its reciprocal; write that out";
            (function, exponent) = (Function::OfOne(inverse.ok_or_else(|| mistake(start, words))?.1), None);
        }
        let is_mathematica = matches!(self.next(), Meaning::Open('['));
        let mut arguments = match self.next() {
            opening @ Meaning::Open('(' | '[' | '{') => {
                self.position += 1;
                self.bracketed(opening, Self::list)?
            }
            _ => vec![self.bare_argument(start)?],
        };
        // Python has a logarithm's base second, and Mathematica first.
        if name == "log" && is_mathematica {
            arguments.reverse();
        }
        arguments.extend(base);
        if name == "log" && arguments.len() == 2 {
            function = Function::OfTwo(LOGARITHM);
        }
        let called = applied(function, arguments, self.since(start))
            .map_err(|example| mistake(start, format!("it is written as in `{name}({example})`")))?;
        Ok(match exponent {
            Some(exponent) => raised(called, exponent),
            None => called,
        })
    }

    fn exponent_of_function(&mut self) -> Parsed {
        let start = self.start();
        if self.takes("-") { Ok(one(NEGATE, self.atom()?, self.since(start))) } else { self.atom() }
    }

    fn list(&mut self) -> Result<Vec<Term>, Error> {
        let mut list = vec![self.choice()?];
        while self.takes(",") && !matches!(self.next(), Meaning::Close(_)) {
            list.push(self.choice()?);
        }
        Ok(list)
    }

    /// Without brackets it runs on to the next function, as in `sin 2x cos y`.
    fn bare_argument(&mut self, start: usize) -> Parsed {
        let mut argument = self.signed()?;
        loop {
            let is_factor = self.sees_factor() && !matches!(self.next(), Meaning::Function(_));
            let is_apart = self.is_spaced() || !matches!(self.next(), Meaning::Variable(_));
            let is_open_ended = self.sees("/") || self.sees("*") && !argument.has_variable();
            if is_open_ended || is_factor && is_apart && argument.has_variable() {
                self.position += usize::from(is_open_ended);
                self.signed()?;
                return Err(self.ambiguous(start, argument.span.start, argument.span.end));
            }
            if !is_factor {
                return Ok(argument);
            }
            let factor = self.factor_after(&argument)?;
            argument = two(MULTIPLY, argument, factor);
        }
    }
}

/// If the number of arguments is wrong, the error is an example of the right ones.
fn applied(function: Function, mut arguments: Vec<Term>, span: Span) -> Result<Term, &'static str> {
    let first = arguments.remove(0);
    let form = match (function, arguments.len()) {
        (Function::OfOne(operation), 0) => one(operation, first, span.clone()),
        (Function::With(operation, second), 0) => {
            two(operation, first, Term { form: Form::Number(second), span: span.clone() })
        }
        (Function::OfTwo(Binary { notation: Notation::Power, .. }), 1) => raised(first, arguments.remove(0)),
        (Function::OfTwo(operation), 1) | (Function::OfSeveral(operation), 1..) => {
            arguments.into_iter().fold(first, |left, right| two(operation, left, right))
        }
        (Function::Clip, 2) => two(MINIMUM, two(MAXIMUM, first, arguments.remove(0)), arguments.remove(0)),
        (Function::OfOne(_) | Function::With(..), _) => return Err("x"),
        (Function::Clip, _) => return Err("x, lowest, highest"),
        _ => return Err("x, y"),
    }
    .form;
    Ok(Term { form, span })
}
