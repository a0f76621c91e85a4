//! The one-dimensional proximal sequence β⁺ = prox_{ζψ}(β) that bounds a run, for ψ(β) = factor·β^power/power.

#[derive(Clone, Copy)]
pub struct SmallProx {
    /// The paper's C and B.
    descent: f64,
    subgradient: f64,
    factor: f64,
    power: f64,
    zeta: f64,
    iteration: u64,
    beta: f64,
    previous_beta: f64,
}

impl SmallProx {
    pub(super) fn new(descent: f64, subgradient: f64, factor: f64, power: f64, excess: f64) -> Self {
        let beta = (power * excess.max(0.0) / factor).powf(1.0 / power);
        // ℓ, the Lipschitz constant of ψ′ on [0, β₀]; then ζ = (√(1 + 2ℓC/B²) − 1)/ℓ, without the cancellation.
        let curvature = factor * (power - 1.0) * beta.powf(power - 2.0);
        let ratio = 2.0 * descent / subgradient.powi(2);
        let zeta = ratio / ((1.0 + curvature * ratio).sqrt() + 1.0);
        Self { descent, subgradient, factor, power, zeta, iteration: 0, beta, previous_beta: beta }
    }

    fn psi(&self, beta: f64) -> f64 {
        self.factor * beta.powf(self.power) / self.power
    }

    /// Moves on to iteration k, which must not lie behind.
    pub fn at(&mut self, k: u64) -> &Self {
        for _ in self.iteration..k {
            self.previous_beta = self.beta;
            // Newton's method on u + ζψ′(u) = β comes down to the root from above, so it errs on the safe side.
            for _ in 0..if self.power == 2.0 { 1 } else { 3 } {
                let weight = self.zeta * self.factor * self.beta.powf(self.power - 2.0);
                self.beta -=
                    (self.beta * (1.0 + weight) - self.previous_beta) / (1.0 + (self.power - 1.0) * weight);
            }
        }
        self.iteration = k;
        self
    }

    /// F(xₖ) − F* ≤ ψ(βₖ).
    pub fn objective(&self) -> f64 {
        self.psi(self.beta)
    }

    /// ‖xₖ − x*‖ ≤ (B/C)·βₖ + √(ψ(βₖ₋₁)/C), for k ≥ 1.
    pub fn distance(&self) -> f64 {
        self.subgradient / self.descent * self.beta + (self.psi(self.previous_beta) / self.descent).sqrt()
    }
}
