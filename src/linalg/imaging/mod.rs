//! A = K·W on a square picture, which is never stored. W is an orthonormal wavelet synthesis, or the identity with no
//! levels. K blurs, or blanks some pixels. The picture wraps round at its edges, and is kept by rows.

mod blur;
mod filter;
mod hartley;
#[cfg(test)]
mod tests;
pub mod wavelet;

use super::kernels::{sum_over, update_each};
use super::{axpy, dot};
pub use blur::gaussian;
use wide::f64x2;

#[derive(Clone, Debug)]
pub enum Damage {
    /// A symmetric kernel of odd length, along both axes.
    Blur(Vec<f64>),
    /// 1 for a pixel that is seen, and 0 for one that is missing.
    Mask(Vec<f64>),
}

#[derive(Clone, Debug)]
pub struct Imaging {
    pub side: usize,
    pub levels: usize,
    pub damage: Damage,
    /// For each level from 0: the smooth one and the detail.
    profiles: Vec<[Profile; 2]>,
}

/// But for a mask, a column is one of these down the picture times one across it, each shifted.
#[derive(Clone, Debug)]
struct Profile {
    first: usize,
    /// At most `side` of them.
    values: Vec<f64>,
}

/// Returns Σ entryᵢ·sumsᵢ, and then adds entryᵢ·amounts to each. Four at a time, as wasm's loops are dear.
#[inline(always)]
fn dot_and_add<const N: usize>(
    sums: &mut [f64x2],
    amounts: f64x2,
    inputs: [&[f64]; N],
    entry: impl Fn([f64; N]) -> f64,
) -> f64x2 {
    let inputs = inputs.map(|input| input[..sums.len()].as_chunks::<4>());
    let ((whole, rest), mut products) = (sums.as_chunks_mut::<4>(), [f64x2::ZERO; 2]);
    let mut visit = |k: usize, sum: &mut f64x2, value: f64| {
        products[k % 2] += *sum * value;
        *sum += amounts * value;
    };
    for (i, quad) in whole.iter_mut().enumerate() {
        let values = inputs.map(|(quads, _)| &quads[i]);
        quad.iter_mut().enumerate().for_each(|(k, sum)| visit(k, sum, entry(values.map(|quad| quad[k]))));
    }
    rest.iter_mut().enumerate().for_each(|(k, sum)| visit(0, sum, entry(inputs.map(|(_, last)| last[k]))));
    products[0] + products[1]
}

impl Imaging {
    /// `side` is a multiple of 2 to the power `levels`.
    pub fn new(side: usize, levels: usize, damage: Damage) -> Self {
        let kernel = if let Damage::Blur(kernel) = &damage { &kernel[..] } else { &[1.0] };
        let profile = |atom: Vec<f64>| {
            let mut values = vec![0.0; side.min(atom.len() + kernel.len() - 1)];
            for (i, value) in atom.iter().enumerate() {
                kernel.iter().enumerate().for_each(|(t, weight)| values[(i + t) % side] += value * weight);
            }
            Profile { first: side - kernel.len() / 2 % side, values }
        };
        let profiles = (0..=levels).map(|level| wavelet::atoms(level).map(profile)).collect();
        Self { side, levels, damage, profiles }
    }

    pub fn pixels(&self) -> usize {
        self.side * self.side
    }

    pub(super) fn cost(&self) -> f64 {
        let taps = if let Damage::Blur(kernel) = &self.damage { 2 * kernel.len() } else { 1 };
        ((taps + if self.levels > 0 { 22 } else { 0 }) * self.pixels()) as f64
    }

    /// K is its own transpose.
    fn spoil(&self, picture: &[f64], out: &mut [f64]) {
        match &self.damage {
            Damage::Blur(kernel) => blur::apply(kernel, self.side, picture, out),
            Damage::Mask(seen) => update_each(out, [picture, seen], |_, [pixel, seen]| pixel * seen),
        }
    }

    pub(super) fn times(&self, x: &[f64], out: &mut [f64]) {
        if self.levels == 0 {
            return self.spoil(x, out);
        }
        let mut x = x.to_vec();
        wavelet::synthesise(self.side, self.levels, &mut x, out);
        self.spoil(&x, out);
    }

    pub(super) fn transpose_times(&self, y: &[f64], out: &mut [f64]) {
        self.spoil(y, out);
        if self.levels > 0 {
            wavelet::analyse(self.side, self.levels, out, &mut vec![0.0; out.len()]);
        }
    }

