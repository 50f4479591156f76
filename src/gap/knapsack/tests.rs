//! Holds the knapsack methods to brute force.

use rand::RngExt;

use super::*;
use crate::basics::rng;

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

/// The best worth of a set that fits, among those that `is_allowed`.
fn best_set(items: &[(u64, Units)], capacity: u64, is_allowed: impl Fn(usize) -> bool) -> Option<Units> {
    let members = |set: usize| items.iter().enumerate().filter(move |(index, _)| set >> index & 1 == 1);
    let fits = |&set: &usize| members(set).map(|(_, item)| u128::from(item.0)).sum::<u128>() <= capacity.into();
    let sets = (0..1 << items.len()).filter(|&set| is_allowed(set)).filter(fits);
    sets.map(|set| members(set).map(|(_, item)| item.1).sum()).max()
}

#[test]
fn whole_worths_are_solved_exactly_and_so_are_their_losses() {
    let mut rng = rng::seeded(2);
    let mut knapsack = Knapsack::new(Method::Search);
    for round in 0..400 {
        let (most_size, heavy) = ([9, u64::MAX / 2][round % 2], [0, 1 << 100][round / 2 % 2]);
        let capacity = rng.random_range(most_size..=2 * most_size);
        let items: Vec<(u64, Units)> = (0..rng.random_range(0..=9))
            .map(|_| (rng.random_range(0..=most_size), heavy * rng.random_range(0..3) + rng.random_range(-9..30)))
            .collect();
        let best = best_set(&items, capacity, |_| true).unwrap();
        let value = knapsack.solve_whole(capacity, items.iter().copied());
        assert_eq!((value.profit, value.bound), (best, best));
        assert_eq!(knapsack.chosen().map(|index| items[index].1).sum::<Units>(), best);

        let gap = rng.random_range(0..20);
        for (index, loss) in knapsack.losses(capacity, &items, gap).into_iter().enumerate() {
            let true_loss =
                |bit| (best - best_set(&items, capacity, |set| set >> index & 1 == bit).unwrap()).min(gap + 1);
            assert_eq!((loss.taking, loss.leaving), (true_loss(1), true_loss(0)), "{items:?} {capacity} {index}");
        }
    }
}
