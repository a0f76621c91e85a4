//! Products with w·AᵀA + ridge·I on the working set: through A's columns, or through their Gram matrix
//! once that has paid for itself.

use crate::linalg::Symmetric;
use crate::linalg::kernels::update_each;
use crate::problem::{Loss, Problem};
use wide::f64x2;

/// 2048 rows take 16 MB.
const LARGEST_GRAM: usize = 2048;

pub struct Hessian {
    problem: Problem,
    /// The Gram matrix of the first members of the working set.
    gram: Symmetric,
    largest_gram: usize,
    /// Multiplications that a whole Gram matrix saves, or would have saved, less those spent on building it.
    credit: f64,
    packed: Vec<f64x2>,
    packed_product: Vec<f64x2>,
    image: Vec<f64>,
}

impl Hessian {
    pub fn new(problem: &Problem) -> Self {
        let (p, n) = (problem.data.samples(), problem.data.features());
        // Past 2p columns the Gram matrix is larger than the columns themselves.
        let largest_gram = if problem.loss == Loss::Squares && problem.data.a().is_dense() {
            n.min(2 * p).min(LARGEST_GRAM)
        } else {
            0
        };
        let packed = vec![f64x2::ZERO; n.div_ceil(4) * 2];
        let gram = Symmetric::with_room_for(largest_gram);
        Self {
            problem: problem.clone(),
            gram,
            largest_gram,
            credit: 0.0,
            packed_product: packed.clone(),
            packed,
            image: vec![0.0; p],
        }
    }

    fn column_cost(&self, members: usize) -> f64 {
        2.0 * self.problem.data.a().cost(members)
    }

    /// The cost of a product over this many members, at best. The Gram kernel does two multiplications per load.
    pub fn best_cost(&self, members: usize) -> f64 {
        if members <= self.largest_gram { 0.7 * (members as f64).powi(2) } else { self.column_cost(members) }
    }

    pub fn cost(&self, members: usize) -> f64 {
        if self.gram.order() == members { self.best_cost(members) } else { self.column_cost(members) }
    }

    /// Follows the working set as it keeps only these positions, which ascend.
    pub fn keep(&mut self, positions: &[usize]) {
        self.gram.keep(&positions[..positions.partition_point(|&position| position < self.gram.order())]);
    }

    /// Completes the Gram matrix if the `products` since the last call have earned it. Returns the effort.
    pub fn invest(&mut self, members: &[usize], products: f64) -> f64 {
        let (problem, have, want) = (&self.problem, self.gram.order(), members.len());
        self.credit += products * (self.column_cost(want) - self.best_cost(want));
        let price = self.column_cost(want - have) * (want + have) as f64 / 4.0;
        if want > self.largest_gram || !problem.data.a().is_dense() || price > 2.0 * self.credit {
            return 0.0;
        }
        self.credit -= price / 2.0;
        problem.data.dense().extend_gram(&mut self.gram, members, problem.weight, problem.ridge);
        price
    }

    /// Returns v and H·v on the members, in their order, where vⱼ = `entry(j)` on the members and 0 elsewhere.
    #[inline]
    pub fn times(&mut self, members: &[usize], entry: impl Fn(usize) -> f64) -> [&[f64]; 2] {
        let count = members.len();
        let packed: &mut [f64] = bytemuck::cast_slice_mut(&mut self.packed);
        packed.iter_mut().zip(members).for_each(|(slot, &j)| *slot = entry(j));
        if self.gram.order() < count {
            self.times_by_columns(members);
        } else {
            packed[count..count.next_multiple_of(4)].iter_mut().for_each(|padding| *padding = 0.0);
            self.gram.times(&self.packed, &mut self.packed_product);
        }
        [&bytemuck::cast_slice(&self.packed)[..count], &bytemuck::cast_slice(&self.packed_product)[..count]]
    }

    fn times_by_columns(&mut self, members: &[usize]) {
        let Problem { data, weight, ridge, .. } = &self.problem;
        let (a, own): (_, &[f64]) = (data.a(), bytemuck::cast_slice(&self.packed));
        let product: &mut [f64] = bytemuck::cast_slice_mut(&mut self.packed_product);
        if !a.can_skip_columns() {
            let (own, product) = (&own[..members.len()], &mut product[..members.len()]);
            a.times(own, &mut self.image);
            a.transpose_times(&self.image, product);
            return update_each(product, [own], |value, [own]| *weight * value + *ridge * own);
        }
        a.combine(members.iter().copied().zip(own.iter().copied()), &mut self.image);
        a.dots(
            members.len(),
            |k| members[k],
            &self.image,
            |k, value| product[k] = weight * value + ridge * own[k],
        );
    }
}
