use super::geometry::{Kind, Landscape, LandscapeSettings};
use super::lab::{Dataset, Lab, Stage};
use super::race::Lane;
use super::replay::{Overview, Replay};
use super::settings::*;
use super::*;
use crate::linalg::distance;
use crate::problem::simulate::Random;
use crate::problem::{Data, Loss, Problem, Scale};
use crate::run::{Method, Status, Stopwatch};
use crate::table::{DIABETES, Preparation};
use crate::testing::{assert_close, naive_objective, naive_step};
use crate::theory::Condition;
use std::rc::Rc;

fn paper(samples: usize, delta: f64, seed: u32) -> ProblemSettings {
    let source = Source::Simulated(Simulation { samples, features: 2 * samples, seed, delta });
    let lambda = Lambda::Given(0.5 / samples as f64);
    ProblemSettings {
        source,
        lambda,
        scale: Scale::Features,
        loss: Loss::Squares,
        intercept: false,
        ridge: 0.0,
        lower: None,
        upper: None,
    }
}

fn racer(method: Method, rule: RuleSettings) -> Racer {
    Racer { method, rule, scout: 0.9, guess: 1.0, factor: 1.2, tolerance: 1e-10 }
}

fn stage_of(problem: Problem) -> Rc<Stage> {
    let dataset =
        Rc::new(Dataset { data: problem.data.clone(), names: Vec::new(), units: None, signal: None });
    let (optimum, first_objective) =
        (crate::optimum::any_optimum(&problem).ok(), problem.objective(&problem.origin()));
    Rc::new(Stage { dataset, problem, optimum, first_objective })
}

fn overview(stage: &Rc<Stage>, racer: Racer) -> Overview {
    let mut replay = Replay::new(stage.clone(), racer, 40_000).unwrap();
    while !replay.prepare(0, || true).unwrap() {}
    replay.overview
}

fn steps_within(condition: Condition, random: &mut Random) -> (f64, f64) {
    let scout = random.between(0.01, 0.999 * condition.largest_scout());
    let largest = condition.largest_step(scout).min(6.0);
    let inside = random.between(scout, largest);
    (scout, random.pick(&[scout, inside, largest]))
}

/// The three that need no convexity come first.
fn checks(audit: guarantees::Audit) -> [guarantees::Check; 7] {
    [
        audit.scout_distance,
        audit.subgradient,
        audit.descent,
        audit.sublinear,
        audit.convex_descent,
        audit.small_prox_objective,
        audit.small_prox_distance,
    ]
}

#[test]
fn every_guarantee_holds_at_every_step_within_its_region() {
    let mut random = Random::new(1);
    let mut checked = [0; 7];
    for loss in [Loss::Squares, Loss::Logistic, Loss::Cauchy].repeat(80) {
        let stage = stage_of(random.problem(loss));
        for condition in Condition::ALL {
            let (scout, step) = steps_within(condition, &mut random);
            let checks = checks(guarantees::audit(&stage, scout, step, 60).unwrap());
            for (index, check) in checks.iter().enumerate() {
                assert_eq!(check.violations, 0, "check {index} at {scout}, {step} with {loss:?}");
                assert!(check.withdrawn.is_none() || check.bound.y.is_empty());
                assert!(loss.is_convex() || index < 3 || check.bound.y.is_empty());
                checked[index] += check.bound.y.len();
            }
        }
    }
    assert!(checked.iter().all(|&steps| steps > 3000), "{checked:?}");
}

#[test]
fn the_audit_finds_violations_where_l_is_understated() {
    let honest = Lab::default().problem(&ProblemSettings { ridge: 1e-3, ..paper(20, 0.3, 1) }).unwrap().1;
    let data = Data::trusted(honest.data.a().clone(), honest.data.b().to_vec());
    let understated = honest.squares_on(data.with_norm_squared(honest.data.norm_squared() / 6.0));
    let violations = |problem: Problem| {
        checks(guarantees::audit(&stage_of(problem), 0.4, 0.55, 60).unwrap())
            .map(|check| check.violations.min(1))
    };
    assert_eq!([violations(honest), violations(understated)], [[0; 7], [1; 7]]);
}

