//! What the page and its workers call. None of it is public API; the types are in `www/src/solver/types.ts`.

use super::output::{object, typed};
use super::{from_js, to_js};
use crate::error::Error;
use crate::run::Stopwatch;
use crate::study::geometry::Landscape;
use crate::study::replay::Replay;
use crate::study::settings::{ProblemSettings, Racer};
use crate::study::{Memo, guarantees, kl, lab, line_search, race, solution, step_plane, support};
use crate::table::Prepared;
use js_sys::Object;
use wasm_bindgen::prelude::*;

type Reply = Result<JsValue, JsError>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A worker's caches, and the run that it replays.
#[wasm_bindgen]
pub struct Lab {
    lab: lab::Lab,
    stopwatch: Stopwatch,
    replay: Memo<(ProblemSettings, Racer, u32), Replay>,
}

/// A run of the race.
#[wasm_bindgen]
pub struct Lane(race::Lane);

#[wasm_bindgen]
impl Lane {
    pub fn trace(&self) -> Result<Object, JsError> {
        let trace = &self.0.trace;
        Ok(object([
            ("guarantee", to_js(&self.0.guarantee)?),
            ("floor", to_js(&self.0.floor())?),
            ("status", to_js(&trace.status)?),
            ("iterations", typed(&trace.iterations)),
            ("work", typed(&trace.work)),
            ("time", typed(&trace.time)),
            ("excess", typed(&trace.excess)),
            ("gap", typed(&trace.gap)),
            ("distance", typed(&trace.distance)),
            ("step", typed(&trace.step)),
            ("bound", typed(&trace.bound)),
        ]))
    }
}

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self { lab: lab::Lab::default(), stopwatch: Stopwatch::new(now), replay: Memo::default() }
    }

    #[wasm_bindgen(js_name = loadTable)]
    pub fn load_table(
        &mut self,
        source: JsValue,
        columns: Vec<f64>,
        b: Vec<f64>,
        names: Vec<String>,
        units: JsValue,
    ) -> Result<(), JsError> {
        let table = Prepared { columns, b, units: from_js("units", units)? };
        Ok(self.lab.load_table(from_js("source", source)?, table, names)?)
    }

    #[wasm_bindgen(js_name = lambdaMax)]
    pub fn lambda_max(&mut self, problem: JsValue) -> Result<f64, JsError> {
        Ok(self.lab.problem(&from_js("problem", problem)?)?.1.lambda_max())
    }

    pub fn condition(&mut self, problem: JsValue) -> Reply {
        to_js(&self.lab.condition(&from_js("problem", problem)?)?)
    }

    pub fn support(&mut self, problem: JsValue) -> Reply {
        to_js(&support::support(self.lab.stage(&from_js("problem", problem)?)?.as_ref()))
    }

    pub fn facts(&mut self, problem: JsValue) -> Reply {
        to_js(&self.lab.stage(&from_js("problem", problem)?)?.facts())
    }

    #[wasm_bindgen(js_name = startRun)]
    pub fn start_run(&mut self, problem: JsValue, racer: JsValue) -> Result<Lane, JsError> {
        Ok(Lane(race::Lane::new(self.lab.stage(&from_js("problem", problem)?)?, &from_js("racer", racer)?)?))
    }

    /// True once the run has ended or reached the limit.
    pub fn advance(&mut self, lane: &mut Lane, milliseconds: f64, work_limit: u32) -> bool {
        lane.0.advance(milliseconds, work_limit.into(), &mut self.stopwatch);
        lane.0.trace.status.is_some()
    }

    fn replay(&mut self, problem: JsValue, racer: JsValue, work_limit: u32) -> Result<&mut Replay, Error> {
        let (problem, racer) = (from_js("problem", problem)?, from_js("racer", racer)?);
        self.replay.get((ProblemSettings::clone(&problem), racer, work_limit), || {
            Replay::new(self.lab.stage(&problem)?, racer, work_limit.into())
        })
    }

    /// Does the long part of `lineSearch` and `coefficients`, for about this long. True once that is done.
    #[wasm_bindgen(js_name = prepareReplay)]
    pub fn prepare_replay(
        &mut self,
        problem: JsValue,
        racer: JsValue,
        work_limit: u32,
        iteration: u32,
        milliseconds: f64,
    ) -> Result<bool, JsError> {
        let replay = self.replay(problem, racer, work_limit)?;
        let deadline = now() + milliseconds;
        Ok(replay.prepare(iteration.into(), || now() >= deadline)?)
    }

    #[wasm_bindgen(js_name = lineSearch)]
    pub fn line_search(
        &mut self,
        problem: JsValue,
        racer: JsValue,
        work_limit: u32,
        iteration: u32,
    ) -> Reply {
        let replay = self.replay(problem, racer, work_limit)?;
        let search = line_search::inspect(replay, iteration.into())?;
        to_js(&(&replay.overview, search))
    }

    pub fn coefficients(
        &mut self,
        problem: JsValue,
        racer: JsValue,
        work_limit: u32,
        iteration: u32,
    ) -> Reply {
        let replay = self.replay(problem, racer, work_limit)?;
        let coefficients = solution::coefficients(replay, iteration.into())?;
        to_js(&(&replay.overview, coefficients))
    }

    pub fn path(&mut self, problem: JsValue) -> Reply {
        let (dataset, problem) = self.lab.problem(&from_js("problem", problem)?)?;
        to_js(&solution::path(&problem, &dataset.names)?)
    }

    pub fn audit(&mut self, problem: JsValue, scout: f64, step: f64, iterations: u32) -> Reply {
        let stage = self.lab.stage(&from_js("problem", problem)?)?;
        to_js(&guarantees::audit(&stage, scout, step, iterations.into())?)
    }

    #[wasm_bindgen(js_name = speedMap)]
    pub fn speed_map(&self, window: JsValue, delta: f64, seed: u32) -> Reply {
        to_js(&step_plane::speed_map(from_js("window", window)?, delta, seed)?)
    }

    pub fn decay(&self, exponent: f64, scout: f64, step: f64) -> Reply {
        to_js(&kl::decay(exponent, scout, step)?)
    }

    pub fn basins(&self, landscape: JsValue, racer: JsValue, side: usize) -> Reply {
        to_js(&Landscape::new(from_js("landscape", landscape)?)?.basins(&from_js("racer", racer)?, side)?)
    }
}

#[wasm_bindgen]
pub fn relief(landscape: JsValue) -> Reply {
    to_js(&Landscape::new(from_js("landscape", landscape)?)?.relief()?)
}

#[wasm_bindgen(js_name = heightsAround)]
pub fn heights_around(landscape: JsValue, x: f64, y: f64, reach: f64) -> Reply {
    to_js(&Landscape::new(from_js("landscape", landscape)?)?.heights_around([x, y], reach))
}

#[wasm_bindgen]
pub fn walk(landscape: JsValue, racer: JsValue, x: f64, y: f64) -> Reply {
    to_js(&Landscape::new(from_js("landscape", landscape)?)?.walk(&from_js("racer", racer)?, [x, y])?)
}

#[wasm_bindgen]
pub fn regions(window: JsValue) -> Reply {
    to_js(&step_plane::regions(from_js("window", window)?))
}

#[wasm_bindgen]
pub fn damping(scout: f64) -> Reply {
    to_js(&line_search::damping(scout))
}
