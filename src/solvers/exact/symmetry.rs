//! Rules out layouts that mirror another, or that exchange boxes to no gain.
//!
//! The rules hold together because any optimal layout can be brought to obey them in this order, each step keeping
//! the earlier ones: exchange leaves, transpose, mirror, renumber twins. A frame keeps only the last two of these,
//! and obstacles or pins only the last.

use super::sat::Solver;
use crate::Instance;

pub(super) fn break_symmetries(instance: &Instance, solver: &mut Solver) {
    let (n, sizes, space) = (instance.box_count(), instance.sizes(), instance.space());
    let mut profits = vec![vec![0.0; n]; n];
    for edge in instance.edges() {
        profits[edge.source][edge.target] = edge.profit;
        profits[edge.target][edge.source] = edge.profit;
    }
    let are_twins = |u: usize, v: usize| {
        sizes[u] == sizes[v]
            && !space.pins.contains_key(&u)
            && !space.pins.contains_key(&v)
            && (0..n).all(|other| other == u || other == v || profits[u][other] == profits[v][other])
    };
    let twins: Vec<_> = (0..n).flat_map(|v| (0..v).map(move |u| (u, v))).filter(|&(u, v)| are_twins(u, v)).collect();

    // The anchors should be in most proofs, so they are a heavy edge between heavy boxes.
    let mut single = vec![true; n];
    twins.iter().for_each(|&(u, v)| (single[u], single[v]) = (false, false));
    let load: Vec<f64> = profits.iter().map(|row| row.iter().map(|profit| profit * profit).sum()).collect();
    let anchors = instance.edges().iter().filter(|edge| single[edge.source] && single[edge.target]);
    let score = |edge: &crate::Edge| edge.profit * (load[edge.source] + load[edge.target]);
    let can_mirror = instance.fixed_rects().next().is_none();
    if let Some(edge) = anchors.max_by(|a, b| score(a).total_cmp(&score(b))).filter(|_| can_mirror) {
        solver.order_centres(edge.source, edge.target);
        if space.is_free() && sizes.iter().all(|size| size.width == size.height) {
            solver.add_clause(&[solver.plane().before(0, edge.source, edge.target)]);
        }
    }

    // Disjoint boxes can always be listed so that each is left of or below every later one (half a sequence pair).
    for &(u, v) in &twins {
        solver.add_clause(&[solver.plane().before(0, u, v), solver.plane().before(1, u, v)]);
    }

    // A leaf can take the place of a sibling that is no smaller and earns no more, if there is room for that one elsewhere.
    let graph = instance.graph();
    for (hub, earns) in profits.iter().enumerate().filter(|_| space.is_free()) {
        let leaves = graph.neighbours(hub).iter().map(|leaf| leaf.vertex()).filter(|&leaf| graph.degree(leaf) == 1);
        for (u, v) in leaves.clone().flat_map(|u| leaves.clone().map(move |v| (u, v))) {
            let fits = sizes[u].width <= sizes[v].width && sizes[u].height <= sizes[v].height;
            if fits && earns[u] >= earns[v] && (u < v || !are_twins(u, v)) {
                solver.add_clause(&[!solver.plane().contact(hub, v), solver.plane().contact(hub, u)]);
            }
        }
    }
}
