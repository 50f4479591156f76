//! Turns a plan and an upper bound into claims. A ratio is only reported if the run's own bound confirms it.

use std::iter::repeat_n;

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
    /// The more profitable plan under the lower bound, which confirms the ratio of either.
    pub fn joined(mut self, other: Self, instance: &Instance) -> Self {
        let new_notes: Vec<_> = other.notes.into_iter().filter(|note| !self.notes.contains(note)).collect();
        self.notes.extend(new_notes);
        self.offer(other.plan, instance);
        Self { bound: self.bound.min(other.bound), ..self }
    }

    /// Takes `plan` if it earns more.
    pub fn offer(&mut self, plan: Plan, instance: &Instance) {
        if exact_profit(&plan, instance) > exact_profit(&self.plan, instance) {
            self.plan = plan;
        }
    }

    /// Draws the plan. Its guarantee is `ratio` if the bound confirms that, and otherwise what the bound does confirm.
    pub fn propose(self, instance: &Instance, ratio: f64, backend: Backend) -> Proposal {
        let Self { plan, bound, mut notes } = self;
        let bound = bound.min(instance.edges().iter().map(|edge| edge.profit).collect());
        let profit = exact_profit(&plan, instance);
        let earned = if bound <= profit { 1.0 } else { div_up(bound.up(), profit.down()) };
        if earned > ratio {
            let shown = (ratio * 100.0).ceil() / 100.0;
            notes.push(format!("the run was cut short, and its bound does not confirm the ratio {shown:.2}"));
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

/// Lemma H3: each item earns its price as often as it may have hosts, and each host at most its bound on the surplus
/// beyond the prices.
pub(super) fn price_bound(
    capacities: impl IntoIterator<Item = usize>,
    prices: &[f64],
    surpluses: impl IntoIterator<Item = ExactSum>,
) -> ExactSum {
    let mut bound: ExactSum =
        prices.iter().zip(capacities).flat_map(|(&price, hosts)| repeat_n(price, hosts)).collect();
    surpluses.into_iter().for_each(|surplus| bound.add_sum(&surplus));
    bound
}

/// Lemma H2: at least half of a hosting, which is given as hosts with one of their guests.
pub(super) fn drawable_half(instance: &Instance, hosting: impl IntoIterator<Item = (usize, Leaf)>) -> Plan {
    let mut stars: Vec<Star> = (0..instance.box_count()).map(|centre| Star { centre, leaves: Vec::new() }).collect();
    hosting.into_iter().for_each(|(host, guest)| stars[host].leaves.push(guest));
    // The oracle's seats already suit the contact model.
    halve(instance, stars, |star| star)
}
