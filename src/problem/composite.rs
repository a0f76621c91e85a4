//! The two halves of F = f + g, for functions of the user's own.

/// A differentiable f, convex or not, whose gradient is Lipschitz. See [`minimize`](crate::minimize).
pub trait Smooth {
    /// f(x).
    fn value(&self, x: &[f64]) -> f64;
    /// Writes ∇f(x) over `gradient`.
    fn gradient(&self, x: &[f64], gradient: &mut [f64]);
    /// A constant L with ‖∇f(x) − ∇f(y)‖ ≤ L‖x − y‖. The default of 0 says that it is not known. It is then
    /// estimated at the start, and backtracking raises it as needed; a fixed step stays with that estimate.
    fn lipschitz(&self) -> f64 {
        0.0
    }
}

/// A convex g with a proximal map. See [`minimize`](crate::minimize).
pub trait Prox {
    /// g(x), infinite outside its domain.
    fn value(&self, x: &[f64]) -> f64;
    /// Replaces x by the u that minimises g(u) + ‖u − x‖²/(2·step).
    fn prox(&self, x: &mut [f64], step: f64);
}
