//! The cycles against brute force, and the face rows against layouts and optima.

use std::collections::BTreeSet;

use rand::RngExt;

use super::{bound, optimum, tiling};
use crate::basics::rng::{self, Rng};
use crate::bounds::cycles::Cycles;
use crate::bounds::effort::Effort;
use crate::bounds::faces::Parts;
use crate::bounds::heaviest::Heaviest;
use crate::bounds::joint;
use crate::bounds::relaxation::Relaxation;
use crate::problem::testing::{instance, random_instance};
use crate::{Budget, ContactModel, Edge, Instance, Options, solve};

fn cycles_up_to(longest: usize, most: usize, steps: usize, graph: &crate::basics::adjacency::Graph) -> Cycles {
    let mut cycles = Cycles::default();
    cycles.extend(graph, longest, most, steps, &Budget::default());
    cycles
}

/// The sets of edges, as bits, that are connected and have two at each of their boxes.
fn cycles_by_brute_force(graph: &Instance) -> BTreeSet<u32> {
    let ends: Vec<u32> = graph.edges().iter().map(|edge| 1 << edge.source | 1 << edge.target).collect();
    let is_cycle = |&set: &u32| {
        let chosen = || (0..ends.len()).filter(|edge| set >> edge & 1 == 1).map(|edge| ends[edge]);
        let degree = |vertex: usize| chosen().filter(|ends| ends >> vertex & 1 == 1).count();
        let grow = |reached: u32| chosen().filter(|ends| ends & reached != 0).fold(reached, |all, ends| all | ends);
        (0..graph.box_count()).all(|vertex| matches!(degree(vertex), 0 | 2))
            && chosen().fold(ends[set.trailing_zeros() as usize], |reached, _| grow(reached)).count_ones()
                == set.count_ones()
    };
    (1..1 << ends.len()).filter(is_cycle).collect()
}

#[test]
fn a_length_of_cycles_is_listed_whole_or_not_at_all() {
    let mut rng = rng::seeded(1);
    let mut cut_short = 0;
    for round in 0..60 {
        let graph = random_instance(&mut rng, 5 + round % 5, 1, 3.2 / (4 + round % 5) as f64);
        let graph = graph.of_edges(&(0..graph.edges().len().min(13)).collect::<Vec<_>>());
        let all = cycles_by_brute_force(&graph);
        for (most, steps) in [(usize::MAX / 16, usize::MAX), (round / 3, usize::MAX), (1000, 10 * round)] {
            let cycles = cycles_up_to(9, most, steps, graph.graph());
            let mut listed: Vec<u32> = cycles.iter().map(|cycle| cycle.iter().map(|edge| 1 << edge).sum()).collect();
            listed.sort_unstable();
            assert!(listed.iter().eq(all.iter().filter(|set| set.count_ones() as usize <= cycles.longest())));
            assert!(listed.len() <= most && (most <= 1000 || cycles.longest() == 9));
            cut_short += usize::from(listed.len() < all.len());
        }
    }
    assert!(cut_short >= 30, "{cut_short}");
}

/// Holds both uses of the face rows to a profit for every D, also where `upper_bound` would skip them.
fn assert_face_rows_reach(graph: &Instance, model: ContactModel, profit: f64) {
    let (budget, heaviest) = (&Budget::default(), Heaviest::new(graph, usize::MAX, 0));
    for longest in (3..=8).filter(|_| heaviest.edges.len() > 2) {
        let cycles = cycles_up_to(longest, 3000, usize::MAX, &heaviest.graph);
        let mut relaxation = Relaxation::new(heaviest.edges.iter().map(|edge| edge.profit).collect());
        relaxation.optimise(budget);
        Parts::new(&heaviest.graph, heaviest.edges.len()).add_count_rows(&cycles, model, &mut relaxation);
        let jointly = joint::bound(graph, model, &heaviest, &cycles, None, Effort::new(1.0, budget), budget).unwrap();
        for bound in [relaxation.bound(budget), jointly].map(|bound| heaviest.restore(bound)) {
            assert!(bound >= profit * (1.0 - 1e-12), "{model}, D = {longest}: {bound} < {profit} on {graph:?}");
        }
    }
}

/// The boxes of `graph` with these of its edges, and with `decoys` lighter ones between any two boxes.
fn with_decoys(rng: &mut Rng, graph: &Instance, mut edges: Vec<Edge>, decoys: usize) -> Instance {
    for _ in 0..decoys {
        let target = rng.random_range(1..graph.box_count());
        let decoy = Edge { source: rng.random_range(0..target), target, profit: rng.random_range(0.001..0.02) };
        if edges.iter().all(|edge| (edge.source, edge.target) != (decoy.source, decoy.target)) {
            edges.push(decoy);
        }
    }
    Instance::from_parts("test", graph.sizes().to_vec(), edges).unwrap()
}

