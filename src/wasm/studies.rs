//! What the page's workers call. None of it is public API.

use super::convert::{Float64Array, Reply, floats, from_js, to_js};
use super::runs::{BracketRun, EquilibriumRun, GameRun, RaceRun, now};
use crate::error::Error;
use crate::linalg::{AnyMatrix, Matrix, Sparse};
use crate::optimum::equilibrium::EquilibriumSearch;
use crate::optimum::{Bracket, progress};
use crate::problem::Units;
use crate::study::games::settings::{GameRunSettings, GameSettings, KnownGame};
use crate::study::geometry::{Landscape, LandscapeSettings};
use crate::study::guarantees::{self, Audit};
use crate::study::instances::{Facts, Instance, Instances};
use crate::study::kl::{self, Decay};
use crate::study::line_search::{self, BacktrackingSettings, Search};
use crate::study::numbers::{self, ProblemNumbers};
use crate::study::replay::{Overview, Replay};
use crate::study::restorations::{self, Restoration};
use crate::study::settings::{ProblemSettings, RunSettings, Source};
use crate::study::solution::{self, Coefficients, Path};
use crate::study::step_plane::{self, PlaneWindow, SpeedMap};
use crate::study::support::{self, Support};
use crate::study::{Memo, games, race};
use js_sys::Function;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// `listener` is called in the middle of the search for F*, with the share of it that is done.
#[wasm_bindgen(js_name = listenToProgress)]
pub fn listen_to_progress(
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] listener: Function,
) {
    progress::listen(move |share| drop(listener.call1(&JsValue::NULL, &share.into())));
}

/// Null above 1e7.
#[derive(Serialize, Tsify)]
pub struct ConditionNumber(Option<f64>);

/// The search is null if the run takes no step.
#[derive(Serialize, Tsify)]
pub struct SearchInRun(Overview, Option<Search>);

#[derive(Serialize, Tsify)]
pub struct CoefficientsInRun(Overview, Coefficients);

/// The observed picture and the true one.
#[derive(Serialize, Tsify)]
pub struct GivenPictures([Restoration; 2]);

/// The array holds A, b and x₀.
#[derive(Serialize, Tsify)]
pub struct WholeProblem(ProblemNumbers, Float64Array);

#[derive(Serialize, Tsify)]
pub struct Basins(Vec<i32>);

/// One iteration of a run that has this `budget` of work.
#[derive(Deserialize, Tsify)]
pub struct Moment {
    problem: ProblemSettings,
    run: RunSettings,
    budget: u64,
    iteration: u64,
}

/// A table's name in the settings, and the names and units of its features.
#[derive(Deserialize, Tsify)]
pub struct TableAbout {
    name: String,
    names: Vec<String>,
    units: Units,
}

/// A worker's caches, and the run that it replays.
#[wasm_bindgen]
#[derive(Default)]
pub struct Studies {
    instances: Instances,
    game: Memo<GameSettings, KnownGame>,
    replay: Memo<(ProblemSettings, RunSettings, u64), Replay>,
}

impl Studies {
    fn instance(&mut self, problem: &Ts<ProblemSettings>) -> Result<Rc<Instance>, Error> {
        self.instances.instance(&from_js("problem", problem)?)
    }

    fn game(&mut self, game: &Ts<GameSettings>) -> Result<&mut KnownGame, Error> {
        let settings = from_js("game", game)?;
        self.game.get(settings.clone(), || KnownGame::new(&settings))
    }

    /// The run that holds this moment, and its iteration.
    fn replay(&mut self, moment: &Ts<Moment>) -> Result<(&mut Replay, u64), Error> {
        let Moment { problem, run, budget, iteration } = from_js("moment", moment)?;
        let key = (problem.clone(), run.clone(), budget);
        Ok((
            self.replay.get(key, || Replay::new(self.instances.instance(&problem)?, run, budget))?,
            iteration,
        ))
    }
}

#[wasm_bindgen]
impl Studies {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// A dense table has no `starts` and `rows`. A sparse one is centred here, if its units have means.
    #[wasm_bindgen(js_name = loadTable)]
    pub fn load_table(
        &mut self,
        about: Ts<TableAbout>,
        values: Vec<f64>,
        b: Vec<f64>,
        starts: Option<Vec<u32>>,
        rows: Option<Vec<u32>>,
    ) -> Result<(), JsError> {
        let TableAbout { name, names, units } = from_js("table", &about)?;
        let a = match starts.zip(rows) {
            Some((starts, rows)) => {
                let a = Sparse::from_columns(b.len(), starts, rows, values);
                AnyMatrix::Sparse(if units.means.iter().any(|&mean| mean != 0.0) { a.centred().0 } else { a })
            }
            None => Matrix::from_columns(b.len(), values).into(),
        };
        Ok(self.instances.load_table(Source::Table(name), a, b, names, units)?)
    }

    #[wasm_bindgen(js_name = loadPhoto)]
    pub fn load_photo(&mut self, name: String, greys: Vec<u8>) {
        self.instances.load_photo(name, greys);
    }

    #[wasm_bindgen(js_name = givenPictures)]
    pub fn given_pictures(&mut self, problem: Ts<ProblemSettings>) -> Reply<GivenPictures> {
        let dataset = self.instances.problem(&from_js("problem", &problem)?)?.0;
        let picture = dataset.picture.as_ref().ok_or(Error::new("data", "is no picture"))?;
        to_js(&GivenPictures(restorations::givens(picture)))
    }

