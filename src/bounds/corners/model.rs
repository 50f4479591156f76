//! The choices and rows that count corners.
//!
//! Each end of a contact is a corner of one of its boxes, and a box has only four. Two ends need to share a corner only
//! where three boxes form a T. So more than 2n contacts take triangles of the graph, in shapes that the sizes allow.
//!
//! ```text
//!      ┌───────┐                 ┌─────┬────┐
//!      │ source│                 │  a  │ b  │    a T: a and b stand on the bar. Their contact, the stem, has a
//!      S═══T───┘               ┌─┴═════F════┴─┐  flush end at F, and that corner of each is also an end of its
//!   ┌──┴───┤                   │     bar      │  contact with the bar, its foot.
//!   │target│                   └──────────────┘
//!   └──────┘  S and T: the source and the target each own one end of their contact (═)
//!
//! for each box:                ends at its corners − Ts in which it stands ≤ 4
//! for each box and axis:       length covered by contacts that span a whole side of either box ≤ 2 sides
//! for each edge, axis, owner:  Ts that use such an end ≤ such ends
//! for each triangle and edge:  the triangle's Ts ≤ the edge's contacts
//! ```

use crate::bounds::program::{ChoiceId, Entry, Program, RowId};
use crate::bounds::stars::{DualFeasible, lengths};
use crate::drawing::realize::Axis;
use crate::{Edge, Instance};

/// The augmented Lagrangian's penalty for each kind of row, as a part of the profit of a marginal edge.
const CORNER_PENALTY: f64 = 0.1;
const END_PENALTY: f64 = 0.7;
pub(super) const OTHER_PENALTY: f64 = 0.35;
/// The first price of a corner, in the same unit.
const CORNER_PRICE: f64 = 0.72;

/// Widens a limit by more than rounding its weights to `f32` can add to the row.
const SINGLE_PRECISION: f64 = 1e-6;

const SIDE_FUNCTIONS: [DualFeasible; 3] = [
    DualFeasible::Linear(1.0),
    DualFeasible::Marks { marks: 1, each: 1.0 },
    DualFeasible::Marks { marks: 2, each: 0.5 },
];

/// Whose corner an end of a contact is. A flush end is a corner of both.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Source,
    Target,
    Flush,
}

impl Owner {
    const ALL: [Self; 3] = [Self::Source, Self::Target, Self::Flush];
}

struct BoxRows {
    corners: RowId,
    /// By axis, one for each of [`SIDE_FUNCTIONS`].
    sides: [[RowId; 3]; 2],
}

/// The rows that let Ts use only the ends that an edge's contact has.
#[derive(Clone, Copy)]
struct EndRows([[RowId; 3]; 2]);

impl EndRows {
    fn of(self, axis: Axis, owner: Owner) -> RowId {
        self.0[axis as usize][owner as usize]
    }
}

/// A triangle's place in the program. Edge `edges[i]` lies opposite box `boxes[i]`.
#[derive(Clone, Copy)]
pub(super) struct TriangleChoice {
    pub choice: ChoiceId,
    pub boxes: [u32; 3],
    pub edges: [ChoiceId; 3],
    /// The rows that keep its amount within that of each edge.
    pub within_edge: [RowId; 3],
}

/// One choice for each edge and each triangle. Each has six options: an axis, and one of three shapes.
pub(super) struct Model<'a> {
    program: &'a mut Program,
    instance: &'a Instance,
    edges: &'a [Edge],
    box_rows: Vec<BoxRows>,
    end_rows: Vec<EndRows>,
    pub edge_choices: Vec<ChoiceId>,
}

impl<'a> Model<'a> {
    pub fn new(program: &'a mut Program, instance: &'a Instance, edges: &'a [Edge]) -> Self {
        // At the first prices every end costs two thirds of a corner, and every T breaks even.
        let rows_of_box = |_| BoxRows {
            corners: program.add_row(4.0, CORNER_PENALTY, CORNER_PRICE),
            sides: Axis::BOTH
                .map(|_| SIDE_FUNCTIONS.map(|_| program.add_row(2.0 + SINGLE_PRECISION, OTHER_PENALTY, 0.0))),
        };
        let box_rows = (0..instance.box_count()).map(rows_of_box).collect();
        let mut end_row = |owner| {
            let thirds = if owner == Owner::Flush { 4.0 } else { 1.0 };
            program.add_row(0.0, END_PENALTY, CORNER_PRICE * thirds / 3.0)
        };
        let end_rows = edges.iter().map(|_| EndRows(Axis::BOTH.map(|_| Owner::ALL.map(&mut end_row)))).collect();

        let mut model = Self { program, instance, edges, box_rows, end_rows, edge_choices: Vec::new() };
        for (index, edge) in edges.iter().enumerate() {
            let options = options(|axis, shape| model.contact(index, axis, shape));
            model.edge_choices.push(model.program.add_choice(edge.profit, options));
        }
        model
    }

