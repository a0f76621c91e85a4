//! A run that advances in slices of time, and its thinned samples.

use super::{Driver, Observer, Run, Status, StepDetail, Stopwatch};
use crate::error::Error;
use crate::linalg::distance;

/// The clock is read about every 50 µs, so that reading it costs nothing.
const EFFORT_BETWEEN_READINGS: f64 = 2e5;
/// A slice this many times slower than the run's recent pace was interrupted.
const SLOWEST_SLICE: f64 = 2.0;
/// The recent pace is a mean over about this many slices.
const PACE_MEMORY: f64 = 4.0;

/// One iterate. The gap and the distance are measured only at checkpoints.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    pub iteration: u64,
    pub work: u64,
    /// The milliseconds that the run itself has taken, known once the slice has ended.
    pub time: f64,
    effort: f64,
    pub objective: f64,
    pub gap: Option<f64>,
    pub distance: Option<f64>,
    /// The α that led here.
    pub step: Option<f64>,
}

/// Keeps the run's checkpoints, which lie about 1/256 apart in ratio, and the highest and lowest F between two of them,
/// so that ripples survive. A million iterations leave under 9,000 samples. Which they are depends neither on the
/// slices nor on earlier budgets.
#[derive(Default)]
pub struct Samples {
    /// The samples up to the last checkpoint, which will not change.
    pub settled: Vec<Sample>,
    /// The lowest and the highest F since then.
    extremes: Option<[Sample; 2]>,
    latest: Sample,
    /// The point that distances are measured to.
    target: Option<Vec<f64>>,
}

impl Observer for Samples {
    // On a small problem the call would cost a tenth of a step.
    #[inline(always)]
    fn observe(&mut self, driver @ Driver { run, gap, .. }: &Driver, step: &StepDetail) {
        let Run { iteration, work, objective, .. } = *run;
        let distance = gap.and(self.target.as_ref()).map(|target| distance(run.x(), target));
        let (effort, step) = (run.effort(), step.report.alpha);
        let sample = Sample { iteration, work, time: 0.0, effort, objective, gap: *gap, distance, step };
        self.latest = sample;
        match &mut self.extremes {
            _ if iteration == 0 || driver.is_at_checkpoint() => {
                self.settled.extend(self.outlying_extremes().chain([sample]));
                self.extremes = None;
            }
            None => self.extremes = Some([sample; 2]),
            Some([low, _]) if objective < low.objective => *low = sample,
            Some([_, high]) if objective > high.objective => *high = sample,
            Some(_) => {}
        }
    }
}

impl Samples {
    pub fn all(&self) -> impl Iterator<Item = Sample> {
        self.settled.iter().copied().chain(self.provisional())
    }

    /// The samples that lead from the last checkpoint to the present. Later steps replace them.
    pub fn provisional(&self) -> impl Iterator<Item = Sample> {
        self.outlying_extremes().chain(self.extremes.and(Some(self.latest)))
    }

    /// The extremes in their order, unless they lie between F at the last checkpoint and the latest F.
    fn outlying_extremes(&self) -> impl Iterator<Item = Sample> + use<> {
        let (a, b) = (self.settled.last().unwrap_or(&self.latest).objective, self.latest.objective);
        let mut kept = [
            self.extremes.map(|[low, _]| low).filter(|low| low.objective < a.min(b)),
            self.extremes.map(|[_, high]| high).filter(|high| high.objective > a.max(b)),
        ];
        kept.sort_by_key(|sample| sample.map(|sample| sample.iteration));
        kept.into_iter().flatten()
    }

    /// Spreads a slice's time over the samples after `first`, in proportion to their effort.
    fn set_times(&mut self, first: Sample, pace: f64) {
        let is_new = |sample: &&mut Sample| sample.iteration > first.iteration;
        let held = self.extremes.iter_mut().flatten().chain([&mut self.latest]).filter(is_new);
        for sample in self.settled.iter_mut().rev().take_while(is_new).chain(held) {
            sample.time = first.time + pace * (sample.effort - first.effort);
        }
    }
}

/// A timed run, with its samples and one more observer.
pub struct Timed<Other> {
    pub driver: Driver<'static>,
    pub observers: (Samples, Other),
    /// Recent milliseconds for each unit of effort.
    pace: Option<f64>,
}

impl<Other: Observer> Timed<Other> {
    /// Records the start, which is not timed.
    pub fn new(mut driver: Driver<'static>, target: Option<Vec<f64>>, other: Other) -> Result<Self, Error> {
        let mut observers = (Samples { target, ..Samples::default() }, other);
        driver.record(&mut observers, |_, _| true)?;
        Ok(Self { driver, observers, pace: None })
    }

    /// Runs for about this long, within the run's budget.
    pub fn advance(&mut self, milliseconds: f64, stopwatch: &mut Stopwatch) -> Result<Option<Status>, Error> {
        let (first, started) = (self.observers.0.latest, (stopwatch.now)());
        let mut next_reading = first.effort;
        let outcome = self.driver.record(&mut self.observers, |_, (samples, _)| {
            if samples.latest.effort < next_reading {
                return false;
            }
            next_reading = samples.latest.effort + EFFORT_BETWEEN_READINGS;
            (stopwatch.now)() - started >= milliseconds
        })?;
        if self.driver.run.iteration > first.iteration {
            let effort = (self.observers.0.latest.effort - first.effort).max(1.0);
            let pace = self.without_pauses(stopwatch.settle((stopwatch.now)() - started, effort) / effort);
            self.observers.0.set_times(first, pace);
        }
        Ok(outcome)
    }

    /// A slice far slower than the run's last ones was interrupted by another thread, whose time is not the run's.
    fn without_pauses(&mut self, measured_pace: f64) -> f64 {
        let usual = self.pace.unwrap_or(measured_pace);
        let pace = measured_pace.min(SLOWEST_SLICE * usual);
        self.pace = Some(usual + (pace - usual) / PACE_MEMORY);
        pace
    }
}
