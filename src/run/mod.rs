//! A run takes steps, and a driver decides when it ends.

mod driver;
mod game;
mod iterate;
mod observe;
mod options;
mod solve;
mod stall;
mod stopwatch;
#[cfg(test)]
mod tests;
pub mod trace;

pub use driver::{Driver, Goal, KnownOptimum, Status};
pub use game::{GameOptions, GameSolution, OperatorSolution, solve_game, solve_operator};
pub use iterate::{Iterate, Iterates, iterate, iterate_functions};
pub use observe::Observed;
pub use options::Options;
pub use solve::{Solution, minimize, solve};
pub use stopwatch::Stopwatch;

use crate::error::{Error, require};
use crate::method::{Code, Iteration};
use crate::oracle::{Oracle, Plain, Point, Screened};
use crate::problem::{Data, Problem, Prox, Smooth};
use crate::step::{Rule, Step, StepReport};

/// A method and a step rule on any oracle. It steps for as long as it is asked to.
pub struct Run<'a> {
    oracle: Box<dyn Oracle + 'a>,
    method: Box<dyn Iteration>,
    rule: Box<dyn Rule>,
    pub iteration: u64,
    pub work: u64,
    pub objective: f64,
}

fn check_start(start: &[f64]) -> Result<(), Error> {
    Data::check_entries("start", start, |j| format!("start[{j}]"))
}

impl<'a> Run<'a> {
    pub fn new(oracle: Box<dyn Oracle + 'a>, start: &[f64], options: &Options) -> Result<Self, Error> {
        options.check()?;
        Self::assemble(oracle, start, |start, oracle| {
            if let Some(code) = &options.code {
                let Step::Fixed(step) = options.step.unwrap_or(Step::Fixed(1.0)) else {
                    return Err(Error::new(
                        "step",
                        "must be a number with code, which makes its own searches",
                    ));
                };
                let rule = Step::Fixed(step).rule(oracle)?;
                return Ok((Box::new(Code::new(code, start, step, options.scout, oracle)?), rule));
            }
            let method = options.method.start(start, options.scout, oracle)?;
            let rule = match options.step.filter(|_| options.method.has_step()) {
                Some(step) => step.rule(oracle)?,
                None => Step::default_rule(oracle, options.method.has_momentum()),
            };
            Ok((method, rule))
        })
    }

    fn assemble(
        mut oracle: Box<dyn Oracle + 'a>,
        start: &[f64],
        parts: impl FnOnce(Point, &mut dyn Oracle) -> Result<(Box<dyn Iteration>, Box<dyn Rule>), Error>,
    ) -> Result<Self, Error> {
        let start = oracle.point(start);
        let objective = oracle.objective(&start);
        if !objective.is_finite() {
            return Err(Error::new("start", format!("{} is {objective} there", oracle.objective_name())));
        }
        let (method, rule) = parts(start, oracle.as_mut())?;
        Ok(Self { oracle, method, rule, iteration: 0, work: 0, objective })
    }

    /// With the tuned oracle.
    pub fn on_problem(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let start = match &options.start {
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
        Self::new(Box::new(Screened::new(problem)), &start, options)
    }

    /// With the textbook oracle.
    pub fn on_functions(f: &'a dyn Smooth, g: &'a dyn Prox, options: &Options) -> Result<Self, Error> {
        let lipschitz = f.lipschitz();
        require(lipschitz >= 0.0 && lipschitz.is_finite(), "lipschitz", "finite and at least 0", lipschitz)?;
        let start = options.start.as_ref().ok_or(Error::new("start", "is needed, to give the dimension"))?;
        check_start(start)?;
        Self::new(Box::new(Plain::new(f, g, start, options.lambda)), start, options)
    }

    pub fn x(&self) -> &[f64] {
        self.method.current().x()
    }

    pub fn lipschitz(&self) -> f64 {
        self.oracle.lipschitz()
    }

    /// The mistake in a typed method, once a step has met it.
    pub fn check(&self) -> Result<(), Error> {
        self.method.mistake().map_or(Ok(()), |mistake| Err(mistake.clone()))
    }

    /// The same for a run that the page makes in the frame that draws it, which has about 50 ms.
    pub fn check_in_frame(&self) -> Result<(), Error> {
        const MOST_EFFORT: f64 = 5e7;
        self.check()?;
        let is_slow = self.method.own_effort() > MOST_EFFORT;
        if is_slow {
            Err(Error::new("code", "this is too slow to be drawn here; it can run in the race"))
        } else {
            Ok(())
        }
    }

    pub fn effort(&self) -> f64 {
        self.oracle.effort() + self.method.own_effort()
    }

    pub fn step(&mut self) -> StepReport {
        let report = self.method.advance(self.oracle.as_mut(), self.rule.as_mut());
        self.count(report);
        report
    }

    fn count(&mut self, report: StepReport) {
        self.iteration += 1;
        self.work += report.work;
        self.objective = self.oracle.objective(self.method.current());
    }
}

impl Iterator for Run<'_> {
    type Item = StepReport;

    fn next(&mut self) -> Option<StepReport> {
        Some(self.step())
    }
}
