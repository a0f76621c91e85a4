//! The duality gap at the dual point s·w·loss′(Ax), written as a sum of terms that are each nonnegative.

use crate::linalg::kernels::sum_over;
use crate::linalg::{dot, largest_magnitude};
use crate::problem::{Loss, Problem, Prox, softplus};

/// A bound on F(x) − F* for a convex problem. `value` and `gradient` are f's; only the logistic loss reads `margins`.
pub fn duality_gap(problem: &Problem, x: &[f64], value: f64, gradient: &[f64], margins: &[f64]) -> f64 {
    if !problem.penalty.spares_last {
        return gap_of_coefficients(problem, x, value, gradient, margins);
    }
    // A dual point needs slopes that sum to zero, as they do at the best intercept.
    let Some(best) = problem.with_best_intercept(x) else { return value + problem.penalty.value(x) };
    let (at, n, mut plain) = (problem.evaluate(&best), problem.features(), problem.clone());
    plain.penalty.spares_last = false;
    (value - at.value).max(0.0)
        + gap_of_coefficients(&plain, &best[..n], at.value, &at.gradient[..n], &at.margins)
}

fn gap_of_coefficients(problem: &Problem, x: &[f64], value: f64, gradient: &[f64], margins: &[f64]) -> f64 {
    let penalty = problem.penalty;
    if problem.ridge == 0.0 && !penalty.is_bounded() {
        // The plain LASSO: what follows, in two quick passes, as runs ask for it all the time.
        let s = scaling(penalty.lambda, largest_magnitude(gradient));
        let terms = sum_over([x, gradient], |[x, derivative]| penalty.lambda * x.abs() + s * derivative * x);
        return (loss_gap(problem, x, value, margins, s) + terms).max(0.0).min(value + penalty.value(x));
    }
    // The dual variable of each coordinate, −⟨aⱼ, w·loss′(Ax)⟩, beside xⱼ.
    let duals = || gradient.iter().zip(x).map(|(derivative, &x)| (problem.ridge * x - derivative, x));
    let side = |dual: f64| if dual > 0.0 { penalty.upper } else { penalty.lower };
    // The gap at the dual point that is scaled until the chosen coordinates have |dual| ≤ λ.
    let gap_with = |is_limited: &dyn Fn(f64, f64) -> bool| {
        let largest = duals()
            .filter(|&(dual, x)| is_limited(dual, x))
            .fold(0.0, |largest: f64, (dual, _)| largest.max(dual.abs()));
        let s = scaling(penalty.lambda, largest);
        let terms = duals().map(|(dual, x)| {
            // The clamp removes what rounding leaves over in the scaling.
            let limit = if is_limited(dual, x) { penalty.lambda } else { f64::INFINITY };
            coordinate_gap(problem, x, (s * dual).clamp(-limit, limit))
        });
        loss_gap(problem, x, value, margins, s) + terms.sum::<f64>()
    };
    // Only an open side without a ridge needs the limit, but a far bound or a tiny ridge magnifies any excess.
    let strict = gap_with(&|dual, x| x != side(dual));
    let loose = gap_with(&|dual, _| problem.ridge == 0.0 && side(dual).is_infinite());
    // F ≥ 0, so F itself is a gap.
    strict.min(loose).min(value + penalty.value(x)).max(0.0)
}

fn scaling(lambda: f64, largest_dual: f64) -> f64 {
    if largest_dual > lambda { lambda / largest_dual } else { 1.0 }
}

/// h(x) + h*(dual) − dual·x, for h(t) = λ|t| + ridge·t²/2 on the box.
fn coordinate_gap(problem: &Problem, x: f64, dual: f64) -> f64 {
    let (penalty, ridge) = (problem.penalty, problem.ridge);
    let excess = dual - dual.clamp(-penalty.lambda, penalty.lambda);
    let best = penalty.clamp(if excess == 0.0 { 0.0 } else { excess / ridge });
    penalty.lambda * (x.abs() - best.abs()) + (x - best) * (ridge * (x + best) / 2.0 - dual)
}

/// The Fenchel–Young gap of the weighted loss, whose slopes are scaled by s.
fn loss_gap(problem: &Problem, x: &[f64], value: f64, margins: &[f64], s: f64) -> f64 {
    if s == 1.0 {
        return 0.0;
    }
    if problem.loss == Loss::Squares {
        return (1.0 - s).powi(2) * (value - problem.ridge / 2.0 * dot(x, x)).max(0.0);
    }
    // The Kullback–Leibler divergence between coins that show the wrong label with chances s·π and π.
    let divergence = |(margin, label): (&f64, &f64)| {
        let wrong = s * problem.loss.slope(*margin, *label).abs();
        let first = if wrong > 0.0 { wrong * libm::log(s) } else { 0.0 };
        first + (1.0 - wrong) * (libm::log1p(-wrong) + softplus(-label * margin))
    };
    problem.weight * margins.iter().zip(problem.data.b()).map(divergence).sum::<f64>()
}
