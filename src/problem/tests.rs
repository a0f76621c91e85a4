use super::landscape::{Disc, Himmelblau, Power};
use super::simulate::{Random, simulate};
use super::*;
use crate::linalg::distance;
use crate::testing::{assert_close, naive_objective};

fn check_smooth(f: &dyn Smooth, x: &[f64], y: &[f64]) {
    let gradient_at = |x: &[f64]| {
        let mut gradient = vec![0.0; x.len()];
        f.gradient(x, &mut gradient);
        gradient
    };
    for (j, derivative) in gradient_at(x).into_iter().enumerate() {
        let shifted = |h: f64| f.value(&[&x[..j], &[x[j] + h], &x[j + 1..]].concat());
        assert!(
            ((shifted(1e-5) - shifted(-1e-5)) / 2e-5 - derivative).abs() < 1e-6 * (1.0 + derivative.abs())
        );
    }
    assert!(distance(&gradient_at(x), &gradient_at(y)) <= f.lipschitz() * distance(x, y) * (1.0 + 1e-9));
}

/// u = prox(x) exactly when (x − u)/step is a subgradient of g at u.
fn check_prox(g: &dyn Prox, x: &[f64], random: &mut Random) {
    let (step, mut u) = (random.between(0.01, 3.0), x.to_vec());
    g.prox(&mut u, step);
    assert!(g.value(&u).is_finite());
    for spread in [1e-4, 1e-2, 1.0].repeat(10) {
        let other: Vec<f64> =
            u.iter().map(|u| u + spread * random.between(-1.0, 1.0) * random.pick(&[0.0, 1.0])).collect();
        let linear: f64 = (0..u.len()).map(|j| (x[j] - u[j]) / step * (other[j] - u[j])).sum();
        assert!(g.value(&other) >= g.value(&u) + linear - 1e-11);
    }
}

#[test]
fn each_gradient_agrees_with_finite_differences_and_its_lipschitz_constant() {
    let mut random = Random::new(1);
    for loss in [Loss::Squares, Loss::Logistic, Loss::Cauchy].repeat(30) {
        let problem = random.problem(loss);
        let (x, y) = (random.start(&problem), random.start(&problem));
        assert_close(problem.objective(&x), naive_objective(&problem, &x), 1e-12);
        check_smooth(&SmoothPart(problem), &x, &y);
    }
    for _ in 0..2000 {
        let x = [0; 2].map(|_| random.between(-6.0, 6.0).clamp(-4.99, 4.99));
        check_smooth(&Himmelblau, &x, &x.map(|x| x + random.between(-0.01, 0.01)));
        check_smooth(
            &Power(random.between(2.0, 9.0)),
            &[random.between(-1.0, 1.0)],
            &[random.between(-1.0, 1.0)],
        );
    }
}

#[test]
fn each_prox_meets_its_optimality_condition() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        check_prox(&random.problem(Loss::Squares).penalty, &random.gaussians(5), &mut random);
        check_prox(&Disc(1.0), &random.gaussians(2), &mut random);
        check_prox(&Power(random.pick(&[1.0, 1.1, 1.5, 1.9])), &random.gaussians(1), &mut random);
    }
}

#[test]
fn delta_only_scales_the_rows_of_a_seed() {
    let (flat, steep) = (simulate(20, 30, 0.0, 7).unwrap(), simulate(20, 30, 0.9, 7).unwrap());
    assert_eq!(flat.b(), steep.b());
    for (i, (flat, steep)) in flat.rows().zip(steep.rows()).enumerate() {
        flat.iter()
            .zip(steep)
            .for_each(|(flat, steep)| assert_close(steep, flat / (i as f64 + 1.0).powf(0.9), 1e-14));
    }
}

#[test]
fn the_instance_is_gaussian_and_conditioned_as_the_paper_says() {
    let entries = Random::new(5).gaussians(200_000);
    for (power, expected) in [(1, 0.0), (2, 1.0), (3, 0.0), (4, 3.0)] {
        let moment = entries.iter().map(|x| x.powi(power)).sum::<f64>() / entries.len() as f64;
        assert!((moment - expected).abs() < 0.02 * f64::from(power));
    }
    for (delta, expected) in [(0.1, 6.0), (0.3, 15.0), (0.9, 350.0)] {
        let data = simulate(300, 600, delta, 1).unwrap();
        assert_close(data.condition_given(data.smallest_squared()).unwrap(), expected, 0.2);
    }
}
