//! Proximal Newton for the logistic loss: each step solves a weighted LASSO by the active-set method, or by coordinate descent.

use super::active_set::ActiveSet;
use super::coordinates::{self, Allowance};
use super::duality_gap;
use crate::linalg::{AnyMatrix, Matrix, axpy, dot};
use crate::problem::{Data, Problem, Prox};

/// No sample's curvature is taken below this share of its slope, so that a badly misclassified one stays within reach.
const CURVATURE_FLOOR: f64 = 1e-8;

/// From this decrement on, relative to F, each step is given a gap.
const NEAR_THE_END: f64 = 1e-8;

/// Returns the minimiser and, if the steps came to rest, a duality gap there. With an `allowance`, it uses coordinate descent.
pub fn solve(
    problem: &Problem,
    start: &[f64],
    mut allowance: Option<&mut Allowance>,
) -> (Vec<f64>, Option<f64>) {
    let penalty = problem.penalty;
    let mut x = penalty.projected(start);
    let negligible = 1e-22 * problem.objective(&problem.origin());
    let mut certified: Option<(Vec<f64>, f64)> = None;
    for _ in 0..200 {
        let at = problem.evaluate(&x);
        let objective = at.value + penalty.value(&x);
        if objective <= negligible || allowance.as_ref().is_some_and(|left| left.is_spent()) {
            break;
        }
        let (target, inner_gap) = minimise_model(problem, &x, &at.margins, |model, start| {
            let Some(allowance) = allowance.as_deref_mut() else {
                let mut inner = ActiveSet::new(model, start);
                let gap = inner.solve();
                return (inner.x().to_vec(), gap);
            };
            // An early model is not worth many digits.
            let gap = duality_gap(problem, &x, at.value, &at.gradient, &at.margins);
            let wanted = (gap * (gap / objective).sqrt().min(0.03)).max(1e-13 * objective);
            let (x, gap) = coordinates::solve(model, start, |_| wanted, allowance);
            (x, Some(gap))
        });
        let step: Vec<f64> = target.iter().zip(&x).map(|(to, from)| to - from).collect();
        let penalty_change: f64 =
            penalty.coefficients(&target).iter().zip(&x).map(|(to, from)| to.abs() - from.abs()).sum();
        let decrement = -(dot(&at.gradient, &step) + penalty.lambda * penalty_change);
        if decrement <= NEAR_THE_END * objective {
            let rise = (problem.objective(&target) - objective).max(0.0);
            // The factors cover a model that is minimised only to within its own gap.
            let parts = inner_gap.zip(dual_excess(problem, &at.margins, &step));
            let gap = parts.map(|(inner, excess)| 2.0 * (decrement.abs() + 2.0 * inner) + excess + rise);
            // Where A is ill conditioned, rounding keeps the decrement from falling all the way.
            if let Some((best, least)) = certified.take_if(|(_, least)| gap.is_none_or(|gap| gap >= *least)) {
                return (best, Some(least));
            }
            let is_enough = allowance.is_some() && gap.is_some_and(|gap| gap <= 1e-12 * objective);
            if decrement <= 1e-15 * objective || is_enough {
                return (target, gap);
            }
            certified = gap.map(|gap| (target.clone(), gap));
        }
        let along = |length: f64| {
            penalty.projected(&Vec::from_iter(
                target.iter().zip(&step).map(|(to, step)| to - (1.0 - length) * step),
            ))
        };
        let is_enough = |&length: &f64| {
            problem.objective(&along(length)) <= objective * (1.0 + 1e-14) - 1e-4 * length * decrement
        };
        let Some(length) = (0..60).map(|halvings| 0.5f64.powi(halvings)).find(is_enough) else { break };
        x = along(length);
    }
    certified.map_or((x, None), |(best, gap)| (best, Some(gap)))
}

