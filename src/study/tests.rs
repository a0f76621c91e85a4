use super::function::{FunctionSettings, Nonsmooth};
use super::geometry::critical::CriticalKind;
use super::geometry::{Landscape, LandscapeKind, LandscapeSettings};
use super::instances::{Dataset, Instance, Instances};
use super::race::{RaceProblem, RaceRun};
use super::replay::{Overview, Replay};
use super::settings::*;
use super::*;
use crate::linalg::distance;
use crate::method::Algorithm;
use crate::problem::simulate::Random;
use crate::problem::{Data, Loss, Problem, Scale};
use crate::run::{Budget, Run, RunSpec, Status, Stopwatch};
use crate::testing::{assert_close, naive_objective, naive_step};
use crate::theory::Condition;
use crate::{Error, Method, Prox, Smooth, Step};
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

fn run_settings(method: Method, rule: Step) -> RunSettings {
    RunSettings { method: Algorithm::BuiltIn(method), step: rule, scout: 0.9, tolerance: 1e-10 }
}

fn instance_of(problem: Problem) -> Rc<Instance> {
    let dataset = Rc::new(Dataset::of(problem.data.clone()));
    let (optimum, first_objective) =
        (crate::optimum::any_optimum(&problem).ok(), problem.objective(&problem.origin()));
    Rc::new(Instance { dataset, problem, optimum, first_objective })
}

fn overview(instance: &Rc<Instance>, run_settings: RunSettings) -> Overview {
    let mut replay = Replay::new(instance.clone(), run_settings, 40_000).unwrap();
    while !replay.prepare(0, || true).unwrap() {}
    replay.overview().clone()
}

fn steps_within(condition: Condition, random: &mut Random) -> (f64, f64) {
    let scout = random.between(0.01, 0.999 * condition.largest_scout());
    let largest = condition.largest_step(scout).min(6.0);
    let inside = random.between(scout, largest);
    (scout, random.pick(&[scout, inside, largest]))
}

