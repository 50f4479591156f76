//! Spends the slack of a layout on long contacts.

use super::bodies::{Bodies, Tie};
use super::differences::Differences;
use crate::{ContactModel, Instance, Layout, Rect};

/// The lengths that every contact tries in turn, in thousandths of the shorter of its two sides.
const STAGES: [i64; 16] = [1, 3, 10, 25, 50, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000];

/// Slides the boxes of a valid layout so that no contact is lost and all grow together, in O(n⁴) time at worst.
pub(crate) fn lengthen_contacts(instance: &Instance, layout: &Layout, model: ContactModel) -> Layout {
    let bodies = Bodies::of(instance);
    let (n, extents, at) = (bodies.count(), &bodies.extents, bodies.coordinates(layout));
    let gap = |(axis, u, v): (usize, usize, usize)| at[axis][v] - at[axis][u] - extents[axis][u];
    let widest_gap = |u, v| {
        let sides = [(0, u, v), (0, v, u), (1, u, v), (1, v, u)];
        sides.into_iter().max_by_key(|&side| gap(side)).expect("there are four sides")
    };
    let mut differences = [Differences::new(n), Differences::new(n)];
    let rects: Vec<Rect> = layout.rects(instance).collect();
    for &Tie { axis, from, to, length } in bodies.ties() {
        differences[axis].add(from, to, length, 0);
    }

    // Each end of a contact is one constraint: `u` reaches some way past the start of `v`.
    let mut ends = Vec::new();
    for edge in instance.edges().iter().filter(|edge| model.touches(rects[edge.source], rects[edge.target])) {
        let (axis, u, v) = widest_gap(edge.source, edge.target);
        differences[axis].add(u, v, extents[axis][u], 0);
        differences[axis].add(v, u, -extents[axis][u], 0);
        for end @ (along, u, v) in [(1 - axis, u, v), (1 - axis, v, u)] {
            differences[along].add(u, v, extents[along][u] - bodies.margin.min(-gap(end)), 0);
            ends.push(end);
        }
    }
    for (axis, u, v) in bodies.disjoint_pairs().map(|(u, v)| widest_gap(u, v)) {
        differences[axis].add(v, u, -extents[axis][u], 0);
    }
    for stage in STAGES {
        ends.retain(|&(axis, u, v)| {
            let wanted = extents[axis][u].min(extents[axis][v]) / 1000 * stage;
            differences[axis].try_add(u, v, extents[axis][u] - wanted)
        });
    }
    bodies.layout(differences.map(|axis| axis.solution()))
}
