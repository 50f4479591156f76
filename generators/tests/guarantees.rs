//! Holds the algorithms to their guarantees, and to what docs/families.md derives, on the families built against them.

use crown_generators::{Parameters, Profits, Sizes, find};
use max_crown::ContactModel::{self, Point, Proper};
use max_crown::gap::Backend;
use max_crown::{Options, solve};

/// An algorithm on a family of so many boxes.
type Case = (&'static str, &'static str, ContactModel, usize);

/// The table "What the constructions force": the ratio that an algorithm's planned contacts tend to.
const LIMITS: [(Case, f64); 12] = [
    (("bipartite", "square-grid", Proper, 900), 4.0),
    (("bipartite", "flower-bipartite", Proper, 896), 16.0 / 3.0),
    (("bipartite", "king-bipartite", Point, 900), 6.0),
    (("general-derandomized", "brick-wall", Proper, 100), 6.0),
    (("general-single-gap", "brick-wall", Proper, 900), 6.0),
    (("general-single-gap", "flower-wall", Proper, 896), 8.0),
    (("general-single-gap", "king-grid", Point, 900), 8.0),
    (("unweighted-general", "sliced-pinwheels", Proper, 900), 5.0),
    (("hosting-greedy", "brick-wall", Proper, 400), 6.0),
    (("hosting-greedy", "king-grid", Point, 400), 8.0),
    (("hosting-lp", "brick-and-rungs", Proper, 400), 4.0),
    (("hosting-lp", "king-and-rungs", Point, 400), 5.0),
];

const WITHOUT_LIMIT: [Case; 4] = [
    ("tree", "planted-tree", Proper, 400),
    ("outerplanar", "planted-outerplanar", Proper, 400),
    ("planar", "brick-wall", Proper, 400),
    ("max-degree", "king-grid", Point, 400),
];

/// Optimum / profit and the run's guarantee, with every GAP instance solved exactly, as the limits assume.
fn ratio_and_guarantee((algorithm, family, model, n): Case) -> (f64, f64) {
    let mut parameters = Parameters::new(n, 0);
    parameters.sizes = Sizes::Unit;
    parameters.profits = if algorithm.starts_with("unweighted") { Profits::Unit } else { Profits::Paired };
    let instance = find(family).unwrap().generate(&parameters).unwrap();
    let mut options = Options::default().with_model(model).with_gap(Backend::Exact).with_threads(1);
    options.bound = false;
    let solution = solve(&instance, algorithm, &options).unwrap();
    (instance.known_optimum().get(model).unwrap() / solution.profit, solution.guarantee.unwrap())
}

#[test]
fn every_ratio_keeps_its_guarantee() {
    for case in WITHOUT_LIMIT.into_iter().chain(LIMITS.map(|(case, _)| case)) {
        let (ratio, guarantee) = ratio_and_guarantee(case);
        assert!((1.0..=guarantee).contains(&ratio), "{case:?} has the ratio {ratio}, but proves {guarantee}");
    }
}

/// A limit counts only planned contacts, so optimum / limit is a floor under the profit. An algorithm that loses some of
/// its plan falls through that floor long before it breaks its guarantee, and a better one still passes.
#[test]
fn every_algorithm_earns_what_its_limit_counts() {
    for (case @ (_, family, _, n), limit) in LIMITS {
        // A lattice has fewer edges on its rim, which lowers its ratio. The rim of the pinwheels has fewer slices, which
        // raises theirs, and it holds a share of about 1 / √n of the boxes.
        let rim = if family == "sliced-pinwheels" { 1.0 / (n as f64).sqrt() } else { 0.0 };
        let (ratio, _) = ratio_and_guarantee(case);
        assert!(ratio <= limit * (1.0 + rim), "{case:?} has the ratio {ratio}, above its limit of {limit}");
    }
}