/// Thinning a tiling leaves long faces, bridges, cut vertices and several components.
#[test]
fn face_rows_never_fall_below_a_thinned_tiling() {
    let mut rng = rng::seeded(2);
    let (mut with_bridges, mut with_cut_vertices, mut in_pieces) = (0, 0, 0);
    for round in 0..48 {
        let model = ContactModel::ALL[round % 2];
        let (tiled, _) = tiling(&mut rng, 10 + round / 2, [7, 1000][round / 2 % 2], model);
        let kept = [1.0, 0.7, 0.5, 0.35][round / 4 % 4];
        let mut planted = tiled.edges().to_vec();
        planted.retain(|edge| edge.profit >= 1.0 && rng.random_bool(kept));
        let profit = planted.iter().map(|edge| edge.profit).sum();
        let graph = with_decoys(&mut rng, &tiled, planted, round % 3 * round / 4);
        assert_face_rows_reach(&graph, model, profit);

        let blocks = crate::solvers::exact::blocks(graph.graph());
        let pieces = graph.graph().components().iter().filter(|boxes| boxes.len() > 1).count();
        with_bridges += usize::from(blocks.iter().any(|block| block.len() == 1));
        with_cut_vertices += usize::from(blocks.iter().filter(|block| block.len() > 1).count() > pieces);
        in_pieces += usize::from(pieces > 1);
    }
    assert!(with_bridges.min(with_cut_vertices).min(in_pieces) >= 1, "{with_bridges} {with_cut_vertices} {in_pieces}");
}

/// Every face of a grid is as short as can be, and with point contacts every inner corner has its diagonal.
#[test]
fn face_rows_allow_a_full_grid() {
    let pairs = || (0..64).flat_map(|v: usize| (0..v).map(move |u| (u, v, (u % 8).abs_diff(v % 8), v / 8 - u / 8)));
    for (model, farthest) in ContactModel::ALL.into_iter().zip([1, 2]) {
        let touching = pairs().filter(|&(_, _, x, y)| x.max(y) == 1 && x + y <= farthest);
        let grid = instance(&[(1, 1); 64], &touching.map(|(u, v, ..)| (u, v, 1.0)).collect::<Vec<_>>());
        assert_face_rows_reach(&grid, model, grid.total_profit());
    }
}

#[test]
fn face_rows_allow_cycles_alone_with_tails_and_in_chains() {
    for length in 3..=10 {
        let ring = |first: usize| (0..length).map(move |step| (first + step, first + (step + 1) % length, 1.0));
        let shapes: [Vec<_>; 5] = [
            ring(0).collect(),
            ring(0).chain([(0, length, 1.0), (length, length + 1, 1.0)]).collect(),
            ring(0).chain(ring(length)).collect(),
            ring(0).chain(ring(length)).chain([(0, length, 1.0)]).collect(),
            ring(0).chain(ring(length - 1)).collect(),
        ];
        for (edges, model) in shapes.iter().flat_map(|edges| ContactModel::ALL.map(|model| (edges, model))) {
            let graph = instance(&vec![(3, 2); 2 * length], edges);
            assert_face_rows_reach(&graph, model, optimum(&graph, model));
        }
    }
}

fn petersen() -> Vec<(usize, usize, f64)> {
    (0..5).flat_map(|i| [(i, (i + 1) % 5, 1.0), (i, i + 5, 1.0), (i + 5, (i + 2) % 5 + 5, 1.0)]).collect()
}

#[test]
fn face_rows_never_fall_below_the_optimum_of_a_sparse_graph() {
    let mut rng = rng::seeded(3);
    for round in 0..20 {
        let graph = random_instance(&mut rng, 8, 4, 0.8);
        let across = graph.edges().iter().filter(|edge| (edge.source + edge.target) % 2 == 1 || rng.random_bool(0.1));
        let graph = Instance::from_parts("test", graph.sizes().to_vec(), across.copied()).unwrap();
        let model = ContactModel::ALL[round % 2];
        assert_face_rows_reach(&graph, model, optimum(&graph, model));
    }
    // Its cycles have five edges or more, so Euler's formula allows 5 · 9 / 3 edges, and a layout has 13.
    let graph = instance(&[(3, 2); 10], &petersen());
    assert_face_rows_reach(&graph, ContactModel::Proper, optimum(&graph, ContactModel::Proper));
}

#[test]
fn a_graph_without_short_cycles_has_few_contacts() {
    // The points and lines of the projective plane of order 3: 26 boxes, 52 edges, and no cycle of fewer than six.
    let incidences: Vec<_> = (0..13).flat_map(|i| [0, 1, 3, 9].map(|step| (i, 13 + (i + step) % 13, 1.0))).collect();
    assert_eq!(bound(&instance(&[(3, 2); 26], &incidences), ContactModel::Proper), (6 * 25 / 4) as f64);
}

#[test]
fn more_effort_lowers_the_bound_of_a_random_sparse_graph_and_repeats() {
    let graph = random_instance(&mut rng::seeded(4), 120, 30, 0.05);
    let at = |effort: f64| {
        solve(&graph, "max-degree", &Options::default().with_effort(effort)).unwrap().upper_bound.unwrap()
    };
    let (usual, stronger) = (at(1.0), at(8.0));
    assert!(stronger < usual, "{stronger} {usual}");
    assert_eq!([at(0.1), at(8.0)], [usual, stronger]);
}
