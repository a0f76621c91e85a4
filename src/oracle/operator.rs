//! The oracle for an operator G in place of ∇f. There is no F, so runs are measured by a gap or a residual.

use super::{Constants, Functions, Gap, LineSearch, Measure, Oracle, Point, unit_step};
use crate::linalg::distance;
use crate::problem::game::Variational;

pub struct OperatorOracle<Problem> {
    problem: Problem,
    spare: Point,
}

impl<Problem: Variational> OperatorOracle<Problem> {
    pub fn new(problem: Problem, dimension: usize) -> Self {
        Self { problem, spare: Point::new(vec![0.0; dimension], 0) }
    }

    fn evaluate(&mut self, point: &Point) {
        let mut known = point.known.borrow_mut();
        if known.epoch == 0 {
            self.problem.apply(point.x(), &mut known.gradient);
            known.epoch = 1;
        }
    }
}

impl<Problem: Variational> Oracle for OperatorOracle<Problem> {
    fn lipschitz(&self) -> f64 {
        self.problem.lipschitz()
    }

    fn point(&self, z: &[f64]) -> Point {
        let mut z = z.to_vec();
        self.problem.project(&mut z);
        Point::new(z, 0)
    }

    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point) {
        self.evaluate(probe);
        self.problem.prox(next.step_from(base, probe, alpha), alpha);
    }

    fn functions(&mut self) -> &mut dyn Functions {
        self
    }
}

impl<Problem> LineSearch for OperatorOracle<Problem> {}

impl<Problem: Variational> Measure for OperatorOracle<Problem> {
    /// The gap, or else L‖z − prox(z − G(z)/L)‖.
    fn objective(&mut self, point: &Point) -> f64 {
        point.objective.get().or_else(|| self.gap(point).map(|gap| gap.size)).unwrap_or_else(|| {
            let own = self.problem.measuring_step(point.x(), &point.known.borrow().gradient);
            let unit = own.unwrap_or(unit_step(self.problem.lipschitz()));
            self.problem.prox(self.spare.step_from(point, point, unit), unit);
            distance(point.x(), self.spare.x()) / unit
        })
    }

    fn gap(&mut self, point: &Point) -> Option<Gap> {
        self.evaluate(point);
        let size = self.problem.gap(&point.known.borrow().gradient)?;
        Some(Gap { size, scale: self.problem.gap_scale() })
    }

    fn usual_objective(&self) -> f64 {
        self.problem.gap_scale()
    }
}

/// In the user's own units.
impl<Problem: Variational> Functions for OperatorOracle<Problem> {
    fn constants(&self) -> Constants {
        let size = (self.spare.x().len() as f64).powi(2) / 4.0;
        Constants { lipschitz: self.problem.own_lipschitz(), lambda: self.problem.lambda(), size }
    }

    fn smooth(&mut self, _: &[f64]) -> Option<f64> {
        None
    }

    fn nonsmooth(&self, v: &[f64]) -> f64 {
        self.problem.nonsmooth(v)
    }

    fn gradient(&mut self, v: &[f64]) -> Vec<f64> {
        let mut image = vec![0.0; v.len()];
        self.problem.apply_in_own_units(v, &mut image);
        image
    }

    fn prox(&self, v: &[f64], step: f64) -> Vec<f64> {
        let mut moved = v.to_vec();
        if v.iter().all(|entry| entry.is_finite()) {
            self.problem.prox(&mut moved, step);
        }
        moved
    }

    /// Outside the domain a gap means nothing, and may be 0.
    fn objective(&mut self, z: &[f64]) -> f64 {
        if self.problem.nonsmooth(z).is_finite() {
            Measure::objective(self, &Point::new(z.to_vec(), 0))
        } else {
            f64::INFINITY
        }
    }
}
