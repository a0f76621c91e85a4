//! Advancing a method, and deciding how its run ends.

mod options;
mod solve;
mod stall;
mod stopwatch;
#[cfg(test)]
mod tests;
pub mod trace;
mod watch;

pub use options::{Method, Options, Step};
pub use solve::{Solution, minimize, solve};
pub use stopwatch::Stopwatch;
pub use watch::Watched;

use crate::error::{Error, require};
use crate::linalg::{distance, largest_magnitude, norm};
use crate::method::Iteration;
use crate::optimum::Optimum;
use crate::oracle::{Oracle, Plain, Point, Screened, unit_step};
use crate::problem::{Data, Problem, Prox, Smooth};
use crate::step::{Rule, Taken};
use serde::Serialize;
use stall::StallWatch;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It met the tolerance.
    Converged,
    /// It used up its iterations.
    Limit,
    /// It stands still or goes round in a circle, short of the tolerance; or F has all but reached an infimum that no
    /// point attains.
    Stalled,
    /// F rose to 1e12 times its size at the start.
    Diverged,
}

/// The relative gap that counts as converged where no tolerance says otherwise and rounding allows no better.
const LOOSEST_TOLERANCE: f64 = 1e-9;

pub struct Run<'a> {
    oracle: Box<dyn Oracle + 'a>,
    method: Box<dyn Iteration>,
    rule: Box<dyn Rule>,
    tolerance: Option<f64>,
    /// If set, the run converges when F falls this low, whatever the gap.
    pub target: Option<f64>,
    /// For problems whose own duality gap says little: what tolerances are relative to, and the optimum.
    reference: Option<(f64, Optimum)>,
    /// The size of F at the start or at the origin.
    size: f64,
    first_objective: f64,
    first_stationarity: f64,
    stall_watch: StallWatch,
    spare: Point,
    next_checkpoint: u64,
    pub iteration: u64,
    pub work: u64,
    pub objective: f64,
    /// Measured only at checkpoints.
    pub gap: Option<f64>,
    /// Never `Limit`: limits are the caller's.
    pub status: Option<Status>,
}

fn check_start(start: &[f64]) -> Result<(), Error> {
    Data::check_entries("start", start, |j| format!("start[{j}]"))
}

impl<'a> Run<'a> {
    pub fn on_problem(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let origin = problem.origin();
        let start = match &options.start {
            Some(start) if start.len() != problem.features() => {
                let cause = format!("has {} entries, but A has {} columns", start.len(), problem.features());
                return Err(Error::new("start", cause));
            }
            Some(start) => {
                check_start(start)?;
                problem.point_at(&Vec::from_iter(start.iter().map(|&value| problem.penalty.clamp(value))))
            }
            None => origin.clone(),
        };
        let mut run = Self::new(Box::new(Screened::new(problem)), &start, options, Some(problem))?;
        run.size = run.size.max(problem.objective(&origin));
        Ok(run)
    }

    pub fn on_functions(f: &'a dyn Smooth, g: &'a dyn Prox, options: &Options) -> Result<Self, Error> {
        let lipschitz = f.lipschitz();
        require(lipschitz >= 0.0 && lipschitz.is_finite(), "lipschitz", "finite and at least 0", lipschitz)?;
        let start = options.start.as_ref().ok_or(Error::new("start", "is needed, to give the dimension"))?;
        check_start(start)?;
        Self::new(Box::new(Plain::new(f, g)), start, options, None)
    }

    fn new(
        mut oracle: Box<dyn Oracle + 'a>,
        start: &[f64],
        options: &Options,
        problem: Option<&Problem>,
    ) -> Result<Self, Error> {
        options.check()?;
        let spare = oracle.point(start);
        let objective = oracle.objective(&spare);
        if !objective.is_finite() {
            return Err(Error::new("start", format!("F is {objective} there")));
        }
        Ok(Self {
            method: options.iteration(spare.clone(), problem)?,
            rule: options.rule(oracle.lipschitz(), problem)?,
            oracle,
            tolerance: options.tolerance,
            target: None,
            reference: None,
            size: objective.abs(),
            first_objective: objective,
            first_stationarity: 0.0,
            stall_watch: StallWatch::default(),
            spare,
            next_checkpoint: 0,
            iteration: 0,
            work: 0,
            objective,
            gap: None,
            status: None,
        })
    }

