use super::*;
use crate::problem::Loss;
use crate::problem::simulate::Random;
use crate::testing::{naive_objective, naive_step};

#[test]
fn the_sweep_draws_q_and_no_alpha_on_a_dense_grid_beats_it() {
    let mut random = Random::new(1);
    let mut past_a_local_minimum = 0;
    for case in 0..600 {
        let problem = random.problem(Loss::Squares);
        let mut oracle = Screened::new(&problem);
        let mut base = oracle.point(&random.start(&problem));
        if case % 5 == 0 {
            // As FISTA's z does, the base may lie outside the box.
            base.moved().copy_from_slice(&random.gaussians(problem.data.features()));
        }
        let probe = if case % 2 == 0 { base.clone() } else { oracle.point(&random.start(&problem)) };
        let gradient = problem.evaluate(probe.x()).gradient;
        let q = |alpha: f64| naive_objective(&problem, &naive_step(&problem, base.x(), &gradient, alpha));

        let mut pieces = Vec::new();
        let best = oracle.best_step(&base, &probe, None).unwrap();
        assert_eq!(oracle.best_step(&base, &probe, Some(&mut pieces)), Some(best));
        let mut has_risen = false;
        for k in 0..500 {
            let alpha = 10f64.powf(f64::from(k) / 70.0 - 3.0) / problem.lipschitz();
            let slack = 1e-10 * (q(alpha) + q(0.0));
            assert!(q(best) <= q(alpha) + slack, "case {case}");
            let piece = pieces.iter().rfind(|piece| piece.start <= alpha).unwrap();
            assert!(
                (q(0.0) + piece.after(alpha - piece.start) - q(alpha)).abs() <= 1e3 * slack,
                "case {case}"
            );
            has_risen |= 1.04 * alpha < best && q(1.03 * alpha) > q(alpha) + slack;
        }
        past_a_local_minimum += usize::from(has_risen);
    }
    assert!(past_a_local_minimum >= 10);
}
