use super::*;
use crate::linalg::{Matrix, distance, norm};
use crate::problem::simulate::{Random, simulate};
use crate::problem::{Data, Scale};
use crate::run::{Method, Options, Step, solve};
use crate::testing::{assert_close, naive_step};

fn assert_certified(problem: &Problem, best: &Optimum) {
    let size = problem.objective(&problem.origin());
    assert!(best.gap <= 1e-12 * best.objective + 1e-18 * size, "gap {} of {}", best.gap, best.objective);
    let stepped =
        naive_step(problem, &best.x, &problem.evaluate(&best.x).gradient, 1.0 / problem.lipschitz());
    assert!(distance(&stepped, &best.x) <= 1e-10 * (1.0 + norm(&best.x)));
}

#[test]
fn the_optimum_is_a_fixed_point_that_no_run_beats_and_every_gap_is_a_bound() {
    let mut random = Random::new(1);
    for loss in [Loss::Squares, Loss::Squares, Loss::Logistic].repeat(300) {
        let problem = random.problem(loss);
        let best = optimum(&problem).unwrap();
        assert_certified(&problem, &best);
        let warm = optimum_from(&problem, &random.start(&problem)).unwrap();
        assert!(
            (warm.objective - best.objective).abs() <= warm.gap + 1e-10 * best.objective + 1e-20,
            "{warm:?} {best:?} {:?}",
            problem.penalty
        );
        let options = Options::default().method(Method::FistaRestart).step(Step::Fixed(1.0));
        for iterations in [0, 5, 300] {
            let run = solve(&problem, &options.clone().iterations(iterations)).unwrap();
            let (excess, rounding) =
                (run.objective[run.objective.len() - 1] - best.objective, 1e-12 * run.objective[0]);
            assert!(-rounding <= excess && excess <= run.gap + rounding);
        }
    }
}

#[test]
fn the_optimum_is_certified_at_the_ends_of_the_sliders() {
    for (delta, scale) in
        [0.0, 0.9, 1.5].into_iter().flat_map(|delta| [(delta, Scale::Sum), (delta, Scale::Features)])
    {
        for lambda in [0.0, 1e-6, 1e-3, 10.0] {
            let problem =
                Problem::new(simulate(100, 200, delta, 2).unwrap(), lambda).unwrap().with_scale(scale);
            assert_certified(&problem, &optimum(&problem).unwrap());
        }
    }
}

#[test]
fn repeated_and_dependent_columns_do_not_trouble_it() {
    let mut random = Random::new(2);
    for lambda in [0.0, 0.01, 1.0].repeat(60) {
        let small: Vec<f64> = (0..24).map(|_| random.pick(&[-1.0, 0.0, 1.0, 2.0])).collect();
        let a = Matrix::from_fn(6, 12, |i, j| {
            small[j % 4 * 6 + i] + if j >= 8 { small[(j + 1) % 4 * 6 + i] } else { 0.0 }
        });
        let problem =
            Problem::new(Data::trusted(a, (0..6).map(|_| random.pick(&[-2.0, 1.0, 3.0])).collect()), lambda)
                .unwrap();
        assert_certified(&problem, &optimum(&problem).unwrap());
        assert_certified(&problem, &optimum_from(&problem, &random.start(&problem)).unwrap());
        assert_path_is_optimal(&problem);
    }
}

fn assert_path_is_optimal(problem: &Problem) {
    let smallest = 1e-4 * problem.lambda_max();
    let mut last = f64::NAN;
    let mut check = |lambda: f64, x: &[f64]| {
        let mut at = problem.clone();
        (at.penalty.lambda, last) = (lambda, lambda);
        assert_close(at.objective(x), optimum(&at).unwrap().objective, 1e-9);
    };
    path::follow(problem, smallest, &mut check).unwrap();
    assert_close(last, smallest, 1e-9);
}

#[test]
fn each_knot_of_the_path_is_an_optimum() {
    let mut random = Random::new(3);
    [Loss::Squares, Loss::Squares, Loss::Logistic]
        .repeat(20)
        .into_iter()
        .for_each(|loss| assert_path_is_optimal(&random.problem(loss)));
}
