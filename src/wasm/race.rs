//! A run of the race, and the bracket round its F*, as the page sees them.

use super::convert::{Reply, floats, to_js};
use super::studies::now;
use crate::optimum;
use crate::run::Status;
use crate::study::race::{self, Column, Trace};
use serde::{Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

impl Serialize for Column {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        floats(&self.0).serialize(serializer)
    }
}

#[wasm_bindgen]
pub struct RaceRun(pub(super) race::RaceRun);

#[wasm_bindgen]
impl RaceRun {
    pub fn trace(&self) -> Reply<Trace> {
        to_js(&self.0.trace())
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
/// The race waits for the bracket, so even a long race gives it only the rounds of a few seconds.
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
