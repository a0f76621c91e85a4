//! The critical points of a landscape that are worth marking.

use super::{Landscape, Place, place};
use crate::error::Error;
use crate::linalg::{distance, norm};
use crate::study::{cell_centres, evenly};
use serde::Serialize;

/// Points within this share of the window's half-width are the same, and F on a circle of that radius tells their kind.
pub(super) const NEARBY: f64 = 0.02;
/// Newton's method starts from this many of the lowest dips of a grid.
const MOST_DIPS: usize = 150;
/// Where it fails, the search on circles is some hundred times as dear, and takes only this many.
const MOST_SEARCHES: usize = 8;
/// Round a point on a plateau, F changes by less than this share of its spread over the window.
const FLAT: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum CriticalKind {
    Minimum,
    Saddle,
    Maximum,
}

#[derive(Clone, Copy, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CriticalPoint {
    pub at: [f64; 2],
    pub kind: CriticalKind,
    /// F there.
    pub value: f64,
    /// Whether it is a minimum, and none in the window is lower.
    pub is_lowest: bool,
    /// Whether it stands for a whole valley or floor of minima.
    pub is_one_of_many: bool,
}

pub(super) fn lowest_of(points: &[CriticalPoint]) -> f64 {
    points.iter().map(|point| point.value).fold(f64::INFINITY, f64::min)
}

/// F on a square grid.
struct Survey {
    /// The nodes that have no lower neighbour, from the lowest up.
    dips: Vec<Place>,
    cell: f64,
    /// How deep the landscape is, which a steep wall at its edge does not change.
    spread: f64,
}

impl Landscape {
    fn survey(&self, centre: Place, reach: f64, side: usize) -> Survey {
        let axis = |j: usize| evenly(centre[j] - reach, centre[j] + reach, side - 1);
        let nodes = Vec::from_iter(axis(1).flat_map(|y| axis(0).map(move |x| [x, y])));
        let values = Vec::from_iter(nodes.iter().map(|&node| self.height(node)));
        let around = |k: usize| k.saturating_sub(1)..(k + 2).min(side);
        let is_dip = |&k: &usize| {
            let mut neighbours =
                around(k / side).flat_map(|row| around(k % side).map(move |column| row * side + column));
            values[k].is_finite() && neighbours.all(|other| values[other] >= values[k])
        };
        let mut dips = Vec::from_iter((0..values.len()).filter(is_dip));
        dips.sort_by(|&a, &b| {
            values[a].total_cmp(&values[b]).then(norm(&nodes[a]).total_cmp(&norm(&nodes[b])))
        });

        let mut sorted = Vec::from_iter(values.iter().copied().filter(|value| value.is_finite()));
        sorted.sort_unstable_by(f64::total_cmp);
        let quartile = |k: usize| sorted.get(k * sorted.len().saturating_sub(1) / 4).copied().unwrap_or(0.0);
        let is_plateau = quartile(3) - quartile(1) < 1e-9 * (quartile(4) - quartile(0));
        Survey {
            dips: dips.into_iter().take(MOST_DIPS).map(|k| nodes[k]).collect(),
            cell: 2.0 * reach / (side - 1) as f64,
            spread: quartile(if is_plateau { 4 } else { 2 }) - quartile(0),
        }
    }

    /// Those in the window that the `starts` lead to.
    fn minima_from(&self, starts: &[Place], cell: f64, mut searches: usize) -> Vec<CriticalPoint> {
        let minimum_from = |&start: &Place| {
            let is_reached = |point: &CriticalPoint| {
                point.kind == CriticalKind::Minimum && point.value <= self.height(start)
            };
            self.newton(start).filter(is_reached).or_else(|| {
                searches = searches.checked_sub(1)?;
                self.search_on_circles(start, cell)
            })
        };
        starts.iter().filter_map(minimum_from).filter(|point| self.is_in_sight(point.at)).collect()
    }

