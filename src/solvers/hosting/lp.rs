//! `hosting-lp` (Theorem B): the best of a rounded configuration LP, the heaviest paths and cycles, and `hosting-greedy`.
//!
//! ```text
//! optimum ≤ LP + k (1 − 2δ) M     M is the weight of the heaviest paths and cycles, and k is 0, 1 or 2
//! profit  ≥ max(LP / 4.63, M)
//! ```
//! The ratio of `hosting-greedy` is proven in advance. The better one needs the LP to be solved, which a fixed number of
//! rounds does not promise, so each run certifies it from its own prices.

use super::certificate::{Certified, drawable_half, price_bound};
use super::classes::{Classes, Guest};
use super::{SOURCE, Sparsity, greedy, oracle, two_matching};
use crate::basics::rounding::mul_up;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::realize::Plan;
use crate::gap::Backend;
use crate::gap::configuration_lp::{self, Master, Oracle};
use crate::graphs::matching::heaviest_two_matching;
use crate::problem::verify::more_profitable;
use crate::solvers::theorems::gap_based::{self, Run};
use crate::{Instance, Options, SolveError};

/// The parts of ε that the ratio may lose to the LP's remaining gap and to an inexact 2-matching. The oracle gets a
/// tenth, which the ratio multiplies by less than 5.
const LP_LOSS: f64 = 0.4;
const MATCHING_LOSS: f64 = 0.1;
/// However poor the back end, first fit may stand in for it only at the cost of this part of the bound.
const MOST_ALLOWANCE: f64 = 0.01;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "hosting-lp",
    summary: "a configuration LP, rounded and halved, or `two-matching` or `hosting-greedy` if they earn more",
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

/// With a poor back end, the ratio of `hosting-greedy` is the lower one. Its oracle gets half of ε.
fn ratio(sparsity: Sparsity, gap_ratio: f64, epsilon: f64) -> f64 {
    let of_lp = sparsity.lp_ratio(gap_ratio) + (LP_LOSS + MATCHING_LOSS) * epsilon;
    of_lp.min(sparsity.greedy_ratio(gap_ratio) + epsilon)
}

fn propose(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let (backend, epsilon) = ALGORITHM.gap_settings(options).expect("its entry names a back end");
    let sparsity = Sparsity::within(instance, options.model, &options.budget.share(0.1));
    let for_greedy = options.within(options.budget.share(0.5));
    let by_greedy = greedy::plan(&Run::new(&greedy::ALGORITHM, instance, &for_greedy), sparsity.out_degree())?;
    let greedy_layout = by_greedy.plan.draw(instance);

    let by_lp = plan(&Run::new(&ALGORITHM, instance, options), sparsity, backend.ratio(epsilon))?;
    let ratio = ratio(sparsity, backend.ratio(epsilon), options.epsilon);
    let mut proposal = by_lp.joined(by_greedy, instance).propose(instance, ratio, backend);
    // Packed pieces also touch by accident, so the lesser plan can give the better layout.
    proposal.layout = more_profitable(instance, options.model, proposal.layout, greedy_layout);
    Ok(proposal)
}

/// The better of the rounded LP and the heaviest paths and cycles.
pub(super) fn plan(run: &Run, sparsity: Sparsity, gap_ratio: f64) -> Result<Certified, SolveError> {
    let (instance, epsilon) = (run.instance, run.options.epsilon);
    let matching_gap = MATCHING_LOSS * epsilon / sparsity.two_matchings().max(1) as f64;
    let matching = heaviest_two_matching(instance, matching_gap, &run.options.budget.share(0.4));
    let mut certified = round_lp(run, sparsity, LP_LOSS * epsilon / (sparsity.rounding_loss() * gap_ratio))?;
    certified.bound.add(mul_up(sparsity.matching_share(), matching.bound));
    certified.notes.extend(two_matching::note(&matching));
    certified.offer(Plan::of_chains(matching.edges), instance);
    Ok(certified)
}

/// Solves the LP within 1 + `gap` and the oracle's ratio, and rounds it. The bound is that of the LP alone.
pub(super) fn round_lp(run: &Run, sparsity: Sparsity, gap: f64) -> Result<Certified, SolveError> {
    let (n, classes) = (run.instance.box_count(), Classes::of(sparsity));
    let (backend, epsilon) = ALGORITHM.gap_settings(run.options).expect("its entry names a back end");
    let mut master = Master::with_capacities(classes.capacities(n), std::iter::repeat_n(1, n));
    let prices = classes.first_prices(run.instance);
    let mut oracle = Stars { run, classes, ratio: backend.ratio(epsilon) };
    let outcome = configuration_lp::generate(&mut master, &mut oracle, prices, gap, &run.options.budget.share(0.6))?;

    oracle.classes = Classes::forgotten();
    let without_classes = master.relabelled(n, |guest| oracle.classes.guest(guest.leaf, |_, profit| profit));
    let hosting = without_classes.round(&mut oracle).into_iter().flatten().map(|place| (place.bin, place.entry.leaf));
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

/// Every box is a bin, whose sets are the guests that it can have.
struct Stars<'a> {
    run: &'a Run<'a>,
    classes: Classes,
    ratio: f64,
}

impl Oracle for Stars<'_> {
    type Entry = Guest;
    type Error = SolveError;

    fn offer_count(&self) -> usize {
        2 * self.run.instance.edges().len()
    }

    fn ratio(&self) -> f64 {
        self.ratio
    }

    fn propose(&mut self, host: usize, worth: impl Fn(usize, f64) -> f64) -> Vec<Guest> {
        let leaves = oracle::good_guests(self.run, host, |vertex, profit| self.classes.worth(vertex, profit, &worth));
        leaves.into_iter().map(|leaf| self.classes.guest(leaf, &worth)).collect()
    }

    fn prove(&mut self, prices: &[f64], mut visit: impl FnMut(usize, Vec<Guest>)) -> Result<f64, SolveError> {
        let Self { run, classes, .. } = &*self;
        let (n, surplus) = (run.instance.box_count(), |item: usize, profit| oracle::surplus(profit, prices[item]));
        let worth = |vertex, profit| classes.worth(vertex, profit, surplus);
        // The proof needs the oracle's ratio only for the whole bound, of which the prices are exact.
        let of_prices = price_bound(classes.capacities(n), prices, []).down();
        let allowance = (self.ratio - 1.0).min(MOST_ALLOWANCE) * of_prices;
        let (sets, surpluses): (Vec<_>, Vec<_>) = oracle::guests_of_all(run, worth, allowance)?.into_iter().unzip();
        for (host, leaves) in sets.into_iter().enumerate() {
            visit(host, leaves.into_iter().map(|leaf| classes.guest(leaf, surplus)).collect());
        }
        Ok(price_bound(classes.capacities(n), prices, surpluses).up())
    }
}
