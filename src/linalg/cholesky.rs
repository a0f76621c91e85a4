//! A Cholesky factor R·Rᵀ that follows a matrix as rows and columns come and go.

use super::kernels::{axpy, dot};

#[derive(Default)]
pub struct Cholesky {
    /// The rows of the lower triangle R.
    rows: Vec<Vec<f64>>,
}

impl Cholesky {
    /// v ← R⁻¹v.
    pub fn forward(&self, v: &mut [f64]) {
        for (i, row) in self.rows.iter().enumerate() {
            v[i] = (v[i] - dot(&row[..i], &v[..i])) / row[i];
        }
    }

    /// v ← R⁻ᵀv.
    pub fn backward(&self, v: &mut [f64]) {
        for (i, row) in self.rows.iter().enumerate().rev() {
            v[i] /= row[i];
            axpy(-v[i], &row[..i], &mut v[..i]);
        }
    }

    pub fn solve(&self, v: &mut [f64]) {
        self.forward(v);
        self.backward(v);
    }

    /// Borders the matrix with `column` and `diagonal`. If that would make it singular to rounding,
    /// nothing changes, and the error holds the combination of the present columns that gives the new one.
    pub fn push(&mut self, mut column: Vec<f64>, diagonal: f64) -> Result<(), Vec<f64>> {
        self.forward(&mut column);
        let pivot = diagonal - dot(&column, &column);
        if pivot <= 1e-13 * diagonal {
            self.backward(&mut column);
            return Err(column);
        }
        column.push(pivot.sqrt());
        self.rows.push(column);
        Ok(())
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