/// The three that need no convexity come first.
fn checks(audit: guarantees::Audit) -> [check::Check; 7] {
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
        let instance = instance_of(random.problem(loss));
        for condition in Condition::ALL {
            let (scout, step) = steps_within(condition, &mut random);
            let checks = checks(guarantees::audit(&instance, scout, step, 60).unwrap());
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
    let honest =
        Instances::default().problem(&ProblemSettings { ridge: 1e-3, ..paper(20, 0.3, 1) }).unwrap().1;
    let data = Data::trusted(honest.data.a().clone(), honest.data.b().to_vec());
    let understated = honest.squares_on(data.with_norm_squared(honest.data.norm_squared() / 6.0));
    let violations = |problem: Problem| {
        checks(guarantees::audit(&instance_of(problem), 0.4, 0.55, 60).unwrap())
            .map(|check| check.violations.min(1))
    };
    assert_eq!([violations(honest), violations(understated)], [[0; 7], [1; 7]]);
}

#[test]
fn the_plain_wide_lasso_gets_no_small_prox_bound() {
    let audit =
        guarantees::audit(&Instances::default().instance(&paper(20, 0.3, 1)).unwrap(), 0.4, 0.5, 10).unwrap();
    assert!(audit.small_prox_objective.withdrawn.unwrap().starts_with("no KL constant"));
    assert_eq!(audit.sublinear.bound.y.len(), 10);
}

#[test]
fn the_bounds_over_the_race_lie_above_their_runs() {
    let mut random = Random::new(2);
    let mut compared = 0;
    for loss in [Loss::Squares, Loss::Logistic].repeat(200) {
        let method = random.pick(&[Method::ForwardBackward, Method::Fista, Method::Extragradient]);
        let rule = random.pick(&[Step::Fixed(0.5), Step::Fixed(1.0), Step::BACKTRACKING]);
        let mut run = RaceRun::new(
            &*instance_of(random.problem(loss)),
            &RunSettings { scout: 0.3, ..run_settings(method, rule) },
        )
        .unwrap();
        run.advance(1.0, 400, &mut Stopwatch::new(|| 0.0)).unwrap();
        let trace = run.trace();
        for (excess, bound) in trace.excess.0.iter().zip(&trace.bound.0).filter(|(_, bound)| !bound.is_nan())
        {
            assert!(*excess <= bound + 1e-13);
            compared += 1;
        }
    }
    assert!(compared > 10_000);
}

#[test]
fn a_race_run_has_the_same_digits_whatever_came_before_and_wherever_it_paused() {
    let settings = ProblemSettings { ridge: 1e-4, ..paper(30, 0.9, 1) };
    let run_settings = RunSettings {
        scout: 0.3,
        tolerance: 1e-15,
        ..run_settings(Method::Extragradient, Step::Fixed(1.25))
    };
    let columns = |instances: &mut Instances, limits: &mut dyn Iterator<Item = u64>| {
        let mut run = RaceRun::new(&*instances.instance(&settings).unwrap(), &run_settings).unwrap();
        limits.for_each(|limit| _ = run.advance(1.0, limit, &mut Stopwatch::new(|| 0.0)).unwrap());
        let trace = run.trace();
        Vec::from_iter(trace.excess.0.iter().zip(&trace.bound.0).map(|(a, b)| [a.to_bits(), b.to_bits()]))
    };
    let fresh = columns(&mut Instances::default(), &mut [9_000].into_iter());
    assert!(fresh.len() > 600 && f64::from_bits(fresh[600][1]) > 0.0);
    let mut used = Instances::default();
    used.instance(&ProblemSettings { ridge: 1e-4, ..paper(30, 0.8, 1) }).unwrap();
    assert_eq!(columns(&mut used, &mut (0..=9_000).step_by(9)), fresh);
}

#[test]
fn the_race_takes_a_problem_with_no_matrix_and_no_f_star() {
    /// The operator of the game xy, with the distance to its solution in place of F.
    struct Rotation;
    impl Smooth for Rotation {
        fn value(&self, z: &[f64]) -> f64 {
            z[0].hypot(z[1])
        }
        fn gradient(&self, z: &[f64], operator: &mut [f64]) {
            operator.copy_from_slice(&[z[1], -z[0]]);
        }
        fn lipschitz(&self) -> f64 {
            1.0
        }
    }
    impl Prox for Rotation {
        fn value(&self, _: &[f64]) -> f64 {
            0.0
        }
        fn prox(&self, _: &mut [f64], _: f64) {}
    }
    impl RaceProblem for Rotation {
        fn run(&self, spec: &RunSpec) -> Result<Run<'static>, Error> {
            Run::on_functions(&Self, &Self, 0.0, &RunSpec { start: Some(vec![1.0, 0.0]), ..spec.clone() })
        }
    }
    // |1 − iα| and |1 − sα − iα|, for s = 0.9 and α = 0.5.
    for (method, factor, status) in [
        (Method::ForwardBackward, 1.0_f64.hypot(0.5), Status::Diverged),
        (Method::Extragradient, 0.55_f64.hypot(0.5), Status::Converged),
    ] {
        let mut run = RaceRun::new(&Rotation, &run_settings(method, Step::Fixed(0.5))).unwrap();
        run.advance(f64::INFINITY, 10_000, &mut Stopwatch::new(|| 0.0)).unwrap();
        let trace = run.trace();
        assert_eq!(trace.status, Some(status));
        assert!(trace.floor.is_none() && trace.guarantee.is_err());
        assert!(trace.excess.0.iter().all(|excess| excess.is_nan()));
        for k in 0..50 {
            assert_close(trace.gap.0[k], factor.powi(k as i32), 1e-12);
        }
    }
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
        let instance = Instances::default().instance(&paper(300, delta, seed)).unwrap();
        let finish =
            |method, rule| overview(&instance, RunSettings { scout: 1.0, ..run_settings(method, rule) });
        let extragradient = finish(Method::Extragradient, Step::Exact);
        let fista = finish(Method::Fista, Step::Fixed(1.0));
        assert_eq!([extragradient.status, fista.status], [Some(Status::Converged); 2]);
        assert!(extragradient.iterations * if delta > 0.5 { 5 } else { 2 } < fista.iterations);
        assert!(fista.iterations < finish(Method::ForwardBackward, Step::Fixed(2.0)).iterations);
    }
}

#[test]
fn the_drawn_q_is_f_evaluated_directly_and_watching_changes_nothing() {
    let instance =
        Instances::default().instance(&ProblemSettings { lower: Some(-0.4), ..paper(30, 0.9, 1) }).unwrap();
    let (problem, unit) = (&instance.problem, 1.0 / instance.problem.lipschitz());
    for (method, rule) in [(Method::Extragradient, Step::Exact), (Method::Fista, Step::BACKTRACKING)] {
        let mut replay = Replay::new(instance.clone(), run_settings(method, rule), 20_000).unwrap();
        for iteration in [0, 1, 7, 8, 20, 3] {
            let search = line_search::inspect(
                &mut replay,
                iteration,
                line_search::BacktrackingSettings { guess: 1.0, factor: 1.2 },
            )
            .unwrap()
            .unwrap();
            let mut run = instance.start(&run_settings(method, rule), Budget::Work(20_000)).unwrap();
            (0..iteration).for_each(|_| _ = run.step());
            let seen = run.step_in_detail(false);
            let gradient = problem.evaluate(&seen.probe).gradient;
            let start_value = naive_objective(problem, &naive_step(problem, &seen.base, &gradient, 0.0));
            for (step, change) in search.curve.x.iter().zip(&search.curve.y).step_by(7) {
                let direct =
                    naive_objective(problem, &naive_step(problem, &seen.base, &gradient, step * unit));
                assert_close(start_value + change, direct, 1e-9);
            }
            assert_eq!(search.taken.step, replay.overview().steps.y[iteration as usize]);
            assert!(search.curve.y.iter().all(|&change| change >= search.best.change - 1e-15));
            assert!(rule != Step::Exact || search.taken.step == search.best.step);
        }
    }
}

