use super::envelope::Envelope;
use super::*;
use crate::linalg::{Cholesky, distance, dot};
use crate::method::Method::{self, *};
use crate::problem::simulate::Random;
use crate::problem::{Loss, Problem};
use crate::{Options, Step, optimum, solve};
use WorstMeasure::*;
use nalgebra::{DMatrix, DVector};

fn of(method: Method, iterations: u64) -> WorstCaseOptions {
    WorstCaseOptions::new(iterations).method(method)
}

fn typed(set_up: &str, body: &str, iterations: u64) -> WorstCaseOptions {
    let body = body.replace('\n', "\n    ");
    WorstCaseOptions::new(iterations).code(&format!("{set_up}\nfor k in range(iterations):\n    {body}"))
}

/// vᵢ ≥ vⱼ + ⟨uⱼ, xᵢ − xⱼ⟩ + `rise`, for each ordered pair.
fn assert_inequalities(samples: &[Sample], rise: impl Fn(&Sample, &Sample) -> f64) {
    assert!(
        samples[0].value == 0.0 && samples[0].x.iter().chain(&samples[0].gradient).all(|&entry| entry == 0.0)
    );
    for (i, j) in samples.iter().flat_map(|i| samples.iter().map(move |j| (i, j))) {
        let terms = [j.value, dot(&j.gradient, &i.x), -dot(&j.gradient, &j.x), rise(i, j), -i.value];
        let size: f64 = terms.iter().map(|term| term.abs()).sum();
        assert!(terms.iter().sum::<f64>() <= 1e-9 * size.max(1e-3), "{i:?} {j:?}");
    }
}

/// The two bounds meet, and the samples are those of a problem that gives the lower.
fn checked(options: &WorstCaseOptions) -> f64 {
    let (worst, mu) = (worst_case(options).unwrap(), options.strong_convexity);
    let gap = 1.0 - worst.attained / worst.value;
    assert!((-1e-9..=1e-6).contains(&gap), "{options:?}: {} to {}", worst.attained, worst.value);
    assert!((dot(&worst.start, &worst.start) - 1.0).abs() < 1e-12);
    assert_inequalities(&worst.g, |_, _| 0.0);
    assert_inequalities(&worst.f, |i, j| {
        let reduced =
            |sample: &Sample| Vec::from_iter(sample.gradient.iter().zip(&sample.x).map(|(u, x)| u - mu * x));
        mu / 2.0 * distance(&i.x, &j.x).powi(2)
            + distance(&reduced(i), &reduced(j)).powi(2) / (2.0 * (1.0 - mu))
    });
    let (f, g) = (worst.f.last().unwrap(), worst.g.last().unwrap());
    let measure = match options.measure {
        Excess => f.value + g.value,
        Distance => dot(&f.x, &f.x),
        Gradient => dot(&f.gradient, &f.gradient),
    };
    assert!((measure / worst.attained - 1.0).abs() < 1e-12 && (!options.is_composite || f.x == g.x));
    worst.value
}

fn assert_worst(options: WorstCaseOptions, expected: f64) {
    let value = checked(&options);
    assert!((value / expected - 1.0).abs() < 1e-7, "{options:?}: {value}, not {expected}");
}

/// Drori and Teboulle (2014); Taylor, Hendrickx and Glineur (2017, 2018).
#[test]
fn forward_backward_has_its_known_worst_cases() {
    for n in [1, 2, 5] {
        let (count, power) = (n as f64, 2 * n as i32);
        let plain = of(ForwardBackward, n).composite(false);
        for step in [0.3, 1.0] {
            assert_worst(of(ForwardBackward, n).step(step), 1.0 / (4.0 * count * step));
            assert_worst(plain.clone().step(step).measure(Gradient), (count * step + 1.0).powi(-2));
        }
        for step in [0.3, 1.0, 1.5, 1.9, 3.0] {
            let on_huber = 1.0 / (4.0 * count * step + 2.0);
            assert_worst(plain.clone().step(step), on_huber.max((1.0 - step).powi(power) / 2.0));
            for mu in [0.0, 0.1, 0.8] {
                let factor = (1.0 - step * mu).abs().max((1.0 - step).abs());
                let options = of(ForwardBackward, n).step(step).strong_convexity(mu).measure(Distance);
                assert_worst(options, factor.powi(power));
            }
        }
    }
    assert_worst(of(ForwardBackward, 10).composite(false).strong_convexity(0.99).measure(Distance), 1e-40);
    assert_worst(of(ForwardBackward, 0).composite(false), 0.5);
    assert_worst(of(ForwardBackward, 0).measure(Distance), 1.0);
}

