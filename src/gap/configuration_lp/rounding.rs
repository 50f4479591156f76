//! Rounds the configuration LP by the method of conditional expectations.

use super::master::Share;
use super::{Entry, Master, Oracle};

/// The copy of a bin that an item goes to.
#[derive(Clone, Copy)]
pub(crate) struct Place<E> {
    pub bin: usize,
    pub copy: usize,
    pub entry: E,
}

impl<E: Entry> Master<E> {
    /// Gives each item at most one place, for at least (1 − e^−c) / c of [`Self::value`] if all have the capacity c.
    ///
    /// That is the expected profit if each bin draws a set by its weight and each item goes to the best bin that drew
    /// it. This decides one bin after another without lowering the expectation.
    pub fn round(&self, oracle: &mut impl Oracle<Entry = E>) -> Vec<Option<Place<E>>> {
        let shares = self.shares();
        let mut places: Vec<Option<Place<E>>> = vec![None; self.item_count()];
        let mut earned = vec![0.0; self.item_count()];
        for (number, bin) in self.bins.iter().enumerate() {
            for copy in 0..bin.copies {
                let gain =
                    |item: usize, profit: f64| self.expected_gain(profit, earned[item], &shares[item], (number, copy));
                let total = |set: &[E]| set.iter().map(|entry| gain(entry.item(), entry.profit())).sum::<f64>();
                // The proof needs a set as good as the LP's own. The oracle's is often better.
                let proposed = oracle.propose(number, gain);
                let sets = bin.support().map(|column| &column.entries).chain([&proposed]);
                let best = sets.map(|set| (total(set), set)).max_by(|a, b| a.0.total_cmp(&b.0));
                for &entry in best.into_iter().flat_map(|(_, set)| set) {
                    if entry.profit() > earned[entry.item()] {
                        earned[entry.item()] = entry.profit();
                        places[entry.item()] = Some(Place { bin: number, copy, entry });
                    }
                }
            }
        }
        places
    }

    /// How much an item is expected to gain from an offer of `profit` by this copy of this bin, beside the `earned`
    /// that it has from those before and its chances in those after.
    fn expected_gain(&self, profit: f64, earned: f64, shares: &[Share], (bin, copy): (usize, usize)) -> f64 {
        if profit <= earned {
            return 0.0;
        }
        let (mut gain, mut undrawn) = (0.0, 1.0);
        for share in shares.iter().take_while(|share| share.profit > earned).filter(|share| share.bin >= bin) {
            let copies = self.bins[share.bin].copies;
            let draws = if share.bin == bin { copies - copy - 1 } else { copies };
            let missed = power((1.0 - share.amount / copies as f64).max(0.0), draws);
            gain += undrawn * (1.0 - missed) * (profit - share.profit).max(0.0);
            undrawn *= missed;
        }
        gain + undrawn * (profit - earned)
    }
}

/// Unlike `powi`, it rounds alike on every platform.
fn power(base: f64, exponent: usize) -> f64 {
    match exponent {
        0 => 1.0,
        _ => power(base * base, exponent / 2) * if exponent % 2 == 1 { base } else { 1.0 },
    }
}
