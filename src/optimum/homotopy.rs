//! The LASSO's exact path, which is linear in λ between the points where a coordinate enters or leaves.

use super::factor::Factor;
use crate::problem::Problem;

enum Event {
    Enters { column: usize, sign: f64 },
    Leaves { position: usize },
}

/// Visits every breakpoint from λ_max down, and last `smallest`. The problem has squares and no bounds.
pub fn follow(problem: &Problem, smallest: f64, visit: &mut dyn FnMut(f64, &[f64])) {
    let (a, n) = (problem.data.dense(), problem.data.features());
    let (mut x, mut lambda) = (vec![0.0; n], problem.lambda_max());
    let (mut signs, mut factor) = (Vec::new(), Factor::new(problem));
    let mut dependent = vec![false; n];
    let (mut image, mut drift) = (vec![0.0; a.rows()], vec![0.0; n]);
    // Ties could make the walk circle; a real path has about 1.5·min(p, n) breakpoints, or n with a ridge.
    for _ in 0..100 + 20 * n {
        // As λ falls by t, the active coordinates move by t·direction and the gradient by t·drift.
        let mut direction = signs.clone();
        factor.cholesky.solve(&mut direction);
        let active = &factor.columns;
        a.combine(
            active.iter().zip(&direction).map(|(&j, velocity)| (j, problem.weight * velocity)),
            &mut image,
        );
        a.transpose_times(&image, &mut drift);
        let gradient = problem.evaluate(&x).gradient;

        let (mut fall, mut event) = ((lambda - smallest).max(0.0), None);
        let mut barred = dependent.clone();
        for (position, &j) in active.iter().enumerate() {
            barred[j] = true;
            if direction[position] * signs[position] < 0.0 && (x[j] / direction[position]).abs() < fall {
                (fall, event) = ((x[j] / direction[position]).abs(), Some(Event::Leaves { position }));
            }
        }
        for (column, sign) in (0..n).filter(|&j| !barred[j]).flat_map(|j| [(j, 1.0), (j, -1.0)]) {
            let closing = 1.0 - sign * drift[column];
            let meeting = (lambda + sign * gradient[column]).max(0.0) / closing;
            if closing > 1e-10 && meeting < fall {
                (fall, event) = (meeting, Some(Event::Enters { column, sign }));
            }
        }

        lambda -= fall;
        active.iter().zip(&direction).for_each(|(&j, velocity)| x[j] += fall * velocity);
        match event {
            None => return visit(lambda, &x),
            Some(Event::Leaves { position }) => {
                x[active[position]] = 0.0;
                signs.remove(position);
                factor.remove(position);
                dependent.fill(false);
            }
            Some(Event::Enters { column, sign }) => {
                dependent[column] = factor.push(column).is_err();
                if !dependent[column] {
                    signs.push(sign);
                }
            }
        }
        visit(lambda, &x);
    }
}
