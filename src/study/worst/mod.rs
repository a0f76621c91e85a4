//! Worst cases for the page: against the number of iterations, over the plane of steps, and one with its picture.
//! Each is found an iteration of the solver at a time, so that a worker can leave it for something more urgent.

pub mod picture;
pub mod plane;
#[cfg(test)]
mod tests;

use crate::error::Error;
use crate::method::{Algorithm, Method};
use crate::worst::{Search, TOLERANCE, WorstCaseOptions, WorstMeasure, is_attained};
use picture::WorstPicture;
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, tsify::Tsify)]
pub struct WorstSettings {
    pub method: Algorithm<Method>,
    pub step: f64,
    pub scout: f64,
    pub composite: bool,
    /// μ/L.
    pub modulus: f64,
    pub measure: WorstMeasure,
}

impl WorstSettings {
    pub fn options(&self, iterations: u64) -> WorstCaseOptions {
        let options =
            WorstCaseOptions::new(iterations).step(self.step).scout(self.scout).measure(self.measure);
        let options = options.composite(self.composite).strong_convexity(self.modulus);
        match &self.method {
            Algorithm::BuiltIn(method) => options.method(*method),
            Algorithm::Code(code) => options.code(code),
        }
    }
}

/// The worst case lies between the two bounds.
#[derive(Clone, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WorstPoint {
    pub iterations: u64,
    pub attained: f64,
    pub value: f64,
    pub do_bounds_meet: bool,
    pub why_unbounded: Option<String>,
}

#[derive(Clone, Default, Serialize, tsify::Tsify)]
pub struct WorstCurve {
    /// Those that have been found, in order.
    pub points: Vec<WorstPoint>,
    /// Of the last point, if it was asked for and is bounded.
    pub picture: Option<WorstPicture>,
    /// The share of the points that is done.
    pub progress: f64,
}

/// The worst cases after each number of iterations in a range.
pub struct CurveSearch {
    settings: WorstSettings,
    range: [u64; 2],
    has_picture: bool,
    search: Option<Search>,
    pub found: WorstCurve,
}

impl CurveSearch {
    /// A last point that is past a limit is refused at once.
    pub fn new(settings: WorstSettings, range: [u64; 2], has_picture: bool) -> Result<Self, Error> {
        let last = Search::new(&settings.options(range[1]), TOLERANCE)?;
        let search = (range[0] == range[1]).then_some(last);
        Ok(Self { settings, range, has_picture, search, found: WorstCurve::default() })
    }

    /// Whether it has ended.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let ([first, last], found) = (self.range, &mut self.found);
        let iterations = first + found.points.len() as u64;
        if iterations > last {
            return Ok(true);
        }
        let search = match &mut self.search {
            Some(search) => search,
            none => none.insert(Search::new(&self.settings.options(iterations), TOLERANCE)?),
        };
        let has_ended = search.advance();
        let done = found.points.len() as f64 + search.progress();
        found.progress = found.progress.max(done / (last + 1 - first) as f64);
        if !has_ended {
            return Ok(false);
        }
        let (value, run) = (search.upper(), search.worst_run()?);
        let attained = run.as_ref().map_or(value, |run| run.measure);
        let (do_bounds_meet, why_unbounded) =
            (is_attained(attained, value), run.as_ref().err().map(|&why| why.into()));
        found.points.push(WorstPoint { iterations, attained, value, do_bounds_meet, why_unbounded });
        found.picture = run.ok().filter(|_| self.has_picture).map(|run| WorstPicture::of(&run));
        self.search = None;
        Ok(iterations == last)
    }
}
