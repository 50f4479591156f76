//! Holds each algorithm to its guarantee against optima that the exact solver proves.

use std::time::Duration;

use rand::RngExt;

use super::*;
use crate::ContactModel;
use crate::basics::rng::{self, Rng};
use crate::drivers::selection;
use crate::gap::Backend;
use crate::problem::testing::{instance, random_instance};
use crate::{Budget, Edge, Length, Size, Solution, solve};

/// The algorithms of this module.
fn own() -> impl Iterator<Item = &'static Algorithm> {
    all().iter().skip_while(|algorithm| algorithm.name != "path-cycle")
}

fn options(model: ContactModel, gap: Option<Backend>) -> Options {
    Options { model, gap, bound: false, threads: 1, ..Options::default() }
}

fn optimum(instance: &Instance, model: ContactModel) -> f64 {
    let solution = solve(instance, "exact", &options(model, None)).unwrap();
    assert!(solution.optimal);
    solution.profit
}

/// Each applicable algorithm's solution with each back end.
fn solutions<'a>(
    instance: &'a Instance,
    base: &'a Options,
) -> impl Iterator<Item = (&'static Algorithm, Options, Solution)> + 'a {
    own().filter(|algorithm| algorithm.check(instance).is_ok()).flat_map(move |algorithm| {
        let gaps =
            algorithm.backends().iter().copied().map(Some).chain(algorithm.backends().is_empty().then_some(None));
        gaps.filter_map(move |gap| {
            let options = Options { gap, ..base.clone() };
            match solve(instance, algorithm.name, &options) {
                Err(SolveError::Stopped { .. }) if base.budget.expired() => None,
                outcome => Some((algorithm, options, outcome.unwrap())),
            }
        })
    })
}

fn assert_claims_hold(solution: &Solution, optimum: f64) {
    let optimum = optimum * (1.0 - 1e-9);
    let guarantee = solution.guarantee.filter(|_| !solution.guarantee_in_expectation);
    assert!(guarantee.is_none_or(|ratio| optimum <= ratio * solution.profit), "{solution:?} against {optimum}");
    assert!(solution.upper_bound.is_none_or(|bound| optimum <= bound), "{solution:?} against {optimum}");
}

/// A hub with small sides and `n - 1` neighbours, so that they do not all fit.
fn crowded_star(rng: &mut Rng, n: usize) -> Instance {
    let most = |index| if index == 0 { 2 } else { 3 };
    let sizes: Vec<_> =
        (0..n).map(|index| (rng.random_range(1..=most(index)), rng.random_range(1..=most(index)))).collect();
    instance(&sizes, &(1..n).map(|leaf| (0, leaf, f64::from(rng.random_range(1..=20)))).collect::<Vec<_>>())
}

fn with_equal_profits(instance: &Instance) -> Instance {
    let edges = instance.edges().iter().map(|&edge| Edge { profit: 0.5, ..edge });
    Instance::from_parts("", instance.sizes().iter().copied(), edges).unwrap()
}

/// Two crowded stars with an edge between them.
fn crowded_tree(rng: &mut Rng) -> Instance {
    let mut sizes = vec![(1, 1); 2];
    sizes.extend((0..9).map(|_| (rng.random_range(1..=4), rng.random_range(2..=4))));
    let edges = (1..sizes.len()).map(|leaf| (usize::from(leaf > 7), leaf, f64::from(rng.random_range(0..=9))));
    instance(&sizes, &edges.collect::<Vec<_>>())
}

#[test]
fn every_algorithm_keeps_its_guarantee_with_every_back_end() {
    let mut rng = rng::seeded(17);
    let mut runs = std::collections::BTreeMap::new();
    for round in 0..120 {
        let instance = match round % 6 {
            0 => crowded_star(&mut rng, 9),
            1 => crowded_tree(&mut rng),
            kind => random_instance(&mut rng, [8, 8, 7, 6][kind - 2], 5, [0.15, 0.3, 0.55, 0.95][kind - 2]),
        };
        let instance = if round % 5 < 2 { with_equal_profits(&instance) } else { instance };
        for model in ContactModel::ALL {
            let optimum = optimum(&instance, model);
            for (algorithm, options, solution) in solutions(&instance, &options(model, None)) {
                assert_claims_hold(&solution, optimum);
                let promised = algorithm.promised_ratio(&options, instance.max_degree());
                assert_eq!(solution.guarantee.is_some(), promised.is_some());
                assert!(solution.guarantee <= promised || algorithm.name == "unweighted-planar", "{solution:?}");
                assert_eq!(solution.gap_backend, options.gap);
                *runs.entry(algorithm.name).or_insert(0) += 1;
            }
            let stopped = Options { budget: Budget::within(Duration::ZERO), ..options(model, None) };
            solutions(&instance, &stopped).for_each(|(_, _, solution)| assert_claims_hold(&solution, optimum));
        }
    }
    assert!(own().all(|algorithm| runs[algorithm.name] >= 10), "{runs:?}");
}

#[test]
fn a_star_with_the_exact_back_end_is_optimal() {
    let mut rng = rng::seeded(18);
    let mut models_differ = 0;
    for round in 0..40 {
        let star = crowded_star(&mut rng, 9 + round % 2);
        let [proper, point] = ContactModel::ALL.map(|model| {
            let solution = solve(&star, "star", &options(model, Some(Backend::Exact))).unwrap();
            assert_eq!(
                (solution.profit, solution.guarantee, solution.optimal),
                (optimum(&star, model), Some(1.0), true)
            );
            solution.profit
        });
        models_differ += usize::from(proper < point);
    }
    assert!(models_differ >= 10, "{models_differ}");
}

#[test]
fn the_random_cut_keeps_half_of_a_matching_on_average_and_some_derandomized_cut_does() {
    let pairs =
        instance(&[(1, 1); 64], &(0..32).map(|pair| (pair, 63 - pair / 2 - pair % 2 * 16, 1.0)).collect::<Vec<_>>());
    let profit =
        |name, seed| solve(&pairs, name, &Options { seed, ..options(ContactModel::Proper, None) }).unwrap().profit;
    let profits: Vec<f64> = (0..100).map(|seed| profit("general-random", seed)).collect();
    assert!(profits.iter().sum::<f64>() > 100.0 * 15.0 && profits.iter().any(|&other| other != profits[0]));
    assert!(profit("general-derandomized", 0) >= 16.0);
}

#[test]
fn the_single_gap_keeps_its_share_of_the_gap_profit() {
    let mut rng = rng::seeded(19);
    let algorithm = find("general-single-gap").unwrap();
    for round in 0..150 {
        let graph = random_instance(&mut rng, 3 + round % 30, 4, [0.1, 0.4, 1.0][round % 3]);
        // Equal profits make long cycles in GAP's answer, and unequal ones make pairs that host each other.
        let graph = if round % 2 == 0 { with_equal_profits(&graph) } else { graph };
        for (model, share) in [(ContactModel::Proper, 0.375), (ContactModel::Point, 0.5)] {
            let options = options(model, Some([Backend::Greedy, Backend::LpRounding][round / 2 % 2]));
            let [problem] = &algorithm.gap_problems(&graph, &options).unwrap()[..] else { panic!("one GAP call") };
            let assigned = crate::gap::solve(problem, options.gap.unwrap(), 0.1, &Budget::default()).unwrap().profit;
            assert!(solve(&graph, algorithm.name, &options).unwrap().profit >= share * assigned);
        }
    }
}

#[test]
fn unweighted_planar_grows_its_pieces_until_epsilon_is_met() {
    let tree = instance(&[(2, 3); 200], &(1..200).map(|vertex| ((vertex - 1) / 2, vertex, 1.0)).collect::<Vec<_>>());
    let [coarse, fine] = [1.0, 0.08].map(|epsilon| {
        let options = Options { epsilon, ..options(ContactModel::Proper, None) };
        let solution = solve(&tree, "unweighted-planar", &options).unwrap();
        assert!(solution.guarantee.unwrap() <= 1.0 + epsilon && solution.notes.is_empty(), "{solution:?}");
        solution.profit
    });
    assert!(coarse < fine);
}

#[test]
fn the_formulas_give_table_1() {
    let alpha = Backend::Fgms.ratio(0.1);
    let table = [
        ("star", 1.58, 1.58),
        ("tree", 3.16, 3.16),
        ("outerplanar", 4.75, 4.75),
        ("planar", 7.91, 7.91),
        ("bipartite", 8.44, 9.49),
        ("general-random", 16.87, 18.98),
        ("general-derandomized", 16.87, 18.98),
        ("general-single-gap", 21.09, 22.15),
        ("unweighted-tree", 2.0, 2.0),
        ("unweighted-general", 13.44, 16.49),
    ];
    for (name, proper, point) in table {
        for (model, expected) in ContactModel::ALL.into_iter().zip([proper, point]) {
            assert!(
                (find(name).unwrap().proven_ratio(RatioTerms::new(model, alpha)).unwrap() - expected).abs() < 0.005
            );
        }
    }
    let promised = |name, degree| find(name).unwrap().promised_ratio(&Options::default(), degree).unwrap();
    for (name, expected) in
        [("star", 1.1), ("tree", 2.1), ("outerplanar", 3.1), ("planar", 5.1), ("unweighted-tree", 2.0)]
    {
        assert!((promised(name, 0) - expected).abs() < 1e-12);
    }
    assert_eq!([0, 2, 3, 4, 5].map(|degree| promised("max-degree", degree)), [1.0, 1.0, 2.0, 2.0, 3.0]);
}

#[test]
fn empty_worthless_huge_and_tiny_inputs_are_laid_out() {
    let (tiny, huge) = (Length::SIZE_STEP, Length::from_units(200_000_000));
    let sizes =
        [(tiny, tiny), (huge, huge), (tiny, huge), (huge, tiny)].map(|(width, height)| Size::new(width, height));
    let spokes = |hub: usize, profit| {
        (0..8).filter(move |&leaf| leaf != hub).map(move |target| Edge { source: hub, target, profit })
    };
    let mut instances = vec![instance(&[], &[]), instance(&[(1, 2)], &[]), instance(&[(1, 2); 5], &[(1, 3, 0.0)])];
    for (hub, profit) in [(0, 1e15), (1, 0.0), (2, 1e-300), (3, 1.0)] {
        instances.push(Instance::from_parts("", sizes.repeat(2), spokes(hub, profit)).unwrap());
    }
    for (instance, model) in instances.iter().flat_map(|instance| ContactModel::ALL.map(|model| (instance, model))) {
        let optimum = optimum(instance, model);
        solutions(instance, &options(model, None)).for_each(|(_, _, solution)| assert_claims_hold(&solution, optimum));
    }
}

#[test]
fn layouts_do_not_depend_on_the_number_of_threads() {
    let graph = with_equal_profits(&random_instance(&mut rng::seeded(20), 40, 9, 0.5));
    let tree = instance(&[(2, 3); 400], &(1..400).map(|leaf| (leaf / 12, leaf, 1.0)).collect::<Vec<_>>());
    for (instance, algorithm) in
        [&graph, &tree].into_iter().flat_map(|instance| own().map(move |algorithm| (instance, algorithm)))
    {
        let run = |threads| {
            solve(
                instance,
                algorithm.name,
                &Options { threads, ..options(ContactModel::Proper, Some(Backend::LocalRatio)) },
            )
        };
        assert_eq!(run(1).map(|solution| solution.layout), run(3).map(|solution| solution.layout));
    }
}

#[test]
fn a_refusal_says_why_and_names_an_algorithm_that_applies() {
    let mut rng = rng::seeded(21);
    for round in 0..60 {
        let graph = random_instance(&mut rng, 6 + round / 3, 5, [0.08, 0.2, 0.8][round % 3]);
        for refusal in all().iter().filter_map(|algorithm| algorithm.check(&graph).err()) {
            let SolveError::NotApplicable { alternative, .. } = refusal else { panic!("{refusal}") };
            assert_eq!(find(alternative).unwrap().check(&graph), Ok(()));
        }
    }
    let kite = instance(&[(1, 1); 4], &[(0, 1, 1.0), (1, 2, 2.0), (2, 0, 1.0), (0, 3, 1.0)]);
    assert_eq!(
        find("tree").unwrap().check(&kite).unwrap_err().to_string(),
        "`tree` does not apply: the graph is not a forest, since edge \"b1\" - \"b2\" lies on a cycle; use `outerplanar` instead"
    );
    let names: Vec<_> =
        selection::ranked(all(), &kite, f64::INFINITY, |_| Options::default()).map(Algorithm::name).collect();
    assert_eq!(
        names,
        [
            "max-degree",
            "two-matching",
            "outerplanar",
            "planar",
            "hosting-lp",
            "hosting-greedy",
            "general-derandomized",
            "general-single-gap"
        ]
    );
}
