//! Coefficients: an iterate against the optimum, and the path over λ.

use super::instances::Dataset;
use super::replay::Replay;
use super::{Column, geometrically};
use crate::error::Error;
use crate::optimum::path;
use crate::problem::Problem;
use serde::Serialize;

/// More lines than this cannot be told apart.
const MOST_PATH_LINES: usize = 40;
/// The path and the λ slider run from λ_max down to this share of it.
const PATH_DEPTH: f64 = 1e-4;

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Coefficients {
    pub iteration: u64,
    pub names: Vec<String>,
    pub iterate: Vec<f64>,
    pub optimum: Option<Vec<f64>>,
    pub signal: Option<Vec<f64>>,
    /// The coefficients and the intercept in the file's own units, at the optimum or else at the iterate.
    pub original: Option<(Vec<f64>, f64)>,
}

pub fn coefficients(replay: &mut Replay, iteration: u64) -> Result<Coefficients, Error> {
    let run = &replay.at(iteration)?.run;
    let (iteration, point) = (run.iteration, run.x().to_vec());
    let Dataset { names, units, signal, .. } = replay.instance.dataset.as_ref();
    let problem = &replay.instance.problem;
    let (iterate, optimum) =
        (problem.split(&point), replay.instance.optimum.as_ref().map(|best| problem.split(&best.x)));
    let original = units.as_ref().map(|units| {
        let (x, fitted) = optimum.as_ref().unwrap_or(&iterate);
        let (coefficients, shift) = units.original(x);
        (coefficients, fitted + shift)
    });
    let (iterate, optimum) = (iterate.0, optimum.map(|(x, _)| x));
    Ok(Coefficients { iteration, names: names.clone(), iterate, optimum, signal: signal.clone(), original })
}

#[cfg_attr(
    all(target_arch = "wasm32", feature = "wasm-solver"),
    derive(Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct PathLine {
    pub coordinate: usize,
    pub name: Option<String>,
    /// The largest λ from which it is nonzero.
    pub enters_at: f64,
    /// λ descends along the line.
    pub lambdas: Column,
    pub values: Column,
}

#[cfg_attr(
    all(target_arch = "wasm32", feature = "wasm-solver"),
    derive(Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct Path {
    pub lambda_max: f64,
    pub lambda_min: f64,
    /// The first coordinates to enter, in that order.
    pub lines: Vec<PathLine>,
    /// How many are nonzero anywhere on the path.
    pub entered: usize,
}

pub fn path(problem: &Problem, names: &[String]) -> Result<Path, Error> {
    let lambda_max = problem.lambda_max();
    let mut found = Path { lambda_max, lambda_min: PATH_DEPTH * lambda_max, lines: Vec::new(), entered: 0 };
    if lambda_max == 0.0 {
        return Ok(found);
    }
    let mut has_entered = vec![false; problem.data.features()];
    let mut previous = lambda_max;
    path::follow(problem, found.lambda_min, &mut |lambda, x| {
        for (coordinate, _) in x.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            if std::mem::replace(&mut has_entered[coordinate], true) {
                continue;
            }
            found.entered += 1;
            if found.lines.len() < MOST_PATH_LINES {
                let (lambdas, values) = (lambda < previous).then_some((previous, 0.0)).into_iter().unzip();
                let (lambdas, values) = (Column(lambdas), Column(values));
                let name = names.get(coordinate).cloned();
                found.lines.push(PathLine { coordinate, name, enters_at: previous, lambdas, values });
            }
        }
        found.lines.iter_mut().for_each(|line| line.extend_to(lambda, x[line.coordinate]));
        previous = lambda;
    })?;
    Ok(found)
}

impl PathLine {
    /// A piece that is straight in λ is curved on a logarithmic axis, so long ones get points in between.
    fn extend_to(&mut self, lambda: f64, value: f64) {
        let (lambdas, values) = (&mut self.lambdas.0, &mut self.values.0);
        if let (Some(&from), Some(&start)) = (lambdas.last(), values.last()) {
            let count = (10.0 * (from / lambda).ln()) as usize + 1;
            for between in geometrically(from, lambda, count).take(count).skip(1) {
                lambdas.push(between);
                values.push(start + (value - start) * (from - between) / (from - lambda));
            }
        }
        lambdas.push(lambda);
        values.push(value);
    }
}
