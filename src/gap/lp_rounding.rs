//! The back end `lp-rounding`.

use std::cmp::Reverse;

use super::knapsack::{Knapsack, Method};
use super::packing::{Packing, Proven};
use super::{GapError, Offer, Problem, assignment_lp, lagrangian, local_ratio};
use crate::basics::work::Work;
use crate::graphs::decompose::heaviest_bipartite_matching;

/// Smaller LP values are the solver's noise.
const LEAST_SHARE: f64 = 1e-7;
/// About what the LP costs.
const STEPS_PER_OFFER: usize = 1000;

/// Solves the assignment LP and rounds it as Shmoys and Tardos do. That overfills each bin by at most its largest
/// item, so the bin keeps that item or the rest (Chekuri and Khanna): ratio 2, and at most one item lost a bin.
pub(super) fn solve(problem: &Problem, work: &mut Work) -> Result<Proven, GapError> {
    let budget = work.budget;
    work.spend(STEPS_PER_OFFER * problem.offer_count());
    let start = local_ratio::prove(problem, Method::Greedy, budget);
    let Some(fractional) = assignment_lp::solve(problem, &start.packing, budget)? else { return Ok(start) };

    let mut slots = Slots::default();
    for (bins, shares) in problem.twins().zip(fractional.shares) {
        let shares = shares.into_iter().map(|(offer, share)| (offer, share / bins.len() as f64));
        let mut shares: Vec<_> = shares.filter(|&(_, share)| share > LEAST_SHARE).collect();
        shares.sort_by_key(|(offer, _)| Reverse(offer.size));
        bins.for_each(|bin| slots.pour(bin, &shares));
    }
    let Some(matching) = heaviest_bipartite_matching(problem.item_count(), slots.count, &slots.edges, budget) else {
        return Ok(start);
    };
    let mut matched: Vec<(usize, Offer)> = matching.into_iter().map(|edge| slots.offers[edge]).collect();
    matched.sort_by_key(|(bin, offer)| (*bin, offer.size));

    let mut packing = Packing::empty(problem);
    for contents in matched.chunk_by(|a, b| a.0 == b.0) {
        keep_better_half(&mut packing, contents);
    }
    packing.fill(problem, Method::Search);
    let bound = lagrangian::whole_bound(problem, &fractional.prices, &mut Knapsack::new(Method::Search), |_, _, _| ());
    Ok(Proven { packing, bound: bound.min(start.bound) })
}

/// The bipartite graph of items and slots, in which the LP solution is a fractional matching.
#[derive(Default)]
struct Slots {
    count: usize,
    edges: Vec<(usize, usize, f64)>,
    /// The bin and offer behind each edge.
    offers: Vec<(usize, Offer)>,
}

impl Slots {
    /// Pours a bin's shares, largest item first, into new slots that each hold one whole item.
    fn pour(&mut self, bin: usize, shares: &[(Offer, f64)]) {
        let (first, mut level) = (self.count, 0.0);
        for &(offer, share) in shares {
            let lowest = (level + LEAST_SHARE / 2.0) as usize;
            level += share;
            for slot in lowest..=(level - LEAST_SHARE / 2.0) as usize {
                self.edges.push((offer.item, first + slot, offer.profit));
                self.offers.push((bin, offer));
                self.count = first + slot + 1;
            }
        }
    }
}

/// Packs one bin's matched items, smallest first, as far as they fit, or the largest alone if that earns more.
fn keep_better_half(packing: &mut Packing, contents: &[(usize, Offer)]) {
    let (bin, largest) = contents[contents.len() - 1];
    let mut kept = 0.0;
    for &(_, offer) in contents {
        if offer.size <= packing.room(bin) {
            packing.put(bin, offer);
            kept += offer.profit;
        }
    }
    if largest.profit > kept {
        contents.iter().for_each(|(_, offer)| packing.remove(offer.item));
        packing.put(bin, largest);
    }
}
