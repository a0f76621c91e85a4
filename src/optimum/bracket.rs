//! An interval that holds F*, for a picture, where a certificate to the last digits would take far longer than a race.
//!
//! ADMM splits F into f(x) + g(z) with x = z, and minimises over x exactly. The gradient at that x then lies far nearer to
//! the dual's feasible set than at an iterate of a first-order method, and so proves a far better lower bound.

use super::duality_gap;
use crate::error::Error;
use crate::linalg::imaging::Damage;
use crate::linalg::kernels::{sum_over, update_each};
use crate::linalg::{AnyMatrix, Imaging};
use crate::problem::{Loss, Problem, Prox};

/// ρ/λ, for pixels from 0 to 1. From 2 to 5 it makes little difference.
const COUPLING: f64 = 4.0;
/// ADMM converges for any value under 2.
const RELAXATION: f64 = 1.9;
/// A share of F that covers the rounding in F − gap.
const ROUNDING: f64 = 1e-12;

pub struct Bracket {
    pub lower: f64,
    pub upper: f64,
    pub rounds: u64,
    iterations: u64,
    problem: Problem,
    rho: f64,
    /// Aᵀb.
    correlations: Vec<f64>,
    /// z + u, for the scaled multiplier u. Its prox is z.
    sum: Vec<f64>,
    z: Vec<f64>,
    first_objective: f64,
}

impl Bracket {
    pub fn new(problem: &Problem) -> Result<Self, Error> {
        if !matches!(problem.data.a(), AnyMatrix::Imaging(_)) || problem.loss != Loss::Squares {
            return Err(Error::new("data", "is no picture with the squares loss"));
        }
        let (z, mut correlations) = (problem.origin(), problem.origin());
        problem.data.a().transpose_times(problem.data.b(), &mut correlations);
        let first_objective = problem.objective(&z);
        Ok(Self {
            lower: 0.0,
            upper: first_objective,
            rounds: 0,
            iterations: 0,
            problem: problem.clone(),
            rho: (COUPLING * problem.penalty.lambda).clamp(1e-8 * problem.weight, problem.weight),
            correlations,
            sum: z.clone(),
            z,
            first_objective,
        })
    }

    /// Whether only rounding is left between the two ends.
    pub fn is_closed(&self) -> bool {
        self.upper - self.lower <= 10.0 * ROUNDING * self.upper + ROUNDING.powi(2) * self.first_objective
    }

    /// One iteration. The bounds cost three more products, so they are taken at the end of a round.
    pub fn narrow(&mut self) {
        let data = self.problem.data.clone();
        let AnyMatrix::Imaging(a) = data.a() else { return };
        let x = self.iterate(a);
        // A mask needs no transform, so twice as many take no longer.
        if !self.iterations.is_multiple_of(if matches!(a.damage, Damage::Mask(_)) { 20 } else { 10 }) {
            return;
        }
        self.rounds += 1;
        let (problem, at) = (&self.problem, self.problem.evaluate(&x));
        // F − gap is the dual's value even if x is outside the box, as long as both leave the box's indicator out.
        let objective = at.value + problem.penalty.lambda * sum_over([&x], |[x]| x.abs());
        let gap = duality_gap(problem, &x, at.value, &at.gradient, &at.margins);
        self.lower = self.lower.max((1.0 - ROUNDING) * objective - gap);
        self.upper = self.upper.min(problem.objective(&self.z));
    }

    /// Returns x.
    fn iterate(&mut self, a: &Imaging) -> Vec<f64> {
        let Problem { weight, ridge, penalty, .. } = self.problem;
        // x minimises f(x) + ρ/2·‖x − (z − u)‖².
        let (coupling, mut x) = (self.rho / weight, self.correlations.clone());
        update_each(&mut x, [&self.z, &self.sum], |x, [z, sum]| x + coupling * (z + z - sum));
        a.solve_shifted(coupling + ridge / weight, &mut x);
        update_each(&mut self.sum, [&x, &self.z], |sum, [x, z]| sum + RELAXATION * (x - z));
        self.z.copy_from_slice(&self.sum);
        penalty.prox(&mut self.z, 1.0 / self.rho);
        self.iterations += 1;
        x
    }
}
