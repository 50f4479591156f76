//! Holds every claim to the true optimum in integers, with profits so far apart that any tolerance shows.

use rand::RngExt;

use crate::basics::rng::{self, Rng};
use crate::problem::testing::{instance, random_instance};
use crate::{ContactModel, Instance, Options, Solution, algorithms, solve, solve_with_progress};

fn whole_profit(instance: &Instance, solution: &Solution) -> i128 {
    solution.realized_edges.iter().map(|&edge| instance.edges()[edge].profit as i128).sum()
}

/// Whether `optimum <= ratio * profit` in the real numbers, for a ratio of at least 1.
fn is_within(optimum: i128, ratio: f64, profit: i128) -> bool {
    let scale = 1_i128 << 52;
    ((ratio * scale as f64) as i128).checked_mul(profit).is_none_or(|reach| optimum * scale <= reach)
}

/// A hub whose sides cannot hold all leaves, with a few edges between the leaves if `chords`.
fn crowded(rng: &mut Rng, leaves: usize, chords: bool) -> Instance {
    let sizes: Vec<_> = (0..=leaves).map(|_| (rng.random_range(2..=3), rng.random_range(2..=4))).collect();
    let spokes = (1..=leaves).map(|leaf| (0, leaf, 1.0));
    instance(&sizes, &spokes.chain([(1, 2, 1.0), (3, 4, 1.0)].into_iter().filter(|_| chords)).collect::<Vec<_>>())
}

#[test]
fn no_claim_is_false_with_profits_from_one_to_ten_to_the_fifteenth() {
    let mut rng = rng::seeded(31);
    let (mut proofs, mut shortfalls) = (0, 0);
    for round in 0..48 {
        let shape = match round % 4 {
            0 => crowded(&mut rng, 9, false),
            1 => crowded(&mut rng, 8, true),
            2 => random_instance(&mut rng, 5, 4, 1.0),
            _ => random_instance(&mut rng, 7, 6, 0.7),
        };
        let instance = shape.with_profits(|edge| {
            let small = f64::from(rng.random_range(1..=9));
            match round / 4 % 4 {
                0 if (edge.source, edge.target) == (0, 1) => [1e10, 1e12, 1e15][round / 16],
                0 => small,
                1 => 1e15 - small,
                2 => [small, 1e15 - small][rng.random_range(0..2)],
                _ => small * (0..rng.random_range(0..15)).fold(1.0, |power, _| power * 10.0),
            }
        });
        let model = ContactModel::ALL[round / 24];
        let base = Options::default().with_model(model).with_threads(1).with_effort(0.02);
        let optimum = whole_profit(&instance, &solve(&instance, "exact", &base).unwrap());
        for algorithm in algorithms::all().iter().filter(|algorithm| algorithm.check(&instance).is_ok()) {
            let backends = algorithm.backends().iter().copied().map(Some);
            for gap in backends.chain(algorithm.backends().is_empty().then_some(None)) {
                let options = Options { gap, bound: gap.is_none(), ..base.clone() };
                let found = solve(&instance, algorithm.name(), &options).unwrap();
                let (profit, context) = (whole_profit(&instance, &found), format!("{found:?} on {instance:?}"));
                assert!(profit <= optimum && found.profit == profit as f64, "{context}");
                assert!(!found.optimal || profit == optimum, "{context}");
                assert!(found.optimal || found.upper_bound.is_none_or(|bound| bound as i128 >= optimum), "{context}");
                let guarantee = found.guarantee.filter(|_| !found.guarantee_in_expectation);
                assert!(guarantee.is_none_or(|ratio| is_within(optimum, ratio, profit)), "{context}");
                proofs += usize::from(found.optimal);
                shortfalls += usize::from(profit < optimum && optimum - profit < optimum / 1_000_000_000);
            }
        }
    }
    assert!(proofs > 100 && shortfalls > 20, "{proofs} proofs, {shortfalls} runs within a billionth");
}

#[test]
fn a_watched_run_gives_the_same_layout_and_true_figures() {
    let graph = random_instance(&mut rng::seeded(32), 40, 9, 0.3);
    let mut options = Options::default().with_effort(0.01);
    let watched = solve_with_progress(&graph, "auto", &options, |_| {}).unwrap();
    assert_eq!(watched.layout, solve(&graph, "auto", &options).unwrap().layout);

    // Only the callback can end this run.
    let stop = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
    (options.effort, options.budget) = (1e6, options.budget.with_interrupt(stop.clone()));
    let mut last = crate::Status::default();
    let solution = solve_with_progress(&graph, "auto", &options, |status| {
        assert!(status.seconds > last.seconds && status.profit >= last.profit);
        stop.store(status.profit.is_some(), std::sync::atomic::Ordering::Relaxed);
        last = status;
    });
    let solution = solution.unwrap();
    assert!(last.profit.unwrap() <= solution.profit * (1.0 + 1e-6) && last.upper_bound >= solution.upper_bound);
}

#[test]
fn exact_keeps_the_layout_of_a_theorem_that_it_cannot_prove() {
    let mut rng = rng::seeded(33);
    let leaves = (0..400).map(|_| (rng.random_range(10..100), rng.random_range(10..100)));
    let sizes: Vec<_> = std::iter::once((900, 700)).chain(leaves).collect();
    let star = instance(&sizes, &(1..=400).map(|leaf| (0, leaf, f64::from(sizes[leaf].0 + 10))).collect::<Vec<_>>());
    let mut options = Options::default().with_gap(crate::gap::Backend::Exact);
    options.budget = options.budget.with_interrupt(std::sync::Arc::new(true.into()));
    let [theorem, exact] = ["star", "exact"].map(|name| solve(&star, name, &options).unwrap());
    assert!(!exact.optimal && exact.profit >= theorem.profit && theorem.realized_edges.len() > 40);
}
