//! The functions that a method can call: the problem's, Python's and NumPy's.

use super::arithmetic::{Fault, Kind, Number, Operator, Value};
use crate::linalg::kernels::sum_over;
use crate::linalg::norm;
use crate::oracle::Functions;
use crate::step::{GRADIENT_WORK, SEARCH_WORK};
use std::cell::Ref;
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub enum Builtin {
    Smooth,
    Nonsmooth,
    Gradient,
    Prox,
    Exact,
    Each(Elementary),
    /// NumPy's `maximum` or `minimum`.
    Pairwise(Extreme),
    /// NumPy's `max` or `min`, of one vector.
    OfVector(Extreme),
    /// Python's, which also takes several numbers.
    OfAny(Extreme),
    Clip,
    Sum,
    Dot,
    ZerosLike,
    Norm,
    Copy,
}

/// A function of each entry.
#[derive(Clone, Copy)]
pub struct Elementary {
    value: fn(f64) -> f64,
    /// The result's kind is the argument's, combined with this.
    kind: Kind,
}

const fn each(value: fn(f64) -> f64, kind: Kind) -> Builtin {
    Builtin::Each(Elementary { value, kind })
}

#[derive(Clone, Copy)]
pub enum Extreme {
    Greatest,
    Least,
}

impl Extreme {
    fn is_beyond(self, value: f64, other: f64) -> bool {
        if matches!(self, Self::Greatest) { value > other } else { value < other }
    }

    /// As NumPy does, which keeps a NaN.
    fn of(self, a: f64, b: f64) -> f64 {
        if a.is_nan() || self.is_beyond(a, b) { a } else { b }
    }
}

fn sign(value: f64) -> f64 {
    if value == 0.0 { 0.0 } else { value.signum() }
}

/// The functions that are written only without `np.`.
const PLAIN: [(&str, Builtin); 8] = [
    ("abs", each(f64::abs, Kind::Whole)),
    ("f", Builtin::Smooth),
    ("g", Builtin::Nonsmooth),
    ("grad", Builtin::Gradient),
    ("prox", Builtin::Prox),
    ("exact", Builtin::Exact),
    ("max", Builtin::OfAny(Extreme::Greatest)),
    ("min", Builtin::OfAny(Extreme::Least)),
];

const NUMPY: [(&str, Builtin); 26] = [
    ("abs", each(f64::abs, Kind::NumPyWhole)),
    ("sign", each(sign, Kind::NumPyWhole)),
    ("sqrt", each(f64::sqrt, Kind::NumPy)),
    ("exp", each(libm::exp, Kind::NumPy)),
    ("log", each(libm::log, Kind::NumPy)),
    ("sin", each(libm::sin, Kind::NumPy)),
    ("cos", each(libm::cos, Kind::NumPy)),
    ("tanh", each(libm::tanh, Kind::NumPy)),
    ("tan", each(libm::tan, Kind::NumPy)),
    ("arctan", each(libm::atan, Kind::NumPy)),
    ("sinh", each(libm::sinh, Kind::NumPy)),
    ("cosh", each(libm::cosh, Kind::NumPy)),
    ("log2", each(libm::log2, Kind::NumPy)),
    ("log10", each(libm::log10, Kind::NumPy)),
    ("log1p", each(libm::log1p, Kind::NumPy)),
    ("square", each(|t| t * t, Kind::NumPyWhole)),
    ("copy", Builtin::Copy),
    ("maximum", Builtin::Pairwise(Extreme::Greatest)),
    ("minimum", Builtin::Pairwise(Extreme::Least)),
    ("max", Builtin::OfVector(Extreme::Greatest)),
    ("min", Builtin::OfVector(Extreme::Least)),
    ("clip", Builtin::Clip),
    ("sum", Builtin::Sum),
    ("dot", Builtin::Dot),
    ("zeros_like", Builtin::ZerosLike),
    ("linalg.norm", Builtin::Norm),
];

fn table(after_np: bool) -> impl Iterator<Item = (&'static str, Builtin)> {
    PLAIN.into_iter().filter(move |_| !after_np).chain(NUMPY)
}

pub fn names<'a>(after_np: bool) -> impl Iterator<Item = &'a str> {
    table(after_np).map(|(name, _)| name)
}

pub fn named(path: &str) -> Option<Builtin> {
    let name = path.strip_prefix("np.");
    table(name.is_some()).find(|&(other, _)| other == name.unwrap_or(path)).map(|(_, builtin)| builtin)
}

fn entries(value: &Value) -> Result<Ref<'_, Vec<f64>>, Fault> {
    if let Value::Vector(entries) = value { Ok(entries.borrow()) } else { Err("this needs a vector".into()) }
}

