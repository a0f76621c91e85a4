//! Values, and the operators on them.

use crate::linalg::dot;
use std::cell::RefCell;
use std::rc::Rc;

/// Python's whole numbers are exact, and ours are up to here.
pub const LARGEST_WHOLE: f64 = 9007199254740991.0;

/// Python's own numbers refuse a division by zero, where NumPy's give an infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Whole,
    Python,
    NumPyWhole,
    NumPy,
}

impl Kind {
    pub fn is_whole(self) -> bool {
        matches!(self, Self::Whole | Self::NumPyWhole)
    }

    /// The kind of a result that is computed from numbers of these two kinds.
    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::Whole, kind) | (kind, Self::Whole) => kind,
            _ if self == other => self,
            _ => Self::NumPy,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    pub kind: Kind,
}

/// Two names may share a vector, and `+=` then changes both.
#[derive(Clone)]
pub enum Value {
    Truth(bool),
    Number(Number),
    Vector(Rc<RefCell<Vec<f64>>>),
}

/// Why an operation has no result.
pub enum Fault {
    /// Python raises an overflow, or leaves the real numbers.
    Diverged,
    Refused(String),
}

impl From<&str> for Fault {
    fn from(words: &str) -> Self {
        Self::Refused(words.into())
    }
}

const NO_ARITHMETIC: &str = "a truth value is no number here; write `1 if … else 0`";

impl Value {
    /// A whole zero has no sign.
    pub fn number(value: f64, kind: Kind) -> Self {
        Self::Number(Number { value: if kind.is_whole() { value + 0.0 } else { value }, kind })
    }

    pub fn vector(entries: Vec<f64>) -> Self {
        Self::Vector(Rc::new(RefCell::new(entries)))
    }

    pub fn truth(&self) -> Result<bool, Fault> {
        match self {
            Self::Truth(truth) => Ok(*truth),
            Self::Number(number) => Ok(number.value != 0.0),
            Self::Vector(_) => {
                Err("a vector is neither true nor false; compare a number, such as its norm".into())
            }
        }
    }

    /// Entry by entry. A number's kind is combined with `kind`.
    pub fn map(&self, kind: Kind, function: impl Fn(f64) -> f64) -> Result<Self, Fault> {
        match self {
            Self::Truth(_) => Err(NO_ARITHMETIC.into()),
            Self::Number(number) => Ok(Self::number(function(number.value), number.kind.with(kind))),
            Self::Vector(entries) => {
                Ok(Self::vector(entries.borrow().iter().map(|&entry| function(entry)).collect()))
            }
        }
    }

    /// The same with two operands, of which a number stands for a constant vector.
    pub fn zip(&self, other: &Self, function: impl Fn(f64, f64) -> f64) -> Result<Self, Fault> {
        match (self, other) {
            (Self::Number(left), _) => other.map(left.kind, |right| function(left.value, right)),
            (_, Self::Number(right)) => self.map(right.kind, |left| function(left, right.value)),
            (Self::Vector(left), Self::Vector(right)) => Ok(Self::vector(
                left.borrow().iter().zip(&*right.borrow()).map(|(&a, &b)| function(a, b)).collect(),
            )),
            _ => Err(NO_ARITHMETIC.into()),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    Power,
    Dot,
}

/// The remainder has the sign of the divisor, and the quotient is the one that goes with it.
pub fn quotient_and_remainder(a: f64, b: f64) -> (f64, f64) {
    let truncated = a % b;
    let is_short = truncated != 0.0 && (truncated < 0.0) != (b < 0.0);
    let quotient = ((a - truncated) / b - f64::from(is_short)).round();
    let remainder = if is_short { truncated + b } else { truncated.copysign(b) };
    (if b == 0.0 { a / b } else { quotient.copysign(a / b) }, remainder)
}

impl Operator {
    pub fn apply(self, left: &Value, right: &Value) -> Result<Value, Fault> {
        let result = match (self, left, right) {
            (Self::Add, ..) => left.zip(right, |a, b| a + b),
            (Self::Subtract, ..) => left.zip(right, |a, b| a - b),
            (Self::Multiply, ..) => left.zip(right, |a, b| a * b),
            (Self::Divide, Value::Number(a), Value::Number(b)) => {
                Ok(Value::number(a.value / b.value, a.kind.with(b.kind).with(Kind::Python)))
            }
            (Self::Divide, ..) => left.zip(right, |a, b| a / b),
            (Self::FloorDivide, ..) => left.zip(right, |a, b| quotient_and_remainder(a, b).0),
            (Self::Remainder, ..) => left.zip(right, |a, b| quotient_and_remainder(a, b).1),
            (Self::Power, _, Value::Number(b)) if b.value == 2.0 => left.zip(right, |a, _| a * a),
            (Self::Power, Value::Vector(_), Value::Number(b)) if b.value == 0.5 => {
                left.map(b.kind, f64::sqrt)
            }
            (Self::Power, Value::Number(a), Value::Number(b))
                if b.value < 0.0 && a.kind.with(b.kind) == Kind::NumPyWhole =>
            {
                Err("NumPy refuses a negative power of a whole number; give the power a decimal point".into())
            }
            (Self::Power, _, Value::Number(b)) if b.value < 0.0 => {
                left.map(b.kind.with(Kind::Python), |a| libm::pow(a, b.value))
            }
            (Self::Power, ..) => left.zip(right, libm::pow),
            (Self::Dot, Value::Vector(a), Value::Vector(b)) => {
                Ok(Value::number(dot(&a.borrow(), &b.borrow()), Kind::NumPy))
            }
            (Self::Dot, ..) => Err("a dot product takes two vectors; to scale one, write `*`".into()),
        }?;
        if let (Value::Number(a), Value::Number(b), Value::Number(result)) = (left, right, &result) {
            self.check_as_python(a.value, b.value, *result)?;
        }
        Ok(result)
    }

    fn check_as_python(self, a: f64, b: f64, Number { value, kind }: Number) -> Result<(), Fault> {
        let divides_by_zero = match self {
            Self::Divide | Self::FloorDivide | Self::Remainder => b == 0.0,
            _ => self == Self::Power && a == 0.0 && b < 0.0,
        };
        match kind {
            Kind::NumPy => Ok(()),
            _ if divides_by_zero => Err("this divides by zero".into()),
            _ if kind.is_whole() && value.abs() > LARGEST_WHOLE => {
                Err("this whole number is past 2**53; give it a decimal point, as in `2.0**k`".into())
            }
            _ if self == Self::Power && a.is_finite() && b.is_finite() && !value.is_finite() => {
                Err(Fault::Diverged)
            }
            _ => Ok(()),
        }
    }
}
