//! A problem's functions at any vector, for a user's code. Nothing can be screened, as code may use every entry.

use super::hessian::Hessian;
use super::sweep::{Ray, Sweep};
use crate::linalg::kernels::{dot_of_differences, extrapolate};
use crate::linalg::{axpy, distance, norm};
use crate::problem::{Loss, Problem, Prox};

pub struct Constants {
    pub lipschitz: f64,
    /// The weight of ‖x‖₁ in g, or 0 where that is not known.
    pub lambda: f64,
    /// The multiplications in a unit of work, roughly.
    pub size: f64,
}

/// What a user's code may call.
pub trait Functions {
    fn constants(&self) -> Constants;

    /// Whether vectors are symbols, whose entries mean nothing to the code.
    fn is_symbolic(&self) -> bool {
        false
    }

    /// Why the last call has no answer, if it has none.
    fn refusal(&self) -> Option<&'static str> {
        None
    }

    /// f(v), if there is an f.
    fn smooth(&mut self, v: &[f64]) -> Option<f64>;
    /// g(v).
    fn nonsmooth(&self, v: &[f64]) -> f64;
    fn gradient(&mut self, v: &[f64]) -> Vec<f64>;
    fn prox(&self, v: &[f64], step: f64) -> Vec<f64>;

    /// What the oracle's `objective` is at an iterate.
    fn objective(&mut self, x: &[f64]) -> f64;

    /// The α that minimises F(prox(base − α·gradient, α)), if there is an exact search.
    fn best_step(&mut self, _base: &[f64], _gradient: &[f64]) -> Option<f64> {
        None
    }
}

/// A point this near to a line, for its length, is on it but for the rounding of its own formula.
const ON_LINE: f64 = 4.0 * f64::EPSILON;
/// A larger momentum would magnify the rounding of the products.
const LARGEST_MOMENTUM: f64 = 2.0;

/// A vector, and what has been found there. At first both are empty.
#[derive(Default)]
struct Found {
    at: Vec<f64>,
    result: Vec<f64>,
}

pub struct Direct {
    problem: Problem,
    /// Ax at the last two iterates, the later first.
    iterates: [Found; 2],
    /// The same for ∇f, which the exact search needs again.
    gradients: [Found; 2],
    search: Option<(Sweep, Hessian)>,
}

impl Direct {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            iterates: Default::default(),
            gradients: Default::default(),
            search: None,
        }
    }

    /// The m for which v = x + m·(x − x⁻), if there is one.
    fn momentum_to(&self, v: &[f64]) -> Option<f64> {
        let [x, previous] = [&self.iterates[0].at, &self.iterates[1].at];
        if previous.is_empty() {
            return None;
        }
        let momentum = dot_of_differences(v, x, x, previous) / dot_of_differences(x, previous, x, previous);
        let mut nearest = vec![0.0; v.len()];
        extrapolate(x, previous, momentum, &mut nearest);
        (momentum.abs() <= LARGEST_MOMENTUM && distance(v, &nearest) <= ON_LINE * norm(v)).then_some(momentum)
    }

    /// Av. At an iterate, or on the line through the last two, that takes no product.
    fn margins(&self, v: &[f64]) -> Vec<f64> {
        let [latest, previous] = &self.iterates;
        if latest.at == v {
            return latest.result.clone();
        }
        let mut margins = vec![0.0; self.problem.data.samples()];
        match self.momentum_to(v) {
            Some(momentum) => extrapolate(&latest.result, &previous.result, momentum, &mut margins),
            None => self.problem.data.a().times(v, &mut margins),
        }
        margins
    }
}

fn remember(recent: &mut [Found; 2], at: &[f64], result: Vec<f64>) {
    recent.swap(0, 1);
    recent[0] = Found { at: at.to_vec(), result };
}

impl Functions for Direct {
    fn constants(&self) -> Constants {
        let size = self.problem.data.a().cost(self.problem.data.features());
        Constants { lipschitz: self.problem.lipschitz(), lambda: self.problem.penalty.lambda, size }
    }

    fn smooth(&mut self, v: &[f64]) -> Option<f64> {
        // Backtracking compares values of f, so one vector always gives the same one.
        let [latest, _] = &self.iterates;
        let margins = if latest.at == v { latest.result.clone() } else { self.problem.data.margins(v) };
        Some(self.problem.smooth_value(v, &margins))
    }

    fn nonsmooth(&self, v: &[f64]) -> f64 {
        self.problem.penalty.value(v)
    }

    fn gradient(&mut self, v: &[f64]) -> Vec<f64> {
        if let Some(known) = self.gradients.iter().find(|known| known.at == v) {
            return known.result.clone();
        }
        let (problem, margins) = (&self.problem, self.margins(v));
        let (mut slopes, mut gradient) = (margins.clone(), vec![0.0; v.len()]);
        problem.fill_slopes(&margins, &mut slopes);
        problem.data.a().transpose_times(&slopes, &mut gradient);
        let own = problem.penalty.coefficients(v);
        axpy(problem.ridge, own, &mut gradient[..own.len()]);
        remember(&mut self.gradients, v, gradient.clone());
        gradient
    }

    fn prox(&self, v: &[f64], step: f64) -> Vec<f64> {
        let mut moved = vec![0.0; v.len()];
        self.problem.penalty.descend(v, &vec![0.0; v.len()], step, &mut moved);
        // The kernel's clamp may turn a NaN into a bound.
        for (moved, &entry) in moved.iter_mut().zip(v).filter(|(_, entry)| entry.is_nan()) {
            *moved = entry;
        }
        moved
    }

    /// With a product of its own, so that rounding cannot build up along the line.
    fn objective(&mut self, x: &[f64]) -> f64 {
        let margins = self.problem.data.margins(x);
        let value = self.problem.smooth_value(x, &margins);
        remember(&mut self.iterates, x, margins);
        value + self.nonsmooth(x)
    }

    fn best_step(&mut self, base: &[f64], probe_gradient: &[f64]) -> Option<f64> {
        if self.problem.loss != Loss::Squares {
            return None;
        }
        let start_gradient = &self.gradient(&self.problem.penalty.projected(base));
        let problem = &self.problem;
        let (sweep, hessian) =
            self.search.get_or_insert_with(|| (Sweep::new(problem), Hessian::new(problem)));
        let ray = Ray { base, probe_gradient, start_gradient };
        Some(sweep.minimise(problem, &Vec::from_iter(0..base.len()), hessian, &ray, None))
    }
}