#[test]
fn the_plain_wide_lasso_gets_no_small_prox_bound() {
    let audit = guarantees::audit(&Lab::default().stage(&paper(20, 0.3, 1)).unwrap(), 0.4, 0.5, 10).unwrap();
    assert!(audit.small_prox_objective.withdrawn.unwrap().starts_with("no KL constant"));
    assert_eq!(audit.sublinear.bound.y.len(), 10);
}

#[test]
fn the_bounds_over_the_race_lie_above_their_runs() {
    let mut random = Random::new(2);
    let mut compared = 0;
    for loss in [Loss::Squares, Loss::Logistic].repeat(200) {
        let method = random.pick(&[Method::ForwardBackward, Method::Fista, Method::Extragradient]);
        let rule =
            random.pick(&[RuleSettings::Fixed(0.5), RuleSettings::Fixed(1.0), RuleSettings::Backtracking]);
        let mut lane =
            Lane::new(stage_of(random.problem(loss)), &Racer { scout: 0.3, ..racer(method, rule) }).unwrap();
        lane.advance(1.0, 400, &mut Stopwatch::new(|| 0.0));
        for (excess, bound) in
            lane.trace.excess.iter().zip(&lane.trace.bound).filter(|(_, bound)| !bound.is_nan())
        {
            assert!(*excess <= bound + 1e-13);
            compared += 1;
        }
    }
    assert!(compared > 10_000);
}

#[test]
fn a_lane_has_the_same_digits_whatever_came_before_and_wherever_it_paused() {
    let settings = ProblemSettings { ridge: 1e-4, ..paper(30, 0.9, 1) };
    let racer =
        Racer { scout: 0.3, tolerance: 1e-15, ..racer(Method::Extragradient, RuleSettings::Fixed(1.25)) };
    let columns = |lab: &mut Lab, limits: &mut dyn Iterator<Item = u64>| {
        let mut lane = Lane::new(lab.stage(&settings).unwrap(), &racer).unwrap();
        limits.for_each(|limit| lane.advance(1.0, limit, &mut Stopwatch::new(|| 0.0)));
        Vec::from_iter(
            lane.trace.excess.iter().zip(&lane.trace.bound).map(|(a, b)| [a.to_bits(), b.to_bits()]),
        )
    };
    let fresh = columns(&mut Lab::default(), &mut [9_000].into_iter());
    assert!(fresh.len() > 600 && f64::from_bits(fresh[600][1]) > 0.0);
    let mut used = Lab::default();
    used.stage(&ProblemSettings { ridge: 1e-4, ..paper(30, 0.8, 1) }).unwrap();
    assert_eq!(columns(&mut used, &mut (0..=9_000).step_by(9)), fresh);
}

#[test]
fn the_kl_exponent_decides_the_rate() {
    assert_eq!(kl::decay(0.0, 0.5, 0.9).unwrap().arrives_at, Some(23));
    assert_close(kl::decay(0.5, 0.5, 0.8).unwrap().measured, 0.6, 1e-9);
    for q in [2.0, 3.0, 4.0, 6.0] {
        let decay = kl::decay(1.0 - 1.0 / q, 0.4, 0.9).unwrap();
        assert_close(decay.measured, if q == 2.0 { 0.46 } else { -1.0 / (q - 2.0) }, 0.01);
        assert_close(decay.measured, decay.predicted.unwrap().0, 0.01);
        let mut sequence = crate::theory::Steps { scout: 0.4, step: 0.9, lipschitz: q - 1.0, convex: true }
            .small_prox(1.0, q, 1.0 / q)
            .unwrap();
        for ((k, size), bound) in
            decay.distance.x.iter().zip(&decay.distance.y).zip(decay.small_prox.unwrap().y).skip(1)
        {
            assert!(*size <= bound && size.powf(q) / q <= sequence.at(*k as u64).objective());
        }
    }
    assert!(kl::decay(0.75, 0.9, 1.5).unwrap().predicted.is_none());
}

