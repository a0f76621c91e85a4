//! Extragradient on |x|^q/q, whose KL exponent θ = 1 − 1/q decides the kind of convergence.

use super::{Curve, geometrically};
use crate::error::{Error, require};
use crate::problem::landscape::{Flat, Power};
use crate::problem::{Prox, Smooth};
use crate::run::{Driver, Goal, Options, Run, StepDetail};
use crate::step::Step;
use crate::theory::{Condition, Steps};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Regime {
    Finite,
    Linear,
    Sublinear,
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Decay {
    pub power: f64,
    pub regime: Regime,
    /// |xₖ| by k.
    pub distance: Curve,
    /// The k at which x is exactly 0.
    pub arrives_at: Option<u64>,
    /// Sublinear: the slope of log |xₖ| against log k. Linear: the ratio |xₖ₊₁|/|xₖ|. Both at the run's end.
    pub measured: f64,
    /// The same in theory, where it gives a number; and the line with that slope through the run's last point.
    pub predicted: Option<(f64, Curve)>,
    pub withdrawn: Option<String>,
    /// The small-prox bound on |xₖ|.
    pub small_prox: Result<Curve, String>,
}

pub fn decay(exponent: f64, scout: f64, step: f64) -> Result<Decay, Error> {
    require((0.0..=0.95).contains(&exponent), "theta", "between 0 and 0.95", exponent)?;
    let q = 1.0 / (1.0 - exponent);
    let regime = match exponent {
        0.0 => Regime::Finite,
        ..=0.5 => Regime::Linear,
        _ => Regime::Sublinear,
    };
    // Below q = 2 the function is not smooth, so it plays g.
    let power = Power(q);
    let (f, g): (&dyn Smooth, &dyn Prox) =
        if q >= 2.0 { (&power, &Power::DOMAIN) } else { (&Flat(20.0), &power) };
    let limit = if regime == Regime::Sublinear { 30_000 } else { 2_000 };
    let spec = Options::default().scout(scout).step(Step::Fixed(step)).start(&[1.0]).iterations(limit).spec();
    let mut driver = Driver::new(Run::on_functions(f, g, 0.0, &spec)?, Goal::tolerance(Some(0.0)));
    let mut sizes = Vec::new();
    let mut keep_size = |run: &Run, _: &StepDetail| sizes.push(run.x()[0].abs());
    driver.record(&mut keep_size, |run, _| regime != Regime::Sublinear && run.x()[0].abs() <= 1e-12)?;

    let last = sizes.len() - 1;
    let mut shown: Vec<usize> =
        (0..last.min(200)).chain(geometrically(1.0, last as f64, 400).map(|k| k.round() as usize)).collect();
    shown.sort_unstable();
    shown.dedup();
    let along = |value: &mut dyn FnMut(usize) -> f64| -> Curve {
        shown.iter().map(|&k| (k as f64, value(k))).collect()
    };

    let steps = Steps { scout, step, lipschitz: f.lipschitz(), convex: true };
    let withdrawn = steps.require(Condition::C1).err();
    let (measured, predicted) = if regime == Regime::Sublinear {
        let (half, slope) = (last.div_ceil(2), -1.0 / (q - 2.0));
        let line = along(&mut |k| sizes[last] * (k as f64 / last as f64).powf(slope));
        ((sizes[last] / sizes[half]).ln() / (last as f64 / half as f64).ln(), Some((slope, line)))
    } else {
        let ratio = (1.0 - step * (1.0 - scout)).abs();
        (sizes[last] / sizes[last - 1], (q == 2.0).then(|| (ratio, along(&mut |k| ratio.powi(k as i32)))))
    };
    let sequence =
        if q >= 2.0 { steps.small_prox(1.0, q, 1.0 / q) } else { Err("small-prox needs θ ≥ ½".into()) };
    Ok(Decay {
        power: q,
        regime,
        distance: along(&mut |k| sizes[k]),
        arrives_at: sizes
            .iter()
            .position(|&size| size == 0.0)
            .filter(|_| q == 1.0 || q >= 2.0)
            .map(|k| k as u64),
        measured,
        predicted: predicted.filter(|_| withdrawn.is_none()),
        withdrawn,
        small_prox: sequence.map(|mut sequence| {
            along(&mut |k| if k > 0 { sequence.at(k as u64).distance() } else { f64::NAN })
        }),
    })
}
