//! Holds every back end to brute force.

mod exactness;
mod least_cost;
mod stars;

use std::time::Duration;

use rand::RngExt;

use super::*;
use crate::Budget;
use crate::basics::rng::{self, Rng};

fn brute_force(problem: &Problem, item: usize, room: &mut [u64]) -> f64 {
    if item == problem.item_count() {
        return 0.0;
    }
    let mut best = brute_force(problem, item + 1, room);
    for bin in 0..room.len() {
        if let Some(offer) = problem.offers(bin).iter().find(|offer| offer.item == item && offer.size <= room[bin]) {
            room[bin] -= offer.size;
            best = best.max(offer.profit + brute_force(problem, item + 1, room));
            room[bin] += offer.size;
        }
    }
    best
}

fn optimum(problem: &Problem) -> f64 {
    brute_force(problem, 0, &mut (0..problem.bin_count()).map(|bin| problem.capacity(bin)).collect::<Vec<_>>())
}

/// Crowded bins, some of them twins, with whole, fractional, tiny or huge profits.
fn random_problem(rng: &mut Rng, items: usize, bins: usize, size_unit: u64) -> Problem {
    let (profit_unit, most_profit) =
        [(1.0, 3), (1.0, 25), (1e-12, 1000), (0.1, 1000), (1e11, 1000)][rng.random_range(0..5)];
    let density = [0.5, 1.0][rng.random_range(0..2)];
    let mut problem = Problem::new(items);
    while problem.bin_count() < bins {
        let offers: Vec<_> = (0..items)
            .filter_map(|item| {
                let profit = profit_unit * f64::from(rng.random_range(0..=most_profit));
                let size = size_unit * rng.random_range(0..=12);
                rng.random_bool(density).then_some(Offer { item, size, profit })
            })
            .collect();
        let capacity = size_unit * rng.random_range(0..=18);
        (0..rng.random_range(1..=2)).for_each(|_| problem.add_bin(capacity, offers.clone()).unwrap());
    }
    problem
}

fn assert_is_honest(solution: &Solution, problem: &Problem, optimum: f64) {
    let slack = 1.0 + 1e-8;
    assert_eq!(problem.profit_of(&solution.assignment), Some(solution.profit));
    assert!(solution.profit <= optimum * slack && optimum <= solution.upper_bound * slack, "{solution:?}: {optimum}");
    assert!(optimum <= solution.guarantee.unwrap() * solution.profit * slack, "{solution:?}: {optimum}");
}

#[test]
fn every_back_end_keeps_its_ratio_and_its_bound() {
    let mut rng = rng::seeded(4);
    for round in 0..400 {
        let problem = random_problem(&mut rng, round % 10, round % 5, if round % 3 == 0 { 1 << 58 } else { 1 });
        let (optimum, epsilon) = (optimum(&problem), [1.0, 0.1, 0.01][round % 3]);
        for backend in Backend::ALL {
            let solution = solve(&problem, backend, epsilon, &Budget::default()).unwrap();
            assert_is_honest(&solution, &problem, optimum);
            assert!(solution.guarantee.unwrap() <= backend.ratio(epsilon), "{backend}: {solution:?}");
        }
    }
}

#[test]
fn a_stopped_run_claims_only_what_it_earned() {
    let mut rng = rng::seeded(5);
    let mut fell_short = 0;
    for round in 0..100 {
        let problem = random_problem(&mut rng, 9, 3, 1);
        let optimum = optimum(&problem);
        for backend in Backend::ALL {
            let solution =
                solve(&problem, backend, 0.01, &Budget::within(Duration::from_micros(round % 2 * 5 * round))).unwrap();
            assert_is_honest(&solution, &problem, optimum);
            fell_short += usize::from(solution.profit * backend.ratio(0.01) < optimum);
        }
    }
    assert!(fell_short > 0);
}

#[test]
fn scaling_the_sizes_changes_nothing() {
    let [small, large] = [1, 1 << 40].map(|unit| random_problem(&mut rng::seeded(6), 30, 5, unit));
    for backend in Backend::ALL {
        assert_eq!(solve(&small, backend, 0.05, &Budget::default()), solve(&large, backend, 0.05, &Budget::default()));
    }
}

#[test]
fn both_lp_bounds_are_tight_where_the_lp_is_integral() {
    // Local ratio gives item 0 to the first bin and ends with 11.
    let mut problem = Problem::new(3);
    let offers = |profits: [f64; 3]| (0..3).map(move |item| Offer { item, size: 2, profit: profits[item] });
    problem.add_bin(2, offers([10.0, 9.0, 0.5])).unwrap();
    problem.add_bin(2, offers([10.0, 1.0, 1.0])).unwrap();
    assert_eq!(solve(&problem, Backend::LocalRatio, 0.1, &Budget::default()).unwrap().profit, 11.0);
    for backend in [Backend::LpRounding, Backend::Fgms] {
        let solution = solve(&problem, backend, 0.1, &Budget::default()).unwrap();
        assert!(solution.profit == 19.0 && solution.upper_bound < 19.05, "{backend}: {solution:?}");
    }
}

