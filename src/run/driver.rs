//! Stopping a run, by the measure that its oracle supplies.

use super::stall::StallDetector;
use super::{Run, StepDetail};
use crate::language::Ending;
use crate::linalg::{distance, largest_magnitude, norm};
use crate::oracle::{Gap, Point, unit_step};
use crate::step::StepReport;
use serde::Serialize;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It met the tolerance.
    Converged,
    /// It used up its iterations, or those of its code's own `range`.
    Limit,
    /// It stands still or goes round in a circle, short of the tolerance; or F has all but reached an infimum that no
    /// point attains.
    Stalled,
    /// F rose to 1e12 times its size at the start.
    Diverged,
}

/// A rise of F by this many times its size is divergence: far more than any ripple, and far short of overflow.
const DIVERGENCE_FACTOR: f64 = 1e12;
/// With no tolerance given, a run aims at this relative gap, a few thousand roundings of F.
const TIGHTEST_TOLERANCE: f64 = 1e-12;
/// It settles for this one where rounding allows no better.
pub const LOOSEST_TOLERANCE: f64 = 1e-9;
/// A gap's rounding, in units of L‖x‖∞‖x‖₁: that of a dot product of some hundred terms.
const GAP_ROUNDING: f64 = 16.0 * f64::EPSILON;
/// A roughly known optimum loosens the tolerance to twice its own gap, but to no more than this.
const LOOSEST_BY_OPTIMUM: f64 = 1e-5;
/// F may lie under a certified F* by this share, from rounding alone. Any further, and that F* is not trusted.
const OPTIMUM_ROUNDING: f64 = 1e-13;
/// Stationarity is relative to its first value, but to at least this share of L‖x₀‖, so that a start that is
/// stationary already is not asked to improve on its own rounding.
const LEAST_FIRST_STATIONARITY: f64 = 1e-3;
/// The gap is measured at each of this many first iterations, and then ever more rarely, as it can cost a gradient.
const DENSE_CHECKPOINTS: u64 = 512;

/// F* lies between `objective − gap` and `objective`.
#[derive(Clone, Copy)]
pub struct KnownOptimum {
    pub objective: f64,
    pub gap: f64,
    /// A tolerance is relative to F, or to this if F is smaller.
    pub scale: f64,
}

/// When a run has converged.
#[derive(Clone, Copy, Default)]
pub struct Goal {
    /// The relative gap to reach. At 0, only a fixed point or divergence ends the run.
    pub tolerance: Option<f64>,
    /// If set, the run has converged when F is this low, whatever the gap.
    pub target: Option<f64>,
    /// An F* found beforehand, for a problem whose own duality gap is too loose to stop a run.
    pub optimum: Option<KnownOptimum>,
}

impl Goal {
    pub fn tolerance(tolerance: Option<f64>) -> Self {
        Self { tolerance, ..Self::default() }
    }

    pub fn target(target: f64) -> Self {
        Self { target: Some(target), ..Self::default() }
    }

    fn is_pursued(&self) -> bool {
        self.tolerance != Some(0.0) || self.target.is_some()
    }
}

/// A second test of convergence, which is too dear to make at every step.
pub type Confirmation = Box<dyn Fn(&Run) -> bool>;

/// A run that is judged after each step.
pub struct Driver<'a> {
    pub run: Run<'a>,
    /// The gap at the present iterate. It is measured only at checkpoints.
    pub gap: Option<f64>,
    /// Never `Limit`, as a budget can be raised. See `outcome`.
    pub status: Option<Status>,
    /// Whether `record` has shown the start to an observer.
    pub(super) has_begun: bool,
    goal: Goal,
    confirmation: Option<Confirmation>,
    /// Divergence is judged against this: |F| at the start, or the usual size of F if that is larger.
    size: f64,
    first_objective: f64,
    first_stationarity: f64,
    stall_detector: StallDetector,
    spare: Point,
    next_checkpoint: u64,
}

impl<'a> Driver<'a> {
    /// Judges the start at once.
    pub fn new(run: Run<'a>, goal: Goal) -> Self {
        Self::confirmed_by(None, run, goal)
    }

    pub fn confirmed_by(confirmation: Option<Confirmation>, run: Run<'a>, goal: Goal) -> Self {
        let mut driver = Self {
            gap: None,
            status: None,
            has_begun: false,
            goal,
            confirmation,
            size: run.objective.abs().max(run.oracle.usual_objective()),
            first_objective: run.objective,
            first_stationarity: 0.0,
            stall_detector: StallDetector::default(),
            spare: run.point.clone(),
            next_checkpoint: 0,
            run,
        };
        if !goal.is_pursued() {
            // Later stationarity is relative to the first.
            driver.measure();
        }
        driver.judge(false);
        driver
    }

