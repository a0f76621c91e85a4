//! A step allocates nothing: a long run allocates no more than a short one, apart from its growing history.
#![cfg(not(target_arch = "wasm32"))]

use extragradient::{Method, Options, Problem, Scale, Step, simulate, solve};

#[test]
fn steps_do_not_allocate() {
    let problem = Problem::new(simulate(60, 120, 0.1, 1).unwrap(), 1e-4).unwrap().with_scale(Scale::Features);
    problem.lipschitz();
    for method in [Method::Extragradient, Method::ForwardBackward, Method::Fista, Method::CoordinateDescent] {
        for step in [Step::Fixed(1.0), Step::BACKTRACKING, Step::Exact] {
            let allocations = |iterations| {
                let options = Options::default().method(method).step(step).iterations(iterations);
                allocation_counter::measure(|| {
                    assert_eq!(solve(&problem, &options).unwrap().objective.len() as u64, iterations + 1)
                })
            };
            // The two history vectors double eight times each.
            assert!(allocations(1000).count_total <= allocations(3).count_total + 16);
        }
    }
}
