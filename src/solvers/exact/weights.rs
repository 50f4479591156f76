//! Profits as integers, so that a proof of optimality involves no rounding.

use crate::Instance;
use crate::basics::rounding::div_up;

pub(super) type Weight = i128;

/// The bits given to the largest profit. The rest of the integer leaves room for sums.
const BITS: i32 = 110;

/// Every profit times one power of two.
///
/// That is exact for profits down to 2⁻⁵⁷ of the largest. Smaller ones are rounded up to a multiple of 2⁻¹¹⁰ of it,
/// far below the last bit of the optimum.
#[derive(Clone)]
pub(super) struct Weights {
    pub of_edge: Vec<Weight>,
    /// Two halves, since the whole factor can be beyond the range of a float.
    factors: [f64; 2],
}

impl Weights {
    pub fn new(instance: &Instance) -> Self {
        let largest = instance.edges().iter().map(|edge| edge.profit).fold(f64::MIN_POSITIVE, f64::max);
        let shift = BITS - ((largest.to_bits() >> 52) as i32 - 1023);
        let factors = [shift / 2, shift - shift / 2].map(|exponent| f64::from_bits(((exponent + 1023) as u64) << 52));
        let scale = |profit: f64| (profit * factors[0] * factors[1]).ceil() as Weight;
        Self { of_edge: instance.edges().iter().map(|edge| scale(edge.profit)).collect(), factors }
    }

    pub fn total(&self) -> Weight {
        self.of_edge.iter().sum()
    }

    /// Rounded up, so that it can serve as a bound.
    pub fn to_profit(&self, weight: Weight) -> f64 {
        let nearest = weight as f64;
        let scaled = if (nearest as Weight) < weight { nearest.next_up() } else { nearest };
        div_up(div_up(scaled, self.factors[0]), self.factors[1])
    }
}
