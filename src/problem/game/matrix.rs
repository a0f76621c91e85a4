//! Φ = xᵀMy, for two mixed strategies.

use super::{Variational, simplex};
use crate::error::Error;
use crate::linalg::kernels::{greater, lesser};
use crate::linalg::{Matrix, centre, dot, spectrum};
use crate::problem::Data;
use crate::problem::simulate::Random;
use std::sync::Arc;

/// An L under this share of the range of the entries, for each row and column, is the rounding of their means.
const NEGLIGIBLE_LIPSCHITZ: f64 = 4.0 * f64::EPSILON;

/// In an ordinary game, the range of the entries is under this many times their spread in play.
const ORDINARY_RANGE: f64 = 100.0;

/// A zero-sum game: x picks a row and y a column, and x pays y the entry there. Cheap to clone.
/// See [`equilibrium`](crate::equilibrium) and [`solve_game`](crate::solve_game).
#[derive(Clone, Debug)]
pub struct Game {
    /// (M − offset)/unit, so that neither an offset nor a scale costs any digits. G and L are those of this matrix.
    pub(crate) matrix: Arc<Matrix>,
    lipschitz: f64,
    /// The number within the range of the entries that is nearest to 0. Any other would round the small entries away.
    pub(crate) offset: f64,
    /// A power of two near the range.
    pub(crate) unit: f64,
    pub(crate) range: f64,
}

impl Game {
    /// Copies the costs. They must be finite and at most 1e40 in size, and number at most 25 million.
    pub fn from_rows(cost: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        Self::new(Data::matrix_from_rows("cost", cost)?)
    }

    /// With entries N(0, 1). Links store seeds, so the numbers must never change.
    pub(crate) fn random(rows: usize, columns: usize, seed: u64) -> Result<Self, Error> {
        Data::check_shape("rows × columns", rows, columns)?;
        Self::new(Matrix::from_columns(rows, Random::new(seed).gaussians(rows * columns)))
    }

    pub(crate) fn new(cost: Matrix) -> Result<Self, Error> {
        let (rows, mut entries) = (cost.rows(), cost.into_entries());
        Data::check_entries("cost", &entries, |k| format!("cost[{}][{}]", k % rows, k / rows))?;
        let (lowest, highest) = (least(&entries), greatest(&entries));
        let (offset, range) = (0_f64.clamp(lowest, highest), highest - lowest);
        let unit = if range > 0.0 { libm::scalbn(1.0, libm::ilogb(range)) } else { 1.0 };
        entries.iter_mut().for_each(|entry| *entry = (*entry - offset) / unit);
        let matrix = Matrix::from_columns(rows, entries);
        let norm = norm_without_means(&matrix);
        // Where it is 0, any step will do: 1/L means 1, or more if the entries are tiny.
        let is_zero = norm <= NEGLIGIBLE_LIPSCHITZ * (rows + matrix.columns()) as f64;
        let lipschitz = if is_zero { lesser(1.0 / unit, 1.0) } else { norm };
        Ok(Self { matrix: Arc::new(matrix), lipschitz, offset, unit, range })
    }

    /// The number of x's pure strategies.
    pub fn rows(&self) -> usize {
        self.matrix.rows()
    }

    /// The number of y's.
    pub fn columns(&self) -> usize {
        self.matrix.columns()
    }

    pub(crate) fn uniform(&self) -> Vec<f64> {
        [self.rows(), self.columns()].into_iter().flat_map(|count| vec![1.0 / count as f64; count]).collect()
    }

    /// minᵢ (My)ᵢ, xᵀMy and maxⱼ (Mᵀx)ⱼ. The value of the game lies between the first and the last.
    pub(crate) fn values(&self, z: &[f64]) -> [f64; 3] {
        let (mut image, rows) = (vec![0.0; z.len()], self.rows());
        self.apply(z, &mut image);
        [least(&image[..rows]), dot(&z[..rows], &image[..rows]), -least(&image[rows..])]
            .map(|value| self.offset + self.unit * value)
    }

