//! Rows from counting corners, for proper contacts. They are this project's own, and `docs/bounds.md` derives them.
//!
//! `model` states the choices and the first rows, and `cuts` adds more where they are broken.

mod cuts;
mod model;

use cuts::Cuts;
use model::{Model, TriangleChoice};

use super::cycles::Cycles;
use super::program::{ChoiceId, Program};
use crate::{Budget, Edge, Instance};

const TRIANGLES_PER_POLL: usize = 1000;

/// The corner rows in a program.
pub(super) struct Corners {
    /// By edge.
    pub contacts: Vec<ChoiceId>,
    triangles: Vec<TriangleChoice>,
    cuts: Cuts,
}

impl Corners {
    /// Adds a choice for each edge and each triangle. `None` if the budget expires first.
    pub fn new(
        program: &mut Program,
        instance: &Instance,
        edges: &[Edge],
        cycles: &Cycles,
        budget: &Budget,
    ) -> Option<Self> {
        assert!(cycles.longest() >= 3, "the corner rows need every triangle");
        let mut model = Model::new(program, instance, edges);
        let mut triangles = Vec::new();
        for cycle in cycles.of_length(3) {
            if triangles.len() % TRIANGLES_PER_POLL == 0 && budget.expired() {
                return None;
            }
            triangles.push(model.add_triangle([cycle[0], cycle[1], cycle[2]]));
        }
        Some(Self { contacts: model.edge_choices, cuts: Cuts::new(&triangles), triangles })
    }

    /// The choice of each triangle, in the order of the cycles. A T encloses nothing, so it is a face.
    pub fn triangles(&self) -> Vec<ChoiceId> {
        self.triangles.iter().map(|triangle| triangle.choice).collect()
    }

    pub fn add_broken(&mut self, program: &mut Program) {
        self.cuts.add_broken(program, &self.triangles);
    }

    /// Moves the surplus of each triangle to edges that are not worth taking.
    pub fn offset_surpluses(&self, program: &mut Program) {
        for triangle in &self.triangles {
            for (edge, row) in triangle.edges.into_iter().zip(triangle.within_edge) {
                program.offset_surplus(triangle.choice, row, 1.0, edge);
            }
        }
    }
}