    /// x becomes (AᵀA + shift·I)⁻¹·x = Wᵀ·(K² + shift·I)⁻¹·W·x. `side` is a power of 2.
    pub fn solve_shifted(&self, shift: f64, x: &mut Vec<f64>) {
        let (side, mut spare) = (self.side, vec![0.0; x.len()]);
        wavelet::synthesise(side, self.levels, x, &mut spare);
        match &self.damage {
            Damage::Mask(seen) => update_each(x, [seen], |x, [seen]| x / (seen + shift)),
            Damage::Blur(kernel) => {
                let (gains, pixels) = (hartley::gains(kernel, side), self.pixels() as f64);
                hartley::transform(side, x, &mut spare);
                for (row, &down) in x.chunks_exact_mut(side).zip(&gains) {
                    update_each(row, [&gains], |x, [across]| {
                        x / (pixels * (down * down * across * across + shift))
                    });
                }
                hartley::transform(side, x, &mut spare);
            }
        }
        wavelet::analyse(side, self.levels, x, &mut spare);
    }

    /// Calls `visit(pixel, factor, values)` for each stretch of a row in which column j, unmasked, is factor·values.
    #[inline(always)]
    fn for_stretches(&self, j: usize, mut visit: impl FnMut(usize, f64, &[f64])) {
        let side = self.side;
        let (row, column) = (j / side, j % side);
        let level = (1..self.levels).find(|&level| row.max(column) >= side >> level).unwrap_or(self.levels);
        let [(top, down), (left, across)] = [row, column].map(|index| {
            let Profile { first, values } = &self.profiles[level][usize::from(index >= side >> level)];
            ((first + (index << level)) % side, values)
        });
        let (before_edge, after_edge) = across.split_at(across.len().min(side - left));
        for (first, values) in [(left, before_edge), (0, after_edge)] {
            if values.is_empty() {
                break;
            }
            let mut i = top;
            for &factor in down {
                visit(i * side + first, factor, values);
                i = if i + 1 == side { 0 } else { i + 1 };
            }
        }
    }

    pub(super) fn column_dot(&self, j: usize, y: &[f64]) -> f64 {
        let mut sum = 0.0;
        match &self.damage {
            Damage::Blur(_) => {
                self.for_stretches(j, |at, factor, values| sum += factor * dot(values, &y[at..]))
            }
            Damage::Mask(seen) => self.for_stretches(j, |at, factor, values| {
                sum +=
                    factor * sum_over([values, &seen[at..], &y[at..]], |[value, seen, y]| value * seen * y);
            }),
        }
        sum
    }

    pub(super) fn add_column(&self, j: usize, amount: f64, y: &mut [f64]) {
        match &self.damage {
            Damage::Blur(_) => self.for_stretches(j, |at, factor, values| {
                axpy(amount * factor, values, &mut y[at..][..values.len()])
            }),
            Damage::Mask(seen) => self.for_stretches(j, |at, factor, values| {
                let (factor, stretch) = (amount * factor, &mut y[at..][..values.len()]);
                update_each(stretch, [values, &seen[at..]], |y, [value, seen]| y + factor * value * seen);
            }),
        }
    }

    /// `column_dot` and then `add_column`, on two vectors at once.
    pub(super) fn dot_and_add(&self, j: usize, amounts: f64x2, sums: &mut [f64x2]) -> f64x2 {
        let mut total = f64x2::ZERO;
        match &self.damage {
            Damage::Blur(_) => self.for_stretches(j, |at, factor, values| {
                let stretch = &mut sums[at..][..values.len()];
                total += factor * dot_and_add(stretch, amounts * factor, [values], |[value]| value);
            }),
            Damage::Mask(seen) => self.for_stretches(j, |at, factor, values| {
                let (stretch, inputs) = (&mut sums[at..][..values.len()], [values, &seen[at..]]);
                total +=
                    factor * dot_and_add(stretch, amounts * factor, inputs, |[value, seen]| value * seen);
            }),
        }
        total
    }

    pub(super) fn column_norm(&self, j: usize) -> f64 {
        let mut sum = 0.0;
        let squares = |at: usize, values: &[f64]| match &self.damage {
            Damage::Blur(_) => dot(values, values),
            Damage::Mask(seen) => sum_over([values, &seen[at..]], |[value, seen]| value * value * seen),
        };
        self.for_stretches(j, |at, factor, values| sum += factor * factor * squares(at, values));
        sum.sqrt()
    }
}
