//! A run of the race, as the page sees it.

use super::convert::{Bytes, Float64Array, Reply, to_js, typed};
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
            iterations: typed(&trace.iterations),
            work: typed(&trace.work),
            time: typed(&trace.time),
            excess: typed(&trace.excess),
            objective: typed(&trace.objective),
            stills: self.0.stills().iter().map(Still::from).collect(),
            gap: typed(&trace.gap),
            distance: typed(&trace.distance),
            step: typed(&trace.step),
            bound: typed(&trace.bound),
        })
    }
}
