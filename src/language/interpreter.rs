//! Running a method, one pass of its loop at a time.

use super::Place;
use super::arithmetic::{Fault, Kind, Operator, Value};
use super::builtins::Builtin;
use super::linearity;
use super::names::{LAMBDA, X};
use super::syntax::{Comparison, Expression, Form, Program, Range, Statement, Target};
use crate::error::Error;
use crate::oracle::{Constants, Functions, unit_step};

/// The `while` loops of one pass may go round this often.
const MOST_ROUNDS: u64 = 100_000;
/// So that an endless loop is soon noticed, they may cost as many multiplications as this many units of work.
const MOST_WORK: f64 = 5000.0;
/// That allowance is kept between about 20 ms and a second.
const EFFORT_LIMITS: [f64; 2] = [2e7, 1e9];
/// But a backtracking has to fit, even on a huge problem.
const LEAST_WORK_ALLOWED: f64 = 400.0;
/// What any operation costs before it touches an entry, in multiplications.
const OPERATION_EFFORT: f64 = 20.0;

/// How a pass ended.
#[derive(Debug, PartialEq)]
pub enum Pass {
    Done,
    Last(Ending),
    Diverged,
}

/// How code has ended its own run.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(any(test, feature = "bindings"), derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Break,
    EndOfRange,
}

/// The value of the `for`'s variable.
#[derive(Clone, Copy, Default)]
struct Count {
    now: f64,
    end: f64,
    stride: f64,
}

impl Count {
    fn is_past_end(self, strides_ahead: f64) -> bool {
        (self.end - self.now - strides_ahead * self.stride) * self.stride <= 0.0
    }
}

/// What ends a block early.
enum Exit {
    Break,
    Continue,
    Diverged,
    Mistake(Place, String),
    /// With the loop that has gone round most often, and how often.
    Endless(Place, u64),
}

pub struct Interpreter {
    program: Program,
    variables: Vec<Option<Value>>,
    /// None before the first pass.
    count: Option<Count>,
    pub work: u64,
    /// Multiplications, roughly.
    pub effort: f64,
}

impl Interpreter {
    /// `steps` are α·L and s·L.
    pub fn new(code: &str, start: &[f64], steps: [f64; 2], functions: &dyn Functions) -> Result<Self, Error> {
        let (program, Constants { lipschitz, lambda, .. }) = (Program::parse(code)?, functions.constants());
        let [alpha, scout] = steps.map(|multiple| multiple * unit_step(lipschitz));
        let numbers = [lipschitz, lambda, alpha, scout, std::f64::consts::PI, f64::INFINITY];
        let mut variables = vec![Some(Value::vector(start.to_vec()))];
        variables.extend(numbers.map(|number| Some(Value::number(number, Kind::Python))));
        variables.resize(program.names.len(), None);
        variables[LAMBDA].take_if(|_| functions.is_symbolic());
        Ok(Self { program, variables, count: None, work: 0, effort: 0.0 })
    }

    /// The first pass includes the set-up. Writes its iterate over `x`.
    pub fn pass(&mut self, functions: &mut dyn Functions, x: &mut [f64]) -> Result<Pass, Error> {
        let Self { program, variables, count, .. } = self;
        let (names, length, size) = (&program.names, x.len(), functions.constants().size);
        let is_symbolic = functions.is_symbolic();
        let mut machine = Machine {
            variables,
            names,
            functions,
            is_symbolic,
            length,
            size,
            rounds: 0,
            work: 0,
            effort: 0.0,
        };
        let next = match *count {
            Some(last) => Ok(Count { now: last.now + last.stride, ..last }),
            None => machine.run(&program.set_up).and_then(|()| machine.first_count(&program.range)),
        };
        let outcome = next.and_then(|next| {
            *count = Some(next);
            machine.variables[program.counter] = Some(Value::number(next.now, Kind::Whole));
            if next.is_past_end(0.0) { Ok(()) } else { machine.run(&program.body) }
        });
        (self.work, self.effort) = (self.work + machine.work, self.effort + machine.effort);
        let counter = &program.names[program.counter];
        let when = || count.map_or(String::new(), |count| format!(" (when {counter} = {})", count.now));
        let pass = match outcome {
            Ok(()) | Err(Exit::Continue) if count.is_some_and(|count| count.is_past_end(1.0)) => {
                Pass::Last(Ending::EndOfRange)
            }
            Ok(()) | Err(Exit::Continue) => Pass::Done,
            Err(Exit::Break) => Pass::Last(Ending::Break),
            Err(Exit::Diverged) => Pass::Diverged,
            Err(Exit::Mistake(place, words)) => return Err(place.mistake(format!("{words}{}", when()))),
            Err(Exit::Endless(place, rounds)) => {
                return Err(place.mistake(format!("this loop has not ended after {rounds} rounds{}", when())));
            }
        };
        if let Some(Value::Vector(entries)) = &variables[X] {
            x.copy_from_slice(&entries.borrow());
        }
        Ok(pass)
    }

