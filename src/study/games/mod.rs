//! A run on a game: its errors, its average, its path where that can be drawn, and its guarantees.

pub mod field;
pub mod settings;
pub mod stability;
#[cfg(test)]
mod tests;

use super::Curve;
use super::check::Check;
use crate::error::Error;
use crate::linalg::{axpy, distance};
use crate::method::GameMethod;
use crate::problem::game::{Game, Operator, Variational};
use crate::run::{Driver, Status};
use crate::step::GRADIENT_WORK;
use crate::theory::GameSteps;
use serde::Serialize;
use settings::{GameRunSettings, KnownGame};

/// The error is kept at this many first iterations. After that only the highest and the lowest in each of ever longer
/// stretches are, so that ripples survive.
const DENSE_ERRORS: u64 = 256;
/// The average costs an evaluation of G, so it is measured at this many first iterations and then ever more rarely.
const DENSE_AVERAGES: u64 = 200;
/// Of a distance between strategies or a relative gap, both of order 1.
const ROUNDING: f64 = 1e-14;

/// Each curve is against the evaluations of G so far.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct GameTrace {
    pub status: Option<Status>,
    pub iterations: u64,
    pub evaluations: u64,
    /// At the iterates. On the plane it is ‖G(z)‖, which is the distance.
    pub error: Curve,
    /// The gap at the mean of the probes.
    pub average: Curve,
    /// Of a game that is small enough to draw.
    pub path: Option<GamePath>,
    /// Of a matrix game, at the last iterate.
    pub strategies: Option<Strategies>,
    /// Of extragradient.
    pub guarantees: Option<GameGuarantees>,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct GamePath {
    /// From the start on.
    pub iterates: Vec<Vec<f64>>,
    /// Empty unless the solution is known.
    pub distance: Curve,
    /// Where G was read for each step, and the mean of those so far.
    pub probes: Vec<Vec<f64>>,
    pub means: Vec<Vec<f64>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Strategies {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// The value of the game is at least the first and at most the last. The middle one is xᵀMy.
    pub values: [f64; 3],
    /// Of the costs.
    pub range: f64,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct GameGuarantees {
    pub distance: Check,
    pub average: Check,
    pub operator: Check,
}

pub struct GameRun {
    game: KnownGame,
    settings: GameRunSettings,
    driver: Driver<'static>,
    start: Vec<f64>,
    probe_sum: Vec<f64>,
    next_average: u64,
    /// Evaluations and errors since the last stretch.
    stretch: Vec<(f64, f64)>,
    pub trace: GameTrace,
}

fn gap_at(game: &Game, z: &[f64]) -> f64 {
    let (problem, mut image) = (game.variational(), vec![0.0; z.len()]);
    problem.apply(z, &mut image);
    problem.gap(&image).unwrap_or(f64::NAN)
}

impl GameRun {
    pub fn new(game: KnownGame, settings: GameRunSettings) -> Result<Self, Error> {
        let driver = game.start(&settings)?;
        let start = driver.run.x().to_vec();
        // Nothing says that a typed function's G is monotone.
        let is_covered = settings.method == GameMethod::Extragradient
            && settings.code.is_none()
            && !matches!(game, KnownGame::Function(_));
        let trace = GameTrace {
            error: Curve::from_iter([(0.0, driver.run.objective)]),
            path: game.is_small().then(|| GamePath {
                iterates: vec![start.clone()],
                distance: game
                    .solution()
                    .map(|solution| (0.0, distance(&start, solution)))
                    .into_iter()
                    .collect(),
                ..GamePath::default()
            }),
            guarantees: is_covered.then(GameGuarantees::default),
            ..GameTrace::default()
        };
        let probe_sum = vec![0.0; start.len()];
        Ok(Self { game, settings, driver, start, probe_sum, next_average: 1, stretch: Vec::new(), trace })
    }

    fn evaluations(&self) -> u64 {
        self.driver.run.work / GRADIENT_WORK
    }

    fn status(&self) -> Option<Status> {
        // A typed method may take steps that cost nothing.
        let spent = self.evaluations().max(self.driver.run.iteration);
        self.driver.status.or((spent >= self.settings.budget).then_some(Status::Limit))
    }

    /// Steps to the end, or until it `is_time` to pause. Where it pauses changes nothing in the trace.
    pub fn advance(&mut self, mut is_time: impl FnMut() -> bool) -> Result<(), Error> {
        while self.status().is_none() {
            let seen = self.driver.observe_step(false);
            let run = &self.driver.run;
            if self.game.is_small() { run.check_in_frame() } else { run.check() }?;
            // Where a typed method has read G is its own affair, so its iterates are averaged.
            let probe = if seen.probe.is_empty() { run.x().to_vec() } else { seen.probe };
            self.keep_error();
            self.keep_average(&probe);
            self.check_distance(&seen.base, &probe);
            self.keep_path(probe);
            if is_time() {
                break;
            }
        }
        let z = self.driver.run.x();
        self.trace.strategies =
            self.game.matrix().filter(|_| self.driver.run.objective.is_finite()).map(|game| {
                let (x, y) = z.split_at(game.rows());
                Strategies { x: x.to_vec(), y: y.to_vec(), values: game.values(z), range: game.range() }
            });
        (self.trace.status, self.trace.iterations, self.trace.evaluations) =
            (self.status(), self.driver.run.iteration, self.evaluations());
        Ok(())
    }

    fn keep_error(&mut self) {
        let latest = (self.evaluations() as f64, self.driver.run.objective);
        self.stretch.push(latest);
        let has_ended = self.status().is_some();
        if !has_ended && self.stretch.len() as u64 <= self.driver.run.iteration / DENSE_ERRORS {
            return;
        }
        let errors = || self.stretch.iter().copied();
        let by_error = |a: &(f64, f64), b: &(f64, f64)| a.1.total_cmp(&b.1);
        let kept = [errors().min_by(by_error), errors().max_by(by_error), has_ended.then_some(latest)];
        errors()
            .filter(|&sample| kept.contains(&Some(sample)))
            .for_each(|(x, y)| self.trace.error.push(x, y));
        self.stretch.clear();
    }

    fn steps(&self) -> GameSteps {
        GameSteps { scout: self.settings.scout, step: self.settings.step }
    }

    fn mean(&self) -> Vec<f64> {
        self.probe_sum.iter().map(|sum| sum / self.driver.run.iteration as f64).collect()
    }

    /// And checks the two guarantees that are rates.
    fn keep_average(&mut self, probe: &[f64]) {
        axpy(1.0, probe, &mut self.probe_sum);
        let k = self.driver.run.iteration;
        if k < self.next_average && self.status().is_none() {
            return;
        }
        self.next_average = k + 1 + k / DENSE_AVERAGES;
        let (steps, at, matrix) = (self.steps(), self.evaluations() as f64, self.game.matrix());
        let gap =
            matrix.filter(|_| self.driver.run.objective.is_finite()).map(|game| gap_at(game, &self.mean()));
        gap.inspect(|&gap| self.trace.average.push(at, gap));
        let Some(checks) = &mut self.trace.guarantees else { return };
        let lipschitz = matrix.map_or(1.0, Game::cost_lipschitz);
        let farthest = matrix.map(|game| game.farthest_squared(&self.start));
        let rounding = ROUNDING * matrix.map_or(0.0, Game::range);
        checks.average.at_most(
            at,
            gap.unwrap_or(f64::NAN),
            steps.gap_of_mean(lipschitz, farthest, k as f64),
            rounding,
        );
        let solution = self.game.solution().filter(|_| matrix.is_none());
        let bound =
            steps.operator_norm(lipschitz, solution.map(|best| distance(&self.start, best)), k as f64);
        checks.operator.at_most(at, self.driver.run.objective, bound, 0.0);
    }

    /// Korpelevich's inequality, which takes a known solution.
    fn check_distance(&mut self, base: &[f64], probe: &[f64]) {
        let (steps, at, z) = (self.steps(), self.evaluations() as f64, self.driver.run.x());
        let Some(checks) = &mut self.trace.guarantees else { return };
        match self.game.solution() {
            Some(solution) => {
                let bound = steps.next_distance(distance(base, solution), distance(base, probe));
                checks.distance.at_most(at, distance(z, solution), bound, ROUNDING);
            }
            None => checks.distance.withdrawn = steps.next_distance(0.0, 0.0).err(),
        }
    }

    fn keep_path(&mut self, probe: Vec<f64>) {
        let (at, z) = (self.evaluations() as f64, self.driver.run.x());
        let mean = self.game.is_small().then(|| self.mean());
        let (Some(path), Some(mean)) = (&mut self.trace.path, mean) else { return };
        path.iterates.push(z.to_vec());
        self.game.solution().inspect(|solution| path.distance.push(at, distance(z, solution)));
        path.probes.push(probe);
        path.means.push(mean);
    }
}
