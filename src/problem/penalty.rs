//! g(x) = λ‖x‖₁ + the indicator of [lower, upper]ⁿ.

use super::Prox;
use crate::linalg::kernels::{greater, lesser, sum_over, update_each};
use wide::f64x2;

#[derive(Clone, Copy, Debug)]
pub struct Penalty {
    pub lambda: f64,
    pub lower: f64,
    pub upper: f64,
    /// The last coordinate is an intercept, which g leaves alone.
    pub spares_last: bool,
}

/// An interval on which one coordinate's penalty is linear.
#[derive(Clone, Copy, Debug, Default)]
pub struct Segment {
    pub from: f64,
    pub to: f64,
    pub slope: f64,
}

impl Segment {
    pub fn edge_towards(&self, velocity: f64) -> f64 {
        if velocity > 0.0 { self.to } else { self.from }
    }
}

impl Penalty {
    /// x without an intercept.
    pub fn coefficients<'x>(&self, x: &'x [f64]) -> &'x [f64] {
        &x[..x.len() - usize::from(self.spares_last)]
    }

    /// The nearest point of the domain.
    pub fn projected(&self, x: &[f64]) -> Vec<f64> {
        let own = self.coefficients(x);
        own.iter().map(|&value| self.clamp(value)).chain(x[own.len()..].iter().copied()).collect()
    }

    pub fn is_bounded(&self) -> bool {
        self.lower.is_finite() || self.upper.is_finite()
    }

    pub fn clamp(&self, value: f64) -> f64 {
        lesser(greater(value, self.lower), self.upper)
    }

    pub fn contains(&self, x: &[f64]) -> bool {
        !self.is_bounded()
            || self.coefficients(x).iter().all(|value| (self.lower..=self.upper).contains(value))
    }

    /// The linear pieces of one coordinate's penalty, from left to right.
    pub fn segments(&self) -> impl Iterator<Item = Segment> + Clone + use<> {
        // With λ = 0 there is no kink at zero.
        let kink = if self.lambda > 0.0 { self.clamp(0.0) } else { self.lower };
        let left = Segment { from: self.lower, to: kink, slope: -self.lambda };
        let right = Segment { from: kink, to: self.upper, slope: self.lambda };
        [left, right].into_iter().filter(|segment| segment.from < segment.to)
    }

    /// How far a partial derivative can move before the prox step lifts a zero coordinate off zero.
    /// Negative if it does so already. A map on pairs of derivatives.
    #[inline(always)]
    pub fn slack_at_zero(&self) -> impl Fn(f64x2) -> f64x2 + use<> {
        let (lambda, allows_zero) = (self.lambda, self.clamp(0.0) == 0.0);
        let threshold = |is_open: bool| {
            if !allows_zero {
                f64::NEG_INFINITY
            } else if is_open {
                lambda
            } else {
                f64::MAX
            }
        };
        let (upwards, downwards) = (threshold(self.upper > 0.0), threshold(self.lower < 0.0));
        move |derivative| (upwards + derivative).fast_min(downwards - derivative)
    }

    /// The prox as a map on pairs of coordinates: soft-threshold by step·λ, then clamp.
    #[inline(always)]
    fn prox_map(&self, step: f64) -> impl Fn(f64x2) -> f64x2 {
        let [threshold, lower, upper] = [step * self.lambda, self.lower, self.upper].map(f64x2::splat);
        move |v| (v - v.fast_max(-threshold).fast_min(threshold)).fast_max(lower).fast_min(upper)
    }

    pub fn prox_of(&self, value: f64, step: f64) -> f64 {
        self.prox_map(step)(f64x2::splat(value)).to_array()[0]
    }

    /// out = prox_{step·g}(base − step·gradient).
    pub fn descend(&self, base: &[f64], gradient: &[f64], step: f64, out: &mut [f64]) {
        let (prox, steps) = (self.prox_map(step), f64x2::splat(step));
        update_each(out, [base, gradient], |_, [base, gradient]| prox(base - steps * gradient));
        if self.spares_last {
            let last = out.len() - 1;
            out[last] = base[last] - step * gradient[last];
        }
    }
}

impl Prox for Penalty {
    fn value(&self, x: &[f64]) -> f64 {
        if self.contains(x) {
            self.lambda * sum_over([self.coefficients(x)], |[x]| x.abs())
        } else {
            f64::INFINITY
        }
    }

    fn prox(&self, x: &mut [f64], step: f64) {
        let count = self.coefficients(x).len();
        x[..count].iter_mut().for_each(|value| *value = self.prox_of(*value, step));
    }
}
