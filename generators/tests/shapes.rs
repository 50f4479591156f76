//! The default solver on ordinary shapes, each held to a layout that is known without it.

use crown_generators::{Parameters, Profits, Sizes, find};
use max_crown::{ContactModel, Edge, Instance, Options, solve, verify};

fn generate(family: &str, n: usize, sizes: Sizes, profits: Profits) -> Instance {
    let mut parameters = Parameters::new(n, 3);
    (parameters.sizes, parameters.profits) = (sizes, profits);
    find(family).unwrap().generate(&parameters).unwrap()
}

fn profit(instance: &Instance, effort: f64) -> f64 {
    let mut options = Options::default().with_effort(effort).with_threads(1);
    options.bound = false;
    solve(instance, "auto", &options).unwrap().profit
}

#[test]
fn the_shapes_have_the_edges_that_they_state() {
    for n in [4, 5, 9, 50] {
        let (timeline, layout) = find("timeline").unwrap().generate_with_layout(&Parameters::new(n, 1)).unwrap();
        let realized = verify(&timeline, &layout.unwrap(), ContactModel::Proper).unwrap();
        assert_eq!((realized.edges.len(), Some(realized.profit)), (2 * n - 4, timeline.known_optimum().proper));
        let edges = |family| generate(family, n, Sizes::Words, Profits::Unit).edges().len();
        assert_eq!(["wheel", "noisy-table", "zipf"].map(edges), [2 * n - 2, n * (n - 1) / 2, n * (n - 1) / 2]);
    }
}

#[test]
fn a_bar_gets_its_labels_however_many_they_are() {
    for n in [200, 1300] {
        let timeline = generate("timeline", n, Sizes::Words, Profits::Unit);
        let share = profit(&timeline, 0.1) / timeline.total_profit();
        assert!(share >= 0.98, "{n}: {share}");
    }
}

#[test]
fn a_wheel_keeps_its_rim_and_fills_its_hub() {
    // Laid in order, the rim has 298 contacts, and two thirds of it touch the hub.
    let found = profit(&generate("wheel", 300, Sizes::Uniform, Profits::Unit), 0.2);
    assert!(found >= 0.98 * 498.0, "{found}");
}

#[test]
fn a_table_is_found_among_all_pairs() {
    let found = profit(&generate("noisy-table", 144, Sizes::Uniform, Profits::Unit), 1.0);
    assert!(found >= 0.98 * f64::from(100 * 2 * 12 * 11), "{found}");
}

#[test]
fn light_edges_do_not_hide_a_packing() {
    let planted = generate("planted", 400, Sizes::Uniform, Profits::Uniform);
    let is_new = |a: usize, b: usize| {
        !planted.edges().iter().any(|edge| edge.source + edge.target == a + b && [a, b].contains(&edge.source))
    };
    let light =
        (0..40).filter(|&a| is_new(a, a + 200)).map(|source| Edge { source, target: source + 200, profit: 0.001 });
    let noisy =
        Instance::from_parts("", planted.sizes().to_vec(), planted.edges().iter().copied().chain(light)).unwrap();
    let share = profit(&noisy, 1.0) / planted.total_profit();
    assert!(share >= 0.98, "{share}");
}

#[test]
fn many_light_words_do_not_spoil_the_heavy_ones() {
    let words = generate("zipf", 150, Sizes::Words, Profits::Unit);
    let is_large = |index: usize| words.sizes()[index].height.to_f64() >= 28.0;
    let heavy = words.edges().iter().copied().filter(|edge| is_large(edge.source) && is_large(edge.target));
    let alone = profit(&Instance::from_parts("", words.sizes().to_vec(), heavy).unwrap(), 0.3);
    assert!(profit(&words, 0.3) >= 0.98 * alone);
}

#[test]
fn a_few_crowded_boxes_do_not_cost_a_sparse_graph_its_guarantee() {
    let sparse = generate("sparse", 400, Sizes::Uniform, Profits::Uniform);
    let found = solve(&sparse, "auto", &Options::default().with_effort(0.001)).unwrap();
    assert!(found.notes[0].contains("`hosting-lp`"), "{:?}", found.notes);
}
