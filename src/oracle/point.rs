//! A point, with what an oracle has already worked out there.

use crate::linalg::axpy;
use crate::linalg::kernels::{dot_of_differences, sum_over};
use std::cell::{Cell, RefCell};

/// A difference under this share of f keeps only a few digits.
const TOO_CLOSE_TO_SUBTRACT: f64 = 1e-10;

#[derive(Clone)]
pub struct Point {
    x: Vec<f64>,
    pub(super) objective: Cell<Option<f64>>,
    pub(super) known: RefCell<Known>,
}

#[derive(Clone, Default)]
pub(super) struct Known {
    /// The oracle's epoch in which `value`, `gradient` and `travel` were found; 0 for never.
    pub epoch: u64,
    /// The epoch whose working set is known to cover the point.
    pub covered_in: u64,
    /// The epoch whose anchor gave `gradient` its entries outside the working set. They outlast a move.
    pub filled_in: u64,
    pub value: f64,
    pub gradient: Vec<f64>,
    /// How far the loss's slopes are from those at the oracle's anchor.
    pub travel: f64,
    /// Ax, kept only where f is not quadratic.
    pub margins: Vec<f64>,
    pub has_margins: bool,
}

impl Point {
    pub(super) fn new(x: Vec<f64>, margin_count: usize) -> Self {
        let known =
            Known { gradient: vec![0.0; x.len()], margins: vec![0.0; margin_count], ..Known::default() };
        Self { x, objective: Cell::new(None), known: RefCell::new(known) }
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    /// The coordinates to write to. All that was known about the point is forgotten.
    pub fn moved(&mut self) -> &mut [f64] {
        self.objective.set(None);
        let known = self.known.get_mut();
        (known.epoch, known.covered_in, known.has_margins) = (0, 0, false);
        &mut self.x
    }

    /// Moves to base − α·(the gradient that is known at the probe), and returns the coordinates for the prox.
    pub(super) fn step_from(&mut self, base: &Self, probe: &Self, alpha: f64) -> &mut [f64] {
        let x = self.moved();
        x.copy_from_slice(base.x());
        axpy(-alpha, &probe.known.borrow().gradient, x);
        x
    }

    /// Records F here, for a caller that knows it.
    pub fn set_objective(&self, objective: f64) {
        self.objective.set(Some(objective));
    }

    /// ⟨∇f(self) − ∇f(probe), self − probe⟩, from known gradients.
    pub(super) fn secant(&self, probe: &Self) -> f64 {
        dot_of_differences(&self.known.borrow().gradient, &probe.known.borrow().gradient, &self.x, &probe.x)
    }

    /// Backtracking's test, from known values and gradients. Where the two values of f are too close to
    /// subtract, the trapezoid rule on the gradients stands in, so that rounding cannot shrink the step.
    pub(super) fn is_below_model_at(&self, probe: &Self, curvature: f64) -> bool {
        let (here, there) = (self.known.borrow(), probe.known.borrow());
        let allowed = curvature / 2.0 * dot_of_differences(&self.x, &probe.x, &self.x, &probe.x);
        if allowed < TOO_CLOSE_TO_SUBTRACT * there.value.abs() {
            return self.secant(probe) / 2.0 <= allowed;
        }
        let linear =
            sum_over([&there.gradient, &self.x, &probe.x], |[gradient, to, from]| gradient * (to - from));
        here.value - there.value - linear <= allowed
    }
}
