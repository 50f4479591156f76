//! Holds the algorithms to their guarantees on instances that come near them, where a weaker algorithm is caught.

use crown_generators::{Parameters, Profits, Sizes, find};
use max_crown::ContactModel::{self, Point, Proper};
use max_crown::gap::Backend;
use max_crown::{Instance, Layout, Length, Options, solve, verify};

/// An algorithm, and the family that is hardest for it.
struct Case {
    algorithm: &'static str,
    family: &'static str,
    model: ContactModel,
    n: usize,
    /// The ratio that the family forces at this size.
    forced: f64,
    /// An algorithm that draws only this part of its pieces breaks the guarantee.
    fatal_share: f64,
}

const fn case(
    algorithm: &'static str,
    family: &'static str,
    model: ContactModel,
    n: usize,
    forced: f64,
    fatal_share: f64,
) -> Case {
    Case { algorithm, family, model, n, forced, fatal_share }
}

const CASES: [Case; 16] = [
    case("tree", "planted-tree", Proper, 400, 1.2, 0.55),
    case("outerplanar", "planted-outerplanar", Proper, 400, 1.5, 0.45),
    case("planar", "brick-wall", Proper, 400, 3.0, 0.55),
    case("max-degree", "king-grid", Point, 400, 2.8, 0.65),
    case("bipartite", "square-grid", Proper, 900, 3.7, 0.65),
    case("bipartite", "flower-bipartite", Proper, 896, 4.7, 0.85),
    case("bipartite", "king-bipartite", Point, 900, 5.2, 0.85),
    case("general-derandomized", "brick-wall", Proper, 100, 4.0, 0.3),
    case("general-single-gap", "brick-wall", Proper, 900, 5.5, 0.4),
    case("general-single-gap", "flower-wall", Proper, 896, 5.8, 0.4),
    case("general-single-gap", "king-grid", Point, 900, 7.1, 0.5),
    case("unweighted-general", "sliced-pinwheels", Proper, 900, 4.2, 0.35),
    case("hosting-greedy", "brick-wall", Proper, 400, 5.0, 0.6),
    case("hosting-greedy", "king-grid", Point, 400, 6.2, 0.55),
    case("hosting-lp", "brick-and-rungs", Proper, 400, 3.3, 0.5),
    case("hosting-lp", "king-and-rungs", Point, 400, 3.2, 0.45),
];

impl Case {
    /// The instance, the algorithm's layout, and its guarantee with every GAP instance solved exactly.
    fn run(&self) -> (Instance, Layout, f64) {
        let mut parameters = Parameters::new(self.n, 0);
        parameters.sizes = Sizes::Unit;
        parameters.profits = if self.algorithm.starts_with("unweighted") { Profits::Unit } else { Profits::Paired };
        let instance = find(self.family).unwrap().generate(&parameters).unwrap();
        let mut options = Options::default();
        (options.model, options.gap, options.bound, options.threads) = (self.model, Some(Backend::Exact), false, 1);
        let solution = solve(&instance, self.algorithm, &options).unwrap();
        (instance, solution.layout, solution.guarantee.unwrap())
    }

    fn ratio(&self, instance: &Instance, layout: &Layout) -> f64 {
        instance.known_optimum().get(self.model).unwrap() / verify(instance, layout, self.model).unwrap().profit
    }

    /// The layout of an algorithm that stops drawing after a part of the boxes, and lays out the rest apart.
    fn weakened(&self, instance: &Instance, layout: &Layout) -> Layout {
        let contacts = verify(instance, layout, self.model).unwrap().edges;
        let mut positions = layout.positions().to_vec();
        let ends = |edge: usize| [instance.edges()[edge].source, instance.edges()[edge].target];
        let (mut row, mut lost) = (0, 0);
        let mut is_moved = vec![false; positions.len()];
        for vertex in contacts.iter().flat_map(|&edge| ends(edge)) {
            if lost as f64 >= (1.0 - self.fatal_share) * contacts.len() as f64 {
                break;
            }
            lost += contacts
                .iter()
                .map(|&edge| ends(edge))
                .filter(|e| e.contains(&vertex) && !is_moved[e[0]] && !is_moved[e[1]])
                .count();
            row += 1;
            (is_moved[vertex], positions[vertex].y) = (true, Length::from_units(-10_000 * row));
        }
        Layout::new(positions)
    }
}

#[test]
fn guarantees_hold_on_the_tight_families_and_fail_a_weakened_algorithm() {
    let mut faults = Vec::new();
    for case in &CASES {
        let (instance, layout, guarantee) = case.run();
        let [ratio, weakened] =
            [&layout, &case.weakened(&instance, &layout)].map(|layout| case.ratio(&instance, layout));
        if !(case.forced <= ratio && ratio <= guarantee && guarantee < weakened) {
            faults.push(format!(
                "{} on {}: {ratio}, weakened {weakened}, proven {guarantee}",
                case.algorithm, case.family
            ));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
