//! `exact` against brute force, and the search against `exact`.

use max_crown::{ContactModel, Instance, Length, Options, Point, Rect, SolveError, algorithms, solve};
use rand::{RngExt, SeedableRng};

use crate::{Rng, frame_for, instance, options, point, rect, space, words};

/// The best profit over all placements of the remaining boxes at steps of a quarter, if there is any.
///
/// With whole sizes, only the order of the coordinates' fractions matters, and three boxes have at most four with 0.
fn best_on_grid(instance: &Instance, model: ContactModel, steps: i64, placed: &mut Vec<Rect>) -> Option<f64> {
    let Some(&size) = instance.sizes().get(placed.len()) else {
        let realized = instance.edges().iter().filter(|edge| model.touches(placed[edge.source], placed[edge.target]));
        return Some(realized.map(|edge| edge.profit).sum());
    };
    let (space, step) = (instance.space(), Length::from_units(1) / steps);
    let frame = space.frame.unwrap();
    let along = |room: Length| (0..=room.ticks() / step.ticks()).map(move |count| step * count);
    let corners =
        along(frame.width - size.width).flat_map(|x| along(frame.height - size.height).map(move |y| Point::new(x, y)));
    let (pin, mut best) = (space.pins.get(&placed.len()), None::<f64>);
    for rect in corners.filter(|corner| pin.is_none_or(|pin| pin == corner)).map(|corner| Rect::at(corner, size)) {
        if placed.iter().chain(&space.obstacles).all(|other| !other.overlaps(rect)) {
            placed.push(rect);
            best = best.into_iter().chain(best_on_grid(instance, model, steps, placed)).reduce(f64::max);
            placed.pop();
        }
    }
    best
}

/// Small boxes in a small frame, with obstacles and a pin in some rounds. `None` if it is refused at once.
fn cramped(rng: &mut Rng, n: usize, frame: (i32, i32), round: usize) -> Option<Instance> {
    let sizes: Vec<_> = (0..n).map(|_| (rng.random_range(1..=3), rng.random_range(1..=2))).collect();
    let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
    // Equal profits make twins.
    let most = [9, 1][round % 2];
    let edges: Vec<_> = pairs
        .filter_map(|(u, v)| Some((u, v, f64::from(rng.random_range(1..=most)))).filter(|_| rng.random_bool(0.8)))
        .collect();
    let mut corner = || (rng.random_range(0..frame.0), rng.random_range(0..frame.1));
    let obstacles: Vec<_> = (0..round / 2 % 3).map(|_| corner()).map(|(x, y)| rect(x, y, 1, 2)).collect();
    let pins: Vec<_> =
        (0..round / 6 % 2).map(|index| (index, corner())).map(|(index, (x, y))| (index, point(x / 2, y / 2))).collect();
    instance(&sizes, &edges).with_space(space(Some(frame), &obstacles, &pins)).ok()
}

