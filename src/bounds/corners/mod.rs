//! The bound from counting corners, for proper contacts.
//!
//! Each end of a contact is a corner of one of its boxes, and a box has only four. Two ends need to share a corner only
//! where three boxes form a T. So more than 2n contacts take triangles of the graph, in shapes that the sizes allow.
//!
//! ```text
//! for each box:               ends at its corners - Ts in which it stands <= 4
//! for each box and axis:      length covered by contacts that span a whole side of either box <= 2 sides
//! for each edge, axis, kind:  Ts that use such an end <= such ends
//! for each triangle and edge: the triangle's Ts <= the edge's contacts
//! ```

mod choices;
mod cuts;
mod triangles;

use choices::{Entry, OPTIONS, Program};
use cuts::Cuts;
use triangles::Triangle;

use super::stars::Tariff;
use crate::graph::Graph;
use crate::{Budget, Edge, Instance};

/// Beyond these sizes the bound would take too long.
pub(super) const MAX_EDGES: usize = 6_000;
const MAX_TRIANGLES: usize = 15_000;

const SWEEPS: usize = 90;
const SWEEPS_BETWEEN_CUTS: usize = 10;

/// How fast the price of each kind of row moves, as a part of the profit of a marginal edge.
const CORNER_STIFFNESS: f32 = 0.1;
const END_STIFFNESS: f32 = 0.7;
const OTHER_STIFFNESS: f32 = 0.35;

/// Widens a limit by more than rounding its weights to `f32` can add to the row.
const SINGLE_PRECISION: f64 = 1e-6;

/// Whose corner an end of a contact is. At a flush end it is a corner of both.
const SOURCE: usize = 0;
const TARGET: usize = 1;
const FLUSH: usize = 2;

const SIDE_TARIFFS: [Tariff; 3] =
    [Tariff::Linear(1.0), Tariff::Marks { marks: 1, each: 1.0 }, Tariff::Marks { marks: 2, each: 0.5 }];

/// The bound on `edges`, whose profits are at most 1.
/// `None` if there are too many triangles or no time to start.
pub(super) fn bound(instance: &Instance, edges: &[Edge], graph: &Graph, budget: &Budget) -> Option<f64> {
    if edges.is_empty() {
        return Some(0.0);
    }
    let triangles = triangles::list(graph, MAX_TRIANGLES)?;
    let mut corners = Corners::new(instance, edges);
    let mut within = Vec::with_capacity(triangles.len());
    for chunk in triangles.chunks(1000) {
        if budget.expired() {
            return None;
        }
        within.extend(chunk.iter().map(|&triangle| corners.add_triangle(triangle)));
    }
    let Corners { mut program, scale, .. } = corners;

    let mut cuts = Cuts::new(edges.len(), &triangles, OTHER_STIFFNESS * scale);
    for sweep in (1..=SWEEPS).take_while(|_| !budget.expired()) {
        program.sweep(1.0 - 5.0 / (5 + sweep) as f32);
        if sweep % SWEEPS_BETWEEN_CUTS == 0 && sweep + SWEEPS_BETWEEN_CUTS < SWEEPS {
            cuts.add_broken(&mut program);
        }
    }

    // What a triangle still gains is free to pass on to an edge that is far from paying.
    let mut room: Vec<f64> = (0..edges.len()).map(|edge| (-program.surplus(edge)).max(0.0)).collect();
    for (choice, (triangle, rows)) in (edges.len()..).zip(triangles.iter().zip(within)) {
        let mut gain = program.surplus(choice).max(0.0);
        for (edge, row) in triangle.edges.into_iter().zip(rows) {
            let passed = gain.min(room[edge as usize]);
            program.raise_price(row, passed);
            room[edge as usize] -= passed;
            gain -= passed;
        }
    }
    Some(program.bound())
}

/// The choices are the edges and then the triangles. The first rows count each box's corners, then each edge's ends.
struct Corners<'a> {
    instance: &'a Instance,
    edges: &'a [Edge],
    program: Program,
    /// The profit of a marginal edge.
    scale: f32,
}