    /// The minima come first, from the lowest up. A user's function may have other points than these.
    pub(super) fn critical_points(&self) -> Result<Vec<CriticalPoint>, Error> {
        if let Some(problem) = &self.problem {
            let point = self.point(place(&crate::optimum(problem)?.x), CriticalKind::Minimum);
            return Ok(vec![CriticalPoint { is_lowest: true, ..point }]);
        }
        let Survey { dips, cell, spread } =
            self.survey(self.centre, self.reach, if self.is_formula { 81 } else { 15 });
        let mut found = self.minima_from(&dips, cell, MOST_SEARCHES);
        // A well or a feasible set may be narrower than a cell, and is then most often at the origin.
        if self.is_in_sight([0.0; 2]) && self.height([0.0; 2]) < lowest_of(&found) {
            found.extend(self.minima_from(&[[0.0; 2]], cell, 1));
        }
        // Among many wells a finer grid round the lowest may show a lower one.
        for cells in [8.0, 2.0] {
            let Some(lowest) =
                found.iter().min_by(|a, b| a.value.total_cmp(&b.value)).filter(|_| found.len() > 4)
            else {
                break;
            };
            let closer = self.survey(lowest.at, cells * cell, 49);
            found.extend(self.minima_from(&closer.dips[..closer.dips.len().min(6)], closer.cell, 1));
        }
        let zeros = cell_centres(self.centre, self.reach, 8).filter_map(|start| self.newton(start));
        found.extend(zeros.filter(|point| self.is_in_sight(point.at)));
        Ok(self.worth_marking(found, spread))
    }

    /// One of each, and none that lies on a plateau.
    fn worth_marking(&self, mut found: Vec<CriticalPoint>, spread: f64) -> Vec<CriticalPoint> {
        found.sort_by(|a, b| a.value.total_cmp(&b.value));
        let lowest =
            found.iter().find(|point| point.kind == CriticalKind::Minimum).map_or(0.0, |point| point.value);
        let rounding = 1e-9 * lowest.abs().max(spread.min(1.0));
        for point in &mut found {
            point.is_lowest = point.kind == CriticalKind::Minimum && point.value <= lowest + rounding;
        }
        // Of equally low minima, the one that is nearest the origin is named.
        let rank = |point: &CriticalPoint| {
            (
                point.kind != CriticalKind::Minimum,
                !point.is_lowest,
                if point.is_lowest { norm(&point.at) } else { point.value },
            )
        };
        found.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        let mut kept: Vec<CriticalPoint> = Vec::new();
        for point in found {
            let is_same = |known: &CriticalPoint| {
                let is_on_its_floor = known.is_one_of_many && (known.value - point.value).abs() <= rounding;
                is_on_its_floor || distance(&known.at, &point.at) <= NEARBY * self.reach
            };
            if !kept.iter().any(is_same) && self.stands_out(&point, spread) {
                kept.push(if self.is_formula { self.tidied(point, rounding) } else { point });
            }
        }
        kept
    }

    fn stands_out(&self, point: &CriticalPoint, spread: f64) -> bool {
        let rises = self.heights_on_circle(point.at, NEARBY * self.reach).map(|height| height - point.value);
        match point.kind {
            // A floor has to lie under most of the window, or it is the plateau itself.
            _ if point.is_lowest && point.is_one_of_many => self.has_walls(point.value, FLAT * spread),
            _ if point.is_lowest => true,
            CriticalKind::Minimum => !point.is_one_of_many && rises.iter().all(|&rise| rise > FLAT * spread),
            _ => rises.iter().any(|rise| rise.is_finite() && rise.abs() > FLAT * spread),
        }
    }

    fn has_walls(&self, floor: f64, least: f64) -> bool {
        cell_centres(self.centre, self.reach, 10).filter(|&place| self.height(place) > floor + least).count()
            > 50
    }

    /// At round numbers if F is no higher there, and with a value of 0 if it is that but for rounding.
    fn tidied(&self, mut point: CriticalPoint, rounding: f64) -> CriticalPoint {
        if !point.is_lowest {
            return point;
        }
        for coordinates in [[true, true], [true, false], [false, true]] {
            let rounded = |decimals: i32| {
                let scale = 10_f64.powi(decimals - self.reach.log10().floor() as i32);
                [0, 1].map(|j| {
                    if coordinates[j] { (point.at[j] * scale).round() / scale + 0.0 } else { point.at[j] }
                })
            };
            let is_as_low = |place: &Place| {
                let slack = 4.0 * f64::EPSILON * point.value.abs() + 1e-15 * rounding;
                distance(place, &point.at) < 0.1 * NEARBY * self.reach
                    && self.height(*place) <= point.value + slack
            };
            point.at = (0..8).map(rounded).find(is_as_low).unwrap_or(point.at);
            point.value = self.height(point.at);
        }
        CriticalPoint { value: if point.value.abs() <= 1e-3 * rounding { 0.0 } else { point.value }, ..point }
    }
}
