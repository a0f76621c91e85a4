//! What a formula can do with one number or two: the value, the slopes, and how it is written.

use crate::language::quotient_and_remainder;
use libm::{cos, cosh, exp, log, pow, sin, sinh, tan};
use std::f64::consts::{FRAC_2_SQRT_PI, LOG2_E, LOG10_E};

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// This name, and then the operands in brackets.
    Call(&'static str),
    Between(&'static str, &'static str),
    /// The operator and how tightly it binds.
    Infix(&'static str, Binding),
    Prefix(&'static str, Binding),
    Fraction,
    Power,
    Root,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Choice,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone, Copy)]
pub struct Unary {
    pub notation: Notation,
    pub value: fn(f64) -> f64,
    pub slope: fn(f64) -> f64,
    /// Completes "it has no value where the operand …".
    pub limit: &'static str,
}

#[derive(Clone, Copy)]
pub struct Binary {
    pub notation: Notation,
    /// The value, and the slope along each operand.
    pub apply: fn(f64, f64) -> [f64; 3],
}

const fn unary(notation: Notation, value: fn(f64) -> f64, slope: fn(f64) -> f64) -> Unary {
    Unary { notation, value, slope, limit: "" }
}

const fn call(name: &'static str, value: fn(f64) -> f64, slope: fn(f64) -> f64) -> Unary {
    unary(Notation::Call(name), value, slope)
}

const fn infix(symbol: &'static str, binding: Binding, apply: fn(f64, f64) -> [f64; 3]) -> Binary {
    Binary { notation: Notation::Infix(symbol, binding), apply }
}

const fn call_of_two(name: &'static str, apply: fn(f64, f64) -> [f64; 3]) -> Binary {
    Binary { notation: Notation::Call(name), apply }
}

impl Unary {
    const fn unless_it(self, limit: &'static str) -> Self {
        Self { limit, ..self }
    }
}

fn sign(value: f64) -> f64 {
    if value == 0.0 { 0.0 } else { value.signum() }
}

/// At a cusp the slope is taken to be 0.
fn finite_or_flat(slope: f64) -> f64 {
    if slope.is_infinite() { 0.0 } else { slope }
}

fn first_if(is_first: bool, a: f64, b: f64) -> [f64; 3] {
    if is_first { [a, 1.0, 0.0] } else { [b, 0.0, 1.0] }
}

fn power(a: f64, b: f64) -> [f64; 3] {
    let value = pow(a, b);
    [value, if b == 0.0 { 0.0 } else { b * pow(a, b - 1.0) }, if value == 0.0 { 0.0 } else { value * log(a) }]
}

/// An odd root of a negative number is real.
fn root(a: f64, degree: f64) -> [f64; 3] {
    let side = if a < 0.0 && degree.rem_euclid(2.0) == 1.0 { -1.0 } else { 1.0 };
    let [value, by_a, by_exponent] = power(side * a, degree.recip());
    [side * value, finite_or_flat(by_a), -side * by_exponent / (degree * degree)]
}

const NOT_POSITIVE: &str = "is not positive";
const BEYOND_ONE: &str = "lies beyond ±1";

pub const NEGATE: Unary = unary(Notation::Prefix("−", Binding::Sum), |t| -t, |_| -1.0);
pub const NOT: Unary = unary(Notation::Prefix("¬", Binding::And), |t| f64::from(t == 0.0), |_| 0.0);
pub const ABS: Unary = unary(Notation::Between("|", "|"), f64::abs, sign);
pub const FLOOR: Unary = unary(Notation::Between("⌊", "⌋"), f64::floor, |_| 0.0);
pub const CEILING: Unary = unary(Notation::Between("⌈", "⌉"), f64::ceil, |_| 0.0);
pub const SQRT: Unary =
    unary(Notation::Root, f64::sqrt, |t| finite_or_flat(0.5 / t.sqrt())).unless_it("is negative");

/// Each with its names, in lower case.
pub const FUNCTIONS: [(&[&str], Unary); 28] = [
    (&["abs", "fabs"], ABS),
    (&["floor"], FLOOR),
    (&["ceil"], CEILING),
    (&["sqrt"], SQRT),
    (&["sign", "sgn"], call("sign", sign, |_| 0.0)),
    (&["exp"], call("exp", exp, exp)),
    (&["log", "ln"], call("ln", log, f64::recip).unless_it(NOT_POSITIVE)),
    (&["log2"], call("log₂", libm::log2, |t| LOG2_E / t).unless_it(NOT_POSITIVE)),
    (&["log10"], call("log₁₀", libm::log10, |t| LOG10_E / t).unless_it(NOT_POSITIVE)),
    (&["log1p"], call("log1p", libm::log1p, |t| (1.0 + t).recip()).unless_it("is −1 or less")),
    (&["sin"], call("sin", sin, cos)),
    (&["cos"], call("cos", cos, |t| -sin(t))),
    (&["tan"], call("tan", tan, |t| cos(t).powi(-2))),
    (&["cot"], call("cot", |t| tan(t).recip(), |t| -sin(t).powi(-2))),
    (&["sec"], call("sec", |t| cos(t).recip(), |t| tan(t) / cos(t))),
    (&["csc"], call("csc", |t| sin(t).recip(), |t| -(sin(t) * tan(t)).recip())),
    (&["arcsin", "asin"], call("arcsin", libm::asin, |t| (1.0 - t * t).sqrt().recip()).unless_it(BEYOND_ONE)),
    (
        &["arccos", "acos"],
        call("arccos", libm::acos, |t| -(1.0 - t * t).sqrt().recip()).unless_it(BEYOND_ONE),
    ),
    (&["arctan", "atan"], call("arctan", libm::atan, |t| (1.0 + t * t).recip())),
    (&["sinh"], call("sinh", sinh, cosh)),
    (&["cosh"], call("cosh", cosh, sinh)),
    (&["tanh"], call("tanh", libm::tanh, |t| cosh(t).powi(-2))),
    (&["sech"], call("sech", |t| cosh(t).recip(), |t| -libm::tanh(t) / cosh(t))),
    (&["arcsinh", "asinh"], call("arsinh", libm::asinh, |t| t.hypot(1.0).recip())),
    (
        &["arccosh", "acosh"],
        call("arcosh", libm::acosh, |t| (t * t - 1.0).sqrt().recip()).unless_it("is under 1"),
    ),
    (&["arctanh", "atanh"], call("artanh", libm::atanh, |t| (1.0 - t * t).recip()).unless_it(BEYOND_ONE)),
    (&["erf"], call("erf", libm::erf, |t| FRAC_2_SQRT_PI * exp(-t * t))),
    (&["sigmoid"], call("sigmoid", |t| (1.0 + exp(-t)).recip(), |t| 0.25 * cosh(t / 2.0).powi(-2))),
];

pub const ADD: Binary = infix("+", Binding::Sum, |a, b| [a + b, 1.0, 1.0]);
pub const SUBTRACT: Binary = infix("−", Binding::Sum, |a, b| [a - b, 1.0, -1.0]);
pub const MULTIPLY: Binary = infix("·", Binding::Product, |a, b| [a * b, b, a]);
pub const DIVIDE: Binary =
    Binary { notation: Notation::Fraction, apply: |a, b| [a / b, 1.0 / b, -a / (b * b)] };
pub const FLOOR_DIVIDE: Binary =
    infix("div", Binding::Product, |a, b| [quotient_and_remainder(a, b).0, 0.0, 0.0]);
pub const REMAINDER: Binary = infix("mod", Binding::Product, |a, b| {
    let (quotient, remainder) = quotient_and_remainder(a, b);
    [remainder, 1.0, -quotient]
});
pub const POWER: Binary = Binary { notation: Notation::Power, apply: power };
/// Several times as fast, for a small whole exponent that is a constant.
pub const WHOLE_POWER: Binary = Binary {
    notation: Notation::Power,
    apply: |a, b| {
        let lower = a.powi(b as i32 - 1);
        [lower * a, b * lower, 0.0]
    },
};
pub const ROOT: Binary = Binary { notation: Notation::Root, apply: root };
/// Of the first operand, to the base that the second gives.
pub const LOGARITHM: Binary =
    call_of_two("log", |a, b| [log(a) / log(b), (a * log(b)).recip(), -log(a) / (b * log(b).powi(2))]);
pub const AND: Binary = infix("and", Binding::And, |a, b| first_if(a == 0.0, a, b));
pub const OR: Binary = infix("or", Binding::Or, |a, b| first_if(a != 0.0, a, b));

/// Python's `max` and `min` pass over a later operand that has no value, and NumPy's do not.
pub const MAX: Binary = call_of_two("max", |a, b| first_if(b.is_nan() || a.is_nan() || a >= b, a, b));
pub const MIN: Binary = call_of_two("min", |a, b| first_if(b.is_nan() || a.is_nan() || a <= b, a, b));
pub const MAXIMUM: Binary = call_of_two("max", |a, b| first_if(a.is_nan() || a > b, a, b));
pub const MINIMUM: Binary = call_of_two("min", |a, b| first_if(a.is_nan() || a < b, a, b));
pub const HYPOT: Binary = call_of_two("hypot", |a, b| match a.hypot(b) {
    0.0 => [0.0; 3],
    length => [length, a / length, b / length],
});
pub const ANGLE: Binary =
    call_of_two("atan2", |a, b| [libm::atan2(a, b), b / (a * a + b * b), -a / (a * a + b * b)]);

/// As typed, as typeset, and the test.
pub type Comparison = (&'static str, &'static str, fn(f64, f64) -> bool);

pub const COMPARISONS: [Comparison; 6] = [
    ("<", "&lt;", |a, b| a < b),
    ("<=", "≤", |a, b| a <= b),
    (">", "&gt;", |a, b| a > b),
    (">=", "≥", |a, b| a >= b),
    ("==", "=", |a, b| a == b),
    ("!=", "≠", |a, b| a != b),
];