#[test]
fn the_methods_finish_in_the_measured_order() {
    for (delta, seed) in [(0.3, 1), (0.3, 2), (0.9, 1), (0.9, 2)] {
        let stage = Lab::default().stage(&paper(300, delta, seed)).unwrap();
        let finish = |method, rule| overview(&stage, Racer { scout: 1.0, ..racer(method, rule) });
        let extragradient = finish(Method::Extragradient, RuleSettings::Exact);
        let fista = finish(Method::Fista, RuleSettings::Fixed(1.0));
        assert_eq!((extragradient.status, fista.status), (Status::Converged, Status::Converged));
        assert!(extragradient.iterations * if delta > 0.5 { 5 } else { 2 } < fista.iterations);
        assert!(fista.iterations < finish(Method::ForwardBackward, RuleSettings::Fixed(2.0)).iterations);
    }
}

#[test]
fn the_drawn_q_is_f_evaluated_directly_and_watching_changes_nothing() {
    let stage = Lab::default().stage(&ProblemSettings { lower: Some(-0.4), ..paper(30, 0.9, 1) }).unwrap();
    let (problem, unit) = (&stage.problem, 1.0 / stage.problem.lipschitz());
    for (method, rule) in
        [(Method::Extragradient, RuleSettings::Exact), (Method::Fista, RuleSettings::Backtracking)]
    {
        let mut replay = Replay::new(stage.clone(), racer(method, rule), 20_000).unwrap();
        for iteration in [0, 1, 7, 8, 20, 3] {
            let search = line_search::inspect(&mut replay, iteration).unwrap().unwrap();
            let mut run = stage.start(&racer(method, rule)).unwrap();
            (0..iteration).for_each(|_| _ = run.step());
            let seen = run.watch_step(false);
            let gradient = problem.evaluate(&seen.probe).gradient;
            for (step, change) in search.curve.x.iter().zip(&search.curve.y).step_by(7) {
                let direct =
                    naive_objective(problem, &naive_step(problem, &seen.base, &gradient, step * unit));
                assert_close(search.start_value + change, direct, 1e-9);
            }
            assert_eq!(search.taken.step, replay.overview.steps.y[iteration as usize]);
            assert!(search.curve.y.iter().all(|&change| change >= search.best.change - 1e-15));
            assert!(rule != RuleSettings::Exact || search.taken.step == search.best.step);
        }
    }
}

#[test]
fn the_scout_raises_the_largest_stable_step_to_eight_times_itself() {
    assert_close(line_search::damping(1.0).largest_stable_step, 8.0, 1e-15);
    let stage =
        Lab::default().stage(&ProblemSettings { lambda: Lambda::Given(0.0), ..paper(30, 0.0, 1) }).unwrap();
    let limit = line_search::damping(0.9).largest_stable_step;
    let status = |step| overview(&stage, racer(Method::Extragradient, RuleSettings::Fixed(step))).status;
    assert_eq!((status(0.97 * limit), status(1.05 * limit)), (Status::Converged, Status::Diverged));
}

