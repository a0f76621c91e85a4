//! A window that shows what matters of a user's function, and a start in it from which a run gets somewhere.

use super::critical::{CriticalKind, CriticalPoint};
use super::{Landscape, Place};
use crate::error::Error;
use crate::linalg::{distance, extremes, largest_magnitude, norm};
use crate::oracle::unit_step;
use crate::study::function::{FunctionSettings, Nonsmooth};
use crate::study::{cell_centres, evenly};
use serde::{Deserialize, Serialize};

/// The half-widths of the squares about the origin that are searched. The last is tried only if all others are empty.
const SCALES: [f64; 6] = [2.0, 6.0, 20.0, 100.0, 1000.0, 1e6];
/// A window holds all the minima if there are no more than this.
const FEW: usize = 9;
/// A function that sets no scale of its own gets this half-width.
const USUAL_REACH: f64 = 2.0;
/// The window is this much wider than what it has to hold.
const MARGIN: f64 = 1.25;

#[derive(Deserialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WindowWanted {
    /// A game is decided at a zero of the gradient, and not at a minimum.
    pub is_game: bool,
    /// In shares of the window. It stays if it suits.
    pub start: [f64; 2],
    /// Places to hold in any case.
    pub holding: Vec<[f64; 2]>,
}

#[derive(Debug, Serialize, tsify::Tsify)]
pub struct FittedWindow {
    pub centre: [f64; 2],
    pub reach: f64,
    /// In shares of the window.
    pub start: [f64; 2],
}

fn landscape_in(function: &FunctionSettings, centre: Place, reach: f64) -> Result<Landscape, Error> {
    Landscape::of_function(&FunctionSettings { centre, reach, ..function.clone() })
}

fn minima_within(function: &FunctionSettings, reach: f64) -> Vec<CriticalPoint> {
    let points = landscape_in(function, [0.0; 2], reach).and_then(|landscape| landscape.critical_points());
    points.unwrap_or_default().into_iter().filter(|point| point.kind == CriticalKind::Minimum).collect()
}

/// The lowest minimum, and those round it that show the function's shape.
fn minima_to_show(function: &FunctionSettings) -> Vec<Place> {
    let mut found: Vec<Vec<CriticalPoint>> = Vec::new();
    for reach in SCALES {
        if reach < 1e6 || found.is_empty() {
            found.extend(Some(minima_within(function, reach)).filter(|minima| !minima.is_empty()));
        }
    }
    let Some(nearest) = found.first() else { return Vec::new() };
    // From afar, a point on a ring of minima looks like a well.
    let close_up = landscape_in(function, nearest[0].at, USUAL_REACH).ok();
    let is_well = |at: Place| close_up.as_ref().is_some_and(|near| !near.judged_by_circle(at).is_one_of_many);
    let mut all: Vec<CriticalPoint> = Vec::new();
    for point in found.iter().flatten() {
        let is_same =
            |known: &CriticalPoint| distance(&known.at, &point.at) <= 1e-3 * (1.0 + norm(&point.at));
        if !all.iter().any(is_same) && (all.is_empty() || !point.is_one_of_many && is_well(point.at)) {
            all.push(*point);
        }
    }
    if all.len() <= FEW {
        return all.iter().map(|point| point.at).collect();
    }
    let is_lower = |point: &CriticalPoint, than: &CriticalPoint| {
        point.value < than.value - 1e-6 * (1.0 + than.value.abs())
    };
    let lowest = found
        .iter()
        .map(|minima| minima[0])
        .fold(nearest[0], |best, next| if is_lower(&next, &best) { next } else { best });
    // Minima that get ever lower further out have no lowest, so the nearest are shown.
    if largest_magnitude(&lowest.at) > SCALES[3] {
        return vec![nearest[0].at];
    }
    let from_lowest = |point: &CriticalPoint| distance(&point.at, &lowest.at);
    all.sort_by(|a, b| from_lowest(a).total_cmp(&from_lowest(b)));
    let neighbours = all.iter().take(5).filter(|point| from_lowest(point) <= 2.0 * from_lowest(&all[1]));
    neighbours.map(|point| point.at).collect()
}

fn nearest_zero_of_gradient(function: &FunctionSettings) -> Option<Place> {
    let smooth = FunctionSettings { g: Nonsmooth::None, ..function.clone() };
    SCALES[..3].iter().find_map(|&reach| {
        let landscape = landscape_in(&smooth, [0.0; 2], reach).ok()?;
        let zeros = cell_centres([0.0; 2], reach, 7).filter_map(|start| landscape.newton(start));
        zeros
            .map(|point| point.at)
            .filter(|at| norm(at) < SCALES[4])
            .min_by(|a, b| norm(a).total_cmp(&norm(b)))
    })
}

