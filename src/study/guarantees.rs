//! An extragradient run with fixed steps, against each bound of the paper.

use super::check::Check;
use super::instances::Instance;
use super::race::RaceProblem;
use super::settings::RunSettings;
use crate::error::Error;
use crate::linalg::{distance, norm};
use crate::method::{Algorithm, Method};
use crate::run::{Budget, Run, Status, StepDetail};
use crate::step::Step;
use crate::theory::{Steps, strong_convexity};
use serde::Serialize;

#[derive(Default, Serialize, tsify::Tsify)]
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
    let method = Algorithm::BuiltIn(Method::Extragradient);
    let settings = RunSettings { method, step: Step::Fixed(step), scout, tolerance: 1e-11 };
    let mut driver = instance.start(&settings, Budget::Iterations(iterations))?;
    let Instance { problem, optimum, first_objective, .. } = instance;
    let (steps, best) = (Steps::on(problem, scout, step), optimum.as_ref());
    let required_best = || best.ok_or(instance.why_no_optimum().to_owned());
    let mut last_objective = driver.run.objective;
    let radius = best.map_or(0.0, |best| distance(driver.run.x(), &best.x));
    // The c in F(xₖ) − F* ≤ c/k.
    let sublinear = steps.sublinear(radius).and_then(|c| required_best().map(|_| c));
    let mut small_prox = strong_convexity(problem)
        .and_then(|modulus| steps.small_prox(modulus, 2.0, last_objective - required_best()?.objective));

    let mut audit = Audit::default();
    driver.finish(&mut |run: &Run, StepDetail { base: x, probe, .. }: &StepDetail| {
        let before = std::mem::replace(&mut last_objective, run.objective);
        if run.iteration == 0 {
            return;
        }
        let (k, next) = (run.iteration as f64, run.x());
        let (length, fall) = (distance(x, next), before - run.objective);
        let excess = best.map_or(f64::NAN, |best| run.objective - best.objective);
        let to_minimiser = best.map_or(f64::NAN, |best| distance(next, &best.x));
        // (x − x⁺)/α − ∇f(y) lies in ∂g(x⁺).
        let (at_scout, at_next) = (problem.evaluate(probe).gradient, problem.evaluate(next).gradient);
        let subgradient: Vec<f64> =
            (0..x.len()).map(|j| (x[j] - next[j]) / steps.alpha() - at_scout[j] + at_next[j]).collect();
        // The rounding that each check allows.
        let (in_f, in_x) = (1e-12 * before.max(*first_objective), 1e-13 * norm(next));

        audit.descent.at_least(k, fall, steps.descent().map(|c| c * length * length), in_f);
        audit.convex_descent.at_least(k, fall, steps.convex_descent().map(|c| c * length * length), in_f);
        let bound = steps.scout_distance().map(|c| c * length);
        audit.scout_distance.at_most(k, distance(next, probe), bound, in_x);
        let bound = steps.subgradient().map(|b| b * length);
        audit.subgradient.at_most(k, norm(&subgradient), bound, in_x / steps.alpha());
        audit.sublinear.at_most(k, excess, sublinear.clone().map(|c| c / k), in_f);
        let sequence = small_prox.as_mut().map(|terms| *terms.at(run.iteration)).map_err(|why| why.clone());
        audit.small_prox_objective.at_most(k, excess, sequence.clone().map(|term| term.objective()), in_f);
        audit.small_prox_distance.at_most(k, to_minimiser, sequence.map(|term| term.distance()), in_x);
    })?;
    Ok(Audit { iterations: driver.run.iteration, status: driver.status, ..audit })
}
