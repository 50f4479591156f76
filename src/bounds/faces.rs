//! Rows from Euler's formula: a planar graph with many edges has short faces, and each needs a short cycle of the input.
//!
//! Let y(e) be 1 if the edge e is in a plane drawing, and c(α) be 1 if the cycle α is the outer boundary of a bounded
//! face. With all cycles of up to D edges listed, and for each connected part of n boxes:
//!
//! ```text
//! (D − 1) Σ y(e) − Σ (D + 1 − |α|) c(α) ≤ (D + 1)(n − 1)     Euler's row
//! Σ_{α ∋ e} c(α) ≤ 2 y(e)                                    an edge has two sides
//! c(α) ≤ y(e)                                                for e in α; added where it is broken
//! ```
//! `docs/bounds.md` derives them. The parts must not overlap: a face of one part need not be a face of a larger one.

use super::counts::Peeling;
use super::cycles::Cycles;
use super::program::{ChoiceId, NOISE, Program, RowId};
use super::relaxation::Relaxation;
use crate::ContactModel;
use crate::basics::adjacency::Graph;

/// The penalty of each kind of row. That of Euler's row is divided by its limit and by the weight of an edge.
const EULER_PENALTY: f64 = 3.0;
const SIDES_PENALTY: f64 = 0.1;
const WITHIN_PENALTY: f64 = 0.2;

/// The connected components that are left when all trees are cut off. A box of a tree would only slacken Euler's row.
pub(super) struct Parts {
    parts: Vec<Part>,
    /// By edge. All edges of a cycle have the same part.
    part_of: Vec<Option<usize>>,
}

struct Part {
    box_count: usize,
    edges: Vec<usize>,
}

impl Parts {
    pub fn new(graph: &Graph, edge_count: usize) -> Self {
        let mut peeling = Peeling::new(graph);
        let (mut parts, mut part_of) = (Vec::new(), vec![None; edge_count]);
        for mut boxes in graph.components() {
            peeling.peel(&mut boxes, 1);
            if !boxes.is_empty() {
                let edges: Vec<usize> = peeling.edges(&boxes).collect();
                edges.iter().for_each(|&edge| part_of[edge] = Some(parts.len()));
                parts.push(Part { box_count: boxes.len(), edges });
            }
        }
        Self { parts, part_of }
    }

    fn of_cycle(&self, cycle: &[u32]) -> usize {
        self.part_of[cycle[0] as usize].expect("no tree has an edge of a cycle")
    }

    /// Limits the contacts of each part by Euler's row with every cycle as a face, for the best D. That needs no
    /// variables for the cycles, and loses little on a large sparse graph.
    pub fn add_count_rows(&self, cycles: &Cycles, model: ContactModel, relaxation: &mut Relaxation) {
        let mut counts = vec![vec![0; cycles.longest() + 1]; self.parts.len()];
        cycles.iter().for_each(|cycle| counts[self.of_cycle(cycle)][cycle.len()] += 1);
        for (part, counts) in self.parts.iter().zip(counts) {
            let tree_edges = part.box_count - 1;
            let most_drawn = |d: usize| {
                let shortfall: usize = (3..=d).map(|length| (d + 1 - length) * counts[length]).sum();
                ((d + 1) * tree_edges + shortfall) / (d - 1)
            };
            // The falling diagonals, which are not in the drawing, form paths.
            let undrawn = if model == ContactModel::Point { tree_edges } else { 0 };
            if let Some(drawn) = (3..=cycles.longest()).map(most_drawn).min() {
                relaxation.add_if_broken(part.edges.iter().map(|&edge| (edge, 1.0)), (drawn + undrawn) as f64);
            }
        }
    }
}

/// An edge in the program, whose y(e) is `contact − diagonal / 2`.
///
/// Proper contacts are planar together with the rising diagonals, and also with the falling ones. The rows hold for
/// both drawings, and so for their mean.
#[derive(Clone, Copy)]
pub(super) struct Drawn {
    pub contact: ChoiceId,
    /// The part of the contact that is only a point.
    pub diagonal: Option<ChoiceId>,
}

