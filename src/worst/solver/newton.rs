//! The equations of one move, in the form of Helmberg, Kojima and Monteiro.

use super::Solver;
use super::cone::Unknowns;
use super::program::{Constraint, Program, Side, lower_triangle};
use crate::linalg::Cholesky;
use nalgebra::DVector;

/// The end is near when the gap is this share of the bound.
const NEAR_END: f64 = 1e-4;
/// Where many problems are equally bad, Newton's equations become singular. Their diagonal then grows by the first of
/// these shares that lets them be factored.
const REGULARISATIONS: [f64; 4] = [0.0, 1e-14, 1e-13, 1e-11];

pub struct Move {
    pub primal: Unknowns,
    pub dual: Unknowns,
    /// How far each of them can go.
    pub room: [f64; 2],
}

impl Move {
    pub fn total_room(&self) -> f64 {
        self.room[0] + self.room[1]
    }
}

/// Newton's equations for primal·dual = target·identity, with both points feasible. They are reduced to the move of y.
pub struct NewtonSystem<'s> {
    solver: &'s Solver,
    /// That of the primal point.
    pub inverse: Unknowns,
    factor: Cholesky,
    /// By how much the slacks fall short of b − Ay, and the dual point of Aᵀλ − c.
    primal_residual: DVector<f64>,
    dual_residual: DVector<f64>,
}

impl<'s> NewtonSystem<'s> {
    pub fn new(solver: &'s Solver) -> Option<Self> {
        let (program, primal, dual) = (&solver.program, &solver.primal.point, &solver.dual.point);
        let root = &solver.primal.inverse_factor;
        let inverse = Unknowns { matrix: root.transpose() * root, numbers: primal.numbers.map(f64::recip) };
        let slacks = DVector::from_column_slice(program.of_constraints(primal));
        let primal_residual = &solver.bounds - program.times(&program.packed(primal, Side::Primal)) - slacks;
        let surplus = program.transpose_times(program.of_constraints(dual)) - &solver.objective;
        let dual_residual =
            surplus - program.packed(&dual.plus(solver.margin(), &program.identity()), Side::Dual);
        let factor_with = |share: f64| {
            let mut rows = reduced_matrix(program, &inverse, dual);
            (0..rows.len()).for_each(|k| rows[k][k] *= 1.0 + share);
            Cholesky::of_rows(rows)
        };
        let factor = REGULARISATIONS.into_iter().find_map(factor_with)?;
        Some(Self { solver, inverse, factor, primal_residual, dual_residual })
    }

    /// primal⁻¹·first·second, made symmetric.
    pub fn over_primal(&self, first: &Unknowns, second: &Unknowns) -> Unknowns {
        let product = &self.inverse.matrix * &first.matrix * &second.matrix;
        let numbers = self.inverse.numbers.component_mul(&first.numbers).component_mul(&second.numbers);
        Unknowns { matrix: (product.transpose() + product) / 2.0, numbers }
    }

    /// The move with which the dual's would be `wanted`, if the primal stood still.
    pub fn solve(&self, wanted: &Unknowns) -> Option<Move> {
        let (program, dual) = (&self.solver.program, &self.solver.dual.point);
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
