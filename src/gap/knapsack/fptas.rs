//! Ibarra and Kim's approximation scheme for the knapsack problem.

use super::Item;

/// Finer than this, the table would outgrow memory. The loss that is reported stays true.
const LEAST_EPSILON: f64 = 0.002;

/// A set of large items, as a chain of links that ends in the empty set at link 0.
#[derive(Clone, Copy)]
struct State {
    size: u64,
    rounded_profit: u64,
    link: usize,
}

/// Returns the chosen places in `items` (densest first), and how far below the optimum they can be: ε times `known`,
/// which must be at least half of the optimum.
///
/// Large profits are rounded and combined by dynamic programming, and small ones fill up greedily. Each of the two
/// loses at most half of the allowance. O(n/ε²) time.
pub(super) fn solve(items: &[Item], capacity: u64, epsilon: f64, known: f64) -> (Vec<usize>, f64) {
    let loss = epsilon.max(LEAST_EPSILON) * known;
    let (large, small): (Vec<usize>, Vec<usize>) =
        (0..items.len()).partition(|&place| items[place].profit > loss / 2.0);
    let most_large_items = (4.0 * known / loss).min(large.len().max(1) as f64);
    let unit = loss / 2.0 / most_large_items;

    let mut links = vec![(0, 0)];
    let mut states = vec![State { size: 0, rounded_profit: 0, link: 0 }];
    for place in large {
        let (size, rounded) = (items[place].size, (items[place].profit / unit) as u64);
        let grown = states.iter().take_while(|state| state.size <= capacity - size).map(|state| {
            (State { size: state.size + size, rounded_profit: state.rounded_profit + rounded, ..*state }, true)
        });
        let mut merged: Vec<(State, bool)> = states.iter().map(|&state| (state, false)).chain(grown).collect();
        merged.sort_by_key(|(state, _)| state.size);
        states.clear();
        for (mut state, is_new) in merged {
            if states.last().is_none_or(|smaller| smaller.rounded_profit < state.rounded_profit) {
                if is_new {
                    links.push((place, state.link));
                    state.link = links.len() - 1;
                }
                states.push(state);
            }
        }
    }

    let mut prefixes = vec![(0_u64, 0.0)];
    for item in small.iter().map(|&place| items[place]) {
        let (size, profit) = prefixes[prefixes.len() - 1];
        let Some(size) = size.checked_add(item.size) else { break };
        prefixes.push((size, profit + item.profit));
    }
    let small_count = |state: &State| prefixes.partition_point(|&(size, _)| size <= capacity - state.size) - 1;
    let value = |state: &State| state.rounded_profit as f64 * unit + prefixes[small_count(state)].1;
    let best = states.iter().max_by(|a, b| value(a).total_cmp(&value(b))).expect("the empty set is a state");

    let mut chosen = small[..small_count(best)].to_vec();
    let mut link = best.link;
    while link != 0 {
        chosen.push(links[link].0);
        link = links[link].1;
    }
    (chosen, loss)
}
