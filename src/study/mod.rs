//! The numbers behind each view of the page, computed from its settings.

pub mod check;
pub mod curvature;
pub mod function;
pub mod games;
pub mod geometry;
pub mod guarantees;
pub mod instances;
pub mod kl;
pub mod line_search;
pub mod numbers;
pub mod race;
pub mod rate;
pub mod replay;
pub mod restorations;
pub mod settings;
pub mod solution;
pub mod step_plane;
pub mod support;
#[cfg(test)]
mod tests;
pub mod worst;

use serde::Serialize;

/// A long list of numbers. It reaches the page in one copy, where each number of a `Vec` becomes an object of its own.
#[derive(tsify::Tsify)]
#[tsify(type = "Float64Array")]
pub struct Column(pub Vec<f64>);

/// Points to plot. NaN in either list breaks the line.
#[derive(Clone, Debug, Default, Serialize, tsify::Tsify)]
pub struct Curve {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Curve {
    pub fn push(&mut self, x: f64, y: f64) {
        self.x.push(x);
        self.y.push(y);
    }
}

impl FromIterator<(f64, f64)> for Curve {
    fn from_iter<Points: IntoIterator<Item = (f64, f64)>>(points: Points) -> Self {
        let (x, y) = points.into_iter().unzip();
        Self { x, y }
    }
}

/// `count` + 1 values from `from` to `to`, evenly spaced.
fn evenly(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |k| from + (to - from) * k as f64 / count as f64)
}

/// The same, evenly spaced in ratio.
fn geometrically(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    evenly(0.0, 1.0, count).map(move |share| from * (to / from).powf(share))
}

/// The centres of the side × side cells of a square with this half-width, by rows from the bottom.
fn cell_centres(centre: [f64; 2], reach: f64, side: usize) -> impl Iterator<Item = [f64; 2]> {
    let axis = move |j: usize| evenly(centre[j] - reach, centre[j] + reach, 2 * side).skip(1).step_by(2);
    axis(1).flat_map(move |y| axis(0).map(move |x| [x, y]))
}

/// Keeps the value for the last key asked for.
pub struct Memo<Key, Value>(Option<(Key, Value)>);

impl<Key, Value> Default for Memo<Key, Value> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Key: PartialEq, Value> Memo<Key, Value> {
    /// An old value is dropped before the new one is made, as both may be large.
    pub fn get<Failure>(
        &mut self,
        key: Key,
        make: impl FnOnce() -> Result<Value, Failure>,
    ) -> Result<&mut Value, Failure> {
        let value = match self.0.take().filter(|(held, _)| *held == key) {
            Some((_, value)) => value,
            None => make()?,
        };
        Ok(&mut self.0.insert((key, value)).1)
    }
}
