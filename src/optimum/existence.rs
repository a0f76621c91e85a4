//! Whether F has a minimiser. Only the logistic loss can lack one.
//!
//! It does when x can go on for ever, at no charge, in a direction d that lowers some sample's loss and raises none:
//! Zd ≥ 0 and Zd ≠ 0, where Z has the rows bᵢ·aᵢ. By Stiemke's lemma there is no such d just when Zᵀu = 0 for some u > 0.

use super::active_set::ActiveSet;
use crate::error::Error;
use crate::linalg::{Matrix, dot, norm};
use crate::problem::{Data, Loss, Problem};

/// A margin below this, between a row and a direction of unit length, is taken for rounding.
const SMALLEST_MARGIN: f64 = 1e-9;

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
    if is_held || !is_separable(problem) {
        return Ok(());
    }
    let cause = "there is no minimiser: the classes can be separated, wholly or in part, so F falls for ever as x \
                 grows; raise λ above 0 or add a ridge";
    Err(Error::new("lambda", cause))
}

/// Minimises ‖Zᵀu‖ over u ≥ 1. What is left of Zᵀu is then such a d, if anything is.
fn is_separable(problem: &Problem) -> bool {
    let (data, penalty) = (&problem.data, problem.penalty);
    let (p, n, lengths) = (data.samples(), data.features(), data.column_norms());
    // Scaling a row or a column by a positive number changes nothing but the rounding.
    let scaled = |j: usize, i: usize| {
        if lengths[j] > 0.0 { data.b()[i] * data.a().entry(i, j) / lengths[j] } else { 0.0 }
    };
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
    let margins = || (0..nearest.data.features()).map(|i| dot(nearest.data.a().column(i), &direction));
    length > rounding
        && margins().all(|margin| margin >= -rounding)
        && margins().take(p).any(|margin| margin > SMALLEST_MARGIN * length)
}
