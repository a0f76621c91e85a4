//! Timing slices of work with a browser's coarse clock.

/// A reading of at least this many ticks of the clock is taken as it is.
const TRUSTED_TICKS: f64 = 3.0;

/// Shared by the runs of one thread. Times are in milliseconds.
pub struct Stopwatch {
    pub now: Box<dyn Fn() -> f64>,
    /// The smallest positive reading so far: at least the clock's resolution.
    tick: f64,
    total_time: f64,
    total_effort: f64,
}

impl Stopwatch {
    pub fn new(now: impl Fn() -> f64 + 'static) -> Self {
        // Until something is measured: half a millisecond for a million multiplications.
        Self { now: Box::new(now), tick: 1.0, total_time: 0.5, total_effort: 1e6 }
    }

    /// The duration of a slice that read `measured` on the clock. Within a few ticks a reading says little,
    /// so it gives way to what that effort usually takes, as far as the reading allows.
    pub fn settle(&mut self, measured: f64, effort: f64) -> f64 {
        if measured > 0.0 {
            self.tick = self.tick.min(measured);
        }
        self.total_time += measured;
        self.total_effort += effort;
        if measured >= TRUSTED_TICKS * self.tick {
            return measured;
        }
        (effort * self.total_time / self.total_effort).clamp(measured - self.tick, measured + self.tick)
    }
}
