//! The squares loss where no factor of the support would fit: coordinate descent on a working set, with Anderson's
//! extrapolation every few passes (Bertrand and Massias, 2021).

use super::{duality_gap, progress};
use crate::linalg::kernels::lesser;
use crate::linalg::{AnyMatrix, ColumnSum, axpy, dot};
use crate::problem::{Evaluation, Problem, Prox};
use nalgebra::{DMatrix, DVector};

/// The passes behind one extrapolation.
const MEMORY: usize = 6;
/// Passes over the working set go on until what they gain has shrunk to one of these shares: soon while most of the set
/// is new, and late once none of it is.
const SHRINKAGES: [f64; 3] = [5e-2, 1e-3, 1e-12];
const MOST_PASSES_IN_A_ROUND: usize = 10 * MEMORY;
/// Rounds in which neither F nor the gap falls before rounding is taken to be the cause.
const MOST_IDLE_ROUNDS: usize = 4;

/// The multiplications that are left, as [`AnyMatrix::cost`](crate::linalg::AnyMatrix::cost) counts them.
pub struct Allowance(pub(super) f64);

impl Allowance {
    /// The cost of 20,000 products with A, but no more than about half a minute. Where factoring A costs less, the
    /// active-set method is the better way, and only that much is allowed.
    pub fn new(problem: &Problem) -> Self {
        let (data, p, n) = (&problem.data, problem.data.samples(), problem.data.features());
        let (product, order) = (data.a().cost(n), if problem.ridge > 0.0 { n } else { p.min(n) });
        let factoring = if data.fits_dense() { p as f64 * n as f64 * order as f64 } else { f64::INFINITY };
        Self((2e4 * product).clamp(2e9, 1e11).min(factoring.max(400.0 * product)))
    }

    pub fn is_spent(&self) -> bool {
        self.0 <= 0.0
    }
}

struct Descent<'a> {
    problem: &'a Problem,
    x: Vec<f64>,
    /// w·(Ax − b).
    slopes: ColumnSum,
    /// The working set, with each one's step.
    members: Vec<(usize, f64)>,
    /// Their columns alone, if A is sparse. Short columns are read much faster where they follow each other in memory.
    gathered: Option<AnyMatrix>,
}

/// Until the duality gap is `wanted(F)`, or as near as it gets. Returns x and that gap.
pub fn solve(
    problem: &Problem,
    start: &[f64],
    wanted: impl Fn(f64) -> f64,
    allowance: &mut Allowance,
) -> (Vec<f64>, f64) {
    let (a, mut at) = (problem.data.a(), Evaluation::blank(&problem.data));
    let slopes = ColumnSum::zeros(problem.data.samples());
    let mut descent =
        Descent { problem, x: problem.penalty.projected(start), slopes, members: Vec::new(), gathered: None };
    let (mut lowest, mut best, mut idle_rounds) = (f64::INFINITY, (descent.x.clone(), f64::INFINITY), 0);
    loop {
        problem.evaluate_into(&descent.x, &mut at);
        let objective = at.value + problem.penalty.value(&at.x);
        let gap = duality_gap(problem, &at.x, at.value, &at.gradient, &at.margins);
        idle_rounds = if objective < lowest || gap < best.1 { 0 } else { idle_rounds + 1 };
        // A gap that has been found still holds for a lower point.
        if gap < best.1 || objective < lowest {
            best = (at.x.clone(), gap.min(best.1 + (objective - lowest).max(0.0)));
            lowest = objective;
        }
        progress::report(best.1, objective);
        if best.1 <= wanted(objective) || idle_rounds >= MOST_IDLE_ROUNDS || allowance.is_spent() {
            return best;
        }
        let shrinkage = descent.restart(&at);
        // The gap goes as the root of the gain.
        let passes = descent.converge(shrinkage.max(0.25 * (wanted(objective) / gap).powi(2)));
        allowance.0 -= 2.0 * (passes as f64 * a.cost(descent.members.len()) + a.cost(at.x.len()));
    }
}

