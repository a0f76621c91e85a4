//! What extragradient guarantees for a monotone G, when s = α.

use super::Bound;
use std::f64::consts::FRAC_1_SQRT_2;

/// s·L and α·L.
#[derive(Clone, Copy)]
pub struct GameSteps {
    pub scout: f64,
    pub step: f64,
}

impl GameSteps {
    /// T, if it is at most `longest`.
    fn equal_up_to(self, longest: f64, name: &str) -> Bound<f64> {
        if self.scout != self.step {
            return Err("needs s = α".into());
        }
        if self.step <= longest { Ok(self.step) } else { Err(format!("needs α·L ≤ {name}")) }
    }

    /// Korpelevich (1976): ‖z⁺ − z*‖² ≤ ‖z − z*‖² − (1 − T²)‖z − y‖². This is the bound on ‖z⁺ − z*‖.
    pub fn next_distance(self, distance: f64, to_scout: f64) -> Bound<f64> {
        let step = self.equal_up_to(1.0, "1")?;
        Ok((distance.powi(2) - (1.0 - step.powi(2)) * to_scout.powi(2)).max(0.0).sqrt())
    }

    /// Nemirovski (2004): the gap at the mean of the first K scouts is at most max ‖z − z₀‖²/(2αK).
    pub fn gap_of_mean(self, lipschitz: f64, farthest_squared: Option<f64>, k: f64) -> Bound<f64> {
        let farthest_squared = farthest_squared.ok_or("needs a bounded set")?;
        Ok(lipschitz * farthest_squared / (2.0 * self.equal_up_to(1.0, "1")? * k))
    }

    /// Gorbunov, Loizou and Gidel (2022): ‖G(z_K)‖² ≤ ‖z₀ − z*‖²/(α²(1 − T²)(K + 1)). This is the bound on ‖G(z_K)‖.
    /// The first distance is `None` where there is a constraint.
    pub fn operator_norm(self, lipschitz: f64, first_distance: Option<f64>, k: f64) -> Bound<f64> {
        let first_distance = first_distance.ok_or("not with constraints")?;
        let step = self.equal_up_to(FRAC_1_SQRT_2, "1/√2")?;
        Ok(lipschitz * first_distance / (step * ((1.0 - step.powi(2)) * (k + 1.0)).sqrt()))
    }
}
