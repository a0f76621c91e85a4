//! Runs that take turns, each timed on its own.

use super::lab::Stage;
use super::settings::{Racer, RuleSettings};
use crate::error::Error;
use crate::linalg::distance;
use crate::oracle::unit_step;
use crate::run::trace::{Sample, Traced};
use crate::run::{Method, Status, Stopwatch};
use crate::theory::{Bound, Steps, fista_bound, forward_backward_bound, strong_convexity};
use serde::Serialize;
use std::rc::Rc;

/// A bound on F − F* by iteration. It is asked in ascending order.
type Rate = Box<dyn FnMut(u64) -> f64>;

/// New samples of one run, by columns. NaN stands for "not measured here".
#[derive(Default, Serialize)]
pub struct Progress {
    pub status: Option<Status>,
    pub iterations: Vec<f64>,
    pub work: Vec<f64>,
    pub time: Vec<f64>,
    /// F − F*, no lower than F* is certified.
    pub excess: Vec<f64>,
    pub gap: Vec<f64>,
    pub distance: Vec<f64>,
    /// α·L.
    pub step: Vec<f64>,
    pub bound: Vec<f64>,
}

pub struct Lane {
    stage: Rc<Stage>,
    traced: Traced,
    /// The bound's name and values.
    pub rate: Bound<(&'static str, Rate)>,
}

impl Lane {
    pub fn new(stage: Rc<Stage>, racer: &Racer) -> Result<Self, Error> {
        let minimiser = stage.optimum.as_ref().map(|best| best.x.clone());
        let traced = Traced::new(stage.start(racer)?, minimiser);
        Ok(Self { rate: guaranteed_rate(&stage, racer), stage, traced })
    }

    pub fn advance(&mut self, budget: f64, work_limit: u64, stopwatch: &mut Stopwatch) -> Progress {
        let samples = self.traced.advance(budget, work_limit, stopwatch);
        let column = |entry: &dyn Fn(&Sample) -> Option<f64>| -> Vec<f64> {
            samples.iter().map(|sample| entry(sample).unwrap_or(f64::NAN)).collect()
        };
        let (stage, unit) = (&self.stage, unit_step(self.stage.problem.lipschitz()));
        let excess = |sample: &Sample| {
            let best = stage.optimum.as_ref()?;
            Some(if sample.objective.is_nan() {
                f64::INFINITY
            } else {
                (sample.objective - best.objective).max(stage.resolution(best))
            })
        };
        let mut bound_at =
            |k: u64| self.rate.as_mut().map_or(f64::NAN, |(_, rate)| if k > 0 { rate(k) } else { f64::NAN });
        Progress {
            status: self.traced.status(),
            iterations: column(&|sample| Some(sample.iteration as f64)),
            work: column(&|sample| Some(sample.work as f64)),
            time: column(&|sample| Some(sample.time)),
            excess: column(&excess),
            gap: column(&|sample| sample.gap),
            distance: column(&|sample| sample.distance),
            step: column(&|sample| sample.step.map(|alpha| alpha / unit)),
            bound: samples.iter().map(|sample| bound_at(sample.iteration)).collect(),
        }
    }
}

fn guaranteed_rate(stage: &Stage, racer: &Racer) -> Bound<(&'static str, Rate)> {
    let problem = &stage.problem;
    let best = stage.optimum.as_ref().ok_or("f is not convex")?;
    let radius = distance(&problem.origin(), &best.x);
    let unit = unit_step(problem.lipschitz());
    let shortest_step = || match racer.rule {
        RuleSettings::Fixed(multiple) if multiple <= 1.0 => Ok(multiple * unit),
        RuleSettings::Fixed(_) => Err("the classical bound needs α·L ≤ 1"),
        RuleSettings::Backtracking => Ok((unit / racer.factor).min(1.0 / racer.guess)),
        RuleSettings::Exact => Err("the classical bound does not cover the exact search"),
    };
    match (racer.method, racer.rule) {
        (Method::ForwardBackward, _) => {
            let alpha = shortest_step()?;
            Ok(("‖x₀ − x*‖²/(2αk)", Box::new(move |k| forward_backward_bound(radius, alpha, k as f64))))
        }
        (Method::Fista, _) => {
            let alpha = shortest_step()?;
            Ok(("2‖x₀ − x*‖²/(α(k + 1)²)", Box::new(move |k| fista_bound(radius, alpha, k as f64))))
        }
        (Method::Extragradient, RuleSettings::Fixed(step)) => {
            let steps = Steps::on(problem, racer.scout, step);
            let excess = stage.first_objective - best.objective;
            let small_prox = steps
                .convex_descent()
                .and_then(|_| steps.small_prox(strong_convexity(problem)?, 2.0, excess));
            match (steps.sublinear(radius), small_prox) {
                (Ok(constant), Ok(mut sequence)) => Ok((
                    "the lower of 1/m (C2) and small-prox (C3)",
                    Box::new(move |k| sequence.at(k).objective().min(constant / k as f64)),
                )),
                (Ok(constant), Err(_)) => {
                    Ok(("‖x₀ − x*‖²/(2αk), by C2", Box::new(move |k| constant / k as f64)))
                }
                (Err(_), Ok(mut sequence)) => {
                    Ok(("small-prox, by C3", Box::new(move |k| sequence.at(k).objective())))
                }
                (Err(first), Err(second)) => Err(format!("{first}; {second}")),
            }
        }
        (Method::Extragradient, _) => Err("this rule does not keep α within C2 or C3".into()),
        _ => Err("no bound is offered for this method".into()),
    }
}
