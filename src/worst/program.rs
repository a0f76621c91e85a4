//! The semidefinite program of a scheme. Its unknowns are the Gram matrix of x₀ and the answers, and a value for each call.
//!
//! Write f(x) = μ‖x‖²/2 + (1 − μ)·min over z of [h(z) + ‖x − z‖²/2]. Then f is μ-strongly convex with a 1-Lipschitz
//! gradient just when h is convex, and a gradient's answer e is a subgradient of h at z = x − e. So h and g are alike:
//! there is a convex function with these values vᵢ and subgradients eᵢ at the places zᵢ if and only if
//!
//! vᵢ ≥ vⱼ + ⟨eⱼ, zᵢ − zⱼ⟩ for all i and j, with x* among them.

use super::WorstMeasure;
use super::scheme::{Call, Scheme};
use super::solver::{Constraint, Program, Unknowns, packed_index};
use crate::error::Error;
use nalgebra::{DMatrix, DVector};

/// The squares of larger or smaller sizes, squared again in the solver, would leave the range of floating point.
const LARGEST_SIZE: f64 = 1e60;
/// No answer is taken to be smaller than this share of the one before, though it may vanish on the quadratics.
const LEAST_SHRINKING: f64 = 1e-4;

/// How the unknowns are scaled. A run may grow or shrink by many orders, and the solver needs unknowns of about 1.
pub struct Layout {
    /// Of x₀ and each answer.
    sizes: DVector<f64>,
    /// Of each call's value, likewise.
    heights: DVector<f64>,
}

/// A solution in coordinates. The columns are x₀ and the answers, and the rows are in falling order of importance.
pub struct Solution {
    pub vectors: DMatrix<f64>,
    /// Of h or g, by answer. The first is 0, for x*.
    pub values: DVector<f64>,
}

impl Call {
    /// Where its answer is a subgradient of h or g.
    pub fn place(&self) -> DVector<f64> {
        let mut place = self.point.clone();
        place[self.answer] -= f64::from(self.step.is_none());
        place
    }
}

/// What each call is given, in a run from 1 where h's envelope and g are quadratics with these curvatures.
fn arguments_on_quadratics(scheme: &Scheme, of_h: f64, of_g: f64) -> Vec<f64> {
    let mut answers = scheme.basis(0);
    let argument_of = |call: &Call| {
        let argument = call.point.dot(&answers);
        answers[call.answer] = argument * call.step.map_or(of_h, |step| of_g / (1.0 + step * of_g));
        argument
    };
    scheme.calls.iter().map(argument_of).collect()
}

impl Layout {
    pub fn new(scheme: &Scheme) -> Result<Self, Error> {
        let mut arguments = scheme.basis(0);
        for of_h in (0..=8).map(|eighths| f64::from(eighths) / 8.0) {
            for of_g in [0.0, 0.2, 1.0, 5.0] {
                for (call, argument) in scheme.calls.iter().zip(arguments_on_quadratics(scheme, of_h, of_g)) {
                    let k = call.answer;
                    arguments[k] = arguments[k].max(argument.abs()).max(LEAST_SHRINKING * arguments[k - 1]);
                }
            }
        }
        arguments.apply(|argument| *argument = argument.max(1.0 / LARGEST_SIZE));
        let [mut sizes, mut heights] = [arguments.clone(), arguments.clone()];
        for call in &scheme.calls {
            // A prox's answer is at most its argument over its step, but with a short step it is seldom near that.
            sizes[call.answer] /= call.step.map_or(1.0, |step| step.max(step.sqrt()));
            heights[call.answer] *= sizes[call.answer];
        }
        if sizes.max().max(scheme.last.abs().dot(&sizes)) > LARGEST_SIZE {
            return Err(Error::new(
                "step",
                "is so long that the iterates can grow past 1e60, which is the limit",
            ));
        }
        Ok(Self { sizes, heights })
    }

    /// A crude bound, by the triangle inequality. A call with the step t that is given v has an answer of norm at most
    /// ‖v‖/t, and a value of at most ‖v‖²/(4t). A gradient has t = 1.
    fn largest_trace(&self, scheme: &Scheme) -> f64 {
        let (mut norms, mut trace) = (scheme.basis(0), 1.0);
        for call in &scheme.calls {
            let (k, given) = (call.answer, call.point.abs().dot(&norms));
            norms[k] = given / call.step.unwrap_or(1.0);
            trace += (norms[k] / self.sizes[k]).powi(2) + norms[k] * given / 4.0 / self.heights[k];
        }
        trace
    }

    /// ⟨u, v⟩, as terms in the unknowns.
    fn inner_product(&self, u: &DVector<f64>, v: &DVector<f64>) -> Vec<(usize, f64)> {
        let nonzeros = |vector: &DVector<f64>| {
            let scaled = vector.iter().zip(&self.sizes).map(|(entry, size)| entry * size);
            Vec::from_iter(scaled.enumerate().filter(|&(_, entry)| entry != 0.0))
        };
        let (u, v) = (nonzeros(u), nonzeros(v));
        u.iter().flat_map(|&(i, a)| v.iter().map(move |&(j, b)| (packed_index(i, j), a * b))).collect()
    }

