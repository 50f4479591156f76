//! The search on graphs whose structure it has to find: lattices, crowded hubs and large maps.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::sets::MOST_WORDS;
use crate::basics::rng;
use crate::gap::Backend;
use crate::problem::testing::instance;
use crate::{Aspect, ContactModel, Instance, Length, Options, Point, Rect, Size, solve};

/// Larger problems keep their sets as lists.
const MOST_BITS: usize = 64 * MOST_WORDS;

fn options(model: ContactModel, effort: f64) -> Options {
    Options { model, effort, bound: false, threads: 1, ..Options::default() }
}

/// All contacts of rows of boxes in random order, so the optimum is the total profit. Odd rows are shifted by `offset`.
fn wall(side: i32, width: i32, offset: i32, model: ContactModel) -> Instance {
    let mut rng = rng::seeded(side as u64);
    let corner = |place: i32| [place % side * width + place / side % 2 * offset, place / side].map(Length::from_units);
    let size = Size::from_units(width, 1);
    let mut rects: Vec<Rect> = (0..side * side).map(corner).map(|[x, y]| Rect::at(Point::new(x, y), size)).collect();
    rects.shuffle(&mut rng);
    let pairs = (0..rects.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
    let touching = pairs.filter(|&(u, v)| model.touches(rects[u], rects[v]));
    let edges: Vec<_> = touching.map(|(u, v)| (u, v, f64::from(rng.random_range(1..=20)))).collect();
    instance(&vec![(width, 1); rects.len()], &edges)
}

/// Every hub has an edge to every leaf, whose profit grows with the leaf's size.
fn crowded(hubs: usize, leaves: usize, seed: u64) -> Instance {
    let mut rng = rng::seeded(seed);
    let mut side = |index: usize| if index < hubs { rng.random_range(120..140) } else { rng.random_range(10..100) };
    let sizes: Vec<_> = (0..hubs + leaves).map(|index| (side(index), side(index))).collect();
    let profit = |hub: usize, leaf: usize| f64::from((sizes[leaf].0 + sizes[leaf].1) / 2 + 10 + 5 * hub as i32);
    let pairs = (0..hubs).flat_map(|hub| (hubs..hubs + leaves).map(move |leaf| (hub, leaf)));
    instance(&sizes, &pairs.map(|(hub, leaf)| (hub, leaf, profit(hub, leaf))).collect::<Vec<_>>())
}

#[test]
fn lattices_are_realized_whole() {
    for (width, offset, model) in
        [(2, 1, ContactModel::Proper), (1, 0, ContactModel::Proper), (1, 0, ContactModel::Point)]
    {
        let lattice = wall(15, width, offset, model);
        let found = solve(&lattice, "search", &options(model, 0.1)).unwrap();
        assert_eq!(found.profit, lattice.total_profit(), "{width} {model}");
    }
}

#[test]
fn a_large_lattice_is_realized_with_any_number_of_threads() {
    let lattice = wall(40, 2, 1, ContactModel::Proper);
    assert!(lattice.box_count() > MOST_BITS);
    let run = |threads| solve(&lattice, "search", &Options { threads, ..options(ContactModel::Proper, 0.1) }).unwrap();
    let (alone, together) = (run(1), run(3));
    assert!(alone.profit >= 0.995 * lattice.total_profit(), "{}", alone.profit / lattice.total_profit());
    assert_eq!(alone.layout, together.layout);
    assert_eq!(alone.progress.last().unwrap().profit, alone.profit);
}

#[test]
fn paired_chains_give_one_layout_with_any_number_of_threads() {
    let mut rng = rng::seeded(3);
    let sizes: Vec<_> = (0..450).map(|_| (rng.random_range(1..20), rng.random_range(1..20))).collect();
    let pairs = (0..450)
        .flat_map(|v: usize| [1, 2, 3, 7, 20].into_iter().filter_map(move |back| Some((v.checked_sub(back)?, v))));
    let graph = instance(&sizes, &pairs.map(|(u, v)| (u, v, f64::from(rng.random_range(1..20)))).collect::<Vec<_>>());
    let run = |threads| solve(&graph, "search", &Options { threads, ..options(ContactModel::Proper, 0.01) }).unwrap();
    assert_eq!(run(1).layout, run(2).layout);
}

#[test]
fn a_crowded_star_is_packed_as_well_as_by_exact_gap() {
    for (seed, model) in [(1, ContactModel::Point), (2, ContactModel::Proper)] {
        let star = crowded(1, 22, seed);
        let optimum = solve(&star, "star", &Options { gap: Some(Backend::Exact), ..options(model, 1.0) }).unwrap();
        let found = solve(&star, "search", &options(model, 0.3)).unwrap();
        assert!(found.profit >= 0.995 * optimum.profit, "{model}: {} of {}", found.profit, optimum.profit);
    }
}

#[test]
fn crowded_hubs_beat_their_star_forest_and_keep_restrictions() {
    let (hubs, plain) = (crowded(3, 50, 4), options(ContactModel::Point, 0.1));
    let stars = solve(&hubs, "bipartite", &Options { gap: Some(Backend::LocalRatio), ..plain.clone() }).unwrap();
    assert!(solve(&hubs, "search", &plain).unwrap().profit > stars.profit);

    let min_contact = Length::from_units(12);
    for aspect in [None, Some(Aspect::WIDESCREEN)] {
        let found = solve(&hubs, "search", &Options { min_contact, aspect, effort: 0.02, ..plain.clone() }).unwrap();
        let realized = crate::verify(&hubs, &found.layout, found.model).unwrap();
        assert!(realized.profit > 0.0 && realized.check_min_contact(&hubs, &found.layout, min_contact).is_ok());
    }
}

#[test]
fn hubs_and_growth_do_not_overflow_on_extreme_sizes() {
    let (huge, tiny) = (Length::from_units(30_000_000), Length::SIZE_STEP);
    let sizes = (0..30).map(|index| [(huge, huge), (huge, tiny), (tiny, huge), (tiny, tiny)][index % 4]);
    for parent in [|_: usize| 0, |index: usize| index / 2] {
        let edges =
            (1..30).map(|target| crate::Edge { source: parent(target), target, profit: [0.0, 1.0, 1e15][target % 3] });
        let tree = Instance::from_parts("", sizes.clone().map(|(w, h)| Size::new(w, h)), edges).unwrap();
        assert!(solve(&tree, "search", &options(ContactModel::Proper, 0.02)).unwrap().profit >= 1e15);
    }
}
