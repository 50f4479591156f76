//! Holds the 2-matching to brute force, and to its own dual bound where brute force ends.

use std::time::Duration;

use rand::RngExt;

use super::*;
use crate::basics::rng::{self, Rng};
use crate::problem::testing::instance;

/// Ties, small whole profits, fractions, products, or any magnitude from 1 to 10¹⁵.
fn random_graph(rng: &mut Rng, n: usize, density: f64, kind: usize) -> Instance {
    let mut edges = Vec::new();
    for (u, v) in (0..n).flat_map(|v| (0..v).map(move |u| (u, v))) {
        let profit = match kind % 6 {
            0 => 0.1,
            1 => f64::from(rng.random_range(0..4)),
            2 => rng.random(),
            3 => ((u + 1) * (v + 1)) as f64,
            // Heavy triangles and light edges between them call for blossoms.
            4 => f64::from(rng.random_range(0..4)) + if u / 3 == v / 3 { 20.0 } else { 14.0 },
            _ => 10_f64.powi(rng.random_range(0..15)) + f64::from(rng.random_range(0..3)),
        };
        if rng.random_bool(density) || (kind % 6 == 4 && u / 3 == v / 3) {
            edges.push((u, v, profit));
        }
    }
    instance(&vec![(1, 1); n], &edges)
}

/// By dynamic programming over the degrees of all boxes, as digits in base 3.
fn brute_force(graph: &Instance) -> ExactSum {
    let mut best = vec![ExactSum::default(); 3_usize.pow(graph.box_count() as u32)];
    for edge in graph.edges() {
        let [u, v] = [edge.source, edge.target].map(|end| 3_usize.pow(end as u32));
        for allowed in (0..best.len()).rev().filter(|allowed| allowed / u % 3 > 0 && allowed / v % 3 > 0) {
            let mut with_edge = best[allowed - u - v].clone();
            with_edge.add(edge.profit);
            if with_edge > best[allowed] {
                best[allowed] = with_edge;
            }
        }
    }
    best.pop().unwrap()
}

fn checked_weight(graph: &Instance, found: &TwoMatching) -> ExactSum {
    assert!(found.edges.is_sorted_by(|a, b| a < b));
    assert!(crate::graphs::decompose::subgraph(graph.box_count(), graph.edges(), &found.edges).max_degree() <= 2);
    found.edges.iter().map(|&edge| graph.edges()[edge].profit).collect()
}

fn with_limits(graph: &Instance, epsilon: f64, nominees: usize, reach: usize, limit: usize) -> TwoMatching {
    solve(graph, epsilon, nominees, [reach, limit], &Budget::default())
}

#[test]
fn it_finds_what_brute_force_finds() {
    let mut rng = rng::seeded(1);
    for round in 0..900 {
        let graph = random_graph(&mut rng, round % 7 + 2, [0.3, 0.5, 0.7, 0.9, 1.0][round % 5], round);
        let optimum = brute_force(&graph);
        for nominees in [1, NOMINEES] {
            let found = with_limits(&graph, 0.1, nominees, usize::MAX, usize::MAX);
            assert_eq!(
                (checked_weight(&graph, &found), found.bound, found.ratio),
                (optimum.clone(), optimum.up(), 1.0)
            );
        }
        let stopped = heaviest_two_matching(&graph, 0.1, &Budget::within(Duration::ZERO));
        for found in [stopped, with_limits(&graph, 0.1, 2, 0, round % 400)] {
            assert!(optimum <= found.bound && optimum.down() <= found.ratio * checked_weight(&graph, &found).up());
        }
    }
}

#[test]
fn larger_graphs_reach_their_dual_bound_from_any_candidates() {
    let mut rng = rng::seeded(2);
    for round in 0..240 {
        let n = 10 + round / 2;
        let graph = random_graph(&mut rng, n, [1.5, 3.0, 4.0, 6.0, 9.0][round % 5] / n as f64, round);
        let [few, all] = [1, n].map(|nominees| with_limits(&graph, 0.1, nominees, usize::MAX, usize::MAX));
        assert_eq!((few.ratio, all.ratio), (1.0, 1.0));
        assert_eq!(checked_weight(&graph, &few), checked_weight(&graph, &all));
    }
}

#[test]
fn past_its_reach_it_is_within_epsilon() {
    let mut rng = rng::seeded(3);
    let mut inexact = 0;
    for round in 0..36 {
        let (graph, epsilon) =
            (random_graph(&mut rng, 150, [0.03, 0.2][round / 18], round), [0.1, 0.005][round / 6 % 2]);
        let (found, exact) =
            (with_limits(&graph, epsilon, 2, 0, usize::MAX), heaviest_two_matching(&graph, 0.1, &Budget::default()));
        assert!(exact.ratio == 1.0 && exact.bound <= found.bound && found.ratio <= 1.0 + epsilon, "{found:?}");
        assert!(exact.bound <= found.ratio * checked_weight(&graph, &found).up());
        inexact += usize::from(found.bound > exact.bound);
    }
    assert!(inexact >= 10, "{inexact}");
}

#[test]
fn profits_below_the_unit_are_never_called_exact() {
    for (heavy, light) in [(1e15, 1e-300), (1e-300, 5e-324), (5e-324, 5e-324), (0.0, 0.0)] {
        let star = instance(&[(1, 1); 4], &[(0, 1, light), (0, 2, 2.0 * light), (0, 3, heavy)]);
        let (found, optimum) = (heaviest_two_matching(&star, 0.1, &Budget::default()), brute_force(&star));
        assert!(optimum <= found.bound && found.ratio < 1.0 + 1e-12);
        assert_eq!(found.ratio > 1.0, heavy == 1e15);
    }
}
