//! Lowers a node's Lagrangian bound by moving the prices.

use super::Search;
use crate::gap::packing::Packing;
use crate::gap::{Problem, lagrangian};

/// How long to try at one node.
struct Schedule {
    rounds: usize,
    /// Rounds without a better bound before the step is halved.
    patience: usize,
    rounds_per_packing: usize,
}

const AT_ROOT: Schedule = Schedule { rounds: 400, patience: 12, rounds_per_packing: 4 };
const BELOW_ROOT: Schedule = Schedule { rounds: 25, patience: 4, rounds_per_packing: 12 };
/// The part of the last direction that the next one keeps, against zigzagging.
const MOMENTUM: f64 = 0.6;

/// What the relaxation says about a node.
pub(super) struct Relaxed {
    pub bound: f64,
    /// How far each item has lately been from being packed exactly once.
    pub doubt: Vec<f64>,
    /// The bin that last chose each item.
    pub favourite: Vec<Option<usize>>,
}

/// Takes Polyak steps from the search's prices and leaves the best ones there. Turns some prices into packings.
pub(super) fn tighten(search: &mut Search, rest: &Problem, is_root: bool) -> Relaxed {
    let schedule = if is_root { AT_ROOT } else { BELOW_ROOT };
    let (items, fixed_profit) = (rest.item_count(), search.fixed.profit());
    let twins: Vec<_> = rest.twins().collect();
    let ceilings = rest.best_profits();
    let mut prices: Vec<f64> =
        search.prices.iter().zip(&ceilings).map(|(price, &ceiling)| price.min(ceiling)).collect();
    let uncapacitated = search.round_down(fixed_profit + ceilings.iter().sum::<f64>());
    let mut relaxed = Relaxed { bound: uncapacitated, doubt: vec![0.0; items], favourite: vec![None; items] };
    let (mut excess, mut direction) = (vec![0.0; items], vec![0.0; items]);
    let (mut lowest, mut stalled, mut boldness) = (f64::INFINITY, 0, 1.5);

    for round in 0..schedule.rounds {
        excess.fill(-1.0);
        let bound = lagrangian::bound(rest, &prices, &mut search.knapsack, |run, _, knapsack| {
            let bins = &twins[run];
            for item in knapsack.chosen().map(|index| rest.offers(bins.start)[index].item) {
                excess[item] += bins.len() as f64;
                relaxed.favourite[item] = Some(bins.start);
            }
        }) + fixed_profit;
        stalled += 1;
        if bound < lowest {
            (lowest, stalled) = (bound, 0);
            search.prices.clone_from(&prices);
            relaxed.bound = relaxed.bound.min(search.round_down(bound));
        } else if stalled == schedule.patience {
            (boldness, stalled) = (boldness / 2.0, 0);
        }

        let (mut length, mut is_feasible) = (0.0, true);
        for item in 0..items {
            let at_floor = |slope: f64| if prices[item] == 0.0 { slope.max(0.0) } else { slope };
            let slope = at_floor(excess[item]);
            is_feasible &= slope == 0.0;
            relaxed.doubt[item] = 0.9 * relaxed.doubt[item] + slope.abs();
            direction[item] = at_floor(slope + MOMENTUM * direction[item]);
            length += direction[item] * direction[item];
        }
        if !search.is_closed(relaxed.bound) && (is_feasible || round % schedule.rounds_per_packing == 0) {
            pack_at(search, rest, &prices);
        }
        if search.is_closed(relaxed.bound) || is_feasible || length == 0.0 || search.budget.expired() {
            break;
        }
        let step = boldness * (bound - search.best_profit) / length;
        for item in 0..items {
            prices[item] = (prices[item] + step * direction[item]).clamp(0.0, ceilings[item]);
        }
    }
    relaxed
}

/// Lets each bin in turn choose at these prices among the items that are left.
fn pack_at(search: &mut Search, rest: &Problem, prices: &[f64]) {
    let mut packing = Packing::empty(rest);
    for bin in 0..rest.bin_count() {
        packing.top_up(rest, bin, &mut search.knapsack, |packing, offer| match packing.bin_of(offer.item) {
            None => offer.profit - prices[offer.item],
            Some(_) => 0.0,
        });
    }
    search.complete(&packing);
}
