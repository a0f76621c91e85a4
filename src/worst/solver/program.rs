//! Maximise c·y subject to Ay ≤ b. y holds the lower triangle of the cone's matrix, and then some of its numbers.

use super::cone::Unknowns;
use nalgebra::{DMatrix, DVector};

/// Σ factor·y[index] ≤ bound. No index comes twice.
pub struct Constraint {
    pub terms: Vec<(usize, f64)>,
    pub bound: f64,
}

pub struct Program {
    /// That of the matrix.
    pub order: usize,
    /// How many there are after the matrix.
    pub numbers: usize,
    pub objective: Vec<(usize, f64)>,
    pub constraints: Vec<Constraint>,
    /// The constraints keep the matrix's trace plus the numbers under this. It prices a proof that misses the cone.
    pub largest_trace: f64,
}

/// Where an entry of the matrix is in y.
pub fn packed_index(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

pub fn lower_triangle(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..order).flat_map(|i| (0..=i).map(move |j| (i, j)))
}

impl Program {
    pub fn matrix_size(&self) -> usize {
        packed_index(self.order, 0)
    }

    pub fn size(&self) -> usize {
        self.matrix_size() + self.numbers
    }

    pub fn identity(&self) -> Unknowns {
        let numbers = DVector::repeat(self.numbers + self.constraints.len(), 1.0);
        Unknowns { matrix: DMatrix::identity(self.order, self.order), numbers }
    }

    pub fn times(&self, y: &DVector<f64>) -> DVector<f64> {
        let row =
            |Constraint { terms, .. }: &Constraint| terms.iter().map(|&(k, factor)| factor * y[k]).sum();
        DVector::from_iterator(self.constraints.len(), self.constraints.iter().map(row))
    }

    pub fn transpose_times(&self, multipliers: &[f64]) -> DVector<f64> {
        let mut sum = DVector::zeros(self.size());
        for (constraint, multiplier) in self.constraints.iter().zip(multipliers) {
            constraint.terms.iter().for_each(|&(k, factor)| sum[k] += multiplier * factor);
        }
        sum
    }

    /// y, or in the dual Aᵀλ − c. An entry off the diagonal counts twice in an inner product, which the dual makes up for.
    pub fn packed(&self, unknowns: &Unknowns, side: Side) -> DVector<f64> {
        let entries = lower_triangle(self.order).map(|(i, j)| unknowns.matrix[(i, j)] * side.weight(i, j));
        DVector::from_iterator(
            self.size(),
            entries.chain(unknowns.numbers.iter().copied().take(self.numbers)),
        )
    }

    pub fn unpacked(&self, packed: &DVector<f64>, of_constraints: &[f64], side: Side) -> Unknowns {
        let entry = |i: usize, j: usize| packed[packed_index(i, j)] / side.weight(i, j);
        let numbers = [&packed.as_slice()[self.matrix_size()..], of_constraints].concat();
        Unknowns { matrix: DMatrix::from_fn(self.order, self.order, entry), numbers: numbers.into() }
    }

    pub fn of_constraints<'u>(&self, unknowns: &'u Unknowns) -> &'u [f64] {
        &unknowns.numbers.as_slice()[self.numbers..]
    }
}

#[derive(Clone, Copy)]
pub enum Side {
    Primal,
    Dual,
}

impl Side {
    pub fn weight(self, i: usize, j: usize) -> f64 {
        if matches!(self, Self::Dual) && i != j { 2.0 } else { 1.0 }
    }
}
