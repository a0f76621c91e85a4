//! A landscape's critical points, and which starts lead to each.

use super::{Landscape, MOST_STEPS, Place, place};
use crate::error::Error;
use crate::linalg::distance;
use crate::run::{Options, Status};
use crate::study::evenly;
use crate::study::settings::Racer;
use serde::Serialize;

#[derive(Serialize)]
pub struct CriticalPoint {
    pub at: Place,
    pub kind: &'static str,
}

impl Landscape {
    /// For side × side starts, by rows from the bottom: the index of the critical point reached, or −1.
    pub fn basins(&self, racer: &Racer, side: usize) -> Result<Vec<i32>, Error> {
        let critical_points = self.critical_points()?;
        let centres = evenly(-self.reach, self.reach, 2 * side).skip(1).step_by(2);
        // Where there are saddles, a run may rightly end above F*.
        let target = (critical_points.len() == 1).then(|| self.lowest_of(&critical_points) + racer.tolerance);
        let reached = |start: Place| {
            let mut run = self.run(racer.options().tolerance(1e-5), start, target)?;
            while run.status.is_none() && run.iteration < MOST_STEPS {
                run.step();
            }
            let nearby =
                critical_points.iter().position(|point| distance(&point.at, run.x()) < 0.02 * self.reach);
            Ok(nearby.filter(|_| run.status == Some(Status::Converged)).map_or(-1, |index| index as i32))
        };
        centres.clone().flat_map(|y| centres.clone().map(move |x| [x, y])).map(reached).collect()
    }

    pub(super) fn critical_points(&self) -> Result<Vec<CriticalPoint>, Error> {
        if let Some(problem) = &self.problem {
            return Ok(vec![CriticalPoint { at: place(&crate::optimum(problem)?.x), kind: "minimum" }]);
        }
        let mut found: Vec<CriticalPoint> = Vec::new();
        let axis = evenly(-0.8 * self.reach, 0.8 * self.reach, 8);
        for start in axis.clone().flat_map(|y| axis.clone().map(move |x| [x, y])) {
            let is_new =
                |point: &CriticalPoint| found.iter().all(|known| distance(&known.at, &point.at) > 1e-4);
            found.extend(self.newton(start).filter(is_new));
        }
        if found.is_empty() {
            // No stationary point of f is feasible, so the minimum lies on the boundary.
            let mut run = self.run(Options::default(), [0.0; 2], None)?;
            while run.status.is_none() && run.iteration < 20 * MOST_STEPS {
                run.step();
            }
            found.push(CriticalPoint { at: place(run.x()), kind: "minimum" });
        }
        // Minima come first, so that they get the strong colours.
        found.sort_by_key(|point| point.kind != "minimum");
        Ok(found)
    }

    /// A feasible zero of ∇f, by Newton's method with a difference Hessian.
    fn newton(&self, mut x: Place) -> Option<CriticalPoint> {
        const H: f64 = 1e-6;
        for _ in 0..30 {
            let gradient = nalgebra::Vector2::from(self.gradient(x));
            let column = |shifted: Place| (nalgebra::Vector2::from(self.gradient(shifted)) - gradient) / H;
            let hessian =
                nalgebra::Matrix2::from_columns(&[column([x[0] + H, x[1]]), column([x[0], x[1] + H])]);
            let step = hessian.try_inverse()? * gradient;
            x = [x[0] - step.x, x[1] - step.y];
            if step.norm() < 1e-10 {
                let kind = match (hessian.determinant() > 0.0, hessian.trace() > 0.0) {
                    (false, _) => "saddle",
                    (true, true) => "minimum",
                    (true, false) => "maximum",
                };
                return self.g.value(&x).is_finite().then_some(CriticalPoint { at: x, kind });
            }
        }
        None
    }
}
