//! A problem as plain numbers, for a program elsewhere.

use super::instances::Instance;
use serde::Serialize;

/// As the methods see it: with labels ±1, and any intercept worked in.
#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ProblemNumbers {
    samples: usize,
    /// With the intercept, if that is the last coordinate.
    features: usize,
    penalised: usize,
    weight: f64,
    lambda: f64,
    lipschitz: f64,
    optimum: Option<f64>,
}

/// With A by columns, b and x₀, one after another.
pub fn numbers(Instance { problem, optimum, .. }: &Instance) -> (ProblemNumbers, Vec<f64>) {
    let numbers = ProblemNumbers {
        samples: problem.data.samples(),
        features: problem.data.features(),
        penalised: problem.features(),
        weight: problem.weight,
        lambda: problem.penalty.lambda,
        lipschitz: problem.lipschitz(),
        optimum: optimum.as_ref().map(|best| best.objective),
    };
    (numbers, [problem.data.a().entries(), problem.data.b(), &problem.origin()].concat())
}
