//! For j = 1, …, n in turn: xⱼ ← prox_{g/Lⱼ}(xⱼ − ∂ⱼf(x)/Lⱼ). For squares that minimises F along coordinate j.

use super::Iteration;
use crate::linalg::ColumnSum;
use crate::oracle::{Oracle, Point};
use crate::problem::{Loss, Problem, Prox};
use crate::step::{GRADIENT_WORK, Rule, StepReport};

/// Passes after which the margins are computed afresh, so that rounding does not pile up.
const PASSES_BETWEEN_REFRESHES: u64 = 64;

pub struct CoordinateDescent {
    problem: Problem,
    margins: ColumnSum,
    slopes: ColumnSum,
    /// A bound on the distance that the slopes have travelled in all.
    travelled: f64,
    /// A zero coordinate stays zero, and is skipped, until the travelled reads this.
    skipped_until: Vec<f64>,
    passes: u64,
    column_cost: f64,
    effort: f64,
}

impl CoordinateDescent {
    pub fn new(problem: &Problem) -> Self {
        let (p, n) = (problem.data.samples(), problem.data.features());
        Self {
            problem: problem.clone(),
            margins: ColumnSum::zeros(p),
            slopes: ColumnSum::zeros(p),
            travelled: 0.0,
            skipped_until: vec![0.0; n],
            passes: 0,
            column_cost: 2.0 * problem.data.a().cost(n) / n as f64,
            effort: 0.0,
        }
    }

    /// Returns whether the coordinate has moved.
    fn update(&mut self, x: &mut Point, j: usize) -> bool {
        let problem = &self.problem;
        let (a, length) = (problem.data.a(), problem.data.column_norms()[j]);
        let (old, curvature) = (x.x()[j], problem.coordinate_curvature(j));
        let derivative = a.column_dot(j, &self.slopes) + problem.ridge_on(j) * old;
        // A zero column leaves only the penalty to minimise.
        let step = if curvature > 0.0 { 1.0 / curvature } else { 1e200 };
        let (is_intercept, target) = (j == problem.features(), old - step * derivative);
        let new = if is_intercept { target } else { problem.penalty.prox_of(target, step) };
        self.effort += self.column_cost;
        if new != old {
            x.moved()[j] = new;
            self.travelled += problem.weight * problem.loss.curvature_bound() * length * (new - old).abs();
            if problem.loss == Loss::Squares {
                a.add_column(j, problem.weight * (new - old), &mut self.slopes);
            } else {
                a.add_column(j, new - old, &mut self.margins);
                a.settle(&mut self.margins);
                self.refresh_slopes();
            }
        } else if old == 0.0 && !is_intercept {
            let [slack, _] = problem.penalty.slack_at_zero()(derivative.into()).to_array();
            self.skipped_until[j] = self.travelled + slack / length;
        }
        new != old
    }

    fn refresh_slopes(&mut self) {
        self.problem.fill_slopes(&self.margins.values, &mut self.slopes.values);
        self.problem.data.a().settle(&mut self.slopes);
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        let problem = &self.problem;
        if problem.loss == Loss::Squares {
            problem.data.a().settle(&mut self.slopes);
            for ((margin, slope), target) in
                self.margins.values.iter_mut().zip(&self.slopes.values).zip(problem.data.b())
            {
                *margin = slope / problem.weight + target;
            }
        }
        problem.smooth_value(x, &self.margins.values) + problem.penalty.value(x)
    }
}

impl Iteration for CoordinateDescent {
    fn advance(&mut self, x: &mut Point, _: &mut dyn Oracle, _: &mut dyn Rule) -> StepReport {
        if self.passes.is_multiple_of(PASSES_BETWEEN_REFRESHES) {
            self.problem.data.a().times(x.x(), &mut self.margins.values);
            self.refresh_slopes();
        }
        self.passes += 1;
        let mut has_moved = false;
        for j in 0..self.skipped_until.len() {
            if self.travelled < self.skipped_until[j] {
                continue;
            }
            has_moved |= self.update(x, j);
        }
        x.set_objective(self.objective(x.x()));
        StepReport { work: GRADIENT_WORK, is_at_fixed_point: !has_moved, ..StepReport::default() }
    }

    fn own_effort(&self) -> f64 {
        self.effort
    }
}
