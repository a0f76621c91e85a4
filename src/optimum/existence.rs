//! Whether F has a minimiser. Only the logistic loss can lack one.
//!
//! It does when x can go on for ever, at no charge, in a direction d that lowers some sample's loss and raises none:
//! Zd ≥ 0 and Zd ≠ 0, where Z has the rows bᵢ·aᵢ. By Stiemke's lemma there is no such d just when Zᵀu = 0 for some u > 0.

use super::active_set::ActiveSet;
use crate::error::Error;
use crate::linalg::{Matrix, axpy, dot, norm};
use crate::problem::{Data, Loss, Problem};

/// A margin below this, between a row and a direction of unit length, is taken for rounding.
const SMALLEST_MARGIN: f64 = 1e-9;
/// A direction separates only if no sample lies on the wrong side by this share of the widest margin.
const LARGEST_TRESPASS: f64 = 1e-4;

pub fn require_minimiser(problem: &Problem) -> Result<(), Error> {
    let (penalty, b) = (problem.penalty, problem.data.b());
    if problem.loss != Loss::Logistic {
        return Ok(());
    }
    if penalty.spares_last && b.iter().all(|&label| label == b[0]) {
        return Err(Error::new(
            "b",
            "there is no minimiser: all labels are alike, so F falls for ever as the intercept grows",
        ));
    }
    let is_held = penalty.lambda > 0.0
        || problem.ridge > 0.0
        || (penalty.lower.is_finite() && penalty.upper.is_finite());
    // Where that cannot be tested, no optimum is certified either.
    if is_held || !problem.data.fits_dense() || !is_separable(problem) {
        return Ok(());
    }
    let cause = "there is no minimiser: the classes can be separated, wholly or in part, so F falls for ever as x \
                 grows; raise λ above 0 or add a ridge";
    Err(Error::new("lambda", cause))
}

/// Minimises ‖Zᵀu‖ over u ≥ 1. What is left of Zᵀu is then such a d, if anything is.
fn is_separable(problem: &Problem) -> bool {
    let (data, penalty) = (&problem.data, problem.penalty);
    // Without bounds only the span of the columns counts, and an orthonormal basis of it spares the rounding.
    let columns = unit_columns(data, !penalty.is_bounded());
    let (p, n) = (data.samples(), columns.len());
    if n == 0 {
        return false;
    }
    // Scaling a row by a positive number changes nothing either.
    let scaled = |j: usize, i: usize| data.b()[i] * columns[j][i];
    let mut entries = Matrix::from_fn(n, p, scaled).into_entries();
    for row in entries.chunks_exact_mut(n) {
        let length = norm(row).max(f64::MIN_POSITIVE);
        row.iter_mut().for_each(|entry| *entry /= length);
    }
    // u − 1 is the unknown, so the target is −Zᵀ1.
    let target = Vec::from_iter((0..n).map(|j| -entries[j..].iter().step_by(n).sum::<f64>()));
    // Under a bound, d keeps to one side of zero: that is one more row for each coefficient.
    if penalty.is_bounded() {
        let side = if penalty.lower.is_finite() { 1.0 } else { -1.0 };
        entries.extend(
            Matrix::from_fn(n, problem.features(), |i, j| if i == j { side } else { 0.0 }).into_entries(),
        );
    }
    let rows = Data::trusted(Matrix::from_columns(n, entries), target);
    let Ok(nearest) = Problem::new(rows, 0.0).and_then(|free| free.with_bounds(0.0, f64::INFINITY)) else {
        return false;
    };
    let mut solver = ActiveSet::new(&nearest, &nearest.origin());
    solver.solve();
    let direction = nearest.evaluate(solver.x()).slopes;
    let (length, rounding) = (norm(&direction), 1e-13 * (p as f64 + solver.x().iter().sum::<f64>()));
    let margins = || (0..nearest.data.features()).map(|i| dot(nearest.data.dense().column(i), &direction));
    let widest = margins().take(p).fold(0.0, f64::max);
    length > rounding
        && widest > SMALLEST_MARGIN * length
        && margins().all(|margin| margin >= -rounding.min(LARGEST_TRESPASS * widest))
}

/// A's columns at unit length; if `orthogonal`, less their parts along those before, and without any that depend on those.
fn unit_columns(data: &Data, orthogonal: bool) -> Vec<Vec<f64>> {
    /// What is left of a column is rounding below this share of the terms that made it.
    const ROUNDING: f64 = 1e-14;
    let (mut columns, mut sizes): (Vec<Vec<f64>>, Vec<f64>) = (Vec::new(), Vec::new());
    for (j, mut size) in data.uncentred_norms().iter().copied().enumerate() {
        let mut column = data.dense().column(j).to_vec();
        for (earlier, its_size) in
            (0..if orthogonal { 2 } else { 0 }).flat_map(|_| columns.iter().zip(&sizes))
        {
            let share = dot(earlier, &column);
            axpy(-share, earlier, &mut column);
            size = size.max(share.abs() * its_size);
        }
        let length = norm(&column);
        if !orthogonal || (length > ROUNDING * size && columns.len() < column.len()) {
            columns.push(column.iter().map(|entry| entry / length.max(f64::MIN_POSITIVE)).collect());
            sizes.push(data.uncentred_norms()[j] / length);
        }
    }
    columns
}
