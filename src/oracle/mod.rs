//! What a method may ask of a problem. All tuning lives behind these traits, and a new kind of problem is one more oracle.

mod direct;
mod hessian;
mod operator;
mod plain;
mod point;
mod screened;
pub mod sweep;
pub mod symbolic;
#[cfg(test)]
mod tests;
mod working_set;

pub use direct::{Constants, Functions};
pub use operator::OperatorOracle;
pub use plain::Plain;
pub use point::Point;
pub use screened::Screened;

use crate::linalg::kernels;
use crate::problem::Problem;
use sweep::Piece;

/// A certified measure of how far a point is from a solution.
#[derive(Clone, Copy)]
pub struct Gap {
    pub size: f64,
    /// What a tolerance on it is relative to.
    pub scale: f64,
}

/// A problem, as a method steps on it. The gradient ∇f may be any operator here.
pub trait Oracle: Measure + LineSearch {
    fn lipschitz(&self) -> f64;

    /// A point at the projection of x on the domain of g.
    fn point(&self, x: &[f64]) -> Point;

    /// next = prox_{αg}(base − α∇f(probe)).
    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point);

    /// out = x + weight·(x − previous).
    fn extrapolate(&mut self, x: &Point, previous: &Point, weight: f64, out: &mut Point) {
        kernels::extrapolate(x.x(), previous.x(), weight, out.moved());
    }

    /// The same problem, as a user's code calls it.
    fn functions(&mut self) -> &mut dyn Functions;

    /// The same problem, for a method that works on A's columns itself.
    fn whole_problem(&self) -> Option<&Problem> {
        None
    }
}

/// What a run is judged by.
pub trait Measure {
    /// F(point). A problem that has no F gives a measure of its error, by which a run is seen to stall or diverge.
    fn objective(&mut self, point: &Point) -> f64;

    /// A size of F that is no divergence, even if the start is far lower.
    fn usual_objective(&self) -> f64 {
        0.0
    }

    /// Without a gap, runs are stopped by their stationarity.
    fn gap(&mut self, _point: &Point) -> Option<Gap> {
        None
    }

    /// The multiplications done so far, roughly. They tell a timed run when to read the clock, so an oracle that is never
    /// timed need not count them.
    fn effort(&self) -> f64 {
        0.0
    }
}

/// What choosing a step takes. The defaults are for a problem with no f, which has only fixed steps.
pub trait LineSearch {
    /// Whether f(next) ≤ f(probe) + ⟨∇f(probe), next − probe⟩ + curvature/2·‖next − probe‖². That holds from a curvature
    /// of L on, unless L is a user's and too small: then L grows.
    fn is_below_model(&mut self, _probe: &Point, _next: &Point, _curvature: f64) -> bool {
        true
    }

    /// Whether L, where it is an estimate, proves too small for the move between these two points, and has been raised.
    fn raises_lipschitz_for(&mut self, _from: &Point, _to: &Point) -> bool {
        false
    }

    fn has_exact_search(&self) -> bool {
        false
    }

    /// The global minimiser of q(α) = F(prox_{αg}(base − α∇f(probe))), if there is an exact search.
    /// `pieces`, when given, receives the whole of q − q(0).
    fn best_step(&mut self, _base: &Point, _probe: &Point, _pieces: Option<&mut Vec<Piece>>) -> Option<f64> {
        None
    }
}

/// What 1/L means for steps. When L = 0, f is constant and any step will do.
pub fn unit_step(lipschitz: f64) -> f64 {
    if lipschitz > 0.0 { 1.0 / lipschitz } else { 1.0 }
}
