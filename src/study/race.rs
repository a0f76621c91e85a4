//! Runs that take turns, each timed on its own.

use super::Column;
use super::rate::Rate;
use super::restorations::{Restoration, Restorations, size_of_truth};
use super::settings::RunSettings;
use crate::error::Error;
use crate::language::Ending;
use crate::method::{Algorithm, Method};
use crate::oracle::unit_step;
use crate::problem::picture::Picture;
use crate::run::trace::{Sample, Timed};
use crate::run::{Budget, Driver, Goal, KnownOptimum, Run, RunSpec, Status, Stopwatch};
use crate::theory::Bound;
use std::rc::Rc;

/// A certified optimum, for runs to be measured against.
pub struct Reference {
    pub x: Vec<f64>,
    pub objective: f64,
    /// Below this, F − F* is not certified.
    pub resolution: f64,
    /// What a tolerance on F − F* is relative to.
    pub scale: f64,
}

/// Anything that runs can race on.
pub trait RaceProblem {
    fn run(&self, spec: &RunSpec) -> Result<Run<'static>, Error>;

    /// Without one, a run is stopped by its oracle's measure, and its trace has no F − F*.
    fn reference(&self) -> Option<Reference> {
        None
    }

    fn rate(&self, _method: Method, _settings: &RunSettings) -> Bound<(&'static str, Rate)> {
        Err("no bound is offered for this problem".into())
    }

    /// The picture that is to be restored, if x stands for one.
    fn picture(&self) -> Option<Rc<Picture>> {
        None
    }

    fn start(&self, settings: &RunSettings, budget: Budget) -> Result<Driver<'static>, Error> {
        let accuracy = |best: &Reference| (settings.tolerance * best.scale).max(best.resolution);
        let run = self.run(&settings.spec(budget))?;
        // Where F itself falls to rounding, a gap is measured against a share of the first F.
        let zero = KnownOptimum { objective: 0.0, gap: 0.0, scale: 1e-8 * run.objective };
        let goal = match self.reference() {
            Some(best) => Goal::target(best.objective + accuracy(&best)),
            None => Goal { optimum: Some(zero), ..Goal::tolerance(Some(settings.tolerance)) },
        };
        Ok(Driver::new(run, goal))
    }
}

/// A run so far. Each column has one number for each sample, and NaN stands for "not measured here".
#[cfg_attr(all(target_arch = "wasm32", feature = "wasm-solver"), derive(serde::Serialize, tsify::Tsify))]
pub struct Trace {
    pub status: Option<Status>,
    pub ending: Option<Ending>,
    /// The name of the bound that covers it, or why none does.
    pub guarantee: Result<&'static str, String>,
    /// The accuracy to which F* is certified.
    pub floor: Option<f64>,
    pub iterations: Column,
    pub work: Column,
    pub time: Column,
    /// F − F*, or `floor` if that is higher.
    pub excess: Column,
    pub objective: Column,
    pub gap: Column,
    /// The distance to x*. For a picture it is to the true one, and relative to that one's norm.
    pub distance: Column,
    /// α·L.
    pub step: Column,
    pub bound: Column,
    /// Empty unless the problem is a picture. There is one at each mark of work so far, and last the present one.
    pub restorations: Vec<Restoration>,
}

pub struct RaceRun {
    timed: Timed<Option<Restorations>>,
    reference: Option<Reference>,
    /// 1/L.
    unit: f64,
    rate: Bound<(&'static str, Rate)>,
    /// The rate at the settled samples. It is kept, as it can only be worked out in ascending order.
    bounds: Vec<f64>,
}

fn bound_at(rate: &mut Bound<(&str, Rate)>, sample: &Sample) -> f64 {
    match rate {
        Ok((_, rate)) if sample.iteration > 0 => rate.at(sample.iteration),
        _ => f64::NAN,
    }
}

impl RaceRun {
    pub fn new(problem: &dyn RaceProblem, settings: &RunSettings) -> Result<Self, Error> {
        let (driver, reference) = (problem.start(settings, Budget::Work(u64::MAX))?, problem.reference());
        let rate = match settings.method {
            Algorithm::BuiltIn(method) => problem.rate(method, settings),
            Algorithm::Code(_) => Err("the method is your own".into()),
        };
        let (unit, picture) = (unit_step(driver.run.lipschitz()), problem.picture());
        let truth = picture.as_ref().map(|picture| &picture.truth);
        let target = truth.or(reference.as_ref().map(|best| &best.x)).cloned();
        let timed = Timed::new(driver, target, picture.map(Restorations::new))?;
        Ok(Self { timed, reference, unit, rate, bounds: vec![f64::NAN] })
    }

    /// Runs for about this long. True once the run has ended or reached the limit.
    pub fn advance(
        &mut self,
        milliseconds: f64,
        work_limit: u64,
        stopwatch: &mut Stopwatch,
    ) -> Result<bool, Error> {
        self.timed.driver.run.budget = Budget::Work(work_limit);
        let outcome = self.timed.advance(milliseconds, stopwatch);
        let new = &self.timed.observers.0.settled[self.bounds.len()..];
        self.bounds.extend(new.iter().map(|sample| bound_at(&mut self.rate, sample)));
        Ok(outcome?.is_some())
    }

    fn excess(&self, sample: &Sample) -> Option<f64> {
        let best = self.reference.as_ref()?;
        let excess = (sample.objective - best.objective).max(best.resolution);
        Some(if sample.objective.is_nan() { f64::INFINITY } else { excess })
    }

    pub fn trace(&self) -> Trace {
        let Timed { driver, observers: (samples, restorations), .. } = &self.timed;
        let column = |entry: &dyn Fn(&Sample) -> Option<f64>| {
            Column(samples.all().map(|sample| entry(&sample).unwrap_or(f64::NAN)).collect())
        };
        let size = restorations.as_ref().map_or(1.0, |kept| size_of_truth(&kept.picture));
        // A copy, as the samples that replace the provisional ones may come earlier.
        let mut rate = self.rate.clone();
        let later_bounds = samples.provisional().map(|sample| bound_at(&mut rate, &sample));
        Trace {
            status: driver.outcome(),
            ending: driver.run.ending(),
            guarantee: self.rate.clone().map(|(name, _)| name),
            floor: self.reference.as_ref().map(|best| best.resolution),
            iterations: column(&|sample| Some(sample.iteration as f64)),
            work: column(&|sample| Some(sample.work as f64)),
            time: column(&|sample| Some(sample.time)),
            excess: column(&|sample| self.excess(sample)),
            objective: column(&|sample| Some(sample.objective)),
            gap: column(&|sample| sample.gap),
            distance: column(&|sample| sample.distance.map(|distance| distance / size)),
            step: column(&|sample| sample.step.map(|alpha| alpha / self.unit)),
            bound: Column(self.bounds.iter().copied().chain(later_bounds).collect()),
            restorations: restorations.as_ref().map_or(Vec::new(), |kept| kept.up_to(&driver.run)),
        }
    }
}
