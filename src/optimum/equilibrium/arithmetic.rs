//! The numbers that the simplex method works in: doubles, or as many bits as a badly scaled game needs.

use crate::linalg::axpy;
use num_bigint::BigInt;
use num_traits::{Float, ToPrimitive};
use std::ops::Neg;

pub trait Arithmetic {
    type Number: Clone + PartialOrd + Neg<Output = Self::Number>;

    /// `value` times 2 to this power.
    fn scaled(&self, value: f64, power: i32) -> Self::Number;
    fn approximate(&self, number: &Self::Number) -> f64;
    fn quotient(&self, dividend: &Self::Number, divisor: &Self::Number) -> Self::Number;
    fn add_multiple(&self, factor: &Self::Number, row: &[Self::Number], sum: &mut [Self::Number]);
    /// Anything under 2 to this power may be rounding.
    fn noise(&self) -> i32;

    fn number(&self, value: f64) -> Self::Number {
        self.scaled(value, 0)
    }
}

pub struct Doubles;

impl Arithmetic for Doubles {
    type Number = f64;

    fn scaled(&self, value: f64, power: i32) -> f64 {
        libm::scalbn(value, power)
    }

    fn approximate(&self, number: &f64) -> f64 {
        *number
    }

    fn quotient(&self, dividend: &f64, divisor: &f64) -> f64 {
        dividend / divisor
    }

    fn add_multiple(&self, factor: &f64, row: &[f64], sum: &mut [f64]) {
        axpy(*factor, row, sum);
    }

    fn noise(&self) -> i32 {
        -36
    }
}

/// Fixed-point numbers with this many bits after the point.
pub struct Bits(pub i32);

impl Arithmetic for Bits {
    type Number = BigInt;

    fn scaled(&self, value: f64, power: i32) -> BigInt {
        let (mantissa, exponent, sign) = value.integer_decode();
        let (whole, shift) = (BigInt::from(mantissa) * sign, i32::from(exponent) + power + self.0);
        if shift >= 0 { whole << shift } else { whole >> -shift }
    }

    fn approximate(&self, number: &BigInt) -> f64 {
        let dropped = number.bits().saturating_sub(64) as i32;
        libm::scalbn((number >> dropped).to_f64().unwrap_or(0.0), dropped - self.0)
    }

    fn quotient(&self, dividend: &BigInt, divisor: &BigInt) -> BigInt {
        (dividend << self.0) / divisor
    }

    fn add_multiple(&self, factor: &BigInt, row: &[BigInt], sum: &mut [BigInt]) {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += (factor * entry) >> self.0);
    }

    fn noise(&self) -> i32 {
        -self.0 / 2
    }
}
