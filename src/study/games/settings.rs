//! The page's games, and what is known of each beforehand.

use crate::error::Error;
use crate::method::GameMethod;
use crate::problem::game::{Game, Plane};
use crate::run::{Driver, GameOptions, Goal, Run};
use serde::Deserialize;

#[derive(Clone, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum GameSettings {
    /// φ, in degrees.
    Plane(f64),
    RockPaperScissors,
    Random {
        rows: usize,
        columns: usize,
        seed: u32,
    },
    /// By rows.
    Typed(Vec<Vec<f64>>),
}

#[derive(Clone, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct GameRunSettings {
    pub method: GameMethod,
    pub scout: f64,
    pub step: f64,
    /// x and then y. Without one, strategies start uniform.
    pub start: Option<Vec<f64>>,
    /// On the gap relative to the range of the costs; on the plane, on the distance itself.
    pub tolerance: f64,
    /// The most evaluations of G.
    pub budget: u64,
}

#[derive(Clone)]
pub enum KnownGame {
    Plane(Plane),
    Matrix { game: Game, solution: Option<Vec<f64>> },
}

impl KnownGame {
    pub fn new(settings: &GameSettings) -> Result<Self, Error> {
        let unsolved = |game: Game| Self::Matrix { game, solution: None };
        match *settings {
            GameSettings::Plane(degrees) => Ok(Self::Plane(Plane::at(degrees))),
            GameSettings::RockPaperScissors => {
                let game = Game::from_rows(&[[0.0, 1.0, -1.0], [-1.0, 0.0, 1.0], [1.0, -1.0, 0.0]])?;
                Ok(Self::Matrix { solution: Some(game.uniform()), game })
            }
            GameSettings::Random { rows, columns, seed } => {
                Game::random(rows, columns, seed.into()).map(unsolved)
            }
            GameSettings::Typed(ref cost) => Game::from_rows(cost).map(unsolved),
        }
    }

    pub fn matrix(&self) -> Option<&Game> {
        if let Self::Matrix { game, .. } = self { Some(game) } else { None }
    }

    pub fn solution(&self) -> Option<&[f64]> {
        if let Self::Matrix { solution, .. } = self { solution.as_deref() } else { Some(&[0.0; 2]) }
    }

    pub fn start(&self, settings: &GameRunSettings) -> Result<Driver<'static>, Error> {
        let GameRunSettings { method, scout, step, tolerance, ref start, .. } = *settings;
        let options = GameOptions::default().method(method).scout(scout).step(step).tolerance(tolerance);
        match self {
            Self::Matrix { game, .. } => {
                Driver::on_game(game, &GameOptions { start: start.clone(), ..options })
            }
            Self::Plane(plane) => {
                let start = start.as_deref().filter(|start| start.len() == 2);
                let start = start.ok_or(Error::new("start", "must be a point of the plane"))?;
                Ok(Driver::new(Run::on_operator(*plane, start, &options)?, Goal::target(tolerance)))
            }
        }
    }
}
