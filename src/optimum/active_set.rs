//! A primal active-set method for the squares loss: Newton steps on the free coordinates, each held
//! within one linear segment of the penalty. It ends after finitely many steps, from any start.

use crate::linalg::{Cholesky, axpy, dot, norm};
use crate::problem::{Evaluation, Problem, Prox, Segment};

/// The factor of this many free coordinates takes 64 MB.
const MOST_FREE: usize = 4000;

pub struct ActiveSet<'a> {
    problem: &'a Problem,
    x: Vec<f64>,
    /// At x after `evaluate`. Within a Newton step only the free entries of the gradient are kept up.
    at: Evaluation,
    free: Vec<(usize, Segment)>,
    /// Of the Hessian on the free coordinates.
    factor: Cholesky,
}

impl<'a> ActiveSet<'a> {
    pub fn new(problem: &'a Problem, start: &[f64]) -> Self {
        let x: Vec<f64> = start.iter().map(|&value| problem.penalty.clamp(value)).collect();
        let mut solver =
            Self { problem, at: problem.evaluate(&x), x, free: Vec::new(), factor: Cholesky::default() };
        for j in 0..start.len() {
            let value = solver.x[j];
            let holding =
                problem.penalty.segments().find(|segment| segment.from < value && value < segment.to);
            if let Some(segment) = holding.filter(|_| value != 0.0) {
                solver.release(j, segment);
            }
        }
        solver
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    pub fn is_full(&self) -> bool {
        self.free.len() >= MOST_FREE
    }

    /// Returns a bound on F(x) − F*, if the optimality conditions were met to rounding.
    pub fn solve(&mut self) -> Option<f64> {
        let (mut lowest, mut idle_rounds) = (f64::INFINITY, 0);
        while idle_rounds < 8 && !self.is_full() {
            self.minimise_over_free();
            self.problem.evaluate_into(&self.x, &mut self.at);
            let objective = self.at.value + self.problem.penalty.value(&self.x);
            idle_rounds = if objective < lowest { 0 } else { idle_rounds + 1 };
            lowest = lowest.min(objective);

            let violators = self.violators();
            // Half the Newton decrement is the duality gap at the residual that the Newton step would leave.
            let mut rates = self.rates();
            self.factor.forward(&mut rates);
            let gap = dot(&rates, &rates) / 2.0;
            if violators.is_empty() && (gap <= 1e-22 * objective || idle_rounds > 0) {
                return Some(gap);
            }
            let batch = if idle_rounds > 0 { 1 } else { 2 + self.free.len() / 16 };
            for &(_, j, segment) in violators.iter().take(batch) {
                self.release(j, segment);
            }
        }
        None
    }

    /// F's derivatives along the free coordinates.
    fn rates(&self) -> Vec<f64> {
        self.free.iter().map(|&(j, segment)| self.at.gradient[j] + segment.slope).collect()
    }

    /// The held coordinates along which F falls by more than rounding could explain, steepest first.
    fn violators(&self) -> Vec<(f64, usize, Segment)> {
        let (problem, norms) = (self.problem, self.problem.data.column_norms());
        let terms: f64 = self.x.iter().zip(norms).map(|(x, length)| x.abs() * length).sum();
        let noise = 4.0 * f64::EPSILON * problem.weight * (terms + norm(problem.data.b()));
        let mut is_free = vec![false; self.x.len()];
        self.free.iter().for_each(|&(j, _)| is_free[j] = true);
        let mut violators = Vec::new();
        for segment in problem.penalty.segments() {
            for (j, &value) in self.x.iter().enumerate().filter(|&(j, _)| !is_free[j]) {
                let rate = self.at.gradient[j] + segment.slope;
                let can_move = (segment.from..=segment.to).contains(&value)
                    && value != if rate < 0.0 { segment.to } else { segment.from };
                if can_move && rate.abs() > noise * norms[j] {
                    violators.push((rate.abs() / problem.coordinate_curvature(j).sqrt(), j, segment));
                }
            }
        }
        violators.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        violators
    }

    fn minimise_over_free(&mut self) {
        loop {
            let rates = self.rates();
            let mut direction: Vec<f64> = rates.iter().map(|rate| -rate).collect();
            self.factor.solve(&mut direction);
            let (length, blocker) = self.walk(&direction, 1.0);
            for (&(j, _), rate) in self.free.iter().zip(rates) {
                self.at.gradient[j] -= length * rate;
            }
            let Some(position) = blocker else { return };
            self.hold(position);
        }
    }

    /// Moves the free coordinates by up to `limit`·direction. Returns how far, and which one stopped them.
    fn walk(&mut self, direction: &[f64], limit: f64) -> (f64, Option<usize>) {
        let edge = |segment: Segment, velocity: f64| if velocity > 0.0 { segment.to } else { segment.from };
        let (mut length, mut blocker) = (limit, None);
        for (position, (&(j, segment), &velocity)) in self.free.iter().zip(direction).enumerate() {
            let room = (edge(segment, velocity) - self.x[j]) / velocity;
            if velocity != 0.0 && room < length {
                (length, blocker) = (room, Some(position));
            }
        }
        if length.is_infinite() {
            return (0.0, None);
        }
        for (position, (&(j, segment), &velocity)) in self.free.iter().zip(direction).enumerate() {
            let moved = (self.x[j] + length * velocity).clamp(segment.from, segment.to);
            self.x[j] = if blocker == Some(position) { edge(segment, velocity) } else { moved };
        }
        (length, blocker)
    }

    fn hold(&mut self, position: usize) {
        self.free.remove(position);
        self.factor.remove(position);
    }

    /// Frees coordinate j. If its column depends on the free ones, they trade off until one meets an edge.
    fn release(&mut self, j: usize, segment: Segment) {
        let (problem, a) = (self.problem, self.problem.data.a());
        while !self.is_full() {
            let mut column = vec![0.0; self.free.len()];
            a.dots(
                column.len(),
                |k| self.free[k].0,
                a.column(j),
                |k, value| column[k] = problem.weight * value,
            );
            self.free.push((j, segment));
            let Err(mut direction) = self.factor.push(column, problem.coordinate_curvature(j)) else {
                return;
            };
            direction.push(-1.0);
            let blocker = self.trade_off(direction);
            self.free.pop();
            match blocker {
                Some(position) if position < self.free.len() => self.hold(position),
                _ => return,
            }
        }
    }

    /// Minimises F along a direction in which f has next to no curvature. Returns the blocking position.
    fn trade_off(&mut self, mut direction: Vec<f64>) -> Option<usize> {
        let (problem, a) = (self.problem, self.problem.data.a());
        let slope = dot(&self.rates(), &direction);
        let downhill = -slope.signum();
        direction.iter_mut().for_each(|velocity| *velocity *= downhill);
        let mut image = vec![0.0; a.rows()];
        a.combine(self.free.iter().zip(&direction).map(|(&(j, _), &velocity)| (j, velocity)), &mut image);
        // The last term keeps rounding in the slope from sending x far along a flat valley.
        let own = problem.coordinate_curvature(self.free[self.free.len() - 1].0);
        let curvature =
            problem.weight * dot(&image, &image) + problem.ridge * dot(&direction, &direction) + 1e-15 * own;
        let (length, blocker) =
            self.walk(&direction, if slope == 0.0 { 0.0 } else { slope.abs() / curvature });
        let mut change = vec![0.0; direction.len()];
        a.dots(change.len(), |k| self.free[k].0, &image, |k, value| change[k] = problem.weight * value);
        axpy(problem.ridge, &direction, &mut change);
        self.free.iter().zip(change).for_each(|(&(j, _), change)| self.at.gradient[j] += length * change);
        blocker
    }
}
