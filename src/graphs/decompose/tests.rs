//! Holds each recognition to known counts, and each decomposition to being a cover by the right class.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::star_forests::{self, Spoke, is_partition};
use super::*;
use crate::basics::rng::{self, Rng};
use crate::problem::testing::{instance, random_instance};
use crate::{Budget, Instance};

fn unweighted(n: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Instance {
    instance(&vec![(1, 1); n], &edges.into_iter().map(|(u, v)| (u, v, 1.0)).collect::<Vec<_>>())
}

fn all_graphs(n: usize) -> impl Iterator<Item = Instance> {
    let pairs: Vec<_> = (0..n).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
    (0..1 << pairs.len())
        .map(move |set| unweighted(n, (0..pairs.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| pairs[bit])))
}

/// Relabels the vertices, reorders the edges, and keeps each with the given probability.
fn shuffled(rng: &mut Rng, n: usize, mut edges: Vec<(usize, usize)>, kept: f64) -> Instance {
    let mut label: Vec<usize> = (0..n).collect();
    label.shuffle(rng);
    edges.shuffle(rng);
    unweighted(n, edges.into_iter().filter(|_| rng.random_bool(kept)).map(|(u, v)| (label[u], label[v])))
}

/// A grid with random diagonals, and then vertices stacked into its triangles.
fn planar_edges(rng: &mut Rng, rows: usize, columns: usize, stacked: usize) -> (usize, Vec<(usize, usize)>) {
    let mut faces = Vec::new();
    for a in (0..rows - 1).flat_map(|row| (0..columns - 1).map(move |column| row * columns + column)) {
        let (b, c, d) = (a + 1, a + columns, a + columns + 1);
        faces.extend(if rng.random() { [[a, b, c], [b, c, d]] } else { [[a, b, d], [a, c, d]] });
    }
    let n = rows * columns + stacked;
    for new in rows * columns..n {
        let [a, b, c] = faces.swap_remove(rng.random_range(0..faces.len()));
        faces.extend([[a, b, new], [a, c, new], [b, c, new]]);
    }
    (n, faces.into_iter().flat_map(|[a, b, c]| [(a, b), (a, c), (b, c)]).collect())
}

fn random_planar(rng: &mut Rng) -> Instance {
    let (rows, columns, stacked) = (rng.random_range(2..16), rng.random_range(2..16), rng.random_range(0..3) * 40);
    let (n, edges) = planar_edges(rng, rows, columns, stacked);
    let kept = [0.4, 0.7, 1.0][rng.random_range(0..3)];
    shuffled(rng, n, edges, kept)
}

#[test]
fn the_classes_have_their_known_numbers_of_labelled_graphs() {
    // OEIS A001858, A047864, A098000 and A066537.
    let checks = [classes::forest, classes::bipartite, classes::outerplanar, classes::planar];
    for (n, expected) in [(0, [1; 4]), (2, [2; 4]), (4, [38, 41, 63, 64]), (6, [2932, 5177, 19714, 32071])] {
        let mut counts = [0; 4];
        for graph in all_graphs(n) {
            counts.iter_mut().zip(checks).for_each(|(count, check)| *count += usize::from(check(&graph).is_ok()));
        }
        assert_eq!(counts, expected);
    }
}

#[test]
fn an_embedding_satisfies_eulers_formula() {
    let mut rng = rng::seeded(7);
    for round in 0..3000 {
        let graph =
            if round < 300 { random_planar(&mut rng) } else { random_instance(&mut rng, 7 + round % 9, 1, 0.3) };
        let Some(embedding) = planarity::embed(graph.graph()) else {
            assert!(round >= 300);
            continue;
        };
        assert!((0..embedding.next.len()).all(|dart| embedding.origin[embedding.next[dart]] == embedding.origin[dart]));
        let components: Vec<_> = graph.graph().components().into_iter().filter(|part| part.len() > 1).collect();
        let vertices: usize = components.iter().map(Vec::len).sum();
        assert_eq!(vertices + embedding.faces().count(), graph.edges().len() + 2 * components.len());
    }
}

#[test]
fn a_hidden_kuratowski_subdivision_is_found() {
    let mut rng = rng::seeded(8);
    for round in 0..200 {
        let (mut n, mut edges) = planar_edges(&mut rng, 6, 6, 10);
        edges.retain(|_| rng.random_bool(0.3));
        let pairs = (0..6).flat_map(|v| (0..v).map(move |u| (u, v)));
        for (u, v) in pairs.filter(|&(u, v)| if round % 2 == 0 { v < 5 } else { u < 3 && v >= 3 }) {
            edges.extend([(7 * u, n), (n, 7 * v)]);
            n += 1;
        }
        assert!(classes::planar(&shuffled(&mut rng, n, edges, 1.0)).unwrap_err().contains("subdivision"));
    }
}

#[test]
fn nothing_recurses_on_a_long_cycle() {
    let n = 50_000;
    let cycle = unweighted(n, (0..n).map(|vertex| (vertex, (vertex + 1) % n)));
    assert_eq!(classes::outerplanar(&cycle), Ok(()));
    assert_eq!(planarity::embed(cycle.graph()).unwrap().faces().count(), 2);
    assert!(is_partition(&cycle, &star_forests::of_outerplanar(&cycle)));
    assert_eq!(maximum_matching(cycle.graph(), &Budget::default()).unwrap().len(), n / 2);
}

#[test]
fn the_partition_check_refuses_what_is_no_partition_into_stars() {
    let path = unweighted(4, [(0, 1), (1, 2), (2, 3)]);
    let check = |forests: [&[(usize, usize)]; 2]| {
        is_partition(
            &path,
            &forests.map(|spokes| spokes.iter().map(|&(centre, edge)| Spoke { centre, edge }).collect()),
        )
    };
    assert!(check([&[(1, 0), (1, 1)], &[(2, 2)]]));
    assert!(!check([&[(1, 0), (1, 1)], &[]]), "an edge is missing");
    assert!(!check([&[(1, 0), (1, 1)], &[(2, 1), (2, 2)]]), "an edge is there twice");
    assert!(!check([&[(1, 0), (1, 1), (2, 2)], &[]]), "a leaf is a centre");
    assert!(!check([&[(0, 0), (2, 1)], &[(2, 2)]]), "a leaf has two centres");
    assert!(!check([&[(1, 0), (1, 1)], &[(0, 2)]]), "a centre is not on its edge");
}

#[test]
fn forests_and_outerplanar_graphs_split_into_two_and_three_star_forests() {
    let mut rng = rng::seeded(9);
    for n in 2..150 {
        let tree = (1..n).map(|vertex| (rng.random_range(0..vertex), vertex)).collect();
        let forest = shuffled(&mut rng, n, tree, 0.9);
        let cover = star_forests::of_forest(forest.graph());
        assert!(cover.len() == 2 && is_partition(&forest, &cover));

        let (mut outer, mut edges) = (vec![(0, 1)], vec![(0, 1)]);
        for new in 2..n {
            let (u, v) = outer.swap_remove(rng.random_range(0..outer.len()));
            [&mut outer, &mut edges].into_iter().for_each(|list| list.extend([(u, new), (v, new)]));
        }
        let graph = shuffled(&mut rng, n, edges, [1.0, 0.8][n % 2]);
        assert_eq!(classes::outerplanar(&graph), Ok(()));
        let cover = star_forests::of_outerplanar(&graph);
        assert!(cover.len() == 3 && is_partition(&graph, &cover));
    }
}

#[test]
fn planar_graphs_split_into_five_star_forests_and_into_six_without_a_search() {
    let mut rng = rng::seeded(10);
    for _ in 0..100 {
        let graph = random_planar(&mut rng);
        let five = star_forests::of_planar(&graph, &Budget::default()).unwrap();
        assert!(five.len() == 5 && is_partition(&graph, &five));
        let six = star_forests::through_three_forests(&graph, &Budget::default()).unwrap();
        assert!(six.len() == 6 && is_partition(&graph, &six));
    }
}

#[test]
fn any_graph_splits_into_half_its_degree_of_paths_and_cycles() {
    let mut rng = rng::seeded(11);
    for n in 0..120 {
        let graph = if n % 4 == 3 {
            random_planar(&mut rng)
        } else {
            random_instance(&mut rng, n / 2, 1, [0.1, 0.5, 1.0][n % 4])
        };
        let cover = cover_by_paths_and_cycles(&graph, &Budget::default()).unwrap();
        assert_eq!(cover.len(), graph.max_degree().div_ceil(2));
        assert!(cover.iter().all(|edges| subgraph(graph.box_count(), graph.edges(), edges).max_degree() <= 2));
        let mut covered = cover.concat();
        covered.sort_unstable();
        assert!(covered.into_iter().eq(0..graph.edges().len()));
    }
}

#[test]
fn matchings_are_maximal_and_as_large_as_petgraphs() {
    let mut rng = rng::seeded(12);
    for round in 0..1500 {
        let n = 2 + round % 60;
        let graph = random_instance(&mut rng, n, 1, (f64::from(2 + round as u32 % 3) / n as f64).min(1.0));
        let maximal = subgraph(n, graph.edges(), &maximal_matching(graph.graph()));
        assert!(maximal.max_degree() <= 1);
        assert!(graph.edges().iter().all(|edge| maximal.degree(edge.source) + maximal.degree(edge.target) > 0));

        let maximum = maximum_matching(graph.graph(), &Budget::default()).unwrap();
        assert!(subgraph(n, graph.edges(), &maximum).max_degree() <= 1);
        let ends = graph.edges().iter().map(|edge| (edge.source as u32, edge.target as u32));
        let reference = petgraph::graph::UnGraph::<(), ()>::from_edges(ends);
        assert_eq!(maximum.len(), petgraph::algo::maximum_matching(&reference).len());
    }
}

#[test]
fn separators_are_small_and_balanced() {
    let mut rng = rng::seeded(13);
    for round in 0..200 {
        // Stacked triangulations are so shallow that levels alone cannot split them.
        let (n, edges) = planar_edges(&mut rng, 2, 2, 10 * round);
        let graph = if round % 2 == 0 { shuffled(&mut rng, n, edges, 0.7) } else { random_planar(&mut rng) };
        let graph = graph.induced(&graph.graph().components().into_iter().max_by_key(Vec::len).unwrap());
        let (n, removed) = (graph.box_count(), separator::separate(graph.graph()));
        let rest = graph.induced(&(0..n).filter(|&vertex| !removed[vertex]).collect::<Vec<_>>());
        assert!((n - rest.box_count()).pow(2) <= 8 * n);
        assert!(rest.graph().components().iter().all(|part| 3 * part.len() <= 2 * n));
    }
}

#[test]
fn a_division_has_small_pieces_and_cuts_fewer_edges_as_they_grow() {
    let mut rng = rng::seeded(14);
    let (n, edges) = planar_edges(&mut rng, 40, 40, 0);
    let graph = shuffled(&mut rng, n, edges, 1.0);
    for r in [2, 10, 100, 400] {
        let pieces = divide(&graph, r, &Budget::default()).unwrap();
        assert!(pieces.iter().all(|piece| piece.len() <= r));
        let mut boxes = pieces.concat();
        boxes.sort_unstable();
        assert!(boxes.into_iter().eq(0..n));
        let kept: usize = pieces.iter().map(|piece| graph.induced(piece).edges().len()).sum();
        assert!(((graph.edges().len() - kept) as f64) < 6.0 * n as f64 / (r as f64).sqrt());
    }
}
