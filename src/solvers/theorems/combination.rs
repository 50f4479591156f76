//! Lemma 1: if subgraphs cover a graph and have ratios α₁, …, αₖ, the best of their layouts has ratio α₁ + … + αₖ.

use crate::basics::rounding::ExactSum;
use crate::basics::workers::Workers;
use crate::drawing::realize::Plan;
use crate::{Instance, Options, SolveError};

/// Parts that are solved at a time, and so held in memory.
const BATCH: usize = 32;
/// On fewer edges, starting threads takes longer than the work.
const EDGES_FOR_THREADS: usize = 200;

/// What an algorithm found for one subgraph.
pub(crate) struct Candidate {
    pub plan: Plan,
    /// A profit that no layout of the subgraph exceeds, if one is known.
    pub bound: Option<ExactSum>,
}

impl From<Plan> for Candidate {
    fn from(plan: Plan) -> Self {
        Self { plan, bound: None }
    }
}

/// Solves each of the `parts` of a cover and keeps the first plan of the highest profit. Their bounds add up.
pub(crate) fn best_of_cover(
    instance: &Instance,
    workers: &Workers,
    parts: usize,
    solve: impl Fn(usize) -> Result<Candidate, SolveError> + Sync,
) -> Result<Candidate, SolveError> {
    let mut best = Candidate { plan: Plan::default(), bound: Some(ExactSum::default()) };
    let mut best_profit = None;
    for start in (0..parts).step_by(BATCH) {
        for Candidate { plan, bound } in workers.try_map(start..parts.min(start + BATCH), &solve)? {
            match (&mut best.bound, bound) {
                (Some(sum), Some(bound)) => sum.add_sum(&bound),
                (sum, _) => *sum = None,
            }
            let profit = Some(exact_profit(&plan, instance));
            if profit > best_profit {
                (best.plan, best_profit) = (plan, profit);
            }
        }
    }
    Ok(best)
}

/// What a plan earns, without rounding.
pub(crate) fn exact_profit(plan: &Plan, instance: &Instance) -> ExactSum {
    let leaves = plan.stars.iter().flat_map(|star| &star.leaves).map(|leaf| leaf.profit);
    leaves.chain(plan.chain_edges.iter().map(|&edge| instance.edges()[edge].profit)).collect()
}

/// The threads for the parts of one instance.
pub(crate) fn workers_for(instance: &Instance, options: &Options) -> Workers {
    Workers::new(if instance.edges().len() < EDGES_FOR_THREADS { 1 } else { options.thread_count().min(BATCH) })
}
