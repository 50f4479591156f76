//! Crowded hubs around a planted layout that fills every side exactly.
//!
//! A leaf is worth at most its shorter side, and an edge earns that worth times its hub's factor. Leaves that lie wholly
//! along a side are then worth at most the side's whole units, and at most four others reach a corner. The planted
//! layout meets that bound at every hub, so it is optimal in both contact models.

use max_crown::{Edge, Length, Point, Rect, Size};
use rand::RngExt;

use super::crowded::{LONGEST, SHORTEST, hub_count, suitors};
use crate::draft::{Draft, in_both_models, rect};
use crate::family::Recipe::Solved;
use crate::profits::skew;
use crate::{Family, Rng};

pub(super) const STAR: Family = Family::new(
    "crowded-star-planted",
    "a crowded star whose best leaves fill its sides exactly",
    Solved(|parameters, rng| plant(parameters.n, 1, rng)),
)
.at_least(9);
pub(super) const HUBS: Family = Family::new(
    "crowded-hubs-planted",
    "crowded hubs with skewed profits, whose best leaves fill all sides exactly",
    Solved(|parameters, rng| plant(parameters.n, hub_count(parameters.n), rng)),
)
.at_least(9);

struct Leaf {
    rect: Rect,
    worth: i32,
    is_seated: bool,
}

/// The first boxes are the hubs.
fn plant(n: usize, hubs: usize, rng: &mut Rng) -> Draft {
    let (mut rects, mut leaves, mut left) = (Vec::new(), Vec::new(), Length::ZERO);
    for hub in 0..hubs {
        let (centre, own) = surround((n - hubs + hub) / hubs, rng);
        let shift = |rect: Rect| Rect { left: rect.left + left, right: rect.right + left, ..rect };
        let right = own.iter().map(|leaf| leaf.rect.right).fold(centre.right, Length::max);
        rects.push(shift(centre));
        leaves.extend(own.into_iter().map(|leaf| (hub, Leaf { rect: shift(leaf.rect), ..leaf })));
        left += right + Length::from_units(2 * LONGEST);
    }
    let (mut edges, mut optimum) = (Vec::new(), 0.0);
    for (own, leaf) in leaves {
        let edge = |hub: usize| Edge { source: hub, target: rects.len(), profit: f64::from(leaf.worth) * skew(hub) };
        optimum += if leaf.is_seated { edge(own).profit } else { 0.0 };
        edges.extend(suitors(own, hubs, rng).into_iter().map(edge));
        rects.push(leaf.rect);
    }
    Draft { optimum: in_both_models(optimum), ..Draft::from_contacts(&rects, edges) }
}

/// A hub at the origin and at least eight leaves: one at each corner, a fifth of the others on each side, and the rest
/// in a row below.
///
/// The hub is half a unit wider than the leaves on its top, which gives the corner leaves proper contacts.
fn surround(count: usize, rng: &mut Rng) -> (Rect, Vec<Leaf>) {
    let per_side = ((count - 4) / 5).max(1);
    let [width, height] = [(); 2].map(|()| rng.random_range(45 * per_side as i32..=55 * per_side as i32));
    let quarter = Length::from_units(1) / 4;
    let hub =
        Rect::at(Point::default(), Size::new(Length::from_units(width) + quarter * 2, Length::from_units(height)));
    let nudge = |rect: Rect, by: Length| Rect { left: rect.left + by, right: rect.right + by, ..rect };

    let mut leaves = Vec::with_capacity(count);
    let mut seat = |rect: Rect, worth: i32| leaves.push(Leaf { rect, worth, is_seated: true });
    for is_far in [false, true] {
        let beyond = |end: i32, depth: i32| if is_far { end } else { -depth };
        for x in [-LONGEST, width] {
            seat(nudge(rect([x, beyond(height, LONGEST)], [LONGEST; 2]), quarter), LONGEST);
        }
        for (x, extent) in split(width, per_side, rng) {
            let depth = rng.random_range(extent..=LONGEST);
            seat(nudge(rect([x, beyond(height, depth)], [extent, depth]), quarter), extent);
        }
        for (y, extent) in split(height, per_side, rng) {
            let depth = rng.random_range(extent..=LONGEST);
            seat(nudge(rect([beyond(width, depth), y], [depth, extent]), quarter * 2 * i64::from(is_far)), extent);
        }
    }
    for place in 0..count - leaves.len() {
        let size = [(); 2].map(|()| rng.random_range(SHORTEST..=LONGEST));
        let worth = size[0].min(size[1]) - rng.random_range(1..=5);
        leaves.push(Leaf { rect: rect([place as i32 * LONGEST, -3 * LONGEST], size), worth, is_seated: false });
    }
    (hub, leaves)
}

/// Cuts a side into the extents of leaves, each with its start.
fn split(length: i32, parts: usize, rng: &mut Rng) -> Vec<(i32, i32)> {
    let mut extents: Vec<i32> = (0..parts as i32).map(|part| (length + part) / parts as i32).collect();
    for next in 1..parts {
        let both = extents[next - 1] + extents[next];
        extents[next] = rng.random_range(SHORTEST.max(both - LONGEST)..=LONGEST.min(both - SHORTEST));
        extents[next - 1] = both - extents[next];
    }
    extents.into_iter().scan(0, |start, extent| Some((std::mem::replace(start, *start + extent), extent))).collect()
}
