//! Every convex problem at once, with L = 1. A vector is a combination of x₀ − x* and of the answers so far, and each
//! new call adds one more answer. A method that is run on these symbols leaves a transcript of its calls.

use super::{Constants, Functions, LineSearch, Measure, Oracle, Point};
use crate::linalg::{axpy, largest_magnitude};
use std::cell::RefCell;

/// The time to find a worst case grows as the sixth power of the calls. With this many it takes some seconds.
pub const MOST_CALLS: usize = 48;
/// A coefficient for x₀ − x*, for each call, and for the gradient at the last iterate.
const COEFFICIENTS: usize = MOST_CALLS + 2;
/// The last entry of a symbol is the weight of x₀ itself, not counting what has gone through a call.
pub const OWN_WEIGHT: usize = COEFFICIENTS + Trial::ALL.len();
/// Combinations that agree to this share of their size differ only by the rounding of their formulas.
const ROUNDING: f64 = 1e-14;

/// A problem in one variable whose run starts at its minimiser. The coefficients assume that x* = 0 and ∇f(x*) = 0,
/// which loses nothing only if such a run stays where it is. So each symbol also has its value in these two runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trial {
    /// x* = 1.
    Shifted,
    /// x* = 0, where f has the slope 1 and g the slope −1.
    Tilted,
}

impl Trial {
    const ALL: [Self; 2] = [Self::Shifted, Self::Tilted];
    /// Those of f and g. They are small, so that a run that has left x* does not converge to it again, and nobody's
    /// step is their inverse. μ may be ignored: a run that ends away from x* for one curvature does so for nearly all.
    const CURVATURES: [f64; 2] = [0.1 / std::f64::consts::PI, 0.1 / std::f64::consts::E];

    fn entry(self) -> usize {
        COEFFICIENTS + self as usize
    }

    /// x − x* in this trial, where `push` is added to x.
    fn offset(self, symbol: &[f64], push: f64) -> f64 {
        let offset = symbol[self.entry()] + push - f64::from(self == Self::Shifted);
        let rounding = 100.0 * ROUNDING * (1.0 + largest_magnitude(symbol));
        if offset.abs() <= rounding { 0.0 } else { offset }
    }

    /// The first in which this point is not x*.
    pub fn left_by(point: &[f64]) -> Option<Self> {
        Self::ALL.into_iter().find(|trial| trial.offset(point, 0.0) != 0.0)
    }
}

/// The k-th call has the answer eₖ, and k counts from 1.
pub struct Call {
    /// The step t of a prox, which returns `point` = v − t·eₖ, so that eₖ is a subgradient of g there.
    /// A gradient at `point` has no step, and returns μ·point + (1 − μ)·eₖ.
    pub step: Option<f64>,
    pub point: Vec<f64>,
}

#[derive(Default)]
pub struct Transcript {
    /// Otherwise g = 0.
    pub is_composite: bool,
    /// μ, the strong convexity of f.
    pub modulus: f64,
    pub calls: Vec<Call>,
    /// Whether a call was past the limit. The answers mean nothing from then on.
    pub is_overfull: bool,
    has_projected: bool,
}

pub fn is_same_symbol(first: &[f64], second: &[f64]) -> bool {
    let allowed = ROUNDING * largest_magnitude(first);
    first.iter().zip(second).all(|(a, b)| (a - b).abs() <= allowed)
}

impl Transcript {
    pub fn new(is_composite: bool, modulus: f64) -> Self {
        Self { is_composite, modulus, ..Self::default() }
    }

    /// x₀.
    pub fn start() -> Vec<f64> {
        let mut start = vec![0.0; OWN_WEIGHT + 1];
        (start[0], start[Trial::Shifted.entry()], start[OWN_WEIGHT]) = (1.0, 1.0, 1.0);
        start
    }

    /// The k of the gradient at this point. A second answer to one question would leave the program no interior.
    pub fn gradient_call(&mut self, point: &[f64]) -> usize {
        let is_repeat = |call: &Call| call.step.is_none() && is_same_symbol(&call.point, point);
        if let Some(index) = self.calls.iter().position(is_repeat) {
            return index + 1;
        }
        self.calls.push(Call { step: None, point: point.to_vec() });
        self.calls.len()
    }

