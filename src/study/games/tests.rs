use super::settings::GameSettings;
use super::stability::{factor, longest_stable_step};
use super::*;
use crate::linalg::{Matrix, distance, dot, norm};
use crate::problem::game::{Game, Plane, Variational};
use crate::problem::simulate::Random;
use crate::run::{GameOptions, Run};
use crate::testing::assert_close;
use GameMethod::{Extragradient, ForwardBackward, Optimistic};
use nalgebra::{DMatrix, DVector};

const METHODS: [GameMethod; 3] = [ForwardBackward, Extragradient, Optimistic];

fn settings(
    method: GameMethod,
    scout: f64,
    step: f64,
    start: Option<Vec<f64>>,
    budget: u64,
) -> GameRunSettings {
    GameRunSettings { method: Algorithm::BuiltIn(method), scout, step, start, tolerance: 1e-200, budget }
}

fn play(game: KnownGame, settings: GameRunSettings) -> GameTrace {
    let mut run = GameRun::new(game, settings).unwrap();
    run.advance(|| false).unwrap();
    run.trace()
}

fn on_plane(degrees: f64, method: GameMethod, scout: f64, step: f64, budget: u64) -> GameTrace {
    play(KnownGame::Plane(Plane::at(degrees)), settings(method, scout, step, Some(vec![0.8, -0.6]), budget))
}

#[test]
fn every_step_on_the_plane_multiplies_the_distance_by_the_closed_form_factor() {
    for degrees in (0..=90).map(f64::from) {
        let (cos, double) = (degrees.to_radians().cos(), (2.0 * degrees).to_radians().cos());
        for (s, t) in [(0.5_f64, 0.5_f64), (0.9, 1.0), (0.2, 0.7), (1.2, 0.1), (0.8, 6.0)] {
            // |1 − Tu|² and |1 − Tu + STu²|², multiplied out.
            let plain = 1.0 - 2.0 * t * cos + t * t;
            let scouted = plain + (s * t).powi(2) + 2.0 * s * t * (double - t * cos);
            for (method, squared) in [(ForwardBackward, plain), (Extragradient, scouted)] {
                let expected = squared.max(0.0).sqrt();
                assert!((factor(Plane::at(degrees), method, s, t) - expected).abs() < 1e-12);
                for pair in on_plane(degrees, method, s, t, 12).error.y.windows(2) {
                    assert!((pair[1] / pair[0] - expected).abs() < 1e-12, "{degrees} {s} {t} {method:?}");
                }
            }
        }
    }
}

#[test]
fn the_optimistic_factor_is_the_rate_in_the_long_run() {
    for degrees in (0..=90).map(f64::from) {
        for (scout, step) in [(0.3, 0.3), (0.2, 0.7), (0.7, 0.7), (0.6, 0.1)] {
            let errors = on_plane(degrees, Optimistic, scout, step, 400).distance.y;
            let (last, half) = (errors.len() - 1, errors.len() / 2);
            let rate = (errors[last] / errors[half]).powf(1.0 / (last - half) as f64);
            assert_close(rate, factor(Plane::at(degrees), Optimistic, scout, step), 5e-3);
        }
    }
}

#[test]
fn the_stable_steps_are_those_with_a_factor_under_one() {
    let mut random = Random::new(1);
    for _ in 0..30_000 {
        let (plane, method) = (Plane::at(random.between(-0.5, 90.5).round()), random.pick(&METHODS));
        let (scout, step) = (random.between(0.0, 3.0), 10_f64.powf(random.between(-2.0, 1.5)));
        let is_stable = step < longest_stable_step(plane, method, scout);
        assert_eq!(factor(plane, method, scout, step) < 1.0, is_stable, "{method:?} {scout} {step}");
    }
    let (game, edge) = (Plane::at(90.0), 3_f64.powf(-0.5));
    assert_eq!(longest_stable_step(game, ForwardBackward, 0.5), 0.0);
    assert_close(longest_stable_step(game, Extragradient, 0.9), 1.8 / 1.81, 1e-15);
    assert_close(longest_stable_step(game, Optimistic, edge), edge, 1e-15);
    assert_close(longest_stable_step(Plane::at(0.0), Extragradient, 0.9), 20.0, 1e-13);
    assert_eq!(longest_stable_step(Plane::at(0.0), Extragradient, 1.0), 0.0);
}

