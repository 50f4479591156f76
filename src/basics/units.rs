//! Profits as whole numbers, so that no bound and no proof rests on a rounded sum.

use std::cmp::Ordering;
use std::ops::Rem;

/// A profit, price or bound, counted in the unit of a [`Scale`].
pub(crate) type Units = i128;

/// All profits together stay below 2 to this power. The bits above are room for prices.
const TOTAL_BITS: i32 = 112;
const FRACTION_BITS: u32 = 52;
const LEAST_EXPONENT: i32 = -1074;

/// A unit that is a power of two, and so fine that profits are whole multiples of it.
///
/// If the largest profit takes b bits, only one below 2^(53 − b) of it can fall between two multiples.
/// Bounds take the upper one and achieved profits the lower.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    exponent: i32,
}

impl Scale {
    /// The finest scale for sums of `count` profits up to `largest`.
    pub fn new(largest: f64, count: usize) -> Self {
        let count_bits = (usize::BITS - count.leading_zeros()) as i32;
        Self::with_bits(largest, TOTAL_BITS - count_bits)
    }

    /// The finest scale in which `largest` is below 2^`bits` units.
    pub fn with_bits(largest: f64, bits: i32) -> Self {
        let largest_bits = decode(largest).1 + FRACTION_BITS as i32 + 1;
        Self { exponent: (largest_bits - bits).max(LEAST_EXPONENT) }
    }

    /// `profit`, which is not negative, rounded up.
    pub fn up(self, profit: f64) -> Units {
        let (mantissa, exponent) = decode(profit);
        -shift(-Units::from(mantissa), exponent - self.exponent)
    }

    /// `profit`, which is not negative, rounded down.
    pub fn down(self, profit: f64) -> Units {
        let (mantissa, exponent) = decode(profit);
        shift(mantissa.into(), exponent - self.exponent)
    }

    /// A bound in the units of a `finer` scale, rounded up.
    pub fn adopt(self, bound: Units, finer: Self) -> Units {
        -shift(-bound, finer.exponent - self.exponent)
    }

    /// The least float that is at least `units`.
    pub fn float_up(self, units: Units) -> f64 {
        let nearest = units as f64;
        let above = if (nearest as Units) < units { nearest.next_up() } else { nearest };
        // Each factor is a normal float, even where the unit is not.
        let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << FRACTION_BITS);
        above * power(self.exponent / 2) * power(self.exponent - self.exponent / 2)
    }

    /// The largest float that is at most `units`.
    pub fn float_down(self, units: Units) -> f64 {
        0.0 - self.float_up(-units)
    }

    /// The greatest common divisor of the profits, which every sum of them is a multiple of.
    pub fn step(self, profits: impl Iterator<Item = f64>) -> Units {
        let (mut odd_part, mut least_exponent) = (0, i32::MAX);
        for (mantissa, exponent) in profits.filter(|&profit| profit > 0.0).map(decode) {
            let zeros = mantissa.trailing_zeros();
            least_exponent = least_exponent.min(exponent + zeros as i32);
            odd_part = gcd(odd_part, mantissa >> zeros);
        }
        if odd_part == 0 || least_exponent < self.exponent {
            return 1;
        }
        Units::from(odd_part) << (least_exponent - self.exponent)
    }
}

/// The magnitude of `value` as mantissa · 2^exponent.
fn decode(value: f64) -> (u64, i32) {
    let bits = value.abs().to_bits();
    let fraction = bits & ((1 << FRACTION_BITS) - 1);
    match (bits >> FRACTION_BITS) as i32 {
        0 => (fraction, LEAST_EXPONENT),
        biased => (fraction | 1 << FRACTION_BITS, biased - 1 + LEAST_EXPONENT),
    }
}

/// `value · 2^bits`, rounded down.
fn shift(value: Units, bits: i32) -> Units {
    if bits >= 0 { value << bits } else { value >> (-bits).min(127) }
}

/// The greatest common divisor of two whole numbers that are not negative.
pub(crate) fn gcd<T: Copy + PartialOrd + From<u8> + Rem<Output = T>>(mut a: T, mut b: T) -> T {
    let one = T::from(1);
    while a > one {
        (a, b) = (b % a, a);
    }
    if a == one { one } else { b }
}

/// The largest multiple of `step` up to `bound`.
pub(crate) fn round_down(bound: Units, step: Units) -> Units {
    bound - bound.rem_euclid(step)
}

/// `units · factor`, rounded down, for units that are not negative and a factor from 0 to 4.
pub(crate) fn times(units: Units, factor: f64) -> Units {
    let factor = (factor * (1_u64 << FRACTION_BITS) as f64) as Units;
    let (high, low) = (units >> FRACTION_BITS, units & ((1 << FRACTION_BITS) - 1));
    high * factor + ((low * factor) >> FRACTION_BITS)
}

