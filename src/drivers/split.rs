//! Splits a connected graph at its cut vertices, for a bound and for hints to the prover.
//!
//! A layout of the whole is a layout of each part, so
//!
//! ```text
//! optimum ≤ Σ optimum of each block with a cycle + the bound for the forest of the bridges
//! ```
//!
//! Equality can fail, because the parts at a cut vertex compete for the room around it. So the split never proves an
//! optimum alone: a layout of the whole must reach the sum.

use crate::basics::rounding::ExactSum;
use crate::bounds::forest_bound;
use crate::solvers::exact::{Prover, blocks};
use crate::{Budget, ContactModel, Edge, Instance, Layout, verify};

pub(super) struct Split {
    model: ContactModel,
    bridges: Vec<usize>,
    /// Its edge `i` is `bridges[i]`.
    forest: Instance,
    of_blocks: ExactSum,
    bound: ExactSum,
    /// The edges that the blocks' best layouts realize.
    promising: Vec<usize>,
    /// The profit that was to be beaten when the bridges were last probed.
    probed_at: Option<ExactSum>,
}

impl Split {
    /// `solve` gives a block's best layout, and an upper bound unless that layout is optimal.
    /// `None` if the graph is a single block.
    pub fn new(
        instance: &Instance,
        model: ContactModel,
        solve: impl Fn(&Instance) -> (Layout, Option<f64>),
        budget: &Budget,
    ) -> Option<Self> {
        let mut blocks = Some(blocks(instance.graph())).filter(|blocks| blocks.len() > 1)?;
        blocks.sort_by_key(Vec::len);
        let (mut bridges, mut promising, mut of_blocks) = (Vec::new(), Vec::new(), ExactSum::default());
        for edges in blocks {
            if let [bridge] = edges[..] {
                bridges.push(bridge);
                continue;
            }
            let block = instance.of_edges(&edges);
            let (layout, bound) = solve(&block);
            let realized = verify(&block, &layout, model).ok()?.edges;
            promising.extend(realized.iter().map(|&edge| edges[edge]));
            of_blocks.add_sum(&bound.map_or_else(|| block.exact_profit(realized), ExactSum::from));
        }
        let forest = instance.of_edges(&bridges);
        let mut bound = forest_bound(&forest, model, budget);
        bound.add_sum(&of_blocks);
        Some(Self { model, bridges, forest, of_blocks, bound, promising, probed_at: None })
    }

    pub fn bound(&self) -> &ExactSum {
        &self.bound
    }

    /// Fixes the bridges that the bound decides, and lets the prover try to join the blocks' layouts.
    pub fn guide(&mut self, prover: &mut Prover, conflicts: u64, budget: &Budget) {
        let best = prover.profit();
        if !prover.is_proven() && self.probed_at.as_ref() != Some(&best) {
            self.probe(prover, &best, &budget.share(0.3));
            self.probed_at = Some(best);
        }
        if !self.promising.is_empty() {
            prover.try_to_realize(&self.promising, conflicts, budget);
        }
        prover.accept_bound(&self.bound);
    }

    /// If the bound without a bridge is at most `best`, every better layout realizes it. If the bound with a bonus on
    /// the bridge is at most `best` plus that bonus, none does.
    fn probe(&self, prover: &mut Prover, best: &ExactSum, budget: &Budget) {
        let mut gap = self.bound.clone();
        gap.subtract_sum(best);
        for (&bridge, &edge) in self.bridges.iter().zip(self.forest.edges()).take_while(|_| !budget.expired()) {
            let cannot_win = |profit: f64, bonus: f64| {
                let changed = |other: Edge| if other == edge { profit } else { other.profit };
                let mut bound = forest_bound(&self.forest.clone().with_profits(changed), self.model, budget);
                bound.add_sum(&self.of_blocks);
                bound.add(-bonus);
                bound <= *best
            };
            // The bonus is rounded down, so that the raised profit is at least the old one plus the bonus.
            let raised = (2.0 * edge.profit + gap.up()).min(Instance::MAX_PROFIT);
            let bonus = [raised, -edge.profit].into_iter().collect::<ExactSum>().down();
            if gap <= edge.profit && cannot_win(0.0, 0.0) {
                prover.accept_fixed_edge(bridge, true);
            } else if cannot_win(raised, bonus) {
                prover.accept_fixed_edge(bridge, false);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::basics::rng;
    use crate::drawing::pack::pack;
    use crate::problem::testing::instance;
    use crate::solvers::exact::bound_by_proof;
    use crate::{Options, solve};

    /// Two small hubs with six and three more neighbours, joined by an edge, and `chords` between those neighbours.
    #[test]
    fn the_bound_and_the_fixed_bridges_keep_the_optimum() {
        let (mut rng, budget, mut tight) = (rng::seeded(8), &Budget::default(), 0);
        for round in 0..24 {
            // The flat hub fits on a side of the first, where its own leaves have no room, so the bound is loose.
            let mut sizes = vec![(1, 1), [(2, 1), (4, 4)][round / 2 % 2]];
            sizes.extend((0..9).map(|_| (rng.random_range(1..=4), rng.random_range(2..=4))));
            let chords = [(2, 3), (3, 4), (2, 4), (9, 10)].into_iter().take([0, 4][round % 2]);
            let pairs = (1..sizes.len()).map(|leaf| (usize::from(leaf > 7), leaf)).chain(chords);
            let edges: Vec<_> = pairs.map(|(u, v)| (u, v, f64::from(rng.random_range(1..=9)))).collect();
            let (graph, model) = (instance(&sizes, &edges), ContactModel::ALL[round / 12]);
            let optimum = bound_by_proof(&graph, model, u64::MAX, budget).0;

            let options = Options::default().with_model(model);
            let solve_block = |block: &Instance| (solve(block, "enumerate", &options).unwrap().layout, None);
            let split = Split::new(&graph, model, solve_block, budget).unwrap();
            assert!(*split.bound() >= optimum, "{graph:?}");
            tight += usize::from(*split.bound() == optimum && optimum < graph.total_profit());

            // Probing fixes the most when the profit to beat is just below the optimum.
            let mut prover = Prover::new(&graph, model, pack(&graph, Vec::new()));
            split.probe(&mut prover, &(optimum - 1.0).into(), budget);
            prover.run(u64::MAX, budget);
            assert_eq!(prover.profit(), optimum, "{graph:?}");
        }
        assert!(tight >= 3, "{tight}");
    }
}
