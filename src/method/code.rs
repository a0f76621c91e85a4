//! A method that is given as the user's code. It picks its own steps.

use super::Iteration;
use crate::error::Error;
use crate::language::{Givens, Interpreter, Pass, Program};
use crate::linalg::{distance, norm};
use crate::oracle::{Functions, Oracle, Point, unit_step};
use crate::step::{Rule, StepReport};

pub struct Code {
    interpreter: Interpreter,
    x: Point,
    has_ended: bool,
    mistake: Option<Error>,
}

impl Code {
    /// `step` is α·L and `scout` s·L.
    pub fn new(
        code: &str,
        start: Point,
        step: f64,
        scout: f64,
        oracle: &mut dyn Oracle,
    ) -> Result<Self, Error> {
        let (program, functions) = (Program::parse(code)?, oracle.functions());
        let (lipschitz, lambda) = (functions.lipschitz(), functions.lambda());
        let unit = unit_step(lipschitz);
        let givens = Givens { lipschitz, lambda, alpha: step * unit, scout: scout * unit };
        Ok(Self {
            interpreter: Interpreter::new(program, start.x(), givens),
            x: start,
            has_ended: false,
            mistake: None,
        })
    }
}

/// A mean of points on a bound may lie outside it by rounding. That much is taken back.
fn is_within_bounds(functions: &dyn Functions, x: &mut [f64]) -> bool {
    const ROUNDING: f64 = 1e-12;
    if functions.nonsmooth(x).is_finite() {
        return true;
    }
    let projected = functions.prox(x, 0.0);
    let is_near = distance(x, &projected) <= ROUNDING * norm(&projected);
    x.copy_from_slice(&projected);
    is_near
}

impl Iteration for Code {
    fn advance(&mut self, oracle: &mut dyn Oracle, _: &mut dyn Rule) -> StepReport {
        if self.has_ended {
            return StepReport::default();
        }
        let (functions, before) = (oracle.functions(), self.interpreter.work);
        let mut pass = self.interpreter.pass(functions, self.x.moved());
        let has_diverged = pass == Ok(Pass::Diverged) || !self.x.x().iter().all(|entry| entry.is_finite());
        if pass.is_ok() && !has_diverged && !is_within_bounds(functions, self.x.moved()) {
            pass = Err(self
                .interpreter
                .mistake_in_last_pass("x has left the bounds; end the pass with `x = prox(x, 0)`"));
        }
        self.x.set_objective(if has_diverged { f64::NAN } else { functions.objective(self.x.x()) });
        self.has_ended = pass != Ok(Pass::Done);
        self.mistake = pass.err();
        StepReport { work: self.interpreter.work - before, ..StepReport::default() }
    }

    fn current(&self) -> &Point {
        &self.x
    }

    /// The code's other variables may change while x stays the same.
    fn is_at_fixed_point(&self) -> bool {
        self.has_ended
    }

    /// Code may change x only once in a long cycle.
    fn earliest_stall(&self) -> u64 {
        4096
    }

    fn own_effort(&self) -> f64 {
        self.interpreter.effort
    }

    fn mistake(&self) -> Option<&Error> {
        self.mistake.as_ref()
    }
}
