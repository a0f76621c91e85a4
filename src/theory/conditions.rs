//! The regions of the (S, T) = (s·L, α·L) plane.

use serde::Serialize;

/// A condition of the paper on S = s·L and T = α·L.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Condition {
    /// 0 < S < 1 and S ≤ T: a subgradient is bounded by the step's length.
    C,
    /// C and T ≤ 1: F falls at every step, even if f is not convex.
    C1,
    /// C, S ≤ ½ and T ≤ 1 − S: for convex f, F − F* falls as 1/m.
    C2,
    /// C, S ≤ (√5 − 1)/2 and T ≤ (1 − S)(2 − S²): for convex f, the small-prox bounds.
    C3,
}

impl Condition {
    pub(crate) const ALL: [Self; 4] = [Self::C, Self::C1, Self::C2, Self::C3];

    pub(crate) fn largest_scout(self) -> f64 {
        match self {
            Self::C | Self::C1 => 1.0,
            Self::C2 => 0.5,
            Self::C3 => (5f64.sqrt() - 1.0) / 2.0,
        }
    }

    pub(crate) fn largest_step(self, scout: f64) -> f64 {
        match self {
            Self::C => f64::INFINITY,
            Self::C1 => 1.0,
            Self::C2 => 1.0 - scout,
            Self::C3 => (1.0 - scout) * (2.0 - scout * scout),
        }
    }

    /// The first of the condition's inequalities that fails, in words.
    pub(crate) fn violation(self, scout: f64, step: f64) -> Option<String> {
        // So that decimals on a closed edge, such as S = 0.1 and T = 0.9, count as on it.
        const EDGE: f64 = 1.0 + 4.0 * f64::EPSILON;
        let rounded_down = |limit: f64| (limit * 1e3 * EDGE).floor() / 1e3;
        let need = if !(scout > 0.0 && scout < 1.0) {
            "0 < s·L < 1".to_string()
        } else if !(scout <= step && step.is_finite()) {
            "s ≤ α".to_string()
        } else if scout > self.largest_scout() * EDGE {
            format!("s·L ≤ {}", rounded_down(self.largest_scout()))
        } else if step > self.largest_step(scout) * EDGE {
            format!("α·L ≤ {}", rounded_down(self.largest_step(scout)))
        } else {
            return None;
        };
        Some(format!("{self:?} needs {need}"))
    }
}

/// The conditions that the scout step s·L and the step α·L satisfy.
///
/// ```
/// use extragradient::{Condition, conditions};
///
/// assert_eq!(conditions(0.9, 1.0), [Condition::C, Condition::C1]);
/// assert_eq!(conditions(1.0, 1.0), []);
/// ```
pub fn conditions(scout: f64, step: f64) -> Vec<Condition> {
    Condition::ALL.into_iter().filter(|condition| condition.violation(scout, step).is_none()).collect()
}
