//! The families that are hard on purpose have the structure and the optimum that they state.

use crown_generators::{Family, Parameters, Profits, Sizes, find, find_gap, gap_families, redraw};
use max_crown::gap::{self, Backend};
use max_crown::{Budget, ContactModel, Instance, Options, Solution, algorithms, solve, verify};

/// In the order in which their fingerprint was taken.
const HARD_FAMILIES: [&str; 14] = [
    "planted-decoys",
    "brick-wall",
    "square-grid",
    "king-grid",
    "king-bipartite",
    "crowded-star",
    "crowded-hubs",
    "crowded-star-planted",
    "crowded-hubs-planted",
    "flower-wall",
    "flower-bipartite",
    "sliced-pinwheels",
    "brick-and-rungs",
    "king-and-rungs",
];
const GAP_FAMILIES: [&str; 7] =
    ["gap-c", "gap-d", "gap-e", "multiple-knapsack", "tight-greedy", "tight-local-ratio", "tight-lp-rounding"];

fn hard_families() -> impl Iterator<Item = &'static Family> {
    HARD_FAMILIES.into_iter().map(|name| find(name).unwrap())
}

fn parameters(n: usize, seed: u64, sizes: Sizes, profits: Profits) -> Parameters {
    let mut parameters = Parameters::new(n, seed);
    (parameters.sizes, parameters.profits) = (sizes, profits);
    parameters
}

fn generate(name: &str, n: usize, seed: u64, profits: Profits) -> Instance {
    find(name).unwrap().generate(&parameters(n, seed, Sizes::Uniform, profits)).unwrap()
}

fn run(instance: &Instance, algorithm: &str, model: ContactModel, gap: Option<Backend>) -> Solution {
    let mut options = Options::default();
    (options.model, options.gap, options.bound, options.threads) = (model, gap, false, 1);
    solve(instance, algorithm, &options).unwrap()
}

fn is_in_class(instance: &Instance, algorithm: &str) -> bool {
    algorithms::find(algorithm).unwrap().check(instance).is_ok()
}

#[test]
fn the_planted_layout_earns_the_stated_optimum_at_any_size() {
    for family in hard_families().filter(|family| family.knows_optimum()) {
        for n in (1..70).chain([105, 333]).filter(|n| family.size_range().contains(n)) {
            let parameters = parameters(n, n as u64, Sizes::ALL[n % 3], Profits::choices()[n / 3 % 6]);
            let (instance, layout) = family.generate_with_layout(&parameters).unwrap();
            assert_eq!(instance.box_count(), if family.name().starts_with("flower") { n - n % 16 } else { n });
            assert_ne!(instance.known_optimum(), Default::default());
            for model in ContactModel::ALL {
                let realized = verify(&instance, layout.as_ref().unwrap(), model).unwrap().profit;
                let optimum = instance.known_optimum().get(model);
                assert!(optimum.is_none_or(|optimum| optimum == realized), "{} {model}", instance.name());
            }
        }
    }
}

#[test]
fn lattices_have_their_edges_and_one_heavier_perfect_matching() {
    for (name, edges) in [("brick-wall", 261), ("square-grid", 180), ("king-grid", 342), ("king-bipartite", 252)] {
        assert_eq!(generate(name, 100, 0, Profits::Unit).edges().len(), edges);
        for n in [2, 14, 50, 100] {
            let lattice = generate(name, n, 1, Profits::Paired);
            assert_eq!(lattice.known_optimum().point, Some(lattice.total_profit()));
            let heavy = lattice.edges().iter().filter(|edge| edge.profit != 100.0);
            assert!(heavy.clone().all(|edge| edge.profit == 101.0));
            let mut ends: Vec<usize> = heavy.flat_map(|edge| [edge.source, edge.target]).collect();
            ends.sort_unstable();
            assert!(ends.into_iter().eq(0..n), "{name}");
        }
    }
    for name in ["square-grid", "king-bipartite", "flower-bipartite", "crowded-hubs", "crowded-hubs-planted"] {
        assert!(is_in_class(&generate(name, 200, 0, Profits::Unit), "bipartite"), "{name}");
    }
}

#[test]
fn the_exact_solver_confirms_the_optima_that_are_below_the_total() {
    let small = [("planted-decoys", 6..=9), ("crowded-star-planted", 10..=12)];
    for (name, n) in small.into_iter().flat_map(|(name, sizes)| sizes.map(move |n| (name, n))) {
        for (seed, profits) in (0..).zip([Profits::Unit, Profits::Uniform, Profits::HeavyTailed]) {
            let instance = generate(name, n, seed, profits);
            for model in ContactModel::ALL {
                let solution = run(&instance, "exact", model, None);
                assert!(solution.optimal && solution.profit < instance.total_profit(), "{}", instance.name());
                assert_eq!(instance.known_optimum().get(model), Some(solution.profit));
            }
        }
    }
}

