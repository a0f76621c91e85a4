//! The field of a game in two variables.

use super::settings::{GameSettings, KnownGame};
use crate::error::Error;
use crate::problem::game::Variational;
use crate::study::{Curve, cell_centres};
use serde::Serialize;

#[derive(Serialize, tsify::Tsify)]
pub struct Field {
    /// Pairs of z and G(z), on a square grid.
    pub arrows: Vec<([f64; 2], [f64; 2])>,
    pub constraint: Option<Curve>,
}

pub fn field(settings: &GameSettings, centre: [f64; 2], reach: f64, side: usize) -> Result<Field, Error> {
    let operator: Box<dyn Variational> = match KnownGame::new(settings)? {
        KnownGame::Plane(plane) => Box::new(plane),
        KnownGame::Function(function) => Box::new(function),
        KnownGame::Matrix { .. } => return Err(Error::new("game", "has more than two variables")),
    };
    let arrow = |z: [f64; 2]| {
        let mut image = [0.0; 2];
        operator.apply(&z, &mut image);
        (z, image)
    };
    Ok(Field {
        arrows: cell_centres(centre, reach, side).map(arrow).collect(),
        constraint: if let GameSettings::Function(function) = settings { function.g.outline() } else { None },
    })
}
