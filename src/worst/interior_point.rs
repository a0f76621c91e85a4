//! A primal-dual interior-point method, with the direction of Helmberg, Kojima and Monteiro, and Mehrotra's corrector.
//!
//! It maximises c·y subject to Ay ≤ b, where y holds the lower triangle of a positive semidefinite matrix and then some
//! numbers that are at least 0. Any λ ≥ 0 for which Aᵀλ − c lies in that same cone proves c·y ≤ b·λ.

use crate::linalg::{Cholesky, dot};
use nalgebra::{DMatrix, DVector};

/// A solve takes 15 to 35.
const MOST_ITERATIONS: u32 = 100;
/// Near the end, rounding may keep the bounds from narrowing. The solver gives up after this many iterations of that.
const MOST_IDLE: u32 = 5;
/// A step goes this share of the way to the edge of the cone. Going nearer takes more iterations.
const STEP_SHARE: f64 = 0.9;
/// A corrector costs far less than a factorisation, so it is repeated while that lengthens the step.
const MOST_CORRECTORS: usize = 4;
/// The end is near when the gap is this share of the bound.
const NEAR_END: f64 = 1e-4;
/// A constraint that is broken by ε may move a run on the functions by √ε, so it counts this many times.
const VIOLATION_WEIGHT: f64 = 1e3;
/// Where many problems are equally bad, Newton's equations become singular. Their diagonal then grows by the first of
/// these shares that lets them be factored.
const REGULARISATIONS: [f64; 4] = [0.0, 1e-14, 1e-13, 1e-11];

/// Σ factor·y[index] ≤ bound. No index comes twice.
pub struct Constraint {
    pub terms: Vec<(usize, f64)>,
    pub bound: f64,
}

pub struct Program {
    /// That of the matrix.
    pub order: usize,
    /// How many there are after the matrix.
    pub numbers: usize,
    pub objective: Vec<(usize, f64)>,
    pub constraints: Vec<Constraint>,
    /// The constraints keep the matrix's trace plus the numbers under this. It prices a proof that misses the cone.
    pub largest_trace: f64,
}

/// Where an entry of the matrix is in y.
pub fn packed_index(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

fn lower_triangle(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..order).flat_map(|i| (0..=i).map(move |j| (i, j)))
}

/// A point of the primal or the dual, or a move. After y's numbers come the slacks b − Ay, or in the dual λ.
#[derive(Clone)]
pub struct Unknowns {
    pub matrix: DMatrix<f64>,
    pub numbers: DVector<f64>,
}

impl Unknowns {
    fn dot(&self, other: &Self) -> f64 {
        self.matrix.dot(&other.matrix) + self.numbers.dot(&other.numbers)
    }

    fn plus(&self, factor: f64, other: &Self) -> Self {
        Self {
            matrix: &self.matrix + &other.matrix * factor,
            numbers: &self.numbers + &other.numbers * factor,
        }
    }

    /// The least eigenvalue or number. It is negative outside the cone.
    fn least(&self) -> Option<f64> {
        // The search for eigenvalues would never end on a NaN.
        self.matrix
            .sum()
            .is_finite()
            .then(|| self.matrix.symmetric_eigenvalues().min().min(self.numbers.min()))
    }
}

/// A point inside the cone, with the inverse of its matrix's Cholesky factor.
struct Interior {
    point: Unknowns,
    inverse_factor: DMatrix<f64>,
}

impl Interior {
    fn new(point: Unknowns) -> Option<Self> {
        let (factor, order) = (point.matrix.clone().cholesky()?.unpack(), point.matrix.nrows());
        let inverse_factor = factor.solve_lower_triangular(&DMatrix::identity(order, order))?;
        let is_finite = inverse_factor.iter().chain(&point.numbers).all(|entry| entry.is_finite());
        is_finite.then_some(Self { point, inverse_factor })
    }

    /// How far it can go along a move before it leaves the cone, or the most that is of use.
    fn room_along(&self, change: &Unknowns) -> Option<f64> {
        let room_for = |least: f64| 1.0 / (-least).max(STEP_SHARE);
        let numbers = change.numbers.component_div(&self.point.numbers);
        // Mostly a number runs out first, and a factorisation shows that far sooner than the eigenvalues.
        let room = room_for(numbers.min());
        if (&self.point.matrix + &change.matrix * room).cholesky().is_some() {
            return Some(room);
        }
        let matrix = &self.inverse_factor * &change.matrix * self.inverse_factor.transpose();
        Unknowns { matrix, numbers }.least().map(room_for)
    }
}

