//! The public JavaScript functions, but for `readTable`. Their arguments are read field by field, for errors that name one.

use super::convert::{Float64Array, NumberList, Reply, floats, plain, to_js};
use super::input::{Fields, RUN_OPTIONS};
use crate::error::{Error, require_size};
use crate::problem::{Data, Problem};
use crate::{Condition, Options, Status, Step};
use serde::Serialize;
use tsify::{Ts, Tsify};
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
    Problem::new(Data::new(fields.any_matrix()?, fields.vector("b")?)?, fields.number("lambda")?)?
        .with_scale(fields.maybe("scale", Fields::word)?.unwrap_or_default())
        .with_loss(fields.maybe("loss", Fields::word)?.unwrap_or_default())?
        .with_intercept(fields.maybe("intercept", Fields::flag)?.unwrap_or(false))
        .with_ridge(number_or("ridge", 0.0)?)?
        .with_bounds(number_or("lower", f64::NEG_INFINITY)?, number_or("upper", f64::INFINITY)?)
}

fn read_step(fields: &Fields, field: &'static str) -> Result<Step, Error> {
    if fields.word::<String>(field).is_ok_and(|word| word == "backtracking") {
        return Ok(Step::BACKTRACKING);
    }
    // A rule with no parameters goes by its own name.
    fields.word(field).or_else(|_| fields.number(field).map(Step::Fixed)).map_err(|error| {
        Error::new(field, error.cause.replacen("a number", r#"a number, "backtracking" or "exact""#, 1))
    })
}

fn read_options(value: JsValue) -> Result<Options, Error> {
    options_in(&Fields::options(value, &RUN_OPTIONS)?)
}

pub(super) fn options_in(fields: &Fields) -> Result<Options, Error> {
    Ok(Options {
        method: fields.maybe("method", Fields::word)?.unwrap_or_default(),
        code: fields.maybe("code", Fields::word)?,
        step: fields.maybe("step", read_step)?,
        scout: fields.maybe("scout", Fields::number)?,
        iterations: fields.maybe("iterations", Fields::count)?,
        tolerance: fields.maybe("tolerance", Fields::number)?,
        start: fields.maybe("start", Fields::vector)?,
    })
}

#[derive(Serialize, Tsify)]
pub struct Solution {
    x: Float64Array,
    intercept: f64,
    objective: Float64Array,
    steps: Float64Array,
    gap: f64,
    lipschitz: f64,
    status: Status,
}

#[wasm_bindgen]
pub fn solve(problem: JsValue, options: JsValue) -> Reply<Solution> {
    let crate::Solution { x, intercept, objective, steps, gap, lipschitz, status } =
        crate::solve(&read_problem(problem)?, &read_options(options)?)?;
    to_js(&Solution {
        x: floats(&x),
        intercept,
        objective: floats(&objective),
        steps: floats(&steps),
        gap,
        lipschitz,
        status,
    })
}

#[derive(Serialize, Tsify)]
pub struct Iterate {
    iteration: u64,
    x: Float64Array,
    intercept: f64,
    objective: f64,
    work: u64,
}

/// What `iterate` wraps in a generator.
#[wasm_bindgen]
pub struct Iterates(crate::Iterates<'static>);

#[wasm_bindgen]
impl Iterates {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: JsValue, options: JsValue) -> Result<Self, JsError> {
        Ok(Self(crate::iterate(&read_problem(problem)?, &read_options(options)?)?))
    }

    pub fn advance(&mut self) -> Result<Option<Ts<Iterate>>, JsError> {
        let convert = |crate::Iterate { iteration, x, intercept, objective, work }| {
            to_js(&Iterate { iteration, x: floats(&x), intercept, objective, work })
        };
        let next = self.0.next();
        self.0.error().map_or_else(|| next.map(convert).transpose(), |error| Err(error.into()))
    }

    /// Once there are no more iterates.
    pub fn status(&self) -> Reply<Status> {
        to_js(&self.0.status().unwrap_or(Status::Limit))
    }
}

#[derive(Serialize, Tsify)]
pub struct Optimum {
    x: Float64Array,
    intercept: f64,
    objective: f64,
    gap: f64,
}

#[wasm_bindgen]
pub fn optimum(problem: JsValue) -> Reply<Optimum> {
    let crate::Optimum { x, intercept, objective, gap } = crate::optimum(&read_problem(problem)?)?;
    to_js(&Optimum { x: floats(&x), intercept, objective, gap })
}

#[derive(Serialize, Tsify)]
pub struct Simulated {
    #[serde(rename = "A")]
    a: Vec<NumberList>,
    b: NumberList,
}

#[wasm_bindgen]
pub fn simulate(options: JsValue) -> Reply<Simulated> {
    let fields = Fields::of("options", options, &["samples", "features", "delta", "seed"])?;
    let size =
        |field: &'static str| fields.count(field).map(|count| usize::try_from(count).unwrap_or(usize::MAX));
    let data =
        crate::simulate(size("samples")?, size("features")?, fields.number("delta")?, fields.count("seed")?)?;
    to_js(&Simulated { a: data.rows().map(|row| plain(&row)).collect(), b: plain(data.b()) })
}

#[derive(Serialize, Tsify)]
pub struct Conditions(Vec<Condition>);

#[wasm_bindgen]
pub fn conditions(steps: JsValue) -> Reply<Conditions> {
    let fields = Fields::of("steps", steps, &["scout", "step"])?;
    let multiple = |field: &'static str| {
        let value = fields.number(field)?;
        require_size(field, value).map(|()| value)
    };
    to_js(&Conditions(crate::conditions(multiple("scout")?, multiple("step")?)))
}
