use super::*;
use crate::Method;
use crate::Step;
use crate::linalg::{Matrix, distance, norm};
use crate::problem::picture::{Picture, Subject};
use crate::problem::simulate::{Random, simulate};
use crate::problem::{Data, Scale};
use crate::run::{Options, solve};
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
        if require_minimiser(&problem).is_err() {
            continue;
        }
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

#[test]
fn columns_are_factored_together_only_if_they_are_clearly_independent() {
    let mut random = Random::new(9);
    let (a, noise) = (random.matrix(40, 12), random.gaussians(40));
    for (apart, is_taken) in [(1.0, true), (1e-5, false), (1e-8, false), (0.0, false)] {
        let entry =
            |i: usize, j: usize| if j == 11 { a.entry(i, 2) + apart * noise[i] } else { a.entry(i, j) };
        let problem =
            Problem::new(Data::trusted(Matrix::from_fn(40, 12, entry), noise.clone()), 1.0).unwrap();
        let mut factor = factor::Factor::new(&problem);
        assert!(factor.extend(&[0, 1, 2, 3, 4]));
        assert_eq!(factor.extend(&[5, 6, 7, 11, 8]), is_taken);
        assert_eq!(factor.columns.len(), if is_taken { 10 } else { 5 });
        assert!(factor.push(9).is_ok());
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

#[test]
fn nearly_dependent_columns_in_a_box_take_few_rounds() {
    let rounds = std::rc::Rc::new(std::cell::Cell::new(0));
    let counter = rounds.clone();
    progress::listen(move |_| {
        counter.set(counter.get() + 1);
        assert!(counter.get() < 2000, "the active-set method crawls");
    });
    let blur = |i: usize, j: usize| libm::exp(-(8.0 * (i as f64 / 90.0 - j as f64 / 130.0)).powi(2));
    for seed in 0..60 {
        let data = Data::trusted(Matrix::from_fn(90, 130, blur), Random::new(seed).gaussians(90));
        let problem =
            Problem::new(data, [0.0, 3e-4][seed as usize % 2]).unwrap().with_bounds(-0.3, 0.5).unwrap();
        rounds.set(0);
        let best = optimum(&problem).unwrap();
        assert!(best.gap <= 1e-9 * best.objective, "seed {seed}: gap {}", best.gap);
    }
    progress::listen(|_| {});
}

#[test]
fn the_order_of_columns_with_a_large_mean_does_not_change_the_optimum() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let (a, b) = (random.matrix(30, 130), random.gaussians(30));
        let [forwards, backwards] = [|j: usize| j, |j: usize| 129 - j].map(|column| {
            let shifted = Matrix::from_fn(30, 130, |i, j| 1e4 + a.entry(i, column(j)));
            optimum(&Problem::new(Data::trusted(shifted, b.clone()), 1e-5).unwrap()).unwrap()
        });
        assert_close(forwards.objective, backwards.objective, 1e-8);
    }
}

fn lasso(rows: &[Vec<f64>], b: &[f64], lambda: f64) -> Problem {
    Problem::new(Data::from_rows(rows, b).unwrap(), lambda).unwrap()
}

#[test]
fn least_squares_of_full_size_gets_the_shortest_solution() {
    for delta in [0.3, 1.5] {
        let problem =
            Problem::new(simulate(300, 600, delta, 1).unwrap(), 0.0).unwrap().with_scale(Scale::Features);
        let best = optimum(&problem).unwrap();
        assert_certified(&problem, &best);
        let (a, b) = (
            nalgebra::DMatrix::from_column_slice(300, 600, problem.data.dense().entries()),
            nalgebra::DVector::from_column_slice(problem.data.b()),
        );
        let shortest = a.tr_mul(&(&a * a.transpose()).cholesky().unwrap().solve(&b));
        assert!(distance(&best.x, shortest.as_slice()) <= 1e-6 * shortest.norm());
    }
}

#[test]
fn the_gap_bounds_the_error_where_a_is_nearly_singular() {
    let years: Vec<Vec<f64>> =
        (0..31).map(|i| (0..4).map(|j| f64::from(1990 + i).powi(j)).collect()).collect();
    let centred: Vec<Vec<f64>> =
        (0..31).map(|i| (0..4).map(|j| f64::from(i - 15).powi(j)).collect()).collect();
    let wave: Vec<f64> = (0..31).map(|i| (f64::from(i) / 5.0).sin()).collect();
    let graded = |delta| Problem::new(simulate(30, 60, delta, 1).unwrap(), 0.0).unwrap();
    for (problem, least, largest_gap) in [
        (lasso(&[vec![1.0, 1.0], vec![1.0, 1.0 + 1e-8]], &[0.0, 1.0], 0.0), 0.0, 1e-12),
        (lasso(&years, &wave, 0.0), optimum(&lasso(&centred, &wave, 0.0)).unwrap().objective, 1e-6),
        (graded(4.0), 0.0, 1e-12),
    ] {
        let best = optimum(&problem).unwrap();
        assert!((best.objective - least).abs() <= best.gap && best.gap < largest_gap, "{best:?}");
    }
    // These two are beyond reach. F* is 0, so the gap must own up to all of F.
    for delta in [7.0, 10.0] {
        let best = optimum(&graded(delta)).unwrap();
        assert!(best.objective > 1e-3 && best.gap == best.objective, "{best:?}");
    }
}

