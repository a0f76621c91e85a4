//! A Cholesky factor R·Rᵀ that follows a matrix as rows and columns come and go.

use super::Symmetric;
use super::kernels::{axpy, axpy4, dot, dot4};
use wide::f64x2;

#[derive(Default)]
pub struct Cholesky {
    /// The rows of the lower triangle R.
    rows: Vec<Vec<f64>>,
}

/// The entries of four rows of R that lie under the rows that are done, of which there are a multiple of four. They are
/// found four columns at a time, so that each number is read once for several products.
#[inline(never)]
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

/// Forward substitution with these rows, four at a time, where the first `known` entries of v are done.
fn substitute(rows: &[Vec<f64>], known: usize, v: &mut [f64]) {
    for (first, rows) in (known..).step_by(4).zip(rows[known..].chunks(4)) {
        let (earlier, own) = v.split_at_mut(first);
        // A block that overhangs repeats its last row.
        let sums = dot4(std::array::from_fn(|i| &rows[i.min(rows.len() - 1)][..]), earlier);
        for (i, row) in rows.iter().enumerate() {
            let row = &row[first..];
            own[i] = (0..i).fold(own[i] - sums[i], |rest, j| rest - row[j] * own[j]) / row[i];
        }
    }
}

impl Cholesky {
    /// `None` unless the matrix is positive definite.
    pub fn of(matrix: &Symmetric) -> Option<Self> {
        Self::of_rows((0..matrix.order()).map(|i| (0..=i).map(|j| matrix.entry(i, j)).collect()).collect())
    }

    /// The same in place, from the rows of the lower triangle.
    pub fn of_rows(rows: Vec<Vec<f64>>) -> Option<Self> {
        let mut factor = Self::default();
        factor.extend(rows).then_some(factor)
    }

    /// Borders the matrix with these rows of its lower triangle. False if it is then not positive definite, and the
    /// factor must be truncated again.
    pub fn extend(&mut self, new_rows: Vec<Vec<f64>>) -> bool {
        let (before, rows) = (self.rows.len(), &mut self.rows);
        rows.extend(new_rows);
        for first in (before..rows.len()).step_by(4) {
            let (done, rest) = rows.split_at_mut(first);
            // The last rows may be fewer than four.
            let known = rest.first_chunk_mut().map_or(0, |block| {
                eliminate(&done[..first / 4 * 4], block);
                first / 4 * 4
            });
            for i in first..rows.len().min(first + 4) {
                let (above, rest) = rows.split_at_mut(i);
                let row = &mut rest[0];
                substitute(above, known, row);
                let pivot = row[i] - dot(&row[..i], &row[..i]);
                if pivot.is_nan() || pivot <= 0.0 {
                    return false;
                }
                row[i] = pivot.sqrt();
            }
        }
        true
    }

    pub fn truncate(&mut self, order: usize) {
        self.rows.truncate(order);
    }

    /// v ← R⁻¹v.
    pub fn forward(&self, v: &mut [f64]) {
        substitute(&self.rows, 0, v);
    }

    /// v ← R⁻ᵀv, four rows at a time.
    fn backward(&self, v: &mut [f64]) {
        for (block, rows) in self.rows.chunks(4).enumerate().rev() {
            let (earlier, own) = v.split_at_mut(4 * block);
            for (i, row) in rows.iter().enumerate().rev() {
                let row = &row[earlier.len()..];
                own[i] /= row[i];
                (0..i).for_each(|j| own[j] -= own[i] * row[j]);
            }
            match rows {
                [a, b, c, d] => axpy4([-own[0], -own[1], -own[2], -own[3]], [a, b, c, d], earlier),
                _ => rows.iter().zip(own).for_each(|(row, value)| axpy(-*value, row, earlier)),
            }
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