#[test]
fn the_scout_raises_the_largest_stable_step_to_eight_times_itself() {
    assert_close(line_search::damping(1.0).largest_stable_step, 8.0, 1e-15);
    let instance = Instances::default()
        .instance(&ProblemSettings { lambda: Lambda::Given(0.0), ..paper(30, 0.0, 1) })
        .unwrap();
    let limit = line_search::damping(0.9).largest_stable_step;
    let status =
        |step| overview(&instance, run_settings(Method::Extragradient, Step::Fixed(step))).status.unwrap();
    assert_eq!((status(0.97 * limit), status(1.05 * limit)), (Status::Converged, Status::Diverged));
}

#[test]
#[cfg(feature = "tables")]
fn the_diabetes_path_has_the_published_order_and_breakpoints() {
    use crate::table::{DIABETES, Features, Preparation, Prepared};
    let preparation = Preparation { centre: true, standardise: true, logistic: false };
    let (source, table) = (Source::Table("diabetes".into()), crate::table::choose(DIABETES, None).unwrap());
    let mut instances = Instances::default();
    let Prepared { a, b, units } = table.prepare(&preparation).unwrap();
    let Features::Dense(a) = a else { panic!() };
    instances.load_table(source.clone(), a.into(), b, table.features, units).unwrap();
    let (dataset, problem) =
        instances.problem(&ProblemSettings { source, scale: Scale::Sum, ..paper(1, 0.0, 0) }).unwrap();
    let path = solution::path(&problem, &dataset.names).unwrap();
    let names: Vec<_> = path.lines.iter().map(|line| line.name.clone().unwrap()).collect();
    assert_eq!(names, ["BMI", "S5", "BP", "S3", "SEX", "S6", "S1", "S4", "S2", "AGE"]);
    let published = [949.435, 889.314, 452.896, 316.073, 130.130, 88.784, 68.965, 19.981, 5.478, 5.088];
    path.lines
        .iter()
        .zip(published)
        .for_each(|(line, lambda)| assert!((line.enters_at - lambda).abs() < 6e-4));
    let s3 = &path.lines[3];
    let absent: Vec<f64> = s3
        .lambdas
        .0
        .iter()
        .zip(&s3.values.0)
        .skip(1)
        .filter(|(_, value)| **value == 0.0)
        .map(|(lambda, _)| *lambda)
        .collect();
    assert!((absent[0] - 2.182).abs() < 6e-4 && (absent[absent.len() - 1] - 1.310).abs() < 6e-4);
}

#[test]
fn on_each_landscape_the_paths_end_at_critical_points() {
    for kind in [LandscapeKind::Lasso, LandscapeKind::Box, LandscapeKind::Disc, LandscapeKind::Nonconvex] {
        let expected = if matches!(kind, LandscapeKind::Nonconvex) { [4, 4, 1] } else { [1, 0, 0] };
        let landscape = Landscape::new(LandscapeSettings { kind, delta: 0.3, lambda: 0.2 }).unwrap();
        let points = landscape.map().unwrap().critical_points;
        let count = |kind: CriticalKind| points.iter().filter(|point| point.kind == kind).count();
        assert_eq!([CriticalKind::Minimum, CriticalKind::Saddle, CriticalKind::Maximum].map(count), expected);
        let extragradient = run_settings(Method::Extragradient, Step::Fixed(1.0));
        let trajectory = landscape.trajectory(&extragradient, [-1.0, 0.7]).unwrap();
        let end = [trajectory.path.x[trajectory.steps.len()], trajectory.path.y[trajectory.steps.len()]];
        assert!(points.iter().any(|point| distance(&point.at, &end) < 1e-4));
        let mut reached = landscape.basins(&extragradient, 10).unwrap();
        reached.sort_unstable();
        reached.dedup();
        assert_eq!(reached, (0..expected[0] as i32).collect::<Vec<_>>());
    }
}

