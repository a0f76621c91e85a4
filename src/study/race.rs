//! Runs that take turns, each timed on its own.

use super::lab::Stage;
use super::settings::{Racer, RuleSettings};
use crate::error::Error;
use crate::linalg::distance;
use crate::oracle::unit_step;
use crate::run::trace::{Sample, Slice, Traced};
use crate::run::{Method, Status, Stopwatch};
use crate::theory::{Bound, SmallProx, Steps, fista_bound, forward_backward_bound, strong_convexity};
use std::rc::Rc;

/// A bound on F − F* by iteration. It is asked in ascending order.
#[derive(Clone, Copy)]
enum Rate {
    ForwardBackward {
        radius: f64,
        alpha: f64,
    },
    Fista {
        radius: f64,
        alpha: f64,
    },
    /// The lower of constant/k and the sequence.
    Extragradient {
        constant: f64,
        sequence: Option<SmallProx>,
    },
}

impl Rate {
    fn at(&mut self, k: u64) -> f64 {
        match self {
            Self::ForwardBackward { radius, alpha } => forward_backward_bound(*radius, *alpha, k as f64),
            Self::Fista { radius, alpha } => fista_bound(*radius, *alpha, k as f64),
            Self::Extragradient { constant, sequence } => {
                let small_prox =
                    sequence.as_mut().map_or(f64::INFINITY, |sequence| sequence.at(k).objective());
                small_prox.min(*constant / k as f64)
            }
        }
    }
}

fn bounds<'a>(rate: &'a mut Option<Rate>, samples: &'a [Sample]) -> impl Iterator<Item = f64> + 'a {
    samples.iter().map(|sample| match rate {
        Some(rate) if sample.iteration > 0 => rate.at(sample.iteration),
        _ => f64::NAN,
    })
}

/// The samples of one run, by columns. NaN stands for "not measured here".
#[derive(Default)]
pub struct Trace {
    pub status: Option<Status>,
    pub iterations: Vec<f64>,
    pub work: Vec<f64>,
    pub time: Vec<f64>,
    /// F − F*, or the lane's `floor` where it is lower.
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
    rate: Option<Rate>,
    /// This many of the trace's samples will stay.
    settled: usize,
    pub trace: Trace,
    /// The name of the bound that covers the run, or why none does.
    pub guarantee: Bound<&'static str>,
}

impl Lane {
    pub fn new(stage: Rc<Stage>, racer: &Racer) -> Result<Self, Error> {
        let minimiser = stage.optimum.as_ref().map(|best| best.x.clone());
        let traced = Traced::new(stage.start(racer)?, minimiser);
        let bound = guaranteed_rate(&stage, racer);
        let rate = bound.as_ref().ok().map(|&(_, rate)| rate);
        Ok(Self {
            rate,
            settled: 0,
            trace: Trace::default(),
            guarantee: bound.map(|(name, _)| name),
            stage,
            traced,
        })
    }

    /// The accuracy to which F* is certified.
    pub fn floor(&self) -> Option<f64> {
        self.stage.optimum.as_ref().map(|best| self.stage.resolution(best))
    }

    pub fn advance(&mut self, budget: f64, work_limit: u64, stopwatch: &mut Stopwatch) {
        let Slice { samples, provisional, status } = self.traced.advance(budget, work_limit, stopwatch);
        let extend = |column: &mut Vec<f64>, entry: &dyn Fn(&Sample) -> Option<f64>| {
            column.truncate(self.settled);
            column.extend(samples.iter().map(|sample| entry(sample).unwrap_or(f64::NAN)));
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
        let trace = &mut self.trace;
        trace.status = status;
        extend(&mut trace.iterations, &|sample| Some(sample.iteration as f64));
        extend(&mut trace.work, &|sample| Some(sample.work as f64));
        extend(&mut trace.time, &|sample| Some(sample.time));
        extend(&mut trace.excess, &excess);
        extend(&mut trace.gap, &|sample| sample.gap);
        extend(&mut trace.distance, &|sample| sample.distance);
        extend(&mut trace.step, &|sample| sample.step.map(|alpha| alpha / unit));

        let (settled, passing) = samples.split_at(samples.len() - provisional);
        trace.bound.truncate(self.settled);
        trace.bound.extend(bounds(&mut self.rate, settled));
        // On a copy, as the samples that replace these may come earlier.
        trace.bound.extend(bounds(&mut { self.rate }, passing));
        self.settled += settled.len();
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
            Ok(("‖x₀ − x*‖²/(2αk)", Rate::ForwardBackward { radius, alpha: shortest_step()? }))
        }
        (Method::Fista, _) => {
            Ok(("2‖x₀ − x*‖²/(α(k + 1)²)", Rate::Fista { radius, alpha: shortest_step()? }))
        }
        (Method::Extragradient, RuleSettings::Fixed(step)) => {
            let steps = Steps::on(problem, racer.scout, step);
            let excess = stage.first_objective - best.objective;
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
