//! Φ = cos φ·(x² − y²)/2 + sin φ·xy: a minimisation at φ = 0°, and the pure game xy at 90°. The solution is the origin.

use super::Variational;

#[derive(Clone, Copy)]
pub struct Plane {
    pub cos: f64,
    pub sin: f64,
}

impl Plane {
    /// Exact at both ends.
    pub fn at(degrees: f64) -> Self {
        Self { cos: libm::sin((90.0 - degrees).to_radians()), sin: libm::sin(degrees.to_radians()) }
    }
}

impl Variational for Plane {
    fn apply(&self, z: &[f64], image: &mut [f64]) {
        image.copy_from_slice(&[self.cos * z[0] + self.sin * z[1], self.cos * z[1] - self.sin * z[0]]);
    }

    fn lipschitz(&self) -> f64 {
        1.0
    }
}