/// Compares `a · x` with `b · y`, in 192 bits.
pub(crate) fn compare_products(a: Units, x: u64, b: Units, y: u64) -> Ordering {
    let product = |units: Units, size: u64| {
        let low = u128::from(units as u64) * u128::from(size);
        (Units::from((units >> 64) as i64) * Units::from(size) + (low >> 64) as Units, low as u64)
    };
    product(a, x).cmp(&product(b, y))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::basics::rng;
    use crate::basics::rounding::ExactSum;

    /// The value of `units`, put together from pieces of 32 bits that floats hold exactly.
    fn exact_value(scale: Scale, units: Units) -> ExactSum {
        let unit =
            (0..scale.exponent.abs()).fold(1.0, |unit, _| if scale.exponent < 0 { unit / 2.0 } else { unit * 2.0 });
        (0..4).map(|piece| f64::from((units >> (32 * piece)) as u32) * (1_u128 << (32 * piece)) as f64 * unit).collect()
    }

    #[test]
    fn every_scale_brackets_every_profit_and_sum_as_tightly_as_it_can() {
        let mut rng = rng::seeded(1);
        let mut inexact = 0;
        for round in 0..3000 {
            let top = rng.random_range(1..=1e15_f64.to_bits() >> [0, 0, 5, 12][round % 4]);
            let below = |_| top.saturating_sub(rng.random_range(0..[60_u64, 130][round % 2] << FRACTION_BITS));
            let profits: Vec<f64> = (0..20).map(below).chain([top, 0]).map(f64::from_bits).collect();
            let bits = [60, 94, 107, 111][round / 4 % 4];
            let scale = Scale::with_bits(f64::from_bits(top), bits);
            for &profit in &profits {
                let (down, up) = (scale.down(profit), scale.up(profit));
                assert!(exact_value(scale, down) <= profit && exact_value(scale, up) >= profit && up < 1 << bits);
                assert_eq!(up - down, Units::from(exact_value(scale, down) != profit));
                assert!(up == down || profit / f64::from_bits(top) < 2_f64.powi(53 - bits));
                inexact += up - down;
            }
            let sum: Units = profits.iter().map(|&profit| scale.up(profit)).sum();
            let exact = exact_value(scale, sum);
            assert_eq!((scale.float_down(sum), scale.float_up(sum)), (exact.down(), exact.up()));
        }
        assert!(inexact > 1000);
    }

    #[test]
    fn the_gcd_is_the_largest_number_that_divides_both() {
        for (a, b) in (0..40_u64).flat_map(|a| (1..40).map(move |b| (a, b))) {
            let largest = (1..40).rfind(|divisor| a % divisor == 0 && b % divisor == 0).unwrap();
            assert_eq!([gcd(a, b), gcd(b, a)], [largest; 2]);
        }
    }

    #[test]
    fn profits_survive_the_round_trip_or_are_bracketed() {
        let scale = Scale::new(1e15, 100);
        for profit in [0.0, 1.0, 0.5, 3.3, 1e15 - 1.0, 1e15] {
            assert_eq!((scale.down(profit), scale.float_up(scale.up(profit))), (scale.up(profit), profit));
        }
        assert_eq!((scale.down(1e-300), scale.up(1e-300)), (0, 1));
        let sum = scale.up(1e15) * 16 + scale.up(1.0);
        assert_eq!((scale.float_down(sum), scale.float_up(sum)), (16e15, 16e15 + 2.0));
        let tiny = Scale::new(5e-324, 3);
        assert_eq!(tiny.float_up(tiny.up(5e-324) * 2), 1e-323);
    }

    #[test]
    fn the_step_divides_every_profit() {
        let scale = Scale::new(1e15, 3);
        assert_eq!(scale.step([6.0, 0.0, 15.0, 9e14].into_iter()), scale.up(3.0));
        assert_eq!(scale.step([0.75, 4.5].into_iter()), scale.up(0.75));
        assert_eq!(scale.step([1e15, 1e-300].into_iter()), 1);
    }

    #[test]
    fn wide_products_are_exact() {
        let (large, size) = (1 << 120, u64::MAX);
        assert_eq!(compare_products(large + 1, size, large, size), Ordering::Greater);
        assert_eq!(compare_products(-large - 1, size, -large, size), Ordering::Less);
        assert_eq!(compare_products(large, 6, 3 * large, 2), Ordering::Equal);
        assert_eq!(times(large + 3, 1.5), large / 2 * 3 + 4);
    }
}
