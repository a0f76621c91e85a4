//! The columns of A that the minimiser uses. Their conditioning is what a run meets once its support has settled.

use super::lab::Stage;
use crate::linalg::Matrix;
use crate::problem::Data;
use serde::Serialize;

#[derive(Serialize)]
pub struct Support {
    pub size: usize,
    /// cond of those columns; `None` above 1e7, or if there are none.
    pub condition: Option<f64>,
}

/// `None` where there is no optimum.
pub fn support(stage: &Stage) -> Option<Support> {
    let (x, data) = (stage.problem.penalty.coefficients(&stage.optimum.as_ref()?.x), &stage.dataset.data);
    let used: Vec<&[f64]> = (0..x.len()).filter(|&j| x[j] != 0.0).map(|j| data.a().column(j)).collect();
    let condition = || {
        let copy = || Data::trusted(Matrix::from_columns(data.samples(), used.concat()), data.b().to_vec());
        let columns = if used.len() == x.len() { data.clone() } else { copy() };
        columns.condition_given(columns.smallest_squared())
    };
    Some(Support { size: used.len(), condition: if used.is_empty() { None } else { condition() } })
}
