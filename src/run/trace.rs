//! A run that advances by a budget and reports a thinned trace.

use super::{Driver, Run, Status, Stopwatch};
use crate::linalg::distance;

/// A slice this many times slower than the run's recent pace was interrupted.
const SLOWEST_SLICE: f64 = 2.0;
/// The recent pace is a mean over about this many slices.
const PACE_MEMORY: f64 = 4.0;

/// One iterate. The gap and the distance are measured only at checkpoints.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub iteration: u64,
    pub work: u64,
    /// Milliseconds of the run's own, known once its slice has ended.
    pub time: f64,
    effort: f64,
    pub objective: f64,
    pub gap: Option<f64>,
    pub distance: Option<f64>,
    /// The α that led here.
    pub step: Option<f64>,
}

impl Sample {
    fn of(&Driver { ref run, gap, .. }: &Driver, minimiser: Option<&[f64]>, step: Option<f64>) -> Self {
        let Run { iteration, work, objective, .. } = *run;
        let distance = gap.and(minimiser).map(|minimiser| distance(run.x(), minimiser));
        Self { iteration, work, time: 0.0, effort: run.effort(), objective, gap, distance, step }
    }
}

/// Keeps the run's checkpoints, which lie about 1/256 apart in ratio, and the highest and lowest F between two of them,
/// so that ripples survive. A million iterations leave under 9,000 samples. Which they are depends neither on the
/// budgets nor on earlier work limits.
pub struct Traced {
    driver: Driver<'static>,
    minimiser: Option<Vec<f64>>,
    time: f64,
    /// Recent milliseconds for each unit of effort.
    pace: Option<f64>,
    latest: Sample,
    /// F at the last checkpoint.
    last_kept: f64,
    extremes: Option<[Sample; 2]>,
    unreported: Vec<Sample>,
}

/// The samples since the last report.
pub struct Slice {
    pub samples: Vec<Sample>,
    /// This many at the end lead from the last checkpoint to the present. The next slice replaces them.
    pub provisional: usize,
    pub status: Option<Status>,
}

impl Traced {
    pub fn new(driver: Driver<'static>, minimiser: Option<Vec<f64>>) -> Self {
        let start = Sample::of(&driver, minimiser.as_deref(), None);
        Self {
            driver,
            minimiser,
            time: 0.0,
            pace: None,
            latest: start,
            last_kept: start.objective,
            extremes: None,
            unreported: vec![start],
        }
    }

    /// A typed method may take steps that cost no work.
    fn status(&self, work_limit: u64) -> Option<Status> {
        let Run { work, iteration, .. } = self.driver.run;
        self.driver.status.or((work.max(iteration) >= work_limit).then_some(Status::Limit))
    }

    pub fn run(&self) -> &Run<'static> {
        &self.driver.run
    }

    /// Runs for about `budget` milliseconds or up to `work_limit`. `watch` sees each step.
    pub fn advance(
        &mut self,
        budget: f64,
        work_limit: u64,
        stopwatch: &mut Stopwatch,
        mut watch: impl FnMut(&Run),
    ) -> Slice {
        // About 50 µs, so that reading the clock costs nothing.
        const EFFORT_BETWEEN_READINGS: f64 = 2e5;
        let (first, started) = (self.latest, (stopwatch.now)());
        let mut next_reading = first.effort;
        while self.status(work_limit).is_none() {
            let step = self.driver.step().alpha;
            watch(&self.driver.run);
            self.keep(Sample::of(&self.driver, self.minimiser.as_deref(), step));
            if self.latest.effort >= next_reading {
                next_reading = self.latest.effort + EFFORT_BETWEEN_READINGS;
                if (stopwatch.now)() - started >= budget {
                    break;
                }
            }
        }
        if self.latest.iteration > first.iteration {
            let effort = (self.latest.effort - first.effort).max(1.0);
            let duration = self.without_pauses(stopwatch.settle((stopwatch.now)() - started, effort), effort);
            let held = self.extremes.iter_mut().flatten().chain([&mut self.latest]);
            for sample in self.unreported.iter_mut().chain(held).filter(|new| new.iteration > first.iteration)
            {
                sample.time = self.time + duration * (sample.effort - first.effort) / effort;
            }
            self.time += duration;
        }
        let mut samples = std::mem::take(&mut self.unreported);
        let settled = samples.len();
        if self.extremes.is_some() {
            samples.extend(self.extremes_before(self.latest).chain([self.latest]));
        }
        Slice { provisional: samples.len() - settled, samples, status: self.status(work_limit) }
    }

    /// A slice far slower than the run's last ones was interrupted by another thread, whose time is not the run's.
    fn without_pauses(&mut self, duration: f64, effort: f64) -> f64 {
        let usual = self.pace.unwrap_or(duration / effort);
        let pace = (duration / effort).min(SLOWEST_SLICE * usual);
        self.pace = Some(usual + (pace - usual) / PACE_MEMORY);
        pace * effort
    }

    fn keep(&mut self, sample: Sample) {
        self.latest = sample;
        if sample.gap.is_some() || self.driver.status.is_some() {
            self.unreported.extend(self.extremes_before(sample).chain([sample]));
            (self.extremes, self.last_kept) = (None, sample.objective);
            return;
        }
        let [low, high] = self.extremes.get_or_insert([sample; 2]);
        if sample.objective < low.objective {
            *low = sample;
        } else if sample.objective > high.objective {
            *high = sample;
        }
    }

    /// The held extremes in their order, unless they lie between F at the last checkpoint and at the `coming` sample.
    fn extremes_before(&self, coming: Sample) -> impl Iterator<Item = Sample> + use<> {
        let (a, b) = (self.last_kept, coming.objective);
        let mut kept = [
            self.extremes.map(|[low, _]| low).filter(|low| low.objective < a.min(b)),
            self.extremes.map(|[_, high]| high).filter(|high| high.objective > a.max(b)),
        ];
        kept.sort_by_key(|sample| sample.map(|sample| sample.iteration));
        kept.into_iter().flatten()
    }
}