#[test]
fn the_diabetes_path_has_the_published_order_and_breakpoints() {
    let preparation = Preparation { centre: true, standardise: true, logistic: false };
    let (source, table) = (Source::Diabetes(preparation), crate::read_table(DIABETES, None).unwrap());
    let mut lab = Lab::default();
    lab.load_table(source.clone(), table.prepare(&preparation).unwrap(), table.features).unwrap();
    let (dataset, problem) =
        lab.problem(&ProblemSettings { source, scale: Scale::Sum, ..paper(1, 0.0, 0) }).unwrap();
    let path = solution::path(&problem, &dataset.names).unwrap();
    let names: Vec<_> = path.lines.iter().map(|line| line.name.clone().unwrap()).collect();
    assert_eq!(names, ["BMI", "S5", "BP", "S3", "SEX", "S6", "S1", "S4", "S2", "AGE"]);
    let published = [949.435, 889.314, 452.896, 316.073, 130.130, 88.784, 68.965, 19.981, 5.478, 5.088];
    path.lines
        .iter()
        .zip(published)
        .for_each(|(line, lambda)| assert!((line.enters_at - lambda).abs() < 6e-4));
    let s3 = &path.lines[3].curve;
    let absent: Vec<f64> =
        s3.x.iter()
            .zip(&s3.y)
            .skip(1)
            .filter(|(_, value)| **value == 0.0)
            .map(|(lambda, _)| *lambda)
            .collect();
    assert!((absent[0] - 2.182).abs() < 6e-4 && (absent[absent.len() - 1] - 1.310).abs() < 6e-4);
}

#[test]
fn on_each_landscape_the_paths_end_at_critical_points() {
    for kind in [Kind::Lasso, Kind::Box, Kind::Disc, Kind::Nonconvex] {
        let landscape = Landscape::new(LandscapeSettings { kind, delta: 0.3, lambda: 0.2 }).unwrap();
        let points = landscape.relief().unwrap().critical_points;
        let count = |kind: &str| points.iter().filter(|point| point.kind == kind).count();
        let expected = if kind == Kind::Nonconvex { [4, 4, 1] } else { [1, 0, 0] };
        assert_eq!(["minimum", "saddle", "maximum"].map(count), expected);
        let extragradient = racer(Method::Extragradient, RuleSettings::Fixed(1.0));
        let walk = landscape.walk(&extragradient, [-1.0, 0.7]).unwrap();
        let end = [walk.path.x[walk.steps.len()], walk.path.y[walk.steps.len()]];
        assert!(points.iter().any(|point| distance(&point.at, &end) < 1e-4));
        let mut reached = landscape.basins(&extragradient, 10).unwrap();
        reached.sort_unstable();
        reached.dedup();
        assert_eq!(reached, (0..expected[0] as i32).collect::<Vec<_>>());
    }
}

#[test]
fn a_path_converges_on_a_plain_quadratic_too_where_f_star_is_zero() {
    let landscape = Landscape::new(LandscapeSettings { kind: Kind::Lasso, delta: 0.3, lambda: 0.0 }).unwrap();
    let plain = racer(Method::ForwardBackward, RuleSettings::Fixed(1.0));
    let walk = landscape.walk(&plain, [-1.0, 0.7]).unwrap();
    assert_eq!(walk.status, Status::Converged);
    // After the first step only the flat direction is left, and F falls by (1 − μ/L)².
    let values = &walk.objective.y;
    assert_close(values[5] / values[4], (1.0 - 10f64.powf(-0.6)).powi(2), 1e-8);
    assert_eq!(walk.objective.x[5], 10.0);
    assert!(landscape.basins(&plain, 4).unwrap().iter().all(|&reached| reached == 0));
}

#[test]
fn the_conditioning_on_the_support_is_that_of_a_singular_value_decomposition() {
    for (delta, nonzeros) in [(0.1, 1), (0.3, 12), (0.9, 25)] {
        let settings = ProblemSettings { lambda: Lambda::Leaving { nonzeros }, ..paper(30, delta, 1) };
        let stage = Lab::default().stage(&settings).unwrap();
        let (x, a) = (&stage.optimum.as_ref().unwrap().x, stage.problem.data.a());
        let used: Vec<usize> = (0..x.len()).filter(|&j| x[j] != 0.0).collect();
        let values = nalgebra::DMatrix::from_fn(30, used.len(), |i, j| a.entry(i, used[j])).singular_values();
        let found = support::support(&stage).unwrap();
        assert_eq!(found.size, nonzeros);
        assert_close(found.condition.unwrap(), values.max() / values.min(), 1e-6);
    }
}
