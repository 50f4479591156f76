use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rand::RngExt;

use super::sets::MOST_WORDS;
use crate::basics::rng;
use crate::problem::testing::{instance, random_instance};
use crate::{Aspect, Budget, ContactModel, Edge, Instance, Length, Options, Rect, Size, Solution, solve};

/// Larger problems keep their sets as lists.
const MOST_BITS: usize = 64 * MOST_WORDS;

fn options(model: ContactModel, effort: f64) -> Options {
    Options { model, effort, bound: false, threads: 1, ..Options::default() }
}

/// A path with random chords to nearby boxes.
fn banded(n: usize, seed: u64) -> Instance {
    let mut rng = rng::seeded(seed);
    let sizes: Vec<_> = (0..n).map(|_| (rng.random_range(4..40), rng.random_range(2..12))).collect();
    let pairs = (0..n).flat_map(|v| [1, 2, 5, 11].into_iter().filter_map(move |back| Some((v.checked_sub(back)?, v))));
    let edges: Vec<_> = pairs.map(|(u, v)| (u, v, f64::from(rng.random_range(0..20)))).collect();
    instance(&sizes, &edges)
}

fn shortest_contact(instance: &Instance, solution: &Solution) -> Option<Length> {
    let rects: Vec<Rect> = solution.layout.rects(instance).collect();
    let pairs = instance.edges().iter().map(|edge| (rects[edge.source], rects[edge.target]));
    pairs.filter(|&(a, b)| solution.model.touches(a, b)).filter_map(|(a, b)| a.contact_length(b)).min()
}

#[test]
fn finds_the_optimum_of_small_instances() {
    let mut rng = rng::seeded(1);
    for round in 0..24 {
        let instance = random_instance(&mut rng, 3 + round % 4, [2, 9][round / 12], 0.9);
        for model in ContactModel::ALL {
            let optimum = solve(&instance, "exact", &options(model, 1.0)).unwrap().profit;
            assert_eq!(solve(&instance, "search", &options(model, 0.2)).unwrap().profit, optimum, "{round} {model}");
        }
    }
}

#[test]
fn auto_proves_small_instances_and_keeps_a_guarantee_on_larger_ones() {
    let small = random_instance(&mut rng::seeded(2), 6, 9, 1.0);
    let proven = solve(&small, "auto", &Options::default()).unwrap();
    assert!(proven.optimal && proven.guarantee == Some(1.0) && proven.upper_bound == Some(proven.profit));

    let larger = banded(40, 2);
    let solution = solve(&larger, "auto", &Options { effort: 0.02, ..Options::default() }).unwrap();
    let theorem = solve(&larger, "max-degree", &Options::default()).unwrap();
    assert_eq!((solution.guarantee, solution.optimal), (theorem.guarantee, false));
    assert!(theorem.profit < solution.profit && solution.profit < solution.upper_bound.unwrap());
}

#[test]
fn the_seed_alone_decides_the_layout() {
    for instance in [banded(30, 3), banded(MOST_BITS + 100, 3)] {
        let run = |threads, seed| {
            solve(&instance, "search", &Options { threads, seed, ..options(ContactModel::Proper, 0.02) })
                .unwrap()
                .layout
        };
        assert_eq!(run(1, 5), run(3, 5));
        assert_ne!(run(1, 5), run(1, 6));
    }
}

#[test]
fn improving_never_loses_profit_or_the_guarantee() {
    for n in [25, 300, MOST_BITS + 300] {
        let instance = banded(n, 4);
        let plain = options(ContactModel::Proper, 0.01);
        let start = solve(&instance, "max-degree", &plain).unwrap();
        let improved = solve(&instance, "max-degree", &Options { improve: true, ..plain }).unwrap();
        assert!(improved.profit > start.profit, "{n}");
        assert_eq!(improved.guarantee, start.guarantee);
        assert!(improved.progress.windows(2).all(|pair| pair[0].profit <= pair[1].profit));
    }
}

#[test]
fn no_contact_is_shorter_than_the_minimum() {
    let min_contact = Length::from_units(3);
    for (n, algorithm) in [(8, "auto"), (40, "search"), (40, "cycle-cover"), (MOST_BITS + 1, "search")] {
        for (model, aspect) in ContactModel::ALL.into_iter().zip([Some(Aspect::WIDESCREEN), None]) {
            let instance = banded(n, 5);
            let solution =
                solve(&instance, algorithm, &Options { min_contact, aspect, ..options(model, 0.01) }).unwrap();
            assert!(shortest_contact(&instance, &solution).unwrap() >= min_contact, "{n} {algorithm} {model}");
        }
    }
}

#[test]
fn claims_are_dropped_when_a_restriction_costs_profit() {
    let pair = instance(&[(2, 2), (3, 3)], &[(0, 1, 7.0)]);
    let run = |length| {
        let options = Options { min_contact: Length::from_units(length), ..Options::default() };
        let solution = solve(&pair, "auto", &options).unwrap();
        (solution.profit, solution.optimal, solution.guarantee, solution.upper_bound)
    };
    assert_eq!(run(2), (7.0, true, Some(1.0), Some(7.0)));
    assert_eq!(run(3), (0.0, false, None, Some(7.0)));
}

#[test]
fn layouts_fill_a_frame_of_the_shape_asked_for() {
    for (n, shape) in [(80, "16:9"), (80, "1:2"), (3 * MOST_BITS, "16:9")] {
        let (instance, aspect) = (banded(n, 6), shape.parse::<Aspect>().unwrap());
        let options = Options { aspect: Some(aspect), ..options(ContactModel::Proper, 0.03) };
        let layout = solve(&instance, "search", &options).unwrap().layout;
        let frame = layout.bounding_box(&instance).unwrap().size();
        let stretch = frame.width.to_f64() / frame.height.to_f64() / aspect.ratio();
        assert!((0.85..1.18).contains(&stretch), "{n} {shape}: {stretch}");
        assert!(layout.compactness(&instance) >= 0.65, "{n} {shape}");
    }
}

#[test]
fn an_interrupted_run_still_gives_a_valid_layout() {
    let budget = Budget::default().with_interrupt(Arc::new(AtomicBool::new(true)));
    for n in [10, 2000] {
        let options = Options { budget: budget.clone(), ..Options::default() };
        assert_eq!(solve(&banded(n, 7), "auto", &options).unwrap().layout.positions().len(), n);
    }
}

#[test]
fn extreme_instances_do_not_overflow() {
    let (huge, tiny) = (Length::from_units(490_000_000), Length::SIZE_STEP);
    let sizes = [(huge, huge), (huge, tiny), (tiny, huge), (tiny, tiny), (tiny, tiny), (tiny, tiny)];
    for n in 0..=sizes.len() {
        let edges =
            (0..n).flat_map(|v| (0..v).map(move |u| Edge { source: u, target: v, profit: [0.0, 1e-300, 1e15][u % 3] }));
        let instance = Instance::from_parts("", sizes[..n].iter().map(|&(w, h)| Size::new(w, h)), edges).unwrap();
        for (aspect, min_contact) in
            [(None, Length::ZERO), (Aspect::new(100.0, 1.0), tiny), (Aspect::new(1.0, 100.0), Length::MAX)]
        {
            let options = Options { aspect, min_contact, ..options(ContactModel::Proper, 0.1) };
            assert_eq!(solve(&instance, "search", &options).unwrap().layout.positions().len(), n);
        }
    }
}
