//! The cone of a positive semidefinite matrix and some numbers that are at least 0.

use nalgebra::{DMatrix, DVector};

/// A step goes this share of the way to the edge of the cone.
pub const STEP_SHARE: f64 = 0.95;
/// Products within this factor of their mean are even enough.
const SPREAD: f64 = 3.0;
/// The search for eigenvalues would never end on a NaN.
const MOST_SWEEPS: usize = 10_000;

/// A point of the primal or the dual, or a move. After y's numbers come the slacks b − Ay, or in the dual λ.
#[derive(Clone)]
pub struct Unknowns {
    pub matrix: DMatrix<f64>,
    pub numbers: DVector<f64>,
}

impl Unknowns {
    pub fn dot(&self, other: &Self) -> f64 {
        self.matrix.dot(&other.matrix) + self.numbers.dot(&other.numbers)
    }

    /// Of the eigenvalues of the two matrices' product, and of the numbers' products.
    pub fn mean_product(&self, other: &Self) -> f64 {
        self.dot(other) / (self.matrix.nrows() + self.numbers.len()) as f64
    }

    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self {
            matrix: &self.matrix + &other.matrix * factor,
            numbers: &self.numbers + &other.numbers * factor,
        }
    }

    /// The least eigenvalue or number. It is negative outside the cone.
    pub fn least(&self) -> Option<f64> {
        self.matrix
            .sum()
            .is_finite()
            .then(|| self.matrix.symmetric_eigenvalues().min().min(self.numbers.min()))
    }
}

/// A point inside the cone, with the inverse of its matrix's Cholesky factor.
pub struct Interior {
    pub point: Unknowns,
    pub inverse_factor: DMatrix<f64>,
}

impl Interior {
    pub fn new(point: Unknowns) -> Option<Self> {
        let (factor, order) = (point.matrix.clone().cholesky()?.unpack(), point.matrix.nrows());
        let inverse_factor = factor.solve_lower_triangular(&DMatrix::identity(order, order))?;
        let is_finite = inverse_factor.iter().chain(&point.numbers).all(|entry| entry.is_finite());
        is_finite.then_some(Self { point, inverse_factor })
    }

    /// The change of the dual that brings the products of these two points, which are near this one, towards their mean.
    pub fn evening_out(&self, primal: &Unknowns, dual: &Unknowns, least_mean: f64) -> Option<Unknowns> {
        let (mean, root) = (primal.mean_product(dual).max(least_mean), &self.inverse_factor);
        let change =
            |product: f64| (product.min(SPREAD * mean).max(mean / SPREAD) - product).max(-SPREAD * mean);
        let product = root * &primal.matrix * &dual.matrix * (&self.point.matrix * root.transpose());
        let mut eigen =
            ((product.transpose() + product) / 2.0).try_symmetric_eigen(f64::EPSILON, MOST_SWEEPS)?;
        eigen.eigenvalues.apply(|eigenvalue| *eigenvalue = change(*eigenvalue));
        let numbers =
            primal.numbers.component_mul(&dual.numbers).map(change).component_div(&self.point.numbers);
        Some(Unknowns { matrix: root.transpose() * eigen.recompose() * root, numbers })
    }

    /// How far it can go along a move before it leaves the cone, or the most that is of use.
    pub fn room_along(&self, change: &Unknowns) -> Option<f64> {
        let room_for = |least: f64| 1.0 / (-least).max(STEP_SHARE);
        let numbers = change.numbers.component_div(&self.point.numbers);
        // Mostly a number runs out first, and a factorisation shows that far sooner than the eigenvalues.
        let room = room_for(numbers.min());
        if (&self.point.matrix + &change.matrix * room).cholesky().is_some() {
            return Some(room);
        }
        let matrix = &self.inverse_factor * &change.matrix * self.inverse_factor.transpose();
        Unknowns { matrix, numbers }.least().map(room_for)
    }
}
