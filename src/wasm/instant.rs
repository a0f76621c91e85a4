//! What is cheap enough for the page to work out in the frame that draws it.

use super::convert::{Reply, from_js, to_js};
use crate::formula::Formula;
use crate::language;
use crate::study::Curve;
use crate::study::curvature::{self, CurvatureMet, Visited};
use crate::study::function::{self, AboutFunction, FunctionSettings};
use crate::study::geometry::trajectory::Trajectory;
use crate::study::geometry::window::{self, FittedWindow, WindowWanted};
use crate::study::geometry::{Heights, Landscape, LandscapeMap, LandscapeSettings};
use crate::study::line_search::{self, Damping};
use crate::study::settings::RunSettings;
use crate::study::step_plane::{self, PlaneWindow};
use crate::theory::Condition;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = landscapeMap)]
pub fn landscape_map(landscape: Ts<LandscapeSettings>) -> Reply<LandscapeMap> {
    to_js(&Landscape::new(from_js("landscape", &landscape)?)?.map()?)
}

#[wasm_bindgen(js_name = heightsAround)]
pub fn heights_around(landscape: Ts<LandscapeSettings>, x: f64, y: f64, reach: f64) -> Reply<Heights> {
    to_js(&Landscape::new(from_js("landscape", &landscape)?)?.heights_around([x, y], reach))
}

#[wasm_bindgen]
pub fn trajectory(
    landscape: Ts<LandscapeSettings>,
    run: Ts<RunSettings>,
    x: f64,
    y: f64,
) -> Reply<Trajectory> {
    to_js(&Landscape::new(from_js("landscape", &landscape)?)?.trajectory(&from_js("run", &run)?, [x, y])?)
}

#[derive(Serialize, Tsify)]
pub struct Regions(Vec<(Condition, Curve)>);

#[wasm_bindgen]
pub fn regions(window: Ts<PlaneWindow>) -> Reply<Regions> {
    to_js(&Regions(step_plane::regions(from_js("window", &window)?)))
}

#[wasm_bindgen]
pub fn damping(scout: f64) -> Reply<Damping> {
    to_js(&line_search::damping(scout))
}

#[wasm_bindgen(js_name = aboutFunction)]
pub fn about_function(settings: Ts<FunctionSettings>) -> Reply<AboutFunction> {
    to_js(&function::about(&from_js("function", &settings)?)?)
}

#[wasm_bindgen(js_name = fitWindow)]
pub fn fit_window(settings: Ts<FunctionSettings>, wanted: Ts<WindowWanted>) -> Reply<FittedWindow> {
    to_js(&window::fit(&from_js("function", &settings)?, &from_js("wanted", &wanted)?)?)
}

#[wasm_bindgen(js_name = curvatureAlong)]
pub fn curvature_along(text: &str, visited: Ts<Visited>, lipschitz: f64, reach: f64) -> Reply<CurvatureMet> {
    to_js(&curvature::along(&Formula::parse(text)?, &from_js("visited", &visited)?, lipschitz, reach))
}

#[wasm_bindgen(js_name = doubtsAbout)]
pub fn doubts_about(code: &str) -> Vec<String> {
    language::doubts(code)
}