/// Kim and Fessler (2016).
#[test]
fn the_optimised_gradient_method_has_its_known_worst_case() {
    for n in [1, 3, 6, 10] {
        let body = format!(
            "new = x - grad(x)
t_new = (1 + sqrt(1 + (8 if k == {n} - 1 else 4) * t**2)) / 2
x = new + (t - 1) / t_new * (new - y) + t / t_new * (new - x)
y, t = new, t_new"
        );
        let factors = (1..=n).map(|k| if k == n { 8.0 } else { 4.0 });
        let last = factors.fold(1.0, |t: f64, factor| (1.0 + (1.0 + factor * t * t).sqrt()) / 2.0);
        assert_worst(typed("y, t = x, 1", &body, n).composite(false), 1.0 / (2.0 * last * last));
    }
}

/// From PEPit 0.5.1 with Clarabel. Its value for s = α = 1/L after five iterations, 0.530342, is past our proof's bound.
#[test]
fn the_values_are_those_of_pepit() {
    let steps = |scout: f64, step: f64, n: u64| of(Extragradient, n).scout(scout).step(step);
    let silver = "x = x - (sqrt(2) if k % 2 == 0 else 2 + sqrt(2) if k == 3 else 2) * grad(x)";
    for (options, expected) in [
        (of(Fista, 5), 0.037512),
        (typed("", silver, 7).composite(false), 0.018422),
        (steps(0.5, 0.5, 1), 0.625),
        (steps(0.5, 0.5, 5), 0.100058),
        (WorstCaseOptions::new(5), 0.198955),
        (steps(1.0, 1.0, 1), 0.654509),
        (steps(1.0, 1.0, 3), 0.548250),
        (steps(1.0, 1.0, 3).composite(false), 0.5),
    ] {
        let value = checked(&options);
        assert!((value - expected).abs() < 2e-6, "{options:?}: {value}");
    }
}

fn random_options(random: &mut Random) -> WorstCaseOptions {
    let (n, [a, b]) = (random.pick(&[1, 2, 3]), [(); 2].map(|()| random.between(0.0, 0.9)));
    let with_momentum =
        format!("old, z = z, prox(z + {a} * (z - old) - alpha * grad(z + {b} * (z - old)), alpha)");
    let options = match random.pick(&[0, 1, 2, 3, 4]) {
        0 => typed("old = z = x", &format!("{with_momentum}\nx = z"), n + 1),
        1 => typed("old = z = x", &format!("{with_momentum}\nx = x + (z - x) / (k + 1)"), n + 1),
        _ => of(random.pick(&[Extragradient, Extragradient, Fista, ForwardBackward]), n),
    };
    options.scout(random.between(0.01, 1.2)).step(0.05 * 240f64.powf(random.uniform()))
}

#[test]
fn the_bounds_meet_and_the_samples_satisfy_their_inequalities() {
    let mut random = Random::new(1);
    for _ in 0..80 {
        let (is_composite, measure) = random.pick(&[
            (true, Excess),
            (true, Excess),
            (true, Distance),
            (false, Excess),
            (false, Gradient),
        ]);
        let mu = random.pick(&[0.0, 0.0, 0.05, 0.6]);
        checked(&random_options(&mut random).composite(is_composite).measure(measure).strong_convexity(mu));
    }
}

#[test]
fn no_run_on_a_lasso_exceeds_the_worst_case() {
    let (mut random, mut nearest) = (Random::new(2), 0.0f64);
    for _ in 0..25 {
        let options = random_options(&mut random);
        let [excess, squared_distance] =
            [Excess, Distance].map(|measure| worst_case(&options.clone().measure(measure)).unwrap().value);
        for _ in 0..20 {
            let problem: Problem = random.problem(Loss::Squares);
            let best = optimum(&problem).unwrap();
            let spread = random.pick(&[0.01, 1.0]);
            let start = best.x.iter().zip(random.gaussians(best.x.len()));
            let start = Vec::from_iter(start.map(|(x, shift)| problem.penalty.clamp(x + spread * shift)));
            let run = options.run.clone().start(&start).iterations(options.iterations).tolerance(0.0);
            let (solution, radius) = (solve(&problem, &run).unwrap(), distance(&start, &best.x).powi(2));
            let (reached, allowed) =
                (solution.objective.last().unwrap() - best.objective, excess * solution.lipschitz * radius);
            assert!(reached <= allowed * (1.0 + 1e-9) + 1e-11, "{options:?}");
            assert!(
                distance(&solution.x, &best.x).powi(2) <= squared_distance * radius * (1.0 + 1e-6) + 1e-12
            );
            nearest = nearest.max(if allowed > 1e-6 { reached / allowed } else { 0.0 });
        }
    }
    assert!(nearest > 0.9, "{nearest}");
}

