//! The solution as a function of λ.

use super::optimum_from;
use crate::error::Error;
use crate::problem::{Loss, Problem};

/// Solves at λ and hands each knot to `visit`, from the largest λ down to `smallest`.
/// For squares the knots are the path's own breakpoints; otherwise they are a grid.
pub fn follow(problem: &Problem, smallest: f64, visit: &mut dyn FnMut(f64, &[f64])) -> Result<(), Error> {
    if !problem.data.is_dense_or_small() {
        return Err(Error::new(
            "data",
            "the path over λ is not followed for a matrix of over 5 million cells",
        ));
    }
    if problem.loss == Loss::Squares && !problem.penalty.is_bounded() {
        super::homotopy::follow(problem, smallest, visit);
        return Ok(());
    }
    let largest = problem.lambda_max().max(smallest);
    let mut x = problem.origin();
    for k in 0..=GRID {
        let mut at = problem.clone();
        at.penalty.lambda = largest * (smallest / largest).powf(f64::from(k) / f64::from(GRID));
        x = optimum_from(&at, &x)?.x;
        visit(at.penalty.lambda, at.penalty.coefficients(&x));
    }
    Ok(())
}

const GRID: u32 = 60;
