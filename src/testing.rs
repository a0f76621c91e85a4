//! Seeded random problems, and naive twins that share no code with the solver.

use crate::linalg::{AnyMatrix, Matrix, Sparse};
use crate::method::Method::{self, *};
use crate::problem::simulate::Random;
use crate::problem::{Data, Loss, Problem, Scale};

pub const METHODS: [Method; 5] = [Extragradient, ForwardBackward, Fista, FistaRestart, CoordinateDescent];

impl Random {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.uniform() * choices.len() as f64) as usize]
    }

    pub fn matrix(&mut self, rows: usize, columns: usize) -> Matrix {
        Matrix::from_columns(rows, self.gaussians(rows * columns))
    }

    /// Wide or tall, with or without λ, a ridge and bounds.
    pub fn problem(&mut self, loss: Loss) -> Problem {
        let (p, n) = (self.pick(&[1, 3, 7, 12, 21]), self.pick(&[1, 2, 5, 13, 26]));
        let b = self
            .gaussians(p)
            .iter()
            .map(|&b| if loss == Loss::Logistic { b.signum() } else { 2.0 * b })
            .collect();
        let scale = self.pick(&[Scale::Sum, Scale::Features, Scale::Samples]);
        let mut problem = Problem::new(Data::trusted(self.matrix(p, n), b), 0.0)
            .unwrap()
            .with_scale(scale)
            .with_loss(loss)
            .unwrap();
        problem.penalty.lambda = problem.lambda_max() * self.pick(&[0.0, 0.003, 0.05, 0.2, 0.6]);
        let open = f64::INFINITY;
        let (lower, upper) =
            self.pick(&[(-open, open), (-open, open), (0.0, open), (-0.3, 0.2), (0.1, 0.7), (-open, -0.1)]);
        problem.with_ridge(self.pick(&[0.0, 0.0, 0.05])).unwrap().with_bounds(lower, upper).unwrap()
    }

    /// Two problems with the same entries, the first sparse and the second dense. Some columns are empty and some full.
    pub fn in_both_forms(&mut self, loss: Loss, [p, n]: [usize; 2]) -> [Problem; 2] {
        let mut sparse = Sparse::with_no_columns(p, 0);
        for _ in 0..n {
            let (density, mean) =
                self.pick(&[(0.0, 0.0), (0.15, 0.0), (0.15, 1.0), (0.3, 0.0), (0.3, 1.0), (1.0, 3.0)]);
            let values = self.gaussians(p).into_iter().map(|value| value + mean).enumerate();
            sparse.push_column(values.filter(|_| self.uniform() < density));
        }
        let sparse = AnyMatrix::Sparse(sparse);
        let b = Vec::from_iter(
            self.gaussians(p).iter().map(|&b| if loss == Loss::Logistic { b.signum() } else { b + 2.0 }),
        );
        let (share, has_intercept, ridge) =
            (self.pick(&[0.03, 0.2]), self.pick(&[false, true]), self.pick(&[0.0, 0.0, 0.05]));
        let (lower, upper) =
            self.pick(&[(f64::NEG_INFINITY, f64::INFINITY), (0.0, f64::INFINITY), (-0.3, 0.2)]);
        let mut lambda = None;
        [sparse.clone(), sparse.dense_columns(0..n).into()].map(|a| {
            let problem = Problem::new(Data::trusted(a, b.clone()), 0.0).unwrap().with_loss(loss).unwrap();
            let mut problem = problem
                .with_intercept(has_intercept)
                .with_ridge(ridge)
                .unwrap()
                .with_bounds(lower, upper)
                .unwrap();
            problem.penalty.lambda = *lambda.get_or_insert(share * problem.lambda_max());
            problem
        })
    }

    pub fn start(&mut self, problem: &Problem) -> Vec<f64> {
        let drawn = self.gaussians(problem.data.features());
        drawn.iter().map(|&value| problem.penalty.clamp(value * self.pick(&[0.0, 1.0]))).collect()
    }
}

pub fn naive_step(problem: &Problem, base: &[f64], gradient: &[f64], alpha: f64) -> Vec<f64> {
    let penalty = problem.penalty;
    let shrunk = |v: f64| {
        (v.signum() * (v.abs() - alpha * penalty.lambda).max(0.0)).clamp(penalty.lower, penalty.upper)
    };
    let targets = base.iter().zip(gradient).map(|(x, derivative)| x - alpha * derivative).enumerate();
    targets.map(|(j, target)| if j < problem.features() { shrunk(target) } else { target }).collect()
}

pub fn naive_objective(problem: &Problem, x: &[f64]) -> f64 {
    let loss = |(row, b): (Vec<f64>, &f64)| {
        let margin: f64 = row.iter().zip(x).map(|(a, x)| a * x).sum();
        match problem.loss {
            Loss::Squares => (margin - b).powi(2) / 2.0,
            Loss::Logistic => (-b * margin).exp().ln_1p(),
            Loss::Cauchy => (margin - b).powi(2).ln_1p() / 2.0,
        }
    };
    let penalty: f64 = x.iter().map(|x| problem.penalty.lambda * x.abs() + problem.ridge / 2.0 * x * x).sum();
    problem.weight * problem.data.rows().zip(problem.data.b()).map(loss).sum::<f64>() + penalty
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs() + 1e-14, "{actual:e} is not {expected:e}");
}
