//! `hosting-greedy`: one pass with the star oracle.

use super::certificate::{Certified, drawable_half, price_bound};
use super::{SOURCE, Sparsity, oracle};
use crate::basics::rounding::ExactSum;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::gap::Backend;
use crate::solvers::theorems::gap_based::{self, Run};
use crate::{Instance, Options, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "hosting-greedy",
    summary: "each box in turn outbids the hosts of its neighbours; half of the result is drawn",
    source: SOURCE,
    input: InputClass::Any,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: 2.0,
        problems: |instance, options| {
            gap_based::problems(&ALGORITHM, |run| Ok(plan(run, 0)?.into()), instance, options)
        },
    }),
    ratio: |terms| Some(Sparsity::of_class(terms.model, terms.is_bipartite, None).greedy_ratio(terms.gap_ratio)),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(propose),
};

fn propose(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let (backend, epsilon) = ALGORITHM.gap_settings(options).expect("its entry names a back end");
    let sparsity = Sparsity::within(instance, options.model, &options.budget.share(0.25));
    let certified = plan(&Run::new(&ALGORITHM, instance, options), sparsity.out_degree())?;
    Ok(certified.propose(instance, sparsity.greedy_ratio(backend.ratio(epsilon)), backend))
}

/// A box's price is what it earns at its host. Each box in turn takes the guests with the most surplus over their
/// prices, so the hosting's value V is both the sum of the prices and that of the surpluses. With an oracle of ratio a
/// and out-degree d, the price bound is thus at most (d + a) V.
pub(super) fn plan(run: &Run, out_degree: usize) -> Result<Certified, SolveError> {
    let n = run.instance.box_count();
    let (mut prices, mut hosting, mut surpluses) = (vec![0.0; n], vec![None; n], vec![ExactSum::default(); n]);
    // Any order has the ratio. Small hosts are quick to fill, and the prices that they set thin out the large stars.
    let mut order: Vec<_> = run.instance.sizes().iter().map(|size| size.width + size.height).zip(0..).collect();
    order.sort_unstable();
    for (_, host) in order {
        let (guests, bound) = oracle::best_guests(run, host, &prices)?;
        for guest in guests {
            (prices[guest.vertex], hosting[guest.vertex]) = (guest.profit, Some((host, guest)));
        }
        surpluses[host] = bound;
    }
    // Prices only rise, so each bound still holds at the final ones. By then few neighbours have any surplus left.
    let surpluses =
        surpluses.into_iter().zip(0..).map(|(bound, host)| bound.min(oracle::total_surplus(run, host, &prices)));
    Ok(Certified {
        plan: drawable_half(run.instance, hosting.into_iter().flatten()),
        bound: price_bound(std::iter::repeat(out_degree), &prices, surpluses),
        notes: run.take_notes(),
    })
}
