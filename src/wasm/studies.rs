//! What the page and its workers call. None of it is public API; the types are in `www/src/solver/types.ts`.

use super::{from_js, to_js};
use crate::error::Error;
use crate::run::Stopwatch;
use crate::study::geometry::Landscape;
use crate::study::race::Lane;
use crate::study::replay::Replay;
use crate::study::settings::{ProblemSettings, Racer};
use crate::study::{Memo, guarantees, kl, lab, line_search, solution, step_plane};
use crate::table::{Choice, Sheet};
use wasm_bindgen::prelude::*;

type Reply = Result<JsValue, JsError>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A worker's state: its caches, its lanes of the race and the run that it replays.
#[wasm_bindgen]
pub struct Lab {
    lab: lab::Lab,
    stopwatch: Stopwatch,
    lanes: Vec<Lane>,
    replay: Memo<(ProblemSettings, Racer, u32), Replay>,
}

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self {
            lab: lab::Lab::default(),
            stopwatch: Stopwatch::new(now),
            lanes: Vec::new(),
            replay: Memo::default(),
        }
    }

    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&mut self, bytes: &[u8]) -> Result<(), JsError> {
        self.lab.sheet = Some(Sheet::parse(bytes)?);
        Ok(())
    }

    pub fn preview(&self) -> Reply {
        to_js(&self.lab.sheet()?.preview())
    }

    /// What the open file gives under a choice of columns: rows, features, notices, and whether b has two levels.
    pub fn selection(&self, choice: JsValue) -> Reply {
        let table = self.lab.sheet()?.table(&from_js::<Choice>("choice", choice)?)?;
        to_js(&(table.b.len(), table.features.len(), &table.notices, table.has_two_levels()))
    }

    #[wasm_bindgen(js_name = lambdaMax)]
    pub fn lambda_max(&mut self, problem: JsValue) -> Result<f64, JsError> {
        Ok(self.lab.problem(&from_js("problem", problem)?)?.1.lambda_max())
    }

    pub fn condition(&mut self, problem: JsValue) -> Reply {
        to_js(&self.lab.problem(&from_js("problem", problem)?)?.1.data.condition())
    }

    pub fn facts(&mut self, problem: JsValue) -> Reply {
        to_js(&self.lab.stage(&from_js("problem", problem)?)?.facts())
    }

    #[wasm_bindgen(js_name = clearLanes)]
    pub fn clear_lanes(&mut self) {
        self.lanes.clear();
    }

    /// Returns the name of the bound that covers the run, or why none does.
    #[wasm_bindgen(js_name = addLane)]
    pub fn add_lane(&mut self, problem: JsValue, racer: JsValue) -> Reply {
        let lane = Lane::new(self.lab.stage(&from_js("problem", problem)?)?, &from_js("racer", racer)?)?;
        let bound = to_js(&lane.rate.as_ref().map(|(name, _)| name));
        self.lanes.push(lane);
        bound
    }

    pub fn advance(&mut self, lane: usize, milliseconds: f64, work_limit: u32) -> Reply {
        let lane = self.lanes.get_mut(lane).ok_or(Error::new("lane", "does not exist"))?;
        to_js(&lane.advance(milliseconds, work_limit.into(), &mut self.stopwatch))
    }

    fn replay(&mut self, problem: JsValue, racer: JsValue, work_limit: u32) -> Result<&mut Replay, Error> {
        let (problem, racer) = (from_js("problem", problem)?, from_js("racer", racer)?);
        let stage = self.lab.stage(&problem)?;
        self.replay.get((problem, racer, work_limit), |_| Replay::new(stage, racer, work_limit.into()))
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
