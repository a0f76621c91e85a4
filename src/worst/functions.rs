//! The f and g that a solution of the program describes. However rough that solution is, they are convex, f has the
//! right curvature, and both have their least value 0 at x* = 0. So any run on them bounds the worst case from below.

use super::envelope::Envelope;
use super::program::Solution;
use super::scheme::{Call, Scheme};
use nalgebra::{DMatrix, DVector};

/// f(x) = μ‖x‖²/2 + (1 − μ)·envelope(x).
pub struct WorstSmooth {
    modulus: f64,
    envelope: Envelope,
}

/// g(x) = the largest of ⟨slopeᵢ, x⟩ − depthᵢ.
pub struct WorstNonsmooth {
    slopes: DMatrix<f64>,
    depths: DVector<f64>,
}

/// The places and values of these calls, after those of x*.
fn places_and_values<'s>(solution: &Solution, calls: impl Iterator<Item = &'s Call> + Clone) -> Envelope {
    let mut places = vec![DVector::zeros(solution.vectors.nrows())];
    places.extend(calls.clone().map(|call| &solution.vectors * call.place()));
    let values = [0].into_iter().chain(calls.map(|call| call.answer)).map(|k| solution.values[k].max(0.0));
    Envelope { points: DMatrix::from_columns(&places), costs: DVector::from_vec(values.collect()) }
}

/// The linear function that comes nearest to these values at these places. It is steep if they are nearly dependent.
fn slope_through(Envelope { points, costs }: &Envelope) -> Option<DVector<f64>> {
    /// As a share of the Gram matrix, which may be singular. Repeating the solve takes most of it back.
    const REGULARISATION: f64 = 1e-15;
    const ROUNDS: usize = 8;
    let mut gram = points.tr_mul(points);
    gram.set_diagonal(&gram.diagonal().add_scalar(REGULARISATION * gram.trace()));
    let (factor, mut slope) = (gram.cholesky()?, DVector::zeros(points.nrows()));
    for _ in 0..ROUNDS {
        slope += points * factor.solve(&(costs - points.tr_mul(&slope)));
    }
    Some(slope)
}

impl WorstSmooth {
    pub fn new(scheme: &Scheme, solution: &Solution) -> Self {
        Self { modulus: scheme.modulus, envelope: places_and_values(solution, scheme.gradients()) }
    }

    /// f and ∇f. `weights` carries the work from one point to the next, which saves time if they are near each other.
    pub fn at(&self, x: &DVector<f64>, weights: &mut Option<DVector<f64>>) -> (f64, DVector<f64>) {
        let Self { modulus, envelope } = self;
        let earlier = weights.take().unwrap_or_else(|| envelope.first_weights());
        let weights = weights.insert(envelope.weights(x, earlier));
        let answer = x - &envelope.points * &*weights;
        let value = answer.norm_squared() / 2.0 + envelope.costs.dot(weights);
        (modulus * x.norm_squared() / 2.0 + (1.0 - modulus) * value, x * *modulus + answer * (1.0 - modulus))
    }
}

impl WorstNonsmooth {
    pub fn new(scheme: &Scheme, solution: &Solution) -> Self {
        let samples = places_and_values(solution, scheme.proxes());
        let mut slopes = vec![DVector::zeros(solution.vectors.nrows())];
        slopes.extend(scheme.proxes().map(|call| solution.vectors.column(call.answer).into_owned()));
        let depth_at =
            |slope: &DVector<f64>, i: usize| slope.dot(&samples.points.column(i)) - samples.costs[i];
        let mut depths =
            Vec::from_iter(slopes.iter().enumerate().map(|(i, slope)| depth_at(slope, i).max(0.0)));
        // At a mean of points g has no sample. One more plane, through all the samples, makes it the mean of their values.
        if let Some(slope) = (scheme.mean.len() > 1).then(|| slope_through(&samples)).flatten() {
            depths.push((0..depths.len()).map(|i| depth_at(&slope, i)).fold(0.0, f64::max));
            slopes.push(slope);
        }
        Self { slopes: DMatrix::from_columns(&slopes), depths: depths.into() }
    }

    /// g and a subgradient.
    pub fn at(&self, x: &DVector<f64>) -> (f64, DVector<f64>) {
        let (highest, value) = (self.slopes.tr_mul(x) - &self.depths).argmax();
        (value, self.slopes.column(highest).into_owned())
    }

    /// The subgradient w for which the prox is v − step·w. It is a mean of the slopes, by Moreau's identity.
    pub fn slope_of_prox(&self, v: &DVector<f64>, step: f64) -> DVector<f64> {
        let dual = Envelope { points: &self.slopes * step, costs: &self.depths * step };
        &self.slopes * dual.weights(v, dual.first_weights())
    }
}
