//! Looking inside one step, without changing it.

use super::Run;
use crate::oracle::sweep::Piece;
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, StepReport};

#[derive(Default)]
pub struct StepDetail {
    pub base: Vec<f64>,
    pub probe: Vec<f64>,
    pub report: StepReport,
    /// The sweep's pieces of q − q(0) and its minimiser, where they were asked for and f is quadratic.
    pub pieces: Vec<Piece>,
    pub best_step: Option<f64>,
}

/// A rule that notes what it is given, and leaves the step to the real one.
struct NotingRule<'r> {
    rule: &'r mut dyn Rule,
    with_pieces: bool,
    seen: StepDetail,
}

impl Rule for NotingRule<'_> {
    fn step(&mut self, oracle: &mut dyn Oracle, base: &Point, probe: &Point, next: &mut Point) -> StepReport {
        (self.seen.base, self.seen.probe) = (base.x().to_vec(), probe.x().to_vec());
        if self.with_pieces {
            self.seen.best_step = oracle.best_step(base, probe, Some(&mut self.seen.pieces));
        }
        self.rule.step(oracle, base, probe, next)
    }
}

impl Run<'_> {
    pub fn step_in_detail(&mut self, with_pieces: bool) -> StepDetail {
        let mut rule = NotingRule { rule: self.rule.as_mut(), with_pieces, seen: StepDetail::default() };
        let report = self.method.advance(&mut self.point, self.oracle.as_mut(), &mut rule);
        let seen = rule.seen;
        self.count(report);
        StepDetail { report, ..seen }
    }
}
