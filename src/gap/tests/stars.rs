//! Crowded stars, and the limit on work.

use rand::RngExt;
use rustc_hash::FxHashMap;

use crate::Budget;
use crate::basics::rng::{self, Rng};
use crate::gap::{Backend, Offer, Problem, solve, solve_share};

/// A leaf's height, width and profit.
type Leaf = (u64, u64, f64);

/// Leaves with profits that are unrelated to their size, correlated with it, equal, their shorter side, or
/// nearly equal.
fn leaves(rng: &mut Rng, count: usize, most: u64, kind: usize) -> Vec<Leaf> {
    let leaf = |_| {
        let (height, width) = (rng.random_range(most / 10 + 1..=most), rng.random_range(most / 10 + 1..=most));
        let profits = [
            rng.random_range(1..=100),
            (height + width) / 2 + rng.random_range(0..3),
            1,
            height.min(width),
            100 + width % 2,
        ];
        (height, width, profits[kind % 5] as f64)
    };
    (0..count).map(leaf).collect()
}

fn star(leaves: &[Leaf], height: u64, width: u64) -> Problem {
    let mut problem = Problem::new(leaves.len());
    let offers = |size: fn(&Leaf) -> u64| {
        leaves.iter().enumerate().map(move |(item, leaf)| Offer { item, size: size(leaf), profit: leaf.2 })
    };
    problem.add_twins(2, height, offers(|leaf| leaf.0));
    problem.add_twins(2, width, offers(|leaf| leaf.1));
    problem.add_twins(1, 4, offers(|_| 1));
    problem
}

/// The optimum, from the best profit for every way to leave room in the five bins.
fn by_dynamic_program(leaves: &[Leaf], height: u64, width: u64) -> f64 {
    let mut best = FxHashMap::from_iter([([height, height, width, width, 4], 0.0_f64)]);
    for &(height, width, profit) in leaves {
        for (rooms, total) in best.clone() {
            for (bin, size) in
                [height, height, width, width, 1].into_iter().enumerate().filter(|&(bin, size)| size <= rooms[bin])
            {
                let mut rooms = rooms;
                rooms[bin] -= size;
                rooms[..2].sort_unstable();
                rooms[2..4].sort_unstable();
                let known = best.entry(rooms).or_default();
                *known = known.max(total + profit);
            }
        }
    }
    best.into_values().fold(0.0, f64::max)
}

#[test]
fn stars_agree_with_a_dynamic_program() {
    let mut rng = rng::seeded(9);
    for round in 0..80 {
        let leaves = leaves(&mut rng, 12 + round % 9, 7, round);
        let (height, width) = (rng.random_range(3..=8), rng.random_range(3..=8));
        let (problem, optimum) = (star(&leaves, height, width), by_dynamic_program(&leaves, height, width));
        let exact = solve(&problem, Backend::Exact, 0.1, &Budget::default()).unwrap();
        assert_eq!((exact.profit, exact.upper_bound), (optimum, optimum), "round {round}");
        let ptas = solve(&problem, Backend::Ptas, 0.03, &Budget::default()).unwrap();
        assert!(ptas.guarantee == Some(1.03) && optimum <= ptas.upper_bound, "round {round}: {ptas:?}");
    }
}

#[test]
fn crowded_stars_are_proven_within_the_work_limit() {
    let mut rng = rng::seeded(10);
    for (count, kind) in [60, 200].into_iter().flat_map(|count| [0, 1, 2, 4].map(|kind| (count, kind))) {
        let side = 7 * count as u64;
        let problem = star(&leaves(&mut rng, count, 100, kind), side, side + 11);
        let solution = solve_share(&problem, Backend::Ptas, 1e-9, 0.1, &Budget::default()).unwrap();
        assert_eq!(solution.profit, solution.upper_bound, "{count} leaves of kind {kind}");
    }
}

#[test]
fn the_work_limit_ends_a_hopeless_proof_and_always_at_the_same_point() {
    // Subset sum with 40-bit numbers, in which no bound is below the capacities.
    let problem = star(&leaves(&mut rng::seeded(11), 70, 1 << 40, 3), 4 << 40, 5 << 40);
    let run = || solve_share(&problem, Backend::Ptas, 1e-15, 0.001, &Budget::default()).unwrap();
    let solution = run();
    assert!((1.0 + 1e-14..1.01).contains(&solution.guarantee.unwrap()), "{solution:?}");
    assert_eq!(solution, run());
}
