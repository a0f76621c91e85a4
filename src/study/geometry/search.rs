//! From a start to a critical point near it: by Newton's method where f is smooth, and else by values of F alone.

use super::critical::{CriticalKind, CriticalPoint, NEARBY};
use super::{Landscape, Place};
use crate::linalg::extremes;
use nalgebra::{Matrix2, Vector2};
use std::f64::consts::TAU;

const SAMPLES_ON_CIRCLE: usize = 16;
/// A search has arrived once its circle is this share of the window's half-width.
const SMALLEST_RADIUS: f64 = 1e-10;
/// One that takes more circles is following a valley without end.
const MOST_CIRCLES: usize = 120;

fn on_circle([x, y]: Place, radius: f64, turn: f64) -> Place {
    [x + radius * turn.cos(), y + radius * turn.sin()]
}

fn turn_of(sample: usize) -> f64 {
    TAU * sample as f64 / SAMPLES_ON_CIRCLE as f64
}

impl Landscape {
    /// F, which is infinite where it has no value.
    pub(super) fn height(&self, x: Place) -> f64 {
        Some(self.f.value(&x) + self.g.value(&x)).filter(|value| value.is_finite()).unwrap_or(f64::INFINITY)
    }

    pub(super) fn is_in_sight(&self, place: Place) -> bool {
        (0..2).all(|j| (place[j] - self.centre[j]).abs() <= self.reach * (1.0 + 1e-9))
    }

    pub(super) fn point(&self, at: Place, kind: CriticalKind) -> CriticalPoint {
        CriticalPoint { at, kind, value: self.height(at), is_lowest: false, is_one_of_many: false }
    }

    pub(super) fn heights_on_circle(&self, centre: Place, radius: f64) -> [f64; SAMPLES_ON_CIRCLE] {
        std::array::from_fn(|sample| self.height(on_circle(centre, radius, turn_of(sample))))
    }

    /// The two lowest dips among the samples are narrowed down, since a valley of any sharpness crosses the circle twice.
    fn lowest_on_circle(&self, centre: Place, radius: f64) -> (Place, f64) {
        let heights = self.heights_on_circle(centre, radius);
        let is_dip = |&k: &usize| {
            [1, SAMPLES_ON_CIRCLE - 1]
                .iter()
                .all(|step| heights[(k + step) % SAMPLES_ON_CIRCLE] >= heights[k])
        };
        let mut dips = Vec::from_iter((0..SAMPLES_ON_CIRCLE).filter(is_dip));
        dips.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
        let lower = |a: (f64, f64), b: (f64, f64)| if b.1 < a.1 { b } else { a };
        let narrowed = |&sample: &usize| {
            (1..=44).fold((turn_of(sample), heights[sample]), |best, halvings| {
                let turns = [-1.0, 1.0].map(|side| best.0 + side * turn_of(1) * 0.5_f64.powi(halvings));
                turns
                    .map(|turn| (turn, self.height(on_circle(centre, radius, turn))))
                    .into_iter()
                    .fold(best, lower)
            })
        };
        let (turn, height) = dips.iter().take(2).map(narrowed).fold((0.0, f64::INFINITY), lower);
        (on_circle(centre, radius, turn), height)
    }

    /// How far F rises from the centre to the circle, at most. Where it has no value, it counts for nothing.
    fn rise_to_circle(&self, centre: Place, radius: f64) -> f64 {
        let heights = self.heights_on_circle(centre, radius).into_iter().filter(|height| height.is_finite());
        extremes(heights).1 - self.height(centre)
    }

    /// By F on a small circle round the point, which serves where the Hessian says nothing.
    pub(super) fn judged_by_circle(&self, at: Place) -> CriticalPoint {
        let (radius, value) = (NEARBY * self.reach, self.height(at));
        let (fall, rise) = (value - self.lowest_on_circle(at, radius).1, self.rise_to_circle(at, radius));
        let (size, rounding) = (rise.max(fall), 4.0 * f64::EPSILON * value.abs());
        let kind = match (fall > 1e-6 * size + rounding, rise > 1e-9 * size + rounding) {
            (false, _) => CriticalKind::Minimum,
            (true, true) => CriticalKind::Saddle,
            (true, false) => CriticalKind::Maximum,
        };
        let is_one_of_many = kind == CriticalKind::Minimum && -fall <= 1e-12 * size + rounding;
        CriticalPoint { is_one_of_many, ..self.point(at, kind) }
    }

    /// Moves to the lowest point of a circle while that is lower, and shrinks the circle when it is not.
    pub(super) fn search_on_circles(&self, mut at: Place, mut radius: f64) -> Option<CriticalPoint> {
        let (smallest, mut value) = (SMALLEST_RADIUS * self.reach, self.height(at));
        for _ in 0..MOST_CIRCLES {
            let (next, height) = self.lowest_on_circle(at, radius);
            if height < value {
                (at, value, radius) = (next, height, 1.5 * radius);
            } else if radius > smallest {
                radius /= 8.0;
            } else {
                // At a pole F is still falling as fast as ever.
                let is_pole = self.rise_to_circle(at, 100.0 * smallest)
                    > 0.1 * self.rise_to_circle(at, NEARBY * self.reach).abs();
                let point = CriticalPoint { kind: CriticalKind::Minimum, ..self.judged_by_circle(at) };
                return (!is_pole).then_some(point);
            }
            if (0..2).any(|j| (at[j] - self.centre[j]).abs() > 1.1 * self.reach) {
                break;
            }
        }
        None
    }

    /// A feasible zero of ∇f, with a difference Hessian. Under a penalty that is no critical point.
    pub(super) fn newton(&self, mut x: Place) -> Option<CriticalPoint> {
        let h = 1e-7 * self.reach;
        for _ in (0..30).filter(|_| self.lambda == 0.0) {
            let gradient = Vector2::from(self.gradient(x));
            let column = |shifted: Place| (Vector2::from(self.gradient(shifted)) - gradient) / h;
            let hessian = Matrix2::from_columns(&[column([x[0] + h, x[1]]), column([x[0], x[1] + h])]);
            // Scaled, so that its determinant cannot overflow.
            let (size, hessian) = (hessian.amax(), hessian / hessian.amax());
            let step = hessian.try_inverse()? * gradient / size;
            x = [x[0] - step.x, x[1] - step.y];
            if step.norm() < SMALLEST_RADIUS * self.reach {
                let point = match (hessian.determinant() > 0.0, hessian.trace() > 0.0) {
                    _ if hessian.determinant().abs() < 1e-4 || gradient.norm() == 0.0 => {
                        self.judged_by_circle(x)
                    }
                    (false, _) => self.point(x, CriticalKind::Saddle),
                    (true, true) => self.point(x, CriticalKind::Minimum),
                    (true, false) => self.point(x, CriticalKind::Maximum),
                };
                return point.value.is_finite().then_some(point);
            }
        }
        None
    }
}
