//! The pictures that a run has restored along the way.

use crate::linalg::{distance, norm};
use crate::problem::picture::Picture;
use crate::run::{Driver, Observer, Run, StepDetail};
use serde::{Serialize, Serializer};
use std::rc::Rc;

/// Steps cost 2, 4 or 6, so every built-in run without backtracking has an iterate at each multiple of this.
const WORK_STRIDE: u64 = 12;

#[derive(Clone, Serialize, tsify::Tsify)]
pub struct Restoration {
    work: u64,
    /// The distance to the true picture, relative to that picture's norm.
    error: f64,
    /// By rows.
    #[serde(serialize_with = "as_bytes")]
    #[tsify(type = "Uint8Array")]
    greys: Rc<[u8]>,
}

fn as_bytes<S: Serializer>(greys: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(greys)
}

/// Keeps the first iterate at or past each mark of work. The marks are the same for all runs, and about a fifth apart.
pub struct Restorations {
    pub picture: Rc<Picture>,
    kept: Vec<Restoration>,
    next_mark: u64,
}

impl Restorations {
    pub fn new(picture: Rc<Picture>) -> Self {
        Self { picture, kept: Vec::new(), next_mark: 0 }
    }

    fn at(&self, run: &Run) -> Restoration {
        let error = distance(run.x(), &self.picture.truth) / size_of_truth(&self.picture);
        let greys = self.picture.greys(&self.picture.pixels_of(run.x())).into();
        Restoration { work: run.work, error, greys }
    }

    /// Those at the marks so far, and last the present one.
    pub fn up_to(&self, run: &Run) -> Vec<Restoration> {
        self.kept.iter().cloned().chain([self.at(run)]).collect()
    }
}

impl Observer for Restorations {
    fn observe(&mut self, Driver { run, .. }: &Driver, _: &StepDetail) {
        while run.work >= self.next_mark {
            self.kept.push(Restoration { work: self.next_mark, ..self.at(run) });
            self.next_mark += WORK_STRIDE * (1 + self.next_mark / (6 * WORK_STRIDE));
        }
    }
}

/// What errors are relative to. A black picture has no size of its own.
pub fn size_of_truth(picture: &Picture) -> f64 {
    Some(norm(&picture.truth)).filter(|&size| size > 0.0).unwrap_or(1.0)
}

/// The observed picture and the true one.
pub fn givens(picture: &Picture) -> [Restoration; 2] {
    let truth = picture.pixels_of(&picture.truth);
    [picture.data.b(), &truth].map(|pixels| Restoration {
        work: 0,
        error: distance(pixels, &truth) / size_of_truth(picture),
        greys: picture.greys(pixels).into(),
    })
}