impl Descent<'_> {
    /// The working set is the coordinates that are not at rest at an edge, or all but move from it. Returns the share
    /// to which the gain of its passes should shrink.
    fn restart(&mut self, at: &Evaluation) -> f64 {
        let (problem, penalty) = (self.problem, self.problem.penalty);
        self.slopes.values.copy_from_slice(&at.slopes);
        problem.data.a().settle(&mut self.slopes);
        let member = |j: usize| {
            // A zero column leaves only the penalty to minimise.
            let step = lesser(1.0 / problem.coordinate_curvature(j), 1e200);
            let (x, derivative) = (at.x[j], at.gradient[j]);
            let is_inside = x != 0.0 && x != penalty.lower && x != penalty.upper;
            let moves_under = |factor: f64| penalty.prox_of(x - factor * step * derivative, step) != x;
            (is_inside || moves_under(1.02) || moves_under(1.0)).then_some((j, step))
        };
        let members = Vec::from_iter((0..at.x.len()).filter_map(member));
        let mut was_member = vec![false; at.x.len()];
        self.members.iter().for_each(|&(j, _)| was_member[j] = true);
        let new = members.iter().filter(|&&(j, _)| !was_member[j]).count();
        if new == 0 && 10 * members.len() >= 9 * self.members.len() {
            return SHRINKAGES[2];
        }
        self.members = members;
        if let AnyMatrix::Sparse(a) = problem.data.a() {
            // The processor can foresee where a short column ends only if the last was as long.
            // But they are gathered faster from nearby, so each stretch is sorted by itself.
            self.members.chunks_mut(1024).for_each(|stretch| stretch.sort_by_key(|&(j, _)| a.nonzeros_in(j)));
            let chosen = Vec::from_iter(self.members.iter().map(|&(j, _)| j));
            self.gathered = Some(AnyMatrix::Sparse(a.selected(&chosen)));
        }
        SHRINKAGES[usize::from(2 * new <= self.members.len())]
    }

    /// Returns about twice what it has gained.
    fn pass(&mut self) -> f64 {
        let Problem { data, weight, ridge, penalty, .. } = self.problem;
        let mut gain = 0.0;
        let a = self.gathered.as_ref().unwrap_or(data.a());
        for (position, &(j, step)) in self.members.iter().enumerate() {
            let (old, column) = (self.x[j], if self.gathered.is_some() { position } else { j });
            let new = penalty.prox_of(old - step * (a.column_dot(column, &self.slopes) + ridge * old), step);
            if new != old {
                a.add_column(column, weight * (new - old), &mut self.slopes);
                (self.x[j], gain) = (new, gain + (new - old) * (new - old) / step);
            }
        }
        data.a().settle(&mut self.slopes);
        gain
    }

    /// Until the gain has fallen to this share of the first. Returns the passes.
    fn converge(&mut self, shrinkage: f64) -> usize {
        let (mut history, mut first_gain) = (Vec::new(), None);
        for passes in 1..MOST_PASSES_IN_A_ROUND {
            let gain = self.pass();
            history.push(Vec::from_iter(self.members.iter().map(|&(j, _)| self.x[j])));
            if gain <= shrinkage * *first_gain.get_or_insert(gain)
                && (history.len() < 3 || shrinkage == SHRINKAGES[0])
            {
                return passes;
            }
            if history.len() == MEMORY {
                self.extrapolate(&std::mem::take(&mut history));
            }
        }
        MOST_PASSES_IN_A_ROUND
    }

    /// Moves to the mix of the iterates whose moves most nearly cancel, if F is lower there.
    fn extrapolate(&mut self, history: &[Vec<f64>]) -> Option<()> {
        let Problem { data, weight, ridge, penalty, .. } = self.problem;
        let difference =
            |pair: &[Vec<f64>]| Vec::from_iter(pair[1].iter().zip(&pair[0]).map(|(to, from)| to - from));
        let moves = Vec::from_iter(history.windows(2).map(difference));
        let gram = DMatrix::from_fn(moves.len(), moves.len(), |i, j| dot(&moves[i], &moves[j]));
        let shares = gram.cholesky()?.solve(&DVector::repeat(moves.len(), 1.0));
        // As moves from the last iterate, which keep their digits.
        let (mut change, mut behind) = (vec![0.0; self.members.len()], 0.0);
        for (share, step) in shares.iter().zip(&moves[1..]) {
            behind += share / shares.sum();
            axpy(-behind, step, &mut change);
        }
        let mut rise = 0.0;
        for (&(j, _), change) in self.members.iter().zip(&mut change) {
            let (old, mixed) = (self.x[j], penalty.clamp(self.x[j] + *change));
            // A coordinate does not cross the penalty's corner, nor leave it.
            let new = if penalty.lambda > 0.0 && old * mixed <= 0.0 { penalty.clamp(0.0) } else { mixed };
            *change = new - old;
            rise += penalty.lambda * (new.abs() - old.abs()) + ridge * *change * (new + old) / 2.0;
        }
        let mut image = vec![0.0; data.samples()];
        match &self.gathered {
            Some(gathered) => gathered.times(&change, &mut image),
            None => {
                data.a().combine(self.members.iter().map(|&(j, _)| j).zip(change.iter().copied()), &mut image)
            }
        }
        rise += dot(&image, &self.slopes.values) + weight * dot(&image, &image) / 2.0;
        (rise < 0.0).then(|| {
            self.members
                .iter()
                .zip(&change)
                .for_each(|(&(j, _), change)| self.x[j] = penalty.clamp(self.x[j] + change));
            axpy(*weight, &image, &mut self.slopes.values);
            data.a().settle(&mut self.slopes);
        })
    }
}
