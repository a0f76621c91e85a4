//! Games through the public API, against known values and textbook loops.
#![cfg(not(target_arch = "wasm32"))]

use extragradient::GameMethod::{self, Extragradient, ForwardBackward, Optimistic};
use extragradient::{
    Game, GameOptions, Operator, Prox, Status, equilibrium, simulate, solve_game, solve_operator,
};
use nalgebra::{DMatrix, DVector};

type Rows = Vec<Vec<f64>>;

fn rows<const N: usize>(cost: &[[f64; N]]) -> Rows {
    cost.iter().map(|row| row.to_vec()).collect()
}

/// Each with its value.
fn known_games() -> Vec<(Rows, f64)> {
    let diagonal =
        (1..=6).map(|i| (1..=6).map(|j| if i == j { f64::from(i) } else { 0.0 }).collect()).collect();
    vec![
        (rows(&[[0.0, 1.0, -1.0], [-1.0, 0.0, 1.0], [1.0, -1.0, 0.0]]), 0.0),
        (rows(&[[0.0, 1.0, -2.0], [-1.0, 0.0, 3.0], [2.0, -3.0, 0.0]]), 0.0),
        // (ad − bc)/(a + d − b − c).
        (rows(&[[3.0, -1.0], [-2.0, 1.0]]), 1.0 / 7.0),
        // 1/Σ(1/dᵢ).
        (diagonal, 1.0 / 2.45),
        // A pure solution, at the 4.
        (rows(&[[2.0, 4.0, 3.0], [9.0, 5.0, 1.0], [0.0, 6.0, 8.0]]), 4.0),
        (rows(&[[3.0, 1.0, 7.0, 2.0]]), 7.0),
        (rows(&[[3.0], [1.0], [2.0]]), 1.0),
        (rows(&[[5.0]]), 5.0),
        (rows(&[[0.0; 3]; 2]), 0.0),
        // L is 0, up to rounding.
        (rows(&[[1.1, 2.3, 0.7], [4.4, 5.6, 4.0]]), 2.3),
    ]
}

#[test]
fn games_of_known_value_come_out_right_at_any_scale_and_offset() {
    for (cost, value) in known_games() {
        for (scale, offset) in
            [(1.0, 0.0), (1e-12, 0.0), (1e-290, 0.0), (1e30, 0.0), (1.0, 1e9), (1e-3, -1e6)]
        {
            let moved =
                Vec::from_iter(cost.iter().map(|row| Vec::from_iter(row.iter().map(|c| scale * c + offset))));
            for method in [Extragradient, Optimistic] {
                let options = GameOptions::default().method(method);
                let found = solve_game(&Game::from_rows(&moved).unwrap(), &options).unwrap();
                let case = format!("{method:?} on {moved:?}");
                assert_eq!(found.status, Status::Converged, "{case}");
                // The entries themselves are rounded to the offset's precision.
                let accuracy = 1e-8 + 4.0 * f64::EPSILON * offset.abs() / scale;
                assert!(((found.value - offset) / scale - value).abs() <= accuracy, "{case}");
                for strategy in [&found.x, &found.y] {
                    assert!((strategy.iter().sum::<f64>() - 1.0).abs() < 1e-14, "{case}");
                }
                // Neither player gains by a pure reply.
                let paid = |j: usize| cost.iter().zip(&found.x).map(|(row, x)| row[j] * x).sum::<f64>();
                let won = |row: &Vec<f64>| row.iter().zip(&found.y).map(|(c, y)| c * y).sum::<f64>();
                assert!((0..found.y.len()).all(|j| paid(j) <= value + accuracy), "{case}");
                assert!(cost.iter().all(|row| won(row) >= value - accuracy), "{case}");
            }
        }
    }
}

fn assert_near(found: &[f64], expected: &[f64], case: &str) {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-14 * b.abs();
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_near), "{case}: {found:?}");
}

