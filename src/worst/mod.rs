//! The exact worst case of a method, by performance estimation (Drori and Teboulle 2014; Taylor, Hendrickx and Glineur 2017).
//!
//! The method runs on symbols, which gives a `scheme`. That makes a semidefinite `program`, whose dual bounds the
//! worst case from above. Its solution gives `functions`, and a `rerun` on those bounds it from below.

mod envelope;
mod functions;
mod options;
mod program;
mod rerun;
mod scheme;
mod solver;
#[cfg(test)]
mod tests;

pub use options::{WorstCaseOptions, WorstMeasure};
pub use rerun::{Rerun, Sample};
pub use scheme::gradients_by_iteration;

use crate::error::Error;
use program::Layout;
use scheme::Scheme;
use solver::Solver;

/// The solver stops when its two bounds agree to this share.
pub const TOLERANCE: f64 = 1e-8;
/// A problem on which the method comes this close to the upper bound attains the worst case.
const ATTAINED: f64 = 1e-6;

/// What [`worst_case`] found, for L = 1 and ‖x₀ − x*‖ ≤ 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WorstCase {
    /// No problem is worse than this, as the dual of the program proves. It is infinite if nothing bounds the measure.
    pub value: f64,
    /// The measure after a run of the method on the problem below. The worst case lies between this and `value`, and
    /// as a rule they agree to six digits.
    pub attained: f64,
    /// Why nothing bounds the measure, if so. The problem below is then empty.
    pub why_unbounded: Option<String>,
    /// x₀, in as few dimensions as were found to be enough. The minimiser is x* = 0, with F* = 0.
    pub start: Vec<f64>,
    /// f at x*, and then wherever the run asked for its gradient. The last is at the last iterate.
    pub f: Vec<Sample>,
    /// g likewise, wherever its prox led.
    pub g: Vec<Sample>,
}

/// The most that a method can be left from the minimum after some iterations, over every convex f with a 1-Lipschitz
/// gradient, every convex g, and every start within 1 of a minimiser. The method must only add and scale its vectors.
/// It may make 48 different calls of the gradient and the prox.
///
/// ```
/// use extragradient::{Method, WorstCaseOptions, worst_case};
///
/// let worst = worst_case(&WorstCaseOptions::new(5).method(Method::ForwardBackward))?;
/// assert!((worst.value - 1.0 / 20.0).abs() < 1e-8);
/// assert!((worst.attained - worst.value).abs() < 1e-7);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn worst_case(options: &WorstCaseOptions) -> Result<WorstCase, Error> {
    let mut search = Search::new(options, TOLERANCE)?;
    while !search.advance() {}
    let value = search.upper();
    Ok(match search.worst_run()? {
        Ok(Rerun { measure, mut path, f, g, .. }) => {
            WorstCase { value, attained: measure, why_unbounded: None, start: path.swap_remove(0), f, g }
        }
        Err(reason) => {
            let (start, f, g) = Default::default();
            WorstCase { value, attained: value, why_unbounded: Some(reason.into()), start, f, g }
        }
    })
}

/// Why nothing bounds the measure.
pub type Unbounded = &'static str;

/// The search for one worst case, an iteration of the solver at a time.
pub struct Search {
    options: WorstCaseOptions,
    bounded: Result<(Scheme, Layout, Solver), Unbounded>,
}

impl Search {
    pub fn new(options: &WorstCaseOptions, tolerance: f64) -> Result<Self, Error> {
        let bounded = match Scheme::of(options)? {
            Err(reason) => Err(reason),
            Ok(scheme) => {
                let layout = Layout::new(&scheme)?;
                let solver = Solver::new(layout.program(&scheme, options.measure), tolerance);
                Ok((scheme, layout, solver))
            }
        };
        Ok(Self { options: options.clone(), bounded })
    }

    /// Whether it has ended.
    pub fn advance(&mut self) -> bool {
        self.bounded.as_mut().map_or(true, |(_, _, solver)| solver.advance())
    }

    /// The share of it that is done, roughly.
    pub fn progress(&self) -> f64 {
        self.bounded.as_ref().map_or(1.0, |(_, _, solver)| solver.progress())
    }

    /// The multiplications that it takes in all, roughly.
    pub fn effort(&self) -> f64 {
        self.bounded.as_ref().map_or(0.0, |(_, _, solver)| solver.effort())
    }

    /// The least bound that the dual has proven so far.
    pub fn upper(&self) -> f64 {
        self.bounded.as_ref().map_or(f64::INFINITY, |(_, _, solver)| solver.upper())
    }

    /// A run on the problem of the fewest dimensions that attains the bound, or else on the one that comes nearest.
    pub fn worst_run(&self) -> Result<Result<Rerun, Unbounded>, Error> {
        let (scheme, layout, solver) = match &self.bounded {
            Ok(parts) => parts,
            Err(reason) => return Ok(Err(reason)),
        };
        let solution = layout.solution(solver.primal());
        let on_first =
            |dimensions: usize| Rerun::new(&self.options, scheme, &solution.within(dimensions, scheme));
        let mut worst = on_first(1)?;
        for dimensions in 2..=scheme.order() {
            if is_attained(worst.measure, solver.upper()) {
                break;
            }
            let next = on_first(dimensions)?;
            // A further dimension has to gain more than rounding.
            if next.measure > worst.measure * (1.0 + TOLERANCE) {
                worst = next;
            }
        }
        Ok(Ok(worst))
    }
}

pub fn is_attained(measure: f64, upper: f64) -> bool {
    measure >= upper * (1.0 - ATTAINED)
}