fn strategy(random: &mut Random, count: usize) -> Vec<f64> {
    let weights = Vec::from_iter((0..count).map(|_| random.uniform().powi(3) + 1e-9));
    weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
}

/// (I − 1xᵀ)·M·(I − y1ᵀ) leaves each player indifferent, so x and y solve it.
fn solved_game(random: &mut Random) -> KnownGame {
    let (rows, columns) = (random.pick(&[2, 3, 6]), random.pick(&[2, 4, 9]));
    let (x, y, size) = (strategy(random, rows), strategy(random, columns), random.pick(&[1e-6, 1.0, 1e3]));
    let without = |z: &[f64]| DMatrix::from_fn(z.len(), z.len(), |i, j| f64::from(i == j) - z[j]);
    let drawn = DMatrix::from_vec(rows, columns, random.gaussians(rows * columns));
    let cost = size * without(&x) * drawn * without(&y).transpose();
    let game = Game::new(Matrix::from_columns(rows, cost.as_slice().to_vec())).unwrap();
    KnownGame::Matrix { game, solution: Some([x, y].concat()), is_small: true }
}

#[test]
fn the_distance_and_the_average_keep_their_bounds_on_random_matrix_games() {
    let (mut random, mut closest) = (Random::new(2), 0.0_f64);
    for _ in 0..400 {
        let (game, step) = (solved_game(&mut random), random.between(0.01, 1.2).min(1.0));
        let counts = game.matrix().map(|game| [game.rows(), game.columns()]).unwrap();
        let start = counts.map(|count| strategy(&mut random, count)).concat();
        let checks = play(game, settings(Extragradient, step, step, Some(start), 120)).guarantees.unwrap();
        for check in [&checks.distance, &checks.average] {
            assert!(check.withdrawn.is_none() && !check.bound.y.is_empty());
            assert_eq!(check.violations, 0);
        }
        let shares =
            checks.average.actual.y.iter().zip(&checks.average.bound.y).map(|(gap, bound)| gap / bound);
        closest = shares.fold(closest, f64::max);
        assert_eq!(checks.operator.withdrawn.unwrap(), "not with constraints");
    }
    // The bound is not idle.
    assert!(closest > 0.5, "{closest}");
}

/// Bz, where B is positive semidefinite plus skew, with an L that may be understated.
struct Linear(DMatrix<f64>, f64);

impl Variational for Linear {
    fn apply(&self, z: &[f64], image: &mut [f64]) {
        image.copy_from_slice((&self.0 * DVector::from_column_slice(z)).as_slice());
    }
    fn lipschitz(&self) -> f64 {
        self.1
    }
}

/// How many steps break Korpelevich's bound, and how many the bound on ‖G‖.
fn violations_without_constraint(share_of_lipschitz: f64) -> [usize; 2] {
    let (mut random, mut violations) = (Random::new(3), [0; 2]);
    for _ in 0..200 {
        let n = random.pick(&[2, 3, 8]);
        let [root, turn] = [(); 2].map(|()| DMatrix::from_vec(n, n, random.gaussians(n * n)));
        let matrix = random.pick(&[0.0, 0.01, 1.0]) * &root * root.transpose() + &turn - turn.transpose();
        let lipschitz = share_of_lipschitz * matrix.singular_values().max();
        let (start, step) = (random.gaussians(n), random.between(0.05, 0.707));
        let (steps, options) = (GameSteps { scout: step, step }, GameOptions::default().step(step));
        let mut run = Run::on_operator(Linear(matrix, lipschitz), &start, &options.spec()).unwrap();
        for k in 1..=60 {
            let seen = run.step_in_detail(false);
            let bound = steps.next_distance(norm(&seen.base), distance(&seen.base, &seen.probe)).unwrap();
            violations[0] += usize::from(dot(run.x(), run.x()).sqrt() > bound * (1.0 + 1e-9));
            let bound = steps.operator_norm(lipschitz, Some(norm(&start)), f64::from(k)).unwrap();
            violations[1] += usize::from(run.objective > bound);
        }
    }
    violations
}

