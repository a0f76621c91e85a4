//! A method that is given as the user's code. It picks its own steps.

use super::Iteration;
use crate::error::Error;
use crate::language::{Ending, Interpreter, Pass};
use crate::linalg::{distance, norm};
use crate::oracle::{Functions, Oracle, Point};
use crate::step::{Rule, StepReport};

pub struct Code {
    interpreter: Interpreter,
    /// The code has ended unless this is `Done`.
    last_pass: Result<Pass, Error>,
}

impl Code {
    pub fn new(interpreter: Interpreter) -> Self {
        Self { interpreter, last_pass: Ok(Pass::Done) }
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
    fn advance(&mut self, x: &mut Point, oracle: &mut dyn Oracle, _: &mut dyn Rule) -> StepReport {
        if self.last_pass != Ok(Pass::Done) {
            return StepReport { is_at_fixed_point: true, ..StepReport::default() };
        }
        let (functions, before) = (oracle.functions(), self.interpreter.work);
        let mut pass = self.interpreter.pass(functions, x.moved());
        let has_diverged = pass == Ok(Pass::Diverged) || !x.x().iter().all(|entry| entry.is_finite());
        if pass.is_ok() && !has_diverged && !is_within_bounds(functions, x.moved()) {
            let words = "x has left the bounds; end the pass with `x = prox(x, 0)`";
            pass = Err(self.interpreter.mistake_in_last_pass(words));
        }
        x.set_objective(if has_diverged { f64::NAN } else { functions.objective(x.x()) });
        self.last_pass = pass;
        // The code's other variables may change while x stays the same, so only its end is a fixed point.
        let work = self.interpreter.work - before;
        StepReport { work, is_at_fixed_point: self.last_pass != Ok(Pass::Done), ..StepReport::default() }
    }

    /// Code may change x only once in a long cycle.
    fn earliest_stall(&self) -> u64 {
        4096
    }

    fn own_effort(&self) -> f64 {
        self.interpreter.effort
    }

    fn ending(&self) -> Option<Ending> {
        if let Ok(Pass::Last(ending)) = self.last_pass { Some(ending) } else { None }
    }

    fn mistake(&self) -> Option<&Error> {
        self.last_pass.as_ref().err()
    }
}
