//! `general-single-gap` (Theorem 6).

use super::Algorithm;
use super::RatioTerms;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use crate::ContactModel;
use crate::SolveError;
use crate::decompose::{SpanningForest, classes};
use crate::gap::Backend;
use crate::graph::Graph;
use crate::realize::{Plan, Star};

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "general-single-gap",
        summary: "one GAP instance in which every box is both a centre and a leaf",
        source: "Theorem 6",
        input: "any graph",
        default_gap: Some(Backend::Fgms),
        check: classes::any,
        ratio: |terms| Some(ratio(terms)),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 1.0,
    plan,
};

/// An optimum splits into five star forests, or seven with point contacts. Giving each box one role keeps half, and
/// making contacts proper keeps 3/4.
fn ratio(terms: RatioTerms) -> f64 {
    match terms.model {
        ContactModel::Proper => 40.0 * terms.gap_ratio / 3.0,
        ContactModel::Point => 14.0 * terms.gap_ratio,
    }
}

/// GAP seats each box at no more than one other, so each component of its answer is a tree or has one cycle. That
/// splits into two halves that can be drawn: the stars at even depths below the cycle, and the cycle with the stars
/// at odd depths. Each component keeps its heavier half. One GAP call with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let (instance, n) = (run.instance, run.instance.box_count());
    let (mut stars, _) =
        run.seat((0..n).map(|centre| run.wish(centre, |_| true)).collect(), None, &run.options.budget)?;
    let mut host = vec![None; n];
    stars.iter().for_each(|star| star.leaves.iter().for_each(|leaf| host[leaf.vertex] = Some(star.centre)));
    let on_cycle = long_cycles(&host);

    // Without the edges of its cycle, a component falls into trees that each hold one box of the cycle.
    let arcs = (0..n).filter_map(|vertex| Some((vertex, host[vertex]?)));
    let trees = Graph::new(n, arcs.clone().filter(|&(vertex, _)| !on_cycle[vertex]));
    let forest = SpanningForest::new(&trees);
    let mut is_odd = forest.parities();
    for tree in forest.trees() {
        if tree.iter().any(|&vertex| on_cycle[vertex] && is_odd[vertex]) {
            tree.iter().for_each(|&vertex| is_odd[vertex] ^= true);
        }
    }

    let mut plan = Plan::default();
    for component in SpanningForest::new(&Graph::new(n, arcs)).trees() {
        let [mut even, mut odd] = [Plan::default(), Plan::default()];
        for &vertex in component {
            if on_cycle[vertex] {
                let to_host =
                    instance.graph().neighbours(vertex).iter().find(|next| Some(next.vertex()) == host[vertex]);
                odd.chain_edges.extend(to_host.map(|next| next.edge()));
            }
            let mut star = Star { centre: vertex, leaves: std::mem::take(&mut stars[vertex].leaves) };
            star.leaves.retain(|leaf| !on_cycle[leaf.vertex]);
            if !star.leaves.is_empty() {
                if is_odd[vertex] { &mut odd } else { &mut even }.stars.push(run.fit_to_model(star));
            }
        }
        let heavier = if odd.profit(instance) > even.profit(instance) { odd } else { even };
        plan.stars.extend(heavier.stars);
        plan.chain_edges.extend(heavier.chain_edges);
    }
    Ok(plan.into())
}

/// Marks the boxes on cycles of three or more. Two boxes that host each other are no such cycle: GAP has counted
/// their edge twice, and each half gets it once.
fn long_cycles(host: &[Option<usize>]) -> Vec<bool> {
    let mut guests = vec![0; host.len()];
    host.iter().flatten().for_each(|&vertex| guests[vertex] += 1);
    let mut is_left = vec![true; host.len()];
    for mut vertex in 0..host.len() {
        while is_left[vertex] && guests[vertex] == 0 {
            is_left[vertex] = false;
            let Some(next) = host[vertex] else { break };
            guests[next] -= 1;
            vertex = next;
        }
    }
    (0..host.len())
        .map(|vertex| is_left[vertex] && host[vertex].is_some_and(|next| host[next] != Some(vertex)))
        .collect()
}
