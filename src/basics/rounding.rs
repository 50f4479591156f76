//! Float arithmetic that a proof can rest on: exact sums, and operations that round to the safe side.
//!
//! A reported profit is an exact sum, rounded to the nearest float. A bound is rounded up, so that it holds in the real
//! numbers, and a layout is optimal only if its exact sum reaches the bound.

use std::cmp::Ordering;

/// A sum of finite floats, held without rounding.
///
/// It is an expansion: floats of rising magnitude whose bits do not overlap (Shewchuk, *Adaptive precision
/// floating-point arithmetic and fast robust geometric predicates*). The last one thus has the sign of the whole.
#[derive(Clone, Debug, Default)]
pub(crate) struct ExactSum(Vec<f64>);

impl ExactSum {
    pub fn add(&mut self, mut term: f64) {
        debug_assert!(term.is_finite());
        self.0.retain_mut(|part| {
            (term, *part) = two_sum(term, *part);
            *part != 0.0
        });
        if term != 0.0 {
            self.0.push(term);
        }
    }

    pub fn add_sum(&mut self, other: &Self) {
        other.0.iter().for_each(|&part| self.add(part));
    }

    pub fn subtract_sum(&mut self, other: &Self) {
        other.0.iter().for_each(|&part| self.add(-part));
    }

    /// The largest float that is at most the sum.
    pub fn down(&self) -> f64 {
        let mut value = self.0.iter().fold(0.0, |sum, part| sum + part);
        if self.0.len() > 1 {
            while *self < value {
                value = value.next_down();
            }
            while *self >= value.next_up() {
                value = value.next_up();
            }
        }
        value
    }

    /// The least float that is at least the sum.
    pub fn up(&self) -> f64 {
        let below = self.down();
        if self.0.len() <= 1 || *self == below { below } else { below.next_up() }
    }

    /// The nearest float, with ties to even.
    pub fn nearest(&self) -> f64 {
        let below = self.down();
        if self.0.len() <= 1 {
            return below;
        }
        let above = below.next_up();
        let doubled: Self = self.0.iter().map(|part| 2.0 * part).collect();
        match doubled.cmp(&[below, above].into_iter().collect()) {
            Ordering::Less => below,
            Ordering::Equal if below.to_bits().is_multiple_of(2) => below,
            _ => above,
        }
    }

    fn compare(&self, parts: &[f64]) -> Ordering {
        if self.0.len() <= 1 && parts.len() <= 1 {
            let only = |parts: &[f64]| parts.first().map_or(0.0, |part| part + 0.0);
            return only(&self.0).total_cmp(&only(parts));
        }
        let mut difference = self.clone();
        parts.iter().for_each(|&part| difference.add(-part));
        difference.0.last().map_or(Ordering::Equal, |largest| largest.total_cmp(&0.0))
    }
}

impl From<f64> for ExactSum {
    fn from(value: f64) -> Self {
        [value].into_iter().collect()
    }
}

impl FromIterator<f64> for ExactSum {
    fn from_iter<Terms: IntoIterator<Item = f64>>(terms: Terms) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add(term));
        sum
    }
}

impl Ord for ExactSum {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(&other.0)
    }
}

impl PartialOrd for ExactSum {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Eq for ExactSum {}

impl PartialEq for ExactSum {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl PartialOrd<f64> for ExactSum {
    fn partial_cmp(&self, other: &f64) -> Option<Ordering> {
        if other.is_finite() { Some(self.compare(&[*other])) } else { 0.0.partial_cmp(other) }
    }
}

impl PartialEq<f64> for ExactSum {
    fn eq(&self, other: &f64) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// The rounded sum, and exactly what it lacks (Knuth's TwoSum).
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let of_b = sum - a;
    (sum, (a - (sum - of_b)) + (b - of_b))
}

/// Below this, the remainder of a product or quotient can underflow, so results go up without a look at it.
const TINY: f64 = 1e-280;

/// `a + b`, rounded up.
pub(crate) fn add_up(a: f64, b: f64) -> f64 {
    let (sum, lacking) = two_sum(a, b);
    if lacking > 0.0 { sum.next_up() } else { sum }
}

/// `a * b`, rounded up.
pub(crate) fn mul_up(a: f64, b: f64) -> f64 {
    let product = a * b;
    let is_low = a != 0.0 && b != 0.0 && (product.abs() < TINY || a.mul_add(b, -product) > 0.0);
    if is_low { product.next_up() } else { product }
}

/// `a / b` for `b >= 0`, rounded up.
pub(crate) fn div_up(a: f64, b: f64) -> f64 {
    let quotient = a / b;
    let is_low = a != 0.0 && (a.abs() < TINY || quotient.abs() < TINY || quotient.mul_add(b, -a) < 0.0);
    if is_low { quotient.next_up() } else { quotient }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    /// A whole number of up to 53 + `most_shift` bits, which a float holds exactly.
    fn whole(rng: &mut crate::basics::rng::Rng, most_shift: u32) -> i128 {
        i128::from(rng.random::<u64>() >> rng.random_range(11..64)) << rng.random_range(0..=most_shift)
    }

    #[test]
    fn sums_agree_with_integers() {
        let mut rng = crate::basics::rng::seeded(0);
        let mut last = (ExactSum::default(), 0);
        for round in 0..5000 {
            let terms: Vec<i128> = (0..round % 9).map(|at| whole(&mut rng, 60) * [1, 1, -1][at % 3]).collect();
            let (sum, exact): (ExactSum, i128) = (terms.iter().map(|&term| term as f64).collect(), terms.iter().sum());
            assert_eq!(sum.nearest(), exact as f64);
            assert!(sum.down() as i128 <= exact && exact <= sum.up() as i128);
            assert_eq!(sum.up(), if exact as f64 as i128 == exact { sum.down() } else { sum.down().next_up() });
            assert_eq!(sum.cmp(&last.0), exact.cmp(&last.1));
            assert!(sum < f64::INFINITY);
            last = (sum, exact);
        }
    }

    #[test]
    fn operations_give_the_least_float_that_is_not_too_low() {
        let mut rng = crate::basics::rng::seeded(1);
        for _ in 0..5000 {
            let (a, b) = (whole(&mut rng, 8), whole(&mut rng, 8) + 1);
            let b = b as f64 as i128;
            for (rounded, exact) in [(add_up(a as f64, b as f64), a + b), (mul_up(a as f64, b as f64), a * b)] {
                assert!(rounded as i128 >= exact && (rounded.next_down().floor() as i128) < exact);
            }
        }
        assert_eq!([div_up(1.0, 3.0), div_up(1.0, 10.0), div_up(6.0, 3.0)], [(1.0_f64 / 3.0).next_up(), 0.1, 2.0]);
        assert!(mul_up(1e-200, 1e-200) > 0.0);
    }
}
