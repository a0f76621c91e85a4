//! A user's function of x and y, with a g and a window: as an f to minimise, or as a game's Φ.

use super::curvature::steepest_curvature;
use super::{Curve, cell_centres, evenly};
use crate::error::{Error, require};
use crate::formula::Formula;
use crate::linalg::norm;
use crate::oracle::unit_step;
use crate::problem::game::Variational;
use crate::problem::landscape::Disc;
use crate::problem::{Penalty, Prox, Smooth};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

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

/// What the page says of a function, besides its runs.
#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AboutFunction {
    /// As it has been read, in pieces of MathML between which a line may break.
    pub typeset: Vec<String>,
    pub lipschitz: f64,
    /// Each part that lacks a value somewhere in the window, and where.
    pub why_no_value: Vec<String>,
    /// If there is such a part: a square grid by rows from the bottom, with 0 where there is no value and −1 elsewhere.
    pub no_value: Vec<i32>,
}

pub fn about(settings: &FunctionSettings) -> Result<AboutFunction, Error> {
    let UserFunction { formula, lipschitz, .. } = UserFunction::new(settings)?;
    // Slightly off the centre, so as to miss the mere lines on which a divisor is 0.
    let centre = [settings.centre[0] + 1.3e-7 * settings.reach, settings.centre[1] + 0.7e-7 * settings.reach];
    let places = |side: usize| cell_centres(centre, settings.reach, side);
    let mut why_no_value = Vec::from_iter(places(24).filter_map(|place| formula.why_no_value(place)));
    why_no_value.sort();
    why_no_value.dedup();
    let side = if why_no_value.is_empty() { 0 } else { 120 };
    let no_value = places(side).map(|place| -i32::from(formula.at(place).value.is_finite())).collect();
    Ok(AboutFunction { typeset: formula.typeset(), lipschitz, why_no_value, no_value })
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
