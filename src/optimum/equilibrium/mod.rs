//! A matrix game's value and optimal strategies, by linear programming.
//!
//! The simplex method runs in doubles first. If its answer cannot be proven, it runs again with more bits.

mod arithmetic;
mod certificate;
mod simplex;

use crate::error::Error;
use crate::linalg::{Matrix, extremes};
use crate::problem::game::Game;
use arithmetic::{Bits, Doubles};
use certificate::{Verdict, polished, verdict};
use simplex::{Dictionary, Pivoting};

/// The work grows like the cube of the side.
const MOST_ENTRIES: usize = 1_000_000;
/// Each after the second has twice the bits of the one before.
const MOST_ATTEMPTS: u32 = 5;

/// Optimal strategies of a [`Game`], from [`equilibrium`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equilibrium {
    /// A mixed strategy over the rows.
    pub x: Vec<f64>,
    /// One over the columns.
    pub y: Vec<f64>,
    /// The value of the game: what x pays y on average.
    pub value: f64,
    /// maxⱼ (Mᵀx)ⱼ − minᵢ (My)ᵢ, which is 0 but for rounding. The true value lies within it of `value`.
    pub gap: f64,
    pub(crate) is_unique: bool,
}

/// Solves a game exactly, up to rounding, however degenerate or badly scaled it is.
///
/// Where there are several equilibria, it gives one. It refuses a game of more than a million entries.
///
/// ```
/// use extragradient::{Game, equilibrium};
///
/// let found = equilibrium(&Game::from_rows(&[[3.0, -1.0], [-2.0, 1.0], [1e12, 0.0]])?)?;
/// assert!((found.value - 1.0 / 7.0).abs() < 1e-15 && found.gap < 1e-15);
/// assert!((found.x[0] - 3.0 / 7.0).abs() < 1e-15 && found.x[2] == 0.0);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn equilibrium(game: &Game) -> Result<Equilibrium, Error> {
    let mut search = EquilibriumSearch::new(game)?;
    loop {
        if let Some(found) = search.advance() {
            return Ok(found);
        }
    }
}

pub fn check_size(rows: usize, columns: usize) -> Result<(), Error> {
    let cause = format!("has {rows} × {columns} entries, past the limit of a million for an equilibrium");
    if rows.saturating_mul(columns) <= MOST_ENTRIES { Ok(()) } else { Err(Error::new("cost", cause)) }
}

/// The same, one pivot at a time.
pub struct EquilibriumSearch {
    game: Game,
    attempt: u32,
    dictionary: Box<dyn Pivoting>,
}

/// The binary exponents of the entries that are not 0.
fn exponents(matrix: &Matrix) -> Vec<i32> {
    matrix.entries().iter().filter(|entry| **entry != 0.0).map(|&entry| libm::ilogb(entry)).collect()
}

fn dictionary(matrix: &Matrix, attempt: u32) -> Box<dyn Pivoting> {
    let mut exponents = exponents(matrix);
    if attempt == 0 {
        // The tolerances suit entries of about 1, so most are made that.
        let middle = exponents.len() / 2;
        let usual = if exponents.is_empty() { 0 } else { *exponents.select_nth_unstable(middle).1 };
        return Box::new(Dictionary::new(Doubles, matrix, -usual));
    }
    let (least, _) = extremes(exponents.into_iter().chain([0]).map(f64::from));
    Box::new(Dictionary::new(Bits((160 - 4 * least as i32) << (attempt - 1)), matrix, 0))
}

impl EquilibriumSearch {
    pub fn new(game: &Game) -> Result<Self, Error> {
        check_size(game.rows(), game.columns())?;
        Ok(Self { game: game.clone(), attempt: 0, dictionary: dictionary(&game.matrix, 0) })
    }

    pub fn advance(&mut self) -> Option<Equilibrium> {
        let (Game { matrix, offset, unit, .. }, basis) = (&self.game, self.dictionary.pivot()?);
        let basis = if self.attempt == 0 { polished(matrix, &basis).unwrap_or(basis) } else { basis };
        let Verdict { x, y, value, gap, is_exact, is_unique } = verdict(matrix, &basis);
        self.attempt += 1;
        if is_exact || self.attempt == MOST_ATTEMPTS {
            return Some(Equilibrium {
                x,
                y,
                value: offset + unit * value + 0.0,
                gap: unit * gap,
                is_unique,
            });
        }
        self.dictionary = dictionary(matrix, self.attempt);
        None
    }
}
