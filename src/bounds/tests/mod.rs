mod faces;

use std::time::Duration;

use rand::RngExt;

use super::*;
use crate::basics::rng::{self, Rng};
use crate::problem::testing::{instance, random_instance};
use crate::{Edge, Options, solve};

fn bound(instance: &Instance, model: ContactModel) -> f64 {
    upper_bound(instance, model, &Budget::default())
}

fn optimum(instance: &Instance, model: ContactModel) -> f64 {
    let solution = solve(instance, "exact", &Options { model, bound: false, ..Options::default() }).unwrap();
    assert!(solution.optimal);
    solution.profit
}

fn with_profits(instance: &Instance, mut profit: impl FnMut(f64) -> f64) -> Instance {
    let edges = instance.edges().iter().map(|&edge| Edge { profit: profit(edge.profit), ..edge });
    Instance::from_parts("test", instance.sizes().to_vec(), edges).unwrap()
}

fn complete(n: usize) -> Instance {
    with_profits(&random_instance(&mut rng::seeded(0), n, 1, 1.0), |_| 1.0)
}

/// Cuts a rectangle into boxes again and again. Returns the instance in which every contact pays, as do some lighter
/// pairs that do not touch, and the profit of that tiling.
fn tiling(rng: &mut Rng, n: usize, side: i32, model: ContactModel) -> (Instance, f64) {
    let mut tiles = vec![[[0, side], [0, side]]];
    while tiles.len() < n {
        let (index, axis) = (rng.random_range(0..tiles.len()), rng.random_range(0..2));
        let [start, end] = tiles[index][axis];
        if end - start > 1 {
            let (mut other, cut) = (tiles[index], rng.random_range(start + 1..end));
            (tiles[index][axis][1], other[axis][0]) = (cut, cut);
            tiles.push(other);
        }
    }
    let (mut edges, mut profit, noise) = (Vec::new(), 0.0, rng.random_range(0..3) as f64 / n as f64);
    for (u, v) in (0..n).flat_map(|v| (0..v).map(move |u| (u, v))) {
        let [x, y] =
            [0, 1].map(|axis| tiles[u][axis][1].min(tiles[v][axis][1]) - tiles[u][axis][0].max(tiles[v][axis][0]));
        if x >= 0 && y >= 0 && (x + y > 0 || model == ContactModel::Point) {
            edges.push((u, v, rng.random_range(1.0..2.0)));
            profit += edges[edges.len() - 1].2;
        } else if rng.random_bool(noise) {
            edges.push((u, v, rng.random_range(0.0..0.5)));
        }
    }
    let sizes: Vec<_> = tiles.iter().map(|[x, y]| (x[1] - x[0], y[1] - y[0])).collect();
    (instance(&sizes, &edges), profit)
}

/// `upper_bound` caps at the total and hands tiny instances to the solver, which could hide a fault of the relaxations.
fn assert_relaxations_reach(instance: &Instance, model: ContactModel, profit: f64) {
    let most = counts::most_contacts(instance.box_count(), false, model);
    let relaxed = relax(instance, model, most, Effort::new(1.0, &Budget::default()), &Budget::default());
    assert!(relaxed >= profit * (1.0 - 1e-12), "{model}: {relaxed} < {profit} on {instance:?}");
    assert!(bound(instance, model) >= profit, "{model}: {instance:?}");
}

#[test]
fn never_falls_below_an_optimum() {
    let mut rng = rng::seeded(1);
    for round in 0..120 {
        let (n, density) = [(4, 1.0), (5, 1.0), (6, 0.9), (8, 0.45), (10, 0.25)][round % 5];
        let whole = random_instance(&mut rng, n, [1, 2, 4, 30][round / 5 % 4], density);
        let instance = with_profits(&whole, |profit| [profit, 1.0, profit.powi(4) / 7.0][round / 20 % 3]);
        for model in ContactModel::ALL {
            assert_relaxations_reach(&instance, model, optimum(&instance, model));
        }
    }
}

#[test]
fn never_falls_below_the_optimum_of_a_crowded_star() {
    let mut rng = rng::seeded(2);
    for round in 0..40 {
        let mut sizes: Vec<_> = (0..9).map(|_| (rng.random_range(2..5), rng.random_range(2..5))).collect();
        sizes[0] = (2 + round % 3, 1 + round % 4);
        let spokes: Vec<_> = (1..9).map(|leaf| (0, leaf, f64::from(rng.random_range(1..4)))).collect();
        let star = instance(&sizes, &spokes);
        for model in ContactModel::ALL {
            assert_relaxations_reach(&star, model, optimum(&star, model));
        }
    }
}

