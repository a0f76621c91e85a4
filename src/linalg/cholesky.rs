//! A Cholesky factor R·Rᵀ that follows a matrix as rows and columns come and go.

use super::Symmetric;
use super::kernels::{axpy, dot};

#[derive(Default)]
pub struct Cholesky {
    /// The rows of the lower triangle R.
    rows: Vec<Vec<f64>>,
}

impl Cholesky {
    /// `None` unless the matrix is positive definite.
    pub fn of(matrix: &Symmetric) -> Option<Self> {
        let mut factor = Self::default();
        for i in 0..matrix.order() {
            let mut row: Vec<f64> = (0..i).map(|j| matrix.entry(i, j)).collect();
            factor.forward(&mut row);
            let pivot = Some(matrix.entry(i, i) - dot(&row, &row)).filter(|&pivot| pivot > 0.0)?;
            factor.push(row, pivot);
        }
        Some(factor)
    }

    /// v ← R⁻¹v.
    pub fn forward(&self, v: &mut [f64]) {
        for (i, row) in self.rows.iter().enumerate() {
            v[i] = (v[i] - dot(&row[..i], &v[..i])) / row[i];
        }
    }

    /// v ← R⁻ᵀv.
    fn backward(&self, v: &mut [f64]) {
        for (i, row) in self.rows.iter().enumerate().rev() {
            v[i] /= row[i];
            axpy(-v[i], &row[..i], &mut v[..i]);
        }
    }

    pub fn solve(&self, v: &mut [f64]) {
        self.forward(v);
        self.backward(v);
    }

    /// Turns the column that would border the matrix into R's next row, and returns the combination of the
    /// present columns that comes nearest to it.
    pub fn fit(&self, border: &mut [f64]) -> Vec<f64> {
        self.forward(border);
        let mut combination = border.to_vec();
        self.backward(&mut combination);
        combination
    }

    /// `pivot` is the new diagonal entry less ‖row‖², and must be positive.
    pub fn push(&mut self, mut row: Vec<f64>, pivot: f64) {
        row.push(pivot.sqrt());
        self.rows.push(row);
    }

    /// Deletes row and column `index`; Givens rotations make the rest triangular again.
    pub fn remove(&mut self, index: usize) {
        self.rows.remove(index);
        for i in index..self.rows.len() {
            let (a, b) = (self.rows[i][i], self.rows[i][i + 1]);
            let length = (a * a + b * b).sqrt();
            let (cos, sin) = (a / length, b / length);
            for row in &mut self.rows[i..] {
                (row[i], row[i + 1]) = (cos * row[i] + sin * row[i + 1], cos * row[i + 1] - sin * row[i]);
            }
            self.rows[i].pop();
        }
    }
}
