//! The worst function with the method's path on it: a curve in one dimension, and otherwise a map of its first two.
//! The solution is turned so that those are the plane through x* that lies nearest to the run.

use crate::linalg::{dot, extremes};
use crate::study::evenly;
use crate::worst::Rerun;
use nalgebra::DVector;
use serde::Serialize;

const MAP_CELLS: usize = 44;
const CURVE_PIECES: usize = 6 * MAP_CELLS;
/// Round the run, as a share of its extent.
const MARGIN: f64 = 0.14;
/// The map is at least this tall for its width, so that a path that is nearly straight still looks so.
const LEAST_HEIGHT: f64 = 0.12;

/// A point of the run: its first two coordinates, and F there. In one dimension the second is 0.
#[derive(Clone, Serialize, tsify::Tsify)]
pub struct Visit {
    pub at: [f64; 2],
    pub height: f64,
}

#[derive(Clone, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WorstPicture {
    pub dimensions: usize,
    /// The share of the run's squared distances from x* that lies in the first two dimensions.
    pub share_in_plane: f64,
    pub iterates: Vec<Visit>,
    /// Where a gradient was taken, apart from the iterates, with the iterate that the method had reached.
    pub probes: Vec<(usize, Visit)>,
    /// The range of each coordinate.
    pub window: [[f64; 2]; 2],
    /// f, and F = f + g, at even spaces from edge to edge: along the line, or on a square grid by rows from the bottom.
    pub smooth: Vec<f64>,
    pub heights: Vec<f64>,
}

impl WorstPicture {
    pub fn of(run: &Rerun) -> Self {
        let dimensions = run.path[0].len();
        let mut weights = None;
        let mut values_at = |x: &[f64]| {
            let point = DVector::from_fn(dimensions, |axis, _| x.get(axis).copied().unwrap_or(0.0));
            let smooth = run.smooth.at(&point, &mut weights).0;
            (smooth, smooth + run.nonsmooth.at(&point).0)
        };
        let in_plane = |x: &[f64]| [x[0], x.get(1).copied().unwrap_or(0.0)];
        let probes = Vec::from_iter(run.probes.iter().filter(|(_, x)| !run.path.contains(x)));
        let visited = || run.path.iter().chain(probes.iter().map(|(_, x)| x));
        let whole: f64 = visited().map(|x| dot(x, x)).sum();
        let share_in_plane = visited().map(|x| dot(&in_plane(x), &in_plane(x))).sum::<f64>() / whole;

        let spans = [0, 1].map(|axis| extremes(visited().map(|x| in_plane(x)[axis]).chain([0.0])));
        let least = LEAST_HEIGHT * (spans[0].1 - spans[0].0);
        let window @ [across, up] = spans.map(|(from, to)| {
            let (middle, reach) = ((from + to) / 2.0, (0.5 + MARGIN) * (to - from).max(least));
            // F may have a corner at x*, so that has to be a point of the grid.
            let cell = 2.0 * reach / MAP_CELLS as f64;
            let middle = (middle / cell).round() * cell;
            [middle - reach, middle + reach]
        });
        let places: Vec<[f64; 2]> = if dimensions == 1 {
            evenly(across[0], across[1], CURVE_PIECES).map(|x| [x, 0.0]).collect()
        } else {
            let row = |y: f64| evenly(across[0], across[1], MAP_CELLS).map(move |x| [x, y]);
            evenly(up[0], up[1], MAP_CELLS).flat_map(row).collect()
        };
        let (smooth, heights) = places.iter().map(|place| values_at(place)).unzip();
        let mut visit = |x: &Vec<f64>| Visit { at: in_plane(x), height: values_at(x).1 };
        let iterates = run.path.iter().map(&mut visit).collect();
        let probes = probes.into_iter().map(|(from, x)| (*from, visit(x))).collect();
        Self { dimensions, share_in_plane, iterates, probes, window, smooth, heights }
    }
}
