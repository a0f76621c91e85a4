//! How far the search for F* has got, for a page that waits on it.

use std::cell::Cell;

thread_local! {
    static LISTENER: Cell<fn(f64)> = Cell::new(|_| {});
}

/// `listener` is given a share from 0 to 1, on this thread.
pub fn listen(listener: fn(f64)) {
    LISTENER.set(listener);
}

/// As the share of twelve digits that the gap has gained.
pub(super) fn report(gap: f64, objective: f64) {
    LISTENER.get()((libm::log10(objective / gap) / 12.0).clamp(0.0, 1.0));
}
