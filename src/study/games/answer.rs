//! A matrix game's equilibrium, as the page shows it.

use crate::optimum::equilibrium::Equilibrium;
use crate::problem::game::{Game, Variational};
use serde::Serialize;

#[derive(Clone, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GameAnswer {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub value: f64,
    pub gap: f64,
    pub is_unique: bool,
    /// What a run's tolerance is relative to, near the equilibrium.
    pub scale: f64,
    pub lipschitz: f64,
    /// L for just the rows and columns that are played.
    pub lipschitz_in_play: f64,
}

impl GameAnswer {
    pub fn new(game: &Game, Equilibrium { x, y, value, gap, is_unique }: Equilibrium) -> Self {
        let z = [&x[..], &y].concat();
        let (lipschitz, lipschitz_in_play) = (game.own_lipschitz(), game.lipschitz_in_play(&z));
        Self { x, y, value, gap, is_unique, scale: game.scale_at(&z), lipschitz, lipschitz_in_play }
    }
}