    /// The status, or else `Limit` if the budget is spent.
    pub fn outcome(&self) -> Option<Status> {
        self.status.or(self.run.budget.is_spent(self.run.iteration, self.run.work).then_some(Status::Limit))
    }

    /// Whether a thinned record keeps this iterate. That does not depend on the budget.
    pub fn is_at_checkpoint(&self) -> bool {
        self.gap.is_some() || self.status.is_some()
    }

    pub fn step(&mut self) -> StepReport {
        let report = self.run.step();
        self.judge(report.is_at_fixed_point);
        report
    }

    pub fn step_in_detail(&mut self, with_pieces: bool) -> StepDetail {
        let detail = self.run.step_in_detail(with_pieces);
        self.judge(detail.report.is_at_fixed_point);
        detail
    }

    /// The gap and the status of a run that is to go no further, which may have converged between two checkpoints.
    pub fn conclude(&mut self) -> (f64, Status) {
        let Gap { size, scale } = self.measure();
        let is_just_in_time = self.goal.tolerance != Some(0.0) && size <= self.acceptable_gap(scale, false);
        let has_finished_loop =
            self.status == Some(Status::Stalled) && self.run.ending() == Some(Ending::EndOfRange);
        let status = self.status.filter(|_| !has_finished_loop).unwrap_or(if is_just_in_time {
            Status::Converged
        } else {
            Status::Limit
        });
        (if self.run.objective.is_finite() && !size.is_nan() { size } else { f64::INFINITY }, status)
    }

    fn judge(&mut self, at_fixed_point: bool) {
        let Run { iteration, objective, .. } = self.run;
        if iteration == 1 && self.size == 0.0 {
            self.size = objective.abs();
        }
        self.gap = None;
        if !objective.is_finite() || objective - self.first_objective > DIVERGENCE_FACTOR * self.size {
            self.status = Some(Status::Diverged);
            return;
        }
        let on_target = self.goal.target.map(|target| objective <= target);
        let is_checkpoint = self.goal.is_pursued() && iteration >= self.next_checkpoint;
        let mut converged = on_target == Some(true);
        if is_checkpoint || at_fixed_point || converged {
            // An odd stride, because gaps and steps often alternate and an even one would show only half of that.
            self.next_checkpoint = iteration + 1 + 2 * (iteration / DENSE_CHECKPOINTS);
            let Gap { size, scale } = self.measure();
            self.gap = Some(size);
            converged = on_target.unwrap_or_else(|| size <= self.acceptable_gap(scale, at_fixed_point));
            converged = converged && self.confirmation.as_ref().is_none_or(|confirms| confirms(&self.run));
        }
        let stalled = at_fixed_point
            || self.goal.is_pursued()
                && self.stall_detector.is_stalled(iteration, objective, self.gap)
                && iteration >= self.run.method.earliest_stall();
        self.status = converged.then_some(Status::Converged).or(stalled.then_some(Status::Stalled));
    }

    fn acceptable_gap(&self, scale: f64, at_fixed_point: bool) -> f64 {
        if let Some(tolerance) = self.goal.tolerance.filter(|&tolerance| tolerance > 0.0) {
            return tolerance * scale;
        }
        let x = self.run.x();
        let at_least_one_norm = norm(x) * (x.len() as f64).sqrt();
        let rounding = GAP_ROUNDING * self.run.lipschitz() * largest_magnitude(x) * at_least_one_norm;
        let relative = if at_fixed_point {
            LOOSEST_TOLERANCE
        } else {
            (rounding / scale).clamp(TIGHTEST_TOLERANCE, LOOSEST_TOLERANCE)
        };
        let resolution =
            self.goal.optimum.map_or(0.0, |best| (2.0 * best.gap).min(LOOSEST_BY_OPTIMUM * scale));
        (relative * scale).max(resolution)
    }

    /// The oracle's gap, or else the stationarity L‖x − prox_{g/L}(x − ∇f(x)/L)‖.
    fn measure(&mut self) -> Gap {
        let (oracle, point, objective) = (&mut self.run.oracle, &self.run.point, self.run.objective);
        if let Some(gap) = oracle.gap(point) {
            return match self.goal.optimum {
                Some(best) if objective >= best.objective - best.gap - OPTIMUM_ROUNDING * best.scale => Gap {
                    size: gap.size.min((objective - best.objective + best.gap).max(0.0)),
                    scale: gap.scale.max(best.scale),
                },
                _ => gap,
            };
        }
        let step = unit_step(oracle.lipschitz());
        oracle.prox_step(point, point, step, &mut self.spare);
        let stationarity = distance(point.x(), self.spare.x()) / step;
        if self.run.iteration == 0 {
            self.first_stationarity = stationarity.max(LEAST_FIRST_STATIONARITY * norm(point.x()) / step);
        }
        Gap { size: stationarity, scale: self.first_stationarity }
    }
}