/// For a function that has no value near the origin, and nothing else to show.
fn nearest_value(function: &FunctionSettings) -> Option<Place> {
    SCALES.iter().find_map(|&reach| {
        let landscape = landscape_in(function, [0.0; 2], reach).ok()?;
        let places = cell_centres([0.0; 2], reach, 33).filter(|&place| landscape.height(place).is_finite());
        places.min_by(|a, b| norm(a).total_cmp(&norm(b)))
    })
}

fn rounded_up(size: f64) -> f64 {
    let decade = 10_f64.powf(size.log10().floor());
    let leads = [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];
    let rounded = decade * leads.into_iter().find(|lead| lead * decade >= 0.999 * size).unwrap_or(10.0);
    format!("{rounded:.1e}").parse().unwrap_or(rounded)
}

/// About the origin, unless the places would then be lost in a corner.
fn square_round(places: &[Place], least_reach: f64) -> (Place, f64) {
    let [across, up] = [0, 1].map(|j| extremes(places.iter().map(|place| place[j])));
    let half = (across.1 - across.0).max(up.1 - up.0) / 2.0;
    let farthest = |centre: Place| {
        largest_magnitude(&[across.0 - centre[0], across.1 - centre[0], up.0 - centre[1], up.1 - centre[1]])
    };
    let unit = 10_f64.powf(half.max(1.0).log10().floor());
    let middle = [across, up].map(|(low, high)| ((low + high) / 2.0 / unit).round() * unit + 0.0);
    let centre = if farthest([0.0; 2]) <= (1.5 * half).max(4.0) { [0.0; 2] } else { middle };
    (centre, rounded_up(least_reach.max(MARGIN * farthest(centre))).min(1e6))
}

/// The wanted start, or else one nearer to the `goal`, that has a value, lies on no plateau and leads to a place in sight.
fn start_in(landscape: &Landscape, wanted: Place, goal: Place) -> Place {
    let Landscape { centre, reach, .. } = *landscape;
    let place_of = |shares: Place| [0, 1].map(|j| centre[j] + shares[j] * reach);
    let round_goal = [0.7, 0.5, 0.35, 0.25, 0.15, 0.08].into_iter().flat_map(|radius| {
        evenly(2.8, 2.8 + std::f64::consts::TAU, 8).take(8).map(move |turn| {
            [0, 1].map(|j| {
                (100.0 * ((goal[j] - centre[j]) / reach + radius * [turn.cos(), turn.sin()][j])).round()
                    / 100.0
            })
        })
    });
    let candidates = Vec::from_iter(
        [wanted].into_iter().chain(round_goal).filter(|shares| largest_magnitude(shares) <= 1.0),
    );
    let rise = |shares: Place| landscape.f.value(&place_of(shares)) - landscape.f.value(&goal);
    let slope = |shares: Place| norm(&landscape.gradient(place_of(shares)));
    let has_slope = |shares: &&Place| (rise(**shares) + slope(**shares)).is_finite() && slope(**shares) > 0.0;
    // On a convex function this holds everywhere.
    let is_steep = |shares: &&Place| slope(**shares) * reach >= 0.3 * rise(**shares).abs();
    let stays_inside = |shares: &&Place| {
        let (mut x, step) = (place_of(**shares), unit_step(landscape.f.lipschitz()));
        for _ in 0..200 {
            let gradient = landscape.gradient(x);
            x = [0, 1].map(|j| x[j] - step * gradient[j]);
            landscape.g.prox(&mut x, step);
        }
        (0..2).all(|j| (x[j] - centre[j]).abs() <= 0.9 * reach)
    };
    let steep = || candidates.iter().filter(has_slope).filter(is_steep);
    *steep().find(stays_inside).or(steep().next()).or(candidates.iter().find(has_slope)).unwrap_or(&wanted)
}

pub fn fit(function: &FunctionSettings, wanted: &WindowWanted) -> Result<FittedWindow, Error> {
    let (mut places, least_reach) = match function.g {
        Nonsmooth::Box(size) | Nonsmooth::Disc(size) => (Vec::new(), MARGIN * size),
        _ if wanted.is_game => (Vec::new(), USUAL_REACH),
        _ => (minima_to_show(function), USUAL_REACH),
    };
    if places.is_empty() {
        let is_free = matches!(function.g, Nonsmooth::None | Nonsmooth::L1(_));
        let zero = is_free.then(|| nearest_zero_of_gradient(function)).flatten();
        places.push(zero.or_else(|| nearest_value(function)).unwrap_or([0.0; 2]));
    }
    places.extend(&wanted.holding);
    let (centre, reach) = square_round(&places, least_reach);
    Ok(FittedWindow {
        centre,
        reach,
        start: start_in(&landscape_in(function, centre, reach)?, wanted.start, places[0]),
    })
}
