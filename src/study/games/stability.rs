//! How each method fares on the plane. As a complex number, G(z) = uz with |u| = 1, so all is in closed form.

use crate::method::GameMethod;
use crate::problem::game::Plane;
use crate::study::{Curve, evenly};
use nalgebra::Complex;
use serde::Serialize;

/// By which a step multiplies ‖z‖; for the optimistic method, in the long run. The steps are S = s·L and T = α·L.
pub fn factor(plane: Plane, method: GameMethod, scout: f64, step: f64) -> f64 {
    let u = Complex::new(plane.cos, plane.sin);
    match method {
        GameMethod::ForwardBackward => (1.0 - step * u).norm(),
        GameMethod::Extragradient => (1.0 - step * u * (1.0 - scout * u)).norm(),
        GameMethod::Optimistic => {
            // The roots of r² − (1 − (S + T)u)r − Su.
            let middle = (1.0 - (scout + step) * u) / 2.0;
            let spread = (middle * middle + scout * u).sqrt();
            (middle + spread).norm().max((middle - spread).norm())
        }
    }
}

/// The factor is under 1 just for the T between 0 and this.
pub fn longest_stable_step(Plane { cos, sin }: Plane, method: GameMethod, scout: f64) -> f64 {
    let longest = match method {
        GameMethod::ForwardBackward => 2.0 * cos,
        GameMethod::Extragradient => {
            2.0 * (cos - scout * (cos * cos - sin * sin)) / ((cos - scout).powi(2) + sin * sin)
        }
        // By the Schur-Cohn test.
        GameMethod::Optimistic => {
            2.0 * (1.0 - scout * scout) * (cos + scout) / ((cos + scout).powi(2) + sin * sin)
        }
    };
    // This also covers the 0/0 of a scout that lands on the solution.
    longest.max(0.0)
}

#[derive(Serialize, tsify::Tsify)]
pub struct Stability {
    /// The factor at the given steps.
    pub factor: f64,
    /// The longest stable α·L, at the given s·L.
    pub longest: f64,
    /// The same against s·L.
    pub edge: Curve,
}

pub fn stability(plane: Plane, method: GameMethod, scout: f64, step: f64, largest_scout: f64) -> Stability {
    let longest = |scout: f64| longest_stable_step(plane, method, scout);
    Stability {
        factor: factor(plane, method, scout, step),
        longest: longest(scout),
        edge: evenly(0.0, largest_scout, 480).map(|scout| (scout, longest(scout))).collect(),
    }
}
