//! Exact reductions that run before the costly back ends.

use super::knapsack::Method;
use super::packing::{Packing, Proven};
use super::{Offer, Problem, local_ratio};
use crate::Budget;
use crate::basics::adjacency::Graph;
use crate::basics::units::round_down;

/// Later rounds rarely free another bin, and a chain of them could take quadratic time.
const ROUNDS: usize = 30;

/// Drops the offers that no optimum needs, and gives each independent part of the rest to `solve`, along with its
/// share of the offers.
///
/// Once the budget has expired, parts are solved greedily.
pub(super) fn by_parts(problem: &Problem, budget: &Budget, mut solve: impl FnMut(&Problem, f64) -> Proven) -> Proven {
    let refuges = find_refuges(problem, budget);
    let twins: Vec<_> = problem.twins().collect();
    let needed = |bin: usize| problem.offers(bin).iter().filter(is_needed(&refuges, bin));
    let items = problem.item_count();
    let links =
        twins.iter().zip(items..).flat_map(|(bins, node)| needed(bins.start).map(move |offer| (offer.item, node)));
    let links: Vec<_> = links.collect();

    let mut packing = Packing::empty(problem);
    let (scale, link_count, mut bound) = (problem.scale(), links.len(), 0);
    let mut local = vec![0; items];
    for mut nodes in Graph::new(items + twins.len(), links.into_iter()).components() {
        if nodes.len() == 1 {
            continue;
        }
        nodes.sort_unstable();
        let (part_items, part_twins) = nodes.split_at(nodes.partition_point(|&node| node < items));
        part_items.iter().enumerate().for_each(|(index, &item)| local[item] = index);
        let mut part = Problem::new(part_items.len());
        let mut part_bins = Vec::new();
        for bins in part_twins.iter().map(|node| twins[node - items].clone()) {
            let offers = needed(bins.start).map(|offer| Offer { item: local[offer.item], ..*offer });
            part.add_twins(bins.len(), problem.capacity(bins.start), offers);
            part_bins.extend(bins);
        }
        let is_trivial = part_twins.len() == 1 && all_fit(part.offers(0).iter(), part.capacity(0));
        let solved = if is_trivial || budget.expired() {
            local_ratio::prove(&part, Method::Greedy, budget)
        } else {
            solve(
                &part,
                part.twins().map(|bins| part.offers(bins.start).len()).sum::<usize>() as f64 / link_count as f64,
            )
        };
        for (bin, offer) in solved.packing.places() {
            packing.put(part_bins[bin], Offer { item: part_items[offer.item], ..offer });
        }
        let part_scale = part.scale();
        bound += scale.adopt(round_down(solved.bound, part.profit_step(part_scale)), part_scale);
    }
    Proven { packing, bound }
}

/// A bin that is sure to have room for an item, and what the item earns there.
#[derive(Clone, Copy)]
struct Refuge {
    bin: usize,
    profit: f64,
}

/// A bin with room for all its offers is a refuge for them. An item needs no offer that earns no more than its
/// refuge, and dropping those makes more refuges.
fn find_refuges(problem: &Problem, budget: &Budget) -> Vec<Refuge> {
    let mut refuges = vec![Refuge { bin: usize::MAX, profit: 0.0 }; problem.item_count()];
    let mut crowded: Vec<usize> = problem.twins().map(|bins| bins.start).collect();
    for _ in 0..ROUNDS {
        let before = crowded.len();
        crowded.retain(|&bin| {
            let is_crowded =
                !all_fit(problem.offers(bin).iter().filter(is_needed(&refuges, bin)), problem.capacity(bin));
            for offer in problem.offers(bin).iter().filter(|_| !is_crowded) {
                if offer.profit > refuges[offer.item].profit {
                    refuges[offer.item] = Refuge { bin, profit: offer.profit };
                }
            }
            is_crowded
        });
        if crowded.len() == before || budget.expired() {
            break;
        }
    }
    refuges
}

fn is_needed(refuges: &[Refuge], bin: usize) -> impl Fn(&&Offer) -> bool {
    move |offer| offer.profit > refuges[offer.item].profit || refuges[offer.item].bin == bin
}

fn all_fit<'a>(mut offers: impl Iterator<Item = &'a Offer>, capacity: u64) -> bool {
    offers.try_fold(capacity, |room, offer| room.checked_sub(offer.size)).is_some()
}