    /// At the line of the `for`.
    pub fn mistake_in_last_pass(&self, words: &str) -> Error {
        let Program { names, counter, loop_place, .. } = &self.program;
        loop_place.mistake(format!(
            "{words} (when {} = {})",
            names[*counter],
            self.count.unwrap_or_default().now
        ))
    }
}

/// The state of one pass.
struct Machine<'a> {
    variables: &'a mut [Option<Value>],
    names: &'a [String],
    functions: &'a mut dyn Functions,
    is_symbolic: bool,
    /// The length of every vector.
    length: usize,
    /// The multiplications in a unit of work.
    size: f64,
    rounds: u64,
    work: u64,
    effort: f64,
}

fn at(place: Place) -> impl Fn(Fault) -> Exit {
    move |fault| match fault {
        Fault::Diverged => Exit::Diverged,
        Fault::Refused(words) => Exit::Mistake(place, words),
    }
}

fn compare(comparison: Comparison, left: &Value, right: &Value) -> Result<bool, Fault> {
    let (a, b) = match (left, right) {
        (Value::Number(a), Value::Number(b)) => (a.value, b.value),
        (Value::Truth(a), Value::Truth(b)) => (f64::from(*a), f64::from(*b)),
        (Value::Vector(_), _) | (_, Value::Vector(_)) => {
            return Err("vectors cannot be compared here; use a norm, or `sign` and `maximum`".into());
        }
        _ => return Err("a truth value cannot be compared with a number here".into()),
    };
    Ok(comparison(a, b))
}

