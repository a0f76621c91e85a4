//! Running a method to its end.

use super::{Driver, Iterates, Observer, Options, Status, StepDetail, iterate, iterate_functions};
use crate::error::Error;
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
    /// α₀, α₁, …; empty for coordinate descent and for code.
    pub steps: Vec<f64>,
    /// A duality gap at x, which bounds F(x) − F*. For the Cauchy loss and for [`minimize`] it is the
    /// stationarity L‖x − prox_{g/L}(x − ∇f(x)/L)‖.
    pub gap: f64,
    /// L. [`minimize`] estimates it if it is not given, and raises it if backtracking finds it too small.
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
    finish(iterate(problem, options)?)
}

/// Runs a first-order method on an f and a g of your own. [`Options::start`] is required.
///
/// ```
/// use extragradient::{Options, Prox, Smooth, minimize};
///
/// /// Half the squared distance to (3, 4).
/// struct Misfit;
/// impl Smooth for Misfit {
///     fn value(&self, x: &[f64]) -> f64 {
///         ((x[0] - 3.0).powi(2) + (x[1] - 4.0).powi(2)) / 2.0
///     }
///     fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
///         gradient.copy_from_slice(&[x[0] - 3.0, x[1] - 4.0]);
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
/// let x = minimize(&Misfit, &Length, &Options::default().start(&[0.0, 0.0]))?.x;
/// assert!((x[0] - 2.4).abs() < 1e-8 && (x[1] - 3.2).abs() < 1e-8);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn minimize(f: &impl Smooth, g: &impl Prox, options: &Options) -> Result<Solution, Error> {
    finish(iterate_functions(f, g, options)?)
}

fn finish(mut iterates: Iterates) -> Result<Solution, Error> {
    let mut history = History { keeps_steps: true, ..History::default() };
    iterates.driver.finish(&mut history)?;
    let History { x, objective, steps, .. } = history;
    let ((gap, status), (x, intercept)) = (iterates.conclude(), iterates.split(&x));
    Ok(Solution { x, intercept, objective, steps, gap, lipschitz: iterates.driver.run.lipschitz(), status })
}

/// The last iterate, and F and perhaps α at each. An iterate that has overflowed is left out.
#[derive(Default)]
pub(super) struct History {
    pub x: Vec<f64>,
    pub objective: Vec<f64>,
    steps: Vec<f64>,
    keeps_steps: bool,
}

impl Observer for History {
    fn observe(&mut self, Driver { run, .. }: &Driver, step: &StepDetail) {
        if run.objective.is_finite() {
            self.x.clear();
            self.x.extend_from_slice(run.x());
            self.objective.push(run.objective);
            self.steps.extend(step.report.alpha.filter(|_| self.keeps_steps));
        }
    }
}
