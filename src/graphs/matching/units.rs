//! Profits as whole numbers, so that the matching and its bound involve no rounding.

use crate::basics::rounding::{div_up, mul_up};

/// A profit or a dual value, in units.
pub(super) type Weight = i128;

/// The heaviest profit takes this many bits, which leaves room for the sum over any instance.
const BITS: i32 = 96;

/// A power of two in which profits are counted.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    exponent: i32,
    heaviest: f64,
}

impl Unit {
    pub fn for_profits_up_to(heaviest: f64) -> Self {
        let (mantissa, exponent) = decode(heaviest);
        Self { exponent: exponent + (Weight::BITS - mantissa.leading_zeros()) as i32 - BITS, heaviest }
    }

    /// The multiples of 4 units just below and just above a profit. They are the same for every whole profit, and for
    /// every other one above 2⁻⁴¹ of the heaviest.
    pub fn enclose(self, profit: f64) -> [Weight; 2] {
        let (mantissa, exponent) = decode(profit);
        match exponent - self.exponent - 2 {
            _ if mantissa == 0 => [0; 2],
            shift @ 0.. => [4 * (mantissa << shift); 2],
            shift => {
                let shift = (-shift).min(64);
                [4 * (mantissa >> shift), 4 * (((mantissa - 1) >> shift) + 1)]
            }
        }
    }

    /// A profit that is at least `weight` units.
    pub fn profit_above(self, weight: Weight) -> f64 {
        if weight == 0 {
            return 0.0;
        }
        mul_up(div_up((weight as f64).next_up(), self.enclose(self.heaviest)[0] as f64), self.heaviest)
    }
}

/// The whole number m and the exponent e of a float m · 2^e that is not negative.
fn decode(value: f64) -> (Weight, i32) {
    let bits = value.abs().to_bits();
    let (fraction, biased) = (Weight::from(bits & ((1 << 52) - 1)), (bits >> 52) as i32);
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) }
}
