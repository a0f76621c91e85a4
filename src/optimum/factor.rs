//! The Cholesky factor of a quadratic problem's Hessian on a changing set of columns.

use crate::linalg::spectrum::rough_smallest_eigenvalue;
use crate::linalg::{Cholesky, axpy, dot};
use crate::problem::Problem;

/// A pivot that is at least this share of the terms that it is left from can be found from products alone.
const RELIABLE_SHARE: f64 = 1e-7;

pub struct Factor<'a> {
    problem: &'a Problem,
    pub columns: Vec<usize>,
    pub cholesky: Cholesky,
    /// Set when a column was taken for dependent only because the others are too ill-conditioned to tell.
    pub has_guessed: bool,
    /// Set once `extend` has failed, as it would most likely fail again.
    is_ill_conditioned: bool,
}

/// What the rounding of column j's entry on the diagonal is relative to.
fn size(problem: &Problem, j: usize) -> f64 {
    problem.weight * problem.data.uncentred_norms()[j].powi(2) + problem.ridge
}

impl<'a> Factor<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            columns: Vec::new(),
            cholesky: Cholesky::default(),
            has_guessed: false,
            is_ill_conditioned: false,
        }
    }

    /// Whether the columns span every sample, so that any other depends on them.
    pub fn is_spanning(&self) -> bool {
        self.problem.ridge == 0.0 && self.columns.len() >= self.problem.data.samples()
    }

    pub fn remove(&mut self, position: usize) {
        self.columns.remove(position);
        self.cholesky.remove(position);
    }

    /// w·⟨aⱼ, y⟩ for each column j.
    fn products_with(&self, y: &[f64]) -> Vec<f64> {
        let mut products = vec![0.0; self.columns.len()];
        self.problem.data.dense().dots(
            products.len(),
            |k| self.columns[k],
            y,
            |k, value| products[k] = self.problem.weight * value,
        );
        products
    }

    /// Adds all these columns at once, which is several times quicker than pushing each, but only if the result is well
    /// conditioned. Says whether it has.
    #[inline(never)]
    pub fn extend(&mut self, entering: &[usize]) -> bool {
        let (problem, before) = (self.problem, self.columns.len());
        if self.is_ill_conditioned {
            return false;
        }
        self.columns.extend(entering);
        let mut rows = Vec::from_iter((before..self.columns.len()).map(|i| vec![0.0; i + 1]));
        problem.data.dense().gram_entries(&self.columns, before, |i, j, product| {
            rows[i - before][j] = problem.weight * product + if i == j { problem.ridge } else { 0.0 };
        });
        let scales = Vec::from_iter(self.columns.iter().map(|&j| 1.0 / size(problem, j).sqrt()));
        let is_sound = self.cholesky.extend(rows)
            && rough_smallest_eigenvalue(&self.cholesky, &scales) > 100.0 * RELIABLE_SHARE;
        if !is_sound {
            self.columns.truncate(before);
            self.cholesky.truncate(before);
            self.is_ill_conditioned = true;
        }
        is_sound
    }

    /// Adds column j. If it depends on the others, nothing changes, and the error is their combination that gives it.
    pub fn push(&mut self, j: usize) -> Result<(), Vec<f64>> {
        let (problem, a) = (self.problem, self.problem.data.dense());
        let own = problem.coordinate_curvature(j);
        let mut row = self.products_with(a.column(j));
        let mut combination = self.cholesky.fit(&mut row);
        let mut pivot = own - dot(&row, &row);
        // The pivot is what is left of terms of this size, and carries their rounding.
        let size = |k: usize| size(problem, k);
        let mass = self.columns.iter().zip(&combination).fold(size(j), |sum, (&k, c)| sum + c * c * size(k));
        if pivot <= RELIABLE_SHARE * mass || self.is_spanning() {
            // Refining against the columns themselves reaches cond(A) near 1e13, where products alone stop at 1e7.
            let mut left_over = vec![0.0; a.rows()];
            pivot = f64::INFINITY;
            for _ in 0..6 {
                a.combine(
                    self.columns.iter().zip(&combination).map(|(&k, c)| (k, -c)).chain([(j, 1.0)]),
                    &mut left_over,
                );
                let before = pivot;
                pivot = problem.weight * dot(&left_over, &left_over)
                    + problem.ridge * (1.0 + dot(&combination, &combination));
                if pivot > 0.5 * before || pivot <= 1e-28 * mass {
                    break;
                }
                let mut correction = self.products_with(&left_over);
                axpy(-problem.ridge, &combination, &mut correction);
                axpy(1.0, &self.cholesky.fit(&mut correction), &mut combination);
                axpy(1.0, &correction, &mut row);
            }
            if pivot <= 1e-28 * mass || self.is_spanning() {
                self.has_guessed |= pivot > 1e-25 * size(j) && !self.is_spanning();
                return Err(combination);
            }
        }
        self.cholesky.push(row, pivot);
        self.columns.push(j);
        Ok(())
    }
}