#[test]
fn the_distance_and_the_operator_keep_their_bounds_on_random_monotone_operators() {
    assert_eq!(violations_without_constraint(1.0), [0, 0]);
    assert!(violations_without_constraint(0.5).iter().all(|&count| count > 100));
}

#[test]
fn each_guarantee_is_withdrawn_with_its_reason() {
    let reasons = |trace: GameTrace| {
        let GameGuarantees { distance, average, operator, .. } = trace.guarantees.unwrap();
        [distance, average, operator].map(|check| {
            assert_eq!((check.violations, check.bound.x.is_empty()), (0, check.withdrawn.is_some()));
            check.withdrawn.unwrap_or_default()
        })
    };
    let plane = |scout: f64, step: f64| reasons(on_plane(90.0, Extragradient, scout, step, 100));
    assert_eq!(plane(0.7, 0.7), ["", "needs a bounded set", ""]);
    assert_eq!(plane(0.75, 0.75)[2], "needs α·L ≤ 1/√2");
    assert_eq!(plane(1.05, 1.05)[0], "needs α·L ≤ 1");
    assert_eq!(plane(0.5, 0.6), ["needs s = α", "needs a bounded set", "needs s = α"]);
    let game = KnownGame::new(&GameSettings::Random { rows: 4, columns: 5, seed: 1 }).unwrap();
    let too_long = reasons(play(game, settings(Extragradient, 1.1, 1.1, None, 100)));
    assert_eq!(too_long, ["needs α·L ≤ 1", "needs α·L ≤ 1", "not with constraints"]);
}

#[test]
fn a_long_trace_is_bounded_keeps_its_extremes_and_is_the_same_wherever_it_paused() {
    let game = KnownGame::new(&GameSettings::Random { rows: 6, columns: 9, seed: 1 }).unwrap();
    let settings = settings(ForwardBackward, 0.5, 0.5, None, 30_000);
    let whole = play(game.clone(), settings.clone());
    let mut paused = GameRun::new(game.clone(), settings).unwrap();
    while !paused.advance(|| true).unwrap() {}
    let paused = paused.trace();
    assert_eq!((&paused.error.y, &paused.average.y), (&whole.error.y, &whole.average.y));
    assert!(whole.error.y.len() < 2600 && whole.average.y.len() < 1300);

    let options = GameOptions::default().method(ForwardBackward).iterations(30_000);
    let gaps = crate::solve_game(game.matrix().unwrap(), &options).unwrap().gaps;
    assert!(whole.error.x.iter().zip(&whole.error.y).all(|(&k, &gap)| gaps[k as usize] == gap));
    for extreme in [f64::min, f64::max] {
        assert_eq!(whole.error.y.iter().copied().reduce(extreme), gaps.iter().copied().reduce(extreme));
    }
}

#[test]
fn the_distance_is_measured_just_where_the_solution_is_unique() {
    let has_solution = |cost: &[&[f64]]| {
        let settings = GameSettings::Matrix(cost.iter().map(|row| row.to_vec()).collect());
        KnownGame::new(&settings).unwrap().solution().is_some()
    };
    assert!(has_solution(&[&[3.0, -1.0], &[-2.0, 1.0], &[1000.0, 0.0]]));
    assert!(has_solution(&[&[2.0, 1.0], &[3.0, 4.0]]));
    // A row twice, a row that is a mix of two others, and a pure row against which many mixes are optimal.
    assert!(!has_solution(&[&[3.0, -1.0], &[-2.0, 1.0], &[3.0, -1.0]]));
    assert!(!has_solution(&[&[3.0, -1.0], &[-2.0, 1.0], &[0.5, 0.0]]));
    assert!(!has_solution(&[&[0.0, 0.0], &[2.0, -1.0], &[-1.0, 2.0]]));

    for (rows, columns) in [(4, 5), (100, 100)] {
        let game = KnownGame::new(&GameSettings::Random { rows, columns, seed: 1 }).unwrap();
        let trace = play(game, settings(Extragradient, 0.9, 0.9, None, 2000));
        let check = trace.guarantees.unwrap().distance;
        assert!(check.bound.y.len() > 50 && check.violations == 0);
        assert!(trace.distance.y.last().unwrap() < &(0.5 * trace.distance.y[0]));
    }
}