#[test]
fn a_minimiser_is_denied_just_where_a_vanishing_ridge_sends_x_off() {
    let (mut random, mut counts) = (Random::new(5), [0; 2]);
    for case in 0..400 {
        let (p, n) = (random.pick(&[4, 7, 12]), random.pick(&[1, 2, 3]));
        // Small whole numbers make ties, and so classes that are separable only in part.
        let a = Matrix::from_columns(
            p,
            (0..p * n).map(|_| random.pick(&[-2.0, -1.0, 0.0, 0.0, 1.0, 3.0])).collect(),
        );
        let mut b = Vec::from_iter((0..p).map(|_| random.pick(&[0.0, 1.0])));
        (b[0], b[1]) = (0.0, 1.0);
        let (lower, upper) =
            random.pick(&[(f64::MIN, f64::MAX), (f64::MIN, f64::MAX), (0.0, f64::MAX), (f64::MIN, -0.5)]);
        let problem = Problem::new(Data::trusted(a, b), 0.0).unwrap().with_loss(Loss::Logistic).unwrap();
        let problem = problem.with_intercept(case % 2 == 0).with_bounds(2.0 * lower, 2.0 * upper).unwrap();
        let [near, far] =
            [1e-7, 1e-10].map(|ridge| optimum(&problem.clone().with_ridge(ridge).unwrap()).unwrap().x);
        let runs_off = norm(&far) > norm(&near) + 0.1;
        assert_eq!(optimum(&problem).is_err(), runs_off, "case {case}: {near:?} {far:?}");
        counts[usize::from(runs_off)] += 1;
        if !runs_off {
            assert_certified(&problem, &optimal_point(&problem).unwrap());
        }
    }
    assert!(counts.iter().all(|&count| count > 80), "{counts:?}");
}

#[test]
fn a_newton_decrement_counts_as_a_gap_only_with_a_dual_point() {
    // The last sample's loss falls for ever along x₂, so the decrement dwindles with no dual point behind it.
    let rows = [vec![1.0, 0.0], vec![1.0, 0.0], vec![0.0, 1.0]];
    let problem = lasso(&rows, &[1.0, -1.0, 1.0], 0.0).with_loss(Loss::Logistic).unwrap();
    assert_eq!(newton::solve(&problem, &problem.origin(), None).1, None);
    let bounded = problem.with_bounds(-5.0, 5.0).unwrap();
    assert!(newton::solve(&bounded, &bounded.origin(), None).1.unwrap() < 1e-14);
}

#[test]
fn solve_converges_by_default_and_only_near_the_optimum() {
    let mut random = Random::new(4);
    let mut cases: Vec<_> = [Loss::Squares, Loss::Logistic, Loss::Cauchy]
        .repeat(100)
        .into_iter()
        .map(|loss| (random.problem(loss), None))
        .collect();
    let small = [vec![1.0, 2.0], vec![3.0, 4.0], vec![5.0, 7.0]];
    cases.extend([
        (lasso(&small, &[1.0, 2.0, 2.0], 0.1), Some([1e12, -1e12])),
        (lasso(&small, &[1.0, 2.0, 2.0], 0.0), Some([1e12, -1e12])),
        (lasso(&small, &[1.0, 2.0, 2.0], 0.1).with_bounds(-1e9, 1e9).unwrap(), None),
        (lasso(&[vec![1.0], vec![-1.0]], &[1.0, -1.0], 1e-6).with_loss(Loss::Logistic).unwrap(), None),
    ]);
    for (index, (problem, start)) in cases.into_iter().enumerate() {
        let run =
            solve(&problem, &start.map_or(Options::default(), |start| Options::default().start(&start)))
                .unwrap();
        assert_eq!(
            run.status == crate::Status::Converged,
            require_minimiser(&problem).is_ok(),
            "case {index} {:?} {:?}: gap {} of {:?} after {}",
            problem.loss,
            problem.penalty,
            run.gap,
            run.objective.last(),
            run.steps.len()
        );
        if let Ok(best) = optimum(&problem) {
            assert_close(run.objective[run.steps.len()], best.objective, 1e-9);
        }
    }
}

