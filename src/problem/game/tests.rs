use super::*;
use crate::linalg::dot;
use crate::problem::simulate::Random;
use crate::testing::assert_close;
use nalgebra::DMatrix;

#[test]
fn no_corner_of_the_simplex_makes_an_acute_angle_at_the_projection() {
    let mut random = Random::new(1);
    for _ in 0..3000 {
        let (count, size) =
            (random.pick(&[1, 2, 3, 5, 8, 37, 200]), random.pick(&[1e-20, 1e-3, 0.1, 1.0, 30.0]));
        let mut given = Vec::from_iter(random.gaussians(count).iter().map(|entry| size * entry));
        if random.pick(&[false, true]) {
            // With ties.
            given.iter_mut().for_each(|entry| *entry = (4.0 * *entry).round() / 4.0);
        }
        let mut nearest = given.clone();
        simplex::project(&mut nearest);
        assert!(nearest.iter().all(|&entry| entry >= 0.0));
        assert_close(nearest.iter().sum(), 1.0, 1e-13);
        let away = Vec::from_iter(given.iter().zip(&nearest).map(|(given, nearest)| given - nearest));
        assert!(away.iter().all(|&at_corner| at_corner - dot(&away, &nearest) <= 1e-13 * size.max(1.0)));
    }
}

#[test]
fn a_huge_step_still_lands_on_the_simplex() {
    let mut far = [1e60, -3e70, 1e60, 0.3];
    simplex::project(&mut far);
    assert_eq!(far, [0.5, 0.0, 0.5, 0.0]);
}

#[test]
fn l_is_the_norm_of_the_costs_between_the_two_simplices() {
    let mut random = Random::new(2);
    let along_simplex = |n: usize| DMatrix::identity(n, n) - DMatrix::repeat(n, n, 1.0 / n as f64);
    for (rows, columns) in [(2, 2), (3, 7), (20, 4), (30, 30)] {
        let cost = random.matrix(rows, columns);
        let held = DMatrix::from_column_slice(rows, columns, cost.entries());
        let expected = (along_simplex(rows) * held * along_simplex(columns)).singular_values().max();
        assert_close(Game::new(cost).unwrap().own_lipschitz(), expected, 1e-9);
    }
    // Row and column effects alone.
    assert_eq!(Game::from_rows(&[[1.1, 2.3, 0.7], [4.4, 5.6, 4.0]]).unwrap().own_lipschitz(), 1.0);
}

#[test]
fn a_seed_gives_the_same_game_in_every_release() {
    let game = Game::random(10, 20, 1).unwrap();
    let entries = Random::new(1).gaussians(200);
    assert_close(game.values(&game.uniform())[1], entries.iter().sum::<f64>() / 200.0, 1e-12);
    let pure =
        |row: usize, column: usize| Vec::from_iter((0..30).map(|k| f64::from(k == row || k == 10 + column)));
    assert_close(game.values(&pure(3, 7))[1], entries[7 * 10 + 3], 1e-12);
}
