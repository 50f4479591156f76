//! From stars to GAP and back (Bekos et al., Theorem 1).
//!
//! Each centre gives five bins, and each leaf is an item that is offered to the bins of its centres.
//!
//! ```text
//!   corner │   top    │ corner      bin            capacity            size of a leaf
//!   ───────┼──────────┼───────      left, right    the centre's height its height
//!    left  │  centre  │ right       top, bottom    the centre's width  its width
//!   ───────┼──────────┼───────      corners        4                   1
//!   corner │  bottom  │ corner
//! ```
//!
//! The paper's four corner bins of capacity 1 are one bin here, which is equivalent. Lengths count steps of the grid
//! that all sizes lie on.

use crate::drawing::realize::{Axis, Leaf, Seat, Star};
use crate::gap::{Offer, Problem};
use crate::{Instance, Length};

/// The bins of one centre, in the order in which they are added.
const SEATS: [Seat; 5] = [
    Seat::Side(Axis::Vertical, true),
    Seat::Side(Axis::Vertical, false),
    Seat::Side(Axis::Horizontal, true),
    Seat::Side(Axis::Horizontal, false),
    Seat::Corner,
];

/// The GAP instance of `stars`, which may share leaves. The sides along `shrunk` keep one step of `grid` free, which
/// is the room that corner leaves need for proper contacts.
pub(crate) fn to_gap(instance: &Instance, grid: Length, stars: &[Star], shrunk: Option<Axis>) -> Problem {
    let steps = |axis: Axis, vertex: usize| (axis.extent(instance.sizes()[vertex]).ticks() / grid.ticks()) as u64;
    let mut problem = Problem::new(if let [lone] = stars { lone.leaves.len() } else { instance.box_count() });
    for star in stars {
        let offers = |axis: Option<Axis>| {
            star.leaves.iter().enumerate().map(move |(place, leaf)| Offer {
                item: item(stars.len(), place, leaf),
                size: axis.map_or(1, |axis| steps(axis, leaf.vertex)),
                profit: leaf.profit,
            })
        };
        for axis in [Axis::Vertical, Axis::Horizontal] {
            problem.add_twins(2, steps(axis, star.centre) - u64::from(shrunk == Some(axis)), offers(Some(axis)));
        }
        problem.add_twins(1, Star::CORNERS as u64, offers(None));
    }
    problem
}

/// Leaves each star only the leaves that `assignment`, a solution of [`to_gap`]'s instance, puts in its bins.
pub(crate) fn apply_assignment(stars: &mut [Star], assignment: &[Option<usize>]) {
    let star_count = stars.len();
    for (number, star) in stars.iter_mut().enumerate() {
        let assigned = star.leaves.iter().enumerate().filter_map(|(place, leaf)| {
            let bin = assignment[item(star_count, place, leaf)].filter(|bin| bin / SEATS.len() == number)?;
            Some(Leaf { seat: SEATS[bin % SEATS.len()], ..*leaf })
        });
        star.leaves = assigned.collect();
    }
}

/// A lone star numbers its own leaves, so that its cost does not depend on the size of the instance.
fn item(star_count: usize, place: usize, leaf: &Leaf) -> usize {
    if star_count == 1 { place } else { leaf.vertex }
}
