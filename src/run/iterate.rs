//! A run that the caller drives, one iterate at a time.

use super::driver::{KnownOptimum, LOOSEST_TOLERANCE};
use super::{Driver, Goal, Options, Run, Status};
use crate::error::Error;
use crate::optimum::{any_optimum, require_minimiser};
use crate::problem::{Problem, Prox, Smooth};

/// With λ under this share of λ_max and the ridge under this share of L, the scaled residual certifies little more
/// than F* ≥ 0, so F* is found beforehand.
const NEGLIGIBLE_LAMBDA: f64 = 1e-7;
const NEGLIGIBLE_RIDGE: f64 = 1e-12;

/// One point of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Iterate {
    /// k, from 0 at the start.
    pub iteration: u64,
    /// xₖ.
    pub x: Vec<f64>,
    /// 0 unless the problem has one.
    pub intercept: f64,
    /// F(xₖ).
    pub objective: f64,
    /// So far: 2 for a gradient or an exact search, and 1 for a trial that backtracking rejects.
    pub work: u64,
}

/// The iterates x₀, x₁, … of a run, each computed when it is asked for. See [`iterate`].
pub struct Iterates<'a> {
    pub(super) driver: Driver<'a>,
    problem: Option<Problem>,
    has_minimiser: bool,
    status: Option<Status>,
}

/// The iterates of [`solve`](crate::solve), one at a time. They end where it would, or wherever you stop asking.
///
/// ```
/// use extragradient::{Options, Problem, iterate, simulate};
///
/// let problem = Problem::new(simulate(60, 120, 0.3, 1)?, 0.01)?;
/// let affordable = iterate(&problem, &Options::default())?.take_while(|point| point.work <= 600);
/// assert_eq!(affordable.last().unwrap().iteration, 100);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn iterate(problem: &Problem, options: &Options) -> Result<Iterates<'static>, Error> {
    let (run, mut goal) = (Run::on_problem(problem, &options.spec())?, Goal::tolerance(options.tolerance));
    let has_minimiser = require_minimiser(problem).is_ok();
    let at_origin = problem.objective(&problem.origin());
    if !has_minimiser && options.tolerance != Some(0.0) {
        let accuracy = options.tolerance.unwrap_or(LOOSEST_TOLERANCE) * at_origin;
        goal.target = any_optimum(problem).ok().map(|infimum| infimum.objective + accuracy);
    } else if problem.penalty.lambda <= NEGLIGIBLE_LAMBDA * problem.lambda_max()
        && problem.ridge <= NEGLIGIBLE_RIDGE * problem.lipschitz()
    {
        let size = if at_origin > 0.0 { at_origin } else { run.objective };
        goal.optimum = any_optimum(problem).ok().map(|best| KnownOptimum {
            objective: best.objective,
            gap: best.gap,
            scale: best.scale(size),
        });
    }
    Ok(Iterates {
        driver: Driver::new(run, goal),
        problem: Some(problem.clone()),
        has_minimiser,
        status: None,
    })
}

/// The same for [`minimize`](crate::minimize), on an f and a g of your own.
pub fn iterate_functions<'a>(
    f: &'a impl Smooth,
    g: &'a impl Prox,
    options: &Options,
) -> Result<Iterates<'a>, Error> {
    let run = Run::on_functions(f, g, 0.0, &options.spec())?;
    let driver = Driver::new(run, Goal::tolerance(options.tolerance));
    Ok(Iterates { driver, problem: None, has_minimiser: true, status: None })
}

impl Iterates<'_> {
    /// How the run ended, once it has no more iterates.
    pub fn status(&self) -> Option<Status> {
        self.status
    }

    /// The mistake in [`Options::code`] that has ended the run, if one has.
    pub fn error(&self) -> Option<Error> {
        self.driver.run.check().err()
    }

    pub(super) fn conclude(&mut self) -> (f64, Status) {
        let (gap, status) = self.driver.conclude();
        (gap, if status == Status::Converged && !self.has_minimiser { Status::Stalled } else { status })
    }

    /// The coefficients and the intercept at a point of the method.
    pub(super) fn split(&self, x: &[f64]) -> (Vec<f64>, f64) {
        self.problem.as_ref().map_or_else(|| (x.to_vec(), 0.0), |problem| problem.split(x))
    }
}

impl Iterator for Iterates<'_> {
    type Item = Iterate;

    fn next(&mut self) -> Option<Iterate> {
        if self.status.is_some() {
            return None;
        }
        // A step that overflows or meets a mistake is the end, and is no iterate.
        let has_next = !self.driver.has_begun || self.driver.outcome().is_none();
        let has_failed =
            self.driver.record(&mut (), |_, _| true).is_err() || !self.driver.run.objective.is_finite();
        if !has_next || has_failed {
            self.status = Some(self.conclude().1);
            return None;
        }
        let Run { iteration, objective, work, .. } = self.driver.run;
        let (x, intercept) = self.split(self.driver.run.x());
        Some(Iterate { iteration, x, intercept, objective, work })
    }
}

impl std::iter::FusedIterator for Iterates<'_> {}
