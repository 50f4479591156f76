//! The clauses that make the solver's models valid layouts.

use super::sat::{Lit, Solver};
use super::symmetry;
use crate::{ContactModel, Instance, Layout};

/// The most clauses spent on forbidden subgraphs. They only save the solver from learning them.
const MAX_SHORTCUTS: usize = 20_000;

/// A solver whose models include an optimal layout, and in which a true contact literal is a contact in `model`.
pub(super) fn encode(instance: &Instance, model: ContactModel) -> Solver {
    let mut solver = Solver::new(instance);
    symmetry::break_symmetries(instance, &mut solver);
    for (u, v) in solver.plane().bodies.disjoint_pairs() {
        let plane = solver.plane();
        let [left, right, below, above] =
            [(0, u, v), (0, v, u), (1, u, v), (1, v, u)].map(|(axis, u, v)| plane.before(axis, u, v));
        let contact = plane.contact(u, v);
        solver.add_clause(&[left, right, below, above]);
        if model == ContactModel::Proper {
            for (x, y) in [(left, below), (left, above), (right, below), (right, above)] {
                solver.add_clause(&[!contact, !x, !y]);
            }
        }
    }
    for subgraph in forbidden_subgraphs(instance, model, &solver) {
        solver.add_clause(&subgraph);
    }
    solver
}

/// Clauses against the small graphs that no boxes realize, whatever their sizes.
///
/// Three boxes that touch pairwise share a point and enclose nothing. With proper contacts there is thus no K4, and no
/// edge in three triangles. With point contacts there is no triangle in two K4s, as five boxes would share that point.
fn forbidden_subgraphs(instance: &Instance, model: ContactModel, solver: &Solver) -> Vec<Vec<Lit>> {
    let contact = |u, v| solver.plane().contact(u, v);
    let mut clauses = Vec::new();
    for edge in instance.edges() {
        let (u, v) = (edge.source.min(edge.target), edge.source.max(edge.target));
        let tips: Vec<usize> =
            (0..instance.box_count()).filter(|&w| contact(u, w) != Lit::FALSE && contact(v, w) != Lit::FALSE).collect();
        if clauses.len() + tips.len().pow(3) / 2 > MAX_SHORTCUTS {
            continue;
        }
        for (a, b) in tips.iter().flat_map(|&a| tips.iter().take_while(move |&&b| b < a).map(move |&b| (a, b))) {
            let diamond = [(u, v), (u, a), (v, a), (u, b), (v, b)];
            let with = |more: &[(usize, usize)]| diamond.iter().chain(more).map(|&(u, v)| !contact(u, v)).collect();
            // The conditions on the order list each subgraph once.
            if model == ContactModel::Proper {
                clauses.extend((v < b).then(|| with(&[(a, b)])));
                clauses.extend(tips.iter().filter(|&&c| c < b).map(|&c| with(&[(u, c), (v, c)])));
            } else {
                let thirds = tips.iter().filter(|&&c| v < c && c != a && c != b);
                clauses.extend(thirds.map(|&c| with(&[(u, c), (v, c), (a, c), (b, c)])));
            }
        }
    }
    clauses
}

/// Makes the solver look near `layout` first.
pub(super) fn prefer_layout(layout: &Layout, solver: &mut Solver) {
    let bodies = &solver.plane().bodies;
    let (n, extents, at) = (bodies.count(), bodies.extents.clone(), bodies.coordinates(layout));
    for (u, v) in (0..n * n).map(|index| (index / n, index % n)).filter(|(u, v)| u != v) {
        for axis in 0..2 {
            let before = solver.plane().before(axis, u, v);
            solver.prefer(if at[axis][u] + extents[axis][u] <= at[axis][v] { before } else { !before });
        }
    }
}
