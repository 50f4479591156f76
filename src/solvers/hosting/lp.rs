//! `hosting-lp`: the configuration LP with two hosts a box, or the heaviest paths and cycles.
//!
//! ```text
//! optimum ≤ LP + k · M        M is the weight of the heaviest paths and cycles, and k is 0, 1 or 2
//! profit  ≥ max(LP / 4.63, M)
//! ```

use super::certificate::{Certified, drawable_half, price_bound};
use super::{SOURCE, Sparsity, oracle, two_matching};
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::realize::{Leaf, Plan};
use crate::gap::Backend;
use crate::gap::configuration_lp::{self, Entry, Master, Oracle};
use crate::graphs::matching::heaviest_two_matching;
use crate::solvers::theorems::combination::exact_profit;
use crate::solvers::theorems::gap_based::{self, Run};
use crate::{Instance, Options, SolveError};

/// The parts of ε that the ratio may lose to the LP's remaining gap and to an inexact 2-matching. The oracle gets a
/// tenth, which the ratio multiplies by less than 5.
const LP_LOSS: f64 = 0.4;
const MATCHING_LOSS: f64 = 0.1;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "hosting-lp",
    summary: "the configuration LP with two hosts a box, rounded and halved, or `two-matching` if that is better",
    source: SOURCE,
    input: InputClass::Any,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: 10.0,
        problems: |instance, options| {
            let planner = |run: &Run| Ok(round_lp(run, Sparsity::of(run.instance, run.options.model), 0.01)?.into());
            gap_based::problems(&ALGORITHM, planner, instance, options)
        },
    }),
    ratio: |terms| {
        Some(ratio(Sparsity::of_class(terms.model, terms.is_bipartite, None), terms.gap_ratio, terms.epsilon))
    },
    chance: Chance::Nothing,
    cost: |instance| 5e-5 * instance.box_count() as f64 + 5e-6 * instance.edges().len() as f64,
    procedure: Procedure::Construct(propose),
};

fn ratio(sparsity: Sparsity, gap_ratio: f64, epsilon: f64) -> f64 {
    sparsity.lp_ratio(gap_ratio) + (LP_LOSS + MATCHING_LOSS) * epsilon
}

fn propose(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let (backend, epsilon) = ALGORITHM.gap_settings(options).expect("its entry names a back end");
    let sparsity = Sparsity::within(instance, options.model, &options.budget.share(0.1));
    let certified = plan(&Run::new(&ALGORITHM, instance, options), sparsity, backend.ratio(epsilon))?;
    Ok(certified.propose(instance, ratio(sparsity, backend.ratio(epsilon), options.epsilon), backend))
}

pub(super) fn plan(run: &Run, sparsity: Sparsity, gap_ratio: f64) -> Result<Certified, SolveError> {
    let (instance, epsilon) = (run.instance, run.options.epsilon);
    let matching_gap = MATCHING_LOSS * epsilon / sparsity.two_matchings().max(1) as f64;
    let matching = heaviest_two_matching(instance, matching_gap, &run.options.budget.share(0.4));
    let mut certified = round_lp(run, sparsity, LP_LOSS * epsilon / (sparsity.rounding_loss() * gap_ratio))?;
    (0..sparsity.two_matchings()).for_each(|_| certified.bound.add(matching.bound));
    certified.notes.extend(two_matching::note(&matching));
    let chains = Plan::of_chains(matching.edges);
    if exact_profit(&chains, instance) > exact_profit(&certified.plan, instance) {
        certified.plan = chains;
    }
    Ok(certified)
}

/// Solves the LP within 1 + `gap` and the oracle's ratio, and rounds it. The bound is that of the LP alone.
pub(super) fn round_lp(run: &Run, sparsity: Sparsity, gap: f64) -> Result<Certified, SolveError> {
    let (n, hosts) = (run.instance.box_count(), sparsity.item_capacity());
    let (backend, epsilon) = ALGORITHM.gap_settings(run.options).expect("its entry names a back end");
    let ratio = backend.ratio(epsilon);
    let (mut master, mut oracle) = (Master::new(n, hosts, std::iter::repeat_n(1, n)), Stars { run, hosts, ratio });
    let prices = (0..n).map(|guest| first_price(run.instance, guest, hosts)).collect();
    let outcome = configuration_lp::generate(&mut master, &mut oracle, prices, gap, &run.options.budget.share(0.6))?;
    let hosting = master.round(&mut oracle).into_iter().flatten().map(|place| (place.bin, place.entry));
    let note = (!outcome.is_solved).then(|| {
        format!(
            "the linear program stopped at a value of {:.6e}, under a bound of {:.6e}",
            master.value(),
            outcome.bound
        )
    });
    Ok(Certified {
        plan: drawable_half(run.instance, hosting),
        bound: outcome.bound.into(),
        notes: run.take_notes().into_iter().chain(note).collect(),
    })
}

/// A price at which only the best `hosts` neighbours want the box. It is optimal if they all have room.
fn first_price(instance: &Instance, guest: usize, hosts: usize) -> f64 {
    let profits = instance.graph().neighbours(guest).iter().map(|next| instance.edges()[next.edge()].profit);
    let mut profits: Vec<f64> = profits.collect();
    if profits.len() <= hosts {
        return 0.0;
    }
    let (better, &mut next, _) = profits.select_nth_unstable_by(hosts, |a, b| b.total_cmp(a));
    f64::midpoint(better.iter().copied().fold(f64::INFINITY, f64::min), next)
}

impl Entry for Leaf {
    fn item(&self) -> usize {
        self.vertex
    }

    fn profit(&self) -> f64 {
        self.profit
    }
}

/// Every box is a bin, whose sets are the guests that it can have.
struct Stars<'a> {
    run: &'a Run<'a>,
    hosts: usize,
    ratio: f64,
}

impl Oracle for Stars<'_> {
    type Entry = Leaf;
    type Error = SolveError;

    fn offer_count(&self) -> usize {
        2 * self.run.instance.edges().len()
    }

    fn ratio(&self) -> f64 {
        self.ratio
    }

    fn propose(&mut self, host: usize, worth: impl Fn(usize, f64) -> f64) -> Vec<Leaf> {
        oracle::good_guests(self.run, host, worth)
    }

    fn prove(&mut self, prices: &[f64], mut visit: impl FnMut(usize, Vec<Leaf>)) -> Result<f64, SolveError> {
        let answers = self.run.workers.try_map(0..prices.len(), |host| oracle::best_guests(self.run, host, prices))?;
        let (sets, surpluses): (Vec<_>, Vec<_>) = answers.into_iter().unzip();
        sets.into_iter().enumerate().for_each(|(host, guests)| visit(host, guests));
        Ok(price_bound(self.hosts, prices, surpluses).up())
    }
}
