//! The 0-1 knapsack problem. No method's cost depends on the magnitude of the sizes.

mod fptas;

use super::Offer;

/// Steps that the exact search may take, beside those that it gets for each item.
const SEARCH_STEPS: usize = 20_000;
const SEARCH_STEPS_PER_ITEM: usize = 20;

/// How hard to try.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// By density, or the best single item: ratio 2 in O(n log n) time.
    Greedy,
    /// Depth-first branch and bound for O(n) steps, which is exact on all but hard inputs.
    Search,
    /// The search, and the FPTAS where that does not finish: ratio 1 + ε.
    Within(f64),
}

/// What the chosen items are worth, and what no choice exceeds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Value {
    pub profit: f64,
    pub bound: f64,
}

#[derive(Clone, Copy, Debug)]
struct Item {
    offer: usize,
    size: u64,
    profit: f64,
    density: f64,
}

/// A solver that keeps its buffers between calls.
pub(super) struct Knapsack {
    pub method: Method,
    /// Densest first.
    items: Vec<Item>,
    chosen: Vec<usize>,
    taken: Vec<(usize, f64)>,
}

impl Knapsack {
    pub fn new(method: Method) -> Self {
        Self { method, items: Vec::new(), chosen: Vec::new(), taken: Vec::new() }
    }

    /// The offers that the last call chose, as indices.
    pub fn chosen(&self) -> impl Iterator<Item = usize> {
        self.chosen.iter().map(|&place| self.items[place].offer)
    }

    /// Chooses among the offers whose `worth` is positive.
    pub fn solve(&mut self, capacity: u64, offers: &[Offer], worth: impl Fn(&Offer) -> f64) -> Value {
        self.items.clear();
        self.chosen.clear();
        let mut total_size = 0_u128;
        for (index, offer) in offers.iter().enumerate().filter(|(_, offer)| offer.size <= capacity) {
            let profit = worth(offer);
            if profit > 0.0 {
                self.items.push(Item { offer: index, size: offer.size, profit, density: profit / offer.size as f64 });
                total_size += u128::from(offer.size);
            }
        }
        let all_fit = total_size <= u128::from(capacity);
        if !all_fit {
            self.items.sort_unstable_by(|a, b| {
                b.density.total_cmp(&a.density).then_with(|| (a.size, a.offer).cmp(&(b.size, b.offer)))
            });
        }
        let mut profit = self.choose_greedily(capacity);
        let all_share = |same: fn(&Item, &Item) -> bool| self.items.iter().all(|item| same(item, &self.items[0]));
        if all_fit || all_share(|a, b| a.size == b.size) || all_share(|a, b| a.profit == b.profit) {
            return Value { profit, bound: profit };
        }
        if self.method != Method::Greedy && self.search(capacity, &mut profit) {
            return Value { profit, bound: profit };
        }
        let mut bound = fractional_bound(&self.items, capacity).0;
        if let Method::Within(epsilon) = self.method
            && bound > (1.0 + epsilon) * profit
        {
            let (chosen, loss) = fptas::solve(&self.items, capacity, epsilon, profit);
            let found = chosen.iter().map(|&place| self.items[place].profit).sum();
            if found > profit {
                (profit, self.chosen) = (found, chosen);
            }
            bound = bound.min(profit + loss);
        }
        Value { profit, bound }
    }

    fn choose_greedily(&mut self, capacity: u64) -> f64 {
        let (mut room, mut profit, mut richest) = (capacity, 0.0, (0, 0.0));
        for (place, item) in self.items.iter().enumerate() {
            if item.size <= room {
                room -= item.size;
                profit += item.profit;
                self.chosen.push(place);
            } else if item.profit > richest.1 {
                richest = (place, item.profit);
            }
        }
        if richest.1 > profit {
            self.chosen.clear();
            self.chosen.push(richest.0);
        }
        profit.max(richest.1)
    }

