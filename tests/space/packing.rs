//! What fits, and what is said of what does not.

use std::time::Duration;

use max_crown::{Aspect, ContactModel, Layout, Length, Size, SolveError, solve, verify};

use crate::{frame_for, instance, options, point, rect, space, words};

#[test]
fn words_fit_at_85_percent_even_without_time() {
    for (seed, n) in (0..24).zip([20, 30, 60, 150, 400, 1500].into_iter().cycle()) {
        let free = words(n, seed);
        let framed = free.clone().with_frame(frame_for(&free, 0.85)).unwrap();
        let min_contact = Length::from_units(3 * (seed % 4 / 2) as i32);
        solve(&framed, "auto", &options(1.0).with_min_contact(min_contact).with_time_limit(Duration::ZERO)).unwrap();
    }
}

#[test]
fn a_roomy_frame_is_packed_among_many_obstacles() {
    let obstacles: Vec<_> = (0..2000).map(|i| rect(10 * i, i * i * 31 % 20011, 5, 5)).collect();
    let specks = instance(&[(1, 1); 1000], &[]).with_space(space(Some((20000, 19000)), &obstacles, &[])).unwrap();
    solve(&specks, "search", &options(1.0).with_time_limit(Duration::ZERO)).unwrap();
}

#[test]
fn a_pinwheel_fills_its_frame() {
    let sizes = [(7, 3), (3, 7), (7, 3), (3, 7), (4, 4)];
    let pinwheel = instance(&sizes, &[(0, 4, 1.0)]).with_frame(Size::from_units(10, 10)).unwrap();
    assert_eq!(solve(&pinwheel, "search", &options(0.1)).unwrap().layout.compactness(&pinwheel), 1.0);
}

#[test]
fn what_plainly_cannot_fit_is_refused_with_its_numbers() {
    let refusal = |space| instance(&[(4, 3), (6, 2)], &[]).with_space(space).unwrap_err().to_string();
    let cases = [
        (space(Some((5, 9)), &[], &[]), r#"box "b1" is 6x2, which does not fit the frame of 5x9"#),
        (space(Some((7, 3)), &[], &[]), "an area of 24, but the frame of 7x3 has room for only 21"),
        // The obstacles overlap each other and the frame.
        (space(Some((7, 4)), &[rect(5, 0, 9, 2), rect(6, 1, 1, 2)], &[]), "has room for only 23"),
        (
            space(None, &[], &[(0, point(0, 0)), (1, point(3, 2))]),
            r#""b0", 4x3 at (0, 0), overlaps the pinned box "b1", 6x2 at (3, 2)"#,
        ),
        (space(Some((9, 9)), &[], &[(1, point(4, 0))]), r#""b1", 6x2 at (4, 0), is not inside the frame of 9x9"#),
        (space(None, &[rect(1, 1, 1, 1)], &[(0, point(0, 0))]), "overlaps the obstacle of 1x1 at (1, 1)"),
        (space(None, &[], &[(2, point(0, 0))]), "only 2 boxes"),
        (space(None, &[], &[(0, point(i32::MAX, 0))]), "pinned further"),
        (space(None, &[rect(0, 0, 1, 1), rect(0, 0, 0, 1)], &[]), "obstacle 2"),
        (space(Some((0, 5)), &[], &[]), "the frame is 0x5"),
    ];
    for (space, expected) in cases {
        assert!(refusal(space.clone()).contains(expected), "{}", refusal(space));
    }
    let walled = instance(&[(1, 1), (6, 2)], &[]).with_space(space(Some((11, 9)), &[rect(5, 0, 1, 8)], &[])).unwrap();
    let no_place = SolveError::NoPlace { id: "b1".into(), size: Size::from_units(6, 2) };
    assert_eq!(solve(&walled, "auto", &options(1.0)).unwrap_err(), no_place);
}

#[test]
fn a_failed_packing_names_a_frame_that_does() {
    let many = words(150, 5);
    let tight =
        [(instance(&[(3, 3); 2], &[]), Size::from_units(5, 5), true), (many.clone(), frame_for(&many, 0.999), false)];
    for (free, frame, is_impossible) in tight {
        let options = if is_impossible { options(1.0) } else { options(1.0).with_time_limit(Duration::ZERO) };
        let error = solve(&free.clone().with_frame(frame).unwrap(), "auto", &options).unwrap_err();
        let SolveError::NoPacking { sufficient, is_proven, .. } = error else { panic!("{error}") };
        assert!(
            is_proven == is_impossible && sufficient.area() < if is_proven { 1.6 } else { 1.15 } * frame.area(),
            "{error}"
        );
        assert!(error.to_string().ends_with(&format!("a frame of {sufficient} would do")));
        solve(&free.with_frame(sufficient).unwrap(), "auto", &options).unwrap();
    }
}

#[test]
fn options_that_go_against_the_space_are_refused() {
    let pinned = space(None, &[], &[(0, point(0, 0)), (1, point(3, 2))]);
    let pair = instance(&[(4, 2); 2], &[(0, 1, 1.0)]).with_space(pinned).unwrap();
    assert_eq!(solve(&pair, "auto", &options(1.0).with_min_contact(Length::from_units(1))).unwrap().profit, 1.0);
    for options in [options(1.0).with_min_contact(Length::from_units(2)), options(1.0).with_aspect(Aspect::WIDESCREEN)]
    {
        assert!(matches!(solve(&pair, "auto", &options), Err(SolveError::BadOption(_))));
    }
}

#[test]
fn the_verifier_names_the_box_that_is_one_tick_out() {
    let fixed = space(Some((10, 4)), &[rect(4, 0, 2, 2)], &[(0, point(0, 0))]);
    let three = instance(&[(2, 2); 3], &[]).with_space(fixed).unwrap();
    let verdict = |index: usize, ticks: i64| {
        let mut corners = vec![point(0, 0), point(6, 0), point(8, 2)];
        corners[index].x += Length::from_ticks(ticks);
        verify(&three, &Layout::new(corners), ContactModel::Proper).map(drop).map_err(|fault| fault.to_string())
    };
    assert_eq!([verdict(0, 0), verdict(1, 1), verdict(2, -1)], [Ok(()), Ok(()), Ok(())]);
    assert_eq!(verdict(0, 1).unwrap_err(), r#"box "b0" is at (0.000000001, 0), but is pinned at (0, 0)"#);
    assert_eq!(
        verdict(1, -1).unwrap_err(),
        r#"box "b1", 2x2 at (5.999999999, 0), overlaps the obstacle of 2x2 at (4, 0)"#
    );
    assert_eq!(verdict(2, 1).unwrap_err(), r#"box "b2", 2x2 at (8.000000001, 2), is not inside the frame of 10x4"#);
}
