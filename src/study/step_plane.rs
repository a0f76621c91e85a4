//! The (s·L, α·L) plane: the paper's regions, and what really happens there on a small problem.

use super::{Curve, evenly, geometrically};
use crate::error::Error;
use crate::optimum::optimum;
use crate::problem::Problem;
use crate::problem::simulate::simulate;
use crate::run::{Driver, Goal, Options, Run, Status};
use crate::step::Step;
use crate::theory::Condition;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlaneWindow {
    pub largest_scout: f64,
    pub smallest_step: f64,
    pub largest_step: f64,
}

/// The outline of each condition. That of C, which has no top, closes above the window.
pub fn regions(window: PlaneWindow) -> Vec<(Condition, Curve)> {
    let outline = |condition: Condition| {
        let scouts = evenly(0.0, condition.largest_scout(), 120);
        let floor = scouts.clone().map(|scout| (scout, scout.max(window.smallest_step)));
        let ceiling: Vec<_> = scouts
            .map(|scout| (scout, condition.largest_step(scout).min(2.0 * window.largest_step)))
            .collect();
        floor.chain(ceiling.into_iter().rev()).collect()
    };
    Condition::ALL.map(|condition| (condition, outline(condition))).into()
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SpeedMap {
    pub samples: usize,
    pub features: usize,
    pub iterations: u64,
    pub columns: usize,
    /// By rows from the smallest step: the powers of ten by which F − F* fell. Negative where it rose.
    pub decades: Vec<f64>,
}

pub fn speed_map(window: PlaneWindow, delta: f64, seed: u32) -> Result<SpeedMap, Error> {
    let (samples, features, iterations, cells) = (16, 8, 60, 72);
    let data = simulate(samples, features, delta, seed.into())?;
    let problem = Problem::new(data.clone(), Problem::new(data, 0.0)?.lambda_max() / 20.0)?;
    let best = optimum(&problem)?.objective;
    let mut decades = Vec::with_capacity(cells * cells);
    for step in geometrically(window.smallest_step, window.largest_step, 2 * cells).skip(1).step_by(2) {
        for scout in evenly(0.0, window.largest_scout, 2 * cells).skip(1).step_by(2) {
            let options = Options::default().scout(scout).step(Step::Fixed(step)).iterations(iterations);
            let run = Run::on_problem(&problem, &options.spec())?;
            let first = run.objective - best;
            let mut driver = Driver::new(run, Goal::tolerance(Some(0.0)));
            let has_diverged = driver.finish(&mut ())? == Status::Diverged;
            let share = if has_diverged { 1e12 } else { (driver.run.objective - best) / first };
            decades.push(-share.max(1e-12).log10());
        }
    }
    Ok(SpeedMap { samples, features, iterations, columns: cells, decades })
}
