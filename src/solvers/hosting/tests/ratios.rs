//! Each ratio and each bound against true optima, and the families on which the ratios are worst.

use std::time::Duration;

use rand::RngExt;

use super::tilings::{Tile, contacts, random_tiling};
use super::{options, with_edges};
use crate::basics::rng;
use crate::gap::Backend;
use crate::graphs::matching::heaviest_two_matching;
use crate::problem::testing::{instance, random_instance};
use crate::solvers::hosting::{Sparsity, greedy, lp};
use crate::solvers::theorems::combination::exact_profit;
use crate::solvers::theorems::gap_based::Run;
use crate::{Budget, ContactModel, Edge, Instance, Options, algorithms, solve};

const NAMES: [&str; 3] = ["hosting-greedy", "hosting-lp", "two-matching"];

/// The tiles, with those of their contacts as edges that `profit` values. All can be realized at once.
fn planted(tiles: &[Tile], model: ContactModel, mut profit: impl FnMut(Tile, Tile) -> Option<f64>) -> Instance {
    let sizes: Vec<_> = tiles.iter().map(|[low, high]| (high[0] - low[0], high[1] - low[1])).collect();
    let pairs = contacts(tiles)[..if model == ContactModel::Point { 3 } else { 1 }].concat();
    instance(
        &sizes,
        &pairs.into_iter().filter_map(|(u, v)| Some((u, v, profit(tiles[u], tiles[v])?))).collect::<Vec<_>>(),
    )
}

/// Checks the bounds of the proofs themselves, before the total profit or an accidental contact can help. Returns the
/// optimum over the planned profit of `hosting-greedy` and of `hosting-lp`.
fn assert_proofs_hold(graph: &Instance, options: &Options, optimum: f64) -> [f64; 2] {
    let sparsity = Sparsity::of(graph, options.model);
    let gap_ratio = |algorithm: &algorithms::Algorithm| {
        algorithm.gap_settings(options).map(|(gap, epsilon)| gap.ratio(epsilon)).unwrap()
    };
    let (a, b) = (gap_ratio(&greedy::ALGORITHM), gap_ratio(&lp::ALGORITHM));
    let by_greedy = greedy::plan(&Run::new(&greedy::ALGORITHM, graph, options), sparsity.out_degree()).unwrap();
    let run = Run::new(&lp::ALGORITHM, graph, options);
    let rounded = lp::round_lp(&run, sparsity, 0.01).unwrap();
    assert!(rounded.bound <= sparsity.rounding_loss() * b * 1.01 * exact_profit(&rounded.plan, graph).up());

    let by_lp = lp::plan(&run, sparsity, b).unwrap();
    [(by_greedy, sparsity.greedy_ratio(a)), (by_lp, sparsity.lp_ratio(b) + options.epsilon / 2.0)].map(
        |(found, ratio)| {
            let profit = exact_profit(&found.plan, graph).up();
            assert!(
                optimum <= found.bound.up() && found.bound.down() <= ratio * profit,
                "{:?} {optimum} {profit}",
                found.bound
            );
            assert_eq!(found.notes, [""; 0]);
            optimum / profit
        },
    )
}

#[test]
fn every_bound_and_ratio_holds_against_the_exact_solver() {
    let mut rng = rng::seeded(1);
    for round in 0..72 {
        let graph = random_instance(&mut rng, [9, 7, 6][round % 3], 4, [0.25, 0.6, 1.0][round % 3]);
        let edges = graph.edges().iter().filter(|edge| round % 4 > 0 || (edge.source + edge.target) % 2 == 1);
        let profit =
            |edge: &Edge| [edge.profit, 0.1, 10_f64.powi(edge.profit as i32 % 15) + edge.profit][round / 6 % 3];
        let graph = with_edges(&graph, edges.map(|edge| Edge { profit: profit(edge), ..*edge }));
        for model in ContactModel::ALL {
            let optimum = solve(&graph, "exact", &options(model)).unwrap().profit;
            let options = options(model).with_gap(Backend::ALL[round / 4 % 6]);
            assert_proofs_hold(&graph, &options, optimum);
            let stopped = Options { budget: Budget::within(Duration::ZERO), ..options.clone() };
            for (name, options) in NAMES.into_iter().flat_map(|name| [(name, &options), (name, &stopped)]) {
                let solution = solve(&graph, name, options).unwrap();
                assert!(optimum <= solution.upper_bound.unwrap(), "{solution:?}");
                assert!(optimum <= (solution.guarantee.unwrap() * solution.profit).next_up(), "{solution:?}");
            }
        }
    }
}

