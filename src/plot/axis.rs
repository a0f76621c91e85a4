//! An axis whose range is always finite and non-empty. A logarithmic one is linear in log₁₀.

use super::figure::AxisSpec;

pub struct Axis {
    log: bool,
    from: f64,
    to: f64,
}

pub struct Tick {
    pub value: f64,
    pub label: String,
    pub exponent: Option<i32>,
}

impl Axis {
    pub fn new(spec: &AxisSpec) -> Self {
        let scaled = |value: f64| if spec.log { value.log10() } else { value };
        let (from, to) = match (scaled(spec.from), scaled(spec.to)) {
            (from, to) if (to - from).is_finite() && (to - from).abs() > (1e-12 * from.abs()).max(1e-300) => {
                (from, to)
            }
            (from, _) if from.abs() < 1e300 => {
                (from - 0.5 * from.abs().max(1.0), from + 0.5 * from.abs().max(1.0))
            }
            _ => (0.0, 1.0),
        };
        Self { log: spec.log, from, to }
    }

    pub fn span(&self) -> f64 {
        self.to - self.from
    }

    /// About the same middle.
    pub fn widen_to(&mut self, span: f64) {
        let margin = (span - self.span()) / 2.0;
        (self.from, self.to) = (self.from - margin, self.to + margin);
    }

    /// 0 at the start and 1 at the end. Infinities, and zero on a logarithmic axis, lie far outside.
    pub fn share(&self, value: f64) -> f64 {
        let scaled = if !self.log {
            value
        } else if value <= 0.0 {
            f64::NEG_INFINITY
        } else {
            value.log10()
        };
        ((scaled - self.from) / (self.to - self.from)).clamp(-1e9, 1e9)
    }

    /// At most about `room` ticks.
    pub fn ticks(&self, room: f64) -> Vec<Tick> {
        let (low, high) = (self.from.min(self.to), self.from.max(self.to));
        let rough = (high - low) / room.clamp(2.0, 12.0);
        let multiples = |spacing: f64| {
            let (first, last) =
                ((low / spacing - 1e-9).ceil() as i64, (high / spacing + 1e-9).floor() as i64);
            (first..=last).map(move |count| count as f64 * spacing)
        };
        if !self.log {
            let decade = 10f64.powf(rough.log10().floor());
            let spacing =
                [1.0, 2.0, 5.0].map(|lead| lead * decade).into_iter().find(|&spacing| spacing >= rough);
            let spacing = spacing.unwrap_or(10.0 * decade);
            return multiples(spacing)
                .map(|value| linear_tick(value, spacing, low.abs().max(high.abs())))
                .collect();
        }
        if rough < 0.34 {
            let values = (low.floor() as i32..=high.ceil() as i32)
                .flat_map(|power| [1.0, 2.0, 5.0].map(|lead| (lead, power)));
            let ticks = values.map(|(lead, power)| (lead * 10f64.powi(power), 10f64.powi(power)));
            let inside = ticks.filter(|(value, _)| (low - 1e-9..=high + 1e-9).contains(&value.log10()));
            return inside.map(|(value, decade)| linear_tick(value, decade, value)).collect();
        }
        let is_plain = low >= -3.0 && high <= 4.5;
        let tick = |power: f64| match 10f64.powf(power) {
            value if is_plain => linear_tick(value, value, value),
            value => Tick { value, label: "10".into(), exponent: Some(power as i32) },
        };
        multiples(rough.ceil()).map(tick).collect()
    }
}

fn linear_tick(value: f64, spacing: f64, largest: f64) -> Tick {
    let decimals = |unit: f64| (-(spacing / unit).log10() - 1e-9).ceil().max(0.0) as usize;
    if value == 0.0 {
        return Tick { value, label: "0".into(), exponent: None };
    }
    if !(1e-3..1e7).contains(&largest) {
        let power = (largest.log10() + 1e-9).floor() as i32;
        let unit = 10f64.powi(power);
        let label = format!("{:.*}×10", decimals(unit), value / unit).replace('-', "−");
        return Tick { value, label, exponent: Some(power) };
    }
    let mut digits = format!("{:.*}", decimals(1.0), value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    (1..whole.div_ceil(3)).for_each(|group| digits.insert(whole - 3 * group, ','));
    Tick { value, label: format!("{}{digits}", if value < 0.0 { "−" } else { "" }), exponent: None }
}