impl Drawn {
    fn amount(self, program: &Program) -> f64 {
        program.amount(self.contact) - self.diagonal.map_or(0.0, |diagonal| program.amount(diagonal) / 2.0)
    }

    fn attach(self, program: &mut Program, row: RowId, weight: f32) {
        program.attach(self.contact, row, weight);
        self.diagonal.into_iter().for_each(|diagonal| program.attach(diagonal, row, -weight / 2.0));
    }
}

/// The face rows in a program.
pub(super) struct Faces<'a> {
    drawn: &'a [Drawn],
    /// By edge, the row for its two sides, if it is on a cycle.
    sides: Vec<Option<RowId>>,
    faces: Vec<Face<'a>>,
}

struct Face<'a> {
    choice: ChoiceId,
    cycle: &'a [u32],
    /// The edges e that have the row c(α) ≤ y(e), and those rows.
    within: Vec<(u32, RowId)>,
}

impl<'a> Faces<'a> {
    /// `triangles` has a choice for each cycle of length 3 that is already kept within its edges, or is empty.
    pub fn new(
        program: &mut Program,
        parts: &Parts,
        cycles: &'a Cycles,
        drawn: &'a [Drawn],
        triangles: &[ChoiceId],
    ) -> Self {
        let d = cycles.longest();
        let euler_row = |part: &Part| {
            let limit = (d + 1) * (part.box_count - 1);
            ((d - 1) * part.edges.len() > limit).then(|| {
                let weight = (d - 1) as f64;
                let row = program.add_row(limit as f64, EULER_PENALTY / (weight * limit as f64), 0.0);
                part.edges.iter().for_each(|&edge| drawn[edge].attach(program, row, weight as f32));
                row
            })
        };
        let euler_rows: Vec<Option<RowId>> = parts.parts.iter().map(euler_row).collect();

        let (mut sides, mut faces) = (vec![None; drawn.len()], Vec::new());
        for (number, cycle) in cycles.iter().enumerate() {
            let Some(euler_row) = euler_rows[parts.of_cycle(cycle)] else { continue };
            let choice = triangles.get(number).copied().unwrap_or_else(|| {
                let choice = program.add_choice(0.0, [[]]);
                faces.push(Face { choice, cycle, within: Vec::new() });
                choice
            });
            program.attach(choice, euler_row, -((d + 1 - cycle.len()) as f32));
            for edge in cycle.iter().map(|&edge| edge as usize) {
                let row = *sides[edge].get_or_insert_with(|| {
                    let row = program.add_row(0.0, SIDES_PENALTY, 0.0);
                    drawn[edge].attach(program, row, -2.0);
                    row
                });
                program.attach(choice, row, 1.0);
            }
        }
        Self { drawn, sides, faces }
    }

    /// Adds the rows c(α) ≤ y(e) that the solution breaks.
    pub fn add_broken(&mut self, program: &mut Program) {
        for Face { choice, cycle, within } in &mut self.faces {
            let amount = program.amount(*choice);
            for &edge in cycle.iter().take_while(|_| amount > NOISE) {
                let drawn = self.drawn[edge as usize];
                if amount > drawn.amount(program) + NOISE && within.iter().all(|&(known, _)| known != edge) {
                    let row = program.add_row(0.0, WITHIN_PENALTY, 0.0);
                    program.attach(*choice, row, 1.0);
                    drawn.attach(program, row, -1.0);
                    within.push((edge, row));
                }
            }
        }
    }

    /// Moves the surplus of each cycle to edges that are not worth taking.
    pub fn offset_surpluses(&self, program: &mut Program) {
        for Face { choice, cycle, within } in &self.faces {
            let within = within.iter().map(|&(edge, row)| (edge, row, 1.0));
            let sides = cycle.iter().filter_map(|&edge| Some((edge, self.sides[edge as usize]?, 2.0)));
            for (edge, row, times) in within.chain(sides) {
                program.offset_surplus(*choice, row, times, self.drawn[edge as usize].contact);
            }
        }
    }
}
