//! How sharply a user's function bends: over a window, which gives L, and along a run, which may meet more.

use super::evenly;
use crate::formula::Formula;
use nalgebra::Vector2;
use serde::{Deserialize, Serialize};

type Point = Vector2<f64>;

/// L is estimated on this many cells each way.
const CELLS: usize = 64;
/// And at this many scattered points, since a grid may fall in step with a periodic function.
const SCATTERED: usize = 600;
/// Of a path, this many first steps are looked at, and as many last ones.
const STEPS_AT_EACH_END: usize = 60;
/// A run that has gone this many half-widths from its start has diverged, and what it meets there is no cause of that.
const FURTHEST: f64 = 10.0;
/// The estimate of L may miss the true one by a few per cent, which does a run no harm.
const HARMLESS_EXCESS: f64 = 1.05;

fn gradient(formula: &Formula, place: Point) -> Point {
    let found = formula.at(place.into());
    Vector2::from(if found.value.is_finite() { found.gradient } else { [f64::NAN; 2] })
}

/// The larger singular value of the matrix with these columns.
fn norm([across, up]: [Point; 2]) -> f64 {
    ((across.x + up.y).hypot(across.y - up.x) + (across.x - up.y).hypot(across.y + up.x)) / 2.0
}

/// The norm of the Hessian, from differences over this `length`. It passes over a corner, which lies on one side only.
fn curvature_at(formula: &Formula, place: Point, length: f64) -> f64 {
    let here = gradient(formula, place);
    let towards =
        |h: f64| norm([Point::x(), Point::y()].map(|axis| (gradient(formula, place + h * axis) - here) / h));
    towards(length).min(towards(-length))
}

/// The largest norm of the Hessian, from differences of gradients across the cells. A corner counts as a steep bend.
pub fn steepest_curvature(formula: &Formula, centre: [f64; 2], reach: f64) -> Option<f64> {
    let axis = |j: usize| evenly(centre[j] - reach, centre[j] + reach, CELLS);
    let nodes = axis(1).flat_map(|y| axis(0).map(move |x| Point::new(x, y)));
    let grid = Vec::from_iter(nodes.map(|node| gradient(formula, node)));
    let in_cell = |corner: usize| {
        norm(
            [1, CELLS + 1]
                .map(|stride| (grid[corner + stride] - grid[corner]) * CELLS as f64 / (2.0 * reach)),
        )
    };
    let at_point = |k: usize| {
        // Multiples of 1/ρ and 1/ρ², for the plastic number ρ, spread evenly and never repeat.
        let place = [0, 1].map(|j| {
            centre[j] + reach * (2.0 * (k as f64 * [0.754_877_666, 0.569_840_291][j]).fract() - 1.0)
        });
        curvature_at(formula, place.into(), 1e-4 * reach)
    };
    let corners = (0..CELLS).flat_map(|row| (0..CELLS).map(move |column| row * (CELLS + 1) + column));
    corners.map(in_cell).chain((1..=SCATTERED).map(at_point)).filter(|norm| norm.is_finite()).reduce(f64::max)
}

/// What a run has met on its way.
#[derive(Debug, Default, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CurvatureMet {
    /// The first place where it is clearly above L, and how much it is there.
    pub excess: Option<([f64; 2], f64)>,
    /// Whether the run ends by stepping to and fro over a jump of the gradient.
    pub ends_at_corner: bool,
    pub at_end: f64,
}

/// Halves the segment again and again. Where f is smooth, the change of its gradient then fades.
fn has_corner_between(formula: &Formula, mut from: Point, mut to: Point) -> bool {
    let change = |a: Point, b: Point| (gradient(formula, a) - gradient(formula, b)).norm();
    let whole = change(from, to);
    for _ in 0..20 {
        let middle = (from + to) / 2.0;
        if change(from, middle) > change(middle, to) { to = middle } else { from = middle }
    }
    change(from, to) > 0.1 * whole
}

/// The iterates of a run, and the other places at which it has read the gradient.
#[derive(Deserialize, tsify::Tsify)]
pub struct Visited {
    pub iterates: Vec<[f64; 2]>,
    pub probes: Vec<[f64; 2]>,
}

fn both_ends(places: &[[f64; 2]]) -> [Vec<Point>; 2] {
    let count = places.len().min(STEPS_AT_EACH_END);
    [&places[..count], &places[places.len() - count..]]
        .map(|end| end.iter().map(|&place| place.into()).collect())
}

pub fn along(formula: &Formula, visited: &Visited, lipschitz: f64, reach: f64) -> CurvatureMet {
    let ([first, last], probes) = (both_ends(&visited.iterates), both_ends(&visited.probes));
    let is_near = |place: &&Point| (*place - first[0]).norm() < FURTHEST * reach;
    let at = |&place: &Point| (place.into(), curvature_at(formula, place, 1e-4 * reach));
    // A much shorter step changes the gradient by mere rounding.
    let is_corner = |pair: &[Point]| {
        (pair[0] - pair[1]).norm() > 1e-6 * reach && has_corner_between(formula, pair[0], pair[1])
    };
    CurvatureMet {
        excess: first
            .iter()
            .chain(&last)
            .chain(probes.iter().flatten())
            .filter(is_near)
            .map(at)
            .find(|&(_, met)| met.is_finite() && met > HARMLESS_EXCESS * lipschitz),
        ends_at_corner: last.windows(2).rev().take(12).any(is_corner),
        at_end: last.last().map_or(0.0, |end| at(end).1),
    }
}