impl<'a> Corners<'a> {
    fn new(instance: &'a Instance, edges: &'a [Edge]) -> Self {
        let n = instance.box_count();
        let mut profits: Vec<f64> = edges.iter().map(|edge| edge.profit).collect();
        let scale = super::keep_largest(&mut profits, (3 * n).min(edges.len() * 3 / 4)) as f32;

        // At the first prices every end costs two thirds of a corner, and every T breaks even.
        let (mut program, corner) = (Program::default(), 0.72 * scale);
        for _ in 0..n {
            program.add_row(4.0, CORNER_STIFFNESS * scale, corner);
        }
        for thirds in [1.0, 1.0, 4.0].repeat(2 * edges.len()) {
            program.add_row(0.0, END_STIFFNESS * scale, corner * thirds / 3.0);
        }
        let mut side_row = |_| program.add_row(2.0 + SINGLE_PRECISION, OTHER_STIFFNESS * scale, 0.0);
        let side_rows: Vec<_> = (0..n).map(|_| [0, 1].map(|_| SIDE_TARIFFS.map(&mut side_row))).collect();

        let mut corners = Self { instance, edges, program, scale };
        for (index, edge) in edges.iter().enumerate() {
            let options = std::array::from_fn(|option| corners.contact(index, option / 3, option % 3, &side_rows));
            corners.program.add_choice(edge.profit, options);
        }
        corners
    }

    /// The row that lets Ts use only the ends of this kind that the edge's contact has along `axis`.
    fn end_row(&self, edge: usize, axis: usize, kind: usize) -> u32 {
        (self.instance.box_count() + 6 * edge + 3 * axis + kind) as u32
    }

    /// The entries of one of three shapes of a contact that runs along `axis`. Any other shape is a mean of these.
    fn contact(&self, edge: usize, axis: usize, shape: usize, side_rows: &[[[u32; 3]; 2]]) -> Vec<Entry> {
        let boxes = [self.edges[edge].source, self.edges[edge].target];
        let lengths = boxes.map(|vertex| super::stars::lengths(self.instance, vertex)[axis]);
        let short = if lengths[SOURCE] < lengths[TARGET] { SOURCE } else { TARGET };
        let ends = match lengths[SOURCE] == lengths[TARGET] {
            true => [[SOURCE, SOURCE], [TARGET, TARGET], [FLUSH, FLUSH]][shape],
            false => [[SOURCE, TARGET], [short, short], [short, FLUSH]][shape],
        };
        let count = |kind: usize| ends.iter().filter(|&&end| end == kind).count() as f32;
        let mut entries = Vec::with_capacity(11);
        entries.extend([SOURCE, TARGET].map(|kind| (boxes[kind] as u32, count(kind) + count(FLUSH))));
        entries.extend([SOURCE, TARGET, FLUSH].map(|kind| (self.end_row(edge, axis, kind), -count(kind))));
        // Between equal sides, a mean of these shapes can stand for a short overlap, which covers next to nothing.
        if ends != [SOURCE, TARGET] && (lengths[SOURCE] != lengths[TARGET] || ends[0] == FLUSH) {
            for (vertex, side) in boxes.into_iter().zip(lengths) {
                let charges = SIDE_TARIFFS.map(|tariff| tariff.charge(lengths[short], side) as f32);
                entries.extend(side_rows[vertex][axis].into_iter().zip(charges));
            }
        }
        entries
    }

    /// Adds the six ways in which two of the boxes stand flush on the third, each with one corner in two contacts.
    /// Returns the rows that tie the triangle to its edges.
    fn add_triangle(&mut self, Triangle { boxes, edges }: Triangle) -> [u32; 3] {
        let shapes = std::array::from_fn::<_, OPTIONS, _>(|option| {
            let (axis, bar) = (option / 3, option % 3);
            let (left, right) = ((bar + 1) % 3, (bar + 2) % 3);
            let foot = |standing: usize, opposite: usize| {
                let edge = edges[opposite] as usize;
                let kind = if self.edges[edge].source == boxes[standing] as usize { SOURCE } else { TARGET };
                (self.end_row(edge, axis, kind), 1.0)
            };
            let stem = (self.end_row(edges[bar] as usize, 1 - axis, FLUSH), 1.0);
            [stem, foot(left, right), foot(right, left), (boxes[left], -1.0), (boxes[right], -1.0)]
        });
        let choice = self.program.add_choice(0.0, shapes);
        edges.map(|edge| {
            let row = self.program.add_row(0.0, OTHER_STIFFNESS * self.scale, 0.0);
            self.program.attach(choice, row, 1.0);
            self.program.attach(edge as usize, row, -1.0);
            row
        })
    }
}