#[test]
fn every_bound_and_ratio_holds_on_large_tilings() {
    let mut rng = rng::seeded(2);
    for round in 0..48 {
        let (tiles, model) = (random_tiling(&mut rng, 16, [1, 2, 3, 7][round / 2 % 4]), ContactModel::ALL[round % 2]);
        let graph = planted(&tiles, model, |a, b| match round / 8 % 3 {
            0 => Some(1.0),
            1 => Some(rng.random_range(1.0..2.0)),
            _ => ((a[0][1] + b[0][1]) % 2 == 1).then_some(1.0),
        });
        let optimum =
            graph.edges().iter().map(|edge| edge.profit).collect::<crate::basics::rounding::ExactSum>().down();
        assert_proofs_hold(&graph, &options(model).with_gap(Backend::ALL[round / 24 * 4]), optimum);
    }
}

#[test]
fn crowded_hubs_and_dense_graphs_keep_the_ratios_with_every_back_end() {
    let mut rng = rng::seeded(3);
    for (round, backend) in Backend::ALL.into_iter().cycle().take(12).enumerate() {
        let graph = random_instance(&mut rng, 24, 9, 1.0);
        let pull = |edge: &Edge| if edge.source < 4 { 100.0 } else { (round / 6) as f64 };
        let graph =
            with_edges(&graph, graph.edges().iter().map(|edge| Edge { profit: edge.profit * pull(edge), ..*edge }));
        let options = options(ContactModel::ALL[round % 2]).with_gap(backend);
        let found = NAMES.map(|name| solve(&graph, name, &options).unwrap().profit);
        assert_proofs_hold(&graph, &options, found.into_iter().fold(0.0, f64::max));
    }
}

/// 900 bricks in rows that are offset by `shift`, with one perfect matching a little heavier than the other contacts.
/// With `has_rungs`, 200 more boxes lie between two long ones, and those contacts are worth 900 edges of the lattice.
fn lattice(model: ContactModel, shift: i32, has_rungs: bool) -> Instance {
    let brick = |x: i32, y: i32| [[2 * x + y % 2 * shift, y], [2 * x + y % 2 * shift + 2, y + 1]];
    let mut tiles: Vec<Tile> = (0..30).flat_map(|y| (0..30).map(move |x| brick(x, y))).collect();
    if has_rungs {
        tiles.extend([[[0, 40], [600, 41]], [[0, 42], [600, 43]]]);
        tiles.extend((0..200).map(|leaf| [[3 * leaf, 41], [3 * leaf + 2, 42]]));
    }
    let is_pair = |a: Tile, b: Tile| a[0][1] == b[0][1] && a[0][0] / 4 == b[0][0] / 4;
    planted(&tiles, model, |a, b| Some(if a[0][1] >= 40 { 2250.0 } else { 1000.0 + f64::from(is_pair(a, b)) }))
}

#[test]
fn the_bad_families_come_close_to_their_limits() {
    let (proper, point) = (ContactModel::Proper, ContactModel::Point);
    for (model, shift, has_rungs, limits) in [
        (proper, 1, false, [6.0, 3.0]),
        (point, 0, false, [8.0, 4.0]),
        (proper, 0, false, [4.0, 2.0]),
        (proper, 1, true, [4.0, 4.0]),
        (point, 0, true, [5.0, 5.0]),
        (proper, 0, true, [3.0, 3.0]),
    ] {
        let graph = lattice(model, shift, has_rungs);
        let measured = assert_proofs_hold(&graph, &options(model), graph.total_profit());
        let is_close = |(ratio, limit): (f64, f64)| 0.94 * limit < ratio && ratio < limit;
        assert!(measured.into_iter().zip(limits).all(is_close), "{measured:?} against {limits:?}");
    }
}

