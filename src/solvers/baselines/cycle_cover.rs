//! `cycle-cover`, a baseline by Barth, Kobourov and Pupyrev.

use crate::contract::entry::{Algorithm, Chance, Procedure};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::realize::Plan;
use crate::graphs::decompose::heaviest_bipartite_matching;
use crate::{Instance, Options, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "cycle-cover",
    summary: "baseline: heavy paths and cycles from a maximum-weight matching",
    source: "Barth, Kobourov and Pupyrev",
    input: InputClass::Any,
    gap: None,
    ratio: |_| None,
    chance: Chance::Nothing,
    cost: |instance| 1e-8 * instance.box_count() as f64 * instance.edges().len() as f64,
    procedure: Procedure::Construct(run),
};

/// Matches each box to a successor by a maximum-weight matching between two copies of the boxes, which gives paths
/// and cycles. Most are pairs that choose each other and so realize one edge only, so the ends of the paths are then
/// joined greedily. O(nm log n) time at worst. It claims no guarantee.
fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let (n, edges) = (instance.box_count(), instance.edges());
    let arcs: Vec<_> = edges
        .iter()
        .flat_map(|edge| [(edge.source, edge.target, edge.profit), (edge.target, edge.source, edge.profit)])
        .collect();
    let matching = heaviest_bipartite_matching(n, n, &arcs, &options.budget)
        .ok_or(SolveError::Stopped { algorithm: ALGORITHM.name })?;
    let mut is_chosen = vec![false; edges.len()];
    matching.into_iter().for_each(|arc| is_chosen[arc / 2] = true);

    let (mut chosen, mut others): (Vec<usize>, Vec<usize>) = (0..edges.len()).partition(|&edge| is_chosen[edge]);
    others.sort_by(|&a, &b| edges[b].profit.total_cmp(&edges[a].profit));
    let mut degree = vec![0; n];
    chosen.extend(others);
    chosen.retain(|&edge| {
        let ends = [edges[edge].source, edges[edge].target];
        let fits = ends.iter().all(|&end| degree[end] < 2);
        ends.iter().for_each(|&end| degree[end] += u8::from(fits));
        fits
    });
    Ok(Proposal::new(Plan::of_chains(chosen).draw(instance)))
}
