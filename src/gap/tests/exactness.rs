//! Claims hold without any tolerance, however far apart the profits are.

use rand::RngExt;

use crate::Budget;
use crate::basics::rng::{self, Rng};
use crate::basics::rounding::ExactSum;
use crate::gap::{Backend, Offer, Problem, solve};

/// Whole profits from 1 to 10^15: spread evenly, a few huge among small ones, or all nearly equal. Or else decimals.
pub(super) fn wide_profit(rng: &mut Rng, kind: usize) -> f64 {
    let small = f64::from(rng.random_range(1..=9));
    match kind % 5 {
        0 => 10_f64.powf(rng.random_range(0.0..15.0)).round(),
        1 => [small, small, 1e10, 1e15][rng.random_range(0..4)],
        2 => 1e15 - small,
        3 => small / 10.0,
        _ => [1.0 + small / 10.0, 1e15][rng.random_range(0..2)],
    }
}

/// The exact total of every way to give each item a bin or, if `may_stay_out`, none.
pub(super) fn totals(bins: &[(u64, Vec<Offer>)], items: usize, may_stay_out: bool) -> Vec<ExactSum> {
    let mut partial = vec![(bins.iter().map(|bin| bin.0).collect::<Vec<_>>(), ExactSum::default())];
    for item in 0..items {
        let mut next = if may_stay_out { partial.clone() } else { Vec::new() };
        for (bin, (_, offers)) in bins.iter().enumerate() {
            let Some(offer) = offers.iter().find(|offer| offer.item == item) else { continue };
            for (mut room, mut total) in partial.iter().filter(|(room, _)| offer.size <= room[bin]).cloned() {
                room[bin] -= offer.size;
                total.add(offer.profit);
                next.push((room, total));
            }
        }
        partial = next;
    }
    partial.into_iter().map(|(_, total)| total).collect()
}

/// Up to five bins, some of them twins.
pub(super) fn wide_bins(rng: &mut Rng, items: usize, kind: usize, most_capacity: u64) -> Vec<(u64, Vec<Offer>)> {
    let (mut bins, count) = (Vec::new(), rng.random_range(1..=4));
    while bins.len() < count {
        let mut offers: Vec<_> = (0..items)
            .map(|item| Offer { item, size: rng.random_range(2..=12), profit: wide_profit(rng, kind) })
            .collect();
        offers.retain(|_| rng.random_bool(0.9));
        let bin = (rng.random_range(5..=most_capacity), offers);
        bins.extend(std::iter::repeat_n(bin, rng.random_range(1..=2)));
    }
    bins
}

#[test]
fn no_back_end_claims_more_than_is_true() {
    let mut rng = rng::seeded(7);
    for round in 0..300 {
        let (items, epsilon) = (4 + round % 4, [0.1, 1e-17][round % 2]);
        let bins = wide_bins(&mut rng, items, round, 16);
        let optimum = totals(&bins, items, true).into_iter().max().unwrap();
        let mut problem = Problem::new(items);
        bins.iter().for_each(|(capacity, offers)| problem.add_bin(*capacity, offers.clone()).unwrap());
        for backend in Backend::ALL {
            let solution = solve(&problem, backend, epsilon, &Budget::default()).unwrap();
            let packed = (0..bins.len()).flat_map(|bin| {
                let assignment = &solution.assignment;
                problem.offers(bin).iter().filter(move |offer| assignment[offer.item] == Some(bin))
            });
            let profit: ExactSum = packed.map(|offer| offer.profit).collect();
            let context = format!("round {round}, {backend}: {solution:?} against {optimum:?}");
            assert_eq!(solution.profit, profit.nearest());
            let (guarantee, is_proven) = (solution.guarantee.unwrap(), solution.upper_bound == solution.profit);
            assert!(if is_proven { profit == optimum } else { optimum <= solution.upper_bound }, "{context}");
            assert!(is_proven || (guarantee > 1.0 && optimum <= (guarantee * profit.up()).next_up()), "{context}");
            assert!(is_proven || backend != Backend::Exact, "{context}");
        }
    }
}

#[test]
fn one_huge_profit_does_not_hide_the_small_ones() {
    // Local ratio ends 8 below the optimum, which is less than one part in 10^14.
    let mut problem = Problem::new(3);
    let offers = |profits: [f64; 3]| (0..3).map(move |item| Offer { item, size: 2, profit: profits[item] });
    problem.add_bin(2, offers([1e15, 9.0, 1.0])).unwrap();
    problem.add_bin(2, offers([1e15, 1.0, 1.0])).unwrap();
    for backend in Backend::ALL {
        let solution = solve(&problem, backend, 0.1, &Budget::default()).unwrap();
        assert!(solution.upper_bound >= 1e15 + 9.0, "{backend}: {solution:?}");
        assert!(backend != Backend::Exact || solution.profit == 1e15 + 9.0);
    }
}

#[test]
fn a_profit_too_small_for_the_scale_is_not_proven_away() {
    let mut problem = Problem::new(3);
    problem
        .add_bin(2, [1e15, 1e-300, 2e-300].into_iter().zip(0..).map(|(profit, item)| Offer { item, size: 1, profit }))
        .unwrap();
    let solution = solve(&problem, Backend::Exact, 0.1, &Budget::default()).unwrap();
    let is_optimal = solution.assignment == [Some(0), None, Some(0)];
    assert!(is_optimal || (solution.upper_bound > solution.profit && solution.guarantee > Some(1.0)), "{solution:?}");
}
