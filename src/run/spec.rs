//! The one description of a run. The public options and the page's settings are all turned into it.

use crate::error::{Error, require, require_size};
use crate::method::{Algorithm, Method};
use crate::step::{GRADIENT_WORK, Step, require_multiple};

/// A solution keeps 16 bytes for each iteration.
const MOST_ITERATIONS: u64 = 10_000_000;

/// All that a run needs besides its problem.
#[derive(Clone)]
pub struct RunSpec<BuiltIn = Method> {
    pub method: Algorithm<BuiltIn>,
    /// `None` leaves the rule to the method.
    pub step: Option<Step>,
    /// s·L.
    pub scout: f64,
    pub start: Option<Vec<f64>>,
    /// Each kind of problem makes its own goal of this.
    pub tolerance: Option<f64>,
    pub budget: Budget,
    /// Whether the page waits for the run in the frame that draws it. Slow code is then refused.
    pub is_in_frame: bool,
}

/// How much a run may spend.
#[derive(Clone, Copy)]
pub enum Budget {
    Iterations(u64),
    Work(u64),
    /// Evaluations of a game's G.
    Evaluations(u64),
}

impl Budget {
    /// Code may take steps that cost nothing, so no budget allows more iterations than its number.
    pub fn is_spent(self, iteration: u64, work: u64) -> bool {
        match self {
            Self::Iterations(limit) => iteration >= limit,
            Self::Work(limit) => iteration.max(work) >= limit,
            Self::Evaluations(limit) => iteration.max(work / GRADIENT_WORK) >= limit,
        }
    }
}

impl<BuiltIn> RunSpec<BuiltIn> {
    pub(super) fn check(&self) -> Result<(), Error> {
        require_multiple("scout", self.scout)?;
        if let Budget::Iterations(limit) = self.budget {
            require(limit <= MOST_ITERATIONS, "iterations", "at most 10,000,000", limit as f64)?;
        }
        require_size("tolerance", self.tolerance.unwrap_or(0.0))
    }

    /// For a problem that does not know its own dimension.
    pub(super) fn required_start(&self) -> Result<&[f64], Error> {
        self.start.as_deref().ok_or(Error::new("start", "is needed, to give the dimension"))
    }
}
