//! The bound from counting corners, for proper contacts. It is this project's own, and `docs/bounds.md` derives it.
//!
//! `model` states the linear program, `cuts` adds rows to it, and `program` solves it.

mod cuts;
mod model;
mod program;
mod triangles;

use std::time::Duration;

use cuts::Cuts;
use model::Model;

use crate::basics::adjacency::Graph;
use crate::{Budget, Edge, Instance};

/// Beyond these sizes the bound would take too long.
pub(super) const MAX_EDGES: usize = 6_000;
const MAX_TRIANGLES: usize = 15_000;

/// As a rule, and with [`SPARE_TIME`] left before a deadline. The further sweeps gain about a third of a percent.
const SWEEPS: [usize; 2] = [90, 500];
const SPARE_TIME: Duration = Duration::from_millis(150);
const SWEEPS_BETWEEN_CUTS: usize = 10;

/// The bound on `edges`, whose profits are at most 1.
/// `None` if there are too many triangles or no time to start.
pub(super) fn bound(instance: &Instance, edges: &[Edge], graph: &Graph, budget: &Budget) -> Option<f64> {
    if edges.is_empty() {
        return Some(0.0);
    }
    let listed = triangles::list(graph, MAX_TRIANGLES)?;
    let mut model = Model::new(instance, edges);
    let mut triangles = Vec::with_capacity(listed.len());
    for chunk in listed.chunks(1000) {
        if budget.expired() {
            return None;
        }
        triangles.extend(chunk.iter().map(|&triangle| model.add_triangle(triangle)));
    }

    let mut cuts = Cuts::new(&triangles, model.cut_penalty());
    let mut program = model.program;
    let sweeps = SWEEPS[usize::from(budget.remaining().is_some_and(|left| left > SPARE_TIME))];
    for sweep in (1..=sweeps).take_while(|_| !budget.expired()) {
        program.sweep(1.0 - 5.0 / (5 + sweep) as f32);
        if sweep % SWEEPS_BETWEEN_CUTS == 0 && sweep + SWEEPS_BETWEEN_CUTS < sweeps {
            cuts.add_broken(&mut program);
        }
    }

    // A triangle's surplus counts in the bound, and an edge's deficit does not. So move the one into the other.
    for triangle in &triangles {
        for (edge, row) in triangle.edges.into_iter().zip(triangle.within_edge) {
            let surplus = program.surplus(triangle.choice);
            if surplus > 0.0 {
                program.raise_price(row, surplus.min(-program.surplus(edge)).max(0.0));
            }
        }
    }
    Some(program.bound())
}
