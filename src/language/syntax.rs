//! A parsed method. Each name has become the index of its variable.

use super::Place;
use super::arithmetic::{Number, Operator};
use super::builtins::Builtin;

pub struct Program {
    pub(super) set_up: Vec<Statement>,
    /// The variable of the `for`.
    pub(super) counter: usize,
    pub(super) loop_place: Place,
    pub(super) range: Range,
    pub(super) body: Vec<Statement>,
    /// The names of the variables, the given ones first.
    pub(super) names: Vec<String>,
}

/// The `for`'s. Without an end it goes on for as long as the run does.
pub struct Range {
    pub first: Option<Expression>,
    pub end: Option<Expression>,
    pub stride: Option<Expression>,
}

pub struct Target {
    pub variable: usize,
    pub place: Place,
}

pub enum Statement {
    /// `a, b = c, d = …`: each list of targets gets the same values.
    Assign(Vec<Vec<Target>>, Vec<Expression>),
    Update(Target, Operator, Expression),
    /// Conditions with their blocks, and the `else` block.
    If(Vec<(Expression, Vec<Statement>)>, Vec<Statement>),
    While(Place, Expression, Vec<Statement>),
    Break,
    Continue,
}

pub struct Expression {
    pub form: Form,
    /// Where its operator or its name stands.
    pub place: Place,
    /// How many lie within each other, which bounds the recursion in running it.
    pub depth: usize,
}

pub type Comparison = fn(f64, f64) -> bool;

pub enum Form {
    Number(Number),
    Truth(bool),
    Variable(usize),
    /// With one of `+` and `-`, as a factor of 1 or −1.
    Signed(f64, Box<Expression>),
    Not(Box<Expression>),
    Arithmetic(Operator, Box<[Expression; 2]>),
    /// `a < b <= c` has one more operand than comparisons.
    Compare(Vec<Comparison>, Vec<Expression>),
    /// `and` stops at a false operand, and `or` at a true one.
    StopAt(bool, Box<[Expression; 2]>),
    /// `a if condition else b`, in that order.
    Choice(Box<[Expression; 3]>),
    Call(Builtin, Vec<Expression>),
}

impl Form {
    pub fn operands(&self) -> &[Expression] {
        match self {
            Self::Number(_) | Self::Truth(_) | Self::Variable(_) => &[],
            Self::Signed(_, operand) | Self::Not(operand) => std::slice::from_ref(operand),
            Self::Arithmetic(_, pair) | Self::StopAt(_, pair) => &pair[..],
            Self::Choice(three) => &three[..],
            Self::Compare(_, list) | Self::Call(_, list) => list,
        }
    }
}