#[test]
fn a_run_reports_the_ratio_of_its_class() {
    let complete = |n: usize, is_edge: fn(usize, usize) -> bool| {
        let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v, 1.0 + (u * v % 7) as f64)));
        instance(&vec![(3, 2); n], &pairs.filter(|&(u, v, _)| is_edge(u, v)).collect::<Vec<_>>())
    };
    let table = [
        (complete(16, |_, _| true), [[8.0, 10.0], [5.36, 6.32]]),
        (complete(16, |u, v| (u + v) % 2 == 1), [[6.0, 8.0], [4.63, 5.36]]),
        (complete(16, |u, v| v - u <= 3), [[8.0, 8.0], [5.36, 6.32]]),
        (complete(16, |u, v| v - u <= 2), [[6.0, 6.0], [4.63, 4.63]]),
        (complete(16, |u, v| u == v / 3), [[4.0, 4.0], [3.17, 3.17]]),
    ];
    for (graph, rows) in table {
        for (name, row) in NAMES.into_iter().zip(rows) {
            for ((model, ratio), epsilon) in
                ContactModel::ALL.into_iter().zip(row).flat_map(|case| [(case, 0.1), (case, 0.01)])
            {
                let guarantee = solve(&graph, name, &Options { epsilon, ..options(model) }).unwrap().guarantee.unwrap();
                assert!(ratio - 0.01 < guarantee && guarantee <= ratio + epsilon, "{name} {model:?} {guarantee}");
            }
        }
    }
}

#[test]
fn the_single_gap_keeps_the_sharper_ratio() {
    let mut rng = rng::seeded(4);
    for round in 0..24 {
        let (tiles, model) = (random_tiling(&mut rng, 8, 1 + round / 2 % 3), ContactModel::ALL[round as usize % 2]);
        let graph = planted(&tiles, model, |_, _| Some(f64::from(rng.random_range(20..23))));
        let solution = solve(&graph, "general-single-gap", &options(model).with_gap(Backend::Exact)).unwrap();
        assert!(graph.total_profit() <= Sparsity::of(&graph, model).single_gap_ratio(1.0) * solution.profit);
    }
    assert_eq!(ContactModel::ALL.map(|model| Sparsity::of_class(model, false, None).single_gap_ratio(1.0)), [8.0; 2]);
}

#[test]
fn the_two_matching_is_drawn_whole_and_outweighs_the_cycle_cover() {
    let mut rng = rng::seeded(5);
    let mut totals = [0.0; 2];
    for round in 0..30 {
        let graph = random_instance(&mut rng, 10 + 2 * round, 50, 0.15);
        let profits = ["two-matching", "cycle-cover"]
            .map(|name| solve(&graph, name, &options(ContactModel::Proper)).unwrap().profit);
        assert!(heaviest_two_matching(&graph, 0.1, &Budget::default()).bound <= profits[0]);
        totals = [totals[0] + profits[0], totals[1] + profits[1]];
    }
    assert!(totals[0] > totals[1], "{totals:?}");
}

#[test]
fn hosting_lp_never_earns_less_than_hosting_greedy() {
    let mut rng = rng::seeded(6);
    let mut greedy_wins = 0;
    for round in 0..60 {
        // Large hubs with many small neighbours, where paths and cycles earn little.
        let sizes: Vec<_> = (0..30).map(|index| if index < 3 { (9, 9) } else { (rng.random_range(1..5), 2) }).collect();
        let graph = random_instance(&mut rng, 30, 1, 0.5);
        let edges = graph.edges().iter().filter(|edge| edge.source < 3 || rng.random_bool(0.02));
        let graph = instance(&sizes, &edges.map(|edge| (edge.source, edge.target, edge.profit)).collect::<Vec<_>>());
        let options = options(ContactModel::ALL[round % 2]).with_gap([Backend::Ptas, Backend::Greedy][round / 2 % 2]);
        let [by_greedy, by_lp] = ["hosting-greedy", "hosting-lp"].map(|name| solve(&graph, name, &options).unwrap());
        assert!(by_lp.profit >= by_greedy.profit && by_lp.upper_bound <= by_greedy.upper_bound);
        assert!(by_lp.guarantee.unwrap() <= by_greedy.guarantee.unwrap() + options.epsilon);

        let run = Run::new(&lp::ALGORITHM, &graph, &options);
        let alone = lp::plan(&run, Sparsity::of(&graph, options.model), 1.0).unwrap().plan.draw(&graph);
        greedy_wins += usize::from(crate::verify(&graph, &alone, options.model).unwrap().profit < by_greedy.profit);
    }
    assert!(greedy_wins > 0);
}

/// Away from its rim, the lattice fills both classes and M, so that the bound has no term to spare.
#[test]
fn the_second_class_keeps_the_bound_close_on_a_full_lattice() {
    for (model, shift) in [(ContactModel::Proper, 1), (ContactModel::Point, 0)] {
        let (graph, options) = (lattice(model, shift, false), options(model));
        let found = lp::plan(&Run::new(&lp::ALGORITHM, &graph, &options), Sparsity::of(&graph, model), 1.0).unwrap();
        let excess = found.bound.up() / graph.total_profit();
        assert!((1.0..1.07).contains(&excess), "{excess}");
    }
}