    /// What a gap at z is relative to: the range of the entries, unless a few that z hardly plays make that huge.
    pub(crate) fn scale_at(&self, z: &[f64]) -> f64 {
        let (x, y) = z.split_at(self.rows());
        let favourite = |strategy: &[f64]| {
            (0..strategy.len()).max_by(|&a, &b| strategy[a].total_cmp(&strategy[b])).unwrap_or(0)
        };
        let usual = self.matrix.entry(favourite(x), favourite(y));
        let (mut spread, mut nearest) = (0.0, f64::INFINITY);
        for (j, share) in y.iter().enumerate() {
            for (difference, weight) in self.matrix.column(j).iter().map(|entry| (entry - usual).abs()).zip(x)
            {
                spread += share * weight * difference;
                // Pure strategies have no spread.
                nearest = if difference > 0.0 { lesser(difference, nearest) } else { nearest };
            }
        }
        self.range.min(ORDINARY_RANGE * self.unit * spread.max(nearest))
    }

    /// L for just the rows and columns that z plays, in the game's own units.
    pub(crate) fn lipschitz_in_play(&self, z: &[f64]) -> f64 {
        let played = |strategy: &[f64]| Vec::from_iter((0..strategy.len()).filter(|&k| strategy[k] > 0.0));
        let [rows, columns] = [&z[..self.rows()], &z[self.rows()..]].map(played);
        let entry = |i: usize, j: usize| self.matrix.entry(rows[i], columns[j]);
        let part = Matrix::from_fn(rows.len(), columns.len(), entry);
        Self::new(part).map_or(0.0, |game| self.unit * game.own_lipschitz().min(game.range))
    }

    /// max ‖w − z‖² over all strategies w, which is at the pure ones that z plays least.
    pub(crate) fn farthest_squared(&self, z: &[f64]) -> f64 {
        let (x, y) = z.split_at(self.rows());
        dot(z, z) + 2.0 - 2.0 * (least(x) + least(y))
    }
}

fn least(values: &[f64]) -> f64 {
    values.iter().fold(f64::INFINITY, |least, &value| lesser(value, least))
}

fn greatest(values: &[f64]) -> f64 {
    values.iter().fold(f64::NEG_INFINITY, |greatest, &value| greater(value, greatest))
}

/// The norm of M without its row and column means. On the simplices they add only constants to G, or nothing.
fn norm_without_means(matrix: &Matrix) -> f64 {
    let centred = |mut matrix: Matrix| {
        matrix.columns_mut().for_each(|column| _ = centre(column));
        matrix
    };
    spectrum::largest_squared(&centred(centred(matrix.transposed()).transposed()).into()).sqrt()
}

impl Variational for Game {
    /// (My, −Mᵀx).
    fn apply(&self, z: &[f64], image: &mut [f64]) {
        let ((x, y), (for_x, for_y)) = (z.split_at(self.rows()), image.split_at_mut(self.rows()));
        self.matrix.times(y, for_x);
        self.matrix.dots(y.len(), |j| j, x, |j, value| for_y[j] = -value);
    }

    fn lipschitz(&self) -> f64 {
        self.lipschitz
    }

    fn prox(&self, z: &mut [f64], _step: f64) {
        let (x, y) = z.split_at_mut(self.rows());
        simplex::project(x);
        simplex::project(y);
    }

    fn nonsmooth(&self, z: &[f64]) -> f64 {
        let (x, y) = z.split_at(self.rows());
        if simplex::contains(x) && simplex::contains(y) { 0.0 } else { f64::INFINITY }
    }

    fn apply_in_own_units(&self, z: &[f64], image: &mut [f64]) {
        self.apply(z, image);
        let (x, y) = z.split_at(self.rows());
        let offsets = [self.offset * y.iter().sum::<f64>(), -self.offset * x.iter().sum::<f64>()];
        for (index, entry) in image.iter_mut().enumerate() {
            *entry = self.unit * *entry + offsets[usize::from(index >= x.len())];
        }
    }

    fn own_lipschitz(&self) -> f64 {
        self.lipschitz * self.unit
    }

    /// maxⱼ (Mᵀx)ⱼ − minᵢ (My)ᵢ.
    fn gap(&self, image: &[f64]) -> Option<f64> {
        let (for_x, for_y) = image.split_at(self.rows());
        Some(self.unit * greater(-least(for_y) - least(for_x), 0.0))
    }

    fn gap_scale(&self) -> f64 {
        self.range
    }
}
