//! Looking inside one step, without changing it.

use super::Run;
use crate::oracle::sweep::Piece;
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, StepReport};

#[derive(Default)]
pub struct Observed {
    pub base: Vec<f64>,
    pub probe: Vec<f64>,
    pub report: StepReport,
    /// The sweep's pieces of q − q(0) and its minimiser, where they were asked for and f is quadratic.
    pub pieces: Vec<Piece>,
    pub best_step: Option<f64>,
}

struct Observer<'r> {
    rule: &'r mut dyn Rule,
    with_pieces: bool,
    seen: Observed,
}

impl Rule for Observer<'_> {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> StepReport {
        (self.seen.base, self.seen.probe) = (base.x().to_vec(), probe.x().to_vec());
        if self.with_pieces {
            self.seen.best_step = oracle.best_step(base, probe, Some(&mut self.seen.pieces));
        }
        self.rule.step(oracle, base, probe, next)
    }
}

impl Run<'_> {
    pub fn observe_step(&mut self, with_pieces: bool) -> Observed {
        let mut observer = Observer { rule: self.rule.as_mut(), with_pieces, seen: Observed::default() };
        let report = self.method.advance(self.oracle.as_mut(), &mut observer);
        let seen = observer.seen;
        self.count(report);
        Observed { report, ..seen }
    }
}