impl Program {
    fn matrix_size(&self) -> usize {
        packed_index(self.order, 0)
    }

    fn size(&self) -> usize {
        self.matrix_size() + self.numbers
    }

    fn times(&self, y: &DVector<f64>) -> DVector<f64> {
        let row =
            |Constraint { terms, .. }: &Constraint| terms.iter().map(|&(k, factor)| factor * y[k]).sum();
        DVector::from_iterator(self.constraints.len(), self.constraints.iter().map(row))
    }

    fn transpose_times(&self, multipliers: &[f64]) -> DVector<f64> {
        let mut sum = DVector::zeros(self.size());
        for (constraint, multiplier) in self.constraints.iter().zip(multipliers) {
            constraint.terms.iter().for_each(|&(k, factor)| sum[k] += multiplier * factor);
        }
        sum
    }

    /// y, or in the dual Aᵀλ − c. An entry off the diagonal counts twice in an inner product, which the dual makes up for.
    fn packed(&self, unknowns: &Unknowns, side: Side) -> DVector<f64> {
        let entries = lower_triangle(self.order).map(|(i, j)| unknowns.matrix[(i, j)] * side.weight(i, j));
        DVector::from_iterator(
            self.size(),
            entries.chain(unknowns.numbers.iter().copied().take(self.numbers)),
        )
    }

    fn unpacked(&self, packed: &DVector<f64>, of_constraints: &[f64], side: Side) -> Unknowns {
        let entry = |i: usize, j: usize| packed[packed_index(i, j)] / side.weight(i, j);
        let numbers = [&packed.as_slice()[self.matrix_size()..], of_constraints].concat();
        Unknowns { matrix: DMatrix::from_fn(self.order, self.order, entry), numbers: numbers.into() }
    }

    fn of_constraints<'u>(&self, unknowns: &'u Unknowns) -> &'u [f64] {
        &unknowns.numbers.as_slice()[self.numbers..]
    }
}

#[derive(Clone, Copy)]
enum Side {
    Primal,
    Dual,
}

impl Side {
    fn weight(self, i: usize, j: usize) -> f64 {
        if matches!(self, Self::Dual) && i != j { 2.0 } else { 1.0 }
    }
}

pub struct Solver {
    program: Program,
    /// c, divided by its norm `scale`, and b.
    objective: DVector<f64>,
    bounds: DVector<f64>,
    scale: f64,
    tolerance: f64,
    primal: Interior,
    dual: Interior,
    iteration: u32,
    has_ended: bool,
    /// The least bound on c·y that has been proven.
    upper: f64,
    /// The distance between the bounds when it last narrowed by a tenth, and the iteration of that.
    narrowest: (f64, u32),
}

impl Solver {
    /// y = 0 has to meet the constraints.
    pub fn new(mut program: Program, tolerance: f64) -> Self {
        for Constraint { terms, bound } in &mut program.constraints {
            let norm = terms.iter().map(|(_, factor)| factor * factor).sum::<f64>().sqrt();
            terms.iter_mut().for_each(|(_, factor)| *factor /= norm);
            *bound /= norm;
        }
        let mut objective = DVector::zeros(program.size());
        program.objective.iter().for_each(|&(k, factor)| objective[k] += factor);
        let bounds =
            DVector::from_vec(program.constraints.iter().map(|constraint| constraint.bound).collect());
        let (scale, identity) = (objective.norm(), DMatrix::identity(program.order, program.order));
        let ones = Unknowns {
            matrix: identity.clone(),
            numbers: DVector::repeat(program.numbers + bounds.len(), 1.0),
        };
        let [primal, dual] =
            [(); 2].map(|()| Interior { point: ones.clone(), inverse_factor: identity.clone() });
        let (objective, upper) = (objective / scale, f64::INFINITY);
        Self {
            program,
            objective,
            bounds,
            scale,
            tolerance,
            primal,
            dual,
            iteration: 0,
            has_ended: false,
            upper,
            narrowest: (f64::INFINITY, 0),
        }
    }

    pub fn upper(&self) -> f64 {
        self.scale * self.upper
    }

    pub fn primal(&self) -> &Unknowns {
        &self.primal.point
    }

    /// The multiplications of some twenty factorisations.
    pub fn effort(&self) -> f64 {
        20.0 * (self.program.size() as f64).powi(3) / 6.0
    }

