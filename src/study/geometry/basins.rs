//! Which starts lead to each critical point.

use super::critical::{CriticalPoint, NEARBY, lowest_of};
use super::{Landscape, MOST_STEPS, Place};
use crate::error::Error;
use crate::linalg::distance;
use crate::run::{Budget, Goal, Status};
use crate::study::cell_centres;
use crate::study::settings::RunSettings;

/// This relative stationarity is enough to tell which point a run is at.
const BASIN_TOLERANCE: f64 = 1e-5;

impl Landscape {
    /// For side × side starts, by rows from the bottom: the index of the critical point reached, or −1.
    pub fn basins(&self, settings: &RunSettings, side: usize) -> Result<Vec<i32>, Error> {
        let critical_points = self.critical_points()?;
        // Where there are saddles, a run may rightly end above F*.
        let goal = match critical_points.len() {
            1 if !self.is_formula => Goal::target(lowest_of(&critical_points) + settings.tolerance),
            _ => Goal::tolerance(Some(BASIN_TOLERANCE)),
        };
        let reached = |start: Place| {
            // A user's function may have no value at a start.
            let mut driver = self.start(settings.spec(Budget::Iterations(MOST_STEPS)), start, goal).ok()?;
            let status = driver.finish(&mut ()).ok()?;
            let is_near = |point: &CriticalPoint| distance(&point.at, driver.run.x()) < NEARBY * self.reach;
            critical_points.iter().position(is_near).filter(|_| status == Status::Converged)
        };
        let starts = cell_centres(self.centre, self.reach, side);
        Ok(starts.map(|start| reached(start).map_or(-1, |index| index as i32)).collect())
    }
}
