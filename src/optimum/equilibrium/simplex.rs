//! The simplex method for y's problem: the highest w with s = My − w ≥ 0, over the mixed strategies y.
//!
//! Each row of the dictionary gives a basic variable as a sum over the others, and the last row gives w. The
//! variables are numbered with the n entries of y first, and then the slacks s, whose prices are x.

use super::arithmetic::Arithmetic;
use crate::linalg::{Matrix, extremes};
use crate::problem::simulate::Random;

/// It takes about as many pivots as the matrix has rows and columns. Past this many times that, it is lost in rounding.
const MOST_PIVOTS_PER_LINE: usize = 30;

/// The rows and columns that are in play, and their probabilities.
pub struct Basis {
    pub x: Vec<(usize, f64)>,
    pub y: Vec<(usize, f64)>,
}

pub trait Pivoting {
    /// Returns the last basis once no pivot is left to make.
    fn pivot(&mut self) -> Option<Basis>;
}

pub struct Dictionary<A: Arithmetic> {
    arithmetic: A,
    /// Each ends in its constant, and then in that constant with a tiny random addition, which breaks all ties.
    rows: Vec<Vec<A::Number>>,
    basic: Vec<usize>,
    others: Vec<usize>,
    pivots_left: usize,
}

impl<A: Arithmetic> Dictionary<A> {
    /// For the matrix times 2 to this power. It starts from y's best pure strategy.
    pub fn new(arithmetic: A, matrix: &Matrix, power: i32) -> Self {
        let (m, n) = (matrix.rows(), matrix.columns());
        let worst = |j: usize| extremes(matrix.column(j).iter().copied()).0;
        let column = (0..n).max_by(|&a, &b| worst(a).total_cmp(&worst(b))).unwrap_or(0);
        let row = (0..m).find(|&i| matrix.entry(i, column) == worst(column)).unwrap_or(0);
        // With w as the variable m + n: sᵢ = (My)ᵢ − w, and a variable that stays 0 for 1 − Σy.
        let number = |value: f64| arithmetic.number(value);
        let slack = |i: usize| {
            let costs = (0..n).map(|j| arithmetic.scaled(matrix.entry(i, j), power));
            costs.chain([-1.0, 0.0, 0.0].map(number)).collect()
        };
        let total = (0..n).map(|_| number(-1.0)).chain([0.0, 1.0, 1.0].map(number)).collect();
        let rows = (0..m).map(slack).chain([total]).collect();
        let (basic, others) = ((n..n + m).chain([usize::MAX]).collect(), (0..n).chain([m + n]).collect());
        let mut dictionary =
            Self { arithmetic, rows, basic, others, pivots_left: MOST_PIVOTS_PER_LINE * (m + n) };
        dictionary.exchange(m, column);
        dictionary.exchange(row, n);
        dictionary.others.remove(column);
        dictionary.rows.iter_mut().for_each(|row| drop(row.remove(column)));
        dictionary.rows.swap(row, m);
        dictionary.basic.swap_remove(row);
        dictionary.break_ties();
        dictionary
    }

    fn break_ties(&mut self) {
        let (arithmetic, mut random) = (&self.arithmetic, Random::new(1));
        let additions = random.gaussians(self.basic.len());
        for (row, addition) in self.rows.iter_mut().zip(additions) {
            let (last, tiny) = (row.len() - 1, arithmetic.scaled(1.0 + addition.abs(), arithmetic.noise()));
            arithmetic.add_multiple(&arithmetic.number(1.0), &[tiny], &mut row[last..]);
        }
    }

    /// Solves this row for the variable of this column, and puts that into all the other rows.
    fn exchange(&mut self, row: usize, column: usize) {
        let arithmetic = &self.arithmetic;
        let mut solved = std::mem::take(&mut self.rows[row]);
        let divisor = -std::mem::replace(&mut solved[column], arithmetic.number(-1.0));
        solved.iter_mut().for_each(|entry| *entry = arithmetic.quotient(entry, &divisor));
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = std::mem::replace(&mut other[column], arithmetic.number(0.0));
            arithmetic.add_multiple(&factor, &solved, other);
        }
        self.rows[row] = solved;
        std::mem::swap(&mut self.basic[row], &mut self.others[column]);
    }

    /// The steepest edge: the variable that raises w the most for the distance that all the variables move.
    fn entering(&self, noise: &A::Number) -> Option<usize> {
        let (prices, rows) = self.rows.split_last()?;
        let rising = Vec::from_iter((0..self.others.len()).filter(|&k| prices[k] > *noise));
        let mut lengths = vec![1.0; rising.len()];
        for row in rows {
            for (length, &k) in lengths.iter_mut().zip(&rising) {
                *length += self.arithmetic.approximate(&row[k]).powi(2);
            }
        }
        let slopes = rising
            .iter()
            .zip(lengths)
            .map(|(&k, length)| (k, self.arithmetic.approximate(&prices[k]) / length.sqrt()));
        slopes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(k, _)| k)
    }

    /// The row whose variable reaches 0 first.
    fn leaving(&self, column: usize, noise: &A::Number) -> Option<usize> {
        let falling =
            self.rows[..self.basic.len()].iter().enumerate().filter(|(_, row)| row[column] < -noise.clone());
        let room = |row: &[A::Number]| -self.arithmetic.quotient(&row[row.len() - 1], &row[column]);
        let rooms = falling.map(|(index, row)| (index, room(row)));
        rooms.reduce(|least, next| if next.1 < least.1 { next } else { least }).map(|(index, _)| index)
    }

    fn basis(&self, noise: &A::Number) -> Basis {
        let (n, prices) = (self.others.len(), &self.rows[self.basic.len()]);
        let share =
            |number: A::Number| if number > *noise { self.arithmetic.approximate(&number) } else { 0.0 };
        let slacks = self.others.iter().zip(prices).filter(|(variable, _)| **variable >= n);
        let played = self.basic.iter().zip(&self.rows).filter(|(variable, _)| **variable < n);
        Basis {
            x: slacks.map(|(variable, price)| (variable - n, share(-price.clone()))).collect(),
            y: played.map(|(&variable, row)| (variable, share(row[n].clone()))).collect(),
        }
    }
}

impl<A: Arithmetic> Pivoting for Dictionary<A> {
    fn pivot(&mut self) -> Option<Basis> {
        let noise = self.arithmetic.scaled(1.0, self.arithmetic.noise());
        let column = self.entering(&noise).filter(|_| self.pivots_left > 0);
        let Some((row, column)) = column.and_then(|column| Some((self.leaving(column, &noise)?, column)))
        else {
            return Some(self.basis(&noise));
        };
        self.pivots_left -= 1;
        self.exchange(row, column);
        None
    }
}