#[test]
fn the_equilibrium_of_a_known_game_is_exact_at_any_scale_and_offset() {
    for (cost, value) in known_games() {
        for (scale, offset) in [(1.0, 0.0), (1e-290, 0.0), (1e30, 0.0), (1.0, 1e9), (1e-3, -1e6)] {
            let moved =
                Vec::from_iter(cost.iter().map(|row| Vec::from_iter(row.iter().map(|c| scale * c + offset))));
            let found = equilibrium(&Game::from_rows(&moved).unwrap()).unwrap();
            let accuracy = 1e-14 * scale + 2.0 * f64::EPSILON * offset.abs();
            assert!((found.value - offset - scale * value).abs() <= accuracy, "{moved:?}");
            assert!(found.gap <= 1e-14 * scale, "{moved:?}");
        }
    }
}

/// Rows that x has to avoid, and columns that y has to, round the game whose value is 1/7.
fn with_huge_entries(huge: f64) -> [Rows; 4] {
    [
        rows(&[[3.0, -1.0], [-2.0, 1.0], [huge, 0.0]]),
        rows(&[[3.0, -1.0], [-2.0, 1.0], [huge, huge]]),
        rows(&[[3.0, -1.0, -huge], [-2.0, 1.0, 5.0]]),
        rows(&[
            [3.0, -1.0, -huge, -3.0 * huge],
            [-2.0, 1.0, -2.0 * huge, -huge],
            [huge, 2.0 * huge, huge / 2.0, -huge],
            [5.0 * huge, huge, 0.0, 3.0 * huge],
        ]),
    ]
}

#[test]
fn a_huge_entry_costs_the_equilibrium_no_digits_and_fools_no_run() {
    for huge in [1e3, 1e6, 1e12, 1e20, 1e39] {
        for cost in with_huge_entries(huge) {
            let (game, case) = (Game::from_rows(&cost).unwrap(), format!("{cost:?}"));
            let found = equilibrium(&game).unwrap();
            assert_near(&[found.value], &[1.0 / 7.0], &case);
            assert_near(&found.x, &[3.0 / 7.0, 4.0 / 7.0, 0.0, 0.0][..cost.len()], &case);
            assert_near(&found.y, &[2.0 / 7.0, 5.0 / 7.0, 0.0, 0.0][..cost[0].len()], &case);
            assert!(found.gap < 1e-15, "{case}");
            for options in [GameOptions::default(), GameOptions::default().tolerance(0.0).method(Optimistic)]
            {
                let run = solve_game(&game, &options.iterations(5000)).unwrap();
                assert!(run.status != Status::Converged || (run.value - 1.0 / 7.0).abs() < 1e-6, "{case}");
            }
        }
    }
}

#[test]
fn a_tiny_probability_is_found_to_all_its_digits() {
    // On a diagonal, each probability is the value over its entry.
    let diagonal = [1e-30, 1.0, 7.0, 1e15, 1e38];
    let cost = Vec::from_iter(
        (0..5).map(|i| Vec::from_iter((0..5).map(|j| if i == j { diagonal[i] } else { 0.0 }))),
    );
    let found = equilibrium(&Game::from_rows(&cost).unwrap()).unwrap();
    assert_near(&[found.value], &[1e-30], "the value");
    assert_near(&found.x, &diagonal.map(|entry| 1e-30 / entry), "x");
    assert_near(&found.y, &found.x, "y");
}

