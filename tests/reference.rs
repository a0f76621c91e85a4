//! The public API against values from an independent NumPy implementation, natively and in a browser.

use extragradient::{Data, Loss, Method, Options, Problem, Status, Step, optimum, simulate, solve};
use serde::de::DeserializeOwned;
use serde_json::Value;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

fn read<T: DeserializeOwned>(value: &Value) -> T {
    serde_json::from_value(value.clone()).unwrap()
}

fn problem_of(case: &Value) -> Problem {
    let problem = &case["problem"];
    let data =
        Data::from_rows(&read::<Vec<Vec<f64>>>(&problem["A"]), &read::<Vec<f64>>(&problem["b"])).unwrap();
    Problem::new(data, read(&problem["lambda"])).unwrap().with_scale(read(&problem["scale"]))
}

fn hard_cases() -> Vec<Value> {
    serde_json::from_str(include_str!("reference/hard-cases.json")).unwrap()
}

#[track_caller]
fn assert_matches(actual: &[f64], expected: &[f64], relative: f64, context: &Value) {
    assert_eq!(actual.len(), expected.len(), "{context}");
    for (actual, expected) in actual.iter().zip(expected) {
        assert!(
            (actual - expected).abs() <= relative * expected.abs(),
            "{actual} is not {expected} for {context}"
        );
    }
}

#[track_caller]
fn assert_solves(case: &Value, x: &[f64], objective: f64) {
    assert_matches(&[objective], &[read(&case["objective"])], 1e-11, &case["name"]);
    if !case["x"].is_null() {
        assert_matches(x, &read::<Vec<f64>>(&case["x"]), 1e-6, &case["name"]);
    }
}

#[test]
fn every_reference_run_is_matched() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("reference/iterates.json")).unwrap();
    for case in &cases {
        let problem = problem_of(case);
        assert_matches(&[problem.lipschitz()], &[read(&case["lipschitz"])], 1e-12, &case["lipschitz"]);
        assert_matches(
            &optimum(&problem).unwrap().x,
            &read::<Vec<f64>>(&case["optimum"]["x"]),
            1e-9,
            &case["optimum"],
        );
        for run in case["runs"].as_array().unwrap() {
            let given = &run["options"];
            let step = match given["step"].as_str() {
                Some("exact") => Step::Exact,
                Some(_) => Step::BACKTRACKING,
                None => Step::Fixed(read(&given["step"])),
            };
            let options = Options::default()
                .method(read(&given["method"]))
                .step(step)
                .scout(given["scout"].as_f64().unwrap_or(0.9));
            let found =
                solve(&problem, &options.iterations(read(&given["iterations"])).tolerance(0.0)).unwrap();
            for (actual, key) in [(found.objective, "objective"), (found.steps, "steps"), (found.x, "x")] {
                assert_matches(&actual, &read::<Vec<f64>>(&run[key]), 1e-9, given);
            }
        }
    }
}

#[test]
fn the_hard_cases_are_solved() {
    for case in &hard_cases() {
        let problem = problem_of(case);
        let best = optimum(&problem).unwrap();
        assert_solves(case, &best.x, best.objective);
        assert!((0.0..=1e-13 * best.objective).contains(&best.gap));
        for method in [Method::Extragradient, Method::FistaRestart, Method::CoordinateDescent] {
            let found = solve(&problem, &Options::default().method(method)).unwrap();
            assert_eq!(found.status, Status::Converged, "{method:?} on {}", case["name"]);
            assert_matches(&[found.lipschitz], &[read(&case["lipschitz"])], 1e-10, &case["name"]);
            assert_solves(case, &found.x, *found.objective.last().unwrap());
        }
    }
}

#[test]
fn backtracking_does_not_collapse_on_rounding() {
    let cases = hard_cases();
    let case = cases.iter().find(|case| case["name"].as_str().unwrap().contains("backtracking")).unwrap();
    for method in [Method::Fista, Method::ForwardBackward] {
        let options =
            Options::default().method(method).step(Step::BACKTRACKING).iterations(20_000).tolerance(0.0);
        let found = solve(&problem_of(case), &options).unwrap();
        assert_solves(case, &found.x, *found.objective.last().unwrap());
        assert!(found.steps.iter().all(|alpha| alpha * found.lipschitz > 1.0 / 1.2));
    }
}

#[test]
fn a_run_says_how_it_ended() {
    let problem = Problem::new(simulate(20, 40, 0.3, 1).unwrap(), 0.5).unwrap();
    let status = |options: Options| solve(&problem, &options).unwrap().status;
    assert_eq!(status(Options::default()), Status::Converged);
    assert_eq!(status(Options::default().iterations(3)), Status::Limit);
    for multiple in [2.0, 1e12] {
        let found =
            solve(&problem, &Options::default().method(Method::Fista).step(Step::Fixed(multiple))).unwrap();
        assert_eq!(found.status, Status::Diverged);
        assert!(found.x.iter().chain(&found.objective).chain([&found.gap]).all(|value| value.is_finite()));
    }
    let one_feature = Problem::new(Data::from_rows(&[[1.0], [2.0]], &[1.0, 2.0]).unwrap(), 2.0).unwrap();
    let circling = Options::default().method(Method::ForwardBackward).step(Step::Fixed(2.0));
    for options in [Options::default().scout(1.0).step(Step::Fixed(1.0)), circling] {
        assert_eq!(solve(&one_feature, &options).unwrap().status, Status::Stalled);
    }
}

#[test]
fn bad_input_names_its_field() {
    let data = || Data::from_rows(&[[1.0, 2.0]], &[0.5]).unwrap();
    let problem = || Problem::new(data(), 0.1).unwrap();
    let refusal = |options: Options| solve(&problem(), &options).unwrap_err();
    for (error, field) in [
        (Data::from_rows(&[vec![1.0], vec![]], &[1.0, 1.0]).unwrap_err(), "A"),
        (Data::from_rows(&[[f64::NAN]], &[1.0]).unwrap_err(), "A"),
        (Data::from_rows(&[[1.0]], &[1.0, 2.0]).unwrap_err(), "b"),
        (Problem::new(data(), -1.0).unwrap_err(), "lambda"),
        (problem().with_loss(Loss::Logistic).unwrap_err(), "b"),
        (problem().with_bounds(1.0, 0.0).unwrap_err(), "lower"),
        (optimum(&problem().with_loss(Loss::Cauchy).unwrap()).unwrap_err(), "loss"),
        (simulate(1 << 20, 1 << 20, 0.3, 1).unwrap_err(), "samples × features"),
        (refusal(Options::default().step(Step::Fixed(0.0))), "step"),
        (refusal(Options::default().start(&[1.0])), "start"),
        (refusal(Options::default().iterations(u64::MAX)), "iterations"),
    ] {
        assert_eq!(error.field, field, "{error}");
    }
}

/// Links store seeds, so these numbers are part of the format.
#[test]
fn a_seed_gives_the_same_bits_everywhere() {
    let data = simulate(3, 2, 0.3, 1).unwrap();
    assert_eq!(
        (data.rows().last().unwrap(), data.b()[2]),
        (vec![0.3379217271123356, 0.7127421744046016], 0.6908059689818371)
    );
}