    /// The value of a call, times a factor.
    fn value(&self, answer: usize, factor: f64) -> (usize, f64) {
        (packed_index(self.sizes.len(), 0) + answer - 1, factor * self.heights[answer])
    }

    /// vⱼ − vᵢ + ⟨eⱼ, zᵢ − zⱼ⟩ ≤ 0. With j at x* that says vᵢ ≥ 0, which the solver asks of all its numbers.
    fn convexity<'s>(
        &self,
        scheme: &Scheme,
        calls: impl Iterator<Item = &'s Call> + Clone,
    ) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        for call in calls.clone() {
            let (slope, place) = (scheme.basis(call.answer), call.place());
            let others = calls.clone().filter(|other| other.answer != call.answer);
            for other in others.map(Some).chain([None]) {
                let way = other.map_or_else(|| -&place, |other| other.place() - &place);
                let mut terms = self.inner_product(&slope, &way);
                terms.push(self.value(call.answer, 1.0));
                terms.extend(other.map(|other| self.value(other.answer, -1.0)));
                constraints.push(Constraint { terms, bound: 0.0 });
            }
        }
        constraints
    }

    fn objective(&self, scheme: &Scheme, measure: WorstMeasure) -> Vec<(usize, f64)> {
        let (Scheme { last, modulus, .. }, k) = (scheme, scheme.last_gradient.unwrap_or(0));
        let (answer, rest) = (scheme.basis(k), 1.0 - modulus);
        match measure {
            WorstMeasure::Distance => self.inner_product(last, last),
            WorstMeasure::Gradient => {
                let gradient = last * *modulus + answer * rest;
                self.inner_product(&gradient, &gradient)
            }
            WorstMeasure::Excess => {
                let mut terms = self.inner_product(last, &(last * (modulus / 2.0)));
                terms.extend(self.inner_product(&answer, &(&answer * (rest / 2.0))));
                terms.push(self.value(k, rest));
                // At a mean of points, the most that a convex g can be is the mean of its values.
                terms.extend(scheme.mean.iter().map(|&(k, weight)| self.value(k, weight)));
                terms
            }
        }
    }

    pub fn program(&self, scheme: &Scheme, measure: WorstMeasure) -> Program {
        let start = scheme.basis(0);
        let mut constraints = vec![Constraint { terms: self.inner_product(&start, &start), bound: 1.0 }];
        constraints.extend(self.convexity(scheme, scheme.gradients()));
        constraints.extend(self.convexity(scheme, scheme.proxes()));
        let objective = self.objective(scheme, measure);
        Program {
            order: scheme.order(),
            numbers: scheme.calls.len(),
            objective,
            constraints,
            largest_trace: self.largest_trace(scheme),
        }
    }

    pub fn solution(&self, Unknowns { matrix, numbers }: &Unknowns) -> Solution {
        let (eigenvalues, axes) = principal_axes(matrix.clone());
        let order = self.sizes.len();
        let coordinate =
            |row: usize, k: usize| eigenvalues[row].max(0.0).sqrt() * axes[(k, row)] * self.sizes[k];
        let value = |k: usize| if k == 0 { 0.0 } else { numbers[k - 1] * self.heights[k] };
        Solution {
            vectors: DMatrix::from_fn(order, order, coordinate),
            values: DVector::from_fn(order, |k, _| value(k)),
        }
    }
}

/// The eigenvalues of a symmetric matrix, the largest first, and its eigenvectors as columns.
fn principal_axes(matrix: DMatrix<f64>) -> (Vec<f64>, DMatrix<f64>) {
    let eigen = matrix.symmetric_eigen();
    let mut order = Vec::from_iter(0..eigen.eigenvalues.len());
    order.sort_by(|&i, &j| eigen.eigenvalues[j].total_cmp(&eigen.eigenvalues[i]));
    (order.iter().map(|&i| eigen.eigenvalues[i]).collect(), eigen.eigenvectors.select_columns(&order))
}

impl Solution {
    /// Only its first dimensions, with ‖x₀‖ = 1. It is turned so that the run spreads most along the first axis, and
    /// then along the second.
    pub fn within(&self, dimensions: usize, scheme: &Scheme) -> Self {
        let vectors = self.vectors.rows(0, dimensions).into_owned();
        let mut symbols = vec![scheme.basis(0), scheme.last.clone()];
        symbols.extend(scheme.calls.iter().map(|call| call.point.clone()));
        let points = &vectors * DMatrix::from_columns(&symbols);
        let mut turned = principal_axes(&points * points.transpose()).1.transpose() * vectors;
        for mut row in turned.row_iter_mut() {
            row *= row[0].signum();
        }
        let radius = Some(turned.column(0).norm()).filter(|radius| radius.is_normal()).unwrap_or(1.0);
        Self { vectors: turned / radius, values: &self.values / (radius * radius) }
    }
}
