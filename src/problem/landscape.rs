//! Small functions that can be drawn whole: problems in two variables, and |x|^q/q in one.

use super::{Data, Penalty, Problem, Prox, Smooth};
use crate::error::Error;
use crate::linalg::norm;

/// ½‖A(x − centre)‖² + λ‖x‖₁, where A turns the plane by `angle` and shrinks the second row to `narrowness`.
pub fn valley(centre: [f64; 2], angle: f64, narrowness: f64, lambda: f64) -> Result<Problem, Error> {
    let (sin, cos) = libm::sincos(angle);
    let rows = [[cos, sin], [-sin * narrowness, cos * narrowness]];
    let b = rows.map(|[first, second]| first * centre[0] + second * centre[1]);
    Problem::new(Data::from_rows(&rows, &b)?, lambda)
}

/// The indicator of the disc of this radius about the origin.
pub struct Disc(pub f64);

impl Prox for Disc {
    fn value(&self, x: &[f64]) -> f64 {
        if norm(x) <= self.0 * (1.0 + 1e-12) { 0.0 } else { f64::INFINITY }
    }

    fn prox(&self, x: &mut [f64], _: f64) {
        let shrink = (self.0 / norm(x)).min(1.0);
        x.iter_mut().for_each(|entry| *entry *= shrink);
    }
}

/// Himmelblau's (x² + y − 11)² + (x + y² − 7)², over 100: four minima, four saddles and a maximum.
pub struct Himmelblau;

impl Himmelblau {
    /// Its L holds only in the square about the origin with this half-width.
    pub const REACH: f64 = 5.0;

    fn residuals(x: &[f64]) -> (f64, f64) {
        (x[0] * x[0] + x[1] - 11.0, x[0] + x[1] * x[1] - 7.0)
    }
}

impl Smooth for Himmelblau {
    fn value(&self, x: &[f64]) -> f64 {
        let (first, second) = Self::residuals(x);
        (first * first + second * second) / 100.0
    }

    fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
        let (first, second) = Self::residuals(x);
        gradient[0] = (4.0 * x[0] * first + 2.0 * second) / 100.0;
        gradient[1] = (2.0 * first + 4.0 * x[1] * second) / 100.0;
    }

    /// On that square the Hessian's norm is largest at (5, 5), where it is [278 40; 40 294]/100.
    fn lipschitz(&self) -> f64 {
        (286.0 + libm::hypot(8.0, 40.0)) / 100.0
    }
}

/// |x|^q/q in one variable, whose KL exponent is 1 − 1/q. It is smooth on [−1, 1] if q ≥ 2.
pub struct Power(pub f64);

impl Power {
    pub const DOMAIN: Penalty = Penalty { lambda: 0.0, lower: -1.0, upper: 1.0, spares_last: false };

    fn at(&self, x: f64) -> f64 {
        x.abs().powf(self.0) / self.0
    }
}

impl Smooth for Power {
    fn value(&self, x: &[f64]) -> f64 {
        self.at(x[0])
    }

    fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
        gradient[0] = x[0].abs().powf(self.0 - 1.0).copysign(x[0]);
    }

    fn lipschitz(&self) -> f64 {
        self.0 - 1.0
    }
}

impl Prox for Power {
    fn value(&self, x: &[f64]) -> f64 {
        self.at(x[0])
    }

    /// Solves u + step·u^(q−1) = |x|, by bisection on the bits of u so that tiny roots are found too.
    fn prox(&self, x: &mut [f64], step: f64) {
        let size = x[0].abs();
        let (mut low, mut high) = (0, size.to_bits());
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            let u = f64::from_bits(middle);
            *(if u + step * u.powf(self.0 - 1.0) > size { &mut high } else { &mut low }) = middle;
        }
        x[0] = f64::from_bits(low).copysign(x[0]);
    }
}

/// f = 0, for which any L is valid; this one only sets the size of the steps.
pub struct Flat(pub f64);

impl Smooth for Flat {
    fn value(&self, _: &[f64]) -> f64 {
        0.0
    }

    fn gradient(&self, _: &[f64], gradient: &mut [f64]) {
        gradient.fill(0.0);
    }

    fn lipschitz(&self) -> f64 {
        self.0
    }
}
