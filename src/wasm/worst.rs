//! Worst cases: the public `worstCase`, and the page's searches, which take turns as the tasks of `runs.rs` do.

use super::api::options_in;
use super::convert::{Float64Array, Reply, floats, from_js, to_js};
use super::input::Fields;
use super::runs::now;
use super::studies::Studies;
use crate::study::step_plane::PlaneWindow;
use crate::study::worst::plane::{PlaneSearch, WorstPlane};
use crate::study::worst::{CurveSearch, WorstCurve, WorstSettings};
use crate::worst::{self, WorstCaseOptions};
use crate::{Error, Step};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn read_options(value: JsValue) -> Result<WorstCaseOptions, Error> {
    let known = ["iterations", "method", "code", "step", "scout", "composite", "strongConvexity", "measure"];
    let fields = Fields::of("options", value, &known)?;
    let given = options_in(&fields)?;
    // A worst case has a limit of its own on the iterations.
    let run = crate::Options { step: given.step.or(Some(Step::Fixed(1.0))), iterations: None, ..given };
    Ok(WorstCaseOptions {
        run,
        iterations: fields.count("iterations")?,
        is_composite: fields.maybe("composite", Fields::flag)?.unwrap_or(true),
        strong_convexity: fields.maybe("strongConvexity", Fields::number)?.unwrap_or(0.0),
        measure: fields.maybe("measure", Fields::word)?.unwrap_or_default(),
    })
}

#[derive(Serialize, Tsify)]
pub struct Sample {
    x: Float64Array,
    value: f64,
    gradient: Float64Array,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WorstCase {
    value: f64,
    attained: f64,
    why_unbounded: Option<String>,
    start: Float64Array,
    f: Vec<Sample>,
    g: Vec<Sample>,
}

#[wasm_bindgen(js_name = worstCase)]
pub fn worst_case(options: JsValue) -> Reply<WorstCase> {
    let crate::WorstCase { value, attained, why_unbounded, start, f, g } =
        crate::worst_case(&read_options(options)?)?;
    let converted =
        |crate::Sample { x, value, gradient }| Sample { x: floats(&x), value, gradient: floats(&gradient) };
    let [f, g] = [f, g].map(|samples| samples.into_iter().map(converted).collect());
    to_js(&WorstCase { value, attained, why_unbounded, start: floats(&start), f, g })
}

#[derive(Serialize, Tsify)]
pub struct GradientCounts(Vec<u64>);

/// It is cheap enough for the frame that needs it.
#[wasm_bindgen(js_name = gradientsByIteration)]
pub fn gradients_by_iteration(settings: Ts<WorstSettings>, iterations: u32) -> Reply<GradientCounts> {
    let options = from_js("worst case", &settings)?.options(iterations.into());
    to_js(&GradientCounts(worst::gradients_by_iteration(&options)?))
}

#[wasm_bindgen]
pub struct WorstCurveRun(CurveSearch);

#[wasm_bindgen]
impl WorstCurveRun {
    pub fn advance(&mut self, milliseconds: f64) -> Result<bool, JsError> {
        let deadline = now() + milliseconds;
        while !self.0.advance()? {
            if now() >= deadline {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn value(&self) -> Reply<WorstCurve> {
        to_js(&self.0.found)
    }
}

#[wasm_bindgen]
pub struct WorstPlaneRun(PlaneSearch);

#[wasm_bindgen]
impl WorstPlaneRun {
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        let deadline = now() + milliseconds;
        while !self.0.advance() {
            if now() >= deadline {
                return false;
            }
        }
        true
    }

    pub fn value(&self) -> Reply<WorstPlane> {
        to_js(&self.0.plane())
    }
}

#[wasm_bindgen]
impl Studies {
    /// After `first` iterations, and so on up to `last`.
    #[wasm_bindgen(js_name = startWorstCurve)]
    pub fn start_worst_curve(
        &self,
        settings: Ts<WorstSettings>,
        first: u32,
        last: u32,
        has_picture: bool,
    ) -> Result<WorstCurveRun, JsError> {
        let range = [first.into(), last.into()];
        Ok(WorstCurveRun(CurveSearch::new(from_js("worst case", &settings)?, range, has_picture)?))
    }

    #[wasm_bindgen(js_name = startWorstPlane)]
    pub fn start_worst_plane(
        &self,
        settings: Ts<WorstSettings>,
        iterations: u32,
        window: Ts<PlaneWindow>,
        uses_scout: bool,
        uses_step: bool,
    ) -> Result<WorstPlaneRun, JsError> {
        let (settings, window) = (from_js("worst case", &settings)?, from_js("window", &window)?);
        Ok(WorstPlaneRun(PlaneSearch::new(settings, iterations.into(), window, [uses_scout, uses_step])?))
    }
}
