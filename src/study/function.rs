//! A user's function of x and y, with a g and a window: as an f to minimise, or as a game's Φ.

use super::{Curve, evenly};
use crate::error::{Error, require};
use crate::language::Formula;
use crate::linalg::norm;
use crate::oracle::unit_step;
use crate::problem::game::Variational;
use crate::problem::landscape::Disc;
use crate::problem::{Penalty, Prox, Smooth};
use nalgebra::Vector2;
use serde::Deserialize;
use std::rc::Rc;

/// L is estimated on this many cells each way.
const CELLS: usize = 64;
/// And at this many scattered points, since a grid may fall in step with a periodic function.
const SCATTERED: usize = 600;

#[derive(Clone, Copy, PartialEq, Deserialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Nonsmooth {
    None,
    /// λ‖x‖₁, with this λ.
    L1(f64),
    /// A square about the origin, with this half-width.
    Box(f64),
    Disc(f64),
}

#[derive(Clone, PartialEq, Deserialize, tsify::Tsify)]
pub struct FunctionSettings {
    pub text: String,
    pub g: Nonsmooth,
    /// The centre of the square window, and half its width.
    pub centre: [f64; 2],
    pub reach: f64,
}

impl Nonsmooth {
    pub fn lambda(self) -> f64 {
        if let Self::L1(lambda) = self { lambda } else { 0.0 }
    }

    pub fn prox(self) -> Box<dyn Prox> {
        let penalty = |lambda: f64, upper: f64| Penalty { lambda, lower: -upper, upper, spares_last: false };
        match self {
            Self::None => Box::new(penalty(0.0, f64::INFINITY)),
            Self::L1(lambda) => Box::new(penalty(lambda, f64::INFINITY)),
            Self::Box(size) => Box::new(penalty(0.0, size)),
            Self::Disc(radius) => Box::new(Disc(radius)),
        }
    }

    /// The boundary of the feasible set, if g is a constraint.
    pub fn outline(self) -> Option<Curve> {
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)];
        let turns = evenly(0.0, std::f64::consts::TAU, 120);
        match self {
            Self::None | Self::L1(_) => None,
            Self::Box(size) => Some(corners.into_iter().map(|(x, y)| (size * x, size * y)).collect()),
            Self::Disc(radius) => {
                Some(turns.map(|turn| (radius * turn.cos(), radius * turn.sin())).collect())
            }
        }
    }
}

#[derive(Clone)]
pub struct UserFunction {
    formula: Rc<Formula>,
    g: Rc<dyn Prox>,
    lambda: f64,
    /// An estimate, which holds for ∇f and for G alike.
    lipschitz: f64,
}

impl UserFunction {
    pub fn new(&FunctionSettings { ref text, g, centre, reach }: &FunctionSettings) -> Result<Self, Error> {
        require(reach > 0.0 && reach.is_finite(), "window", "wider than 0", reach)?;
        let formula = Formula::parse(text)?;
        let lipschitz = steepest_curvature(&formula, centre, reach);
        let lipschitz =
            lipschitz.ok_or(Error::new("function", "it has no finite value and slope in this window"))?;
        Ok(Self { formula: Rc::new(formula), g: g.prox().into(), lambda: g.lambda(), lipschitz })
    }
}

/// The largest norm of the Hessian, from differences of gradients across the cells. A corner counts as a steep bend.
fn steepest_curvature(formula: &Formula, centre: [f64; 2], reach: f64) -> Option<f64> {
    let axis = |j: usize| evenly(centre[j] - reach, centre[j] + reach, CELLS);
    let gradient = |place: [f64; 2]| {
        let found = formula.at(place);
        Vector2::from(if found.value.is_finite() { found.gradient } else { [f64::NAN; 2] })
    };
    let grid = Vec::from_iter(axis(1).flat_map(|y| axis(0).map(move |x| [x, y])).map(gradient));
    // The larger singular value of the matrix with these columns.
    let norm = |[across, up]: [Vector2<f64>; 2]| {
        ((across.x + up.y).hypot(across.y - up.x) + (across.x - up.y).hypot(across.y + up.x)) / 2.0
    };
    let in_cell = |corner: usize| {
        norm(
            [1, CELLS + 1]
                .map(|stride| (grid[corner + stride] - grid[corner]) * CELLS as f64 / (2.0 * reach)),
        )
    };
    let at_point = |k: usize| {
        // Multiples of 1/ρ and 1/ρ², for the plastic number ρ, spread evenly and never repeat.
        let place = [0, 1].map(|j| {
            centre[j] + reach * (2.0 * (k as f64 * [0.754_877_666, 0.569_840_291][j]).fract() - 1.0)
        });
        let here = gradient(place);
        let towards = |h: f64| {
            norm([[h, 0.0], [0.0, h]].map(|[dx, dy]| (gradient([place[0] + dx, place[1] + dy]) - here) / h))
        };
        // A corner lies on one side only.
        towards(1e-4 * reach).min(towards(-1e-4 * reach))
    };
    let corners = (0..CELLS).flat_map(|row| (0..CELLS).map(move |column| row * (CELLS + 1) + column));
    corners.map(in_cell).chain((1..=SCATTERED).map(at_point)).filter(|norm| norm.is_finite()).reduce(f64::max)
}

/// The step at which stationarity is measured: 1/L, unless an L that is far too large for x would lose that step in rounding.
pub fn measuring_step(lipschitz: f64, lambda: f64, x: &[f64], gradient: &[f64]) -> f64 {
    let visible = 1e-6 * norm(x) / (norm(gradient) + lambda);
    unit_step(lipschitz).max(if visible.is_finite() { visible } else { 0.0 })
}

impl Smooth for UserFunction {
    fn value(&self, x: &[f64]) -> f64 {
        self.formula.at([x[0], x[1]]).value
    }

    fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
        gradient.copy_from_slice(&self.formula.at([x[0], x[1]]).gradient);
    }

    fn lipschitz(&self) -> f64 {
        self.lipschitz
    }
}

impl Variational for UserFunction {
    fn apply(&self, z: &[f64], image: &mut [f64]) {
        let found = self.formula.at([z[0], z[1]]);
        let [by_x, by_y] = if found.value.is_nan() { [f64::NAN; 2] } else { found.gradient };
        image.copy_from_slice(&[by_x, -by_y]);
    }

    fn lipschitz(&self) -> f64 {
        self.lipschitz
    }

    fn prox(&self, z: &mut [f64], step: f64) {
        // The kernel's clamp may turn a NaN into a bound.
        if z.iter().all(|entry| entry.is_finite()) {
            self.g.prox(z, step);
        }
    }

    fn measuring_step(&self, z: &[f64], image: &[f64]) -> Option<f64> {
        Some(measuring_step(self.lipschitz, self.lambda, z, image))
    }

    fn lambda(&self) -> f64 {
        self.lambda
    }

    fn nonsmooth(&self, z: &[f64]) -> f64 {
        self.g.value(z)
    }
}
