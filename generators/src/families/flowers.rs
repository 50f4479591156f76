//! Walls of unit squares on which the step from point contacts to proper ones really loses its quarter.
//!
//! Every eighth box is a centre. It is joined to its six neighbours and to a far box for 101 each, and to a partner
//! centre for 102. All other contacts earn 100. GAP seats those eight around the centre, only six of them can have
//! proper contacts, and the partner's star is lost. That leaves 6 edges to 16 boxes.
//!
//! No unit square touches more than six others properly. Charge half of a partner edge to each end: then the edges at
//! a centre earn at most 6 · 101, which the wall reaches along with every other edge.

use std::collections::HashMap;

use max_crown::{Edge, Length, Point, Rect, Size};

use crate::Family;
use crate::draft::Draft;
use crate::family::Recipe::Solved;

pub(super) const WALL: Family = Family::new(
    "flower-wall",
    "a brick wall with overfull centres, built against Theorem 6 with proper contacts",
    Solved(|parameters, _| build(parameters.n, false)),
)
.at_least(BOXES_PER_PAIR);
pub(super) const BIPARTITE: Family = Family::new(
    "flower-bipartite",
    "two thirds of flower-wall's edges, built against Theorem 2 with proper contacts",
    Solved(|parameters, _| build(parameters.n, true)),
)
.at_least(BOXES_PER_PAIR);

/// A place in the wall. Each row is shifted by half a box, so the neighbours lie at `STEPS`.
type Cell = (i32, i32);

const STEPS: [Cell; 6] = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];
/// From a centre to its partner, and to the one box of its flower that touches no centre.
const TO_PARTNER: Cell = (-3, 1);
const TO_STRAY: Cell = (1, 1);
const BOXES_PER_FLOWER: usize = 8;
const BOXES_PER_PAIR: usize = 2 * BOXES_PER_FLOWER;

fn plus(a: Cell, b: Cell) -> Cell {
    (a.0 + b.0, a.1 + b.1)
}

/// Pairs of flowers tile the wall by the steps (8, 0) and (2, 2). Those nearest to the origin have the least boundary.
fn first_centres(pairs: usize) -> Vec<Cell> {
    let reach = 2 * pairs.isqrt() as i32 + 2;
    let steps = (-reach..=reach).flat_map(|i| (-reach..=reach).map(move |j| (8 * i + 2 * j, 2 * j)));
    let mut centres: Vec<Cell> = steps.collect();
    centres.sort_by_key(|&(x, y)| x * x + x * y + y * y);
    centres.truncate(pairs);
    centres
}

/// Each flower is listed as its centre, its stray box and its six petals.
fn build(n: usize, is_bipartite: bool) -> Draft {
    let centres = first_centres(n / BOXES_PER_PAIR).into_iter().flat_map(|first| [first, plus(first, TO_PARTNER)]);
    let flower = |centre: Cell| [(0, 0), TO_STRAY].into_iter().chain(STEPS).map(move |step| plus(centre, step));
    let cells: Vec<Cell> = centres.flat_map(flower).collect();
    let index: HashMap<Cell, usize> = cells.iter().copied().zip(0..).collect();
    let is_centre = |vertex: usize| vertex.is_multiple_of(BOXES_PER_FLOWER);
    // Petals differ in colour from their centre and its stray box, and partners differ from each other.
    let colour = |vertex: usize| (vertex % BOXES_PER_FLOWER < 2) == (vertex % BOXES_PER_PAIR < BOXES_PER_FLOWER);

    let mut edges = Vec::new();
    for (source, &cell) in cells.iter().enumerate() {
        let neighbours = STEPS[..3].iter().filter_map(|&step| index.get(&plus(cell, step)).copied());
        for target in neighbours.filter(|&target| !is_bipartite || colour(source) != colour(target)) {
            edges.push(Edge {
                source,
                target,
                profit: if is_centre(source) || is_centre(target) { 101.0 } else { 100.0 },
            });
        }
    }
    let unit = Length::from_units(1);
    let place = |&(x, y): &Cell| Point::new(unit * i64::from(2 * x + y) / 2, unit * i64::from(y));
    let rects: Vec<Rect> = cells.iter().map(|cell| Rect::at(place(cell), Size::new(unit, unit))).collect();

    let mut draft = Draft::from_contacts(&rects, edges);
    draft.optimum.point = None;
    for first in (0..cells.len()).step_by(BOXES_PER_PAIR) {
        let second = first + BOXES_PER_FLOWER;
        let baits = [(first, second, 102.0), (first, second + 1, 101.0), (second, first + 1, 101.0)];
        draft.edges.extend(baits.map(|(source, target, profit)| Edge { source, target, profit }));
    }
    draft
}
