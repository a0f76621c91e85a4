use crate::linalg::{distance, largest_magnitude};
use crate::optimum::{optimum, path, require_minimiser};
use crate::problem::simulate::Random;
use crate::problem::{Data, Loss, Problem};
use crate::run::{Options, Status, solve};
use crate::testing::{METHODS, assert_close, naive_step};

/// F and its derivatives in x and c, on the data as given.
fn naive(problem: &Problem, x: &[f64], c: f64) -> (f64, Vec<f64>, f64) {
    let mut gradient = Vec::from_iter(x.iter().map(|x| problem.ridge * x));
    let mut objective: f64 =
        x.iter().map(|x| problem.penalty.lambda * x.abs() + problem.ridge / 2.0 * x * x).sum();
    let mut along_c = 0.0;
    for (row, &b) in problem.given.rows().zip(problem.given.b()) {
        let m = c + row.iter().zip(x).map(|(a, x)| a * x).sum::<f64>();
        let (loss, slope) = match problem.loss {
            Loss::Squares => ((m - b).powi(2) / 2.0, m - b),
            Loss::Logistic => ((-b * m).exp().ln_1p(), -b / (1.0 + (b * m).exp())),
            Loss::Cauchy => ((m - b).powi(2).ln_1p() / 2.0, (m - b) / (1.0 + (m - b).powi(2))),
        };
        (objective, along_c) = (objective + problem.weight * loss, along_c + problem.weight * slope);
        gradient.iter_mut().zip(&row).for_each(|(entry, a)| *entry += problem.weight * slope * a);
    }
    (objective, gradient, along_c)
}

#[track_caller]
fn assert_critical(problem: &Problem, x: &[f64], c: f64, slack: f64) {
    let (_, gradient, along_c) = naive(problem, x, c);
    let moved = distance(&naive_step(problem, x, &gradient, 1.0), x);
    assert!(
        moved <= slack && along_c.abs() <= slack,
        "{moved} {along_c} {:?} {:?}",
        problem.loss,
        problem.penalty
    );
}

/// With columns far from centred, and for Cauchy and squares a response too.
fn problems(seed: u64, count: usize) -> impl Iterator<Item = Problem> {
    let mut random = Random::new(seed);
    let drawn = [Loss::Squares, Loss::Logistic, Loss::Cauchy].repeat(count).into_iter().map(move |loss| {
        let plain = random.problem(loss);
        let rows = Vec::from_iter(plain.data.rows().map(|row| Vec::from_iter(row.iter().map(|a| a + 3.0))));
        let b =
            Vec::from_iter(plain.data.b().iter().map(|b| if loss == Loss::Logistic { *b } else { b + 20.0 }));
        Problem { given: Data::from_rows(&rows, &b).unwrap(), ..plain }.with_intercept(true)
    });
    drawn.filter(|problem| require_minimiser(problem).is_ok())
}

#[test]
fn every_method_ends_where_neither_x_nor_the_intercept_can_gain() {
    for (problem, method) in problems(1, 60).zip(METHODS.into_iter().cycle()) {
        let run = solve(&problem, &Options::default().method(method)).unwrap();
        assert_eq!(run.status, Status::Converged, "{method:?} {:?} {:?}", problem.loss, problem.penalty);
        assert_close(run.objective[run.objective.len() - 1], naive(&problem, &run.x, run.intercept).0, 1e-9);
        assert_critical(&problem, &run.x, run.intercept, 2e-4);
    }
}

#[test]
fn the_optimum_is_critical_and_every_gap_is_a_bound() {
    let mut random = Random::new(3);
    for problem in problems(2, 150).filter(|problem| problem.loss.is_convex()) {
        let best = optimum(&problem).unwrap();
        assert_critical(&problem, &best.x, best.intercept, 1e-9);
        assert!(best.gap <= 1e-12 * best.objective + 1e-18, "{best:?}");
        for iterations in [0, 3, 40] {
            let options = Options::default().start(&random.gaussians(best.x.len())).iterations(iterations);
            let run = solve(&problem, &options).unwrap();
            let excess = naive(&problem, &run.x, run.intercept).0 - best.objective;
            assert!(-1e-11 <= excess && excess <= run.gap + 1e-11);
        }
    }
}

#[test]
fn the_path_starts_at_lambda_max_and_each_knot_is_the_optimum() {
    for problem in problems(4, 25).filter(|problem| problem.loss.is_convex() && problem.lambda_max() > 1e-9) {
        let at = |lambda: f64| {
            let mut changed = problem.clone();
            changed.penalty.lambda = lambda;
            optimum(&changed).unwrap().x
        };
        let largest = problem.lambda_max();
        if !problem.penalty.is_bounded() {
            assert!(
                largest_magnitude(&at(1.000_001 * largest)) == 0.0
                    && largest_magnitude(&at(0.999 * largest)) > 0.0
            );
        }
        path::follow(&problem, largest / 50.0, &mut |lambda, x| assert!(distance(x, &at(lambda)) < 1e-6))
            .unwrap();
    }
}
