//! Paths on problems in two variables, with each step taken apart.

mod critical;

use super::settings::Racer;
use super::{Curve, evenly};
use crate::error::Error;
use crate::linalg::distance;
use crate::oracle::unit_step;
use crate::problem::landscape::{Disc, Himmelblau, valley};
use crate::problem::{Problem, Prox, Smooth, SmoothPart};
use crate::run::{Options, Run, Status};
use critical::CriticalPoint;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

type Place = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Lasso,
    Box,
    Disc,
    Nonconvex,
}

#[derive(Clone, Copy, Deserialize)]
pub struct LandscapeSettings {
    pub kind: Kind,
    pub delta: f64,
    pub lambda: f64,
}

pub struct Landscape {
    f: Box<dyn Smooth>,
    g: Box<dyn Prox>,
    /// The same as a [`Problem`], which has the exact search.
    problem: Option<Problem>,
    /// The picture is [−reach, reach]².
    reach: f64,
    constraint: Option<Curve>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Relief {
    pub reach: f64,
    pub side: usize,
    /// F without its constraint, on side × side points from edge to edge, by rows from the bottom.
    pub heights: Vec<f64>,
    pub levels: Vec<f64>,
    pub constraint: Option<Curve>,
    pub critical_points: Vec<CriticalPoint>,
}

/// One step: x⁺ = prox(`target`), where `target` = base − α∇f(probe).
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Anatomy {
    pub base: Place,
    /// base − s∇f(base), whose prox is extragradient's probe.
    pub scout_target: Place,
    pub probe: Place,
    /// probe − α∇f(probe): the same arrow, where it is read.
    pub reading: Place,
    pub target: Place,
    /// α·L.
    pub step: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Walk {
    pub path: Curve,
    /// The length of the path up to each iterate.
    pub lengths: Vec<f64>,
    pub steps: Vec<Anatomy>,
    pub status: Status,
}

const MOST_STEPS: u64 = 500;

fn place(x: &[f64]) -> Place {
    [x[0], x[1]]
}

fn square(reach: f64) -> Curve {
    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]
        .map(|(x, y)| (reach * x, reach * y))
        .into_iter()
        .collect()
}

impl Landscape {
    pub fn new(settings: LandscapeSettings) -> Result<Self, Error> {
        let of_problem = |problem: Problem, constraint: Option<Curve>| Self {
            f: Box::new(SmoothPart(problem.clone())),
            g: Box::new(problem.penalty),
            problem: Some(problem),
            reach: 2.5,
            constraint,
        };
        let narrow_valley = || valley([2.1, 0.9], 1.95, 0.25, 0.0);
        Ok(match settings.kind {
            // Rows 1 and 10 of the paper's scaling.
            Kind::Lasso => {
                of_problem(valley([1.5, 0.6], 1.95, libm::pow(10.0, -settings.delta), settings.lambda)?, None)
            }
            Kind::Box => of_problem(narrow_valley()?.with_bounds(-1.5, 1.5)?, Some(square(1.5))),
            Kind::Disc => {
                let circle =
                    evenly(0.0, TAU, 120).map(|angle| (1.7 * angle.cos(), 1.7 * angle.sin())).collect();
                Self { g: Box::new(Disc(1.7)), problem: None, ..of_problem(narrow_valley()?, Some(circle)) }
            }
            Kind::Nonconvex => {
                let reach = Himmelblau::DOMAIN.upper;
                Self {
                    f: Box::new(Himmelblau),
                    g: Box::new(Himmelblau::DOMAIN),
                    problem: None,
                    reach,
                    constraint: Some(square(reach)),
                }
            }
        })
    }

    fn run(&self, options: Options, start: Place) -> Result<Run<'_>, Error> {
        let options = options.start(&start);
        let run = match &self.problem {
            Some(problem) => Run::on_problem(problem, &options)?,
            None => Run::on_functions(self.f.as_ref(), self.g.as_ref(), &options)?,
        };
        Ok(run.begun())
    }

    fn gradient(&self, x: Place) -> Place {
        let mut gradient = [0.0; 2];
        self.f.gradient(&x, &mut gradient);
        gradient
    }

    pub fn relief(&self) -> Result<Relief, Error> {
        let side = 121;
        let axis = evenly(-self.reach, self.reach, side - 1);
        let height =
            |x: Place| self.f.value(&x) + if self.constraint.is_none() { self.g.value(&x) } else { 0.0 };
        let heights: Vec<f64> =
            axis.clone().flat_map(|y| axis.clone().map(move |x| height([x, y]))).collect();
        let (low, high) = heights
            .iter()
            .fold((f64::INFINITY, 0.0), |(low, high), &value| (value.min(low), value.max(high)));
        let levels =
            evenly(0.0, 1.0, 18).skip(1).map(|share| low + (high - low) * 0.9 * share.powf(2.6)).collect();
        Ok(Relief {
            reach: self.reach,
            side,
            heights,
            levels,
            constraint: self.constraint.clone(),
            critical_points: self.critical_points()?,
        })
    }

    pub fn walk(&self, racer: &Racer, start: Place) -> Result<Walk, Error> {
        let mut run = self.run(racer.options(), start)?;
        let unit = unit_step(run.lipschitz());
        let downhill = |from: Place, at: Place, step: f64| {
            let gradient = self.gradient(at);
            [from[0] - step * gradient[0], from[1] - step * gradient[1]]
        };
        let (mut path, mut lengths, mut steps) = (Curve::default(), vec![0.0], Vec::new());
        path.push(run.x()[0], run.x()[1]);
        while run.status.is_none() && run.iteration < MOST_STEPS {
            let from = place(run.x());
            let seen = run.watch_step(false);
            let Some(alpha) = seen.taken.alpha.filter(|_| run.objective.is_finite()) else { break };
            let (base, probe) = (place(&seen.base), place(&seen.probe));
            let (scout_target, reading) =
                (downhill(base, base, racer.scout * unit), downhill(probe, probe, alpha));
            steps.push(Anatomy {
                base,
                scout_target,
                probe,
                reading,
                target: downhill(base, probe, alpha),
                step: alpha / unit,
            });
            path.push(run.x()[0], run.x()[1]);
            lengths.push(lengths[lengths.len() - 1] + distance(&from, run.x()));
        }
        Ok(Walk { path, lengths, steps, status: run.status.unwrap_or(Status::Limit) })
    }
}
