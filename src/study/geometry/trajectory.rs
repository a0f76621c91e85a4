//! A run's path on a landscape, with each step taken apart.

use super::critical::lowest_of;
use super::{Landscape, MOST_STEPS, Place, place};
use crate::error::Error;
use crate::language::Ending;
use crate::linalg::distance;
use crate::oracle::unit_step;
use crate::run::{Budget, Driver, Goal, Observer, RunSpec, Status, StepDetail};
use crate::study::Curve;
use crate::study::settings::RunSettings;
use serde::Serialize;

/// A user's function may be as hard as Rosenbrock's. Only the first `MOST_STEPS` can be taken apart.
const MOST_FORMULA_STEPS: u64 = 3000;

/// One step: x⁺ = prox(`target`), where `target` = base − α∇f(probe).
#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StepPoints {
    pub base: [f64; 2],
    /// base − s∇f(base), whose prox is extragradient's probe.
    pub scout_target: [f64; 2],
    pub probe: [f64; 2],
    /// probe − α∇f(probe): the same arrow, where it is read.
    pub reading: [f64; 2],
    pub target: [f64; 2],
    /// α·L.
    pub step: f64,
}

#[derive(Default, Serialize, tsify::Tsify)]
pub struct Trajectory {
    pub path: Curve,
    /// The length of the path up to each iterate.
    pub lengths: Vec<f64>,
    /// F against the work so far, at each iterate.
    pub objective: Curve,
    /// L‖x − prox(x − ∇f(x)/L)‖ at each iterate.
    pub stationarity: Vec<f64>,
    /// Empty for code.
    pub steps: Vec<StepPoints>,
    /// It is set at the end of the run.
    #[tsify(type = "Status")]
    pub status: Option<Status>,
    pub ending: Option<Ending>,
}

struct Tracker<'a> {
    landscape: &'a Landscape,
    settings: &'a RunSettings,
    /// 1/L at the start.
    unit: f64,
    last: Place,
    trajectory: Trajectory,
}

impl Observer for Tracker<'_> {
    const NEEDS_POINTS: bool = true;

    fn observe(&mut self, Driver { run, .. }: &Driver, step: &StepDetail) {
        if !run.objective.is_finite() {
            return;
        }
        if let Some(alpha) = step.report.alpha.filter(|_| run.iteration <= MOST_STEPS) {
            self.trajectory.steps.push(self.take_apart(place(&step.base), place(&step.probe), alpha));
        }
        let (x, Trajectory { path, lengths, objective, stationarity, .. }) =
            (place(run.x()), &mut self.trajectory);
        path.push(x[0], x[1]);
        lengths.push(lengths.last().map_or(0.0, |so_far| so_far + distance(&self.last, &x)));
        objective.push(run.work as f64, run.objective);
        stationarity.push(self.landscape.stationarity(x));
        self.last = x;
    }
}

impl Tracker<'_> {
    fn take_apart(&self, base: Place, probe: Place, alpha: f64) -> StepPoints {
        let downhill = |from: Place, at: Place, step: f64| {
            let gradient = self.landscape.gradient(at);
            [from[0] - step * gradient[0], from[1] - step * gradient[1]]
        };
        StepPoints {
            base,
            scout_target: downhill(base, base, self.settings.scout * self.unit),
            probe,
            reading: downhill(probe, probe, alpha),
            target: downhill(base, probe, alpha),
            step: alpha / self.unit,
        }
    }

    /// A user's function has no known F*, so its tolerance is on the stationarity, relative to the first.
    fn has_arrived(&self) -> bool {
        let seen = &self.trajectory.stationarity;
        self.landscape.is_formula && seen[seen.len() - 1] <= self.settings.tolerance * seen[0]
    }
}

impl Landscape {
    pub fn trajectory(&self, settings: &RunSettings, start: Place) -> Result<Trajectory, Error> {
        let (target, most_steps) = if self.is_formula {
            (f64::NEG_INFINITY, MOST_FORMULA_STEPS)
        } else {
            // F is of order 1 here and F* may be 0, so the tolerance is on F − F* itself.
            (lowest_of(&self.critical_points()?) + settings.tolerance, MOST_STEPS)
        };
        let spec = RunSpec { is_in_frame: true, ..settings.spec(Budget::Iterations(most_steps)) };
        let mut driver = self.start(spec, start, Goal::target(target))?;
        let (unit, trajectory) = (unit_step(driver.run.lipschitz()), Trajectory::default());
        let mut tracker = Tracker { landscape: self, settings, unit, last: start, trajectory };
        let outcome = driver.record(&mut tracker, |_, tracker| tracker.has_arrived())?;
        let status = if tracker.has_arrived() { Some(Status::Converged) } else { outcome };
        Ok(Trajectory { status, ending: driver.run.ending(), ..tracker.trajectory })
    }
}