    /// The share of the digits that have been found.
    pub fn progress(&self) -> f64 {
        let gap = (1.0 - self.lower() / self.upper).max(self.tolerance);
        if self.has_ended { 1.0 } else { (gap.ln() / self.tolerance.ln()).clamp(0.0, 1.0) }
    }

    /// One iteration. True once the bounds have met, or rounding keeps them from coming nearer.
    pub fn advance(&mut self) -> bool {
        if !self.has_ended {
            self.iteration += 1;
            let has_moved = self.take_step().is_some();
            self.check_proof();
            let lower = self.lower();
            let have_met = self.upper - lower <= self.tolerance * lower;
            // Later steps would change nothing but the rounding.
            let is_exhausted = self.primal.point.dot(&self.dual.point) < self.tolerance * lower / 1000.0;
            if self.upper - lower < 0.9 * self.narrowest.0 {
                self.narrowest = (self.upper - lower, self.iteration);
            }
            let has_stalled = self.upper < 1.01 * lower && self.iteration >= self.narrowest.1 + MOST_IDLE;
            self.has_ended =
                have_met || is_exhausted || has_stalled || !has_moved || self.iteration == MOST_ITERATIONS;
        }
        self.has_ended
    }

    /// c·y, less what it may owe to constraints that y does not meet yet.
    fn lower(&self) -> f64 {
        let y = self.program.packed(&self.primal.point, Side::Primal);
        let violations = (self.program.times(&y) - &self.bounds).map(|excess| excess.max(0.0));
        self.objective.dot(&y)
            - VIOLATION_WEIGHT * dot(violations.as_slice(), self.program.of_constraints(&self.dual.point))
    }

    /// From λ alone, so that the bound owes nothing to the accuracy of the steps.
    fn check_proof(&mut self) {
        let Self { program, objective, bounds, .. } = self;
        let multipliers = program.of_constraints(&self.dual.point);
        let surplus = program.transpose_times(multipliers) - &*objective;
        if let Some(least) = program.unpacked(&surplus, multipliers, Side::Dual).least() {
            // The constraints and c have the norm 1, so this much of an eigenvalue may be rounding.
            let rounding = f64::EPSILON * (1.0 + multipliers.iter().sum::<f64>());
            let price = (rounding - least).max(0.0) * program.largest_trace;
            self.upper = self.upper.min(bounds.dot(&DVector::from_column_slice(multipliers)) + price);
        }
    }

    fn take_step(&mut self) -> Option<()> {
        let (primal, dual, system) = (&self.primal.point, &self.dual.point, NewtonSystem::new(self)?);
        let after = |step: &Move, share: f64| {
            let [of_primal, of_dual] = step.room.map(|room| (share * room).min(1.0));
            (primal.plus(of_primal, &step.primal), dual.plus(of_dual, &step.dual))
        };
        // The further a step straight at the optimum could go, the less the real one heads for the centre.
        let mut step = system.solve(0.0, None)?;
        let (gap, (far_primal, far_dual)) = (primal.dot(dual), after(&step, 1.0));
        let degree = (primal.matrix.nrows() + primal.numbers.len()) as f64;
        let target = gap / degree * (far_primal.dot(&far_dual) / gap).powi(2);
        for corrector in 0..MOST_CORRECTORS {
            let corrected = system.solve(target, Some(&step))?;
            if corrector > 0 && corrected.least_room() <= step.least_room() {
                break;
            }
            step = corrected;
        }
        let (primal, dual) = after(&step, STEP_SHARE);
        (self.primal, self.dual) = (Interior::new(primal)?, Interior::new(dual)?);
        Some(())
    }
}

struct Move {
    primal: Unknowns,
    dual: Unknowns,
    /// How far each of them can go.
    room: [f64; 2],
}

impl Move {
    fn least_room(&self) -> f64 {
        self.room[0].min(self.room[1])
    }
}

/// Newton's equations for primal·dual = target·identity, with both points feasible. They are reduced to the move of y.
struct NewtonSystem<'s> {
    solver: &'s Solver,
    /// That of the primal point.
    inverse: Unknowns,
    factor: Cholesky,
    /// By how much the slacks fall short of b − Ay, and the dual point of Aᵀλ − c.
    primal_residual: DVector<f64>,
    dual_residual: DVector<f64>,
}

