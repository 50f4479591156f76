//! `general-single-gap` (Theorem 6).

use super::combination::{Candidate, exact_profit};
use super::gap_based::{self, Run};
use crate::basics::adjacency::Graph;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, RatioTerms, near_linear};
use crate::contract::input_class::InputClass;
use crate::drawing::realize::{Plan, Star};
use crate::gap::Backend;
use crate::graphs::decompose::SpanningForest;
use crate::{ContactModel, Instance, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "general-single-gap",
    summary: "one GAP instance in which every box is both a centre and a leaf",
    source: "Theorem 6",
    input: InputClass::Any,
    gap: Some(GapUse {
        default: Backend::Fgms,
        epsilon_parts: 1.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(ratio(terms)),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// An optimum splits into five star forests, or seven with point contacts. Giving each box one role keeps half, and
/// making contacts proper keeps 3/4.
fn ratio(terms: RatioTerms) -> f64 {
    match terms.model {
        ContactModel::Proper => 40.0 * terms.gap_ratio / 3.0,
        ContactModel::Point => 14.0 * terms.gap_ratio,
    }
}

/// One GAP call with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let stars = (0..run.instance.box_count()).map(|centre| run.full_star(centre, |_| true)).collect();
    let (stars, _) = run.assign_leaves(stars, None, &run.options.budget)?;
    Ok(halve(run.instance, stars, |star| run.fit_to_model(star)).into())
}

/// Keeps at least half of `stars`, which has one star for each box, in order, and each box as a leaf at most once.
///
/// Each component of such stars is a tree or has one cycle. That splits into two halves that can be drawn: the stars
/// at even depths below the cycle, and the cycle with the stars at odd depths. Each component keeps its heavier half,
/// weighed after `fit`.
pub(crate) fn halve(instance: &Instance, mut stars: Vec<Star>, fit: impl Fn(Star) -> Star) -> Plan {
    let n = instance.box_count();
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
                if is_odd[vertex] { &mut odd } else { &mut even }.stars.push(fit(star));
            }
        }
        let heavier = if exact_profit(&odd, instance) > exact_profit(&even, instance) { odd } else { even };
        plan.stars.extend(heavier.stars);
        plan.chain_edges.extend(heavier.chain_edges);
    }
    plan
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
