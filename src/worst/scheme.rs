//! What a method does, found by running it on symbols: the calls that its last iterate depends on.

use super::{Unbounded, WorstCaseOptions, WorstMeasure};
use crate::error::Error;
use crate::linalg::{axpy, largest_magnitude};
use crate::oracle::symbolic::{self, MOST_CALLS, OWN_WEIGHT, Transcript, Trial};
use crate::run::Run;
use nalgebra::DVector;
use std::cell::RefCell;

/// Code may pass through its loop without a call, so the calls alone do not limit the time.
const MOST_ITERATIONS: u64 = 1000;
/// A weight under this share of what it is computed from is taken for 0.
const ROUNDING: f64 = 1e-12;
/// A steep g moves a point far even with a tiny step, so that step must not pass for rounding.
const SHORTEST_STEP: f64 = 1e-10;

/// A call of the transcript, whose point has a coefficient for x₀ and for each call that was kept.
pub struct Call {
    /// Which of those is its own answer.
    pub answer: usize,
    /// That of a prox. A gradient has none.
    pub step: Option<f64>,
    pub point: DVector<f64>,
}

pub struct Scheme {
    pub modulus: f64,
    pub calls: Vec<Call>,
    pub last: DVector<f64>,
    /// The answer to the gradient at the last iterate, if the measure needs it.
    pub last_gradient: Option<usize>,
    /// If the measure needs g there: the last iterate as a mean of the points of proxes, by their answers.
    pub mean: Vec<(usize, f64)>,
}

/// Shows each iterate to `observe`, with the calls so far, for as long as that returns true.
fn transcribe(
    options: &WorstCaseOptions,
    is_in_frame: bool,
    mut observe: impl FnMut(&Run, &Transcript) -> Result<bool, Error>,
) -> Result<(Transcript, Vec<f64>), Error> {
    let transcript = RefCell::new(Transcript::new(options.is_composite, options.strong_convexity));
    let mut spec = options.checked_spec()?;
    spec.is_in_frame = is_in_frame;
    let mut run = Run::on_symbols(&transcript, &spec)?;
    while observe(&run, &transcript.borrow())? && run.iteration < options.iterations && run.ending().is_none()
    {
        if run.iteration == MOST_ITERATIONS {
            return Err(Error::new("iterations", "must be at most 1,000 for a worst case"));
        }
        run.step();
        run.check()?;
        if !run.objective.is_finite() {
            return Err(Error::new("code", format!("its numbers overflow in iteration {}", run.iteration)));
        }
    }
    let last = run.x().to_vec();
    drop(run);
    Ok((transcript.into_inner(), last))
}

/// The gradients that the method has asked for by the end of each iteration, as far as the limit on the calls allows.
/// Code that is too slow for one frame of the page is refused.
pub fn gradients_by_iteration(options: &WorstCaseOptions) -> Result<Vec<u64>, Error> {
    let mut gradients = Vec::new();
    transcribe(options, true, |run, transcript| {
        if run.iteration > 0 && !transcript.is_overfull {
            gradients.push(run.evaluations());
        }
        Ok(!transcript.is_overfull)
    })?;
    Ok(gradients)
}

fn keep_to_limit(run: &Run, transcript: &Transcript) -> Result<bool, Error> {
    if !transcript.is_overfull {
        return Ok(true);
    }
    let limit = format!("a worst case takes at most {MOST_CALLS} calls of the gradient and the prox");
    Err(Error::new(
        "iterations",
        format!("{limit}, so this method can make {} iterations", run.iteration - 1),
    ))
}

/// The weights, by answer, that make `last` a mean of the points that a prox returned. Each of those points has an
/// answer that no earlier one has, so there is one way at most.
fn weights_of_mean(last: &[f64], calls: &[symbolic::Call]) -> Option<Vec<(usize, f64)>> {
    let (mut rest, mut weights) = (last.to_vec(), Vec::new());
    for (index, call) in calls.iter().enumerate().rev() {
        let weight = call.step.map_or(0.0, |step| -rest[index + 1] / step);
        if weight > ROUNDING {
            axpy(-weight, &call.point, &mut rest);
            weights.push((index + 1, weight));
        }
    }
    (largest_magnitude(&rest) <= ROUNDING * largest_magnitude(last)).then_some(weights)
}

