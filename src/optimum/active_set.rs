//! A primal active-set method for the squares loss: Newton steps on the free coordinates, each held
//! within one linear segment of the penalty. It ends after finitely many steps, from any start.

use super::factor::Factor;
use super::{duality_gap, progress};
use crate::linalg::{dot, norm};
use crate::problem::{Evaluation, Problem, Prox, Segment};

/// The factor of this many free coordinates takes 64 MB.
pub const MOST_FREE: usize = 4000;
/// Fewer coordinates than this are as quickly freed one by one.
const LEAST_TOGETHER: usize = 4;
/// With a sound factor, a Newton step leaves far less than this share of what it has gained.
const MOST_LEFT_OVER: f64 = 0.1;
/// A problem that spoils more factors than this is too ill-conditioned, and the search ends where it is.
const MOST_FACTORS: usize = 50;

pub struct ActiveSet<'a> {
    problem: &'a Problem,
    x: Vec<f64>,
    /// At x at the start of a round. Within one, only the free entries of the gradient are kept up.
    at: Evaluation,
    /// Its columns are the free coordinates.
    factor: Factor<'a>,
    /// For each coordinate that is free, where it may move.
    segments: Vec<Segment>,
}

impl<'a> ActiveSet<'a> {
    pub fn new(problem: &'a Problem, start: &[f64]) -> Self {
        let x: Vec<f64> = start.iter().map(|&value| problem.penalty.clamp(value)).collect();
        let segments = vec![Segment::default(); x.len()];
        let mut solver =
            Self { problem, at: problem.evaluate(&x), x, factor: Factor::new(problem), segments };
        let inside = |(j, &value): (usize, &f64)| {
            let holding =
                problem.penalty.segments().find(|segment| segment.from < value && value < segment.to);
            holding.filter(|_| value != 0.0).map(|segment| (j, segment))
        };
        solver.release_all(&Vec::from_iter(solver.x.iter().enumerate().filter_map(inside)));
        solver
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    pub fn is_full(&self) -> bool {
        self.factor.columns.len() >= MOST_FREE
    }

    /// Returns a bound on F(x) − F*, if the optimality conditions were met to rounding.
    pub fn solve(&mut self) -> Option<f64> {
        let (mut lowest, mut best_x, mut idle_rounds) = (f64::INFINITY, self.x.clone(), 0);
        // F when the coordinates whose derivative is mere rounding were last tried.
        let mut tried_at = f64::INFINITY;
        let mut factors = 1;
        while idle_rounds < 12 && factors <= MOST_FACTORS && !self.is_full() {
            self.minimise_over_free();
            self.problem.evaluate_into(&self.x, &mut self.at);
            let objective = self.at.value + self.problem.penalty.value(&self.x);
            let gain = lowest - objective;
            idle_rounds = if objective < lowest { 0 } else { idle_rounds + 1 };
            if objective < lowest {
                (lowest, best_x) = (objective, self.x.clone());
            }
            progress::report(
                duality_gap(self.problem, &self.x, self.at.value, &self.at.gradient, &[]),
                objective,
            );
            let noise = self.residual_noise();
            let rounding = noise * (norm(&self.at.slopes) + self.problem.weight * noise);
            if objective <= 16.0 * rounding {
                return Some(objective);
            }

            let gap = self.newton_gap();
            // Columns that were nearly dependent can leave errors in the factor that make every step far too short.
            if idle_rounds == 0 && gap > rounding && gap > MOST_LEFT_OVER * gain {
                self.factor_afresh();
                factors += 1;
                continue;
            }

            let most = if idle_rounds > 0 { 1 } else { self.most_entering() };
            let (mut entering, undecided) = self.candidates(8.0 * self.problem.weight * noise, most);
            if entering.is_empty() {
                if gap > 1e-22 * objective && idle_rounds == 0 {
                    continue;
                }
                // A column close to the span of the free ones can hide a large decrease behind a tiny derivative.
                let is_settled = self.factor.is_spanning() && self.problem.penalty.lambda == 0.0;
                if undecided.is_empty() || is_settled || objective >= tried_at - 4.0 * rounding {
                    return (undecided.is_empty() || !self.factor.has_guessed).then_some(gap + rounding);
                }
                (entering, tried_at, self.factor.has_guessed) = (undecided, objective, false);
            }
            self.release_all(&entering);
        }
        self.x = best_x;
        None
    }

    /// Half the Newton decrement, which is the duality gap at the residual that the Newton step would leave.
    fn newton_gap(&self) -> f64 {
        let mut rates = self.rates();
        self.factor.cholesky.forward(&mut rates);
        dot(&rates, &rates) / 2.0
    }

    fn factor_afresh(&mut self) {
        let free = std::mem::replace(&mut self.factor, Factor::new(self.problem)).columns;
        free.into_iter().for_each(|j| self.release(j, self.segments[j]));
    }

    /// Many at once save gradients. But as the free columns come to span the samples, those that enter together push each
    /// other out again, and a round may gain next to nothing.
    fn most_entering(&self) -> usize {
        let free = self.factor.columns.len();
        let room = self.problem.data.samples().saturating_sub(free);
        let least = if self.problem.ridge > 0.0 { 2 + free / 16 } else { 2 };
        // The factor's kernels take four columns at a time.
        ((16 + free / 4).min(room / 6) / 4 * 4).max(least)
    }

    /// The size of the rounding in Ax − b.
    fn residual_noise(&self) -> f64 {
        let terms: f64 =
            self.x.iter().zip(self.problem.data.column_norms()).map(|(x, length)| (x * length).powi(2)).sum();
        f64::EPSILON * (terms.sqrt() + norm(self.problem.data.b()))
    }

    fn rate(&self, j: usize) -> f64 {
        self.at.gradient[j] + self.segments[j].slope
    }

    /// F's derivatives along the free coordinates.
    fn rates(&self) -> Vec<f64> {
        self.factor.columns.iter().map(|&j| self.rate(j)).collect()
    }

    /// The `most` held coordinates along which F falls fastest, in order; and those for which `noise` in the slopes hides it.
    #[inline(never)]
    fn candidates(&self, noise: f64, most: usize) -> (Vec<Candidate>, Vec<Candidate>) {
        let (problem, norms) = (self.problem, self.problem.data.uncentred_norms());
        let mut is_free = vec![false; self.x.len()];
        self.factor.columns.iter().for_each(|&j| is_free[j] = true);
        let (mut falling, mut undecided) = (Vec::new(), Vec::new());
        for segment in problem.penalty.segments() {
            for (j, &value) in self.x.iter().enumerate() {
                if is_free[j] || !(segment.from..=segment.to).contains(&value) {
                    continue;
                }
                let rate = self.at.gradient[j] + segment.slope;
                if rate.abs() <= noise * norms[j] {
                    // With a tiny λ both of a coordinate's segments can be in doubt. One trial is enough, unless it can
                    // only trade off against the free ones, which lowers the penalty in one direction at most.
                    is_free[j] = !self.factor.is_spanning();
                    undecided.push((j, segment));
                } else if value != segment.edge_towards(-rate) {
                    falling.push((rate.abs() / problem.coordinate_curvature(j).sqrt(), (j, segment)));
                }
            }
        }
        let steeper_first = |a: &(f64, Candidate), b: &(f64, Candidate)| b.0.total_cmp(&a.0);
        if most < falling.len() {
            falling.select_nth_unstable_by(most, steeper_first);
            falling.truncate(most);
        }
        falling.sort_unstable_by(steeper_first);
        (falling.into_iter().map(|(_, candidate)| candidate).collect(), undecided)
    }

    fn minimise_over_free(&mut self) {
        loop {
            let rates = self.rates();
            let mut direction: Vec<f64> = rates.iter().map(|rate| -rate).collect();
            self.factor.cholesky.solve(&mut direction);
            let free = self.factor.columns.clone();
            let (length, blocker) = self.walk(&free, &direction, 1.0);
            free.iter().zip(rates).for_each(|(&j, rate)| self.at.gradient[j] -= length * rate);
            let Some(position) = blocker else { return };
            self.factor.remove(position);
        }
    }

    /// Moves these coordinates by up to `limit`·direction. Returns how far, and the position of any that stopped them.
    fn walk(&mut self, moving: &[usize], direction: &[f64], limit: f64) -> (f64, Option<usize>) {
        let (mut length, mut blocker) = (limit, None);
        for (position, (&j, &velocity)) in moving.iter().zip(direction).enumerate() {
            let room = (self.segments[j].edge_towards(velocity) - self.x[j]) / velocity;
            if velocity != 0.0 && room < length {
                (length, blocker) = (room, Some(position));
            }
        }
        if length.is_infinite() {
            return (0.0, None);
        }
        for (position, (&j, &velocity)) in moving.iter().zip(direction).enumerate() {
            let segment = self.segments[j];
            let moved = (self.x[j] + length * velocity).clamp(segment.from, segment.to);
            self.x[j] = if blocker == Some(position) { segment.edge_towards(velocity) } else { moved };
        }
        (length, blocker)
    }

    fn release_all(&mut self, entering: &[Candidate]) {
        let most =
            if self.problem.ridge > 0.0 { MOST_FREE } else { MOST_FREE.min(self.problem.data.samples()) };
        let fits =
            (LEAST_TOGETHER..=most.saturating_sub(self.factor.columns.len())).contains(&entering.len());
        if fits && self.factor.extend(&Vec::from_iter(entering.iter().map(|&(j, _)| j))) {
            entering.iter().for_each(|&(j, segment)| self.segments[j] = segment);
        } else {
            entering.iter().for_each(|&(j, segment)| self.release(j, segment));
        }
    }

    /// Frees coordinate j. If its column depends on the free ones, they trade off until one meets an edge.
    fn release(&mut self, j: usize, segment: Segment) {
        // A trial in its other segment may have moved it.
        if self.factor.columns.contains(&j) || !(segment.from..=segment.to).contains(&self.x[j]) {
            return;
        }
        self.segments[j] = segment;
        while !self.is_full() {
            let Err(mut direction) = self.factor.push(j) else { return };
            direction.push(-1.0);
            let moving = [&self.factor.columns[..], &[j]].concat();
            // f is constant in that direction, so only the penalty has a slope there.
            let slope: f64 =
                moving.iter().zip(&direction).map(|(&k, velocity)| self.segments[k].slope * velocity).sum();
            if slope.abs() <= 1e-13 * self.problem.penalty.lambda * norm(&direction) {
                return;
            }
            direction.iter_mut().for_each(|velocity| *velocity *= -slope.signum());
            match self.walk(&moving, &direction, f64::INFINITY).1 {
                Some(position) if moving[position] != j => self.factor.remove(position),
                _ => return,
            }
        }
    }
}

/// A held coordinate, and the segment in which it would move.
type Candidate = (usize, Segment);
