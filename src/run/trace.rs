//! A run that advances by a budget and reports a thinned trace.

use super::{Run, Status, Stopwatch};
use crate::linalg::distance;

/// One iterate. The gap and the distance are measured only at checkpoints.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub iteration: u64,
    pub work: u64,
    /// Milliseconds of the run's own; within a slice, its effort so far.
    pub time: f64,
    pub objective: f64,
    pub gap: Option<f64>,
    pub distance: Option<f64>,
    /// The α that led here.
    pub step: Option<f64>,
}

/// Keeps the run's checkpoints, which lie about 1/256 apart in ratio, and the highest and lowest F between two of them,
/// so that ripples survive. A million iterations leave under 9,000 samples.
pub struct Traced {
    run: Run<'static>,
    minimiser: Option<Vec<f64>>,
    work_limit: u64,
    time: f64,
    /// Recent milliseconds for each unit of effort.
    pace: Option<f64>,
    extremes: Option<[Sample; 2]>,
    unreported: Vec<Sample>,
}

impl Traced {
    pub fn new(run: Run<'static>, minimiser: Option<Vec<f64>>) -> Self {
        let mut traced = Self {
            run,
            minimiser,
            work_limit: u64::MAX,
            time: 0.0,
            pace: None,
            extremes: None,
            unreported: Vec::new(),
        };
        traced.keep(Sample { time: 0.0, ..traced.sample(None) });
        traced
    }

    pub fn status(&self) -> Option<Status> {
        self.run.status.or((self.run.work >= self.work_limit).then_some(Status::Limit))
    }

    /// Runs for about `budget` milliseconds or up to `work_limit`, and returns the samples since the last call.
    pub fn advance(&mut self, budget: f64, work_limit: u64, stopwatch: &mut Stopwatch) -> Vec<Sample> {
        // About 50 µs, so that reading the clock costs nothing.
        const EFFORT_BETWEEN_READINGS: f64 = 2e5;
        self.work_limit = work_limit;
        let (first_new, first_effort, started) =
            (self.unreported.len(), self.run.effort(), (stopwatch.now)());
        let mut next_reading = first_effort;
        while self.status().is_none() {
            let step = self.run.step().alpha;
            self.keep(self.sample(step));
            if self.run.effort() >= next_reading {
                next_reading = self.run.effort() + EFFORT_BETWEEN_READINGS;
                if (stopwatch.now)() - started >= budget {
                    break;
                }
            }
        }
        self.keep_extremes(None);
        let effort = (self.run.effort() - first_effort).max(1.0);
        let duration = self.without_pauses(stopwatch.settle((stopwatch.now)() - started, effort), effort);
        for sample in &mut self.unreported[first_new..] {
            sample.time = self.time + duration * (sample.time - first_effort) / effort;
        }
        self.time += duration;
        std::mem::take(&mut self.unreported)
    }

    /// A slice far slower than the run's last ones was interrupted by another thread, whose time is not the run's.
    fn without_pauses(&mut self, duration: f64, effort: f64) -> f64 {
        let usual = self.pace.unwrap_or(duration / effort);
        let pace = (duration / effort).min(2.0 * usual);
        self.pace = Some(usual + (pace - usual) / 4.0);
        pace * effort
    }

    fn sample(&self, step: Option<f64>) -> Sample {
        let Run { iteration, work, objective, gap, .. } = self.run;
        let distance = gap.and(self.minimiser.as_ref()).map(|minimiser| distance(self.run.x(), minimiser));
        Sample { iteration, work, time: self.run.effort(), objective, gap, distance, step }
    }

    fn keep(&mut self, sample: Sample) {
        if sample.gap.is_some() || self.status().is_some() {
            self.keep_extremes(Some(sample.objective));
            return self.unreported.push(sample);
        }
        let [low, high] = self.extremes.get_or_insert([sample; 2]);
        if sample.objective < low.objective {
            *low = sample;
        } else if sample.objective > high.objective {
            *high = sample;
        }
    }

    /// Reports the held extremes, unless they lie between the last sample's F and the `coming` one.
    fn keep_extremes(&mut self, coming: Option<f64>) {
        let Some([low, high]) = self.extremes.take() else { return };
        let ends = self.unreported.last().map(|last| last.objective).zip(coming);
        let mut kept = [
            Some(low).filter(|low| ends.is_none_or(|(a, b)| low.objective < a.min(b))),
            Some(high).filter(|high| {
                ends.map_or(high.iteration != low.iteration, |(a, b)| high.objective > a.max(b))
            }),
        ];
        kept.sort_by_key(|sample| sample.map(|sample| sample.iteration));
        self.unreported.extend(kept.into_iter().flatten());
    }
}
