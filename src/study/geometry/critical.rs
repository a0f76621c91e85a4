//! A landscape's critical points, and which starts lead to each.

use super::{Landscape, MOST_STEPS, Place, place};
use crate::error::Error;
use crate::linalg::{distance, largest_magnitude};
use crate::method::Method;
use crate::run::{Budget, Goal, Options, RunSpec, Status};
use crate::study::settings::RunSettings;
use crate::study::{cell_centres, evenly};
use nalgebra::{Matrix2, Vector2};
use serde::Serialize;
use std::f64::consts::TAU;

/// This relative stationarity is enough to tell which point a run is at.
const BASIN_TOLERANCE: f64 = 1e-5;
/// Points within this share of the window's half-width are the same. Critical points lie much further apart.
const NEARBY: f64 = 0.02;

#[derive(Clone, Copy, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum CriticalKind {
    Minimum,
    Saddle,
    Maximum,
}

#[derive(Serialize, tsify::Tsify)]
pub struct CriticalPoint {
    pub at: [f64; 2],
    pub kind: CriticalKind,
}

/// Without those that are `nearby` an earlier one. Minima come first, so that they get the strong colours.
fn distinct(points: impl Iterator<Item = CriticalPoint>, nearby: f64) -> Vec<CriticalPoint> {
    let mut found: Vec<CriticalPoint> = Vec::new();
    for point in points {
        if found.iter().all(|known| distance(&known.at, &point.at) > nearby) {
            found.push(point);
        }
    }
    found.sort_by_key(|point| point.kind != CriticalKind::Minimum);
    found
}

impl Landscape {
    /// For side × side starts, by rows from the bottom: the index of the critical point reached, or −1.
    pub fn basins(&self, settings: &RunSettings, side: usize) -> Result<Vec<i32>, Error> {
        let critical_points = self.critical_points()?;
        // Where there are saddles, a run may rightly end above F*.
        let goal = match critical_points.len() {
            1 if !self.is_formula => Goal::target(self.lowest_of(&critical_points) + settings.tolerance),
            _ => Goal::tolerance(Some(BASIN_TOLERANCE)),
        };
        let reached = |start: Place| {
            // A user's function may have no value at a start.
            let (end, status) =
                self.end_of_run(settings.spec(Budget::Iterations(MOST_STEPS)), start, goal).ok()?;
            let is_near = |point: &CriticalPoint| distance(&point.at, &end) < NEARBY * self.reach;
            critical_points.iter().position(is_near).filter(|_| status == Status::Converged)
        };
        let starts = cell_centres(self.centre, self.reach, side);
        Ok(starts.map(|start| reached(start).map_or(-1, |index| index as i32)).collect())
    }

    fn end_of_run(&self, spec: RunSpec, start: Place, goal: Goal) -> Result<(Place, Status), Error> {
        let mut driver = self.start(spec, start, goal)?;
        let status = driver.finish(&mut ())?;
        Ok((place(driver.run.x()), status))
    }

    /// Those in the window that Newton's method or a descent finds. A user's function may have others.
    pub(super) fn critical_points(&self) -> Result<Vec<CriticalPoint>, Error> {
        if let Some(problem) = &self.problem {
            let at = place(&crate::optimum(problem)?.x);
            return Ok(vec![CriticalPoint { at, kind: CriticalKind::Minimum }]);
        }
        let starts = |side: usize| cell_centres(self.centre, self.reach, side);
        // With a penalty, a zero of ∇f is no critical point.
        let zeros = starts(8).filter(|_| self.lambda == 0.0).filter_map(|start| self.newton(start));
        let minima = starts(4).filter_map(|start| self.descend(start));
        let is_in_sight =
            |point: &CriticalPoint| (0..2).all(|j| (point.at[j] - self.centre[j]).abs() <= self.reach);
        Ok(distinct(zeros.chain(minima).filter(is_in_sight), NEARBY * self.reach))
    }

    /// Where a run from here converges, if nothing round that point is lower.
    fn descend(&self, start: Place) -> Option<CriticalPoint> {
        let spec = Options::default().method(Method::FistaRestart).iterations(2 * MOST_STEPS).spec();
        let (at, status) = self.end_of_run(spec, start, Goal::tolerance(Some(1e-8))).ok()?;
        let is_minimum = status == Status::Converged && self.kind_by_ring(at) == CriticalKind::Minimum;
        is_minimum.then_some(CriticalPoint { at, kind: CriticalKind::Minimum })
    }

    /// By F on a small circle round the point, which serves where the Hessian says nothing.
    fn kind_by_ring(&self, at: Place) -> CriticalKind {
        let radius = NEARBY * self.reach;
        let on_ring = |turn: f64| [at[0] + radius * turn.cos(), at[1] + radius * turn.sin()];
        let rise = |turn: f64| self.objective(on_ring(turn)) - self.objective(at);
        let rises = Vec::from_iter(evenly(0.0, TAU, 32).map(rise).filter(|rise| rise.is_finite()));
        let rounding = 1e-9 * largest_magnitude(&rises);
        match (rises.iter().any(|&rise| rise < -rounding), rises.iter().any(|&rise| rise > rounding)) {
            (false, _) => CriticalKind::Minimum,
            (true, true) => CriticalKind::Saddle,
            (true, false) => CriticalKind::Maximum,
        }
    }

    /// A feasible zero of ∇f, by Newton's method with a difference Hessian.
    fn newton(&self, mut x: Place) -> Option<CriticalPoint> {
        const H: f64 = 1e-6;
        for _ in 0..30 {
            let gradient = Vector2::from(self.gradient(x));
            let column = |shifted: Place| (Vector2::from(self.gradient(shifted)) - gradient) / H;
            let hessian = Matrix2::from_columns(&[column([x[0] + H, x[1]]), column([x[0], x[1] + H])]);
            // Scaled, so that its determinant cannot overflow.
            let (size, hessian) = (hessian.amax(), hessian / hessian.amax());
            let step = hessian.try_inverse()? * gradient / size;
            x = [x[0] - step.x, x[1] - step.y];
            if step.norm() < 1e-10 {
                let kind = match (hessian.determinant() > 0.0, hessian.trace() > 0.0) {
                    _ if hessian.determinant().abs() < 1e-4 => self.kind_by_ring(x),
                    (false, _) => CriticalKind::Saddle,
                    (true, true) => CriticalKind::Minimum,
                    (true, false) => CriticalKind::Maximum,
                };
                return self.objective(x).is_finite().then_some(CriticalPoint { at: x, kind });
            }
        }
        None
    }
}
