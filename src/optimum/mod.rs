//! F* from a solver of its own, with a certificate.

mod active_set;
mod gap;
mod homotopy;
mod newton;
pub mod path;
#[cfg(test)]
mod tests;

pub use gap::duality_gap;

use crate::error::Error;
use crate::problem::{Loss, Problem, Prox};
use active_set::ActiveSet;

/// A minimiser of a convex problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// The minimiser; one of them, where there are several.
    pub x: Vec<f64>,
    /// F(x).
    pub objective: f64,
    /// A duality gap: F* lies between `objective − gap` and `objective`, up to the rounding of F.
    pub gap: f64,
}

/// Solves a convex problem to rounding with an active-set method, which shares no iteration with
/// [`solve`](crate::solve). Refuses the Cauchy loss, and solutions with more than 4,000 free coordinates.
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
    optimum_from(problem, &problem.origin())
}

pub fn optimum_from(problem: &Problem, start: &[f64]) -> Result<Optimum, Error> {
    let (x, newton_gap) = match problem.loss {
        Loss::Squares => {
            let mut solver = ActiveSet::new(problem, start);
            let gap = solver.solve();
            if solver.is_full() {
                return Err(Error::new(
                    "lambda",
                    "the optimum has over 4,000 free coordinates; please raise lambda",
                ));
            }
            (solver.x().to_vec(), gap)
        }
        Loss::Logistic => newton::solve(problem, start),
        Loss::Cauchy => {
            return Err(Error::new("loss", "the cauchy loss is not convex, so no optimum can be certified"));
        }
    };
    let at = problem.evaluate(&x);
    let gap = duality_gap(problem, &x, at.value, &at.gradient, &at.margins)
        .min(newton_gap.unwrap_or(f64::INFINITY));
    Ok(Optimum { objective: at.value + problem.penalty.value(&x), x, gap })
}
