//! One run of the race again, to any iteration. Runs are deterministic, so it is the same run.

use super::Curve;
use super::lab::Stage;
use super::settings::Racer;
use crate::error::Error;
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
    pub overview: Overview,
    run: Run<'static>,
}

impl Replay {
    pub fn new(stage: Rc<Stage>, racer: Racer, work_limit: u64) -> Result<Self, Error> {
        let mut run = stage.start(&racer)?;
        let overview = survey(&stage, &mut run, work_limit);
        Ok(Self { stage, racer, overview, run })
    }

    pub fn at(&mut self, iteration: u64) -> Result<&mut Run<'static>, Error> {
        if self.run.iteration > iteration {
            self.run = self.stage.start(&self.racer)?;
        }
        while self.run.iteration < iteration.min(self.overview.iterations) {
            self.run.step();
        }
        Ok(&mut self.run)
    }
}

fn survey(stage: &Stage, run: &mut Run, work_limit: u64) -> Overview {
    let unit = unit_step(run.lipschitz());
    let has_final_support = |x: &[f64]| {
        stage
            .optimum
            .as_ref()
            .is_some_and(|best| x.iter().zip(&best.x).all(|(own, best)| (*own == 0.0) == (*best == 0.0)))
    };
    let (mut steps, mut support) = (Curve::default(), Curve::default());
    let (mut total, mut longest_step) = (0.0, None::<(u64, f64)>);
    let mut settled_at = has_final_support(run.x()).then_some(0);
    while run.status.is_none() && run.work < work_limit {
        let from = run.iteration;
        let step = run.step().alpha.map(|alpha| alpha / unit);
        let is_shown = run.gap.is_some() || run.status.is_some();
        if let Some(step) = step {
            total += step;
            let is_longest = longest_step.is_none_or(|(_, longest)| step > longest);
            longest_step = if is_longest { Some((from, step)) } else { longest_step };
            if is_shown || is_longest {
                steps.push(from as f64, step);
            }
        }
        if is_shown {
            support.push(run.iteration as f64, crate::linalg::support_size(run.x()) as f64);
        }
        settled_at = has_final_support(run.x()).then(|| settled_at.unwrap_or(run.iteration));
    }
    let mean_step = longest_step.map(|_| total / run.iteration as f64);
    let status = run.status.unwrap_or(Status::Limit);
    Overview { iterations: run.iteration, status, steps, mean_step, longest_step, support, settled_at }
}
