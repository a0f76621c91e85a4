//! F* from a solver of its own, with a certificate.

mod active_set;
mod bracket;
mod coordinates;
pub mod equilibrium;
mod existence;
mod factor;
mod gap;
mod homotopy;
mod newton;
pub mod path;
pub mod progress;
mod sparsity;
#[cfg(test)]
mod tests;

pub use bracket::Bracket;
pub use existence::require_minimiser;
pub use gap::duality_gap;
pub use sparsity::lambda_leaving;

use crate::error::Error;
use crate::linalg::support_size;
use crate::problem::{Data, Loss, Problem, Prox};
use active_set::{ActiveSet, MOST_FREE};
use coordinates::Allowance;

/// The relative gap that coordinate descent aims at, and the one above which it has failed.
const WANTED_GAP: f64 = 1e-12;
const LOOSEST_GAP: f64 = 1e-6;
/// Up to this many entries, the active-set method on a dense copy is quick whatever the form of A.
const TINY_CELLS: usize = 100_000;

/// A minimiser of a convex problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// A minimiser. For plain least squares it is the shortest, unless A is too ill-conditioned to find that.
    pub x: Vec<f64>,
    /// 0 unless the problem has one.
    pub intercept: f64,
    /// F(x).
    pub objective: f64,
    /// A duality gap: F* lies between `objective − gap` and `objective`, up to the rounding of F.
    pub gap: f64,
}

/// Solves a convex problem to rounding with an active-set method, which shares no iteration with
/// [`solve`](crate::solve). A sparse A, or a support of thousands, takes accelerated coordinate descent to a relative gap of 1e-12.
/// Refuses the Cauchy loss, a logistic loss that has no minimiser, and a large problem whose gap stays above 1e-6.
///
/// ```
/// use extragradient::{Data, Problem, optimum};
///
/// let problem = Problem::new(Data::from_rows(&[[1.0], [2.0]], &[1.0, 2.0])?, 2.0)?;
/// let best = optimum(&problem)?;
/// assert!((best.x[0] - 0.6).abs() < 1e-15 && best.gap < 1e-15);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn optimum(problem: &Problem) -> Result<Optimum, Error> {
    let best = optimal_point(problem)?;
    let (x, intercept) = problem.split(&best.x);
    Ok(Optimum { x, intercept, ..best })
}

/// The same with x as a point of the methods, and `intercept` left at 0.
pub fn optimal_point(problem: &Problem) -> Result<Optimum, Error> {
    require_minimiser(problem)?;
    let found = any_optimum(problem)?;
    let is_least_squares = problem.loss == Loss::Squares
        && problem.penalty.lambda == 0.0
        && problem.ridge == 0.0
        && !problem.penalty.is_bounded()
        && problem.data.fits_dense();
    Ok(if is_least_squares { shortest_equivalent(problem, found) } else { found })
}

/// The same, without caring which minimiser it is. Where there is none, F is close to its infimum.
pub fn any_optimum(problem: &Problem) -> Result<Optimum, Error> {
    let (mut start, lambda) = (problem.origin(), problem.penalty.lambda);
    // Straight from the origin, a small λ on a wide A takes thousands of exchanges; in stages it takes hundreds.
    if lambda > 0.0
        && !is_large(problem)
        && problem.data.features() > problem.data.samples()
        && problem.loss == Loss::Squares
    {
        let (mut easier, lambda_max) = (problem.clone(), problem.lambda_max());
        for share in [3e-2, 3e-3, 3e-4, 1e-5].into_iter().filter(|share| share * lambda_max > 10.0 * lambda) {
            easier.penalty.lambda = share * lambda_max;
            start = optimum_from(&easier, &start)?.x;
        }
    }
    optimum_from(problem, &start)
}

/// Where least squares has many minimisers, gradient methods from the origin reach the shortest: the one in A's row space.
fn shortest_equivalent(problem: &Problem, found: Optimum) -> Optimum {
    if !found.x.contains(&0.0) {
        return found;
    }
    let rows = problem.squares_on(Data::trusted(problem.data.dense().transposed(), found.x.clone()));
    let mut projection = ActiveSet::new(&rows, &rows.origin());
    projection.solve();
    let x = rows.evaluate(projection.x()).margins;
    let objective = problem.objective(&x);
    let gap = found.gap + (objective - found.objective).max(0.0);
    let is_as_good = gap <= 1e-13 * objective + 1e-20 * problem.objective(&problem.origin());
    if is_as_good { Optimum { x, objective, gap, ..found } } else { found }
}