fn number(value: &Value, otherwise: &str) -> Result<Number, Fault> {
    if let Value::Number(number) = value { Ok(*number) } else { Err(otherwise.into()) }
}

fn as_numpy(value: Value) -> Result<Value, Fault> {
    if matches!(value, Value::Number(_)) { value.map(Kind::NumPyWhole, |number| number) } else { Ok(value) }
}

/// Python keeps the first, unless a later one is beyond it.
fn extreme_as_python(extreme: Extreme, arguments: &[Value]) -> Result<Value, Fault> {
    let numbers: Vec<Number> = match arguments {
        [vector] => entries(vector)?.iter().map(|&value| Number { value, kind: Kind::NumPy }).collect(),
        _ => {
            let hint = "this compares numbers; entry by entry, it is `maximum` or `minimum`";
            arguments.iter().map(|argument| number(argument, hint)).collect::<Result<_, _>>()?
        }
    };
    let best = numbers
        .into_iter()
        .reduce(|best, next| if extreme.is_beyond(next.value, best.value) { next } else { best });
    best.map(Value::Number).ok_or("the vector is empty".into())
}

impl Builtin {
    /// How many arguments it takes, and an example.
    pub fn arguments(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Prox => (2..=2, "v, step"),
            Self::Exact => (2..=2, "v, gradient"),
            Self::Pairwise(_) | Self::Dot => (2..=2, "a, b"),
            Self::OfAny(_) => (1..=usize::MAX, "a, b"),
            Self::Clip => (3..=3, "v, lowest, highest"),
            Self::Norm => (1..=2, "v"),
            _ => (1..=1, "v"),
        }
    }

    pub fn work(self) -> u64 {
        match self {
            Self::Gradient => GRADIENT_WORK,
            Self::Exact => SEARCH_WORK,
            Self::Smooth => 1,
            _ => 0,
        }
    }

    /// The parser has counted the arguments.
    pub fn call(self, arguments: &[Value], functions: &mut dyn Functions) -> Result<Value, Fault> {
        let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
        let from_numpy = |value: f64| Value::number(value, Kind::NumPy);
        let extreme_of = |extreme: Extreme, entries: &mut dyn Iterator<Item = f64>| {
            entries.reduce(|a, b| extreme.of(a, b)).unwrap_or(0.0)
        };
        Ok(match self {
            Self::Smooth => from_numpy(
                functions.smooth(&entries(first)?).ok_or("a game has no f; `grad` is its operator G")?,
            ),
            Self::Nonsmooth => from_numpy(functions.nonsmooth(&entries(first)?)),
            Self::Gradient => Value::vector(functions.gradient(&entries(first)?)),
            Self::Prox => match number(last, "the step of `prox` is one number, and comes second")?.value {
                step if step < 0.0 => return Err("the step of `prox` cannot be negative".into()),
                step if step.is_finite() => Value::vector(functions.prox(&entries(first)?, step)),
                _ => return Err(Fault::Diverged),
            },
            Self::Exact => {
                let (base, gradient) = (entries(first)?, entries(last)?);
                if !base.iter().chain(&*gradient).all(|entry| entry.is_finite()) {
                    return Err(Fault::Diverged);
                }
                from_numpy(functions.best_step(&base, &gradient).ok_or("`exact` needs the squares loss")?)
            }
            Self::Each(function) => first.map(function.kind, function.value)?,
            Self::Pairwise(extreme) => as_numpy(first.zip(last, |a, b| extreme.of(a, b))?)?,
            Self::OfVector(extreme) => from_numpy(extreme_of(extreme, &mut entries(first)?.iter().copied())),
            Self::OfAny(extreme) => extreme_as_python(extreme, arguments)?,
            Self::Clip => as_numpy(
                first
                    .zip(&arguments[1], |a, b| Extreme::Greatest.of(a, b))?
                    .zip(last, |a, b| Extreme::Least.of(a, b))?,
            )?,
            Self::Sum => from_numpy(sum_over([&entries(first)?], |[entry]| entry)),
            Self::Dot => Operator::Dot.apply(first, last)?,
            Self::ZerosLike => Value::vector(vec![0.0; entries(first)?.len()]),
            Self::Norm => {
                let (vector, hint) = (entries(first)?, "the order of a norm is 1, 2 or inf");
                from_numpy(match if arguments.len() == 1 { 2.0 } else { number(last, hint)?.value } {
                    1.0 => sum_over([&vector], |[entry]| entry.abs()),
                    2.0 => norm(&vector),
                    f64::INFINITY => {
                        extreme_of(Extreme::Greatest, &mut vector.iter().map(|entry| entry.abs()))
                    }
                    _ => return Err(hint.into()),
                })
            }
            Self::Copy => Value::vector(entries(first)?.clone()),
        })
    }
}
