//! Runs that the caller drives, and functions whose L is not known.
#![cfg(not(target_arch = "wasm32"))]

use extragradient::{
    Data, Loss, Method, Options, Problem, Prox, Smooth, Status, Step, iterate, iterate_functions, minimize,
    simulate, solve,
};
use std::cell::Cell;

const STEPPING: [Method; 4] =
    [Method::Extragradient, Method::ForwardBackward, Method::Fista, Method::FistaRestart];

/// An f with no L.
struct Function<Value, Gradient>(Value, Gradient);

impl<Value: Fn(&[f64]) -> f64, Gradient: Fn(&[f64]) -> Vec<f64>> Smooth for Function<Value, Gradient> {
    fn value(&self, x: &[f64]) -> f64 {
        self.0(x)
    }
    fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
        gradient.copy_from_slice(&self.1(x));
    }
}

struct Zero;

impl Prox for Zero {
    fn value(&self, _: &[f64]) -> f64 {
        0.0
    }
    fn prox(&self, _: &mut [f64], _: f64) {}
}

/// size·((x − 1)² + 10(y + 2)²)/2, whose L is 10·size.
fn bowl(size: f64) -> impl Smooth {
    Function(
        move |x: &[f64]| size * ((x[0] - 1.0).powi(2) + 10.0 * (x[1] + 2.0).powi(2)) / 2.0,
        move |x: &[f64]| vec![size * (x[0] - 1.0), size * 10.0 * (x[1] + 2.0)],
    )
}

#[test]
fn the_iterates_are_those_of_solve_and_end_as_it_does() {
    let lasso = Problem::new(simulate(20, 40, 0.3, 1).unwrap(), 0.5).unwrap();
    let labelled = Data::from_rows(&[[1.0], [2.0], [3.0], [4.0]], &[0.0, 0.0, 1.0, 1.0]).unwrap();
    let separable = Problem::new(labelled, 0.0).unwrap().with_loss(Loss::Logistic).unwrap();
    let mut endings = Vec::new();
    for problem in [lasso.clone(), lasso.with_intercept(true), separable.with_intercept(true)] {
        for method in STEPPING.into_iter().chain([Method::CoordinateDescent]) {
            let usual = Options::default().method(method).iterations(3000);
            for options in [usual.clone().iterations(0), usual.clone().step(Step::Fixed(1e9)), usual] {
                let solution = solve(&problem, &options).unwrap();
                let mut iterates = iterate(&problem, &options).unwrap();
                assert_eq!(iterates.status(), None);
                let points = Vec::from_iter(iterates.by_ref());
                assert!(points.iter().map(|point| point.objective).eq(solution.objective.iter().copied()));
                assert!(points.iter().map(|point| point.iteration).eq(0..points.len() as u64));
                let last = points.last().unwrap();
                assert_eq!((&last.x, last.intercept), (&solution.x, solution.intercept));
                assert_eq!(iterates.status(), Some(solution.status));
                assert!(iterates.next().is_none());
                endings.push(solution.status);
            }
        }
    }
    for status in [Status::Converged, Status::Limit, Status::Stalled, Status::Diverged] {
        assert!(endings.contains(&status), "{status:?}");
    }
}

#[test]
fn an_iterate_is_computed_only_when_it_is_asked_for() {
    let gradients = Cell::new(0);
    let counted = Function(
        |x: &[f64]| x[0] * x[0] / 2.0,
        |x: &[f64]| {
            gradients.set(gradients.get() + 1);
            x.to_vec()
        },
    );
    let options = Options::default().method(Method::ForwardBackward).step(Step::Fixed(0.5)).start(&[1.0]);
    let mut iterates = iterate_functions(&counted, &Zero, &options).unwrap();
    let in_set_up = gradients.get();
    for k in 0..10 {
        let point = iterates.next().unwrap();
        assert!((point.x[0] / 0.5_f64.powi(k) - 1.0).abs() < 1e-8);
        assert_eq!((point.work, gradients.get() - in_set_up), (2 * k as u64, k));
    }
}

#[test]
fn bad_options_are_refused_before_the_first_iterate() {
    let problem = Problem::new(simulate(4, 3, 0.0, 1).unwrap(), 0.1).unwrap();
    let error = iterate(&problem, &Options::default().start(&[0.0])).err().unwrap();
    assert_eq!(error.to_string(), "start: has 1 entries, but A has 3 columns");
}

#[test]
fn an_unknown_l_is_found_at_any_scale() {
    for size in [1e-12, 1e-4, 1.0, 1e4, 1e12] {
        for method in STEPPING {
            let options = Options::default().method(method).start(&[0.0, 0.0]).iterations(20_000);
            for options in [options.clone().step(Step::Fixed(1.0)), options] {
                let run = minimize(&bowl(size), &Zero, &options).unwrap();
                assert_eq!(run.status, Status::Converged, "{size} {options:?}");
                assert!((run.x[0] - 1.0).abs() < 1e-7 && (run.x[1] + 2.0).abs() < 1e-7, "{size} {options:?}");
                assert!((0.99..1.3).contains(&(run.lipschitz / (10.0 * size))), "{size} {options:?}");
            }
        }
    }
}

#[test]
fn a_gradient_that_is_nan_ends_the_run() {
    let broken = Function(|x: &[f64]| x[0], |_: &[f64]| vec![f64::NAN]);
    for method in STEPPING {
        let run = minimize(&broken, &Zero, &Options::default().method(method).start(&[1.0])).unwrap();
        assert_eq!((run.status, run.x), (Status::Diverged, vec![1.0]));
    }
}

#[test]
fn functions_with_no_global_l_are_minimised() {
    let rosenbrock = Function(
        |x: &[f64]| (1.0 - x[0]).powi(2) + 100.0 * (x[1] - x[0] * x[0]).powi(2),
        |x: &[f64]| {
            let offset = 200.0 * (x[1] - x[0] * x[0]);
            vec![2.0 * (x[0] - 1.0) - 2.0 * x[0] * offset, offset]
        },
    );
    // Nearly flat at the start, so that the first estimate sends a step to where exp overflows.
    let exponential = Function(|x: &[f64]| x[0].exp() - 2.0 * x[0], |x: &[f64]| vec![x[0].exp() - 2.0]);
    let barrier = Function(|x: &[f64]| x[0] - x[0].ln(), |x: &[f64]| vec![1.0 - 1.0 / x[0]]);
    for method in STEPPING {
        let from = |start: &[f64]| Options::default().method(method).start(start).tolerance(1e-10);
        let runs = [
            (minimize(&rosenbrock, &Zero, &from(&[-1.2, 1.0])), 1.0),
            (minimize(&exponential, &Zero, &from(&[-15.0])), 2.0_f64.ln()),
            (minimize(&barrier, &Zero, &from(&[3.0])), 1.0),
        ];
        for (index, (run, expected)) in runs.into_iter().enumerate() {
            let run = run.unwrap();
            assert_eq!(run.status, Status::Converged, "{method:?} {index}");
            assert!((run.x[0] - expected).abs() < 1e-5, "{method:?} {index}: {:?}", run.x);
        }
    }
}
