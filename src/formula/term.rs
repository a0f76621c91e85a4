//! A formula as a tree. It is differentiated by carrying its two partial derivatives along.

use super::Span;
use super::operations::{Binary, Comparison, Notation, Unary};

pub struct Term {
    pub form: Form,
    pub span: Span,
}

/// A truth value is 0 or 1, as in Python.
pub enum Form {
    Number(f64),
    /// Its symbol, and its value.
    Constant(&'static str, f64),
    Variable(usize),
    Unary(Unary, Box<Term>),
    Binary(Binary, Box<[Term; 2]>),
    /// `a < b <= c` has one more operand than comparisons.
    Compare(Vec<Comparison>, Vec<Term>),
    /// `a if condition else b`, in that order.
    Choice(Box<[Term; 3]>),
}

#[derive(Clone, Copy)]
pub struct Dual {
    pub value: f64,
    pub gradient: [f64; 2],
}

impl Dual {
    fn constant(value: f64) -> Self {
        Self { value, gradient: [0.0; 2] }
    }

    /// The chain rule. Where either factor is 0, the other may be anything.
    fn times(self, slope: f64) -> [f64; 2] {
        self.gradient.map(|inner| if inner == 0.0 || slope == 0.0 { 0.0 } else { inner * slope })
    }
}

impl Term {
    pub fn operands(&self) -> &[Term] {
        match &self.form {
            Form::Number(_) | Form::Constant(..) | Form::Variable(_) => &[],
            Form::Unary(_, operand) => std::slice::from_ref(operand),
            Form::Binary(_, pair) => &pair[..],
            Form::Compare(_, list) => list,
            Form::Choice(three) => &three[..],
        }
    }

    pub fn has_variable(&self) -> bool {
        matches!(self.form, Form::Variable(_)) || self.operands().iter().any(Self::has_variable)
    }

    pub fn at(&self, place: [f64; 2]) -> Dual {
        match &self.form {
            &Form::Number(value) | &Form::Constant(_, value) => Dual::constant(value),
            &Form::Variable(index) => {
                Dual { value: place[index], gradient: [0, 1].map(|j| f64::from(j == index)) }
            }
            Form::Unary(Unary { value, slope, .. }, operand) => {
                let inner = operand.at(place);
                Dual { value: value(inner.value), gradient: inner.times(slope(inner.value)) }
            }
            Form::Binary(Binary { apply, .. }, pair) => {
                let (left, right) = (pair[0].at(place), pair[1].at(place));
                let [value, by_left, by_right] = apply(left.value, right.value);
                let (first, second) = (left.times(by_left), right.times(by_right));
                Dual { value, gradient: [first[0] + second[0], first[1] + second[1]] }
            }
            Form::Compare(comparisons, operands) => {
                let values = Vec::from_iter(operands.iter().map(|operand| operand.at(place).value));
                let mut pairs = comparisons.iter().zip(values.windows(2));
                Dual::constant(f64::from(pairs.all(|((_, _, holds), pair)| holds(pair[0], pair[1]))))
            }
            Form::Choice(three) => Self::chosen(three, place).at(place),
        }
    }

    fn chosen([first, condition, second]: &[Term; 3], place: [f64; 2]) -> &Term {
        if condition.at(place).value != 0.0 { first } else { second }
    }

    /// The innermost part that has no value here, the operand that is to blame if one is, and what is wrong with it.
    pub fn part_without_value(&self, place: [f64; 2]) -> Option<(&Term, Option<&Term>, &'static str)> {
        if self.at(place).value.is_finite() {
            return None;
        }
        if let Form::Choice(three) = &self.form {
            return Self::chosen(three, place).part_without_value(place);
        }
        let inner = self.operands().iter().find_map(|operand| operand.part_without_value(place));
        let value = |term: &Term| term.at(place).value;
        inner.or(Some(match &self.form {
            Form::Unary(Unary { limit, .. }, operand) if !limit.is_empty() => (self, Some(operand), limit),
            Form::Binary(Binary { notation: Notation::Fraction, .. }, pair) if value(&pair[1]) == 0.0 => {
                (self, Some(&pair[1]), "is 0")
            }
            Form::Binary(_, pair) if value(self).is_nan() && value(&pair[0]) < 0.0 => {
                (self, Some(&pair[0]), "is negative")
            }
            _ if value(self).is_nan() => (self, None, "has no value in places"),
            _ => (self, None, "grows past the largest number, 1e308"),
        }))
    }
}
