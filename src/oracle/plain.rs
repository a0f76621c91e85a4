//! The textbook oracle, for any f and g.

use super::sweep::Piece;
use super::{Oracle, Point};
use crate::linalg::{axpy, distance, kernels, norm};
use crate::problem::{Prox, Smooth};

pub struct Plain<'a> {
    f: &'a dyn Smooth,
    g: &'a dyn Prox,
    lipschitz: f64,
    /// Whether the last test showed `lipschitz` to be too small.
    is_refuted: bool,
    gradients: f64,
}

impl<'a> Plain<'a> {
    pub fn new(f: &'a dyn Smooth, g: &'a dyn Prox) -> Self {
        Self { f, g, lipschitz: f.lipschitz(), is_refuted: false, gradients: 0.0 }
    }

    fn evaluate(&mut self, point: &Point) {
        let mut known = point.known.borrow_mut();
        if known.epoch == 0 {
            self.f.gradient(point.x(), &mut known.gradient);
            (known.value, known.epoch) = (self.f.value(point.x()), 1);
            self.gradients += 1.0;
        }
    }
}

impl Oracle for Plain<'_> {
    fn lipschitz(&self) -> f64 {
        self.lipschitz
    }

    fn point(&self, x: &[f64]) -> Point {
        let mut x = x.to_vec();
        if self.g.value(&x) == f64::INFINITY {
            self.g.prox(&mut x, f64::MIN_POSITIVE);
        }
        Point::new(x, 0)
    }

    fn objective(&mut self, point: &Point) -> f64 {
        self.f.value(point.x()) + self.g.value(point.x())
    }

    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point) {
        self.evaluate(probe);
        let next = next.moved();
        next.copy_from_slice(base.x());
        axpy(-alpha, &probe.known.borrow().gradient, next);
        self.g.prox(next, alpha);
    }

    fn extrapolate(&mut self, x: &Point, previous: &Point, weight: f64, out: &mut Point) {
        kernels::extrapolate(x.x(), previous.x(), weight, out.moved());
    }

    fn is_below_model(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool {
        self.evaluate(next);
        next.is_below_model_at(probe, curvature)
    }

    fn is_below_model_from_lipschitz(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool {
        // With a true L the test can be an equality, or compare mere rounding, and must not fail for that.
        const SLACK: f64 = 1.001;
        const SHORTEST_STEP: f64 = 1e-13;
        let is_below = distance(next.x(), probe.x()) <= SHORTEST_STEP * norm(probe.x())
            || self.is_below_model(probe, next, SLACK * curvature);
        if std::mem::replace(&mut self.is_refuted, !is_below) && is_below {
            self.lipschitz = curvature;
        }
        is_below
    }

    fn best_step(&mut self, _: &Point, _: &Point, _: Option<&mut Vec<Piece>>) -> Option<f64> {
        None
    }

    fn duality_gap(&mut self, _: &Point) -> Option<f64> {
        None
    }

    fn effort(&self) -> f64 {
        self.gradients
    }
}
