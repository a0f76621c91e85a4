//! A run on a game: its errors, its average, its path where that can be drawn, and its guarantees.

pub mod answer;
pub mod field;
mod observers;
pub mod settings;
pub mod stability;
#[cfg(test)]
mod tests;

use super::Curve;
use crate::error::Error;
use crate::language::Ending;
use crate::method::{Algorithm, GameMethod};
use crate::run::{Driver, Status};
use crate::theory::GameSteps;
use observers::{Average, GameGuarantees, GamePath, Observers, Thinned};
use serde::Serialize;
use settings::{GameRunSettings, KnownGame};

/// Each curve is against the evaluations of G so far.
#[derive(Serialize, tsify::Tsify)]
pub struct GameTrace {
    pub status: Option<Status>,
    pub ending: Option<Ending>,
    pub iterations: u64,
    pub evaluations: u64,
    /// The gap or the residual at the iterates. On the plane it is ‖G(z)‖, which is the distance.
    pub error: Curve,
    /// To the solution. Empty unless there is just one, and it is known.
    pub distance: Curve,
    /// The gap at the mean of the probes.
    pub average: Curve,
    /// Only a game that is small enough to draw has one.
    pub path: Option<GamePath>,
    /// Only a matrix game has them. They are the last iterate.
    pub strategies: Option<Strategies>,
    /// Only extragradient has them.
    pub guarantees: Option<GameGuarantees>,
}

#[derive(Serialize, tsify::Tsify)]
pub struct Strategies {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// The largest cost less the smallest.
    pub range: f64,
}

pub struct GameRun {
    driver: Driver<'static>,
    observers: Observers,
}

impl GameRun {
    pub fn new(game: KnownGame, settings: GameRunSettings) -> Result<Self, Error> {
        let mut driver = game.start(&settings)?;
        // Nothing says that the G of a user's function is monotone.
        let is_covered = settings.method == Algorithm::BuiltIn(GameMethod::Extragradient)
            && !matches!(game, KnownGame::Function(_));
        let steps = GameSteps { scout: settings.scout, step: settings.step };
        let guarantees = is_covered.then(|| GameGuarantees::new(steps, driver.run.x()));
        let path = game.is_small().then(GamePath::default);
        let mut observers = Observers {
            game,
            errors: Thinned::default(),
            distances: Thinned::default(),
            average: Average::default(),
            path,
            guarantees,
        };
        // A trace always has its start.
        driver.record(&mut observers, |_, _| true)?;
        Ok(Self { driver, observers })
    }

    /// Steps until `must_pause`. True once the run has ended.
    pub fn advance(&mut self, mut must_pause: impl FnMut() -> bool) -> Result<bool, Error> {
        Ok(self.driver.record(&mut self.observers, |_, _| must_pause())?.is_some())
    }

    pub fn trace(&self) -> GameTrace {
        let (run, Observers { game, errors, distances, average, path, guarantees }) =
            (&self.driver.run, &self.observers);
        let strategies = game.matrix().filter(|_| run.objective.is_finite()).map(|game| {
            let (x, y) = run.x().split_at(game.rows());
            Strategies { x: x.to_vec(), y: y.to_vec(), range: game.range }
        });
        GameTrace {
            status: self.driver.outcome(),
            ending: run.ending(),
            iterations: run.iteration,
            evaluations: run.evaluations(),
            error: errors.curve.clone(),
            distance: distances.curve.clone(),
            average: average.curve.clone(),
            path: path.clone(),
            strategies,
            guarantees: guarantees.clone(),
        }
    }
}
