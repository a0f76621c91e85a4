//! How far the search for F* has got, for a page that waits on it.

use std::cell::RefCell;

thread_local! {
    static LISTENER: RefCell<Box<dyn Fn(f64)>> = RefCell::new(Box::new(|_| {}));
}

/// `listener` is given a share from 0 to 1, on this thread.
pub fn listen(listener: impl Fn(f64) + 'static) {
    LISTENER.set(Box::new(listener));
}

/// The progress is the share of twelve digits that the gap has gained.
pub(super) fn report(gap: f64, objective: f64) {
    LISTENER.with_borrow(|listener| listener((libm::log10(objective / gap) / 12.0).clamp(0.0, 1.0)));
}
