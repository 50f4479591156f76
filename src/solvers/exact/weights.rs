//! Profits as integers, so that a proof of optimality involves no rounding.

use crate::Instance;
use crate::basics::units::{Scale, Units};

pub(super) type Weight = Units;

/// The bits given to the largest profit. The rest of the integer leaves room for sums.
const PROFIT_BITS: i32 = 111;

/// Every profit in one scale.
///
/// That is exact for profits down to 2⁻⁵⁷ of the largest. Smaller ones are rounded up to a multiple of 2⁻¹¹⁰ of it,
/// far below the last bit of the optimum.
#[derive(Clone)]
pub(super) struct Weights {
    pub of_edge: Vec<Weight>,
    scale: Scale,
}

impl Weights {
    pub fn new(instance: &Instance) -> Self {
        let scale = Scale::with_bits(instance.heaviest_profit(), PROFIT_BITS);
        Self { of_edge: instance.edges().iter().map(|edge| scale.up(edge.profit)).collect(), scale }
    }

    pub fn total(&self) -> Weight {
        self.of_edge.iter().sum()
    }

    /// Rounded up, so that it can serve as a bound.
    pub fn to_profit(&self, weight: Weight) -> f64 {
        self.scale.float_up(weight)
    }
}
