//! Telling a run that creeps or circles from one that is merely slow.

use crate::linalg::kernels::{greater, lesser};

#[derive(Clone, Copy)]
struct Range {
    low: f64,
    high: f64,
}

impl Default for Range {
    fn default() -> Self {
        Self { low: f64::INFINITY, high: f64::NEG_INFINITY }
    }
}

impl Range {
    fn include(&mut self, value: f64) {
        (self.low, self.high) = (lesser(value, self.low), greater(value, self.high));
    }
}

#[derive(Clone, Copy, Default)]
struct Window {
    objective: Range,
    gap: Range,
}

/// Compares successive windows of iterations, which grow with the run.
#[derive(Default)]
pub struct StallWatch {
    current: Window,
    previous: Window,
    window_start: u64,
    idle_windows: u32,
}

impl StallWatch {
    /// True after three windows in a row in which F spans the same range, to rounding, and the gap does not shrink.
    pub fn is_stalled(&mut self, iteration: u64, objective: f64, gap: Option<f64>) -> bool {
        self.current.objective.include(objective);
        gap.inspect(|&gap| self.current.gap.include(gap));
        if iteration < self.window_start + (self.window_start / 4).max(32) {
            return false;
        }
        let (now, before) = (self.current, self.previous);
        let same = |a: f64, b: f64| (a - b).abs() <= 1e-12 * a.abs();
        let idle = same(now.objective.low, before.objective.low)
            && same(now.objective.high, before.objective.high)
            && now.gap.high >= 0.999 * before.gap.high
            && now.gap.low >= 0.999 * before.gap.low;
        self.idle_windows = if idle { self.idle_windows + 1 } else { 0 };
        (self.previous, self.current, self.window_start) = (now, Window::default(), iteration);
        self.idle_windows >= 3
    }
}