    /// Horowitz and Sahni's search. Improves the choice, and says whether it is proven best.
    fn search(&mut self, capacity: u64, best: &mut f64) -> bool {
        let Self { items, chosen, taken, .. } = self;
        taken.clear();
        let (mut next, mut room, mut profit, mut steps) = (0, capacity, 0.0, 0);
        while steps < SEARCH_STEPS + SEARCH_STEPS_PER_ITEM * items.len() {
            let (bound, fitting) = fractional_bound(&items[next..], room);
            steps += fitting + 1;
            if profit + bound > *best * (1.0 + 1e-13) && next < items.len() {
                for (place, item) in items.iter().enumerate().skip(next).take(fitting) {
                    taken.push((place, profit));
                    room -= item.size;
                    profit += item.profit;
                }
                next = items.len().min(next + fitting + 1);
                if profit > *best {
                    *best = profit;
                    chosen.clear();
                    chosen.extend(taken.iter().map(|&(place, _)| place));
                }
                continue;
            }
            let Some((last, profit_before)) = taken.pop() else { return true };
            (room, profit) = (room + items[last].size, profit_before);
            // Leaving an item out to take its copy would repeat the search.
            let is_copy = |item: &&Item| (item.size, item.profit) == (items[last].size, items[last].profit);
            next = last + items[last..].iter().take_while(is_copy).count();
        }
        false
    }
}

/// Dantzig's bound, and how many items it takes whole.
fn fractional_bound(items: &[Item], mut room: u64) -> (f64, usize) {
    let mut profit = 0.0;
    for (count, item) in items.iter().enumerate() {
        if item.size > room {
            return (profit + item.density * room as f64, count);
        }
        room -= item.size;
        profit += item.profit;
    }
    (profit, items.len())
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::rng;

    fn brute_force(offers: &[Offer], room: u64) -> f64 {
        let Some((first, rest)) = offers.split_first() else { return 0.0 };
        let with_first = room.checked_sub(first.size).map_or(0.0, |room| first.profit + brute_force(rest, room));
        with_first.max(brute_force(rest, room))
    }

    #[test]
    fn every_method_keeps_its_ratio_and_its_bound() {
        let mut rng = rng::seeded(1);
        for round in 0..600 {
            let scale = [8, 1000, 1 << 50][round % 3];
            let offers: Vec<Offer> = (0..rng.random_range(0..=16))
                .map(|item| {
                    let size = rng.random_range(0..=scale);
                    // Profit in proportion to size defeats the search's bound.
                    let profit = if round % 2 == 0 { size as f64 } else { f64::from(rng.random_range(0..9)) };
                    Offer { item, size, profit }
                })
                .collect();
            let capacity = rng.random_range(0..=4 * scale);
            let optimum = brute_force(&offers, capacity);
            for (method, ratio) in [(Method::Greedy, 2.0), (Method::Search, 2.0), (Method::Within(0.01), 1.01)] {
                let mut knapsack = Knapsack::new(method);
                let Value { profit, bound } = knapsack.solve(capacity, &offers, |offer| offer.profit);
                assert!(knapsack.chosen().map(|index| offers[index].size).sum::<u64>() <= capacity);
                assert_eq!(knapsack.chosen().map(|index| offers[index].profit).sum::<f64>(), profit);
                assert!(optimum <= bound * (1.0 + 1e-12) && bound <= ratio * profit * (1.0 + 1e-12), "{method:?}");
            }

            let mut greedy = Knapsack::new(Method::Greedy);
            let start = greedy.solve(capacity, &offers, |offer| offer.profit);
            for epsilon in [1.0, 0.3, 0.02].into_iter().filter(|_| start.profit < start.bound) {
                let (chosen, loss) = fptas::solve(&greedy.items, capacity, epsilon, start.profit);
                assert!(chosen.iter().map(|&place| greedy.items[place].size).sum::<u64>() <= capacity);
                let profit: f64 = chosen.iter().map(|&place| greedy.items[place].profit).sum();
                assert!(profit + loss >= optimum && loss <= epsilon * start.profit);
            }
        }
    }
}
