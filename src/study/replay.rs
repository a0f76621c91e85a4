//! One run of the race again, to any iteration. Runs are deterministic, so it is the same run.

use super::Curve;
use super::lab::Stage;
use super::settings::Racer;
use crate::error::Error;
use crate::linalg::support_size;
use crate::oracle::unit_step;
use crate::run::{Run, Status};
use serde::Serialize;
use std::rc::Rc;

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Overview {
    pub iterations: u64,
    pub status: Status,
    /// α·L by iteration, at the run's checkpoints.
    pub steps: Curve,
    /// Of α·L, over every iteration.
    pub mean_step: Option<f64>,
    pub longest_step: Option<(u64, f64)>,
    /// The number of nonzero coordinates by iteration.
    pub support: Curve,
    /// The iteration from which the support is that of the optimum, if the run ends with it.
    pub settled_at: Option<u64>,
}

pub struct Replay {
    pub stage: Rc<Stage>,
    pub racer: Racer,
    /// Of the whole run, once the survey has ended.
    pub overview: Overview,
    work_limit: u64,
    /// The sum of α·L so far; `None` once the survey has ended.
    surveying: Option<f64>,
    run: Run<'static>,
}

impl Replay {
    pub fn new(stage: Rc<Stage>, racer: Racer, work_limit: u64) -> Result<Self, Error> {
        let run = stage.start(&racer)?;
        let overview = Overview {
            iterations: 0,
            status: Status::Limit,
            steps: Curve::default(),
            mean_step: None,
            longest_step: None,
            support: Curve::default(),
            settled_at: has_final_support(&stage, run.x()).then_some(0),
        };
        Ok(Self { stage, racer, overview, work_limit, surveying: Some(0.0), run })
    }

    /// Works towards the overview and then `iteration`, or the last step's start, until `must_pause`. True once it has both.
    pub fn prepare(&mut self, iteration: u64, must_pause: impl Fn() -> bool) -> Result<bool, Error> {
        let is_break = |run: &Run| run.iteration.is_multiple_of(8) && must_pause();
        while let Some(total) = self.surveying {
            self.survey_step(total);
            if is_break(&self.run) {
                return Ok(false);
            }
        }
        let iteration = iteration.min(self.overview.iterations.saturating_sub(1));
        if self.run.iteration > iteration {
            self.run = self.stage.start(&self.racer)?;
        }
        while self.run.iteration < iteration {
            self.run.step();
            if is_break(&self.run) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn at(&mut self, iteration: u64) -> Result<&mut Run<'static>, Error> {
        self.prepare(iteration, || false)?;
        if self.run.iteration < iteration.min(self.overview.iterations) {
            self.run.step();
        }
        Ok(&mut self.run)
    }

    fn survey_step(&mut self, total: f64) {
        let (run, overview) = (&mut self.run, &mut self.overview);
        if run.status.is_some() || run.work >= self.work_limit {
            (overview.iterations, overview.status) = (run.iteration, run.status.unwrap_or(Status::Limit));
            overview.mean_step = overview.longest_step.map(|_| total / run.iteration as f64);
            self.surveying = None;
            return;
        }
        let from = run.iteration;
        let step = run.step().alpha.map(|alpha| alpha / unit_step(run.lipschitz()));
        let is_shown = run.gap.is_some() || run.status.is_some();
        if let Some(step) = step {
            self.surveying = Some(total + step);
            let is_longest = overview.longest_step.is_none_or(|(_, longest)| step > longest);
            if is_longest {
                overview.longest_step = Some((from, step));
            }
            if is_shown || is_longest {
                overview.steps.push(from as f64, step);
            }
        }
        if is_shown {
            overview.support.push(
                run.iteration as f64,
                support_size(self.stage.problem.penalty.coefficients(run.x())) as f64,
            );
        }
        overview.settled_at =
            has_final_support(&self.stage, run.x()).then(|| overview.settled_at.unwrap_or(run.iteration));
    }
}

fn has_final_support(stage: &Stage, x: &[f64]) -> bool {
    let (best, x) = (stage.optimum.as_ref(), stage.problem.penalty.coefficients(x));
    best.is_some_and(|best| x.iter().zip(&best.x).all(|(own, best)| (*own == 0.0) == (*best == 0.0)))
}
