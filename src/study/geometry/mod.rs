//! Paths on problems in two variables, with each step taken apart.

pub mod critical;

use super::function::{FunctionSettings, Nonsmooth, UserFunction, measuring_step};
use super::settings::RunSettings;
use super::{Curve, evenly};
use crate::error::Error;
use crate::linalg::distance;
use crate::oracle::unit_step;
use crate::problem::landscape::{Disc, Himmelblau, valley};
use crate::problem::{Problem, Prox, Smooth, SmoothPart};
use crate::run::{Driver, Goal, Options, Run, Status};
use critical::CriticalPoint;
use serde::{Deserialize, Serialize};

type Place = [f64; 2];

#[derive(Clone, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum LandscapeKind {
    Lasso,
    Box,
    Disc,
    Nonconvex,
    Function(FunctionSettings),
}

#[derive(Clone, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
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
#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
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

#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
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

/// One step: x⁺ = prox(`target`), where `target` = base − α∇f(probe).
#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct StepPoints {
    pub base: [f64; 2],
    /// base − s∇f(base), whose prox is extragradient's probe.
    pub scout_target: [f64; 2],
    pub probe: [f64; 2],
    /// probe − α∇f(probe): the same arrow, where it is read.
    pub reading: [f64; 2],
    pub target: [f64; 2],
    /// α·L.
    pub step: f64,
}

#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Trajectory {
    pub path: Curve,
    /// The length of the path up to each iterate.
    pub lengths: Vec<f64>,
    /// F against the work so far, at each iterate.
    pub objective: Curve,
    /// L‖x − prox(x − ∇f(x)/L)‖ at each iterate.
    pub stationarity: Vec<f64>,
    /// Empty for code.
    pub steps: Vec<StepPoints>,
    pub status: Status,
}

const MOST_STEPS: usize = 500;
/// A user's function may be as hard as Rosenbrock's. Only the first `MOST_STEPS` can be taken apart.
const MOST_FORMULA_STEPS: usize = 3000;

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
    pub fn new(settings: LandscapeSettings) -> Result<Self, Error> {
        let of_problem = |problem: Problem, constraint: Option<Curve>| Self {
            f: Box::new(SmoothPart(problem.clone())),
            g: Box::new(problem.penalty),
            lambda: problem.penalty.lambda,
            problem: Some(problem),
            centre: [0.0; 2],
            reach: 2.5,
            is_formula: false,
            constraint,
        };
        let narrow_valley = || valley([2.1, 0.9], 1.95, 0.25, 0.0);
        Ok(match settings.kind {
            // Rows 1 and 10 of the paper's scaling.
            LandscapeKind::Lasso => {
                of_problem(valley([1.5, 0.6], 1.95, libm::pow(10.0, -settings.delta), settings.lambda)?, None)
            }
            LandscapeKind::Box => {
                of_problem(narrow_valley()?.with_bounds(-1.5, 1.5)?, Nonsmooth::Box(1.5).outline())
            }
            LandscapeKind::Disc => {
                let disc = of_problem(narrow_valley()?, Nonsmooth::Disc(1.7).outline());
                Self { g: Box::new(Disc(1.7)), problem: None, ..disc }
            }
            LandscapeKind::Nonconvex => {
                let reach = Himmelblau::DOMAIN.upper;
                Self {
                    f: Box::new(Himmelblau),
                    g: Box::new(Himmelblau::DOMAIN),
                    problem: None,
                    centre: [0.0; 2],
                    reach,
                    lambda: 0.0,
                    is_formula: false,
                    constraint: Nonsmooth::Box(reach).outline(),
                }
            }
            LandscapeKind::Function(ref function @ FunctionSettings { g, centre, reach, .. }) => {
                let f = UserFunction::new(function)?;
                let (lambda, constraint) = (f.lambda, g.outline());
                Self {
                    f: Box::new(f),
                    g: g.prox(),
                    problem: None,
                    centre,
                    reach,
                    lambda,
                    is_formula: true,
                    constraint,
                }
            }
        })
    }

    fn start(&self, options: Options, start: Place, goal: Goal) -> Result<Driver<'_>, Error> {
        let options = Options { lambda: self.lambda, ..options.start(&start) };
        let run = match &self.problem {
            Some(problem) => Run::on_problem(problem, &options)?,
            None => Run::on_functions(self.f.as_ref(), self.g.as_ref(), &options)?,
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
        let (low, high) =
            values.iter().fold((f64::INFINITY, 0.0), |(low, high), &value| (value.min(low), value.max(high)));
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
            optimum: self.lowest_of(&critical_points),
            lipschitz: self.f.lipschitz(),
            critical_points,
        })
    }

    fn lowest_of(&self, points: &[CriticalPoint]) -> f64 {
        points
            .iter()
            .map(|point| self.f.value(&point.at) + self.g.value(&point.at))
            .fold(f64::INFINITY, f64::min)
    }

    /// On the built-in landscapes F is of order 1 and F* may be 0, so the tolerance is on F − F* itself. On a typed one it
    /// is on the stationarity, relative to the first. `code` takes the place of the method.
    pub fn trajectory(
        &self,
        settings: &RunSettings,
        start: Place,
        code: Option<String>,
    ) -> Result<Trajectory, Error> {
        let goal = if self.is_formula {
            Goal::target(f64::NEG_INFINITY)
        } else {
            Goal::target(self.lowest_of(&self.critical_points()?) + settings.tolerance)
        };
        let mut driver = self.start(Options { code, ..settings.options() }, start, goal)?;
        let unit = unit_step(driver.run.lipschitz());
        let downhill = |from: Place, at: Place, step: f64| {
            let gradient = self.gradient(at);
            [from[0] - step * gradient[0], from[1] - step * gradient[1]]
        };
        let (mut path, mut lengths, mut steps) = (Curve::default(), vec![0.0], Vec::new());
        path.push(driver.run.x()[0], driver.run.x()[1]);
        let mut objective = Curve::from_iter([(0.0, driver.run.objective)]);
        let most_steps = if self.is_formula { MOST_FORMULA_STEPS } else { MOST_STEPS };
        let mut stationarity = vec![self.stationarity(place(driver.run.x()))];
        let has_arrived =
            |seen: &[f64]| self.is_formula && seen[seen.len() - 1] <= settings.tolerance * seen[0];
        while driver.status.is_none() && !has_arrived(&stationarity) && lengths.len() <= most_steps {
            let from = place(driver.run.x());
            let seen = driver.observe_step(false);
            driver.run.check_in_frame()?;
            if !driver.run.objective.is_finite() {
                break;
            }
            steps.extend(seen.report.alpha.filter(|_| steps.len() < MOST_STEPS).map(|alpha| {
                let (base, probe) = (place(&seen.base), place(&seen.probe));
                StepPoints {
                    base,
                    scout_target: downhill(base, base, settings.scout * unit),
                    probe,
                    reading: downhill(probe, probe, alpha),
                    target: downhill(base, probe, alpha),
                    step: alpha / unit,
                }
            }));
            path.push(driver.run.x()[0], driver.run.x()[1]);
            objective.push(driver.run.work as f64, driver.run.objective);
            stationarity.push(self.stationarity(place(driver.run.x())));
            lengths.push(lengths[lengths.len() - 1] + distance(&from, driver.run.x()));
        }
        let status = if has_arrived(&stationarity) {
            Status::Converged
        } else {
            driver.status.unwrap_or(Status::Limit)
        };
        Ok(Trajectory { path, lengths, objective, stationarity, steps, status })
    }
}
