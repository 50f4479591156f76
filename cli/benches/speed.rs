//! The speed targets. `cargo bench` runs all of them, and `cargo bench -- verify` one group.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use crown_generators::{Parameters, Profits, Sizes};
use max_crown::gap::Backend;
use max_crown::{Budget, ContactModel, Instance, Options, bounds, solve, verify};

fn generate(family: &str, parameters: Parameters) -> Instance {
    crown_generators::find(family).and_then(|family| family.generate(&parameters)).expect("the family takes this size")
}

fn plain(family: &str, n: usize) -> Instance {
    generate(family, Parameters::new(n, 1))
}

/// Every pair related, which is the densest that a word graph gets.
fn words(n: usize) -> Instance {
    let mut parameters = Parameters::new(n, 1);
    parameters.sizes = Sizes::Words;
    parameters.profits = Profits::HeavyTailed;
    generate("complete", parameters)
}

/// An algorithm, its back end, a family's name and how to make the instance.
type Case = (&'static str, Option<Backend>, &'static str, usize, fn(&str, usize) -> Instance);

fn layouts(criterion: &mut Criterion) {
    let (local_ratio, fgms) = (Some(Backend::LocalRatio), Some(Backend::Fgms));
    let mut cases: Vec<Case> = vec![
        ("general-single-gap", local_ratio, "complete", 1_000, plain),
        ("general-single-gap", fgms, "words", 100, |_, n| words(n)),
        ("general-derandomized", fgms, "words", 50, |_, n| words(n)),
        ("enumerate", None, "complete", 5, plain),
        ("exact", None, "complete", 7, plain),
        ("search", None, "words", 100, |_, n| words(n)),
    ];
    for (algorithm, backend, family) in [
        ("tree", local_ratio, "path"),
        ("tree", local_ratio, "tree"),
        ("planar", local_ratio, "delaunay"),
        ("max-degree", None, "sparse"),
        ("general-single-gap", local_ratio, "sparse"),
    ] {
        cases.extend([10_000, 100_000].map(|n| -> Case { (algorithm, backend, family, n, plain) }));
    }

    let mut group = criterion.benchmark_group("solve");
    group.sampling_mode(SamplingMode::Flat);
    for (algorithm, backend, family, n, make) in cases {
        let mut options = Options::default();
        options.gap = backend;
        options.bound = false;
        let instance = std::cell::LazyCell::new(|| make(family, n));
        let name = backend.map_or(algorithm.to_owned(), |backend| format!("{algorithm}+{backend}"));
        group.bench_function(BenchmarkId::new(name, format!("{family}-{n}")), |bencher| {
            let instance: &Instance = &instance;
            bencher.iter(|| solve(instance, algorithm, &options).expect("the algorithm applies"));
        });
    }
}

fn verifier(criterion: &mut Criterion) {
    let family = crown_generators::find("planted").expect("the family exists");
    let (instance, layout) = family.generate_with_layout(&Parameters::new(100_000, 1)).expect("it takes this size");
    let layout = layout.expect("planted instances come with their packing");
    criterion.bench_function("verify/planted-100000", |bencher| {
        bencher.iter(|| verify(&instance, &layout, ContactModel::Proper).expect("the packing is valid"));
    });
}

fn upper_bound(criterion: &mut Criterion) {
    for (name, instance) in [("bound/words-200", words(200)), ("bound/sparse-100000", plain("sparse", 100_000))] {
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| bounds::upper_bound(&instance, ContactModel::Proper, &Budget::default()));
        });
    }
}

fn main() {
    let quick = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let mut criterion = quick.measurement_time(Duration::from_secs(2)).configure_from_args();
    verifier(&mut criterion);
    upper_bound(&mut criterion);
    layouts(&mut criterion);
    criterion.final_summary();
}