#[test]
fn exact_agrees_with_trying_every_grid_position() {
    let (mut rng, mut verdicts) = (Rng::seed_from_u64(0), [0; 3]);
    for round in 0..240 {
        let n = 3 + round / 12 % 2;
        let Some(instance) = cramped(&mut rng, n, [(4, 3), (5, 2), (3, 3)][round / 24 % 3], round) else { continue };
        for model in ContactModel::ALL {
            let loose = n - instance.space().pins.len();
            let expected = best_on_grid(&instance, model, if loose <= 3 { 4 } else { 2 }, &mut Vec::new());
            match solve(&instance, "exact", &Options::default().with_model(model).with_threads(1)) {
                Ok(found) => {
                    assert!(found.optimal && found.upper_bound == Some(found.profit));
                    assert_eq!(Some(found.profit), expected, "{model} {instance:?}");
                    let free = instance.clone().with_space(Default::default()).unwrap();
                    let unconfined = solve(&free, "enumerate", &options(1.0).with_model(model)).unwrap().profit;
                    verdicts[usize::from(found.profit < unconfined)] += 1;
                }
                Err(SolveError::NoPacking { is_proven: true, .. } | SolveError::NoPlace { .. }) => {
                    assert_eq!(expected, None, "{instance:?}");
                    verdicts[2] += 1;
                }
                Err(error) => panic!("{error}: {instance:?}"),
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 20), "{verdicts:?}");
}

#[test]
fn the_search_reaches_what_exact_proves() {
    let (mut rng, mut shares) = (Rng::seed_from_u64(1), Vec::new());
    for round in 0..36 {
        let Some(mut instance) = cramped(&mut rng, 5 + round / 12 % 2, (7, 5), round) else { continue };
        if round >= 24 {
            let mut unframed = instance.space().clone();
            unframed.frame = None;
            unframed.pins.insert(4, point(-3, 1));
            instance = instance.with_space(unframed).unwrap();
        }
        let optimum = solve(&instance, "exact", &options(1.0)).unwrap().profit;
        let [found, auto] =
            ["search", "auto"].map(|name| solve(&instance, name, &Options::default().with_threads(1)).unwrap());
        assert!(found.profit <= optimum && optimum <= found.upper_bound.unwrap(), "{instance:?}");
        assert_eq!((found.guarantee, found.optimal && found.profit < optimum), (None, false));
        assert_eq!((auto.profit, auto.optimal), (optimum, true), "{instance:?}");
        shares.push(found.profit / optimum);
    }
    let reached = shares.iter().filter(|&&share| share == 1.0).count();
    assert!(shares.len() >= 25 && 10 * reached >= 9 * shares.len(), "{shares:?}");
}

#[test]
fn pinned_boxes_earn_their_contacts_and_bound_the_rest() {
    // Box 3 is 0.000000001 too short to reach from box 1 to box 2.
    let edges = [(0, 1, 5.0), (0, 2, 100.0), (1, 3, 2.0), (2, 3, 3.0)];
    let far = Point::new("6.000000001".parse().unwrap(), Length::ZERO);
    let pins = [(0, point(0, 0)), (1, point(2, 0)), (2, far)];
    let row = instance(&[(2, 1); 4], &edges).with_space(space(None, &[], &pins)).unwrap();
    for name in ["auto", "exact", "search"] {
        let solution = solve(&row, name, &Options::default()).unwrap();
        assert_eq!((solution.profit, solution.layout.positions()[2]), (8.0, far), "{name}");
        assert!(solution.upper_bound.unwrap() <= 10.0 && solution.optimal == (name != "search"));
    }
}

#[test]
fn a_roomy_space_costs_next_to_nothing_and_earns_no_guarantee() {
    let free = words(60, 2);
    let unconfined = solve(&free, "auto", &options(0.1)).unwrap();
    assert!(unconfined.guarantee.is_some());
    let mut roomy = space(None, &[rect(0, 0, 50, 50)], &[]);
    roomy.frame = Some(frame_for(&free, 0.1));
    for space in [roomy, space(None, &[], &[(0, point(-500, 70))]), space(None, &[rect(0, 0, 900, 900)], &[])] {
        let found = solve(&free.clone().with_space(space).unwrap(), "auto", &options(0.1)).unwrap();
        assert!(found.profit >= 0.95 * unconfined.profit, "{} of {}", found.profit, unconfined.profit);
        assert_eq!(found.guarantee, None);
    }
}

#[test]
fn pinned_hubs_and_leaves_stay_whatever_the_moves() {
    let sizes = [vec![(40, 40)], (0..70).map(|leaf| (5 + leaf % 7, 4 + leaf % 5)).collect()].concat();
    let star = instance(&sizes, &(1..=70).map(|leaf| (0, leaf, leaf as f64)).collect::<Vec<_>>());
    let pins = [(0, point(30, 30)), (1, point(40, 70)), (70, point(0, 0))];
    let star = star.with_space(space(Some((120, 110)), &[rect(70, 35, 9, 9), rect(75, 40, 80, 9)], &pins)).unwrap();
    let solution = solve(&star, "search", &options(0.1).with_min_contact(Length::from_units(1))).unwrap();
    assert!(solution.realized_edges.len() > 20 && solution.realized_edges[0] == 0);
}

#[test]
fn the_other_algorithms_refuse_and_name_auto() {
    let path = instance(&[(1, 1); 3], &[(0, 1, 1.0), (1, 2, 1.0)]).with_space(space(Some((9, 9)), &[], &[])).unwrap();
    for algorithm in algorithms::all() {
        match (algorithm.name(), solve(&path, algorithm.name(), &Options::default())) {
            ("auto" | "search" | "exact", solved) => assert_eq!(solved.unwrap().profit, 2.0),
            (name, refused) => {
                assert!(matches!(refused, Err(SolveError::NotApplicable { alternative: "auto", .. })), "{name}");
            }
        }
    }
}
