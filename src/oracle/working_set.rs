//! The columns that a step can touch.
//!
//! ∂ⱼf = ⟨aⱼ, slopes⟩ moves by at most ‖aⱼ‖ times the distance that the slopes travel. So a coordinate that is
//! zero, and held at zero with some slack, stays zero while the slopes are within slack/‖aⱼ‖ of where
//! that slack was measured. Leaving such columns out changes no iterate.

use super::hessian::Hessian;
use crate::linalg::kernels::{sum_over, update_each};
use crate::problem::{Evaluation, Problem};
use wide::f64x2;

pub struct WorkingSet {
    pub members: Vec<usize>,
    /// No outsider can leave zero while the slopes are this near the anchor's.
    pub radius: f64,
    /// 1 for an outsider, 0 for a member.
    outside: Vec<f64>,
    /// The travel that each coordinate can stand; 0 where it must be a member.
    leeway: Vec<f64>,
    kept: Vec<usize>,
}

impl WorkingSet {
    pub fn empty(features: usize) -> Self {
        Self {
            members: Vec::with_capacity(features),
            radius: 0.0,
            outside: vec![1.0; features],
            leeway: vec![0.0; features],
            kept: Vec::with_capacity(features),
        }
    }

    pub fn covers(&self, x: &[f64]) -> bool {
        self.members.len() == x.len() || sum_over([x, &self.outside], |[x, outside]| x.abs() * outside) == 0.0
    }

    /// Chooses the members around a new anchor, whose slopes have been moving by `speed` for each gradient.
    /// The support of `also` is kept in. Where no column can be skipped, they are all members, in their own order.
    pub fn choose(
        &mut self,
        problem: &Problem,
        anchor: &Evaluation,
        also: &[f64],
        speed: f64,
        hessian: &mut Hessian,
    ) {
        if !problem.data.a().can_skip_columns() {
            self.members.extend(self.members.len()..also.len());
            self.radius = f64::INFINITY;
            return;
        }
        let slack = problem.penalty.slack_at_zero();
        update_each(
            &mut self.leeway,
            [&anchor.gradient, &anchor.x, also, problem.data.column_norms()],
            |_, [derivative, x, also, length]| {
                let is_zero = (x.abs() + also.abs()).simd_eq(f64x2::ZERO);
                is_zero & (slack(derivative).fast_max(f64x2::ZERO) / (length + 1e-100))
            },
        );
        // An intercept is never held at zero.
        self.leeway[problem.penalty.coefficients(also).len()..].fill(0.0);
        let wanted = self.cheapest_radius(speed, problem.data.a().cost(also.len()), hessian);
        self.drop_members_beyond(1.5 * wanted, hessian);
        self.radius = f64::INFINITY;
        for (j, &leeway) in self.leeway.iter().enumerate() {
            if self.outside[j] == 0.0 {
                continue;
            } else if leeway > wanted {
                self.radius = self.radius.min(leeway);
            } else {
                self.outside[j] = 0.0;
                self.members.push(j);
            }
        }
    }

    /// A wider radius makes each gradient dearer and new anchors rarer.
    fn cheapest_radius(&self, speed: f64, matrix_size: f64, hessian: &Hessian) -> f64 {
        let mut cheapest = (f64::INFINITY, 0.0);
        for gradients in [1.0, 3.0, 9.0, 27.0, 81.0, 243.0, 729.0] {
            let radius = speed * gradients;
            let members =
                sum_over([&self.leeway], |[leeway]| leeway.simd_le(f64x2::splat(radius)) & f64x2::ONE);
            let cost = hessian.best_cost(members as usize) + 3.0 * matrix_size / gradients;
            if cost < cheapest.0 {
                cheapest = (cost, radius);
            }
        }
        cheapest.1
    }

    fn drop_members_beyond(&mut self, radius: f64, hessian: &mut Hessian) {
        self.kept.clear();
        self.kept.extend((0..self.members.len()).filter(|&k| self.leeway[self.members[k]] <= radius));
        // Repacking the Gram matrix for a few columns would cost more than it saves.
        if self.members.len() - self.kept.len() <= self.members.len() / 64 {
            return;
        }
        hessian.keep(&self.kept);
        self.members.retain(|&j| self.leeway[j] <= radius);
        self.outside.fill(1.0);
        self.members.iter().for_each(|&j| self.outside[j] = 0.0);
    }
}
