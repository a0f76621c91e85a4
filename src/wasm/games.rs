//! Games: the public `solveGame` and `equilibrium`, and what the page asks.

use super::convert::{Float64Array, Reply, floats, from_js, to_js};
use super::input::{Fields, RUN_OPTIONS};
use crate::error::Error;
use crate::method::Algorithm;
use crate::optimum::equilibrium::check_size;
use crate::problem::Data;
use crate::problem::game::Plane;
use crate::study::games::field::{self, Field};
use crate::study::games::settings::{GameRunSettings, GameSettings, KnownGame};
use crate::study::games::stability::{self, Stability};
use crate::study::games::{self, GameTrace};
use crate::{Game, GameOptions, Status};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn read_start(start: JsValue, game: &Game) -> Result<Vec<f64>, Error> {
    let fields = Fields::of("start", start, &["x", "y"])?;
    let strategy = |name: &'static str, count: usize, noun: &str| {
        let entries = fields.vector(name).map_err(|error| Error::new("start", error.to_string()))?;
        Data::check_entries("start", &entries, |index| format!("{name}[{index}]"))?;
        let cause = format!("{name} has {} entries, but the game has {count} {noun}", entries.len());
        if entries.len() == count { Ok(entries) } else { Err(Error::new("start", cause)) }
    };
    Ok([strategy("x", game.rows(), "rows")?, strategy("y", game.columns(), "columns")?].concat())
}

fn read_options(value: JsValue, game: &Game) -> Result<GameOptions, Error> {
    let fields = Fields::options(value, &RUN_OPTIONS)?;
    Ok(GameOptions {
        method: fields.maybe("method", Fields::word)?.unwrap_or_default(),
        code: fields.maybe("code", Fields::word)?,
        step: fields.maybe("step", Fields::number)?,
        scout: fields.maybe("scout", Fields::number)?,
        iterations: fields.maybe("iterations", Fields::count)?,
        tolerance: fields.maybe("tolerance", Fields::number)?,
        start: fields.get("start").map(|start| read_start(start, game)).transpose()?,
    })
}

#[derive(Serialize, Tsify)]
pub struct GameSolution {
    x: Float64Array,
    y: Float64Array,
    value: f64,
    gaps: Float64Array,
    status: Status,
}

#[wasm_bindgen(js_name = solveGame)]
pub fn solve_game(game: JsValue, options: JsValue) -> Reply<GameSolution> {
    let game = Game::new(Fields::of("game", game, &["cost"])?.matrix("cost")?)?;
    let crate::GameSolution { x, y, value, gaps, status } =
        crate::solve_game(&game, &read_options(options, &game)?)?;
    to_js(&GameSolution { x: floats(&x), y: floats(&y), value, gaps: floats(&gaps), status })
}

#[derive(Serialize, Tsify)]
pub struct Equilibrium {
    x: Float64Array,
    y: Float64Array,
    value: f64,
    gap: f64,
}

#[wasm_bindgen]
pub fn equilibrium(game: JsValue) -> Reply<Equilibrium> {
    let fields = Fields::of("game", game, &["cost"])?;
    let (rows, columns) = fields.shape("cost")?;
    check_size(rows, columns)?;
    let crate::Equilibrium { x, y, value, gap, .. } =
        crate::equilibrium(&Game::new(fields.matrix("cost")?)?)?;
    to_js(&Equilibrium { x: floats(&x), y: floats(&y), value, gap })
}

/// A whole run, for a game that is small enough to be played in the frame that draws it.
#[wasm_bindgen(js_name = playGame)]
pub fn play_game(game: Ts<GameSettings>, run: Ts<GameRunSettings>) -> Reply<GameTrace> {
    let mut run = games::GameRun::new(KnownGame::new(&from_js("game", &game)?)?, from_js("run", &run)?)?;
    run.advance(|| false)?;
    to_js(&run.trace())
}

#[wasm_bindgen(js_name = planeStability)]
pub fn plane_stability(degrees: f64, run: Ts<GameRunSettings>, largest_scout: f64) -> Reply<Stability> {
    let GameRunSettings { method: Algorithm::BuiltIn(method), scout, step, .. } = from_js("run", &run)?
    else {
        return Err(Error::new("method", "only a built-in method has a known factor").into());
    };
    to_js(&stability::stability(Plane::at(degrees), method, scout, step, largest_scout))
}

#[wasm_bindgen(js_name = gameField)]
pub fn game_field(game: Ts<GameSettings>, x: f64, y: f64, reach: f64, side: usize) -> Reply<Field> {
    to_js(&field::field(&from_js("game", &game)?, [x, y], reach, side)?)
}
