//! Telling a run that makes no progress, or circles, from one that is merely slow.

use crate::linalg::kernels::{greater, lesser};

/// A window lasts this many iterations, or a quarter of those before it, to outlast FISTA's ripples.
const SHORTEST_WINDOW: u64 = 32;
const WINDOW_DIVISOR: u64 = 4;
/// Values of F this close differ by rounding.
const SAME_OBJECTIVE: f64 = 1e-12;
/// A gap that keeps this share of its size over a whole window is not on its way to any tolerance.
const SAME_GAP: f64 = 0.999;
/// One or two idle windows happen while a run waits for its support to change.
const IDLE_WINDOWS: u32 = 3;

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
pub struct StallDetector {
    current: Window,
    previous: Window,
    window_start: u64,
    idle_windows: u32,
}

impl StallDetector {
    /// True after enough windows in a row in which F spans the same range, to rounding, and the gap does not shrink.
    pub fn is_stalled(&mut self, iteration: u64, objective: f64, gap: Option<f64>) -> bool {
        self.current.objective.include(objective);
        gap.inspect(|&gap| self.current.gap.include(gap));
        if iteration < self.window_start + (self.window_start / WINDOW_DIVISOR).max(SHORTEST_WINDOW) {
            return false;
        }
        let (now, before) = (self.current, self.previous);
        let same = |a: f64, b: f64| (a - b).abs() <= SAME_OBJECTIVE * a.abs();
        let idle = same(now.objective.low, before.objective.low)
            && same(now.objective.high, before.objective.high)
            && now.gap.high >= SAME_GAP * before.gap.high
            && now.gap.low >= SAME_GAP * before.gap.low;
        self.idle_windows = if idle { self.idle_windows + 1 } else { 0 };
        (self.previous, self.current, self.window_start) = (now, Window::default(), iteration);
        self.idle_windows >= IDLE_WINDOWS
    }
}
