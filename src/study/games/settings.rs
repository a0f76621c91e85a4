//! The page's games, and what is known of each beforehand.

use crate::error::Error;
use crate::method::{Algorithm, GameMethod};
use crate::optimum::equilibrium::equilibrium;
use crate::problem::game::{Game, Plane};
use crate::run::{Budget, Driver, Goal, Run, RunSpec};
use crate::step::Step;
use crate::study::function::{FunctionSettings, UserFunction};
use serde::Deserialize;

/// A run that measures its distance has to wait for the equilibrium, which at this size takes some hundredths of a second.
const MOST_ENTRIES_WITH_DISTANCE: usize = 40_000;

#[derive(Clone, PartialEq, Deserialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum GameSettings {
    /// φ, in degrees.
    Plane(f64),
    Function(FunctionSettings),
    RockPaperScissors,
    Random {
        rows: usize,
        columns: usize,
        seed: u32,
    },
    /// The user's costs, by rows.
    Matrix(Vec<Vec<f64>>),
}

#[derive(Clone, Deserialize, tsify::Tsify)]
pub struct GameRunSettings {
    pub method: Algorithm<GameMethod>,
    pub scout: f64,
    pub step: f64,
    /// x and then y. Without one, strategies start uniform.
    pub start: Option<Vec<f64>>,
    /// The gap to reach, relative to the range of the costs. On the plane it is the distance itself, and for a user's
    /// function the residual, relative to the first.
    pub tolerance: f64,
    /// The most evaluations of G.
    pub budget: u64,
}

#[derive(Clone)]
pub enum KnownGame {
    Plane(Plane),
    Function(UserFunction),
    /// It has a `solution` if there is just one.
    Matrix {
        game: Game,
        solution: Option<Vec<f64>>,
        is_small: bool,
    },
}

impl KnownGame {
    pub fn new(settings: &GameSettings) -> Result<Self, Error> {
        let solved = |game: Game| {
            let is_quick = game.rows() * game.columns() <= MOST_ENTRIES_WITH_DISTANCE;
            let unique = is_quick.then(|| equilibrium(&game).ok()).flatten().filter(|found| found.is_unique);
            Self::Matrix { solution: unique.map(|found| [found.x, found.y].concat()), game, is_small: false }
        };
        match *settings {
            GameSettings::Plane(degrees) => Ok(Self::Plane(Plane::at(degrees))),
            GameSettings::Function(ref function) => UserFunction::new(function).map(Self::Function),
            GameSettings::RockPaperScissors => {
                let game = Game::from_rows(&[[0.0, 1.0, -1.0], [-1.0, 0.0, 1.0], [1.0, -1.0, 0.0]])?;
                Ok(Self::Matrix { solution: Some(game.uniform()), game, is_small: true })
            }
            GameSettings::Random { rows, columns, seed } => {
                Game::random(rows, columns, seed.into()).map(solved)
            }
            GameSettings::Matrix(ref cost) => Game::from_rows(cost).map(solved),
        }
    }

    pub fn matrix(&self) -> Option<&Game> {
        if let Self::Matrix { game, .. } = self { Some(game) } else { None }
    }

    pub fn solution(&self) -> Option<&[f64]> {
        match self {
            Self::Plane(_) => Some(&[0.0; 2]),
            Self::Function(_) => None,
            Self::Matrix { solution, .. } => solution.as_deref(),
        }
    }

    /// Its paths are drawn, in the frame that finds them.
    pub fn is_small(&self) -> bool {
        !matches!(self, Self::Matrix { is_small: false, .. })
    }

    pub fn start(&self, settings: &GameRunSettings) -> Result<Driver<'static>, Error> {
        let GameRunSettings { method, scout, step, start, tolerance, budget } = settings.clone();
        let (step, budget, is_in_frame) =
            (Some(Step::Fixed(step)), Budget::Evaluations(budget), self.is_small());
        let spec = RunSpec { method, step, scout, start, tolerance: Some(tolerance), budget, is_in_frame };
        let point = spec.start.as_deref().filter(|start| start.len() == 2);
        let point = point.ok_or(Error::new("start", "must be a point of the plane"));
        match self {
            Self::Matrix { game, .. } => Driver::on_game(game, &spec),
            Self::Plane(plane) => {
                Ok(Driver::new(Run::on_operator(*plane, point?, &spec)?, Goal::target(tolerance)))
            }
            Self::Function(function) => {
                let run = Run::on_operator(function.clone(), point?, &spec)?;
                let goal = Goal::target(tolerance * run.objective);
                Ok(Driver::new(run, goal))
            }
        }
    }
}