#[test]
fn never_falls_below_a_tiling() {
    let mut rng = rng::seeded(3);
    for round in 0..60 {
        for model in ContactModel::ALL {
            let (instance, profit) = tiling(&mut rng, 8 + round, [9, 16, 1000][round % 3], model);
            assert_relaxations_reach(&instance, model, profit);
        }
    }
}

#[test]
fn edge_counts_are_reached_by_small_graphs() {
    for (n, proper, point) in [(0, 0, 0), (1, 0, 0), (2, 1, 1), (3, 3, 3), (4, 5, 6)] {
        for (model, most) in ContactModel::ALL.into_iter().zip([proper, point]) {
            assert_eq!(counts::most_contacts(n, false, model), most);
            assert_eq!(optimum(&complete(n), model), most as f64);
            assert_eq!(bound(&complete(n), model), most as f64);
        }
    }
}

#[test]
fn sees_dense_parts_and_missing_triangles() {
    let cliques = (0..10).flat_map(|k| (0..4).flat_map(move |v| (0..v).map(move |u| (3 * k + u, 3 * k + v, 1.0))));
    assert_eq!(bound(&instance(&[(2, 3); 31], &cliques.collect::<Vec<_>>()), ContactModel::Proper), 50.0);

    // The circulant graph with steps 1, 3 and 5 on 31 boxes has 3n edges and odd cycles, but no triangle.
    let steps = (0..31).flat_map(|u| [1, 3, 5].map(|step| (u, (u + step) % 31, 1.0)));
    let sizes: Vec<_> = (0..31).map(|index| (10 + index, 50 - index)).collect();
    assert!(bound(&instance(&sizes, &steps.collect::<Vec<_>>()), ContactModel::Proper) <= 63.0);
}

#[test]
fn holds_when_light_edges_are_left_out() {
    let mut rng = rng::seeded(4);
    let (tiled, profit) = tiling(&mut rng, 130, 1000, ContactModel::Proper);
    let mut profits = vec![vec![None; 130]; 130];
    tiled.edges().iter().for_each(|edge| profits[edge.target][edge.source] = Some(edge.profit));
    let pairs = (0..130).flat_map(|target| (0..target).map(move |source| (source, target)));
    let edges = pairs.map(|(source, target)| Edge {
        source,
        target,
        profit: profits[target][source].unwrap_or_else(|| rng.random_range(0.0..0.2)),
    });
    let dense = Instance::from_parts("test", tiled.sizes().to_vec(), edges).unwrap();
    assert!((profit..1.03 * profit).contains(&bound(&dense, ContactModel::Proper)));
}

#[test]
fn extreme_profits_scale_the_bound() {
    let whole = random_instance(&mut rng::seeded(5), 9, 6, 0.5);
    let best = optimum(&whole, ContactModel::Proper);
    for factor in [0.0, 5e-324, 1e-300, 1e13] {
        let scaled = with_profits(&whole, |profit| profit * factor);
        assert!(
            (best * factor * (1.0 - 1e-15)..=scaled.total_profit()).contains(&bound(&scaled, ContactModel::Proper))
        );
    }
}

#[test]
fn an_expired_budget_gives_the_heaviest_edges() {
    let expired = Budget::within(Duration::ZERO);
    assert_eq!(upper_bound(&complete(20), ContactModel::Proper, &expired), 53.0);
    assert_eq!(upper_bound(&complete(20), ContactModel::Point, &expired), 70.0);
}

#[test]
fn a_large_bipartite_graph_with_equal_profits_keeps_its_count() {
    let pairs: Vec<_> = (0..78).flat_map(|u| (78..156).map(move |v| (u, v, 1.0))).collect();
    let biclique = instance(&[(3, 2); 156], &pairs);
    assert!(bound(&biclique, ContactModel::Proper) <= 2.0 * 156.0 - 4.0);
    assert!(bound(&biclique, ContactModel::Point) <= 3.0 * 156.0 - 7.0);
}

#[test]
fn a_large_forest_gets_the_optimum_of_each_crowded_star() {
    let mut rng = rng::seeded(6);
    let sizes: Vec<_> = (0..600).map(|_| (rng.random_range(3..12), rng.random_range(3..12))).collect();
    let leaves = (0..600).filter(|leaf| leaf % 20 > 0);
    let spokes: Vec<_> = leaves.map(|leaf| (leaf / 20 * 20, leaf, f64::from(rng.random_range(1..30)))).collect();
    let stars = instance(&sizes, &spokes);
    for model in ContactModel::ALL {
        let options = Options { model, bound: false, ..Options::default() }.with_gap(crate::gap::Backend::Exact);
        assert_eq!(bound(&stars, model), solve(&stars, "star", &options).unwrap().profit);
    }
}
