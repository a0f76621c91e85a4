//! The tasks that take turns in a worker. Each one's `advance` works for about so many milliseconds, and says whether
//! the task has ended or reached the limit of work. Its `value` is what it has found so far.

use super::convert::{Reply, floats, to_js};
use crate::optimum::{self, equilibrium::EquilibriumSearch};
use crate::problem::game::Game;
use crate::run::{Status, Stopwatch};
use crate::study::Column;
use crate::study::games::answer::GameAnswer;
use crate::study::games::{self, GameTrace};
use crate::study::race::{self, Trace};
use serde::{Serialize, Serializer};
use std::cell::RefCell;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    pub(super) fn now() -> f64;
}

thread_local!(static STOPWATCH: RefCell<Stopwatch> = RefCell::new(Stopwatch::new(now)));

impl Serialize for Column {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        floats(&self.0).serialize(serializer)
    }
}

#[wasm_bindgen]
pub struct RaceRun(pub(super) race::RaceRun);

#[wasm_bindgen]
impl RaceRun {
    pub fn advance(&mut self, milliseconds: f64, work_limit: u32) -> Result<bool, JsError> {
        Ok(STOPWATCH
            .with_borrow_mut(|stopwatch| self.0.advance(milliseconds, work_limit.into(), stopwatch))?)
    }

    pub fn value(&self) -> Reply<Trace> {
        to_js(&self.0.trace())
    }
}

#[wasm_bindgen]
pub struct GameRun(pub(super) games::GameRun);

#[wasm_bindgen]
impl GameRun {
    pub fn advance(&mut self, milliseconds: f64) -> Result<bool, JsError> {
        let deadline = now() + milliseconds;
        Ok(self.0.advance(|| now() >= deadline)?)
    }

    pub fn value(&self) -> Reply<GameTrace> {
        to_js(&self.0.trace())
    }
}

#[wasm_bindgen]
pub struct EquilibriumRun(pub(super) EquilibriumSearch, pub(super) Game, pub(super) Option<GameAnswer>);

/// Null until it is found.
#[derive(Serialize, Tsify)]
pub struct AnswerSoFar(Option<GameAnswer>);

#[wasm_bindgen]
impl EquilibriumRun {
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        let (Self(search, game, answer), deadline) = (self, now() + milliseconds);
        while answer.is_none() && now() < deadline {
            *answer = search.advance().map(|found| GameAnswer::new(game, found));
        }
        answer.is_some()
    }

    pub fn value(&self) -> Reply<AnswerSoFar> {
        to_js(&AnswerSoFar(self.2.clone()))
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

    pub fn value(&self) -> Reply<Bracket> {
        to_js(&Bracket { status: self.1, lower: self.0.lower, upper: self.0.upper })
    }
}