    /// The entries of one of three shapes of a contact that runs along `axis`. Any other shape is a mean of these.
    fn contact(&self, edge: usize, axis: Axis, shape: usize) -> Vec<Entry> {
        use Owner::{Flush, Source, Target};
        let boxes = [self.edges[edge].source, self.edges[edge].target];
        let sides = boxes.map(|vertex| lengths(self.instance, vertex)[axis as usize]);
        let (are_equal, shorter) = (sides[0] == sides[1], if sides[0] < sides[1] { Source } else { Target });
        let ends = match are_equal {
            true => [[Source, Source], [Target, Target], [Flush, Flush]][shape],
            false => [[Source, Target], [shorter, shorter], [shorter, Flush]][shape],
        };
        let count = |owner: Owner| ends.iter().filter(|&&end| end == owner).count() as f32;
        let mut entries = Vec::with_capacity(11);
        for (vertex, owner) in boxes.into_iter().zip([Source, Target]) {
            entries.push((self.box_rows[vertex].corners, count(owner) + count(Flush)));
        }
        entries.extend(Owner::ALL.map(|owner| (self.end_rows[edge].of(axis, owner), -count(owner))));
        // Between equal sides, a mean of these shapes can stand for a short overlap, which covers next to nothing.
        if ends != [Source, Target] && (!are_equal || ends[0] == Flush) {
            for (vertex, side) in boxes.into_iter().zip(sides) {
                let charges = SIDE_FUNCTIONS.map(|function| function.charge(sides[0].min(sides[1]), side) as f32);
                entries.extend(self.box_rows[vertex].sides[axis as usize].into_iter().zip(charges));
            }
        }
        entries
    }

    /// Adds the six Ts that a triangle can form: any of its boxes is the bar, along either axis.
    pub fn add_triangle(&mut self, edges: [u32; 3]) -> TriangleChoice {
        let boxes = [[1, 2], [2, 0], [0, 1]].map(|others| {
            let [a, b] = others.map(|other| self.edges[edges[other] as usize]);
            (if a.source == b.source || a.source == b.target { a.source } else { a.target }) as u32
        });
        let ends_opposite = |corner: usize| self.end_rows[edges[corner] as usize];
        let shapes = options(|axis, bar| {
            let (a, b) = ((bar + 1) % 3, (bar + 2) % 3);
            let foot = |standing: usize, other: usize| {
                let is_source = self.edges[edges[other] as usize].source == boxes[standing] as usize;
                (ends_opposite(other).of(axis, if is_source { Owner::Source } else { Owner::Target }), 1.0)
            };
            let across = if axis == Axis::Horizontal { Axis::Vertical } else { Axis::Horizontal };
            let stem = (ends_opposite(bar).of(across, Owner::Flush), 1.0);
            let corner_saved = |standing: usize| (self.box_rows[boxes[standing] as usize].corners, -1.0);
            [stem, foot(a, b), foot(b, a), corner_saved(a), corner_saved(b)]
        });
        let choice = self.program.add_choice(0.0, shapes);
        let edges = edges.map(|edge| self.edge_choices[edge as usize]);
        let within_edge = edges.map(|edge| {
            let row = self.program.add_row(0.0, OTHER_PENALTY, 0.0);
            self.program.attach(choice, row, 1.0);
            self.program.attach(edge, row, -1.0);
            row
        });
        TriangleChoice { choice, boxes, edges, within_edge }
    }
}

/// The six options of a choice, from their axis and the number of their shape.
fn options<T>(option: impl Fn(Axis, usize) -> T) -> [T; 6] {
    let [x, y] = Axis::BOTH;
    [(x, 0), (x, 1), (x, 2), (y, 0), (y, 1), (y, 2)].map(|(axis, shape)| option(axis, shape))
}