    #[wasm_bindgen(js_name = lambdaMax)]
    pub fn lambda_max(&mut self, problem: Ts<ProblemSettings>) -> Result<f64, JsError> {
        Ok(self.instances.problem(&from_js("problem", &problem)?)?.1.lambda_max())
    }

    pub fn condition(&mut self, problem: Ts<ProblemSettings>) -> Reply<ConditionNumber> {
        to_js(&ConditionNumber(self.instances.condition(&from_js("problem", &problem)?)?))
    }

    pub fn support(&mut self, problem: Ts<ProblemSettings>) -> Reply<Support> {
        to_js(&support::support(&*self.instance(&problem)?)?)
    }

    pub fn facts(&mut self, problem: Ts<ProblemSettings>) -> Reply<Facts> {
        to_js(&self.instance(&problem)?.facts())
    }

    pub fn numbers(&mut self, problem: Ts<ProblemSettings>) -> Reply<WholeProblem> {
        let (numbers, arrays) = numbers::numbers(&*self.instance(&problem)?);
        to_js(&WholeProblem(numbers, floats(&arrays)))
    }

    #[wasm_bindgen(js_name = startRun)]
    pub fn start_run(
        &mut self,
        problem: Ts<ProblemSettings>,
        run: Ts<RunSettings>,
    ) -> Result<RaceRun, JsError> {
        Ok(RaceRun(race::RaceRun::new(&*self.instance(&problem)?, &from_js("run", &run)?)?))
    }

    #[wasm_bindgen(js_name = startBracket)]
    pub fn start_bracket(&mut self, problem: Ts<ProblemSettings>) -> Result<BracketRun, JsError> {
        Ok(BracketRun(Bracket::new(&self.instance(&problem)?.problem)?, None))
    }

    #[wasm_bindgen(js_name = startGame)]
    pub fn start_game(
        &mut self,
        game: Ts<GameSettings>,
        run: Ts<GameRunSettings>,
    ) -> Result<GameRun, JsError> {
        Ok(GameRun(games::GameRun::new(self.game(&game)?.clone(), from_js("run", &run)?)?))
    }

    #[wasm_bindgen(js_name = startEquilibrium)]
    pub fn start_equilibrium(&mut self, game: Ts<GameSettings>) -> Result<EquilibriumRun, JsError> {
        let game = self.game(&game)?.matrix().ok_or(Error::new("game", "has no matrix"))?;
        Ok(EquilibriumRun(EquilibriumSearch::new(game)?, game.clone(), None))
    }

    /// Does the long part of `lineSearch` and `coefficients`, for about this long. True once that is done.
    #[wasm_bindgen(js_name = prepareReplay)]
    pub fn prepare_replay(&mut self, moment: Ts<Moment>, milliseconds: f64) -> Result<bool, JsError> {
        let (replay, iteration) = self.replay(&moment)?;
        let deadline = now() + milliseconds;
        Ok(replay.prepare(iteration, || now() >= deadline)?)
    }

    #[wasm_bindgen(js_name = lineSearch)]
    pub fn line_search(
        &mut self,
        moment: Ts<Moment>,
        trials: Ts<BacktrackingSettings>,
    ) -> Reply<SearchInRun> {
        let (replay, iteration) = self.replay(&moment)?;
        let search = line_search::inspect(replay, iteration, from_js("backtracking", &trials)?)?;
        to_js(&SearchInRun(replay.overview().clone(), search))
    }

    pub fn coefficients(&mut self, moment: Ts<Moment>) -> Reply<CoefficientsInRun> {
        let (replay, iteration) = self.replay(&moment)?;
        let coefficients = solution::coefficients(replay, iteration)?;
        to_js(&CoefficientsInRun(replay.overview().clone(), coefficients))
    }

    pub fn path(&mut self, problem: Ts<ProblemSettings>) -> Reply<Path> {
        let (dataset, problem) = self.instances.problem(&from_js("problem", &problem)?)?;
        to_js(&solution::path(&problem, &dataset.names)?)
    }

    pub fn audit(
        &mut self,
        problem: Ts<ProblemSettings>,
        scout: f64,
        step: f64,
        iterations: u32,
    ) -> Reply<Audit> {
        to_js(&guarantees::audit(&*self.instance(&problem)?, scout, step, iterations.into())?)
    }

    #[wasm_bindgen(js_name = speedMap)]
    pub fn speed_map(&self, window: Ts<PlaneWindow>, delta: f64, seed: u32) -> Reply<SpeedMap> {
        to_js(&step_plane::speed_map(from_js("window", &window)?, delta, seed)?)
    }

    pub fn decay(&self, exponent: f64, scout: f64, step: f64) -> Reply<Decay> {
        to_js(&kl::decay(exponent, scout, step)?)
    }

    pub fn basins(
        &self,
        landscape: Ts<LandscapeSettings>,
        run: Ts<RunSettings>,
        side: usize,
    ) -> Reply<Basins> {
        to_js(&Basins(
            Landscape::new(from_js("landscape", &landscape)?)?.basins(&from_js("run", &run)?, side)?,
        ))
    }
}