#[test]
fn a_path_converges_on_a_plain_quadratic_too_where_f_star_is_zero() {
    let landscape =
        Landscape::new(LandscapeSettings { kind: LandscapeKind::Lasso, delta: 0.3, lambda: 0.0 }).unwrap();
    let plain = run_settings(Method::ForwardBackward, Step::Fixed(1.0));
    let trajectory = landscape.trajectory(&plain, [-1.0, 0.7]).unwrap();
    assert_eq!(trajectory.status, Some(Status::Converged));
    // After the first step only the flat direction is left, and F falls by (1 − μ/L)².
    let values = &trajectory.objective.y;
    assert_close(values[5] / values[4], (1.0 - 10f64.powf(-0.6)).powi(2), 1e-8);
    assert_eq!(trajectory.objective.x[5], 10.0);
    assert!(landscape.basins(&plain, 4).unwrap().iter().all(|&reached| reached == 0));
}

#[test]
fn the_conditioning_on_the_support_is_that_of_a_singular_value_decomposition() {
    for (delta, nonzeros) in [(0.1, 1), (0.3, 12), (0.9, 25)] {
        let settings = ProblemSettings { lambda: Lambda::Leaving { nonzeros }, ..paper(30, delta, 1) };
        let instance = Instances::default().instance(&settings).unwrap();
        let (x, a) = (&instance.optimum.as_ref().unwrap().x, instance.problem.data.dense());
        let used: Vec<usize> = (0..x.len()).filter(|&j| x[j] != 0.0).collect();
        let values = nalgebra::DMatrix::from_fn(30, used.len(), |i, j| a.entry(i, used[j])).singular_values();
        let found = support::support(&instance).unwrap();
        assert_eq!(found.size, nonzeros);
        assert_close(found.condition.unwrap(), values.max() / values.min(), 1e-6);
    }
}

#[test]
fn a_users_function_has_its_known_critical_points_and_curvature() {
    let map = |text: &str, g: Nonsmooth, reach: f64| {
        let kind =
            LandscapeKind::Function(FunctionSettings { text: text.into(), g, centre: [0.0; 2], reach });
        Landscape::new(LandscapeSettings { kind, delta: 0.0, lambda: 0.0 }).unwrap().map().unwrap()
    };
    let bowl = "(x - 2)^2 + (y - 0.1)^2";
    for (text, g, reach, minimum) in [
        ("(1 - x)^2 + 100*(y - x^2)^2", Nonsmooth::None, 2.0, [1.0, 1.0]),
        (
            "(1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2 + (2.625 - x + x*y^3)^2",
            Nonsmooth::None,
            4.0,
            [3.0, 0.5],
        ),
        (bowl, Nonsmooth::L1(1.0), 2.0, [1.5, 0.0]),
        (bowl, Nonsmooth::Box(1.0), 2.0, [1.0, 0.1]),
        (bowl, Nonsmooth::Disc(1.0), 2.0, [2.0 / 4.01_f64.sqrt(), 0.1 / 4.01_f64.sqrt()]),
    ] {
        let points = map(text, g, reach).critical_points;
        let minima = Vec::from_iter(points.iter().filter(|point| point.kind == CriticalKind::Minimum));
        assert!(minima.len() == 1 && distance(&minima[0].at, &minimum) < 1e-5, "{text}");
    }
    let ring = map("(x^2 + y^2 - 1)^2", Nonsmooth::None, 2.0).critical_points;
    assert!(
        ring.iter()
            .all(|point| (point.kind == CriticalKind::Minimum) == (point.at[0].hypot(point.at[1]) > 0.9))
    );
    assert_eq!(map("1e200*(x^2 + 3*y^2)", Nonsmooth::None, 2.0).critical_points.len(), 1);
    // The grid meets this one only at its zeros.
    assert_close(map("cos(2*pi*x)", Nonsmooth::None, 16.0).lipschitz, 39.478, 1e-2);
    let saddle = map("x^2 + 4*x*y - 2*y^2", Nonsmooth::None, 1.0);
    assert!(saddle.critical_points.len() == 1 && saddle.critical_points[0].kind == CriticalKind::Saddle);
    // The Hessian's eigenvalues are 4 and −6.
    assert!((saddle.lipschitz - 6.0).abs() < 1e-6);
}

#[test]
fn a_step_that_is_lost_in_rounding_is_no_convergence() {
    let function =
        FunctionSettings { text: "exp(x^2 + y^2)".into(), g: Nonsmooth::None, centre: [0.0; 2], reach: 6.0 };
    let kind = LandscapeKind::Function(function);
    let landscape = Landscape::new(LandscapeSettings { kind, delta: 0.0, lambda: 0.0 }).unwrap();
    let run =
        |step: Step| landscape.trajectory(&run_settings(Method::ForwardBackward, step), [1.2, 1.2]).unwrap();
    let stuck = run(Step::Fixed(1.0));
    assert_eq!(stuck.status, Some(Status::Stalled));
    assert_close(stuck.stationarity[0], 2.4 * 2.0_f64.sqrt() * 2.88_f64.exp(), 1e-8);
    assert_eq!(run(Step::Backtracking { guess: 0.1, factor: 1.2 }).status, Some(Status::Converged));
}
