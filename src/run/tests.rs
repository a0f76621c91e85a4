use super::trace::{Sample, Timed};
use super::*;
use crate::Method;
use crate::problem::simulate::{Random, simulate};
use crate::problem::{Loss, Scale, SmoothPart};
use crate::testing::{METHODS, assert_close, naive_objective, naive_step};
use std::cell::Cell;
use std::rc::Rc;

const STEPPING: [Method; 4] =
    [Method::ForwardBackward, Method::Fista, Method::FistaRestart, Method::Extragradient];

fn paper(samples: usize, delta: f64, scale: Scale) -> Problem {
    Problem::new(simulate(samples, 2 * samples, delta, 1).unwrap(), 0.5 / samples as f64)
        .unwrap()
        .with_scale(scale)
}

fn assert_textbook_iterates(problem: &Problem, options: &Options) {
    let tuned = solve(problem, options).unwrap().objective;
    let plain = minimize(&SmoothPart(problem.clone()), &problem.penalty, options).unwrap().objective;
    for (k, (tuned, expected)) in tuned.iter().zip(&plain).enumerate() {
        assert!(
            (tuned - expected).abs() <= 1e-9 * expected + 1e-20 * plain[0],
            "{k}: {tuned} {expected} {:?} {options:?}",
            problem.loss
        );
    }
    assert!((tuned[tuned.len() - 1] - plain[plain.len() - 1]).abs() <= 1e-9 * plain[0]);
}

#[test]
fn screening_changes_no_iterate_on_random_problems() {
    let mut random = Random::new(1);
    for loss in [Loss::Squares, Loss::Squares, Loss::Logistic, Loss::Cauchy].repeat(60) {
        let problem = random.problem(loss);
        let options = Options::default()
            .method(random.pick(&STEPPING))
            .step(random.pick(&[Step::Fixed(1.0), Step::BACKTRACKING]));
        let iterations = if loss == Loss::Cauchy { 60 } else { 200 };
        assert_textbook_iterates(
            &problem,
            &options.start(&random.start(&problem)).iterations(iterations).tolerance(0.0),
        );
    }
}

#[test]
fn screening_changes_no_iterate_over_long_runs() {
    for (delta, scale) in [(0.1, Scale::Features), (0.9, Scale::Features), (0.3, Scale::Sum)] {
        for (method, step) in
            STEPPING.into_iter().flat_map(|method| [(method, Step::Fixed(1.0)), (method, Step::BACKTRACKING)])
        {
            let options = Options::default()
                .method(method)
                .step(step)
                .start(&[0.0; 120])
                .iterations(2000)
                .tolerance(0.0);
            assert_textbook_iterates(&paper(60, delta, scale), &options);
        }
    }
}

#[test]
fn every_exact_step_of_a_run_is_the_textbook_step_and_a_minimum() {
    for (method, delta) in [(Method::Extragradient, 0.3), (Method::Extragradient, 0.9), (Method::Fista, 0.5)]
    {
        let problem = paper(40, delta, Scale::Features);
        let mut run = Run::on_problem(&problem, &Options::default().method(method).spec()).unwrap();
        for _ in 0..150 {
            let seen = run.step_in_detail(false);
            let gradient = problem.evaluate(&seen.probe).gradient;
            let q =
                |alpha: f64| naive_objective(&problem, &naive_step(&problem, &seen.base, &gradient, alpha));
            assert_close(run.objective, q(seen.report.alpha.unwrap()), 1e-11);
            assert!((-10..50).all(|k| run.objective <= q(1.25f64.powi(k)) * (1.0 + 1e-11)));
        }
    }
}

#[test]
fn an_exact_step_raises_f_by_rounding_at_most_and_f_is_reported_as_computed() {
    let (mut random, mut reported_rises) = (Random::new(2), 0);
    let problems = (0..60).map(|_| random.problem(Loss::Squares)).chain([paper(30, 0.3, Scale::Features)]);
    for problem in problems {
        for method in [Method::ForwardBackward, Method::Extragradient] {
            let mut run =
                Run::on_problem(&problem, &Options::default().method(method).tolerance(0.0).spec()).unwrap();
            let first = run.objective;
            for _ in 0..6000 {
                let (reported, before) = (run.objective, problem.objective(run.x()));
                run.step();
                let after = problem.objective(run.x());
                let rounding = 1e-12 * after + 1e-14 * (after * first).sqrt() + 1e-24 * first;
                assert!(after <= before + rounding && (after - run.objective).abs() <= 10.0 * rounding);
                reported_rises += usize::from(run.objective > reported);
            }
        }
    }
    assert!(reported_rises > 0);
}

