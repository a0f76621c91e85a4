//! A run of the race, and the bracket round its F*, as the page sees them.

use super::convert::{Bytes, Float64Array, Reply, floats, to_js};
use super::studies::now;
use crate::optimum;
use crate::run::Status;
use crate::study::{film, race};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Still {
    work: u64,
    /// Against the true picture, for its size.
    error: f64,
    /// By rows.
    greys: Bytes,
}

impl From<&film::Still> for Still {
    fn from(still: &film::Still) -> Self {
        Self { work: still.work, error: still.error, greys: Bytes(still.greys[..].into()) }
    }
}

/// A run so far. NaN stands for "not measured here".
#[derive(Serialize, Tsify)]
pub struct Trace {
    status: Option<Status>,
    /// The name of the bound that covers it, or why none does.
    guarantee: Result<&'static str, String>,
    /// The accuracy to which F* is certified. It stands in `excess` for anything lower.
    floor: Option<f64>,
    iterations: Float64Array,
    work: Float64Array,
    time: Float64Array,
    excess: Float64Array,
    objective: Float64Array,
    gap: Float64Array,
    /// To x*; or, for its size, to the true picture.
    distance: Float64Array,
    step: Float64Array,
    bound: Float64Array,
    /// Of a picture: at each mark of work so far, and last at the present.
    stills: Vec<Still>,
}

#[wasm_bindgen]
pub struct RaceRun(pub(super) race::RaceRun);

#[wasm_bindgen]
impl RaceRun {
    pub fn trace(&self) -> Reply<Trace> {
        let trace = &self.0.trace;
        to_js(&Trace {
            status: trace.status,
            guarantee: self.0.guarantee.clone(),
            floor: self.0.floor(),
            iterations: floats(&trace.iterations),
            work: floats(&trace.work),
            time: floats(&trace.time),
            excess: floats(&trace.excess),
            objective: floats(&trace.objective),
            stills: self.0.stills().iter().map(Still::from).collect(),
            gap: floats(&trace.gap),
            distance: floats(&trace.distance),
            step: floats(&trace.step),
            bound: floats(&trace.bound),
        })
    }
}

/// F* lies between the two.
#[derive(Serialize, Tsify)]
pub struct Bracket {
    /// As in a `Trace`, so that the scheduler can extend it as it does a run.
    status: Option<Status>,
    lower: f64,
    upper: f64,
}

/// A round for each this much of the runs' work keeps the bracket narrower than most of their errors.
const WORK_PER_ROUND: u64 = 30;
/// However long the race, so that it is never kept waiting for more than seconds.
const MOST_ROUNDS: u64 = 200;

#[wasm_bindgen]
pub struct BracketRun(pub(super) optimum::Bracket, pub(super) Option<Status>);

#[wasm_bindgen]
impl BracketRun {
    /// Works for about this long. True once it has closed, or has had its rounds for this much work.
    pub fn advance(&mut self, milliseconds: f64, work_limit: u32) -> bool {
        let (Self(bracket, status), deadline) = (self, now() + milliseconds);
        let limit = MOST_ROUNDS.min(u64::from(work_limit) / WORK_PER_ROUND);
        loop {
            let is_at_limit = (bracket.rounds >= limit).then_some(Status::Limit);
            *status = bracket.is_closed().then_some(Status::Converged).or(is_at_limit);
            if status.is_some() || now() >= deadline {
                return status.is_some();
            }
            bracket.narrow();
        }
    }

    pub fn bracket(&self) -> Reply<Bracket> {
        to_js(&Bracket { status: self.1, lower: self.0.lower, upper: self.0.upper })
    }
}
