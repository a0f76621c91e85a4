//! Tokens into expressions, with Python's precedence.

use super::Place;
use super::arithmetic::{Kind, Number, Operator};
use super::builtins::Builtin;
use super::names::{Names, why_reserved};
use super::syntax::{Comparison, Expression, Form};
use super::tokens::Token;
use crate::error::Error;

/// How many brackets, signs and blocks may lie within each other.
const DEEPEST_NESTING: usize = 30;
/// How many operations may lie within each other, where a + b + c counts as two.
const DEEPEST_EXPRESSION: usize = 200;

const COMPARISONS: [(&str, Comparison); 6] = [
    ("<", |a, b| a < b),
    ("<=", |a, b| a <= b),
    (">", |a, b| a > b),
    (">=", |a, b| a >= b),
    ("==", |a, b| a == b),
    ("!=", |a, b| a != b),
];
const SUMS: [(&str, Operator); 2] = [("+", Operator::Add), ("-", Operator::Subtract)];
const PRODUCTS: [(&str, Operator); 5] = [
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("//", Operator::FloorDivide),
    ("%", Operator::Remainder),
    ("@", Operator::Dot),
];

pub struct Parser {
    tokens: Vec<(Token, Place)>,
    position: usize,
    nesting: usize,
    pub names: Names,
}

type Parsed = Result<Expression, Error>;

fn made(form: Form, place: Place) -> Parsed {
    let depth = 1 + form.operands().iter().map(|operand| operand.depth).max().unwrap_or(0);
    if depth > DEEPEST_EXPRESSION {
        return Err(
            place.mistake("this formula is more than 200 operations deep; split it over several lines")
        );
    }
    Ok(Expression { form, place, depth })
}

impl Parser {
    pub fn new(tokens: Vec<(Token, Place)>) -> Self {
        Self { tokens, position: 0, nesting: 0, names: Names::new() }
    }

    fn entry(&self, ahead: usize) -> &(Token, Place) {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        &self.entry(ahead).0
    }

    pub fn place(&self) -> Place {
        self.entry(0).1
    }

    pub fn skip(&mut self) {
        self.position += 1;
    }

    /// Whether the token that far ahead is this word or symbol.
    pub fn sees(&self, ahead: usize, text: &str) -> bool {
        match self.peek(ahead) {
            Token::Word(word) => word == text,
            Token::Symbol(symbol) => *symbol == text,
            _ => false,
        }
    }

    /// Skips these words and symbols, if they all come next.
    pub fn takes(&mut self, texts: &[&str]) -> bool {
        let are_next = texts.iter().enumerate().all(|(ahead, text)| self.sees(ahead, text));
        self.position += if are_next { texts.len() } else { 0 };
        are_next
    }

    pub fn takes_one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<(T, Place)> {
        let place = self.place();
        choices.iter().find(|(text, _)| self.takes(&[text])).map(|&(_, choice)| (choice, place))
    }

    pub fn word(&mut self) -> Option<String> {
        let Token::Word(word) = self.peek(0).clone() else { return None };
        self.skip();
        Some(word)
    }

    /// For a token that should have been what is `expected`.
    pub fn unexpected(&self, expected: &str) -> Error {
        let is_after_value = matches!(expected, "`:`" | "`)`" | "the end of the line");
        self.place().mistake(match self.peek(0) {
            Token::Symbol("=") if expected == "`:`" => "to compare, write `==`".into(),
            Token::Symbol("=") if expected == "`)`" => {
                "arguments go by their position here, without names".into()
            }
            Token::Symbol("=") if is_after_value => "only a name can stand before `=`".into(),
            Token::Symbol(",") if expected == "`)`" => {
                "a tuple is written without brackets: `a, b = c, d`".into()
            }
            Token::Word(word) if why_reserved(word).is_some() => why_reserved(word).unwrap_or_default(),
            Token::Word(_) | Token::Number(_) | Token::Symbol("(") if is_after_value => {
                "an operator is missing here, such as `*`".into()
            }
            Token::Text => "text can only be printed, or stand alone as a docstring".into(),
            Token::Indent => "this line is indented further than its block".into(),
            _ => format!("{expected} is needed here"),
        })
    }

    pub fn expect(&mut self, symbol: &str) -> Result<(), Error> {
        if self.takes(&[symbol]) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.nesting == DEEPEST_NESTING {
            return Err(self.place().mistake("brackets and blocks are nested past the limit of 30"));
        }
        self.nesting += 1;
        let read = read(self);
        self.nesting -= 1;
        read
    }

