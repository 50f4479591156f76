use std::time::Duration;

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::basics::progress::Monitor;
use crate::basics::rng;
use crate::drivers::proof::{Effort, solve_exactly};
use crate::problem::testing::{instance, random_instance};
use crate::solvers::search::heuristic_layout;
use crate::{Budget, ContactModel, Edge, Instance, Length, Options, Point, Rect, Size, Solution, solve, verify};

fn solved(instance: &Instance, algorithm: &str, model: ContactModel) -> Solution {
    let solution = solve(instance, algorithm, &Options { model, bound: false, ..Options::default() }).unwrap();
    assert!(solution.optimal && solution.guarantee == Some(1.0));
    solution
}

fn optimum(instance: &Instance, model: ContactModel) -> f64 {
    solved(instance, "exact", model).profit
}

fn rebuilt(sizes: &[Size], edges: impl Iterator<Item = Edge>) -> Instance {
    Instance::from_parts("test", sizes.to_vec(), edges).unwrap()
}

fn star(hub: (i32, i32), leaves: &[((i32, i32), f64)]) -> Instance {
    let sizes: Vec<_> = [hub].into_iter().chain(leaves.iter().map(|leaf| leaf.0)).collect();
    instance(&sizes, &(1..).zip(leaves).map(|(index, leaf)| (0, index, leaf.1)).collect::<Vec<_>>())
}

/// The best profit over all placements of the remaining boxes on a grid, near the first box.
fn best_on_grid(instance: &Instance, model: ContactModel, placed: &mut Vec<Rect>) -> f64 {
    let Some(&size) = instance.sizes().get(placed.len()) else {
        let realized = instance.edges().iter().filter(|edge| model.touches(placed[edge.source], placed[edge.target]));
        return realized.map(|edge| edge.profit).sum();
    };
    let mut best = 0.0_f64;
    for (x, y) in (-8..=8).flat_map(|x| (-8..=8).map(move |y| (x, y))) {
        let rect = Rect::at(Point::new(Length::from_units(x) / 2, Length::from_units(y) / 2), size);
        if placed.iter().all(|other| !other.overlaps(rect)) && (!placed.is_empty() || (x, y) == (0, 0)) {
            placed.push(rect);
            best = best.max(best_on_grid(instance, model, placed));
            placed.pop();
        }
    }
    best
}

#[test]
fn enumerate_agrees_with_trying_every_grid_position() {
    let mut rng = rng::seeded(0);
    for model in ContactModel::ALL {
        let instance = random_instance(&mut rng, 4, 2, 1.0);
        assert_eq!(solved(&instance, "enumerate", model).profit, best_on_grid(&instance, model, &mut Vec::new()));
    }
}

#[test]
fn enumerate_refuses_six_boxes_and_names_exact() {
    let refusal = solve(&instance(&[(1, 1); 6], &[]), "enumerate", &Options::default()).unwrap_err();
    assert!(refusal.to_string().contains("`exact`"), "{refusal}");
}

#[test]
fn exact_agrees_with_enumerate() {
    let mut rng = rng::seeded(1);
    for round in 0..240 {
        let n = if round < 24 { round % 4 } else { 4 + round % 2 };
        let drawn = random_instance(&mut rng, n, [1, 2, 3, 20][round / 2 % 4], [1.0, 0.85][round / 8 % 2]);
        // Few distinct profits make twins, and zeros cut edges out.
        let kinds = [20.0, 1.0, 3.0][round / 16 % 3];
        let profit = |edge: &Edge| edge.profit % kinds + f64::from(kinds == 1.0);
        let instance = rebuilt(drawn.sizes(), drawn.edges().iter().map(|edge| Edge { profit: profit(edge), ..*edge }));
        for model in ContactModel::ALL {
            assert_eq!(optimum(&instance, model), solved(&instance, "enumerate", model).profit, "{model} {instance:?}");
        }
    }
}

/// Beyond `enumerate`, a wrong clause would show as an optimum that depends on names, or that the search beats.
#[test]
fn optimum_survives_renaming_and_transposing() {
    let mut rng = rng::seeded(2);
    for round in 0..24 {
        let (n, density) = [(6, 1.0), (7, 0.7), (11, 0.38), (12, 0.3)][round % 4];
        let instance = random_instance(&mut rng, n, [2, 4, 20][round / 4 % 3], density);
        let model = ContactModel::ALL[round / 12];
        let mut order: Vec<usize> = (0..n).collect();
        order.shuffle(&mut rng);
        let renamed = instance.induced(&order);
        let turned: Vec<_> = renamed.sizes().iter().map(|size| Size::new(size.height, size.width)).collect();
        let best = optimum(&instance, model);
        assert_eq!(best, optimum(&rebuilt(&turned, renamed.edges().iter().copied()), model), "{instance:?}");
        let searched = heuristic_layout(&instance, model, 0, 10_000, &Budget::default());
        assert!(verify(&instance, &searched, model).unwrap().profit <= best, "{instance:?}");
    }
}

#[test]
fn crowded_stars_agree_with_theorem_1() {
    let mut rng = rng::seeded(3);
    for round in 0..24 {
        let mut leaf = || ((rng.random_range(2..4), rng.random_range(2..4)), f64::from(rng.random_range(1..4)));
        let star = star((2 + round % 2, 2 + round / 2 % 2), &[(); 10].map(|()| leaf()));
        let model = ContactModel::ALL[round as usize / 12];
        let options = Options { model, gap: Some(crate::gap::Backend::Exact), ..Options::default() };
        assert_eq!(optimum(&star, model), solve(&star, "star", &options).unwrap().profit, "{star:?}");
    }
}