#[test]
fn a_large_assignment_lp_reaches_the_optimum_that_its_duals_prove() {
    let problem = random_problem(&mut rng::seeded(22), 900, 40, 1);
    assert!(problem.offer_count() > 5000);
    let start = local_ratio::solve(&problem, Method::Greedy, &Budget::default()).packing;
    let answer = assignment_lp::solve(&problem, &start, &Budget::default()).unwrap().unwrap();
    let value: f64 = answer.shares.iter().flatten().map(|(offer, share)| offer.profit * share).sum();
    let mut knapsack = knapsack::Knapsack::new(Method::Greedy);
    let bound = lagrangian::bound(&problem, &answer.prices, &mut knapsack, |_, _, _| ());
    assert!(start.profit() < value && bound <= value * 1.001, "{value} {bound}");
}

#[test]
fn refuses_bad_offers_and_assignments() {
    let mut problem = Problem::new(2);
    let offer = |item, profit| Offer { item, size: 3, profit };
    assert_eq!(problem.add_bin(5, [offer(2, 1.0)]), Err(GapError::UnknownItem { item: 2, count: 2 }));
    assert_eq!(problem.add_bin(5, [offer(1, 1.0), offer(1, 2.0)]), Err(GapError::RepeatedItem { item: 1 }));
    assert!(problem.add_bin(5, [offer(0, f64::NAN)]).is_err() && problem.add_bin(5, [offer(0, -1.0)]).is_err());
    problem.add_bin(5, [offer(0, 1.0), offer(1, 2.0)]).unwrap();
    assert_eq!(problem.profit_of(&[None, Some(0)]), Some(2.0));
    for assignment in [&[Some(0), Some(0)][..], &[Some(1), None], &[None]] {
        assert_eq!(problem.profit_of(assignment), None);
    }
    assert_eq!(solve(&problem, Backend::Ptas, 0.0, &Budget::default()), Err(GapError::EpsilonOutOfRange(0.0)));
}

#[test]
fn names_agree_everywhere() {
    for backend in Backend::ALL {
        assert_eq!(backend.name().parse(), Ok(backend));
        assert_eq!(serde_json::to_value(backend).unwrap(), backend.name());
    }
}

const FILE: &str = " 2 3\n 5 4 1\n 3 0 2.5\n 7 6 1\n 8 1 9\n 10 8\n";

#[test]
fn reads_one_problem_or_several_however_the_lines_break() {
    let mut problem = Problem::new(3);
    let offer = |item, size, profit| Offer { item, size, profit };
    problem.add_bin(10, [offer(0, 7, 5.0), offer(1, 6, 4.0), offer(2, 1, 1.0)]).unwrap();
    problem.add_bin(8, [offer(0, 8, 3.0)]).unwrap();
    for (text, count) in [(FILE.to_owned(), 1), (format!("1\n{FILE}"), 1), (format!("2\n{FILE}{FILE}"), 2)] {
        for text in [text.clone(), text.replace('\n', " "), text.replace(' ', "\n"), text.replace(" 10", "\t1.0e1")] {
            assert_eq!(read_or_library(&text), Ok(vec![problem.clone(); count]), "{text:?}");
        }
    }
}

#[test]
fn a_damaged_file_is_refused_with_its_line_and_cause() {
    let refusal = |text: &str| read_or_library(text).unwrap_err().to_string();
    assert_eq!(refusal(&FILE.replace("10 8", "10")), "line 6: the file ends before the capacity of bin 1");
    assert_eq!(refusal(&format!("{FILE}7")), "line 7: \"7\" follows the last problem");
    assert_eq!(refusal(&format!("2\n{FILE}")), "line 7: the file ends before the number of bins of problem 2");
    assert!(refusal(&FILE.replace("7 6", "7 6.5")).starts_with("line 4: the size of item 1 in bin 0 is \"6.5\""));
    assert!(refusal(&FILE.replace("2.5", "-2")).starts_with("line 3: the profit of item 2 in bin 1 is \"-2\""));
    assert!(refusal("99999999999 99999999999\n1").contains("ends before the profit of item 1"));
    assert!(refusal("").contains("ends before"));
    for (start, word) in FILE.match_indices(|letter: char| letter.is_ascii_digit()) {
        for replacement in ["x", "nan", "-1", "1e400"] {
            assert!(read_or_library(&[&FILE[..start], replacement, &FILE[start + word.len()..]].concat()).is_err());
        }
    }
}