#[test]
fn the_lambda_for_a_count_leaves_that_many_nonzeros() {
    let mut random = Random::new(11);
    for seed in 0..40 {
        let data = crate::simulate(20, 30, random.between(0.0, 1.0), seed).unwrap();
        let plain = Problem::new(data.with_signs_as_labels(), 0.0).unwrap();
        let mut problem = match seed % 4 {
            0 => plain,
            1 => plain.with_loss(Loss::Logistic).unwrap().with_intercept(true),
            2 => plain.with_bounds(0.0, 1.0).unwrap(),
            _ => plain.with_ridge(0.5).unwrap(),
        };
        let nonzeros = random.between(1.0, 9.0) as usize;
        problem.penalty.lambda = lambda_leaving(&problem, nonzeros).unwrap();
        // The first-order solver shares nothing with the search.
        let found =
            crate::solve(&problem, &crate::Options::default().method(crate::Method::FistaRestart)).unwrap();
        assert_eq!(crate::linalg::support_size(&found.x), nonzeros, "seed {seed}");
    }
}

#[test]
fn a_count_that_no_lambda_leaves_is_refused_with_its_cause() {
    let problem = Problem::new(crate::simulate(5, 8, 0.3, 1).unwrap(), 0.0).unwrap();
    let cause = |problem: &Problem, nonzeros| lambda_leaving(problem, nonzeros).unwrap_err().cause;
    assert!(cause(&problem, 9).contains("only 8 features"));
    assert!(cause(&problem, 6).contains("samples, here 5"));
    assert!(cause(&problem.clone().with_bounds(1.0, 2.0).unwrap(), 3).contains("bounds"));
    assert!(cause(&problem.with_intercept(true), 5).contains("the most that were found is 4"));
    let no_response = Problem::new(Data::from_rows(&[[1.0]], &[0.0]).unwrap(), 0.0).unwrap();
    assert!(cause(&no_response, 1).contains("found is 0"));
}

#[test]
fn coordinate_descent_certifies_the_optimum_of_the_active_set_method() {
    let mut random = Random::new(17);
    for (case, loss) in [Loss::Squares, Loss::Logistic].repeat(60).into_iter().enumerate() {
        let shape = random.pick(&[[60, 12], [25, 60]]);
        let forms = random.in_both_forms(loss, shape);
        let exact = optimal_point(&forms[1]).unwrap();
        for problem in &forms {
            let found = by_coordinates(problem, &problem.origin(), &mut Allowance(2e9));
            let excess = (found.objective - exact.objective) / exact.objective;
            assert!(found.gap <= 1e-10 * exact.objective, "case {case}: {}", found.gap);
            assert!(
                excess >= -1e-14 && excess <= found.gap / exact.objective + 1e-14,
                "case {case}: {excess}"
            );
        }
    }
}

#[test]
fn the_bracket_of_a_picture_holds_the_optimum_of_its_dense_matrix_and_closes_on_it() {
    let mut random = Random::new(7);
    let photo = Vec::from_iter((0..256 * 256).map(|k| (k / 256 + k % 256 / 64 * 40) as u8));
    let boxes = [(f64::NEG_INFINITY, f64::INFINITY), (0.0, f64::INFINITY), (-0.2, 0.5), (0.1, 1e12)];
    for (subject, (lower, upper)) in [Subject::Blur(1.0), Subject::Holes(0.5), Subject::Stars(1.0)]
        .into_iter()
        .flat_map(|subject| boxes.map(|sides| (subject, sides)))
    {
        let data = Picture::new(subject, 16, 1, &photo).unwrap().data;
        let (lambda, ridge) = (random.pick(&[1e-3, 1e-2]), random.pick(&[0.0, 0.0, 1e-3]));
        let on = |data: Data| {
            Problem::new(data, lambda).unwrap().with_ridge(ridge).unwrap().with_bounds(lower, upper).unwrap()
        };
        let columns = (0..256).flat_map(|j| data.a().column(j).to_vec()).collect();
        let dense = Data::new(Matrix::from_columns(256, columns), data.b().to_vec()).unwrap();
        let (best, mut bracket) = (optimum(&on(dense)).unwrap().objective, Bracket::new(&on(data)).unwrap());
        while bracket.rounds < 100 && !bracket.is_closed() {
            bracket.narrow();
            assert!(bracket.lower <= best && best <= bracket.upper * (1.0 + 1e-12), "{subject:?} {lower}");
        }
        let width = (bracket.upper - bracket.lower) / best;
        // A bound that binds beside one far away magnifies every excess of the gradient: the bracket is true, but wide.
        assert!(width < 1e-3 || upper == 1e12, "{subject:?} from {lower}, at {lambda} and {ridge}: {width}");
    }
}
