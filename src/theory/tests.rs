use super::*;
use crate::testing::assert_close;
use Condition::{C, C1, C2, C3};

#[test]
fn conditions_have_the_papers_edges() {
    assert_eq!(conditions(0.3, 0.7), [C, C1, C2, C3]);
    assert_eq!(conditions(0.07, 0.93), [C, C1, C2, C3]);
    assert_eq!(conditions(0.5, 0.5), [C, C1, C2, C3]);
    assert_eq!(conditions(0.5, 0.875), [C, C1, C3]);
    assert_eq!(conditions(0.5, 0.876), [C, C1]);
    assert_eq!(conditions(0.1, 1.7), [C, C3]);
    assert_eq!(conditions(0.62, 0.62), [C, C1]);
    assert_eq!(conditions(0.9, 8.0), [C]);
    for (scout, step) in [(1.0, 1.0), (0.0, 0.5), (0.5, 0.4), (f64::NAN, 1.0), (0.5, f64::NAN)] {
        assert_eq!(conditions(scout, step), []);
    }
}

#[test]
fn the_constants_are_the_papers() {
    let steps = Steps { scout: 0.5, step: 0.5, lipschitz: 4.0, convex: true };
    assert_close(steps.scout_distance().unwrap(), 1.0, 1e-15);
    assert_close(steps.subgradient().unwrap(), 12.0, 1e-15);
    assert_close(steps.descent().unwrap(), 4.0, 1e-15);
    assert_close(steps.convex_descent().unwrap(), 24.0 / 49.0, 1e-15);
    assert_close(steps.sublinear(3.0).unwrap(), 36.0, 1e-15);
    // With μ = 2 and F(x₀) − F* = 1, β₀ = 1 and βₖ = (1 + ζμ)⁻ᵏ.
    let zeta = ((1.0 + 2.0 * 2.0 * (24.0 / 49.0) / 576.0f64).sqrt() - 1.0) / 2.0;
    assert_close(
        steps.small_prox(2.0, 2.0, 1.0).unwrap().at(100).objective(),
        (1.0 + 2.0 * zeta).powi(-200),
        1e-10,
    );
}

#[test]
fn a_bound_is_withdrawn_outside_its_region_with_the_reason() {
    let steps = |scout, step, convex| Steps { scout, step, lipschitz: 1.0, convex };
    assert_eq!(steps(1.0, 1.0, true).subgradient().unwrap_err(), "C needs 0 < s·L < 1");
    assert_eq!(steps(0.9, 1.1, true).descent().unwrap_err(), "C1 needs α·L ≤ 1");
    assert_eq!(steps(0.4, 0.7, true).sublinear(1.0).unwrap_err(), "C2 needs α·L ≤ 0.6");
    assert_eq!(steps(0.7, 0.7, true).convex_descent().unwrap_err(), "C3 needs s·L ≤ 0.618");
    assert_eq!(steps(0.3, 0.5, false).sublinear(1.0).unwrap_err(), "f is not convex");
    assert!(steps(0.3, 0.5, false).descent().is_ok());
}
