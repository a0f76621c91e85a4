//! The logistic model against scikit-learn 1.9.1, and where it has no minimiser.
#![cfg(all(feature = "tables", not(target_arch = "wasm32")))]

use extragradient::{Data, Loss, Method, Options, Problem, Status, optimum, read_table, solve};

const SEPARABLE: [[f64; 2]; 4] = [[1.0, 2.0], [2.0, 1.0], [-1.0, -1.5], [-2.0, -0.5]];
const METHODS: [Method; 5] = [
    Method::Extragradient,
    Method::ForwardBackward,
    Method::Fista,
    Method::FistaRestart,
    Method::CoordinateDescent,
];

fn logistic(rows: &[impl AsRef<[f64]>], b: &[f64], lambda: f64) -> Problem {
    Problem::new(Data::from_rows(rows, b).unwrap(), lambda).unwrap().with_loss(Loss::Logistic).unwrap()
}

#[test]
fn a_rare_class_gets_its_intercept_and_slope() {
    let table = read_table(include_bytes!("faults/imbalanced.csv"), None).unwrap();
    let problem = logistic(&table.rows, &table.b, 0.0).with_intercept(true);
    let best = optimum(&problem).unwrap();
    let runs = METHODS.map(|method| solve(&problem, &Options::default().method(method)).unwrap());
    for (intercept, slope) in
        runs.iter().map(|run| (run.intercept, run.x[0])).chain([(best.intercept, best.x[0])])
    {
        assert!((intercept + 9.778).abs() < 1e-3 && (slope - 2.723).abs() < 1e-3);
    }
}

#[test]
fn labels_may_be_0_and_1_but_not_a_mixture() {
    let x = optimum(&logistic(&SEPARABLE, &[1.0, 1.0, 0.0, 0.0], 0.1)).unwrap().x;
    assert!((x[0] - 1.77762).abs() < 1e-5 && (x[1] - 1.10960).abs() < 1e-5);
    let mixed = Problem::new(Data::from_rows(&SEPARABLE, &[1.0, -1.0, 0.0, 0.0]).unwrap(), 0.1).unwrap();
    assert!(mixed.with_loss(Loss::Logistic).unwrap_err().cause.contains("b[2] is 0"));
}

#[test]
fn without_a_minimiser_optimum_says_so_and_no_run_converges() {
    for problem in [
        logistic(&SEPARABLE, &[1.0, 1.0, -1.0, -1.0], 0.0),
        logistic(&[[1.0], [2.0], [2.0], [3.0]], &[0.0, 0.0, 1.0, 1.0], 0.0).with_intercept(true),
        logistic(&SEPARABLE, &[1.0; 4], 0.1).with_intercept(true),
    ] {
        assert!(optimum(&problem).unwrap_err().cause.contains("no minimiser"));
        for method in METHODS {
            let run = solve(&problem, &Options::default().method(method).iterations(20_000)).unwrap();
            assert!(matches!(run.status, Status::Stalled | Status::Limit) && run.intercept.is_finite());
        }
    }
}

#[test]
fn an_offset_changes_neither_the_rank_nor_whether_there_is_a_minimiser() {
    let b = [0.0, 0.0, 1.0, 0.0, 1.0, 0.0];
    let best = |loss: Loss, row: &dyn Fn(f64) -> Vec<f64>| {
        let rows = Vec::from_iter((0..6).map(|t| row(f64::from(t))));
        let found = optimum(&logistic(&rows, &b, 0.0).with_loss(loss).unwrap().with_intercept(true)).unwrap();
        assert!(found.gap < 1e-5, "{found:?}");
        found.objective
    };
    for loss in [Loss::Squares, Loss::Logistic] {
        let line = best(loss, &|t| vec![t]);
        assert!((best(loss, &|t| vec![20.1 + t / 10.0, 293.25 + t / 10.0]) - line).abs() < 1e-9);
        assert!((best(loss, &|t| vec![1e4 + t / 10.0, 1.8 * (1e4 + t / 10.0) + 32.0]) - line).abs() < 1e-9);
        assert!((best(loss, &|t| vec![t, if t == 2.0 { 0.1 + 0.2 } else { 0.3 }]) - line).abs() < 1e-12);
        let cubic = |t: f64| vec![t, t * t, t * t * t];
        assert!((best(loss, &|t| cubic(2000.0 + t)) - best(loss, &cubic)).abs() < 1e-5);
    }
}
