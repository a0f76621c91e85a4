//! Runs that take turns, each timed on its own.

use super::film::{Film, Still, size_of_truth};
use super::rate::Rate;
use super::settings::RunSettings;
use crate::error::Error;
use crate::oracle::unit_step;
use crate::problem::picture::Picture;
use crate::run::trace::{Sample, Slice, Traced};
use crate::run::{Driver, Goal, KnownOptimum, Options, Run, Status, Stopwatch};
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
    fn run(&self, options: &Options) -> Result<Run<'static>, Error>;

    /// Without one, a run is stopped by its oracle's measure, and its trace has no F − F*.
    fn reference(&self) -> Option<Reference> {
        None
    }

    fn rate(&self, _settings: &RunSettings) -> Bound<(&'static str, Rate)> {
        Err("no bound is offered for this problem".into())
    }

    /// If x stands for one.
    fn picture(&self) -> Option<Rc<Picture>> {
        None
    }

    fn start(&self, settings: &RunSettings) -> Result<Driver<'static>, Error> {
        let accuracy = |best: &Reference| (settings.tolerance * best.scale).max(best.resolution);
        let run = self.run(&settings.options())?;
        // Where F itself falls to rounding, a gap is measured against a share of the first F.
        let zero = KnownOptimum { objective: 0.0, gap: 0.0, scale: 1e-8 * run.objective };
        let goal = match self.reference() {
            Some(best) => Goal::target(best.objective + accuracy(&best)),
            None => Goal { optimum: Some(zero), ..Goal::tolerance(Some(settings.tolerance)) },
        };
        Ok(Driver::new(run, goal))
    }
}

/// A problem whose runs are of this code, in place of their method.
pub struct WithCode<'a>(pub &'a dyn RaceProblem, pub &'a str);

impl RaceProblem for WithCode<'_> {
    fn run(&self, options: &Options) -> Result<Run<'static>, Error> {
        self.0.run(&options.clone().code(self.1))
    }

    fn reference(&self) -> Option<Reference> {
        self.0.reference()
    }

    fn rate(&self, _: &RunSettings) -> Bound<(&'static str, Rate)> {
        Err("the method is your own".into())
    }

    fn picture(&self) -> Option<Rc<Picture>> {
        self.0.picture()
    }
}

fn bounds<'a>(rate: &'a mut Option<Rate>, samples: &'a [Sample]) -> impl Iterator<Item = f64> + 'a {
    samples.iter().map(|sample| match rate {
        Some(rate) if sample.iteration > 0 => rate.at(sample.iteration),
        _ => f64::NAN,
    })
}

/// The samples of one run, by columns. NaN stands for "not measured here".
#[derive(Default)]
pub struct Trace {
    pub status: Option<Status>,
    pub iterations: Vec<f64>,
    pub work: Vec<f64>,
    pub time: Vec<f64>,
    /// F − F*, or the run's `floor` where it is lower.
    pub excess: Vec<f64>,
    pub objective: Vec<f64>,
    pub gap: Vec<f64>,
    /// To x*; or, for its size, to the true picture.
    pub distance: Vec<f64>,
    /// α·L.
    pub step: Vec<f64>,
    pub bound: Vec<f64>,
}

pub struct RaceRun {
    reference: Option<Reference>,
    /// 1/L.
    unit: f64,
    traced: Traced,
    film: Option<Film>,
    rate: Option<Rate>,
    /// This many of the trace's samples will stay.
    settled: usize,
    pub trace: Trace,
    /// The name of the bound that covers the run, or why none does.
    pub guarantee: Bound<&'static str>,
}

impl RaceRun {
    pub fn new(problem: &dyn RaceProblem, settings: &RunSettings) -> Result<Self, Error> {
        let (driver, reference, bound) =
            (problem.start(settings)?, problem.reference(), problem.rate(settings));
        let mut film = problem.picture().map(Film::new);
        film.iter_mut().for_each(|film| film.watch(&driver.run));
        let truth = film.as_ref().map(|film| film.picture.truth.clone());
        Ok(Self {
            unit: unit_step(driver.run.lipschitz()),
            traced: Traced::new(driver, truth.or(reference.as_ref().map(|best| best.x.clone()))),
            film,
            reference,
            rate: bound.as_ref().ok().map(|&(_, rate)| rate),
            settled: 0,
            trace: Trace::default(),
            guarantee: bound.map(|(name, _)| name),
        })
    }

    /// Whether a typed method has met a mistake.
    pub fn check(&self) -> Result<(), Error> {
        self.traced.run().check()
    }

    /// At each mark of work so far, and last at the present.
    pub fn stills(&self) -> Vec<Still> {
        let of = |film: &Film| [&film.stills[..], &[film.still(self.traced.run())]].concat();
        self.film.as_ref().map(of).unwrap_or_default()
    }

    /// The accuracy to which F* is certified.
    pub fn floor(&self) -> Option<f64> {
        self.reference.as_ref().map(|best| best.resolution)
    }

    pub fn advance(&mut self, budget: f64, work_limit: u64, stopwatch: &mut Stopwatch) {
        let watch = |run: &Run| self.film.iter_mut().for_each(|film| film.watch(run));
        let Slice { samples, provisional, status } =
            self.traced.advance(budget, work_limit, stopwatch, watch);
        let size = self.film.as_ref().map_or(1.0, |film| size_of_truth(&film.picture));
        let extend = |column: &mut Vec<f64>, entry: &dyn Fn(&Sample) -> Option<f64>| {
            column.truncate(self.settled);
            column.extend(samples.iter().map(|sample| entry(sample).unwrap_or(f64::NAN)));
        };
        let unit = self.unit;
        let excess = |sample: &Sample| {
            let best = self.reference.as_ref()?;
            Some(if sample.objective.is_nan() {
                f64::INFINITY
            } else {
                (sample.objective - best.objective).max(best.resolution)
            })
        };
        let trace = &mut self.trace;
        trace.status = status;
        extend(&mut trace.iterations, &|sample| Some(sample.iteration as f64));
        extend(&mut trace.work, &|sample| Some(sample.work as f64));
        extend(&mut trace.time, &|sample| Some(sample.time));
        extend(&mut trace.excess, &excess);
        extend(&mut trace.gap, &|sample| sample.gap);
        extend(&mut trace.distance, &|sample| sample.distance.map(|distance| distance / size));
        extend(&mut trace.objective, &|sample| Some(sample.objective));
        extend(&mut trace.step, &|sample| sample.step.map(|alpha| alpha / unit));

        let (settled, passing) = samples.split_at(samples.len() - provisional);
        trace.bound.truncate(self.settled);
        trace.bound.extend(bounds(&mut self.rate, settled));
        // On a copy, as the samples that replace these may come earlier.
        trace.bound.extend(bounds(&mut { self.rate }, passing));
        self.settled += settled.len();
    }
}
