//! The proven bound on F − F* that covers a run, if any does.

use super::settings::RunSettings;
use crate::linalg::distance;
use crate::method::Method;
use crate::optimum::Optimum;
use crate::problem::Problem;
use crate::step::Step;
use crate::theory::{Bound, SmallProx, Steps, fista_bound, forward_backward_bound, strong_convexity};

/// A bound on F − F* by iteration. It is asked in ascending order.
#[derive(Clone, Copy)]
pub enum Rate {
    /// The textbook's bound, a function of ‖x₀ − x*‖, α and k.
    Classical { bound: fn(f64, f64, f64) -> f64, radius: f64, alpha: f64 },
    /// The lower of constant/k and the sequence.
    Extragradient { constant: f64, sequence: Option<SmallProx> },
}

impl Rate {
    pub fn at(&mut self, k: u64) -> f64 {
        match self {
            Self::Classical { bound, radius, alpha } => bound(*radius, *alpha, k as f64),
            Self::Extragradient { constant, sequence } => {
                let small_prox =
                    sequence.as_mut().map_or(f64::INFINITY, |sequence| sequence.at(k).objective());
                small_prox.min(*constant / k as f64)
            }
        }
    }
}

/// The bound comes with its name.
pub fn guaranteed_rate(
    problem: &Problem,
    best: &Optimum,
    method: Method,
    settings: &RunSettings,
) -> Bound<(&'static str, Rate)> {
    let radius = distance(&problem.origin(), &best.x);
    let alpha = settings.step.guaranteed_alpha(problem.lipschitz());
    let classical = |bound| alpha.map(|alpha| Rate::Classical { bound, radius, alpha });
    match (method, settings.step) {
        (Method::ForwardBackward, _) => Ok(("‖x₀ − x*‖²/(2αk)", classical(forward_backward_bound)?)),
        (Method::Fista, _) => Ok(("2‖x₀ − x*‖²/(α(k + 1)²)", classical(fista_bound)?)),
        (Method::Extragradient, Step::Fixed(step)) => {
            let steps = Steps::on(problem, settings.scout, step);
            let excess = problem.objective(&problem.origin()) - best.objective;
            let small_prox = steps
                .convex_descent()
                .and_then(|_| steps.small_prox(strong_convexity(problem)?, 2.0, excess));
            let sublinear = steps.sublinear(radius);
            let name = match (&sublinear, &small_prox) {
                (Ok(_), Ok(_)) => "the lower of 1/m (C2) and small-prox (C3)",
                (Ok(_), Err(_)) => "‖x₀ − x*‖²/(2αk), by C2",
                (Err(_), Ok(_)) => "small-prox, by C3",
                (Err(first), Err(second)) => return Err(format!("{first}; {second}")),
            };
            let constant = sublinear.unwrap_or(f64::INFINITY);
            Ok((name, Rate::Extragradient { constant, sequence: small_prox.ok() }))
        }
        (Method::Extragradient, _) => Err("this rule does not keep α within C2 or C3".into()),
        _ => Err("no bound is offered for this method".into()),
    }
}