#[test]
fn a_flower_keeps_six_of_its_eight_edges() {
    for name in ["flower-wall", "flower-bipartite"] {
        let flowers = generate(name, 64, 0, Profits::Unit);
        let baits = 4.0 * (102.0 + 2.0 * 101.0);
        assert_eq!(flowers.known_optimum().proper, Some(flowers.total_profit() - baits));
        // The proof needs each centre's eight edges to be all that earn over 100, and six to be all that it can have.
        let centres = flowers.edges().iter().filter(|edge| edge.profit == 102.0).flat_map(|e| [e.source, e.target]);
        for centre in centres {
            let spokes = flowers.edges().iter().filter(|edge| edge.source == centre || edge.target == centre);
            assert_eq!(spokes.clone().map(|edge| edge.profit).sum::<f64>(), 102.0 + 7.0 * 101.0);
            let star = Instance::from_parts("", flowers.sizes().iter().copied(), spokes.copied()).unwrap();
            assert_eq!(run(&star, "star", ContactModel::Proper, Some(Backend::Exact)).profit, 102.0 + 5.0 * 101.0);
        }
    }
}

#[test]
fn decoys_make_the_graph_non_planar() {
    assert!((30..60).all(|n| !is_in_class(&generate("planted-decoys", n, 0, Profits::Uniform), "planar")));
}

#[test]
fn crowded_sides_hold_only_a_part_of_the_leaves() {
    for (name, hubs, edges) in [("crowded-star", 1, 104), ("crowded-hubs", 5, 500)] {
        for profits in [Profits::Uniform, Profits::Correlated, Profits::Skewed] {
            let crowd = generate(name, 105, 3, profits);
            assert_eq!(crowd.edges().len(), edges);
            let seated = run(&crowd, "bipartite", ContactModel::Point, Some(Backend::LocalRatio));
            let seated = verify(&crowd, &seated.layout, ContactModel::Point).unwrap().edges.len();
            assert!((40..100 - hubs).contains(&seated), "{name} seats {seated}");
        }
    }
}

#[test]
fn redrawing_keeps_the_graph_and_what_was_not_asked_for() {
    let graph = generate("planted", 30, 0, Profits::Uniform);
    let ends = |instance: &Instance| instance.edges().iter().map(|e| (e.source, e.target)).collect::<Vec<_>>();
    let resized = redraw(&graph, Some(Sizes::Words), None, 1).unwrap();
    assert!(resized.sizes() != graph.sizes() && resized.edges() == graph.edges() && resized.ids() == graph.ids());
    assert_eq!(resized.known_optimum(), Default::default());
    let [a, again, b] = [1, 1, 2].map(|seed| redraw(&graph, None, Some(Profits::HeavyTailed), seed).unwrap());
    assert!(a == again && a != b && a.sizes() == graph.sizes() && ends(&a) == ends(&graph));
}

#[test]
fn gap_families_state_their_optimum_and_survive_a_round_trip() {
    for family in gap_families() {
        for n in [4, 13, 20] {
            let instance = family.generate(n, 5).unwrap();
            assert_eq!(gap::read_or_library(&instance.to_or_library()).unwrap(), [instance.problem()]);
            let exact = gap::solve(&instance.problem(), Backend::Exact, 0.1, &Budget::default()).unwrap();
            assert_eq!(instance.optimum().unwrap_or(exact.profit), exact.profit, "{}", family.name());
            assert_eq!(instance.optimum().is_none(), instance.to_or_library_costs().is_some());
        }
        assert!(family.generate(3, 0).is_err() && find(family.name()).is_err());
    }
}

#[test]
fn each_tight_example_takes_its_back_end_to_its_ratio() {
    for (backend, ratio) in [(Backend::Greedy, 3.0), (Backend::LocalRatio, 2.0), (Backend::LpRounding, 2.0)] {
        let instance = find_gap(&format!("tight-{backend}")).unwrap().generate(60, 1).unwrap();
        let profit = gap::solve(&instance.problem(), backend, 0.1, &Budget::default()).unwrap().profit;
        assert!((0.99 * ratio..=ratio).contains(&(instance.optimum().unwrap() / profit)), "{backend}");
    }
}

/// Published results name instances by their parameters alone, so no platform or dependency may change them.
#[test]
fn seeded_hard_instances_never_change() {
    let mut texts: Vec<String> =
        GAP_FAMILIES.map(|name| find_gap(name).unwrap().generate(40, 1).unwrap().to_or_library()).into();
    for family in hard_families() {
        for (seed, &profits) in Profits::choices()[..6].iter().enumerate() {
            let instance = family.generate(&parameters(64, seed as u64, Sizes::ALL[seed % 3], profits)).unwrap();
            texts.extend(instance.sizes().iter().map(|size| format!("{} {}", size.width, size.height)));
            texts
                .extend(instance.edges().iter().map(|edge| format!("{} {} {}", edge.source, edge.target, edge.profit)));
        }
    }
    let absorb = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    assert_eq!(texts.join(",").bytes().fold(0xcbf2_9ce4_8422_2325, absorb), 14_450_131_044_253_081_296);
}