#[test]
fn code_has_the_worst_case_of_the_method_that_it_spells() {
    let step = "x = prox(x - alpha * grad(x), alpha)";
    for (set_up, body) in [
        ("", step.to_string()),
        // Repeated and unused calls, and a projection that changes nothing.
        ("", "x = prox(x - grad(x) / 2 - 0.5 * grad(x.copy()), 1)\nx = prox(x, 0)".into()),
        ("", format!("unused = grad(3 * x), prox(x, 2)\n{step}").replace("unused", "a, b")),
        ("", "p = prox(x - grad(x), 1)\nx = (p + prox(x - grad(x), 1)) / 2".into()),
        ("", "mapping = (x - prox(x - grad(x), 1)) / 49\nx = x - 49 * mapping".into()),
        ("v = 0", "v = 0 * v + grad(x)\nx -= v\nx = prox(x + zeros_like(x), 1 / L)".into()),
    ] {
        assert_worst(typed(set_up, &body, 3), 1.0 / 12.0);
    }
    assert_worst(typed("", &format!("if k == 2:\n    break\n{step}"), 900), 1.0 / 8.0);
}

#[test]
fn an_unbounded_case_says_why() {
    for (options, reason) in [
        (typed("", "x = prox(x - grad(x), 0.5)", 2), "not matched"),
        (typed("", "x = x - grad(x)", 2), "not matched"),
        (typed("", "x = prox(x - grad(x), 0.5)", 2).measure(Distance), "not matched"),
        (typed("", "x = 0.99 * x - grad(x)", 2).composite(false), "origin"),
        (typed("", "x = zeros_like(x)", 1).composite(false).strong_convexity(0.5), "origin"),
        (typed("", "x = 1.5 * prox(x - grad(x), 1) - 0.5 * x", 2), "g may be infinite"),
        (typed("", "x = 0.5 * prox(x - grad(x), 1) + 0.5 * x", 2), "g may be infinite"),
        (typed("", "x = x + 0.99 * (prox(x - grad(x), 1) - x)", 12), "g may be infinite"),
        (typed("x = x - grad(x)", "x = prox(x - sqrt(2) * grad(x), sqrt(2))", 1), "not matched"),
        (typed("x = zeros_like(x)", "x = x - grad(x)", 40).composite(false).strong_convexity(0.9), "origin"),
        (of(Fista, 0), "g may be infinite"),
    ] {
        let worst = worst_case(&options).unwrap();
        assert!(worst.value == f64::INFINITY && worst.f.is_empty());
        assert!(worst.why_unbounded.unwrap().contains(reason), "{options:?}");
    }
    assert_worst(typed("", "x = 1.5 * prox(x - grad(x), 1) - 0.5 * x", 2).measure(Distance), 1.0);
    assert_worst(typed("", "x = prox(x - grad(x), 0.5)", 2).composite(false), 0.1);
}

