//! The λ that leaves a given number of nonzero coefficients.

use super::{optimum_from, require_minimiser};
use crate::error::Error;
use crate::linalg::support_size;
use crate::problem::{Loss, Problem};

/// The search gives up at this share of λ_max.
const LOWEST_SHARE: f64 = 1e-9;
/// Coefficients that enter closer together than this, in ratio of λ, enter at once.
const TIE: f64 = 1.0 + 1e-9;

/// Halves λ from λ_max until enough coefficients are nonzero, and then bisects. Where a tie skips the count,
/// the λ leaves a few more.
pub fn lambda_leaving(problem: &Problem, nonzeros: usize) -> Result<f64, Error> {
    let refusal = |cause: String| {
        let noun = if nonzeros == 1 { "nonzero" } else { "nonzeros" };
        Err(Error::new("lambda", format!("no λ leaves {nonzeros} {noun}: {cause}")))
    };
    let (samples, features) = (problem.data.samples(), problem.features());
    let is_lasso = problem.loss == Loss::Squares && problem.ridge == 0.0 && !problem.penalty.is_bounded();
    if nonzeros > features {
        return refusal(format!("there are only {features} features"));
    } else if nonzeros > samples && is_lasso {
        return refusal(format!("the LASSO keeps at most as many as there are samples, here {samples}"));
    } else if nonzeros < features && problem.penalty.clamp(0.0) != 0.0 {
        return refusal("the bounds keep every coefficient away from zero".into());
    }

    let (mut trial, mut x) = (problem.clone(), problem.origin());
    let lambda_max = problem.lambda_max();
    let (mut too_large, mut too_small, mut most) = (lambda_max, None, 0);
    loop {
        let lambda = match too_small {
            None if too_large <= LOWEST_SHARE * lambda_max => {
                return refusal(format!("the most that were found is {most}"));
            }
            None => rounded_between(too_large / 4.0, too_large),
            Some(low) if too_large <= TIE * low => return Ok(low),
            Some(low) => rounded_between(low, too_large),
        };
        trial.penalty.lambda = lambda;
        require_minimiser(&trial)?;
        x = optimum_from(&trial, &x)?.x;
        let count = support_size(problem.penalty.coefficients(&x));
        most = most.max(count);
        match count.cmp(&nonzeros) {
            std::cmp::Ordering::Equal => return Ok(lambda),
            std::cmp::Ordering::Less => too_large = lambda,
            std::cmp::Ordering::Greater => too_small = Some(lambda),
        }
    }
}

/// The geometric mean, to the three digits that the page prints unless the interval is too narrow for that.
fn rounded_between(low: f64, high: f64) -> f64 {
    let middle = low * (high / low).sqrt();
    format!("{middle:.2e}").parse().ok().filter(|&rounded| low < rounded && rounded < high).unwrap_or(middle)
}
