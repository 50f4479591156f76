//! Going on from an earlier layout.

use max_crown::{Aspect, Instance, Layout, Length, Point, Size, SolveError, Start, solve};

use crate::{frame_for, instance, options, point, rect, space, words};

/// The mean distance of the centres of the boxes that both layouts have, over the diagonal of the first.
fn movement(before: (&Instance, &Layout), after: (&Instance, &Layout)) -> f64 {
    let centre = |rect: max_crown::Rect| [rect.left + rect.right, rect.bottom + rect.top].map(|sum| sum.to_f64() / 2.0);
    let pairs = before.1.rects(before.0).map(centre).zip(after.1.rects(after.0).map(centre));
    let distances: Vec<f64> = pairs.map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).collect();
    let size = before.1.bounding_box(before.0).unwrap().size();
    distances.iter().sum::<f64>() / distances.len() as f64 / size.width.to_f64().hypot(size.height.to_f64())
}

#[test]
fn no_run_ends_below_its_start() {
    let free = words(40, 0);
    let framed = free.clone().with_frame(frame_for(&free, 0.8)).unwrap();
    let long_contacts = options(1.0).with_min_contact(Length::from_units(4));
    let cases = [
        (&free, options(1.0)),
        (&framed, options(1.0)),
        (&free, options(1.0).with_aspect(Aspect::WIDESCREEN)),
        (&free, long_contacts),
    ];
    for (instance, options) in cases {
        let first = solve(instance, "auto", &options.clone().with_effort(0.2)).unwrap();
        // Where a start lies makes no difference.
        let far = first
            .layout
            .positions()
            .iter()
            .map(|at| Point::new(at.x - Length::from_units(9000), at.y + Length::MAX / 4 * 3));
        let start = Start::of_layout(instance, &Layout::new(far.collect()));
        for (name, stability) in [("auto", 0.0), ("search", 0.0), ("auto", 0.3), ("search", 1.0), ("max-degree", 0.0)] {
            if name != "max-degree" || instance.space().is_free() {
                let options = options.clone().with_effort(0.002).with_seed(1).with_start(start.clone(), stability);
                assert!(solve(instance, name, &options).unwrap().profit >= first.profit, "{name} {stability}");
            }
        }
    }
}

#[test]
fn stability_trades_profit_for_movement() {
    let graph = words(50, 1);
    let poor = solve(&graph, "wordle", &options(1.0)).unwrap();
    let run = |stability: f64| {
        let options = options(0.1).with_start(Start::of_layout(&graph, &poor.layout), stability);
        let found = solve(&graph, "search", &options).unwrap();
        (found.profit, movement((&graph, &poor.layout), (&graph, &found.layout)))
    };
    let runs = [0.0, 0.5, 0.9, 1.0].map(run);
    assert!(runs.windows(2).all(|pair| pair[0].0 > pair[1].0 && pair[0].1 > pair[1].1), "{runs:?}");
    assert_eq!(runs[3], (poor.profit, 0.0));
}

#[test]
fn gone_boxes_are_ignored_and_new_ones_earn_contacts() {
    let (old, new) = (words(40, 2), words(45, 2));
    let first = solve(&old, "search", &options(0.05)).unwrap().layout;
    let mut boxes = Start::of_layout(&old, &first).boxes().to_vec();
    boxes.push(("gone".into(), first.bounding_box(&old).unwrap()));
    let second = solve(&new, "auto", &options(0.05).with_start(Start::new(boxes), 1.0)).unwrap();
    assert_eq!(&second.layout.positions()[..40], first.positions());
    assert!(second.realized_edges.iter().filter(|&&edge| new.edges()[edge].target >= 40).count() >= 5);
    assert!(
        second.notes.iter().any(|note| note.ends_with("gone: 1, new: 5, moved to make it valid: 0")),
        "{:?}",
        second.notes
    );
}

#[test]
fn boxes_that_have_grown_move_little() {
    let old = words(80, 3);
    let first = solve(&old, "search", &options(0.05)).unwrap().layout;
    for (every, percent) in [(1, 104), (40, 130)] {
        let grown = |(index, size): (usize, &Size)| {
            let factor = if index % every == 0 { f64::from(percent) / 100.0 } else { 1.0 };
            Size::from_f64(factor * size.width.to_f64(), factor * size.height.to_f64()).unwrap()
        };
        let new = Instance::from_parts("", old.sizes().iter().enumerate().map(grown), old.edges().to_vec()).unwrap();
        let second = solve(&new, "search", &options(0.01).with_start(Start::of_layout(&old, &first), 1.0)).unwrap();
        let moved = movement((&old, &first), (&new, &second.layout));
        assert!(moved < 0.02, "{moved}");
    }
}

#[test]
fn a_start_gives_way_to_pins_obstacles_and_the_frame() {
    let free = words(60, 4);
    let start = Start::of_layout(&free, &solve(&free, "search", &options(0.02)).unwrap().layout);
    let mut fixed = space(None, &[rect(100, 100, 40, 30)], &[(3, point(0, 0))]);
    for frame in [None, Some(frame_for(&free, 0.6)), Some(frame_for(&free, 0.88))] {
        fixed.frame = frame;
        let confined = free.clone().with_space(fixed.clone()).unwrap();
        for stability in [0.0, 0.5, 1.0] {
            let found = solve(&confined, "auto", &options(0.01).with_start(start.clone(), stability)).unwrap();
            assert_eq!(found.layout.positions()[3], point(0, 0));
        }
    }
}

#[test]
fn a_start_as_wide_as_coordinates_go_is_drawn_together() {
    let at = |x: Length| max_crown::Rect::at(Point::new(x, x), Size::from_units(1, 1));
    let start = Start::new([("b0", at(-Length::MAX)), ("b1", at(Length::MAX))]);
    for stability in [0.0, 0.5] {
        solve(&instance(&[(1, 1); 2], &[]), "auto", &options(1.0).with_start(start.clone(), stability)).unwrap();
    }
}

#[test]
fn a_start_of_other_boxes_and_a_stability_without_one_are_refused() {
    let pair = instance(&[(1, 1); 2], &[(0, 1, 1.0)]);
    let mut unstarted = options(1.0);
    unstarted.stability = 0.5;
    let start = |id: &str| Start::new([(id, rect(0, 0, 1, 1))]);
    for options in [unstarted, options(1.0).with_start(start("other"), 0.0), options(1.0).with_start(start("b0"), 1.5)]
    {
        assert!(matches!(solve(&pair, "auto", &options), Err(SolveError::BadOption(_))));
    }
}
