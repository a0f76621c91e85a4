//! A run takes steps, a driver decides when it ends, and observers keep what is wanted of it.

mod detail;
mod driver;
mod game;
mod iterate;
mod options;
mod record;
mod solve;
mod spec;
mod stall;
mod stopwatch;
#[cfg(test)]
mod tests;
pub mod trace;

pub use detail::StepDetail;
pub use driver::{Driver, Goal, KnownOptimum, Status};
pub use game::{GameOptions, GameSolution, OperatorSolution, solve_game, solve_operator};
pub use iterate::{Iterate, Iterates, iterate, iterate_functions};
pub use options::Options;
pub use record::Observer;
pub use solve::{Solution, minimize, solve};
pub use spec::{Budget, RunSpec};
pub use stopwatch::Stopwatch;

use crate::error::{Error, require_size};
use crate::language::Ending;
use crate::method::{GameMethod, Iteration, Start};
use crate::oracle::symbolic::{Symbolic, Transcript};
use crate::oracle::{OperatorOracle, Oracle, Plain, Point, Screened};
use crate::problem::game::Variational;
use crate::problem::{Data, Problem, Prox, Smooth};
use crate::step::{GRADIENT_WORK, Rule, Step, StepReport, require_multiple};
use std::cell::RefCell;

/// A frame has about 50 ms, which is this many multiplications of code.
const MOST_EFFORT_IN_FRAME: f64 = 5e7;

/// A method and a step rule on any oracle. It steps for as long as it is asked to.
pub struct Run<'a> {
    oracle: Box<dyn Oracle + 'a>,
    method: Box<dyn Iteration>,
    rule: Box<dyn Rule>,
    point: Point,
    is_in_frame: bool,
    /// It may be raised later, and the run then goes on.
    pub budget: Budget,
    pub iteration: u64,
    pub work: u64,
    pub objective: f64,
}

fn check_start(start: &[f64]) -> Result<(), Error> {
    Data::check_entries("start", start, |j| format!("start[{j}]"))
}

impl<'a> Run<'a> {
    /// `measure` is what an error calls the objective.
    fn new(
        mut oracle: Box<dyn Oracle + 'a>,
        start: &[f64],
        spec: &RunSpec<impl Start>,
        measure: &str,
    ) -> Result<Self, Error> {
        spec.check()?;
        let point = oracle.point(start);
        let objective = oracle.objective(&point);
        if !objective.is_finite() {
            return Err(Error::new("start", format!("{measure} is {objective} there")));
        }
        let (method, rule) = spec.method.start(&point, spec.step, spec.scout, oracle.as_mut())?;
        let RunSpec { is_in_frame, budget, .. } = *spec;
        Ok(Self { oracle, method, rule, point, is_in_frame, budget, iteration: 0, work: 0, objective })
    }

    pub fn on_problem(problem: &Problem, spec: &RunSpec) -> Result<Self, Error> {
        let start = match &spec.start {
            Some(start) if start.len() != problem.features() => {
                let cause = format!("has {} entries, but A has {} columns", start.len(), problem.features());
                return Err(Error::new("start", cause));
            }
            Some(start) => {
                check_start(start)?;
                problem.point_at(&Vec::from_iter(start.iter().map(|&value| problem.penalty.clamp(value))))
            }
            None => problem.origin(),
        };
        Self::new(Box::new(Screened::new(problem)), &start, spec, "F")
    }

    /// `lambda` is the value of `lam` in a user's code.
    pub fn on_functions(
        f: &'a dyn Smooth,
        g: &'a dyn Prox,
        lambda: f64,
        spec: &RunSpec,
    ) -> Result<Self, Error> {
        require_size("lipschitz", f.lipschitz())?;
        let start = spec.required_start()?;
        check_start(start)?;
        Self::new(Box::new(Plain::new(f, g, start, lambda)), start, spec, "F")
    }

    pub fn on_symbols(transcript: &'a RefCell<Transcript>, spec: &RunSpec) -> Result<Self, Error> {
        Self::new(Box::new(Symbolic(transcript)), &Transcript::start(), spec, "F")
    }

    pub fn on_operator(
        problem: impl Variational + 'a,
        start: &[f64],
        spec: &RunSpec<GameMethod>,
    ) -> Result<Self, Error> {
        // A game's scout is its step by default, so the step is the first to be blamed.
        if let Some(Step::Fixed(step)) = spec.step {
            require_multiple("step", step)?;
        }
        check_start(start)?;
        Self::new(Box::new(OperatorOracle::new(problem, start.len())), start, spec, "the residual")
    }

    pub fn x(&self) -> &[f64] {
        self.point.x()
    }

    pub fn lipschitz(&self) -> f64 {
        self.oracle.lipschitz()
    }

    pub fn evaluations(&self) -> u64 {
        self.work / GRADIENT_WORK
    }

    /// The mistake in the user's code, once a step has met it.
    pub fn check(&self) -> Result<(), Error> {
        match self.method.mistake() {
            Some(mistake) => Err(mistake.clone()),
            None if self.is_in_frame && self.method.own_effort() > MOST_EFFORT_IN_FRAME => {
                Err(Error::new("code", "this is too slow to be drawn here; it can run in the race"))
            }
            None => Ok(()),
        }
    }

    /// How the user's code has ended the run, if it has.
    pub fn ending(&self) -> Option<Ending> {
        self.method.ending()
    }

    /// The multiplications done so far, roughly.
    pub fn effort(&self) -> f64 {
        self.oracle.effort() + self.method.own_effort()
    }

    pub fn step(&mut self) -> StepReport {
        let report = self.method.advance(&mut self.point, self.oracle.as_mut(), self.rule.as_mut());
        self.count(report);
        report
    }

    fn count(&mut self, report: StepReport) {
        self.iteration += 1;
        self.work += report.work;
        self.objective = self.oracle.objective(&self.point);
    }
}
