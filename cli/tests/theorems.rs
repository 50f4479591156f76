//! The theorems' algorithms on generated families, which are larger than an exact solver can check.

use crown_generators::{Parameters, Profits, Sizes};
use max_crown::gap::Backend;
use max_crown::{ContactModel, Instance, Options, algorithms, solve};

/// Each planar family, and the algorithm for the narrowest class that it is in.
const PLANAR_FAMILIES: [(&str, &str); 16] = [
    ("path", "path-cycle"),
    ("cycle", "path-cycle"),
    ("planted-paths", "path-cycle"),
    ("star", "star"),
    ("planted-stars", "star"),
    ("tree", "tree"),
    ("caterpillar", "tree"),
    ("hub-tree", "tree"),
    ("planted-tree", "tree"),
    ("outerplanar", "outerplanar"),
    ("planted-outerplanar", "outerplanar"),
    ("delaunay", "planar"),
    ("stacked", "planar"),
    ("thinned-planar", "planar"),
    ("bounded-planar", "planar"),
    ("planted", "planar"),
];

fn generate(family: &str, n: usize, seed: u64, profits: Profits) -> Instance {
    let mut parameters = Parameters::new(n, seed);
    (parameters.sizes, parameters.profits) = (Sizes::ALL[seed as usize % Sizes::ALL.len()], profits);
    crown_generators::find(family).unwrap().generate(&parameters).unwrap()
}

fn options(model: ContactModel, gap: Option<Backend>) -> Options {
    let mut options = Options::default();
    (options.model, options.gap, options.bound) = (model, gap, false);
    options
}

#[test]
fn every_planar_family_is_recognised_and_splits_into_five_star_forests() {
    let options = options(ContactModel::Proper, Some(Backend::Greedy));
    for (family, narrowest) in PLANAR_FAMILIES {
        for (n, seed) in [10, 20, 40, 80, 160, 320, 640, 1280, 10_000].into_iter().zip(0..) {
            let instance = generate(family, n, seed, Profits::Uniform);
            assert_eq!(algorithms::find(narrowest).unwrap().check(&instance), Ok(()), "{family}, n = {n}");
            assert_eq!(solve(&instance, "planar", &options).unwrap().guarantee, Some(5.0 * 3.0), "{family}, n = {n}");
        }
    }
}

#[test]
fn guarantees_and_bounds_hold_against_planted_optima() {
    let families = crown_generators::families().iter().filter(|family| family.name().starts_with("planted"));
    let mut checked = 0;
    for (family, seed) in families.flat_map(|family| (0..3).map(move |seed| (family, seed))) {
        let instance = generate(family.name(), 60, seed, Profits::ALL[(seed as usize + 1) % Profits::ALL.len()]);
        let theorems = algorithms::all().iter().filter(|algorithm| algorithm.source().starts_with('T'));
        for algorithm in theorems.filter(|algorithm| algorithm.check(&instance).is_ok()) {
            for model in ContactModel::ALL {
                let optimum = instance.known_optimum().get(model).unwrap() * (1.0 - 1e-9);
                let solution = solve(&instance, algorithm.name(), &options(model, None)).unwrap();
                let context = format!("{} on {}", algorithm.name(), instance.name());
                assert!(optimum <= solution.guarantee.unwrap() * solution.profit, "{context}");
                assert!(solution.upper_bound.is_none_or(|bound| optimum <= bound), "{context}");
                checked += 1;
            }
        }
    }
    assert!(checked > 200);
}
