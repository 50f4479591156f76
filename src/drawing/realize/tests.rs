//! Whatever is planned must be realized, with proper contacts where they were promised.

use rand::RngExt;

use super::*;
use crate::basics::rng;
use crate::problem::testing::instance;
use crate::{ContactModel, Length, verify};

fn chain(sizes: &[(i32, i32)], is_closed: bool) -> (Instance, Layout) {
    let count = sizes.len() - usize::from(!is_closed);
    let chain = instance(sizes, &(0..count).map(|at| (at, (at + 1) % sizes.len(), 1.0)).collect::<Vec<_>>());
    let layout = Plan::of_chains((0..count).collect()).draw(&chain);
    (chain, layout)
}

#[test]
fn paths_and_cycles_are_realized_whole() {
    let mut rng = rng::seeded(15);
    for round in 0..1500 {
        let most = [1, 3, 40, 1_000_000][round % 4];
        let mut side = || if rng.random_bool(0.02) { 7 * most } else { rng.random_range(1..=most) };
        let sizes: Vec<_> = (0..3 + round % 137).map(|_| (side(), side())).collect();
        for is_closed in [false, true] {
            let (chain, layout) = chain(&sizes, is_closed);
            assert_eq!(verify(&chain, &layout, ContactModel::Proper).unwrap().profit, chain.total_profit());
        }
    }
}

#[test]
fn a_long_path_or_cycle_fills_a_squarish_frame() {
    for is_closed in [false, true] {
        let (chain, layout) = chain(&[(5, 2); 2001], is_closed);
        let frame = layout.bounding_box(&chain).unwrap().size();
        assert!(layout.compactness(&chain) > 0.8 && frame.width < frame.height * 2 && frame.height < frame.width * 2);
    }
}

fn star(sizes: &[(i32, i32)], leaves: Vec<Leaf>) -> (Instance, Star) {
    let edges: Vec<_> = leaves.iter().map(|leaf| (0, leaf.vertex, leaf.profit)).collect();
    (instance(sizes, &edges), Star { centre: 0, leaves })
}

#[test]
fn a_seated_star_is_realized_and_keeps_three_quarters_with_proper_contacts() {
    let mut rng = rng::seeded(16);
    let mut losses = 0;
    for round in 0..2000 {
        let mut sizes = vec![(rng.random_range(1..=3), rng.random_range(1..=3))];
        let mut seats = vec![Seat::Corner; (round % 8).min(4)];
        sizes.extend(seats.iter().map(|_| (rng.random_range(1..=9), rng.random_range(1..=9))));
        for (axis, is_far) in Axis::BOTH.into_iter().flat_map(|axis| [(axis, false), (axis, true)]) {
            let mut room = if axis == Axis::Horizontal { sizes[0].0 } else { sizes[0].1 };
            while room > 0 && rng.random_bool(0.85) {
                let (along, across) = (rng.random_range(1..=room), rng.random_range(1..=9));
                sizes.push(if axis == Axis::Horizontal { (along, across) } else { (across, along) });
                seats.push(Seat::Side(axis, is_far));
                room -= along;
            }
        }
        let leaves = seats.into_iter().zip(1..).map(|(seat, vertex)| Leaf {
            vertex,
            profit: f64::from(rng.random_range(1..4)),
            seat,
        });
        let (instance, mut star) = star(&sizes, leaves.collect());
        let realized = |star: &Star, model| {
            verify(&instance, &Plan::of_stars(vec![star.clone()]).draw(&instance), model).unwrap().profit
        };
        assert_eq!(realized(&star, ContactModel::Point), instance.total_profit());
        star.make_proper(instance.sizes());
        assert!(
            realized(&star, ContactModel::Proper) >= star.profit() && star.profit() >= 0.75 * instance.total_profit()
        );
        losses += usize::from(star.profit() < instance.total_profit());
    }
    assert!(losses > 100);
}

#[test]
fn slack_goes_to_long_contacts() {
    let leaves = (1..=4).map(|vertex| Leaf { vertex, profit: 1.0, seat: Seat::Corner });
    let (instance, star) = star(&[(10, 6), (50, 50), (50, 50), (50, 50), (50, 50)], leaves.collect());
    let layout = Plan::of_stars(vec![star]).draw(&instance);
    let realized = verify(&instance, &layout, ContactModel::Proper).unwrap();
    assert_eq!(realized.profit, 4.0);
    realized.check_min_contact(&instance, &layout, Length::from_units(6)).unwrap();
}
