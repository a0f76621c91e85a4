//! What a method may ask of F = f + g. All tuning lives behind this trait.

mod hessian;
mod plain;
mod point;
mod screened;
pub mod sweep;
#[cfg(test)]
mod tests;
mod working_set;

pub use plain::Plain;
pub use point::Point;
pub use screened::Screened;

use sweep::Piece;

pub trait Oracle {
    fn lipschitz(&self) -> f64;

    /// A point at the projection of x on the domain of g.
    fn point(&self, x: &[f64]) -> Point;

    /// F(point).
    fn objective(&mut self, point: &Point) -> f64;

    /// next = prox_{αg}(base − α∇f(probe)).
    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point);

    /// out = x + weight·(x − previous).
    fn extrapolate(&mut self, x: &Point, previous: &Point, weight: f64, out: &mut Point);

    /// Whether f(next) ≤ f(probe) + ⟨∇f(probe), next − probe⟩ + curvature/2·‖next − probe‖².
    fn is_below_model(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool;

    /// The same for a curvature of L or more. It holds in theory, unless L is a user's and too small: then L grows.
    fn is_below_model_from_lipschitz(&mut self, _probe: &Point, _next: &Point, _curvature: f64) -> bool {
        true
    }

    /// The global minimiser of q(α) = F(prox_{αg}(base − α∇f(probe))), if f is quadratic.
    /// `pieces`, when given, receives the whole of q − q(0).
    fn best_step(&mut self, base: &Point, probe: &Point, pieces: Option<&mut Vec<Piece>>) -> Option<f64>;

    /// A duality gap, which bounds F − F*, if the problem has one.
    fn duality_gap(&mut self, point: &Point) -> Option<f64>;

    /// Multiplications done so far, roughly. It spreads a coarse clock's reading over the iterations.
    fn effort(&self) -> f64;
}

/// What 1/L means for steps. When L = 0, f is constant and any step will do.
pub fn unit_step(lipschitz: f64) -> f64 {
    if lipschitz > 0.0 { 1.0 / lipschitz } else { 1.0 }
}
