//! Kernels timed by `./build.sh bench`: nalgebra as a baseline, and the exact search against a dense gradient.

use super::api::read_problem;
use super::convert::from_any;
use super::runs::now;
use crate::linalg::AnyMatrix;
use crate::oracle::{LineSearch, Oracle, Screened, unit_step};
use crate::problem::picture::Picture;
use crate::problem::{Problem, Prox};
use nalgebra::DVector;
use wasm_bindgen::prelude::*;

/// Forward-backward with 1/L on nalgebra's `gemv`. Returns F at the last iterate.
#[wasm_bindgen(js_name = nalgebraForwardBackward)]
pub fn nalgebra_forward_backward(problem: JsValue, lipschitz: f64, iterations: u32) -> Result<f64, JsError> {
    let problem = read_problem(problem)?;
    let (a, b) = (problem.data.dense().as_nalgebra(), DVector::from_column_slice(problem.data.b()));
    let (mut x, mut residual) = (DVector::zeros(a.ncols()), b.clone());
    for _ in 0..iterations {
        residual.copy_from(&b);
        residual.gemv(1.0, a, &x, -1.0);
        x.gemv_tr(-problem.weight / lipschitz, a, &residual, 1.0);
        problem.penalty.prox(x.as_mut_slice(), 1.0 / lipschitz);
    }
    Ok(problem.objective(x.as_slice()))
}

/// Mean milliseconds of an exact search along an extragradient run from the origin, and of a whole gradient.
#[wasm_bindgen(js_name = searchAndGradientCost)]
pub fn search_and_gradient_cost(problem: JsValue, iterations: u32) -> Result<Vec<f64>, JsError> {
    Ok(costs(&read_problem(problem)?, iterations))
}

/// The same on a picture of the page.
#[wasm_bindgen(js_name = searchAndGradientCostOnPicture)]
pub fn costs_on_picture(
    subject: JsValue,
    side: usize,
    photo: &[u8],
    lambda: f64,
    iterations: u32,
) -> Result<Vec<f64>, JsError> {
    let picture = Picture::new(from_any("subject", subject)?, side, 1, photo)?;
    Ok(costs(&Problem::new(picture.data, lambda)?, iterations))
}

fn costs(problem: &Problem, iterations: u32) -> Vec<f64> {
    let mut oracle = Screened::new(problem);
    let mut x = oracle.point(&problem.origin());
    let (mut scout, mut next) = (x.clone(), x.clone());
    // Readings of a coarse clock are unbiased, so their sum over many searches is right.
    let mut searching = 0.0;
    for _ in 0..iterations {
        oracle.prox_step(&x, &x, 0.9 * unit_step(oracle.lipschitz()), &mut scout);
        oracle.prox_step(&x, &scout, 0.0, &mut next);
        let started = now();
        let alpha = oracle.best_step(&x, &scout, None).unwrap_or(0.0);
        searching += now() - started;
        oracle.prox_step(&x, &scout, alpha, &mut next);
        std::mem::swap(&mut x, &mut next);
    }
    let (b, mut between) = (problem.data.b(), x.x().to_vec());
    let (mut out, started) = (b.to_vec(), now());
    for _ in 0..iterations {
        // A·Aᵀ·y is the fastest pair of dense products that the crate has.
        if let AnyMatrix::Dense(a) = problem.data.a() {
            a.outer_times(b, std::hint::black_box(&mut out));
        } else {
            problem.data.a().transpose_times(b, &mut between);
            problem.data.a().times(&between, std::hint::black_box(&mut out));
        }
    }
    vec![searching / f64::from(iterations), (now() - started) / f64::from(iterations)]
}
