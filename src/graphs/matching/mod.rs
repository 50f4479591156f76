//! The heaviest subgraph of degree at most 2, also known as a maximum-weight simple 2-matching.

mod blossom;
mod gadget;
mod prices;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use prices::Prices;

use crate::basics::rounding::{ExactSum, add_up, div_up};
use crate::basics::sort_key::SortKey;
use crate::basics::units::{Scale, Units};
use crate::basics::work::Work;
use crate::{Budget, Instance};

/// A profit or a dual value, in quarters of a unit, since duals are halved twice.
type Weight = Units;
const QUARTERS: Weight = 4;
/// The heaviest profit takes this many bits, which leaves room for the sum over any instance.
const PROFIT_BITS: i32 = 94;

/// The edges that each box nominates in the first round. Later rounds take half as many more each time.
const NOMINEES: usize = 6;
/// The steps for an exact answer: so many, and so many for each box and each edge.
const REACH: [usize; 3] = [8_000_000, 400, 10];
/// An answer within 1 + ε may take this many times as long again.
const PATIENCE: usize = 4;
/// The way to 1 + ε leads over 1 + 16ε and 1 + 4ε, so that a run that is cut short has those.
const COARSE_STEPS: u32 = 2;

/// Disjoint paths and cycles, with a bound on all others.
#[derive(Clone, Debug)]
pub(crate) struct TwoMatching {
    /// Ascending indices.
    pub edges: Vec<usize>,
    /// A weight that no subgraph of degree at most 2 exceeds.
    pub bound: f64,
    /// The factor by which such a subgraph can be heavier than this one: exactly 1 if this one is proven heaviest.
    pub ratio: f64,
}

/// Finds the heaviest subgraph of degree at most 2 and proves it. Where that is out of reach, it stops within
/// 1 + `epsilon` of its bound. The budget and a last work limit may stop it earlier still.
pub(crate) fn heaviest_two_matching(instance: &Instance, epsilon: f64, budget: &Budget) -> TwoMatching {
    let reach = REACH[0] + REACH[1] * instance.box_count() + REACH[2] * instance.edges().len();
    solve(instance, epsilon, NOMINEES, [reach, PATIENCE * reach], budget)
}

/// Tries for an exact answer in `steps[0]`, and then for one within 1 + `epsilon` in `steps[1]`.
fn solve(instance: &Instance, epsilon: f64, nominees: usize, steps: [usize; 2], budget: &Budget) -> TwoMatching {
    let edges = instance.edges();
    let scale = Scale::with_bits(instance.heaviest_profit(), PROFIT_BITS);
    let weights: Vec<Weight> = edges.iter().map(|edge| QUARTERS * scale.up(edge.profit)).collect();
    let prices = Prices::guess(instance, &weights, budget).rounded(&weights);
    let bound = prices.bound(instance, &weights).min(weights.iter().sum());
    let mut best = Best { instance, weights: &weights, chosen: complete(instance, Vec::new()), bound };
    best.improve(&weights, &prices, nominees, 0, Work::up_to(steps[0] as u64, &budget.share(0.6)));

    // Weights that are rounded up to a coarse grid still give a bound. They tie often, and each search then does the
    // work of many. An answer has at most one edge a box, so the grid costs at most half of the tolerance.
    for step in (0..=COARSE_STEPS).rev() {
        let tolerance = (0.99 * epsilon * f64::from(1 << (2 * step)) * best.weight(&best.chosen) as f64) as Weight;
        if best.gap() > tolerance && !budget.expired() {
            let grid = 4 * (tolerance / (8 * instance.box_count() as Weight)).max(1);
            let coarse: Vec<Weight> = weights.iter().map(|weight| (weight + grid - 1) / grid * grid).collect();
            let work = Work::up_to(steps[1] as u64 >> step, budget);
            best.improve(&coarse, &prices.rounded(&coarse), nominees, tolerance, work);
        }
    }

    let Best { mut chosen, bound, .. } = best;
    chosen.sort_unstable();
    let profit: ExactSum = chosen.iter().map(|&edge| edges[edge].profit).collect();
    let earned: Units = chosen.iter().map(|&edge| scale.down(edges[edge].profit)).sum();
    let gap = scale.float_up((bound + QUARTERS - 1) / QUARTERS - earned);
    let ratio = if gap == 0.0 { 1.0 } else { add_up(1.0, div_up(gap, profit.down())) };
    TwoMatching { edges: chosen, bound: add_up(profit.up(), gap), ratio }
}

/// The heaviest subgraph and the lowest bound so far.
struct Best<'a> {
    instance: &'a Instance,
    weights: &'a [Weight],
    chosen: Vec<usize>,
    bound: Weight,
}

impl Best<'_> {
    fn weight(&self, edges: &[usize]) -> Weight {
        edges.iter().map(|&edge| self.weights[edge]).sum()
    }

    fn gap(&self) -> Weight {
        self.bound - self.weight(&self.chosen)
    }

    /// Narrows the gap to `tolerance`, by way of `weights` that are no lower than the true ones.
    ///
    /// Each round solves the problem on a few candidate edges. Its duals then price the others, and the best of those
    /// join the candidates.
    fn improve(&mut self, weights: &[Weight], prices: &Prices, mut nominees: usize, tolerance: Weight, mut work: Work) {
        let (instance, mut prices) = (self.instance, prices.clone());
        let mut is_candidate = vec![false; weights.len()];
        while self.gap() > tolerance && work.try_spend(weights.len()) {
            prices.nominate(instance, weights, nominees, &mut is_candidate);
            nominees = nominees.saturating_add(nominees.div_ceil(2));
            let (candidates, others): (Vec<usize>, Vec<usize>) =
                (0..weights.len()).partition(|&edge| is_candidate[edge]);
            let answer = gadget::solve(instance, weights, &candidates, &prices, &mut work, tolerance / 3);
            let surplus: Weight =
                others.iter().map(|&edge| answer.prices.surplus(instance, weights, edge).max(0)).sum();
            self.bound = answer.bound.map_or(self.bound, |bound| self.bound.min(bound + surplus));
            let chosen = complete(instance, answer.chosen);
            if self.weight(&chosen) > self.weight(&self.chosen) {
                self.chosen = chosen;
            }
            prices = answer.prices.rounded(weights);
        }
    }
}

/// Adds the edges that still fit, heaviest first. From nothing, that gives at least half of the optimum.
fn complete(instance: &Instance, mut chosen: Vec<usize>) -> Vec<usize> {
    let ends = |edge: usize| [instance.edges()[edge].source, instance.edges()[edge].target];
    let (mut degree, mut is_chosen) = (vec![0_u8; instance.box_count()], vec![false; instance.edges().len()]);
    for &edge in &chosen {
        is_chosen[edge] = true;
        ends(edge).into_iter().for_each(|end| degree[end] += 1);
    }
    let fits = |edge: usize, degree: &[u8]| ends(edge).into_iter().all(|end| degree[end] < 2);
    let mut others: Vec<(Reverse<SortKey>, usize)> = (instance.edges().iter().zip(0..))
        .filter(|&(edge, index)| edge.profit > 0.0 && !is_chosen[index] && fits(index, &degree))
        .map(|(edge, index)| (Reverse(SortKey::new(edge.profit)), index))
        .collect();
    others.sort_unstable();
    for (_, edge) in others {
        if fits(edge, &degree) {
            ends(edge).into_iter().for_each(|end| degree[end] += 1);
            chosen.push(edge);
        }
    }
    chosen
}
