//! A function of x and y: one expression, differentiated by carrying its two partial derivatives along.

use super::arithmetic::{Operator, quotient_and_remainder};
use super::builtins::{Builtin, Extreme};
use super::expressions::Parser;
use super::syntax::{Expression, Form};
use super::tokens::{Token, tokens};
use crate::error::Error;
use std::f64::consts::{E, PI};

/// It is evaluated some 40,000 times to draw one map.
const MOST_CHARACTERS: usize = 500;
const GIVEN: &[&str] = &["x", "y", "pi", "e"];

pub struct Formula(Expression);

/// A truth value is 0 or 1 here, as in Python.
#[derive(Clone, Copy)]
pub struct Dual {
    pub value: f64,
    pub gradient: [f64; 2],
}

impl Dual {
    fn constant(value: f64) -> Self {
        Self { value, gradient: [0.0; 2] }
    }

    /// The chain rule, from each operand and the slope along it. A constant adds nothing, whatever that slope is.
    fn of(value: f64, operands: &[(Self, f64)]) -> Self {
        let term = |inner: f64, slope: f64| if inner == 0.0 { 0.0 } else { inner * slope };
        let partial =
            |j: usize| operands.iter().map(|&(operand, slope)| term(operand.gradient[j], slope)).sum();
        Self { value, gradient: [partial(0), partial(1)] }
    }
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, Error> {
        if text.chars().nth(MOST_CHARACTERS).is_some() {
            return Err(Error::new("function", "is longer than the limit of 500 characters"));
        }
        let read = || {
            let mut tokens = tokens(&text.replace(['\n', '\r'], " ").replace('−', "-"), true)?;
            tokens.retain(|(token, _)| !matches!(token, Token::Indent | Token::Dedent | Token::Newline));
            if let Some((_, place)) = tokens.iter().find(|(token, _)| *token == Token::Symbol("=")) {
                return Err(place.mistake("type only what follows the `=`"));
            }
            let mut parser = Parser::new(tokens, GIVEN);
            let expression = parser.expression()?;
            match parser.peek(0) {
                Token::End => {
                    parser.names.finish().and_then(|_| check(&expression)).map(|()| Self(expression))
                }
                _ => Err(parser.unexpected("the end of the line")),
            }
        };
        read().map_err(|error| Error::new("function", error.cause.replacen("line 1, ", "", 1)))
    }

    pub fn at(&self, place: [f64; 2]) -> Dual {
        evaluate(&self.0, place)
    }
}

fn check(Expression { form, place, .. }: &Expression) -> Result<(), Error> {
    let is_for_numbers = match form {
        Form::Call(Builtin::OfAny(_), arguments) => arguments.len() > 1,
        Form::Call(builtin, _) => matches!(builtin, Builtin::Each(_) | Builtin::Pairwise(_) | Builtin::Clip),
        _ => !matches!(form, Form::Arithmetic(Operator::Dot, _)),
    };
    if !is_for_numbers {
        return Err(place.mistake("this is for vectors, and x and y are numbers"));
    }
    form.operands().iter().try_for_each(check)
}

fn arithmetic(operator: Operator, left: Dual, right: Dual) -> Dual {
    let (a, b) = (left.value, right.value);
    let (value, by_left, by_right) = match operator {
        Operator::Add => (a + b, 1.0, 1.0),
        Operator::Subtract => (a - b, 1.0, -1.0),
        Operator::Multiply | Operator::Dot => (a * b, b, a),
        Operator::Divide => (a / b, 1.0 / b, -a / (b * b)),
        Operator::FloorDivide => (quotient_and_remainder(a, b).0, 0.0, 0.0),
        Operator::Remainder => {
            let (quotient, remainder) = quotient_and_remainder(a, b);
            (remainder, 1.0, -quotient)
        }
        Operator::Power if (2.0..=8.0).contains(&b) && b.fract() == 0.0 && right.gradient == [0.0; 2] => {
            let lower = a.powi(b as i32 - 1);
            (lower * a, b * lower, 0.0)
        }
        Operator::Power => {
            let power = libm::pow(a, b);
            let by_base = if b == 0.0 { 0.0 } else { b * libm::pow(a, b - 1.0) };
            (power, by_base, if power == 0.0 { 0.0 } else { power * libm::log(a) })
        }
    };
    Dual::of(value, &[(left, by_left), (right, by_right)])
}

fn evaluate(Expression { form, .. }: &Expression, place: [f64; 2]) -> Dual {
    let of = |operand: &Expression| evaluate(operand, place);
    let holds = |operand: &Expression| of(operand).value != 0.0;
    let further =
        |extreme: Extreme, a: Dual, b: Dual| if extreme.keeps_first(a.value, b.value) { a } else { b };
    let beyond = |extreme: Extreme, a: Dual, b: Dual| if extreme.is_beyond(b.value, a.value) { b } else { a };
    match form {
        Form::Number(number) => Dual::constant(number.value),
        Form::Truth(truth) => Dual::constant(f64::from(*truth)),
        &Form::Variable(index) => Dual {
            value: [place[0], place[1], PI, E][index],
            gradient: [0, 1].map(|j| f64::from(j == index)),
        },
        Form::Signed(sign, operand) => arithmetic(Operator::Multiply, Dual::constant(*sign), of(operand)),
        Form::Not(operand) => Dual::constant(f64::from(!holds(operand))),
        Form::Arithmetic(operator, pair) => arithmetic(*operator, of(&pair[0]), of(&pair[1])),
        Form::Compare(comparisons, operands) => {
            let values = Vec::from_iter(operands.iter().map(|operand| of(operand).value));
            let mut pairs = comparisons.iter().zip(values.windows(2));
            Dual::constant(f64::from(pairs.all(|(comparison, pair)| comparison(pair[0], pair[1]))))
        }
        Form::StopAt(truth, pair) => {
            Some(of(&pair[0])).filter(|first| (first.value != 0.0) == *truth).unwrap_or_else(|| of(&pair[1]))
        }
        Form::Choice(three) => of(&three[if holds(&three[1]) { 0 } else { 2 }]),
        Form::Call(builtin, arguments) => {
            let (first, mut others) = (of(&arguments[0]), arguments[1..].iter().map(of));
            match *builtin {
                Builtin::Each(function) => {
                    Dual::of((function.value)(first.value), &[(first, (function.slope)(first.value))])
                }
                Builtin::Pairwise(extreme) => others.fold(first, |best, next| further(extreme, best, next)),
                Builtin::OfAny(extreme) => others.fold(first, |best, next| beyond(extreme, best, next)),
                // `check` leaves only `clip`.
                _ => [Extreme::Greatest, Extreme::Least]
                    .into_iter()
                    .zip(&mut others)
                    .fold(first, |clipped, (extreme, bound)| further(extreme, clipped, bound)),
            }
        }
    }
}
