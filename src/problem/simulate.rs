//! Seeded instances. Links store seeds, so the stream of numbers must never change.

use super::Data;
use crate::error::{Error, require};
use crate::linalg::{Cholesky, Matrix, Symmetric, axpy, spectrum};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use std::cell::OnceCell;

/// The paper's instance: Aᵢⱼ = N(0, 1)/i^δ with rows counted from 1, and bᵢ = N(0, 1).
/// A seed gives the same Gaussians for every δ and on every platform.
///
/// ```
/// let data = extragradient::simulate(300, 600, 0.3, 1)?;
/// assert_eq!((data.samples(), data.features()), (300, 600));
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn simulate(samples: usize, features: usize, delta: f64, seed: u64) -> Result<Data, Error> {
    require((0.0..=10.0).contains(&delta), "delta", "between 0 and 10", delta)?;
    Ok(Gaussians::draw(samples, features, seed)?.paper_instance(delta))
}

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Uniform on [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// By Marsaglia's polar method, with a logarithm that does not depend on the platform.
    #[inline(never)]
    fn gaussian_pair(&mut self) -> [f64; 2] {
        loop {
            let (u, v) = (2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0);
            let square = u * u + v * v;
            if square > 0.0 && square < 1.0 {
                let factor = (-2.0 * libm::log(square) / square).sqrt();
                return [u * factor, v * factor];
            }
        }
    }

    #[inline(never)]
    pub fn gaussians(&mut self, count: usize) -> Vec<f64> {
        let mut drawn = Vec::from_iter((0..count.div_ceil(2)).map(|_| self.gaussian_pair())).into_flattened();
        drawn.truncate(count);
        drawn
    }
}

/// What a seed decides, and δ does not.
pub struct Gaussians {
    matrix: Matrix,
    response: Vec<f64>,
    row_gram: OnceCell<Symmetric>,
    row_gram_factor: OnceCell<Option<Cholesky>>,
    /// The true signal of the sparse-recovery instance.
    pub signal: Vec<f64>,
}

impl Gaussians {
    pub fn draw(samples: usize, features: usize, seed: u64) -> Result<Self, Error> {
        require(samples > 0, "samples", "at least 1", 0.0)?;
        require(features > 0, "features", "at least 1", 0.0)?;
        Data::check_shape("samples × features", samples, features)?;
        let mut random = Random::new(seed);
        let matrix = Matrix::from_columns(samples, random.gaussians(samples * features));
        let response = random.gaussians(samples);
        let mut signal = vec![0.0; features];
        let mut spikes_left = (samples.min(features) / 15).max(1);
        for (j, entry) in signal.iter_mut().enumerate() {
            if random.uniform() * ((features - j) as f64) < spikes_left as f64 {
                *entry = (0.5 + random.uniform()).copysign(random.uniform() - 0.5);
                spikes_left -= 1;
            }
        }
        Ok(Self { matrix, response, signal, row_gram: OnceCell::new(), row_gram_factor: OnceCell::new() })
    }

    fn row_factors(&self, delta: f64) -> Vec<f64> {
        (1..=self.matrix.rows()).map(|i| libm::pow(i as f64, -delta)).collect()
    }

    fn design(&self, delta: f64) -> Matrix {
        self.matrix.with_rows_scaled(&self.row_factors(delta))
    }

    /// ‖A‖² through a Gram matrix that serves every δ; `None` where that would be larger than A, or too large
    /// for the cache, and so slow to make.
    pub fn norm_squared(&self, delta: f64) -> Option<f64> {
        (self.matrix.rows() <= self.matrix.columns().min(400))
            .then(|| spectrum::largest_squared_with_rows_scaled(self.row_gram(), &self.row_factors(delta)))
    }

    /// The square of A's smallest singular value, through a factor that serves every δ; `None` for a tall A.
    pub fn smallest_squared(&self, delta: f64) -> Option<f64> {
        if self.matrix.rows() > self.matrix.columns() {
            return None;
        }
        let factor = self.row_gram_factor.get_or_init(|| Cholesky::of(self.row_gram())).as_ref()?;
        Some(spectrum::smallest_eigenvalue(factor, &self.row_factors(delta)))
    }

    fn row_gram(&self) -> &Symmetric {
        self.row_gram.get_or_init(|| self.matrix.transposed().gram())
    }

    pub fn paper_instance(&self, delta: f64) -> Data {
        Data::trusted(self.design(delta), self.response.clone())
    }

    /// The same A, with b = A·signal + noise of standard deviation 0.1.
    pub fn sparse_recovery(&self, delta: f64) -> Data {
        let a = self.design(delta);
        let mut b = vec![0.0; a.rows()];
        a.times(&self.signal, &mut b);
        axpy(0.1, &self.response, &mut b);
        Data::trusted(a, b)
    }
}
