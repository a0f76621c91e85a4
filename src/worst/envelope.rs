//! The least of ‖x − Σ λᵢpᵢ‖²/2 + Σ λᵢcᵢ over weights λ on the simplex, by Wolfe's method of active sets. It is the Moreau
//! envelope of the largest convex function that has at most the cost cᵢ at each point pᵢ.

use nalgebra::{DMatrix, DVector};

/// Points in use may be affinely dependent. This share of the diagonal then makes a long move, which drops one of them.
const REGULARISATION: f64 = 1e-14;
/// Each round adds or drops a point. Only rounding could make them go on for long.
const ROUNDS_PER_POINT: usize = 10;

pub struct Envelope {
    /// As columns.
    pub points: DMatrix<f64>,
    pub costs: DVector<f64>,
}

impl Envelope {
    /// All on the first point.
    pub fn first_weights(&self) -> DVector<f64> {
        DVector::from_fn(self.costs.len(), |i, _| f64::from(i == 0))
    }

    /// The best weights, from any on the simplex.
    pub fn weights(&self, x: &DVector<f64>, mut weights: DVector<f64>) -> DVector<f64> {
        let mut used = Vec::from_iter((0..weights.len()).filter(|&i| weights[i] > 0.0));
        let mut is_refined = false;
        for _ in 0..ROUNDS_PER_POINT * (weights.len() + 1) {
            if let Some(dropped) = self.descend(x, &used, &mut weights) {
                used.retain(|&i| i != dropped);
                continue;
            }
            let steepest = self.slopes(x, &weights).imin();
            let is_new = !used.contains(&steepest);
            if is_new {
                used.push(steepest);
            } else if is_refined || used.len() == 1 {
                break;
            }
            is_refined = !is_new;
        }
        weights
    }

    fn slopes(&self, x: &DVector<f64>, weights: &DVector<f64>) -> DVector<f64> {
        self.points.tr_mul(&(&self.points * weights - x)) + &self.costs
    }

    /// Moves towards the best weights on the points in use. Returns the one whose weight runs out on the way, if any.
    fn descend(&self, x: &DVector<f64>, used: &[usize], weights: &mut DVector<f64>) -> Option<usize> {
        let (&base, others) = used.split_first().filter(|(_, others)| !others.is_empty())?;
        let edge = |row: usize, k: usize| self.points[(row, others[k])] - self.points[(row, base)];
        let edges = DMatrix::from_fn(x.len(), others.len(), edge);
        let savings = DVector::from_fn(others.len(), |k, _| self.costs[base] - self.costs[others[k]]);
        let pull = edges.tr_mul(&(x - &self.points * &*weights)) + savings;
        let mut gram = edges.tr_mul(&edges);
        let diagonal = gram.diagonal().map(|entry| (entry * (1.0 + REGULARISATION)).max(1e-200));
        gram.set_diagonal(&diagonal);
        let shifts = gram.cholesky()?.solve(&pull);

        let changes =
            || [(base, -shifts.sum())].into_iter().chain(others.iter().copied().zip(shifts.iter().copied()));
        let limits = changes()
            .filter(|&(i, change)| weights[i] + change < 0.0)
            .map(|(i, change)| (i, weights[i] / -change));
        let nearest_limit = limits.min_by(|a, b| a.1.total_cmp(&b.1));
        let share = nearest_limit.map_or(1.0, |(_, share)| share);
        changes().for_each(|(i, change)| weights[i] = (weights[i] + share * change).max(0.0));
        let (dropped, _) = nearest_limit?;
        weights[dropped] = 0.0;
        Some(dropped)
    }
}
