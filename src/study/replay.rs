//! One run of the race again, to any iteration. Runs are deterministic, so it is the same run.

use super::Curve;
use super::instances::Instance;
use super::race::RaceProblem;
use super::settings::RunSettings;
use crate::error::Error;
use crate::linalg::support_size;
use crate::oracle::unit_step;
use crate::run::{Driver, Run, Status};
use serde::Serialize;
use std::rc::Rc;

#[derive(Clone, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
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
    pub instance: Rc<Instance>,
    pub settings: RunSettings,
    /// Of the whole run, once the survey has ended.
    pub overview: Overview,
    work_limit: u64,
    /// The sum of α·L so far; `None` once the survey has ended.
    surveying: Option<f64>,
    driver: Driver<'static>,
}

impl Replay {
    pub fn new(instance: Rc<Instance>, settings: RunSettings, work_limit: u64) -> Result<Self, Error> {
        let driver = instance.start(&settings)?;
        let overview = Overview {
            iterations: 0,
            status: Status::Limit,
            steps: Curve::default(),
            mean_step: None,
            longest_step: None,
            support: Curve::default(),
            settled_at: has_final_support(&instance, driver.run.x()).then_some(0),
        };
        Ok(Self { instance, settings, overview, work_limit, surveying: Some(0.0), driver })
    }

    /// Works towards the overview and then `iteration`, or the last step's start, until `must_pause`. True once it has both.
    pub fn prepare(&mut self, iteration: u64, must_pause: impl Fn() -> bool) -> Result<bool, Error> {
        let is_break = |run: &Run| run.iteration.is_multiple_of(8) && must_pause();
        while let Some(total) = self.surveying {
            self.survey_step(total);
            if is_break(&self.driver.run) {
                return Ok(false);
            }
        }
        let iteration = iteration.min(self.overview.iterations.saturating_sub(1));
        if self.driver.run.iteration > iteration {
            self.driver = self.instance.start(&self.settings)?;
        }
        while self.driver.run.iteration < iteration {
            self.driver.step();
            if is_break(&self.driver.run) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn at(&mut self, iteration: u64) -> Result<&mut Driver<'static>, Error> {
        self.prepare(iteration, || false)?;
        if self.driver.run.iteration < iteration.min(self.overview.iterations) {
            self.driver.step();
        }
        Ok(&mut self.driver)
    }

    fn survey_step(&mut self, total: f64) {
        let (driver, overview) = (&mut self.driver, &mut self.overview);
        if driver.status.is_some() || driver.run.work >= self.work_limit {
            (overview.iterations, overview.status) =
                (driver.run.iteration, driver.status.unwrap_or(Status::Limit));
            overview.mean_step = overview.longest_step.map(|_| total / driver.run.iteration as f64);
            self.surveying = None;
            return;
        }
        let from = driver.run.iteration;
        let step = driver.step().alpha.map(|alpha| alpha / unit_step(driver.run.lipschitz()));
        let is_shown = driver.gap.is_some() || driver.status.is_some();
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
                driver.run.iteration as f64,
                support_size(self.instance.problem.penalty.coefficients(driver.run.x())) as f64,
            );
        }
        overview.settled_at = has_final_support(&self.instance, driver.run.x())
            .then(|| overview.settled_at.unwrap_or(driver.run.iteration));
    }
}

fn has_final_support(instance: &Instance, x: &[f64]) -> bool {
    let (best, x) = (instance.optimum.as_ref(), instance.problem.penalty.coefficients(x));
    best.is_some_and(|best| x.iter().zip(&best.x).all(|(own, best)| (*own == 0.0) == (*best == 0.0)))
}