impl Optimum {
    /// What a tolerance on F is relative to. Where F* cannot be told from 0, a share of F at the start stands in.
    pub(crate) fn scale(&self, first_objective: f64) -> f64 {
        if self.objective > 100.0 * self.gap {
            self.objective
        } else {
            self.objective.max(1e-8 * first_objective)
        }
    }
}

/// Whether the active-set method would be slow, or might not hold the support.
fn is_large(problem: &Problem) -> bool {
    let (p, n) = (problem.data.samples(), problem.data.features());
    if problem.data.a().is_dense() {
        return n > MOST_FREE && (p > MOST_FREE || problem.ridge > 0.0);
    }
    p.saturating_mul(n) > TINY_CELLS
}

fn uncertified(how: &str) -> Error {
    Error::new(
        "lambda",
        format!(
            "the optimum of a problem this large cannot be certified {how}; raise λ or add a ridge, and centre any columns with a large mean"
        ),
    )
}

/// With the lower of the gap that is `given` and that of the scaled residual.
fn certificate(problem: &Problem, (x, given): (Vec<f64>, Option<f64>)) -> Optimum {
    let at = problem.evaluate(&x);
    let gap =
        duality_gap(problem, &x, at.value, &at.gradient, &at.margins).min(given.unwrap_or(f64::INFINITY));
    Optimum { objective: at.value + problem.penalty.value(&x), x, intercept: 0.0, gap }
}

fn by_active_set(problem: &Problem, start: &[f64]) -> Result<Optimum, Error> {
    if problem.loss == Loss::Logistic {
        return Ok(certificate(problem, newton::solve(problem, start, None)));
    }
    let mut solver = ActiveSet::new(problem, start);
    let gap = solver.solve();
    if solver.is_full() {
        return Err(uncertified("with over 4,000 free coordinates that are so weakly held"));
    }
    Ok(certificate(problem, (solver.x().to_vec(), gap)))
}

fn by_coordinates(problem: &Problem, start: &[f64], allowance: &mut Allowance) -> Optimum {
    if problem.loss == Loss::Logistic {
        return certificate(problem, newton::solve(problem, start, Some(allowance)));
    }
    let (x, gap) = coordinates::solve(problem, start, |objective| WANTED_GAP * objective, allowance);
    Optimum { objective: problem.objective(&x), x, intercept: 0.0, gap }
}

pub fn optimum_from(problem: &Problem, start: &[f64]) -> Result<Optimum, Error> {
    let Problem { data, penalty, ridge, loss, .. } = problem;
    if !loss.is_convex() {
        return Err(Error::new("loss", "the cauchy loss is not convex, so no optimum can be certified"));
    }
    // Otherwise a scaled residual proves no more than F* ≥ 0.
    let has_gap =
        penalty.lambda > 0.0 || *ridge > 0.0 || (penalty.lower.is_finite() && penalty.upper.is_finite());
    if !is_large(problem) || (!has_gap && data.fits_dense()) {
        return by_active_set(problem, start);
    } else if !has_gap {
        return Err(uncertified("at λ = 0"));
    }
    let found = by_coordinates(problem, start, &mut Allowance::new(problem));
    let rounding = 1e-14 * problem.objective(&problem.origin());
    let is_within = |share: f64| found.gap <= share * found.objective + rounding;
    let is_polished = data.a().is_dense() && support_size(&found.x) <= MOST_FREE / 2;
    let second_try = (is_polished || (data.fits_dense() && !is_within(100.0 * WANTED_GAP)))
        .then(|| by_active_set(problem, &found.x));
    match second_try {
        Some(Ok(exact)) => Ok(exact),
        _ if is_within(LOOSEST_GAP) => Ok(found),
        _ => Err(uncertified(&format!(
            "in good time: the gap is still {:.1e} of F",
            found.gap / found.objective
        ))),
    }
}
