//! A Cholesky factor R·Rᵀ that follows a matrix as rows and columns come and go.

use super::Symmetric;
use super::kernels::{axpy, dot};
use wide::f64x2;

#[derive(Default)]
pub struct Cholesky {
    /// The rows of the lower triangle R.
    rows: Vec<Vec<f64>>,
}

/// The entries of four rows of R that lie under the rows that are done, of which there are a multiple of four. They are
/// found four columns at a time, so that each number is read once for several products.
fn eliminate(done: &[Vec<f64>], block: &mut [Vec<f64>; 4]) {
    let column_of =
        |j: usize| [f64x2::new([block[0][j], block[1][j]]), f64x2::new([block[2][j], block[3][j]])];
    let mut columns = Vec::from_iter((0..done.len()).map(column_of));
    for (first, rows) in (0..).step_by(4).zip(done.as_chunks::<4>().0) {
        let (known, rest) = columns.split_at_mut(first);
        let mut tile = [rest[0], rest[1], rest[2], rest[3]];
        let above = rows[0].iter().zip(&rows[1]).zip(rows[2].iter().zip(&rows[3]));
        for (column, ((&a, &b), (&c, &d))) in known.iter().zip(above) {
            subtract(&mut tile[0], a, column);
            subtract(&mut tile[1], b, column);
            subtract(&mut tile[2], c, column);
            subtract(&mut tile[3], d, column);
        }
        for j in 0..4 {
            (0..j).for_each(|k| subtract(&mut tile[j], rows[j][first + k], &rest[k]));
            rest[j] = [tile[j][0] / rows[j][first + j], tile[j][1] / rows[j][first + j]];
        }
    }
    for (j, column) in columns.iter().enumerate() {
        (0..4).for_each(|i| block[i][j] = column[i / 2].as_array()[i % 2]);
    }
}

#[inline(always)]
fn subtract(from: &mut [f64x2; 2], factor: f64, column: &[f64x2; 2]) {
    *from = [from[0] - column[0] * factor, from[1] - column[1] * factor];
}

impl Cholesky {
    /// `None` unless the matrix is positive definite.
    pub fn of(matrix: &Symmetric) -> Option<Self> {
        Self::of_rows((0..matrix.order()).map(|i| (0..=i).map(|j| matrix.entry(i, j)).collect()).collect())
    }

    /// The same in place, from the rows of the lower triangle.
    pub fn of_rows(mut rows: Vec<Vec<f64>>) -> Option<Self> {
        for first in (0..rows.len()).step_by(4) {
            let (done, rest) = rows.split_at_mut(first);
            // The last rows may be fewer than four.
            let known = rest.first_chunk_mut().map_or(0, |block| {
                eliminate(done, block);
                first
            });
            for i in first..rows.len().min(first + 4) {
                let (above, rest) = rows.split_at_mut(i);
                let row = &mut rest[0];
                for (j, earlier) in above.iter().enumerate().skip(known) {
                    row[j] = (row[j] - dot(&earlier[..j], &row[..j])) / earlier[j];
                }
                let pivot = row[i] - dot(&row[..i], &row[..i]);
                row[i] = (pivot > 0.0).then(|| pivot.sqrt())?;
            }
        }
        Some(Self { rows })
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
