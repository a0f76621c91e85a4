//! The textbook oracle, for any f and g.

use super::{Constants, Functions, LineSearch, Measure, Oracle, Point, unit_step};
use crate::linalg::{axpy, distance, norm};
use crate::problem::{Prox, Smooth};

pub struct Plain<'a> {
    f: &'a dyn Smooth,
    g: &'a dyn Prox,
    lipschitz: f64,
    is_estimated: bool,
    /// Whether the last test showed `lipschitz` to be too small.
    is_refuted: bool,
    dimension: usize,
    /// The value of `lam` in a user's code.
    lambda: f64,
}

impl<'a> Plain<'a> {
    pub fn new(f: &'a dyn Smooth, g: &'a dyn Prox, start: &[f64], lambda: f64) -> Self {
        let (lipschitz, is_estimated) = (f.lipschitz(), f.lipschitz() == 0.0);
        let mut oracle =
            Self { f, g, lipschitz, is_estimated, is_refuted: false, dimension: start.len(), lambda };
        if is_estimated {
            oracle.lipschitz = curvature_at(f, oracle.point(start).x());
        }
        oracle
    }

    fn evaluate(&mut self, point: &Point) {
        let mut known = point.known.borrow_mut();
        if known.epoch == 0 {
            self.f.gradient(point.x(), &mut known.gradient);
            (known.value, known.epoch) = (self.f.value(point.x()), 1);
        }
    }

    fn is_exactly_below_model(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool {
        self.evaluate(next);
        next.is_below_model_at(probe, curvature)
    }

    /// With a true L the test can be an equality, or compare mere rounding, and must not fail for that.
    fn is_all_but_below_model(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool {
        const SLACK: f64 = 1.001;
        const SHORTEST_STEP: f64 = 1e-13;
        distance(next.x(), probe.x()) <= SHORTEST_STEP * norm(probe.x())
            || self.is_exactly_below_model(probe, next, SLACK * curvature)
    }
}

/// The norm of f's Hessian at x, from below, by power iteration on differences of gradients. 0 if there is no telling.
fn curvature_at(f: &dyn Smooth, x: &[f64]) -> f64 {
    /// A few digits are enough, as backtracking corrects it.
    const ROUNDS: usize = 20;
    /// As a share of ‖x‖, or of 1: well above rounding, and short enough to be local.
    const REACH: f64 = 1e-6;
    let reach = REACH * norm(x).max(1.0);
    let (mut here, mut change) =
        (vec![0.0; x.len()], Vec::from_iter((1..=x.len()).map(|j| (j as f64).sin())));
    f.gradient(x, &mut here);
    let mut curvature = 0.0;
    for _ in 0..ROUNDS {
        let mut nearby = x.to_vec();
        axpy(reach / norm(&change), &change, &mut nearby);
        f.gradient(&nearby, &mut change);
        axpy(-1.0, &here, &mut change);
        if !norm(&change).is_normal() {
            break;
        }
        curvature = norm(&change) / reach;
    }
    curvature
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

    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point) {
        self.evaluate(probe);
        self.g.prox(next.step_from(base, probe, alpha), alpha);
    }

    fn functions(&mut self) -> &mut dyn Functions {
        self
    }
}

impl Measure for Plain<'_> {
    fn objective(&mut self, point: &Point) -> f64 {
        point.objective.get().unwrap_or_else(|| Functions::objective(self, point.x()))
    }
}

impl LineSearch for Plain<'_> {
    fn is_below_model(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool {
        if curvature < self.lipschitz {
            return self.is_exactly_below_model(probe, next, curvature);
        }
        let is_below = self.is_all_but_below_model(probe, next, curvature);
        if std::mem::replace(&mut self.is_refuted, !is_below) && is_below {
            self.lipschitz = curvature;
        }
        is_below
    }

    fn raises_lipschitz_for(&mut self, from: &Point, to: &Point) -> bool {
        /// Each try costs a gradient, and L may have to grow by many orders.
        const GROWTH: f64 = 2.0;
        let raised = GROWTH / unit_step(self.lipschitz);
        let is_too_small =
            self.is_estimated && raised.is_finite() && !self.is_all_but_below_model(from, to, self.lipschitz);
        if is_too_small {
            self.lipschitz = raised;
        }
        is_too_small
    }
}

impl Functions for Plain<'_> {
    fn constants(&self) -> Constants {
        Constants { lipschitz: self.lipschitz, lambda: self.lambda, size: self.dimension as f64 }
    }

    fn smooth(&mut self, v: &[f64]) -> Option<f64> {
        Some(self.f.value(v))
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.f.value(x) + self.g.value(x)
    }

    fn nonsmooth(&self, v: &[f64]) -> f64 {
        self.g.value(v)
    }

    fn gradient(&mut self, v: &[f64]) -> Vec<f64> {
        let mut gradient = vec![0.0; v.len()];
        self.f.gradient(v, &mut gradient);
        gradient
    }

    fn prox(&self, v: &[f64], step: f64) -> Vec<f64> {
        let mut moved = v.to_vec();
        self.g.prox(&mut moved, step);
        moved
    }
}
