//! An extragradient run with fixed steps, against each bound of the paper.

use super::check::Check;
use super::instances::Instance;
use super::race::RaceProblem;
use super::settings::RunSettings;
use crate::error::Error;
use crate::linalg::{distance, norm};
use crate::method::Method;
use crate::run::Status;
use crate::step::Step;
use crate::theory::{Steps, strong_convexity};
use serde::Serialize;

#[derive(Default, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Audit {
    pub iterations: u64,
    pub status: Option<Status>,
    pub descent: Check,
    pub convex_descent: Check,
    pub scout_distance: Check,
    pub subgradient: Check,
    pub sublinear: Check,
    pub small_prox_objective: Check,
    pub small_prox_distance: Check,
}

pub fn audit(instance: &Instance, scout: f64, step: f64, iterations: u64) -> Result<Audit, Error> {
    let (problem, best) = (&instance.problem, instance.optimum.as_ref());
    let settings =
        RunSettings { method: Method::Extragradient, step: Step::Fixed(step), scout, tolerance: 1e-11 };
    let mut driver = instance.start(&settings)?;
    let steps = Steps::on(problem, scout, step);
    let radius = best.map_or(0.0, |best| distance(driver.run.x(), &best.x));
    let excess_of = |objective: f64| best.map_or(f64::NAN, |best| objective - best.objective);
    let known = || best.ok_or(instance.why_no_optimum().to_owned());
    let mut small_prox = strong_convexity(problem)
        .and_then(|modulus| known().map(|_| modulus))
        .and_then(|modulus| steps.small_prox(modulus, 2.0, excess_of(driver.run.objective)));

    let mut audit = Audit::default();
    while driver.status.is_none() && driver.run.iteration < iterations {
        let before = driver.run.objective;
        let seen = driver.observe_step(false);
        let (k, x, next) = (driver.run.iteration as f64, &seen.base, driver.run.x());
        let length = distance(x, next);
        // (x − x⁺)/α − ∇f(y) lies in ∂g(x⁺).
        let (at_scout, at_next) = (problem.evaluate(&seen.probe).gradient, problem.evaluate(next).gradient);
        let subgradient: Vec<f64> =
            (0..x.len()).map(|j| (x[j] - next[j]) / steps.alpha() - at_scout[j] + at_next[j]).collect();

        let (in_f, in_x) = (1e-12 * before.max(instance.first_objective), 1e-13 * norm(next));
        let (fall, excess) = (before - driver.run.objective, excess_of(driver.run.objective));
        let sequence = small_prox
            .as_mut()
            .map(|sequence| *sequence.at(driver.run.iteration))
            .map_err(|reason| reason.clone());
        audit.descent.at_least(k, fall, steps.descent().map(|c| c * length * length), in_f);
        audit.convex_descent.at_least(k, fall, steps.convex_descent().map(|c| c * length * length), in_f);
        audit.scout_distance.at_most(
            k,
            distance(next, &seen.probe),
            steps.scout_distance().map(|c| c * length),
            in_x,
        );
        audit.subgradient.at_most(
            k,
            norm(&subgradient),
            steps.subgradient().map(|b| b * length),
            in_x / steps.alpha(),
        );
        audit.sublinear.at_most(
            k,
            excess,
            steps.sublinear(radius).and_then(|c| known().map(|_| c / k)),
            in_f,
        );
        audit.small_prox_objective.at_most(
            k,
            excess,
            sequence.clone().map(|sequence| sequence.objective()),
            in_f,
        );
        let remoteness = best.map_or(f64::NAN, |best| distance(next, &best.x));
        audit.small_prox_distance.at_most(k, remoteness, sequence.map(|sequence| sequence.distance()), in_x);
    }
    Ok(Audit { iterations: driver.run.iteration, status: driver.status, ..audit })
}