impl Machine<'_> {
    fn first_count(&mut self, Range { first, end, stride }: &Range) -> Result<Count, Exit> {
        let mut whole = |argument: &Option<Expression>, default: f64, may_be_zero: bool| {
            let Some(expression) = argument else { return Ok(default) };
            match self.value(expression)? {
                Value::Number(number) if number.kind.is_whole() && (may_be_zero || number.value != 0.0) => {
                    Ok(number.value)
                }
                _ => Err(Exit::Mistake(
                    expression.place,
                    "`range` needs whole numbers, as in 1000, and a stride that is not 0".into(),
                )),
            }
        };
        Ok(Count {
            now: whole(first, 0.0, true)?,
            end: whole(end, f64::INFINITY, true)?,
            stride: whole(stride, 1.0, false)?,
        })
    }

    fn run(&mut self, block: &[Statement]) -> Result<(), Exit> {
        block.iter().try_for_each(|statement| self.execute(statement))
    }

    fn execute(&mut self, statement: &Statement) -> Result<(), Exit> {
        match statement {
            Statement::Assign(lists, expressions) => {
                let values = self.values(expressions)?;
                let mut pairs = lists.iter().flat_map(|targets| targets.iter().zip(&values));
                pairs.try_for_each(|(target, value)| self.assign(target, value.clone()))
            }
            Statement::Update(target, operator, expression) => {
                let (old, operand) = (self.read(target.variable, target.place)?, self.value(expression)?);
                let new = self.apply(*operator, &old, &operand).map_err(at(target.place))?;
                self.charge(&new);
                if let (Value::Vector(old), Value::Vector(new)) = (&old, &new) {
                    // In place, for all of its names.
                    old.swap(new);
                    return Ok(());
                }
                self.assign(target, new)
            }
            Statement::If(arms, otherwise) => {
                for (condition, block) in arms {
                    if self.holds(condition)? {
                        return self.run(block);
                    }
                }
                self.run(otherwise)
            }
            Statement::While(place, condition, block) => self.repeat(*place, condition, block),
            Statement::Break => Err(Exit::Break),
            Statement::Continue => Err(Exit::Continue),
        }
    }

    fn repeat(&mut self, place: Place, condition: &Expression, block: &[Statement]) -> Result<(), Exit> {
        let ([least, most], size) = (EFFORT_LIMITS, self.size);
        let most_effort = (MOST_WORK * size).clamp(least, most).max(LEAST_WORK_ALLOWED * size);
        let mut rounds = 0;
        while self.holds(condition)? {
            if self.rounds >= MOST_ROUNDS || self.effort > most_effort {
                return Err(Exit::Endless(place, rounds));
            }
            (rounds, self.rounds) = (rounds + 1, self.rounds + 1);
            match self.run(block) {
                Ok(()) | Err(Exit::Continue) => {}
                Err(Exit::Break) => break,
                Err(Exit::Endless(_, inner)) if inner < rounds => return Err(Exit::Endless(place, rounds)),
                Err(exit) => return Err(exit),
            }
        }
        Ok(())
    }

    fn assign(&mut self, target: &Target, value: Value) -> Result<(), Exit> {
        if target.variable == X && !matches!(value, Value::Vector(_)) {
            return Err(Exit::Mistake(target.place, "`x` is the iterate, so it has to stay a vector".into()));
        }
        self.variables[target.variable] = Some(value);
        Ok(())
    }

    fn read(&self, variable: usize, place: Place) -> Result<Value, Exit> {
        self.variables[variable].clone().ok_or_else(|| {
            let words = match variable {
                LAMBDA => linearity::NO_LAMBDA.into(),
                _ => format!("`{}` has no value yet; set it before the loop", self.names[variable]),
            };
            Exit::Mistake(place, words)
        })
    }

    fn apply(&self, operator: Operator, left: &Value, right: &Value) -> Result<Value, Fault> {
        if self.is_symbolic {
            linearity::check_operator(operator, left, right)?;
        }
        operator.apply(left, right)
    }

    fn call(&mut self, builtin: Builtin, arguments: &[Value]) -> Result<Value, Fault> {
        if self.is_symbolic {
            linearity::check_call(builtin, arguments)?;
        }
        let value = builtin.call(arguments, self.functions)?;
        self.functions.refusal().map_or(Ok(value), |words| Err(words.into()))
    }

    fn charge(&mut self, value: &Value) {
        self.effort +=
            OPERATION_EFFORT + if matches!(value, Value::Vector(_)) { self.length as f64 } else { 0.0 };
    }

    fn holds(&mut self, condition: &Expression) -> Result<bool, Exit> {
        self.value(condition)?.truth().map_err(at(condition.place))
    }

    fn values(&mut self, expressions: &[Expression]) -> Result<Vec<Value>, Exit> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }

    fn value(&mut self, Expression { form, place, .. }: &Expression) -> Result<Value, Exit> {
        let value = match form {
            Form::Number(number) => Value::Number(*number),
            Form::Truth(truth) => Value::Truth(*truth),
            Form::Variable(variable) => self.read(*variable, *place)?,
            Form::Signed(sign, operand) => {
                self.value(operand)?.map(Kind::Whole, |entry| sign * entry).map_err(at(*place))?
            }
            Form::Not(operand) => Value::Truth(!self.holds(operand)?),
            Form::Arithmetic(operator, pair) => {
                let (left, right) = (self.value(&pair[0])?, self.value(&pair[1])?);
                self.apply(*operator, &left, &right).map_err(at(*place))?
            }
            Form::Compare(comparisons, operands) => {
                Value::Truth(self.chain_holds(comparisons, operands, *place)?)
            }
            Form::StopAt(truth, pair) => match self.value(&pair[0])? {
                first if first.truth().map_err(at(*place))? == *truth => first,
                _ => self.value(&pair[1])?,
            },
            Form::Choice(three) => {
                let chosen = if self.holds(&three[1])? { 0 } else { 2 };
                self.value(&three[chosen])?
            }
            Form::Call(builtin, arguments) => {
                let arguments = self.values(arguments)?;
                self.work += builtin.work();
                self.effort += builtin.work() as f64 * self.size;
                self.call(*builtin, &arguments).map_err(at(*place))?
            }
        };
        self.charge(&value);
        Ok(value)
    }

    /// Operands after the first false comparison are not evaluated.
    fn chain_holds(
        &mut self,
        comparisons: &[Comparison],
        operands: &[Expression],
        place: Place,
    ) -> Result<bool, Exit> {
        let mut left = self.value(&operands[0])?;
        for (&comparison, operand) in comparisons.iter().zip(&operands[1..]) {
            let right = self.value(operand)?;
            if !compare(comparison, &left, &right).map_err(at(place))? {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }
}
