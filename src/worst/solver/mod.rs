//! A primal-dual interior-point method for a small semidefinite program, with the correctors of Mehrotra and Gondzio.
//! Any λ ≥ 0 for which Aᵀλ − c lies in the cone proves that c·y ≤ b·λ.

mod cone;
mod newton;
mod program;

pub use cone::Unknowns;
pub use program::{Constraint, Program, packed_index};

use crate::linalg::dot;
use cone::{Interior, STEP_SHARE};
use nalgebra::DVector;
use newton::{Move, NewtonSystem};
use program::Side;

/// A solve takes 10 to 40.
const MOST_ITERATIONS: u32 = 100;
/// Near the end, rounding may keep the bounds from narrowing. The solver gives up after this many iterations of that.
const MOST_IDLE: u32 = 5;
/// A corrector costs far less than a factorisation, so it is repeated while that lengthens the step.
const MOST_CORRECTORS: usize = 3;
/// A constraint that is broken by ε may move a run on the functions by √ε, so it counts this many times.
const VIOLATION_WEIGHT: f64 = 1e3;
/// The part of the tolerance that goes on keeping the proof inside its cone.
const MARGIN_SHARE: f64 = 0.2;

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
        let (scale, start) = (objective.norm(), program.identity());
        let [primal, dual] =
            [(); 2].map(|()| Interior { point: start.clone(), inverse_factor: start.matrix.clone() });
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

    /// The share of the iterations that is done, by a guess from the digits that are still missing.
    pub fn progress(&self) -> f64 {
        let gap = (1.0 - self.lower() / self.upper).max(self.tolerance).min(1.0);
        let to_come = if self.has_ended { 0.0 } else { 1.0 + 2.0 * (gap / self.tolerance).log10() };
        f64::from(self.iteration) / (f64::from(self.iteration) + to_come)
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

    /// The steps aim this far inside the dual cone, so that a small residual still leaves a proof.
    fn margin(&self) -> f64 {
        let value = self.objective.dot(&self.program.packed(&self.primal.point, Side::Primal));
        MARGIN_SHARE * self.tolerance * value.max(0.0) / self.primal.point.dot(&self.program.identity())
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

    /// The two points after a share of the move, which depends on each one's room and is at most 1.
    fn after(&self, step: &Move, share: impl Fn(f64) -> f64) -> (Unknowns, Unknowns) {
        let [of_primal, of_dual] = step.room.map(|room| share(room).min(1.0));
        (self.primal.point.plus(of_primal, &step.primal), self.dual.point.plus(of_dual, &step.dual))
    }

    fn take_step(&mut self) -> Option<()> {
        let (dual, system) = (&self.dual.point, NewtonSystem::new(self)?);
        // Mehrotra: the further a move straight at the optimum could go, the less the real one heads for the centre.
        let straight_at_optimum = dual.plus(-2.0, dual);
        let straight = system.solve(&straight_at_optimum)?;
        let (now, (far_primal, far_dual)) =
            (self.primal.point.mean_product(dual), self.after(&straight, |room| room));
        let target = now * (far_primal.mean_product(&far_dual) / now).powi(4);
        let second_order = system.over_primal(&straight.primal, &straight.dual);
        let mut wanted = straight_at_optimum.plus(target, &system.inverse).plus(-1.0, &second_order);
        let mut step = system.solve(&wanted)?;
        // Gondzio: aim somewhat further, and mend the products that would stop the step short of there.
        for _ in 0..MOST_CORRECTORS {
            if step.room.iter().all(|&room| room >= 1.0) {
                break;
            }
            let (far_primal, far_dual) = self.after(&step, |room| 1.3 * room + 0.15);
            wanted = wanted.plus(1.0, &self.primal.evening_out(&far_primal, &far_dual, target)?);
            let corrected = system.solve(&wanted)?;
            if corrected.total_room() < 1.01 * step.total_room() {
                break;
            }
            step = corrected;
        }
        let (primal, dual) = self.after(&step, |room| STEP_SHARE * room);
        (self.primal, self.dual) = (Interior::new(primal)?, Interior::new(dual)?);
        Some(())
    }
}