#[test]
fn no_reply_gains_more_than_its_own_rounding_in_degenerate_and_badly_scaled_games() {
    for seed in 0..1500 {
        let sizes = [1, 2, 3, 4, 4, 6, 9, 25];
        let (p, n) = (sizes[seed % 8], sizes[seed / 8 % 8]);
        let [first, second] =
            [0, 1].map(|k| Vec::from_iter(simulate(p, n, 0.0, 2 * seed as u64 + k).unwrap().rows()));
        let entry = |i: usize, j: usize| match (first[i][j], second[i][j], seed % 7) {
            (a, _, 0) => a.round(),
            (a, _, 1) => f64::from(a > 0.5),
            (a, b, 2) => {
                if b.abs() > 1.3 {
                    1e12 * b.signum()
                } else {
                    a.round()
                }
            }
            (a, b, 3) => a * 10_f64.powf(7.0 * b),
            (a, _, 4) => a * 10_f64.powi(5 * (i % 5) as i32 - 4 * (j % 4) as i32),
            (_, _, 5) => first[i / 2][j / 3] + 1e-13 * second[i][j].round(),
            _ => first[i][0] * second[0][j] + first[0][j],
        };
        let cost = DMatrix::from_fn(p, n, entry);
        let given = Vec::from_iter((0..p).map(|i| Vec::from_iter((0..n).map(|j| entry(i, j)))));
        let found = equilibrium(&Game::from_rows(&given).unwrap()).unwrap();
        let (x, y) = (DVector::from_vec(found.x), DVector::from_vec(found.y));
        assert!(
            [&x, &y].iter().all(|mix| mix.min() >= 0.0 && (mix.sum() - 1.0).abs() < 1e-14),
            "seed {seed}"
        );
        let in_play = (cost.abs() * &y).dot(&x);
        let gains = [
            ((cost.transpose() * &x).add_scalar(-found.value), cost.abs().transpose() * &x),
            (-(&cost * &y).add_scalar(-found.value), cost.abs() * &y),
        ];
        for (gain, size) in gains {
            assert!(
                gain.iter().zip(&size).all(|(gain, size)| *gain <= 1e-14 * (size + in_play)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_game_past_the_limit_gets_no_equilibrium() {
    let refusal = equilibrium(&Game::from_rows(&[vec![0.0; 1_000_001]]).unwrap()).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "cost: has 1 × 1000001 entries, past the limit of a million for an equilibrium"
    );
}

fn project_by_sorting(v: DVector<f64>) -> DVector<f64> {
    let mut sorted = v.as_slice().to_vec();
    sorted.sort_by(|a, b| b.total_cmp(a));
    let levels = (1..=v.len()).map(|count| (sorted[..count].iter().sum::<f64>() - 1.0) / count as f64);
    let level = levels.fold(f64::NEG_INFINITY, f64::max);
    v.map(|entry| (entry - level).max(0.0))
}

fn textbook_gaps(cost: &DMatrix<f64>, method: GameMethod, scout: f64, step: f64) -> Vec<f64> {
    type Pair = (DVector<f64>, DVector<f64>);
    let (p, n) = cost.shape();
    let centring = |n: usize| DMatrix::identity(n, n) - DMatrix::repeat(n, n, 1.0 / n as f64);
    let lipschitz = (centring(p) * cost * centring(n)).singular_values().max();
    let moved = |(x, y): &Pair, (at_x, at_y): &Pair, length: f64| {
        let (down, up) = (length / lipschitz * cost * at_y, length / lipschitz * cost.transpose() * at_x);
        (project_by_sorting(x - down), project_by_sorting(y + up))
    };
    let mut z = (DVector::repeat(p, 1.0 / p as f64), DVector::repeat(n, 1.0 / n as f64));
    let mut probe = z.clone();
    Vec::from_iter((0..=100).map(|_| {
        let gap = (cost.transpose() * &z.0).max() - (cost * &z.1).min();
        probe = match method {
            ForwardBackward => z.clone(),
            Extragradient => moved(&z, &z, scout),
            _ => moved(&z, &probe, scout),
        };
        z = moved(&z, &probe, step);
        gap
    }))
}

#[test]
fn the_gaps_are_those_of_the_textbook_loops() {
    for (seed, (p, n)) in [(7, 13), (10, 20), (21, 6)].into_iter().enumerate() {
        let cost = Vec::from_iter(simulate(p, n, 0.0, seed as u64).unwrap().rows());
        let (game, held) = (Game::from_rows(&cost).unwrap(), DMatrix::from_fn(p, n, |i, j| cost[i][j]));
        for method in [ForwardBackward, Extragradient, Optimistic] {
            let options = GameOptions::default().method(method).step(0.4).iterations(100).tolerance(0.0);
            for (options, scout) in [(options.clone().scout(0.55), 0.55), (options, 0.4)] {
                let found = solve_game(&game, &options).unwrap();
                assert_eq!((found.status, found.gaps.len()), (Status::Limit, 101));
                for (gap, expected) in found.gaps.iter().zip(textbook_gaps(&held, method, scout, 0.4)) {
                    assert!((gap - expected).abs() < 1e-7, "{method:?}: {gap} {expected}");
                }
            }
        }
    }
}

#[test]
fn a_run_ends_at_the_first_iterate_within_the_tolerance_and_descent_ascent_never_gets_there() {
    let game = Game::from_rows(&known_games()[0].0).unwrap();
    let from_a_corner = GameOptions::default().start(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0]).tolerance(1e-6);
    let gaps = solve_game(&game, &from_a_corner.clone().step(0.05)).unwrap().gaps;
    assert!(gaps.len() > 2000 && gaps[0] == 2.0);
    assert_eq!(gaps.iter().position(|&gap| gap <= 2e-6), Some(gaps.len() - 1));
    let circling = solve_game(&game, &from_a_corner.method(ForwardBackward)).unwrap();
    assert!(circling.status != Status::Converged && circling.gaps.iter().all(|&gap| gap > 0.5));
    assert_eq!(solve_game(&game, &GameOptions::default()).unwrap().gaps.len(), 1);
}

#[test]
fn bad_input_is_refused_by_its_place() {
    let refusal = |cost: Rows| Game::from_rows(&cost).unwrap_err().to_string();
    assert_eq!(refusal(vec![]), "cost: needs at least one row and one column");
    assert_eq!(refusal(vec![vec![1.0, 2.0], vec![3.0]]), "cost: row 1 has 1 entries, but row 0 has 2");
    assert!(
        refusal(rows(&[[1.0, 2.0], [f64::NAN, 3.0]])).starts_with("cost: cost[1][0] must be a finite number")
    );
    let (game, usual) = (Game::from_rows(&[[1.0, 2.0]]).unwrap(), GameOptions::default);
    for (options, field) in [
        (usual().step(0.0), "step"),
        (usual().scout(f64::NAN), "scout"),
        (usual().tolerance(-1.0), "tolerance"),
        (usual().iterations(u64::MAX), "iterations"),
        (usual().start(&[1.0, 1.0]), "start"),
        (usual().start(&[1.0, 1.0, f64::INFINITY]), "start"),
    ] {
        assert_eq!(solve_game(&game, &options).unwrap_err().field, field);
    }
}

/// Of Φ = (x − 2)(y − 3), whose saddle lies outside the unit square.
struct Shifted;

impl Operator for Shifted {
    fn apply(&self, z: &[f64], image: &mut [f64]) {
        image.copy_from_slice(&[z[1] - 3.0, 2.0 - z[0]]);
    }
    fn lipschitz(&self) -> f64 {
        1.0
    }
}

/// The indicator of [−reach, reach]².
struct Square(f64);

impl Prox for Square {
    fn value(&self, z: &[f64]) -> f64 {
        if z.iter().all(|entry| entry.abs() <= self.0) { 0.0 } else { f64::INFINITY }
    }
    fn prox(&self, z: &mut [f64], _: f64) {
        z.iter_mut().for_each(|entry| *entry = entry.clamp(-self.0, self.0));
    }
}

#[test]
fn an_operator_of_ones_own_is_solved_or_seen_to_diverge() {
    let from = |method: GameMethod| GameOptions::default().method(method).start(&[-5.0, 0.5]);
    for method in [Extragradient, Optimistic] {
        assert_eq!(solve_operator(&Shifted, &Square(1.0), &from(method)).unwrap().z, [1.0, -1.0]);
        let free = solve_operator(&Shifted, &Square(f64::INFINITY), &from(method)).unwrap();
        assert_eq!(free.status, Status::Converged);
        assert!((free.z[0] - 2.0).hypot(free.z[1] - 3.0) < 1e-9);
    }
    let out = solve_operator(&Shifted, &Square(f64::INFINITY), &from(ForwardBackward)).unwrap();
    assert_eq!(out.status, Status::Diverged);
    assert!((out.residuals[1] / out.residuals[0] - 1.25_f64.sqrt()).abs() < 1e-14);
    assert_eq!(solve_operator(&Shifted, &Square(1.0), &GameOptions::default()).unwrap_err().field, "start");
}
