//! Games, and other problems that have an operator G in place of a gradient.

mod matrix;
mod plane;
mod simplex;
#[cfg(test)]
mod tests;

pub use matrix::Game;
pub use plane::Plane;

use super::Prox;

/// A monotone G: ⟨G(z) − G(w), z − w⟩ ≥ 0. For min over x and max over y of a convex-concave Φ, z is x and then y, and
/// G = (∂Φ/∂x, −∂Φ/∂y). See [`solve_operator`](crate::solve_operator).
pub trait Operator {
    /// Writes G(z) over `image`.
    fn apply(&self, z: &[f64], image: &mut [f64]);
    /// A constant L with ‖G(z) − G(w)‖ ≤ L‖z − w‖.
    fn lipschitz(&self) -> f64;
}

/// To find a z with 0 ∈ G(z) + ∂g(z).
pub trait Variational {
    /// G and L, as in [`Operator`]. That trait is public, and the scaled G of a [`Game`] must not be.
    fn apply(&self, z: &[f64], image: &mut [f64]);
    fn lipschitz(&self) -> f64;

    fn prox(&self, _z: &mut [f64], _step: f64) {}

    /// g(z).
    fn nonsmooth(&self, _z: &[f64]) -> f64 {
        0.0
    }

    /// The weight of ‖z‖₁ in g, where that is known.
    fn lambda(&self) -> f64 {
        0.0
    }

    /// The step at which the residual is measured, if that is not 1/L.
    fn measuring_step(&self, _z: &[f64], _image: &[f64]) -> Option<f64> {
        None
    }

    /// G and L as the user knows them, where the methods see them scaled.
    fn apply_in_own_units(&self, z: &[f64], image: &mut [f64]) {
        self.apply(z, image);
    }

    fn own_lipschitz(&self) -> f64 {
        self.lipschitz()
    }

    /// On to the domain of g.
    fn project(&self, z: &mut [f64]) {
        self.prox(z, 0.0);
    }

    /// The duality gap at a point where G is `image`, if the problem has one.
    fn gap(&self, _image: &[f64]) -> Option<f64> {
        None
    }

    /// What that gap is relative to.
    fn gap_scale(&self) -> f64 {
        0.0
    }
}

/// An operator and a g of the user's own.
pub struct OwnOperator<'a>(pub &'a dyn Operator, pub &'a dyn Prox);

impl Variational for OwnOperator<'_> {
    fn apply(&self, z: &[f64], image: &mut [f64]) {
        self.0.apply(z, image);
    }

    fn lipschitz(&self) -> f64 {
        self.0.lipschitz()
    }

    fn prox(&self, z: &mut [f64], step: f64) {
        self.1.prox(z, step);
    }

    fn nonsmooth(&self, z: &[f64]) -> f64 {
        self.1.value(z)
    }

    fn project(&self, z: &mut [f64]) {
        if self.1.value(z) == f64::INFINITY {
            self.1.prox(z, f64::MIN_POSITIVE);
        }
    }
}
