//! A run's pictures along the way.

use crate::linalg::{distance, norm};
use crate::problem::picture::Picture;
use crate::run::Run;
use std::rc::Rc;

/// Steps cost 2, 4 or 6, so every built-in run without backtracking has an iterate at each multiple of this.
pub const WORK_STRIDE: u64 = 12;

#[derive(Clone)]
pub struct Still {
    pub work: u64,
    /// Against the true picture, for its size.
    pub error: f64,
    pub greys: Vec<u8>,
}

/// The first iterate at or past each mark of work. The marks are the same for all runs, and about a fifth apart.
pub struct Film {
    pub picture: Rc<Picture>,
    pub stills: Vec<Still>,
    next_mark: u64,
}

impl Film {
    pub fn new(picture: Rc<Picture>) -> Self {
        Self { picture, stills: Vec::new(), next_mark: 0 }
    }

    pub fn still(&self, run: &Run) -> Still {
        let Picture { truth, .. } = &*self.picture;
        let greys = self.picture.greys(&self.picture.pixels_of(run.x()));
        Still { work: run.work, error: distance(run.x(), truth) / size_of_truth(&self.picture), greys }
    }

    pub fn watch(&mut self, run: &Run) {
        while run.work >= self.next_mark {
            self.stills.push(Still { work: self.next_mark, ..self.still(run) });
            self.next_mark += WORK_STRIDE * (1 + self.next_mark / (6 * WORK_STRIDE));
        }
    }
}

/// What errors are relative to. A black picture has no size of its own.
pub fn size_of_truth(picture: &Picture) -> f64 {
    Some(norm(&picture.truth)).filter(|&size| size > 0.0).unwrap_or(1.0)
}

/// The observed picture and the true one.
pub fn givens(picture: &Picture) -> [Still; 2] {
    let truth = picture.pixels_of(&picture.truth);
    [picture.data.b(), &truth].map(|pixels| Still {
        work: 0,
        error: distance(pixels, &truth) / size_of_truth(picture),
        greys: picture.greys(pixels),
    })
}
