//! Problems in two variables, and their maps.

mod basins;
pub mod critical;
mod search;
#[cfg(test)]
mod tests;
pub mod trajectory;
pub mod window;

use super::function::{FunctionSettings, Nonsmooth, UserFunction, measuring_step};
use super::{Curve, evenly};
use crate::error::Error;
use crate::linalg::{distance, extremes};
use crate::problem::landscape::{Himmelblau, valley};
use crate::problem::{Problem, Prox, Smooth, SmoothPart};
use crate::run::{Driver, Goal, Run, RunSpec};
use critical::{CriticalPoint, lowest_of};
use serde::{Deserialize, Serialize};

type Place = [f64; 2];

#[derive(Clone, Deserialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum LandscapeKind {
    Lasso,
    Box,
    Disc,
    Nonconvex,
    Function(FunctionSettings),
}

#[derive(Clone, Deserialize, tsify::Tsify)]
pub struct LandscapeSettings {
    pub kind: LandscapeKind,
    pub delta: f64,
    pub lambda: f64,
}

pub struct Landscape {
    f: Box<dyn Smooth>,
    g: Box<dyn Prox>,
    /// The same as a [`Problem`], which has the exact search.
    problem: Option<Problem>,
    /// The centre of the square window, and half its width.
    centre: Place,
    reach: f64,
    lambda: f64,
    /// Whether f is a user's formula. Then F* is not known, and may not exist.
    is_formula: bool,
    constraint: Option<Curve>,
}

/// F without its constraint, on a square.
#[derive(Serialize, tsify::Tsify)]
pub struct Heights {
    pub centre: [f64; 2],
    /// Half the square's width.
    pub reach: f64,
    pub side: usize,
    /// On side × side points from edge to edge, by rows from the bottom.
    pub values: Vec<f64>,
    /// The heights of the contours.
    pub levels: Vec<f64>,
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LandscapeMap {
    pub heights: Heights,
    pub constraint: Option<Curve>,
    pub critical_points: Vec<CriticalPoint>,
    /// F*, the lowest F at any of them.
    pub optimum: f64,
    /// For a user's function it is an estimate.
    pub lipschitz: f64,
}

const MOST_STEPS: u64 = 500;

fn place(x: &[f64]) -> Place {
    [x[0], x[1]]
}

/// Contours with ever more of the window between them, which suits heights of any spread.
fn levels_by_area(values: &[f64]) -> Vec<f64> {
    let mut sorted = Vec::from_iter(values.iter().copied().filter(|value| value.is_finite()));
    sorted.sort_unstable_by(f64::total_cmp);
    let level = |share: f64| sorted.get((0.96 * share.powf(1.8) * sorted.len() as f64) as usize).copied();
    let mut levels = Vec::from_iter(evenly(0.0, 1.0, 16).skip(1).filter_map(level));
    // Contours of rounding errors would be noise.
    levels.dedup_by(|next, level| *next - *level <= 1e-11 * level.abs());
    if levels.len() > 1 { levels } else { Vec::new() }
}

impl Landscape {
    /// In a square about the origin.
    fn of(f: impl Smooth + 'static, g: Nonsmooth, reach: f64) -> Self {
        let (f, centre, lambda, constraint) = (Box::new(f), [0.0; 2], g.lambda(), g.outline());
        Self { f, g: g.prox(), problem: None, centre, reach, lambda, is_formula: false, constraint }
    }

    fn of_function(
        function @ &FunctionSettings { g, centre, reach, .. }: &FunctionSettings,
    ) -> Result<Self, Error> {
        Ok(Self { centre, is_formula: true, ..Self::of(UserFunction::new(function)?, g, reach) })
    }

    pub fn new(LandscapeSettings { kind, delta, lambda }: LandscapeSettings) -> Result<Self, Error> {
        let of_problem = |problem: Problem, g: Nonsmooth| Self {
            problem: Some(problem.clone()),
            ..Self::of(SmoothPart(problem), g, 2.5)
        };
        let narrow_valley = || valley([2.1, 0.9], 1.95, 0.25, 0.0);
        Ok(match kind {
            // Rows 1 and 10 of the paper's scaling.
            LandscapeKind::Lasso => {
                of_problem(valley([1.5, 0.6], 1.95, libm::pow(10.0, -delta), lambda)?, Nonsmooth::L1(lambda))
            }
            LandscapeKind::Box => of_problem(narrow_valley()?.with_bounds(-1.5, 1.5)?, Nonsmooth::Box(1.5)),
            LandscapeKind::Disc => Self::of(SmoothPart(narrow_valley()?), Nonsmooth::Disc(1.7), 2.5),
            LandscapeKind::Nonconvex => {
                Self::of(Himmelblau, Nonsmooth::Box(Himmelblau::REACH), Himmelblau::REACH)
            }
            LandscapeKind::Function(function) => Self::of_function(&function)?,
        })
    }

    fn start(&self, spec: RunSpec, start: Place, goal: Goal) -> Result<Driver<'_>, Error> {
        let spec = RunSpec { start: Some(start.to_vec()), ..spec };
        let run = match &self.problem {
            Some(problem) => Run::on_problem(problem, &spec)?,
            None => Run::on_functions(self.f.as_ref(), self.g.as_ref(), self.lambda, &spec)?,
        };
        Ok(Driver::new(run, goal))
    }

    fn gradient(&self, x: Place) -> Place {
        let mut gradient = [0.0; 2];
        self.f.gradient(&x, &mut gradient);
        gradient
    }

    fn stationarity(&self, x: Place) -> f64 {
        let gradient = self.gradient(x);
        let unit = measuring_step(self.f.lipschitz(), self.lambda, &x, &gradient);
        let mut next = [0, 1].map(|j| x[j] - unit * gradient[j]);
        self.g.prox(&mut next, unit);
        distance(&x, &next) / unit
    }

    /// The levels crowd towards the lowest value by this `power`, which suits a bowl seen whole.
    fn heights(&self, centre: Place, reach: f64, side: usize, power: f64) -> Heights {
        let axis = |index: usize| evenly(centre[index] - reach, centre[index] + reach, side - 1);
        let height =
            |x: Place| self.f.value(&x) + if self.constraint.is_none() { self.g.value(&x) } else { 0.0 };
        let values: Vec<f64> = axis(1).flat_map(|y| axis(0).map(move |x| height([x, y]))).collect();
        if self.is_formula {
            return Heights { centre, reach, side, levels: levels_by_area(&values), values };
        }
        let (low, high) = extremes(values.iter().copied());
        let levels = evenly(0.0, 1.0, 18).skip(1).map(|share| low + (high - low) * 0.9 * share.powf(power));
        // Contours of rounding errors would be noise.
        let is_resolved = high.is_finite() && high - low > 1e-11 * high;
        Heights { centre, reach, side, values, levels: levels.filter(|_| is_resolved).collect() }
    }

    /// For a close-up, which needs contours of its own. The axes lie on its grid, so that their corners do too.
    pub fn heights_around(&self, centre: Place, reach: f64) -> Heights {
        const SIDE: usize = 61;
        let spacing = 2.0 * reach / (SIDE - 1) as f64;
        self.heights(centre.map(|middle| (middle / spacing).round() * spacing), reach, SIDE, 2.2)
    }

    pub fn map(&self) -> Result<LandscapeMap, Error> {
        let critical_points = self.critical_points()?;
        Ok(LandscapeMap {
            heights: self.heights(self.centre, self.reach, 121, 2.6),
            constraint: self.constraint.clone(),
            optimum: lowest_of(&critical_points),
            lipschitz: self.f.lipschitz(),
            critical_points,
        })
    }
}