    pub fn x(&self) -> &[f64] {
        self.method.current().x()
    }

    pub fn lipschitz(&self) -> f64 {
        self.oracle.lipschitz()
    }

    pub fn effort(&self) -> f64 {
        self.oracle.effort() + self.method.own_effort()
    }

    /// Judges the start. Call it once, before the first step.
    pub fn begun(mut self) -> Self {
        if self.tolerance == Some(0.0) {
            // Later stationarity is relative to the first.
            self.measure();
        }
        self.judge(false);
        self
    }

    pub fn step(&mut self) -> Taken {
        let taken = self.method.advance(self.oracle.as_mut(), self.rule.as_mut());
        self.record(taken)
    }

    fn record(&mut self, taken: Taken) -> Taken {
        self.iteration += 1;
        self.work += taken.work;
        self.objective = self.oracle.objective(self.method.current());
        if self.iteration == 1 && self.size == 0.0 {
            self.size = self.objective.abs();
        }
        self.judge(self.method.is_at_fixed_point());
        taken
    }

    fn judge(&mut self, at_fixed_point: bool) {
        self.gap = None;
        if !self.objective.is_finite() || self.objective - self.first_objective > 1e12 * self.size {
            self.status = Some(Status::Diverged);
            return;
        }
        let on_target = self.target.map(|target| self.objective <= target);
        let watchful = self.tolerance != Some(0.0) || self.target.is_some();
        let is_checkpoint = watchful && self.iteration >= self.next_checkpoint;
        let mut converged = on_target == Some(true);
        if is_checkpoint || at_fixed_point || converged {
            // An odd stride, because gaps and steps often alternate and an even one would show only half of that.
            self.next_checkpoint = self.iteration + 1 + 2 * (self.iteration / 512);
            let (gap, scale) = self.measure();
            self.gap = Some(gap);
            converged = on_target.unwrap_or_else(|| gap <= self.acceptable_gap(scale, at_fixed_point));
        }
        let stalled = at_fixed_point
            || watchful && self.stall_watch.is_stalled(self.iteration, self.objective, self.gap);
        self.status = converged.then_some(Status::Converged).or(stalled.then_some(Status::Stalled));
    }

    fn acceptable_gap(&self, scale: f64, at_fixed_point: bool) -> f64 {
        if let Some(tolerance) = self.tolerance.filter(|&tolerance| tolerance > 0.0) {
            return tolerance * scale;
        }
        let x = self.x();
        let at_least_one_norm = norm(x) * (x.len() as f64).sqrt();
        let rounding = 16.0 * f64::EPSILON * self.lipschitz() * largest_magnitude(x) * at_least_one_norm;
        let relative = if at_fixed_point {
            LOOSEST_TOLERANCE
        } else {
            (rounding / scale).clamp(1e-12, LOOSEST_TOLERANCE)
        };
        // An optimum known only roughly must not ask for more than it can tell.
        let resolution = self.reference.as_ref().map_or(0.0, |(_, best)| (2.0 * best.gap).min(1e-5 * scale));
        (relative * scale).max(resolution)
    }

    /// The duality gap, or else the stationarity L‖x − prox_{g/L}(x − ∇f(x)/L)‖; and what it is relative to.
    pub fn measure(&mut self) -> (f64, f64) {
        let point = self.method.current();
        if let Some(gap) = self.oracle.duality_gap(point) {
            return match &self.reference {
                Some((scale, best)) if self.objective >= best.objective - best.gap - 1e-13 * scale => (
                    gap.min((self.objective - best.objective + best.gap).max(0.0)),
                    self.objective.max(*scale),
                ),
                _ => (gap, self.objective),
            };
        }
        let step = unit_step(self.oracle.lipschitz());
        self.oracle.prox_step(point, point, step, &mut self.spare);
        let stationarity = distance(point.x(), self.spare.x()) / step;
        if self.iteration == 0 {
            // A start that is stationary already must not be asked to improve on its own rounding.
            self.first_stationarity = stationarity.max(1e-3 * norm(point.x()) / step);
        }
        (stationarity, self.first_stationarity)
    }
}
