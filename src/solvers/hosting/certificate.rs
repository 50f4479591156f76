//! Turns a plan and an upper bound into claims. A ratio is only reported if the run's own bound confirms it.

use crate::Instance;
use crate::basics::rounding::{ExactSum, div_up};
use crate::contract::proposal::Proposal;
use crate::drawing::realize::{Leaf, Plan, Star};
use crate::gap::Backend;
use crate::solvers::theorems::combination::{Candidate, exact_profit};
use crate::solvers::theorems::general_single_gap::halve;

/// What a run found.
pub(super) struct Certified {
    pub plan: Plan,
    /// A profit that no layout exceeds, from the run's prices.
    pub bound: ExactSum,
    pub notes: Vec<String>,
}

impl Certified {
    /// Draws the plan. Its guarantee is `ratio` if the bound confirms that, and otherwise what the bound does confirm.
    pub fn propose(self, instance: &Instance, ratio: f64, backend: Backend) -> Proposal {
        let Self { plan, bound, mut notes } = self;
        let bound = bound.min(instance.edges().iter().map(|edge| edge.profit).collect());
        let profit = exact_profit(&plan, instance);
        let earned = if bound <= profit { 1.0 } else { div_up(bound.up(), profit.down()) };
        if earned > ratio {
            notes.push(format!("the run was cut short, and its bound does not confirm the ratio {ratio:.3}"));
        }
        Proposal {
            guarantee: Some(ratio.max(earned)).filter(|ratio| ratio.is_finite()),
            upper_bound: Some(bound.up()),
            optimal: bound <= profit,
            gap_backend: Some(backend),
            notes,
            ..Proposal::new(plan.draw(instance))
        }
    }
}

impl From<Certified> for Candidate {
    fn from(certified: Certified) -> Self {
        Self { plan: certified.plan, bound: Some(certified.bound) }
    }
}

/// A value that no hosting with `hosts` hosts a box exceeds: each box earns its price that often, and each host at
/// most its bound on the surplus beyond the prices.
pub(super) fn price_bound(hosts: usize, prices: &[f64], surpluses: impl IntoIterator<Item = ExactSum>) -> ExactSum {
    let (mut bound, prices): (_, ExactSum) = (ExactSum::default(), prices.iter().copied().collect());
    (0..hosts).for_each(|_| bound.add_sum(&prices));
    surpluses.into_iter().for_each(|surplus| bound.add_sum(&surplus));
    bound
}

/// At least half of a hosting, which is given as hosts with one of their guests.
pub(super) fn drawable_half(instance: &Instance, hosting: impl IntoIterator<Item = (usize, Leaf)>) -> Plan {
    let mut stars: Vec<Star> = (0..instance.box_count()).map(|centre| Star { centre, leaves: Vec::new() }).collect();
    hosting.into_iter().for_each(|(host, guest)| stars[host].leaves.push(guest));
    // The oracle's seats already suit the contact model.
    halve(instance, stars, |star| star)
}
