//! Proximal Newton for the logistic loss: each step solves a weighted LASSO by the active-set method.

use super::active_set::ActiveSet;
use crate::linalg::dot;
use crate::problem::{Data, Loss, Problem, Prox};

/// Returns the minimiser and, if the steps came to rest, the Newton decrement as a bound on F − F*.
pub fn solve(problem: &Problem, start: &[f64]) -> (Vec<f64>, Option<f64>) {
    let mut x: Vec<f64> = start.iter().map(|&value| problem.penalty.clamp(value)).collect();
    let negligible = 1e-22 * problem.objective(&problem.origin());
    for _ in 0..200 {
        let at = problem.evaluate(&x);
        let objective = at.value + problem.penalty.value(&x);
        if objective <= negligible {
            break;
        }
        let model = quadratic_model(problem, &at.margins);
        let mut inner = ActiveSet::new(&model, &x);
        let inner_gap = inner.solve();
        let target = inner.x();
        let step: Vec<f64> = target.iter().zip(&x).map(|(to, from)| to - from).collect();
        let penalty_change: f64 = target.iter().zip(&x).map(|(to, from)| to.abs() - from.abs()).sum();
        let decrement = -(dot(&at.gradient, &step) + problem.penalty.lambda * penalty_change);
        if decrement <= 1e-15 * objective {
            return (target.to_vec(), inner_gap.map(|gap| gap + decrement.abs()));
        }
        let along = |length: f64| -> Vec<f64> {
            target
                .iter()
                .zip(&step)
                .map(|(to, step)| problem.penalty.clamp(to - (1.0 - length) * step))
                .collect()
        };
        let is_enough = |&length: &f64| {
            problem.objective(&along(length)) <= objective * (1.0 + 1e-14) - 1e-4 * length * decrement
        };
        let Some(length) = (0..60).map(|halvings| 0.5f64.powi(halvings)).find(is_enough) else { break };
        x = along(length);
    }
    (x, None)
}

/// The squares problem that matches the logistic loss to second order at these margins.
fn quadratic_model(problem: &Problem, margins: &[f64]) -> Problem {
    let (roots, targets): (Vec<f64>, Vec<f64>) = std::iter::zip(margins, problem.data.b())
        .map(|(&margin, &label)| {
            let slope = problem.loss.slope(margin, label);
            // The floor keeps the target of a badly misclassified sample within reach.
            let root = (slope.abs() * (1.0 - slope.abs()).max(1e-8)).max(1e-200).sqrt();
            (root, root * margin - slope / root)
        })
        .unzip();
    let data = Data::trusted(problem.data.a().with_rows_scaled(&roots), targets);
    Problem { data, loss: Loss::Squares, ..problem.clone() }
}