#[test]
fn backtracking_finds_out_an_l_that_is_too_small() {
    struct Understated(SmoothPart, f64);
    impl Smooth for Understated {
        fn value(&self, x: &[f64]) -> f64 {
            self.0.value(x)
        }
        fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
            self.0.gradient(x, gradient);
        }
        fn lipschitz(&self) -> f64 {
            self.1 * self.0.lipschitz()
        }
    }
    let problem = Problem::new(simulate(30, 8, 0.3, 1).unwrap(), 0.5).unwrap();
    let best = crate::optimum(&problem).unwrap().objective;
    for (method, share) in
        STEPPING.into_iter().flat_map(|method| [1.0, 0.4, 0.01, 1e-9, 0.0].map(|share| (method, share)))
    {
        let options = Options::default().method(method).start(&[0.0; 8]);
        for options in [options.clone().step(Step::BACKTRACKING), options] {
            let run = minimize(&Understated(SmoothPart(problem.clone()), share), &problem.penalty, &options)
                .unwrap();
            assert_eq!(run.status, Status::Converged, "{method:?} {share}");
            assert_close(run.objective[run.steps.len()], best, 1e-12);
            assert!(share < 1.0 || run.lipschitz == problem.lipschitz());
            assert!((0.3..1.2).contains(&(run.lipschitz / problem.lipschitz())), "{method:?} {share}");
        }
    }
}

#[test]
fn coordinate_descent_makes_the_textbook_passes() {
    let mut random = Random::new(3);
    for loss in [Loss::Squares, Loss::Squares, Loss::Logistic, Loss::Cauchy].repeat(15) {
        let problem = random.problem(loss);
        let mut x = random.start(&problem);
        let options =
            Options::default().method(Method::CoordinateDescent).start(&x).iterations(80).tolerance(0.0);
        for objective in solve(&problem, &options).unwrap().objective {
            assert_close(objective, naive_objective(&problem, &x), 1e-9);
            for j in 0..x.len() {
                x[j] = naive_step(
                    &problem,
                    &x,
                    &problem.evaluate(&x).gradient,
                    1.0 / problem.coordinate_curvature(j),
                )[j];
            }
        }
    }
}

#[test]
fn restarted_fista_follows_its_formula() {
    let problem = paper(20, 0.3, Scale::Features);
    let options =
        Options::default().method(Method::FistaRestart).step(Step::Fixed(1.0)).iterations(150).tolerance(0.0);
    let (mut x, mut z, mut t, mut restarts) = (problem.origin(), problem.origin(), 1.0f64, 0);
    for objective in solve(&problem, &options).unwrap().objective {
        assert_close(objective, naive_objective(&problem, &x), 1e-11);
        let next = naive_step(&problem, &z, &problem.evaluate(&z).gradient, 1.0 / problem.lipschitz());
        if (0..40).map(|j| (z[j] - next[j]) * (next[j] - x[j])).sum::<f64>() > 0.0 {
            (t, z, restarts) = (1.0, next.clone(), restarts + 1);
        } else {
            let next_t = (1.0 + (1.0 + 4.0 * t * t).sqrt()) / 2.0;
            (z, t) = ((0..40).map(|j| next[j] + (t - 1.0) / next_t * (next[j] - x[j])).collect(), next_t);
        }
        x = next;
    }
    assert!(restarts > 0);
}

#[test]
fn work_is_the_textbook_count() {
    let problem = paper(20, 0.3, Scale::Sum);
    let first_step = |method, step| {
        Run::on_problem(&problem, &Options::default().method(method).step(step).spec()).unwrap().step()
    };
    assert_eq!(first_step(Method::Fista, Step::Fixed(1.0)).work, 2);
    assert_eq!(first_step(Method::Extragradient, Step::Fixed(1.0)).work, 4);
    assert_eq!(first_step(Method::Extragradient, Step::Exact).work, 6);
    assert_eq!(first_step(Method::CoordinateDescent, Step::Exact).work, 2);
    let backtracked = first_step(Method::ForwardBackward, Step::BACKTRACKING);
    assert_close(backtracked.alpha.unwrap(), 1.2f64.powi(2 - backtracked.work as i32), 1e-12);
}

fn trace_in_slices(
    driver: Driver<'static>,
    limits: &[u64],
    slice: f64,
    stopwatch: &mut Stopwatch,
) -> Vec<Sample> {
    let mut timed = Timed::new(driver, None, ()).unwrap();
    for &limit in limits {
        timed.driver.run.budget = Budget::Work(limit);
        while timed.advance(slice, stopwatch).unwrap().is_none() {}
    }
    let (samples, ()) = timed.observers;
    samples.settled.iter().copied().chain(samples.provisional()).collect()
}

#[test]
fn a_trace_is_the_same_however_it_is_sliced_and_extended() {
    let problem = paper(20, 1.5, Scale::Sum);
    let options = Options::default().method(Method::Fista).step(Step::Fixed(1.0));
    let trace = |limits: &[u64], budget: f64| {
        let run = Driver::new(Run::on_problem(&problem, &options.spec()).unwrap(), Goal::target(0.0));
        let samples = trace_in_slices(run, limits, budget, &mut Stopwatch::new(|| 0.0));
        Vec::from_iter(samples.iter().map(|sample| (sample.iteration, sample.objective, sample.gap)))
    };
    let whole = trace(&[30_000], 1.0);
    assert_eq!(whole.last().unwrap().0, 15_000);
    assert_eq!(trace(&[30_000], 0.0), whole);
    assert_eq!(trace(&[10, 4_003, 20_000, 30_000], 1.0), whole);
}