impl<'s> NewtonSystem<'s> {
    fn new(solver: &'s Solver) -> Option<Self> {
        let (program, primal, dual) = (&solver.program, &solver.primal.point, &solver.dual.point);
        let root = &solver.primal.inverse_factor;
        let inverse = Unknowns { matrix: root.transpose() * root, numbers: primal.numbers.map(f64::recip) };
        let slacks = DVector::from_column_slice(program.of_constraints(primal));
        let primal_residual = &solver.bounds - program.times(&program.packed(primal, Side::Primal)) - slacks;
        let surplus = program.transpose_times(program.of_constraints(dual)) - &solver.objective;
        let dual_residual = surplus - program.packed(dual, Side::Dual);
        let factor_with = |share: f64| {
            let mut rows = reduced_matrix(program, &inverse, dual);
            (0..rows.len()).for_each(|k| rows[k][k] *= 1.0 + share);
            Cholesky::of_rows(rows)
        };
        let factor = REGULARISATIONS.into_iter().find_map(factor_with)?;
        Some(Self { solver, inverse, factor, primal_residual, dual_residual })
    }

    /// primal⁻¹·first·second, made symmetric.
    fn over_primal(&self, first: &Unknowns, second: &Unknowns) -> Unknowns {
        let product = &self.inverse.matrix * &first.matrix * &second.matrix;
        let numbers = self.inverse.numbers.component_mul(&first.numbers).component_mul(&second.numbers);
        Unknowns { matrix: (product.transpose() + product) / 2.0, numbers }
    }

    /// `earlier` is an estimate of the move, for the term of second order.
    fn solve(&self, target: f64, earlier: Option<&Move>) -> Option<Move> {
        let (program, dual) = (&self.solver.program, &self.solver.dual.point);
        let mut wanted = dual.plus(-2.0, dual).plus(target, &self.inverse);
        if let Some(earlier) = earlier {
            wanted = wanted.plus(-1.0, &self.over_primal(&earlier.primal, &earlier.dual));
        }
        // The other moves follow from that of y. They keep both points feasible, and leave an error in the centring.
        let moves_for = |change: &DVector<f64>| {
            let slacks = &self.primal_residual - program.times(change);
            let primal = program.unpacked(change, slacks.as_slice(), Side::Primal);
            let centring = wanted.plus(-1.0, &self.over_primal(&primal, dual));
            let multipliers = program.of_constraints(&centring);
            let feasible = program.transpose_times(multipliers) + &self.dual_residual;
            let error = program.packed(&centring, Side::Dual) - &feasible;
            (primal, program.unpacked(&feasible, multipliers, Side::Dual), error)
        };
        // Near the end the equations are ill conditioned, and a second round takes back the rounding of the first.
        let is_near_end = self.solver.primal.point.dot(dual) < NEAR_END * self.solver.upper;
        let mut change = DVector::zeros(program.size());
        for _ in 0..1 + usize::from(is_near_end) {
            let mut correction = moves_for(&change).2;
            self.factor.solve(correction.as_mut_slice());
            change += correction;
        }
        let (primal, dual, _) = moves_for(&change);
        let room = [self.solver.primal.room_along(&primal)?, self.solver.dual.room_along(&dual)?];
        Some(Move { primal, dual, room })
    }
}

/// The lower triangle of the map from a move of y to the error that it takes away.
fn reduced_matrix(program: &Program, inverse: &Unknowns, dual: &Unknowns) -> Vec<Vec<f64>> {
    let mut rows = Vec::from_iter((1..=program.size()).map(|length| vec![0.0; length]));
    let (u, z) = (&inverse.matrix, &dual.matrix);
    for (row, (i, j)) in rows.iter_mut().zip(lower_triangle(program.order)) {
        for (entry, (k, l)) in row.iter_mut().zip(lower_triangle(program.order)) {
            let sum =
                u[(k, i)] * z[(l, j)] + u[(l, j)] * z[(k, i)] + u[(l, i)] * z[(k, j)] + u[(k, j)] * z[(l, i)];
            *entry = sum * Side::Dual.weight(i, j) * Side::Dual.weight(k, l) / 4.0;
        }
    }
    let ratios = dual.numbers.component_mul(&inverse.numbers);
    let (of_numbers, of_constraints) = ratios.as_slice().split_at(program.numbers);
    for (k, ratio) in (program.matrix_size()..).zip(of_numbers) {
        rows[k][k] += ratio;
    }
    for (Constraint { terms, .. }, ratio) in program.constraints.iter().zip(of_constraints) {
        for &(k, first) in terms {
            terms
                .iter()
                .filter(|(l, _)| *l <= k)
                .for_each(|&(l, second)| rows[k][l] += ratio * first * second);
        }
    }
    rows
}
