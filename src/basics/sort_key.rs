//! Floats as keys for sorting and for heaps.

/// A float that is not negative. Such floats have the order of their bits, which are quicker to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SortKey(u64);

impl SortKey {
    pub fn new(value: f64) -> Self {
        debug_assert!(value >= 0.0, "{value} has no key");
        // Clears the sign of −0.
        Self(value.abs().to_bits())
    }

    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_have_the_order_of_their_floats() {
        let values = [-0.0, 0.0, 5e-324, f64::MIN_POSITIVE, 0.1, 1.0, 1.0_f64.next_up(), 1e15, f64::INFINITY];
        for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
            assert_eq!(Some(SortKey::new(a).cmp(&SortKey::new(b))), a.partial_cmp(&b));
        }
    }
}