#[test]
fn a_trace_is_bounded_keeps_the_ripples_and_has_smooth_times_under_a_millisecond_clock() {
    let problem = paper(20, 1.5, Scale::Sum);
    let options = Options::default().method(Method::Fista).step(Step::Fixed(1.0));
    let endless = || Driver::new(Run::on_problem(&problem, &options.spec()).unwrap(), Goal::target(0.0));
    let readings = Rc::new(Cell::new(0.0f64));
    let counted = readings.clone();
    let mut stopwatch = Stopwatch::new(move || (counted.replace(counted.get() + 1.0) / 20.0).floor());
    let samples = trace_in_slices(endless(), &[200_000], 4.0, &mut stopwatch);
    assert!(samples.len() < 5_000);
    assert!(
        samples.windows(2).all(|pair| pair[0].iteration < pair[1].iteration && pair[0].time < pair[1].time)
    );
    assert_close(samples[samples.len() - 1].time, readings.get() / 20.0, 0.1);

    let mut twin = endless();
    let mut all = vec![twin.run.objective];
    for sample in &samples[1..] {
        while twin.run.iteration < sample.iteration {
            twin.step();
            all.push(twin.run.objective);
        }
        assert_eq!(sample.objective, twin.run.objective);
    }
    for pair in samples.windows(2) {
        let (low, high) =
            (pair[0].objective.min(pair[1].objective), pair[0].objective.max(pair[1].objective));
        let skipped = &all[pair[0].iteration as usize..pair[1].iteration as usize];
        let nearby = samples
            .iter()
            .filter(|other| other.iteration.abs_diff(pair[0].iteration) <= 2 + pair[0].iteration / 200);
        let (low, high) = nearby
            .fold((low, high), |(low, high), other| (other.objective.min(low), other.objective.max(high)));
        assert!(skipped.iter().all(|value| (low..=high).contains(value)));
    }
}

#[test]
fn time_spent_descheduled_is_not_the_runs_own() {
    let time_with_pause = |pause: f64| {
        let options = Options::default().method(Method::ForwardBackward).step(Step::Fixed(1.0));
        let run = Run::on_problem(&paper(60, 0.3, Scale::Sum), &options.spec()).unwrap();
        let readings = Cell::new(0.0);
        let mut stopwatch = Stopwatch::new(move || {
            readings.replace(readings.get() + 1.0) + if readings.get() > 100.0 { pause } else { 0.0 }
        });
        trace_in_slices(Driver::new(run, Goal::default()), &[20_000], 4.0, &mut stopwatch)
            .last()
            .unwrap()
            .time
    };
    assert_close(time_with_pause(500.0), time_with_pause(0.0), 0.02);
}

fn assert_same_iterates([own, dense]: &[Problem; 2]) {
    assert_close(own.lipschitz(), dense.lipschitz(), 1e-9);
    // 1/L and 2/L differ in the last digits of L.
    let steps =
        [Step::Fixed(1.0), Step::Fixed(1.3), Step::Backtracking { guess: 0.07, factor: 1.2 }, Step::Exact];
    for (method, step) in METHODS.into_iter().flat_map(|method| steps.map(|step| (method, step))) {
        if step == Step::Exact && own.loss != Loss::Squares {
            continue;
        }
        // The exact search magnifies rounding.
        let options =
            Options::default().method(method).step(step).iterations(if step == Step::Exact { 5 } else { 60 });
        let [ours, theirs] =
            [own, dense].map(|problem| solve(problem, &options.clone().tolerance(0.0)).unwrap());
        for (ours, theirs) in ours.objective.iter().zip(&theirs.objective) {
            assert_close(*ours, *theirs, 1e-7);
        }
        let apart = crate::linalg::distance(&ours.x, &theirs.x) + (ours.intercept - theirs.intercept).abs();
        assert!(apart <= 1e-6 * (1.0 + crate::linalg::norm(&theirs.x)), "{method:?}, {step:?}: {apart}");
    }
}

#[test]
fn a_sparse_matrix_gives_the_iterates_of_its_dense_form_under_every_rule() {
    let mut random = Random::new(17);
    for loss in [Loss::Squares, Loss::Squares, Loss::Logistic, Loss::Cauchy].repeat(15) {
        let shape = random.pick(&[[30, 12], [15, 40]]);
        assert_same_iterates(&random.in_both_forms(loss, shape));
    }
}

#[test]
fn a_picture_gives_the_iterates_of_its_dense_matrix_under_every_rule() {
    use crate::problem::picture::{PHOTO_SIDE, Picture, Subject};
    let photo = Vec::from_iter((0..PHOTO_SIDE * PHOTO_SIDE).map(|k| (k * k / 700 % 256) as u8));
    for subject in [Subject::Blur(1.5), Subject::Holes(0.5), Subject::Stars(1.0)] {
        let own = Picture::new(subject, 16, 1, &photo).unwrap().data;
        let dense = Data::trusted(own.dense().clone(), own.b().to_vec());
        assert_same_iterates(&[own, dense].map(|data| Problem::new(data, 1e-3).unwrap()));
    }
}
