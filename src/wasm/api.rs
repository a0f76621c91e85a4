//! The public JavaScript functions, but for `readTable`. Their types are in `www/src/api.ts`.

use super::input::Fields;
use super::output::{object, plain, typed};
use super::to_js;
use crate::error::{Error, require};
use crate::problem::{Data, Problem};
use crate::run::{Options, Step};
use js_sys::{Array, Object};
use wasm_bindgen::prelude::*;

pub(super) fn read_problem(value: JsValue) -> Result<Problem, Error> {
    // The last three come with `readTable`'s result, which may be spread into a problem.
    let known = [
        "A",
        "b",
        "lambda",
        "scale",
        "loss",
        "ridge",
        "lower",
        "upper",
        "intercept",
        "features",
        "response",
        "notices",
    ];
    let fields = Fields::of("problem", value, &known)?;
    let number_or =
        |field: &'static str, default: f64| Ok(fields.maybe(field, Fields::number)?.unwrap_or(default));
    Problem::new(Data::new(fields.matrix()?, fields.vector("b")?)?, fields.number("lambda")?)?
        .with_scale(fields.maybe("scale", Fields::word)?.unwrap_or_default())
        .with_loss(fields.maybe("loss", Fields::word)?.unwrap_or_default())?
        .with_intercept(fields.maybe("intercept", Fields::flag)?.unwrap_or(false))
        .with_ridge(number_or("ridge", 0.0)?)?
        .with_bounds(number_or("lower", f64::NEG_INFINITY)?, number_or("upper", f64::INFINITY)?)
}

fn read_step(fields: &Fields, field: &'static str) -> Result<Step, Error> {
    match (fields.number(field), fields.word::<String>(field).as_deref()) {
        (Ok(multiple), _) => Ok(Step::Fixed(multiple)),
        (_, Ok("backtracking")) => Ok(Step::BACKTRACKING),
        (_, Ok("exact")) => Ok(Step::Exact),
        (Err(error), _) => Err(Error::new(
            field,
            error.cause.replacen("a number", "a number, \"backtracking\" or \"exact\"", 1),
        )),
    }
}

fn read_options(value: JsValue) -> Result<Options, Error> {
    let fields =
        Fields::optional("options", value, &["method", "step", "scout", "iterations", "tolerance", "start"])?;
    let defaults = Options::default();
    Ok(Options {
        method: fields.maybe("method", Fields::word)?.unwrap_or(defaults.method),
        step: fields.maybe("step", read_step)?,
        scout: fields.maybe("scout", Fields::number)?.unwrap_or(defaults.scout),
        iterations: fields.maybe("iterations", Fields::count)?.unwrap_or(defaults.iterations),
        tolerance: fields.maybe("tolerance", Fields::number)?,
        start: fields.maybe("start", Fields::vector)?,
    })
}

#[wasm_bindgen]
pub fn solve(problem: JsValue, options: JsValue) -> Result<Object, JsError> {
    let solution = crate::solve(&read_problem(problem)?, &read_options(options)?)?;
    Ok(object([
        ("x", typed(&solution.x)),
        ("intercept", solution.intercept.into()),
        ("objective", typed(&solution.objective)),
        ("steps", typed(&solution.steps)),
        ("gap", solution.gap.into()),
        ("lipschitz", solution.lipschitz.into()),
        ("status", to_js(&solution.status)?),
    ]))
}

#[wasm_bindgen]
pub fn optimum(problem: JsValue) -> Result<Object, JsError> {
    let best = crate::optimum(&read_problem(problem)?)?;
    Ok(object([
        ("x", typed(&best.x)),
        ("intercept", best.intercept.into()),
        ("objective", best.objective.into()),
        ("gap", best.gap.into()),
    ]))
}

#[wasm_bindgen]
pub fn simulate(options: JsValue) -> Result<Object, JsError> {
    let fields = Fields::of("options", options, &["samples", "features", "delta", "seed"])?;
    let size =
        |field: &'static str| fields.count(field).map(|count| usize::try_from(count).unwrap_or(usize::MAX));
    let data =
        crate::simulate(size("samples")?, size("features")?, fields.number("delta")?, fields.count("seed")?)?;
    Ok(object([("A", data.rows().map(|row| plain(&row)).collect::<Array>().into()), ("b", plain(data.b()))]))
}

#[wasm_bindgen]
pub fn conditions(steps: JsValue) -> Result<JsValue, JsError> {
    let fields = Fields::of("steps", steps, &["scout", "step"])?;
    let multiple = |field: &'static str| {
        let value = fields.number(field)?;
        require(value >= 0.0 && value.is_finite(), field, "finite and at least 0", value).map(|()| value)
    };
    to_js(&crate::conditions(multiple("scout")?, multiple("step")?))
}
