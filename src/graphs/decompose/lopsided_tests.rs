//! Holds the covers to being lopsided.

use rand::RngExt;

use super::star_forests::{self, StarForest, is_partition};
use super::{classes, cover_by_paths_and_cycles, two_star_forests};
use crate::basics::rng;
use crate::problem::testing::instance;
use crate::{Budget, Instance};

fn weight(instance: &Instance, edges: impl IntoIterator<Item = usize>) -> f64 {
    edges.into_iter().map(|edge| instance.edges()[edge].profit).sum()
}

fn heaviest(instance: &Instance, cover: &[StarForest]) -> f64 {
    assert!(is_partition(instance, cover));
    cover.iter().map(|forest| weight(instance, forest.iter().map(|spoke| spoke.edge))).fold(0.0, f64::max)
}

#[test]
fn a_forest_gets_the_heaviest_first_part_of_any_partition() {
    let mut rng = rng::seeded(40);
    for n in (2..10).cycle().take(80) {
        let mut edge = |v: usize| (rng.random_range(0..v), v, f64::from(rng.random_range(0..9)));
        // Nine unit squares can all be seated, so no edge is discounted.
        let tree = instance(&vec![(1, 1); n], &(1..n).map(&mut edge).collect::<Vec<_>>());
        let members = |set: usize| (0..n - 1).filter(move |edge| set >> edge & 1 == 1);
        let is_star_forest = |set: usize| {
            let part = Instance::from_parts("", tree.sizes().to_vec(), members(set).map(|edge| tree.edges()[edge]));
            classes::star_forest(&part.unwrap()).is_ok()
        };
        let partitions = (0..1 << (n - 1)).filter(|&set| is_star_forest(set) && is_star_forest(!set));
        let best = partitions.map(|set| weight(&tree, members(set))).fold(0.0, f64::max);
        assert_eq!(heaviest(&tree, &two_star_forests::partition(&tree)), best);
    }
}

#[test]
fn a_star_forest_is_not_split() {
    let spokes = (0..600).filter(|leaf| leaf % 6 != 0 && leaf % 6 != 4).map(|leaf| (leaf - leaf % 6 % 4, leaf, 1.0));
    let stars = instance(&[(2, 3); 600], &spokes.collect::<Vec<_>>());
    let planar = star_forests::of_planar(&stars, &Budget::default()).unwrap();
    for cover in [two_star_forests::partition(&stars), star_forests::of_outerplanar(&stars), planar] {
        assert_eq!(heaviest(&stars, &cover), 400.0);
    }
}

#[test]
fn a_heavy_matching_stays_together() {
    // The rungs of a ladder, whose rails need two more star forests or one more set of paths.
    let profit = |u: usize, v: usize| if u / 2 == v / 2 { 100.0 } else { 1.0 };
    let pairs = (0..200).flat_map(|u| [(u, u | 1), (u, u + 2)]).filter(|&(u, v)| u < v && v < 200);
    let ladder = instance(&[(2, 3); 200], &pairs.map(|(u, v)| (u, v, profit(u, v))).collect::<Vec<_>>());
    assert!(heaviest(&ladder, &star_forests::of_planar(&ladder, &Budget::default()).unwrap()) >= 10_000.0);
    assert!(heaviest(&ladder, &star_forests::of_outerplanar(&ladder)) >= 9_000.0);
    let chains = cover_by_paths_and_cycles(&ladder, &Budget::default()).unwrap();
    assert!(chains.into_iter().any(|edges| weight(&ladder, edges) >= 9_000.0));
}
