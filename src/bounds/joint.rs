//! One linear program with all kinds of rows: corners, faces, and those that the relaxation has found.

use super::corners::Corners;
use super::cycles::Cycles;
use super::effort::Effort;
use super::faces::{Drawn, Faces, Parts};
use super::heaviest::{Heaviest, keep_largest};
use super::program::{NOISE, Program};
use super::relaxation::Relaxation;
use crate::{Budget, ContactModel, Edge, Instance};

const SWEEPS_BETWEEN_CUTS: usize = 10;
/// The penalty of a row from the relaxation is this, divided by the sum of its squared weights.
const RELAXATION_PENALTY: f64 = 1.0;
/// The penalty of the rows for diagonals.
const DIAGONAL_PENALTY: f64 = 0.1;

/// The bound on the edges of `heaviest`, in its unit. `cycles` must reach the triangles. `None` if there is no time to
/// start.
pub(super) fn bound(
    instance: &Instance,
    model: ContactModel,
    heaviest: &Heaviest,
    cycles: &Cycles,
    relaxation: Option<&Relaxation>,
    effort: Effort,
    budget: &Budget,
) -> Option<f64> {
    let Heaviest { edges, graph, .. } = heaviest;
    if edges.is_empty() {
        return Some(0.0);
    }
    let mut profits: Vec<f64> = edges.iter().map(|edge| edge.profit).collect();
    let mut program = Program::new(keep_largest(&mut profits, (3 * instance.box_count()).min(edges.len() * 3 / 4)));

    let (drawn, mut corners): (Vec<Drawn>, _) = match model {
        ContactModel::Proper => {
            let corners = Corners::new(&mut program, instance, edges, cycles, budget)?;
            (corners.contacts.iter().map(|&contact| Drawn { contact, diagonal: None }).collect(), Some(corners))
        }
        ContactModel::Point => (add_point_contacts(&mut program, instance.box_count(), edges), None),
    };
    // Counting corners already says what the face rows would say about triangles alone.
    let mut faces = (corners.is_none() || cycles.longest() > 3).then(|| {
        let triangles = corners.as_ref().map_or_else(Vec::new, Corners::triangles);
        Faces::new(&mut program, &Parts::new(graph, edges.len()), cycles, &drawn, &triangles)
    });
    let mut waiting: Vec<_> = relaxation.into_iter().flat_map(Relaxation::rows).collect();

    let sweeps = effort.sweeps();
    for sweep in (1..=sweeps).take_while(|_| !budget.expired()) {
        program.sweep();
        if sweep % SWEEPS_BETWEEN_CUTS == 0 && sweep + SWEEPS_BETWEEN_CUTS < sweeps {
            corners.iter_mut().for_each(|corners| corners.add_broken(&mut program));
            faces.iter_mut().for_each(|faces| faces.add_broken(&mut program));
            waiting.retain(|&(entries, limit)| !add_if_broken(&mut program, &drawn, entries, limit));
        }
    }
    corners.iter().for_each(|corners| corners.offset_surpluses(&mut program));
    faces.iter().for_each(|faces| faces.offset_surpluses(&mut program));
    Some(program.bound())
}

/// A diagonal is a contact, and takes a corner of both its boxes that no other diagonal can have.
fn add_point_contacts(program: &mut Program, box_count: usize, edges: &[Edge]) -> Vec<Drawn> {
    let corners: Vec<_> = (0..box_count).map(|_| program.add_row(4.0, DIAGONAL_PENALTY, 0.0)).collect();
    let add_edge = |edge: &Edge| {
        let within = program.add_row(0.0, DIAGONAL_PENALTY, 0.0);
        let contact = program.add_choice(edge.profit, [[(within, -1.0)]]);
        let diagonal =
            program.add_choice(0.0, [[within, corners[edge.source], corners[edge.target]].map(|row| (row, 1.0))]);
        Drawn { contact, diagonal: Some(diagonal) }
    };
    edges.iter().map(add_edge).collect()
}

/// Adds a row of the relaxation if the solution breaks it, and says whether it did.
fn add_if_broken(program: &mut Program, drawn: &[Drawn], entries: &[(u32, f64)], limit: f64) -> bool {
    let terms = entries.iter().map(|&(edge, weight)| (drawn[edge as usize].contact, weight));
    if terms.clone().map(|(contact, weight)| weight * program.amount(contact)).sum::<f64>() <= limit + NOISE {
        return false;
    }
    let squares: f64 = terms.clone().map(|(_, weight)| weight * weight).sum();
    let row = program.add_row(limit, RELAXATION_PENALTY / squares, 0.0);
    terms.for_each(|(contact, weight)| program.attach(contact, row, single_below(weight)));
    true
}

/// A row stays valid if a positive weight is rounded down.
fn single_below(weight: f64) -> f32 {
    let nearest = weight as f32;
    if f64::from(nearest) > weight { nearest.next_down() } else { nearest }
}