#[test]
fn theorem_10_gadget_earns_24_only_with_all_three_elements() {
    for (elements, profit) in [(0, 23.0), (2, 23.0), (3, 24.0)] {
        let leaves = [vec![((6, 6), 2.0)], vec![((6, 6), 3.0); 7], vec![((2, 2), 1.0); elements]].concat();
        for model in ContactModel::ALL {
            assert_eq!(optimum(&star((7, 7), &leaves), model), profit);
        }
    }
}

#[test]
fn the_last_bit_of_a_profit_decides() {
    let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    for scale in [1e-300, 0.1, 1e15_f64] {
        for lightest in 0..6 {
            let profit = |index| if index == lightest { scale.next_down() } else { scale };
            let edges: Vec<_> = (0..).zip(pairs).map(|(index, (u, v))| (u, v, profit(index))).collect();
            let four = instance(&[(3, 1); 4], &edges);
            let layout = solved(&four, "exact", ContactModel::Proper).layout;
            let expected: Vec<usize> = (0..6).filter(|&index| index != lightest).collect();
            assert_eq!(verify(&four, &layout, ContactModel::Proper).unwrap().edges, expected);
        }
    }
}

#[test]
fn the_smallest_and_largest_sizes_lose_no_contact() {
    for side in [Length::SIZE_STEP, Length::from_units(120_000_000)] {
        let spokes = (1..8).map(|target| Edge { source: 0, target, profit: 1.0 });
        let star = rebuilt(&[Size::new(side, side); 8], spokes);
        assert_eq!(ContactModel::ALL.map(|model| optimum(&star, model)), [6.0, 7.0]);
    }
}

#[test]
fn slack_is_spent_on_long_contacts() {
    let path = instance(&[(4, 4), (6, 2), (3, 5), (4, 4)], &[(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0)]);
    for (algorithm, model) in ["exact", "enumerate"].into_iter().zip(ContactModel::ALL) {
        let layout = solved(&path, algorithm, model).layout;
        let realized = verify(&path, &layout, model).unwrap();
        assert_eq!(realized.check_min_contact(&path, &layout, Length::from_units(1)), Ok(()));
    }
}

#[test]
fn components_add_up() {
    let part = random_instance(&mut rng::seeded(4), 5, 9, 1.0);
    let copies = (0..30).flat_map(|copy| {
        let shifted =
            move |edge: &Edge| Edge { source: edge.source + 5 * copy, target: edge.target + 5 * copy, ..*edge };
        part.edges().iter().map(shifted)
    });
    let whole = rebuilt(&part.sizes().repeat(31), copies);
    assert_eq!(optimum(&whole, ContactModel::Proper), 30.0 * optimum(&part, ContactModel::Proper));
}

#[test]
fn a_long_cycle_is_solved_by_its_theorem() {
    let edges: Vec<_> = (0..500).map(|u| (u, (u + 1) % 500, 1.0)).collect();
    assert_eq!(optimum(&instance(&[(3, 2); 500], &edges), ContactModel::Proper), 500.0);
}

#[test]
fn a_run_cut_short_brackets_the_optimum_and_repeats() {
    let (model, budget) = (ContactModel::Proper, &Budget::default());
    let instance = random_instance(&mut rng::seeded(5), 11, 20, 0.45);
    let best = optimum(&instance, model);
    let start = heuristic_layout(&instance, model, 0, 300, budget);
    let profit = |layout| verify(&instance, &layout, model).unwrap().profit;
    for conflicts in [0, 1, 30, 300] {
        let run = || {
            solve_exactly(
                &instance,
                model,
                Some(&start),
                Effort { conflicts, seed: 0, budget, monitor: &Monitor::default(), threads: 1 },
            )
        };
        let outcome = run();
        assert!(!outcome.proven && outcome.upper_bound >= best);
        assert_eq!(outcome.layout, run().layout);
        assert!((profit(start.clone())..=best).contains(&profit(outcome.layout)));
    }
}

#[test]
fn an_expired_budget_claims_nothing() {
    for n in [12, 150] {
        let instance = random_instance(&mut rng::seeded(6), n, 20, 0.9);
        let options = Options { budget: Budget::within(Duration::ZERO), ..Options::default() };
        let solution = solve(&instance, "exact", &options).unwrap();
        assert!(!solution.optimal && solution.guarantee.is_none() && solution.upper_bound > Some(solution.profit));
    }
}

/// The optimum by the prover alone, without split, bound or team.
fn plain_proof(instance: &Instance, model: ContactModel) -> f64 {
    super::bound_by_proof(instance, model, u64::MAX, &Budget::default()).0
}

#[test]
fn a_team_proves_the_same_optimum_with_any_number_of_threads() {
    let mut rng = rng::seeded(7);
    for (model, size) in ContactModel::ALL.into_iter().zip([2, 3]) {
        let instance = random_instance(&mut rng, 7, 20, 1.0);
        let run = |threads| {
            let mut prover = super::Prover::new(&instance, model, crate::drawing::pack::pack(&instance, Vec::new()));
            super::Team::new(&prover, size, threads).run(&mut prover, u64::MAX, &Budget::default());
            assert!(prover.is_proven());
            (prover.profit().nearest(), prover.best().clone())
        };
        let alone = run(1);
        assert_eq!(alone.0, plain_proof(&instance, model));
        assert_eq!(alone, run(2));
    }
}
