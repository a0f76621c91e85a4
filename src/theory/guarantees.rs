//! Each guarantee with its assumptions. A bound can be had only through the check that they hold.

use super::Condition;
use super::small_prox::SmallProx;
use crate::oracle::unit_step;
use crate::problem::{Loss, Problem};

/// A constant or a sequence, or else the reason why it is withdrawn.
pub type Bound<T> = Result<T, String>;

/// Fixed steps of the extragradient method.
#[derive(Clone, Copy)]
pub struct Steps {
    /// S = s·L.
    pub scout: f64,
    /// T = α·L.
    pub step: f64,
    pub lipschitz: f64,
    pub convex: bool,
}

impl Steps {
    pub fn on(problem: &Problem, scout: f64, step: f64) -> Self {
        Self { scout, step, lipschitz: problem.lipschitz(), convex: problem.loss.is_convex() }
    }

    pub fn alpha(&self) -> f64 {
        self.step * unit_step(self.lipschitz)
    }

    pub fn require(&self, condition: Condition) -> Bound<()> {
        if matches!(condition, Condition::C2 | Condition::C3) {
            require_convex(self.convex)?;
        }
        condition.violation(self.scout, self.step).map_or(Ok(()), Err)
    }

    /// ‖x⁺ − y‖ ≤ this·‖x − x⁺‖.
    pub fn scout_distance(&self) -> Bound<f64> {
        self.require(Condition::C)?;
        Ok(1.0 / (1.0 - self.scout) - self.scout / self.step)
    }

    /// Some subgradient of F at x⁺ has norm ≤ this·‖x − x⁺‖.
    pub fn subgradient(&self) -> Bound<f64> {
        self.require(Condition::C)?;
        Ok((self.step + (1.0 - self.scout).powi(2)) / (self.alpha() * (1.0 - self.scout)))
    }

    /// F(x) − F(x⁺) ≥ this·‖x − x⁺‖², whether or not f is convex.
    pub fn descent(&self) -> Bound<f64> {
        self.require(Condition::C1)?;
        Ok(1.0 / (2.0 * self.alpha()))
    }

    /// F(x) − F(x⁺) ≥ this·‖x − x⁺‖², for convex f.
    pub fn convex_descent(&self) -> Bound<f64> {
        self.require(Condition::C3)?;
        let s = self.scout;
        Ok(s * s * (1.0 + s) / (2.0 * (2.0 - s * s).powi(2) * (1.0 - s) * unit_step(self.lipschitz)))
    }

    /// F(xₘ) − F* ≤ this/m, where `radius` = ‖x₀ − x*‖.
    pub fn sublinear(&self, radius: f64) -> Bound<f64> {
        self.require(Condition::C2)?;
        Ok(radius * radius / (2.0 * self.alpha()))
    }

    /// The small-prox sequence for F − F* ≥ factor·dist^power/power, from F(x₀) − F* = `excess`.
    pub fn small_prox(&self, factor: f64, power: f64, excess: f64) -> Bound<SmallProx> {
        Ok(SmallProx::new(self.convex_descent()?, 3.0 / self.alpha(), factor, power, excess))
    }
}

fn require_convex(convex: bool) -> Bound<()> {
    if convex { Ok(()) } else { Err("f is not convex".into()) }
}

/// A μ > 0 for which F is μ-strongly convex.
pub fn strong_convexity(problem: &Problem) -> Bound<f64> {
    let Problem { data, weight, loss, ridge, .. } = problem;
    require_convex(loss.is_convex())?;
    if problem.penalty.spares_last {
        return Err("no KL constant is known: a ridge does not act on the intercept".into());
    }
    let is_tall = *loss == Loss::Squares && data.samples() >= data.features();
    // The smallest singular value is approached from above.
    let modulus = ridge + if is_tall { 0.999 * weight * data.smallest_squared() } else { 0.0 };
    if modulus > 0.0 {
        return Ok(modulus);
    }
    Err("no KL constant is known: it takes a ridge, or squares with A of full column rank".into())
}

/// F(xₖ) − F* ≤ ‖x₀ − x*‖²/(2αk), where no step is under α and each passes backtracking's test (Beck and Teboulle).
pub fn forward_backward_bound(radius: f64, alpha: f64, k: f64) -> f64 {
    radius * radius / (2.0 * alpha * k)
}

/// F(xₖ) − F* ≤ 2‖x₀ − x*‖²/(α(k + 1)²), likewise.
pub fn fista_bound(radius: f64, alpha: f64, k: f64) -> f64 {
    2.0 * radius * radius / (alpha * (k + 1.0).powi(2))
}