#[test]
fn a_method_without_a_program_is_refused_with_its_line() {
    for (line, column, reason) in [
        ("if (y - x) @ y > 0: y = x", 16, "inner product"),
        ("while f(y) > f(x): y = (x + y) / 2", 11, "this value depends"),
        ("y = y / sqrt(y)", 13, "entry by entry"),
        ("y *= y", 5, "entry by entry"),
        ("y = y**2", 10, "entry by entry"),
        ("y = 1 / y", 11, "entry by entry"),
        ("y = y + 1", 11, "adds a number"),
        ("y = y / linalg.norm(y)", 13, "this number depends"),
        ("t = exact(x, y)", 9, "`exact`"),
        ("y = prox(y, lam)", 17, "no `lam`"),
        ("y = prox(y, 0)", 9, "projects"),
    ] {
        let error =
            worst_case(&typed("", &format!("y = x - grad(x)\n{line}\nx = prox(y, 1)"), 2)).unwrap_err();
        let place = format!("line 4, column {column}: ");
        assert!(error.cause.starts_with(&place) && error.cause.contains(reason), "{line}: {error}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let searching = WorstCaseOptions { run: Options::default().step(Step::Exact), ..of(Fista, 1) };
    let away_and_back =
        "y = x - grad(x)\nx = prox(x - grad(x) + grad(y) - grad(y + x - prox(x - grad(x), 1)), 1)";
    for (options, field, words) in [
        (of(Extragradient, 13), "iterations", "at most 48 calls"),
        (of(Fista, u64::MAX), "iterations", "can make 24 iterations"),
        (of(Fista, 49).composite(false), "iterations", "can make 48 iterations"),
        (typed("", "pass", u64::MAX), "iterations", "1,000"),
        (typed("", "while True: x = x - grad(x) / 2", 1), "code", "has not ended"),
        (typed("", "x = x - 1e300 * (1e300 * grad(x))", 1), "code", "overflow"),
        (typed("", away_and_back, 1), "code", "does not cover"),
        (of(FistaRestart, 1), "method", "restart"),
        (of(CoordinateDescent, 1), "method", "entry by entry"),
        (searching, "step", "a search"),
        (of(Fista, 1).step(f64::NAN), "step", "NaN"),
        (of(Extragradient, 1).scout(1e-15), "step", "too short"),
        (of(Fista, 9).step(1e12), "step", "1e60"),
        (of(Fista, 1).strong_convexity(1.0), "strongConvexity", "under 1"),
        (of(Fista, 1).measure(Gradient), "measure", "g = 0"),
    ] {
        let error = worst_case(&options).unwrap_err();
        assert!(error.field == field && error.cause.contains(words), "{options:?}: {error}");
    }
}

#[test]
fn where_rounding_keeps_the_bounds_apart_they_still_hold() {
    // The worst case hardly changes as the scout's step vanishes, but the subgradients that attain it grow without end.
    let limit = checked(&of(Extragradient, 2).scout(1e-4));
    for scout in [1e-6, 1e-7, 1e-8, 1e-9, 1e-10] {
        let WorstCase { value, attained, .. } = worst_case(&of(Extragradient, 2).scout(scout)).unwrap();
        assert!(value.is_finite() && value >= limit && (0.1..limit * 1.0001).contains(&attained), "{scout}");
    }
}

#[test]
fn the_envelopes_weights_are_optimal() {
    let mut random = Random::new(3);
    for _ in 0..300 {
        let (dimensions, count) = (random.pick(&[1, 2, 5]), random.pick(&[1, 3, 12]));
        // Rounding makes repeated points and ties.
        let grain = random.pick(&[1.0, 1e-9]);
        let mut numbers = |count: usize| {
            Vec::from_iter(random.gaussians(count).iter().map(|x| (x / grain).round() * grain))
        };
        let points = DMatrix::from_vec(dimensions, count, numbers(dimensions * count));
        let envelope = Envelope { points, costs: numbers(count).into() };
        let x = DVector::from_vec(random.gaussians(dimensions));
        let weights = envelope.weights(&x, envelope.first_weights());
        let slopes = envelope.points.tr_mul(&(&envelope.points * &weights - x)) + &envelope.costs;
        assert!(weights.min() >= 0.0 && (weights.sum() - 1.0).abs() < 1e-12);
        assert!(weights.dot(&slopes) - slopes.min() < 1e-11);
    }
}

#[test]
fn the_blocked_factor_solves_as_nalgebras_does() {
    let mut random = Random::new(4);
    for order in [1, 3, 4, 9, 22] {
        let root = DMatrix::from_vec(order + 2, order, random.gaussians(order * (order + 2)));
        let (matrix, mut solved) = (root.tr_mul(&root), random.gaussians(order));
        let rows = (0..order).map(|i| matrix.column(i).as_slice()[..=i].to_vec());
        let expected = matrix.clone().cholesky().unwrap().solve(&DVector::from_vec(solved.clone()));
        Cholesky::of_rows(rows.collect()).unwrap().solve(&mut solved);
        assert!(distance(&solved, expected.as_slice()) < 1e-10 * expected.norm());
    }
}