    fn keep_to_limit(&mut self) {
        self.is_overfull |= self.calls.len() > MOST_CALLS;
        self.calls.truncate(MOST_CALLS);
    }

    fn slope_at_minimiser(&self, trial: Trial) -> f64 {
        f64::from(self.is_composite && trial == Trial::Tilted)
    }

    fn gradient(&mut self, point: &[f64]) -> Vec<f64> {
        let mut gradient = Vec::from_iter(point.iter().map(|entry| self.modulus * entry));
        gradient[self.gradient_call(point)] += 1.0 - self.modulus;
        gradient[OWN_WEIGHT] = 0.0;
        for trial in Trial::ALL {
            gradient[trial.entry()] =
                self.slope_at_minimiser(trial) + Trial::CURVATURES[0] * trial.offset(point, 0.0);
        }
        self.keep_to_limit();
        gradient
    }

    /// The point p of an earlier prox for which (v − p)/step is the subgradient that is known there.
    fn known_prox(&self, v: &[f64], step: f64) -> Option<Vec<f64>> {
        let proxes = (1..).zip(&self.calls).filter(|(_, call)| call.step.is_some());
        proxes.map(|(k, call)| (self.prox_by_answer(v, step, k), call)).find_map(|(point, call)| {
            is_same_symbol(&call.point[..COEFFICIENTS], &point[..COEFFICIENTS]).then_some(point)
        })
    }

    fn prox_by_answer(&self, v: &[f64], step: f64, k: usize) -> Vec<f64> {
        let (mut point, start) = (v.to_vec(), Self::start());
        (point[k], point[OWN_WEIGHT]) = (point[k] - step, 0.0);
        for trial in Trial::ALL {
            let offset = trial.offset(v, step * self.slope_at_minimiser(trial));
            point[trial.entry()] = start[trial.entry()] + offset / (1.0 + step * Trial::CURVATURES[1]);
        }
        point
    }

    fn prox(&mut self, v: &[f64], step: f64) -> Vec<f64> {
        if !self.is_composite {
            return v.to_vec();
        }
        if let Some(point) = self.known_prox(v, step) {
            return point;
        }
        self.has_projected |= step == 0.0;
        let point = self.prox_by_answer(v, step, self.calls.len() + 1);
        self.calls.push(Call { step: Some(step), point: point.clone() });
        self.keep_to_limit();
        point
    }
}

/// The oracle that writes a transcript. It has no values of F, and gives 0 for them.
pub struct Symbolic<'a>(pub &'a RefCell<Transcript>);

impl Oracle for Symbolic<'_> {
    fn lipschitz(&self) -> f64 {
        1.0
    }

    fn point(&self, x: &[f64]) -> Point {
        Point::new(x.to_vec(), 0)
    }

    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point) {
        let mut moved = base.x().to_vec();
        axpy(-alpha, &self.gradient(probe.x()), &mut moved);
        next.moved().copy_from_slice(&self.prox(&moved, alpha));
    }

    fn functions(&mut self) -> &mut dyn Functions {
        self
    }
}

impl Measure for Symbolic<'_> {
    fn objective(&mut self, point: &Point) -> f64 {
        point.objective.get().unwrap_or(0.0)
    }
}

impl LineSearch for Symbolic<'_> {}

impl Functions for Symbolic<'_> {
    fn constants(&self) -> Constants {
        Constants { lipschitz: 1.0, lambda: 0.0, size: (MOST_CALLS * COEFFICIENTS) as f64 }
    }

    fn is_symbolic(&self) -> bool {
        true
    }

    fn refusal(&self) -> Option<&'static str> {
        let words = "`prox` with the step 0 projects on the domain of g, which the values and slopes of g do not describe";
        self.0.borrow().has_projected.then_some(words)
    }

    fn smooth(&mut self, _: &[f64]) -> Option<f64> {
        None
    }

    fn nonsmooth(&self, _: &[f64]) -> f64 {
        0.0
    }

    fn gradient(&mut self, v: &[f64]) -> Vec<f64> {
        self.0.borrow_mut().gradient(v)
    }

    fn prox(&self, v: &[f64], step: f64) -> Vec<f64> {
        self.0.borrow_mut().prox(v, step)
    }

    fn objective(&mut self, _: &[f64]) -> f64 {
        0.0
    }
}
