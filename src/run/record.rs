//! The one loop that takes a run's steps. What is kept of them is the business of an observer.

use super::{Driver, Run, Status, StepDetail};
use crate::error::Error;

pub trait Observer {
    /// Whether it reads each step's base and probe, which have to be copied for that.
    const NEEDS_POINTS: bool = false;

    /// Sees each iterate once, with the step that led to it. At the start that step is empty.
    fn observe(&mut self, driver: &Driver, step: &StepDetail);
}

impl Observer for () {
    fn observe(&mut self, _: &Driver, _: &StepDetail) {}
}

impl<Closure: FnMut(&Run, &StepDetail)> Observer for Closure {
    const NEEDS_POINTS: bool = true;

    fn observe(&mut self, driver: &Driver, step: &StepDetail) {
        self(&driver.run, step);
    }
}

impl<Inner: Observer> Observer for Option<Inner> {
    const NEEDS_POINTS: bool = Inner::NEEDS_POINTS;

    fn observe(&mut self, driver: &Driver, step: &StepDetail) {
        if let Some(inner) = self {
            inner.observe(driver, step);
        }
    }
}

impl<First: Observer, Second: Observer> Observer for (First, Second) {
    const NEEDS_POINTS: bool = First::NEEDS_POINTS || Second::NEEDS_POINTS;

    fn observe(&mut self, driver: &Driver, step: &StepDetail) {
        self.0.observe(driver, step);
        self.1.observe(driver, step);
    }
}

impl Driver<'_> {
    /// Goes on until the run has an outcome, or until `must_pause`, which is asked after each iterate. Pauses change
    /// nothing in what the observer sees. A step that meets a mistake in the code is no iterate.
    pub fn record<O: Observer>(
        &mut self,
        observer: &mut O,
        mut must_pause: impl FnMut(&Run, &O) -> bool,
    ) -> Result<Option<Status>, Error> {
        let mut step = StepDetail::default();
        while !self.has_begun || self.outcome().is_none() {
            if !self.has_begun {
                self.has_begun = true;
            } else if O::NEEDS_POINTS {
                step = self.step_in_detail(false);
            } else {
                step.report = self.step();
            }
            // A mistake ends a run, so most steps need no check.
            if self.status.is_some() || self.run.is_in_frame {
                self.run.check()?;
            }
            observer.observe(self, &step);
            if must_pause(&self.run, observer) {
                break;
            }
        }
        Ok(self.outcome())
    }

    /// The same with no pause.
    pub fn finish(&mut self, observer: &mut impl Observer) -> Result<Status, Error> {
        Ok(self.record(observer, |_, _| false)?.unwrap_or(Status::Limit))
    }
}
