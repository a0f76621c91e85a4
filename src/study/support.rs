//! The columns of A that the minimiser uses. Their conditioning is what a run meets once its support has settled.

use super::instances::Instance;
use crate::error::Error;
use crate::problem::Data;
use serde::Serialize;

/// The columns of a sparse A are filled in for this.
const MOST_SPARSE_CELLS: usize = 5_000_000;

#[derive(Serialize, tsify::Tsify)]
pub struct Support {
    pub size: usize,
    /// cond of those columns; `None` above 1e7, or if there are none.
    pub condition: Option<f64>,
}

pub fn support(instance: &Instance) -> Result<Support, Error> {
    let best = instance.optimum.as_ref().ok_or(Error::new("loss", instance.why_no_optimum()))?;
    let (x, data) = (instance.problem.penalty.coefficients(&best.x), &instance.dataset.data);
    let used: Vec<usize> = (0..x.len()).filter(|&j| x[j] != 0.0).collect();
    if !data.a().is_dense() && used.len().saturating_mul(data.samples()) > MOST_SPARSE_CELLS {
        return Err(Error::new("data", "the support is too large for its condition number to be found"));
    }
    let condition = || {
        let copy = || Data::trusted(data.a().dense_columns(used.iter().copied()), data.b().to_vec());
        let columns = if used.len() == x.len() { data.clone() } else { copy() };
        columns.condition_given(columns.smallest_squared())
    };
    Ok(Support { size: used.len(), condition: if used.is_empty() { None } else { condition() } })
}