/// The model's slopes at its minimum meet the dual's constraints. They are a dual point if each is still a probability,
/// which a step that moves no margin by 1 ensures. Its gap is a sum of Kullback–Leibler divergences, each at most its
/// χ², and those add up to the decrement. Returns what samples at the floor add to that; `None` without such a point.
fn dual_excess(problem: &Problem, margins: &[f64], step: &[f64]) -> Option<f64> {
    let moves = problem.data.margins(step);
    let mut excess = 0.0;
    for ((&margin, &label), moved) in margins.iter().zip(problem.data.b()).zip(moves) {
        let right = problem.loss.slope(-margin, label).abs();
        let change = right.max(CURVATURE_FLOOR) * moved.abs();
        if moved.abs() > 0.5 || change > right + 4.0 * f64::EPSILON {
            return None;
        }
        excess += if right < CURVATURE_FLOOR { problem.weight * change * (2.0 + margin.abs()) } else { 0.0 };
    }
    Some(excess)
}

/// diag(roots)·A by coefficients, and the share of the intercept's column, if there is one, that each has lost.
/// The best intercept is linear in the rest, so its column `free` is projected out of them.
fn weighted(problem: &Problem, roots: &[f64], free: &[f64]) -> (AnyMatrix, Vec<f64>) {
    let (p, n) = (problem.data.samples(), problem.features());
    let AnyMatrix::Sparse(a) = problem.data.a() else {
        let mut entries = problem.data.dense().with_rows_scaled(roots).into_entries();
        entries.truncate(n * p);
        let shares = entries
            .chunks_exact_mut(p)
            .filter(|_| !free.is_empty())
            .map(|column| project(free, column))
            .collect();
        return (Matrix::from_columns(p, entries).into(), shares);
    };
    // A's shared column is all ones, and so the model's is the roots.
    let (scaled, before) = (a.with_entries(|i, _, value| roots[i] * value), a.shares());
    if free.is_empty() {
        return (AnyMatrix::Sparse(scaled.with_shared(roots.to_vec(), |j, _| before[j])), Vec::new());
    }
    let length_squared = dot(roots, roots);
    let model = scaled.shortened().with_shared(roots.to_vec(), |_, overlap| -overlap / length_squared);
    let shares = model.shares().iter().zip(&before).map(|(after, own)| (own - after) / before[n]).collect();
    (AnyMatrix::Sparse(model), shares)
}

/// Takes the part along `free` out of a column, and returns its share.
fn project(free: &[f64], column: &mut [f64]) -> f64 {
    let share = dot(free, column) / dot(free, free);
    axpy(-share, free, column);
    share
}

/// Has `minimise` solve the squares problem that matches the logistic loss to second order at x. Returns its gap too.
fn minimise_model(
    problem: &Problem,
    x: &[f64],
    margins: &[f64],
    minimise: impl FnOnce(&Problem, &[f64]) -> (Vec<f64>, Option<f64>),
) -> (Vec<f64>, Option<f64>) {
    let (roots, mut targets): (Vec<f64>, Vec<f64>) = std::iter::zip(margins, problem.data.b())
        .map(|(&margin, &label)| {
            let slope = problem.loss.slope(margin, label);
            let root = (slope.abs() * (1.0 - slope.abs()).max(CURVATURE_FLOOR)).max(1e-200).sqrt();
            (root, root * margin - slope / root)
        })
        .unzip();
    let n = problem.features();
    let constant = if problem.penalty.spares_last { problem.data.a().column(n) } else { Vec::new() };
    let free = Vec::from_iter(constant.iter().zip(&roots).map(|(entry, root)| entry * root));
    let (a, shares) = weighted(problem, &roots, &free);
    let share_of_targets = (!free.is_empty()).then(|| project(&free, &mut targets));
    let model = Data::trusted(a, targets);
    // Centring shortened each column by some factor, and so magnified its rounding.
    let (before, after) = (problem.data.uncentred_norms(), problem.data.column_norms());
    let lengths = Vec::from_iter(
        (0..n).map(|j| model.column_norms()[j] * if after[j] > 0.0 { before[j] / after[j] } else { 1.0 }),
    );
    let model = problem.squares_on(model.with_uncentred_norms(lengths));
    let (mut target, gap) = minimise(&model, &x[..n]);
    target.extend(share_of_targets.map(|share| share - dot(&shares, &target)));
    (target, gap)
}
