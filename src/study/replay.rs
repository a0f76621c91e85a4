//! One run of the race again, to any iteration. Runs are deterministic, so it is the same run.

use super::Curve;
use super::instances::Instance;
use super::race::RaceProblem;
use super::settings::RunSettings;
use crate::error::Error;
use crate::linalg::support_size;
use crate::oracle::unit_step;
use crate::run::{Budget, Driver, Observer, Run, Status, StepDetail};
use serde::Serialize;
use std::rc::Rc;

#[derive(Clone, Default, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Overview {
    pub iterations: u64,
    /// It is set at the end of the run.
    #[tsify(type = "Status")]
    pub status: Option<Status>,
    /// α·L by iteration, at the run's checkpoints.
    pub steps: Curve,
    /// The mean of α·L over every iteration.
    pub mean_step: Option<f64>,
    pub longest_step: Option<(u64, f64)>,
    /// The number of nonzero coordinates by iteration.
    pub support: Curve,
    /// The iteration from which the support is that of the optimum, if the run ends with it.
    pub settled_at: Option<u64>,
}

/// Makes the overview, in a first pass over the whole run.
struct Survey {
    instance: Rc<Instance>,
    overview: Overview,
    /// The sum of α·L so far.
    total_step: f64,
}

impl Observer for Survey {
    fn observe(&mut self, driver @ Driver { run, .. }: &Driver, step: &StepDetail) {
        let overview = &mut self.overview;
        if let Some(alpha) = step.report.alpha {
            let (from, step) = (run.iteration - 1, alpha / unit_step(run.lipschitz()));
            self.total_step += step;
            let is_longest = overview.longest_step.is_none_or(|(_, longest)| step > longest);
            if is_longest {
                overview.longest_step = Some((from, step));
            }
            if is_longest || driver.is_at_checkpoint() {
                overview.steps.push(from as f64, step);
            }
        }
        let (x, best) = (self.instance.problem.penalty.coefficients(run.x()), self.instance.optimum.as_ref());
        if run.iteration > 0 && driver.is_at_checkpoint() {
            overview.support.push(run.iteration as f64, support_size(x) as f64);
        }
        let has_final_support =
            best.is_some_and(|best| x.iter().zip(&best.x).all(|(own, best)| (*own == 0.0) == (*best == 0.0)));
        overview.settled_at = has_final_support.then(|| overview.settled_at.unwrap_or(run.iteration));
        (overview.iterations, overview.status) = (run.iteration, driver.outcome());
        overview.mean_step = overview.longest_step.map(|_| self.total_step / run.iteration as f64);
    }
}

pub struct Replay {
    pub instance: Rc<Instance>,
    pub settings: RunSettings,
    survey: Survey,
    driver: Driver<'static>,
}

impl Replay {
    pub fn new(instance: Rc<Instance>, settings: RunSettings, work_limit: u64) -> Result<Self, Error> {
        let driver = instance.start(&settings, Budget::Work(work_limit))?;
        let survey = Survey { instance: instance.clone(), overview: Overview::default(), total_step: 0.0 };
        Ok(Self { instance, settings, survey, driver })
    }

    /// It covers the whole run once `prepare` has returned true.
    pub fn overview(&self) -> &Overview {
        &self.survey.overview
    }

    /// Works towards the overview and then `iteration`, or the last step's start, until `must_pause`. True once it has both.
    pub fn prepare(&mut self, iteration: u64, must_pause: impl Fn() -> bool) -> Result<bool, Error> {
        let is_break = |run: &Run| run.iteration.is_multiple_of(8) && must_pause();
        let is_surveying = self.overview().status.is_none();
        if is_surveying && self.driver.record(&mut self.survey, |run, _| is_break(run))?.is_none() {
            return Ok(false);
        }
        self.seek(iteration.min(self.overview().iterations.saturating_sub(1)), is_break)
    }

    pub fn at(&mut self, iteration: u64) -> Result<&mut Driver<'static>, Error> {
        self.prepare(iteration, || false)?;
        self.seek(iteration, |_| false)?;
        Ok(&mut self.driver)
    }

    /// A run cannot go back, so an earlier iteration takes a new one. True once it is there.
    fn seek(&mut self, iteration: u64, must_pause: impl Fn(&Run) -> bool) -> Result<bool, Error> {
        if self.driver.run.iteration > iteration {
            self.driver = self.instance.start(&self.settings, Budget::Iterations(0))?;
        }
        self.driver.run.budget = Budget::Iterations(iteration.min(self.overview().iterations));
        Ok(self.driver.record(&mut (), |run, _| must_pause(run))?.is_some())
    }
}