    pub fn expression(&mut self) -> Parsed {
        let (first, place) = (self.logical(true)?, self.place());
        if !self.takes(&["if"]) {
            return Ok(first);
        }
        let condition = self.logical(true)?;
        self.expect("else")?;
        made(Form::Choice(Box::new([first, condition, self.nested(Self::expression)?])), place)
    }

    /// Operands joined by `or`, which `stops_at` true, or by `and`.
    fn logical(&mut self, stops_at: bool) -> Parsed {
        let operand = |parser: &mut Self| if stops_at { parser.logical(false) } else { parser.negation() };
        let mut left = operand(self)?;
        while let Some(((), place)) = self.takes_one_of(&[(if stops_at { "or" } else { "and" }, ())]) {
            left = made(Form::StopAt(stops_at, Box::new([left, operand(self)?])), place)?;
        }
        Ok(left)
    }

    fn negation(&mut self) -> Parsed {
        let place = self.place();
        if self.takes(&["not"]) {
            return made(Form::Not(Box::new(self.nested(Self::negation)?)), place);
        }
        let (first, place) = (self.sum()?, self.place());
        let (mut comparisons, mut operands) = (Vec::new(), Vec::new());
        while let Some((comparison, _)) = self.takes_one_of(&COMPARISONS) {
            comparisons.push(comparison);
            operands.push(self.sum()?);
        }
        if comparisons.is_empty() {
            return Ok(first);
        }
        operands.insert(0, first);
        made(Form::Compare(comparisons, operands), place)
    }

    fn sum(&mut self) -> Parsed {
        self.chain(&SUMS, |parser| parser.chain(&PRODUCTS, Self::signed))
    }

    fn chain(&mut self, operators: &[(&str, Operator)], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut left = operand(self)?;
        while let Some((operator, place)) = self.takes_one_of(operators) {
            left = made(Form::Arithmetic(operator, Box::new([left, operand(self)?])), place)?;
        }
        Ok(left)
    }

    /// −a**−b is −(a**(−b)).
    fn signed(&mut self) -> Parsed {
        if let Some((sign, place)) = self.takes_one_of(&[("-", -1.0), ("+", 1.0)]) {
            return made(Form::Signed(sign, Box::new(self.nested(Self::signed)?)), place);
        }
        let mut base = self.atom()?;
        while let Some(((), place)) = self.takes_one_of(&[(".", ())]) {
            if self.sees(0, "T") {
                return Err(
                    place.mistake("there are no matrices here; the data are inside `grad(x)` and `f(x)`")
                );
            }
            if !self.takes(&["copy", "(", ")"]) {
                return Err(place.mistake("only `.copy()` can follow a value; write `sum(v)` or `a @ b`"));
            }
            base = made(Form::Call(Builtin::Copy, vec![base]), place)?;
        }
        match self.takes_one_of(&[("**", Operator::Power)]) {
            Some((power, place)) => {
                made(Form::Arithmetic(power, Box::new([base, self.nested(Self::signed)?])), place)
            }
            None => Ok(base),
        }
    }

    fn atom(&mut self) -> Parsed {
        let place = self.place();
        if self.takes(&["("]) {
            let inner = self.nested(Self::expression)?;
            return self.expect(")").map(|()| inner);
        }
        if let Token::Number(number) = *self.peek(0) {
            self.skip();
            return made(Form::Number(number), place);
        }
        let mut path = self.word().ok_or_else(|| self.unexpected("a value"))?;
        while matches!(&*path, "np" | "linalg" | "np.linalg" | "math") && self.takes(&["."]) {
            path = format!("{path}.{}", self.word().ok_or_else(|| self.unexpected("a function"))?);
        }
        let constant = |value: f64| Form::Number(Number { value, kind: Kind::Python });
        let form = match &*path {
            "True" | "False" => Form::Truth(path == "True"),
            "np.pi" => constant(std::f64::consts::PI),
            "np.inf" => constant(f64::INFINITY),
            _ if path.starts_with("math.") => return Err(place.mistake("write `np.` in place of `math.`")),
            _ if path.contains('.') || self.sees(0, "(") => self.call(&path, place)?,
            _ => Form::Variable(self.names.read(&path, place)?),
        };
        made(form, place)
    }

    fn call(&mut self, path: &str, place: Place) -> Result<Form, Error> {
        let (builtin, mut arguments) = (self.names.call(path, place)?, Vec::new());
        self.expect("(")?;
        while !self.sees(0, ")") {
            arguments.push(self.nested(Self::expression)?);
            if !self.takes(&[","]) {
                break;
            }
        }
        self.expect(")")?;
        let (counts, example) = builtin.arguments();
        if !counts.contains(&arguments.len()) {
            return Err(place.mistake(format!("it is called as `{path}({example})`")));
        }
        Ok(Form::Call(builtin, arguments))
    }
}