/// x₀, and the answers that `last` and `wanted` depend on, in order.
fn answers_needed(calls: &[symbolic::Call], last: &[f64], wanted: Option<usize>) -> Vec<usize> {
    let mut needed: Vec<usize> = Vec::new();
    for k in (1..=calls.len()).rev() {
        if wanted == Some(k) || last[k] != 0.0 || needed.iter().any(|later| calls[later - 1].point[k] != 0.0)
        {
            needed.push(k);
        }
    }
    needed.push(0);
    needed.reverse();
    needed
}

fn why_it_leaves(trial: Trial) -> Unbounded {
    match trial {
        Trial::Shifted => {
            "the method depends on where the origin is, and x* may be any distance from it. Even a run that starts at x* leaves it"
        }
        Trial::Tilted => {
            "the steps along the gradient are not matched by those of the prox, and f and g may slope against each other at x* as steeply as they like. Even a run that starts at x* leaves it"
        }
    }
}

const OUTSIDE_DOMAIN: Unbounded = "the last iterate is not a point that the prox returned, nor a mean of such points, so g may be infinite there";

impl Scheme {
    pub fn of(options: &WorstCaseOptions) -> Result<Result<Self, Unbounded>, Error> {
        // A weight on x₀ that merely shrinks is never 0, however small it gets. One that cancels may leave some rounding.
        let (mut weight_of_start, mut has_cancelled) = (1.0, false);
        let (mut transcript, last) = transcribe(options, false, |run, transcript| {
            let before = std::mem::replace(&mut weight_of_start, run.x()[OWN_WEIGHT].abs());
            has_cancelled |= weight_of_start <= ROUNDING * before;
            keep_to_limit(run, transcript)
        })?;
        if transcript.calls.iter().any(|call| call.step.is_some_and(|step| step < SHORTEST_STEP)) {
            return Err(Error::new(
                "step",
                "a prox has a step under 1e-10, which is too short to tell from rounding",
            ));
        }
        let needs_g = options.is_composite && options.measure == WorstMeasure::Excess;
        if let Some(trial) = Trial::left_by(&last) {
            return Ok(Err(why_it_leaves(trial)));
        }
        let as_mean = || weights_of_mean(&last, &transcript.calls).filter(|_| has_cancelled);
        let Some(mean) = (if needs_g { as_mean() } else { Some(Vec::new()) }) else {
            return Ok(Err(OUTSIDE_DOMAIN));
        };
        let last_gradient =
            (options.measure != WorstMeasure::Distance).then(|| transcript.gradient_call(&last));
        let needed = answers_needed(&transcript.calls, &last, last_gradient);
        let kept = needed[1..].iter().map(|k| &transcript.calls[k - 1]);
        if kept.clone().any(|call| Trial::left_by(&call.point).is_some()) {
            let cause = "a run that starts at x* calls `grad` or `prox` away from it and yet ends there, which the worst case does not cover";
            return Err(Error::new("code", cause));
        }
        let shortened =
            |symbol: &[f64]| DVector::from_iterator(needed.len(), needed.iter().map(|&k| symbol[k]));
        let renumbered = |k: usize| needed.partition_point(|&other| other < k);
        let calls = (1..).zip(kept).map(|(answer, call)| Call {
            answer,
            step: call.step,
            point: shortened(&call.point),
        });
        Ok(Ok(Self {
            modulus: transcript.modulus,
            calls: calls.collect(),
            last: shortened(&last),
            last_gradient: last_gradient.map(renumbered),
            mean: mean.into_iter().map(|(k, weight)| (renumbered(k), weight)).collect(),
        }))
    }

    /// The number of coefficients in a point.
    pub fn order(&self) -> usize {
        self.last.len()
    }

    /// x₀ for k = 0, and otherwise the k-th answer.
    pub fn basis(&self, k: usize) -> DVector<f64> {
        DVector::from_fn(self.order(), |index, _| f64::from(index == k))
    }

    pub fn gradients(&self) -> impl Iterator<Item = &Call> + Clone {
        self.calls.iter().filter(|call| call.step.is_none())
    }

    pub fn proxes(&self) -> impl Iterator<Item = &Call> + Clone {
        self.calls.iter().filter(|call| call.step.is_some())
    }
}
