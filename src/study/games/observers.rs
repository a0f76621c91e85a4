//! What is kept of a run on a game. Each curve is against the evaluations of G so far.

use super::settings::KnownGame;
use crate::linalg::{axpy, distance};
use crate::problem::game::{Game, Variational};
use crate::run::{Driver, Observer, Run, StepDetail};
use crate::study::Curve;
use crate::study::check::Check;
use crate::theory::GameSteps;
use serde::Serialize;

/// The error is kept at this many first iterations. After that only the highest and the lowest in each of ever longer
/// stretches are, so that ripples survive.
const DENSE_ERRORS: u64 = 256;
/// The average costs an evaluation of G, so it is measured at this many first iterations and then ever more rarely.
const DENSE_AVERAGES: u64 = 200;
/// The rounding in a distance between strategies or in a relative gap, which are both of order 1.
const ROUNDING: f64 = 1e-14;

pub struct Observers {
    pub game: KnownGame,
    pub errors: Thinned,
    /// Empty unless the solution is known.
    pub distances: Thinned,
    pub average: Average,
    pub path: Option<GamePath>,
    pub guarantees: Option<GameGuarantees>,
}

impl Observer for Observers {
    const NEEDS_POINTS: bool = true;

    /// The path and the guarantees read the average, so it comes before them.
    fn observe(&mut self, driver: &Driver, step: &StepDetail) {
        let (game, run) = (&self.game, &driver.run);
        // Code does not say where it has read G, so its iterates stand for its probes.
        let probe = if step.probe.is_empty() { run.x() } else { &step.probe };
        self.errors.add(driver, run.objective);
        if let Some(solution) = game.solution() {
            self.distances.add(driver, distance(run.x(), solution));
        }
        let is_measured = run.iteration > 0 && self.average.add(game, driver, probe);
        if let Some(path) = &mut self.path {
            path.extend(run, probe, &self.average);
        }
        if let Some(guarantees) = self.guarantees.as_mut().filter(|_| is_measured) {
            guarantees.check_distance(game, run, step);
            guarantees.check_rates(game, run, self.average.gap.unwrap_or(f64::NAN));
        }
    }
}

#[derive(Default)]
pub struct Thinned {
    pub curve: Curve,
    /// The evaluations and the error at each iterate of the present stretch.
    stretch: Vec<(f64, f64)>,
}

impl Thinned {
    fn add(&mut self, driver: &Driver, error: f64) {
        let latest = (driver.run.evaluations() as f64, error);
        self.stretch.push(latest);
        let has_ended = driver.outcome().is_some();
        if !has_ended && self.stretch.len() as u64 <= driver.run.iteration / DENSE_ERRORS {
            return;
        }
        let errors = || self.stretch.iter().copied();
        let by_error = |a: &(f64, f64), b: &(f64, f64)| a.1.total_cmp(&b.1);
        let kept = [errors().min_by(by_error), errors().max_by(by_error), has_ended.then_some(latest)];
        errors().filter(|&sample| kept.contains(&Some(sample))).for_each(|(x, y)| self.curve.push(x, y));
        self.stretch.clear();
    }
}

/// The mean of the probes, and a matrix game's gap there.
#[derive(Default)]
pub struct Average {
    pub curve: Curve,
    gap: Option<f64>,
    probe_sum: Vec<f64>,
    next_measured: u64,
}

impl Average {
    fn mean(&self, run: &Run) -> Vec<f64> {
        self.probe_sum.iter().map(|sum| sum / run.iteration as f64).collect()
    }

    /// Returns whether the gap is measured at this iterate.
    fn add(&mut self, game: &KnownGame, driver: &Driver, probe: &[f64]) -> bool {
        let run = &driver.run;
        self.probe_sum.resize(probe.len(), 0.0);
        axpy(1.0, probe, &mut self.probe_sum);
        if run.iteration < self.next_measured && driver.outcome().is_none() {
            return false;
        }
        self.next_measured = run.iteration + 1 + run.iteration / DENSE_AVERAGES;
        self.gap = game.matrix().filter(|_| run.objective.is_finite()).map(|game| {
            let mut image = vec![0.0; probe.len()];
            game.apply(&self.mean(run), &mut image);
            game.gap(&image).unwrap_or(f64::NAN)
        });
        self.gap.inspect(|&gap| self.curve.push(run.evaluations() as f64, gap));
        true
    }
}

#[derive(Clone, Default, Serialize, tsify::Tsify)]
pub struct GamePath {
    /// The first is the start.
    pub iterates: Vec<Vec<f64>>,
    /// Where G was read for each step, and the mean of those so far.
    pub probes: Vec<Vec<f64>>,
    pub means: Vec<Vec<f64>>,
}

impl GamePath {
    fn extend(&mut self, run: &Run, probe: &[f64], average: &Average) {
        self.iterates.push(run.x().to_vec());
        if run.iteration > 0 {
            self.probes.push(probe.to_vec());
            self.means.push(average.mean(run));
        }
    }
}

#[derive(Clone, Serialize, tsify::Tsify)]
pub struct GameGuarantees {
    pub distance: Check,
    pub average: Check,
    pub operator: Check,
    #[serde(skip)]
    steps: GameSteps,
    #[serde(skip)]
    start: Vec<f64>,
}

impl GameGuarantees {
    pub fn new(steps: GameSteps, start: &[f64]) -> Self {
        let [distance, average, operator] = Default::default();
        Self { distance, average, operator, steps, start: start.to_vec() }
    }

    /// Korpelevich's inequality, which takes a known solution.
    fn check_distance(&mut self, game: &KnownGame, run: &Run, StepDetail { base, probe, .. }: &StepDetail) {
        match game.solution() {
            Some(solution) => {
                let bound = self.steps.next_distance(distance(base, solution), distance(base, probe));
                self.distance.at_most(run.evaluations() as f64, distance(run.x(), solution), bound, ROUNDING);
            }
            None => self.distance.withdrawn = self.steps.next_distance(0.0, 0.0).err(),
        }
    }

    fn check_rates(&mut self, game: &KnownGame, run: &Run, gap_of_mean: f64) {
        let (at, k, matrix) = (run.evaluations() as f64, run.iteration as f64, game.matrix());
        let lipschitz = matrix.map_or(1.0, Game::own_lipschitz);
        let farthest = matrix.map(|game| game.farthest_squared(&self.start));
        let bound = self.steps.gap_of_mean(lipschitz, farthest, k);
        self.average.at_most(at, gap_of_mean, bound, ROUNDING * matrix.map_or(0.0, Game::gap_scale));
        let radius = game.solution().filter(|_| matrix.is_none()).map(|best| distance(&self.start, best));
        self.operator.at_most(at, run.objective, self.steps.operator_norm(lipschitz, radius, k), 0.0);
    }
}
