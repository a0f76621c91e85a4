//! Running a method to its end.

use super::{LOOSEST_TOLERANCE, Options, Run, Status};
use crate::error::Error;
use crate::optimum::{any_optimum, require_minimiser};
use crate::problem::{Problem, Prox, Smooth};

/// What a run found. It holds no NaN: a run that overflows ends at its last finite iterate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The last iterate.
    pub x: Vec<f64>,
    /// At the last iterate; 0 unless the problem has one.
    pub intercept: f64,
    /// F(x₀), F(x₁), …, one for each iterate.
    pub objective: Vec<f64>,
    /// α₀, α₁, …; empty for coordinate descent.
    pub steps: Vec<f64>,
    /// A duality gap at x, which bounds F(x) − F*. For the Cauchy loss and for [`minimize`] it is the
    /// stationarity L‖x − prox_{g/L}(x − ∇f(x)/L)‖.
    pub gap: f64,
    /// L. [`minimize`] raises it if backtracking finds the given one too small.
    pub lipschitz: f64,
    /// How the run ended.
    pub status: Status,
}

/// Runs a first-order method on a problem.
///
/// ```
/// use extragradient::{Data, Options, Problem, Status, solve};
///
/// let problem = Problem::new(Data::from_rows(&[[1.0], [2.0]], &[1.0, 2.0])?, 2.0)?;
/// assert!((solve(&problem, &Options::default())?.x[0] - 0.6).abs() < 1e-12);
/// // The paper's s = 1/L lies outside its own condition C, and here it never leaves the origin.
/// assert_eq!(solve(&problem, &Options::default().scout(1.0))?.status, Status::Stalled);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    let mut run = Run::on_problem(problem, options)?;
    let has_minimiser = require_minimiser(problem).is_ok();
    let at_origin = problem.objective(&problem.origin());
    if !has_minimiser && options.tolerance != Some(0.0) {
        let accuracy = options.tolerance.unwrap_or(LOOSEST_TOLERANCE) * at_origin;
        run.target = any_optimum(problem).ok().map(|infimum| infimum.objective + accuracy);
    } else if problem.penalty.lambda <= 1e-7 * problem.lambda_max()
        && problem.ridge <= 1e-12 * problem.lipschitz()
    {
        // As λ and the ridge vanish, the scaled residual certifies nothing more than F* ≥ 0.
        let size = if at_origin > 0.0 { at_origin } else { run.objective };
        run.reference = any_optimum(problem).ok().map(|best| (best.scale(size), best));
    }
    let solution = finish(run.begun(), options.iterations);
    let (x, intercept) = problem.split(&solution.x);
    let status = if solution.status == Status::Converged && !has_minimiser {
        Status::Stalled
    } else {
        solution.status
    };
    Ok(Solution { x, intercept, status, ..solution })
}

/// Runs a first-order method on an f and a g of your own. [`Options::start`] is required.
///
/// ```
/// use extragradient::{Options, Prox, Smooth, minimize};
///
/// /// Half the squared distance to (3, 4).
/// struct Pull;
/// impl Smooth for Pull {
///     fn value(&self, x: &[f64]) -> f64 {
///         ((x[0] - 3.0).powi(2) + (x[1] - 4.0).powi(2)) / 2.0
///     }
///     fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
///         gradient.copy_from_slice(&[x[0] - 3.0, x[1] - 4.0]);
///     }
///     fn lipschitz(&self) -> f64 {
///         1.0
///     }
/// }
///
/// /// The Euclidean norm.
/// struct Length;
/// impl Prox for Length {
///     fn value(&self, x: &[f64]) -> f64 {
///         x[0].hypot(x[1])
///     }
///     fn prox(&self, x: &mut [f64], step: f64) {
///         let shrink = (1.0 - step / self.value(x)).max(0.0);
///         x.iter_mut().for_each(|entry| *entry *= shrink);
///     }
/// }
///
/// let x = minimize(&Pull, &Length, &Options::default().start(&[0.0, 0.0]))?.x;
/// assert!((x[0] - 2.4).abs() < 1e-8 && (x[1] - 3.2).abs() < 1e-8);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn minimize(f: &impl Smooth, g: &impl Prox, options: &Options) -> Result<Solution, Error> {
    Ok(finish(Run::on_functions(f, g, options)?.begun(), options.iterations))
}

fn finish(mut run: Run, limit: u64) -> Solution {
    let (mut x, mut objective, mut steps) = (run.x().to_vec(), vec![run.objective], Vec::new());
    while run.status.is_none() && run.iteration < limit {
        let taken = run.step();
        if run.objective.is_finite() {
            x.copy_from_slice(run.x());
            objective.push(run.objective);
            steps.extend(taken.alpha);
        }
    }
    let (gap, scale) = run.measure();
    let just_in_time = run.tolerance != Some(0.0) && gap <= run.acceptable_gap(scale, false);
    let status = run.status.unwrap_or(if just_in_time { Status::Converged } else { Status::Limit });
    let gap = if run.objective.is_finite() && !gap.is_nan() { gap } else { f64::INFINITY };
    Solution { x, intercept: 0.0, objective, steps, gap, lipschitz: run.lipschitz(), status }
}
