//! Numbers that neither underflow nor overflow, so that a zero always means "impossible".

use std::ops::{Add, AddAssign, Mul};

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

const STEP: f64 = power_of_two(256);
const HIGH: f64 = power_of_two(128);
const LOW: f64 = power_of_two(-128);

/// The number `digits · STEP^scale`, where `digits` is zero or from `LOW` up to `HIGH`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weight {
    digits: f64,
    scale: i64,
}

/// The weights of being up and of being down.
pub(super) type Weights = [Weight; 2];

/// The weights of an event with this probability.
pub(super) fn of_chance(chance: f64) -> Weights {
    [Weight::new(1.0 - chance), Weight::new(chance)]
}

/// The probability of being down. The weights must not both be zero.
pub(super) fn share_down([up, down]: Weights) -> f64 {
    if down.is_zero() {
        return 0.0;
    }
    let total = up + down;
    let steps = (total.scale - down.scale).min(8);
    (0..steps).fold(down.digits / total.digits, |share, _| share / STEP)
}

impl Weight {
    pub(super) const ZERO: Self = Self { digits: 0.0, scale: 0 };
    pub(super) const ONE: Self = Self { digits: 1.0, scale: 0 };

    /// `value` must be finite and not negative.
    pub(super) fn new(value: f64) -> Self {
        // Four steps span the range of an `f64`.
        (0..4).fold(Self { digits: value, scale: 0 }, |weight, _| weight.rescaled())
    }

    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.digits == 0.0
    }

    #[inline]
    fn rescaled(self) -> Self {
        let Self { digits, scale } = self;
        if digits >= HIGH {
            Self { digits: digits / STEP, scale: scale + 1 }
        } else if digits < LOW && digits > 0.0 {
            Self { digits: digits * STEP, scale: scale - 1 }
        } else {
            self
        }
    }
}

impl Mul for Weight {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self { digits: self.digits * other.digits, scale: self.scale + other.scale }.rescaled()
    }
}

impl Add for Weight {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) = if self.scale >= other.scale { (self, other) } else { (other, self) };
        let digits = match large.scale - small.scale {
            0 => large.digits + small.digits,
            1 => large.digits + small.digits / STEP,
            _ => large.digits,
        };
        Self { digits, scale: large.scale }.rescaled()
    }
}

impl AddAssign for Weight {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_survive_products_outside_the_range_of_a_float() {
        for extreme in [5e-324, 1e-300, 1e-39, 1e39, f64::MAX] {
            let common = (0..9).fold(Weight::ONE, |product, _| product * Weight::new(extreme));
            for down in [1e-300, 1e-80, 1e-38, 0.25, 1e38, 1e80] {
                let share = share_down([common, common * Weight::new(down)]);
                assert!((share / (down / (1.0 + down)) - 1.0).abs() < 1e-14, "{extreme} {down}");
            }
        }
    }
}
