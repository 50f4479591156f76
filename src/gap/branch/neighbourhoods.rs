//! Improves the best assignment by solving a few of its bins anew, for problems whose tree is too large to finish.

use rand::RngExt;
use rustc_hash::FxHashMap;

use super::model::{Choice, Model};
use super::record::{Assignment, Record};
use super::subgradient::BELOW_ROOT;
use super::tree::Tree;
use crate::basics::rng::{self, Rng};
use crate::basics::units::Units;
use crate::basics::work::Work;

/// The most that one neighbourhood may take.
const STEPS: u64 = 2_000_000;

pub(super) struct Neighbourhoods<'a> {
    model: &'a Model,
    by_item: Vec<Vec<Choice>>,
    /// The number of bins to free. It grows while they are solved quickly.
    width: f64,
    rng: Rng,
}

impl<'a> Neighbourhoods<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, by_item: model.choices_by_item(), width: 2.0, rng: rng::seeded(0) }
    }

    /// Goes on until `work` is over. `prices` are those of the root.
    pub fn search(&mut self, prices: &[Units], record: &mut Record, work: &mut Work) {
        while !record.is_settled() && !work.is_over() {
            let Some(best) = record.best.clone() else { return };
            let (bins, before) = (self.draw_bins(&best, prices), work.spent());
            record.offer(&work.part(STEPS, |work| self.solve(best, &bins, prices, work)));
            let growth = if work.spent() - before < STEPS / 4 { 1.03 } else { 0.93 };
            self.width = (self.width * growth).min(self.model.capacities.len() as f64 - 1.0).max(2.0);
        }
    }

    /// Bins that are linked by items which the prices would let move between them.
    fn draw_bins(&mut self, best: &Assignment, prices: &[Units]) -> Vec<usize> {
        let mut bins = vec![self.rng.random_range(self.model.bins())];
        for _ in 0..20 * self.width as usize {
            let choices = self.model.choices_of(bins[self.rng.random_range(0..bins.len())]);
            let drawn = (0..choices.len().min(3)).map(|_| choices[self.rng.random_range(0..choices.len())]);
            let Some(Choice { item, .. }) = drawn.max_by_key(|choice| choice.worth - prices[choice.item]) else {
                break;
            };
            let any = self.by_item[item][self.rng.random_range(0..self.by_item[item].len())];
            let bin = best.choices[item].filter(|held| !bins.contains(&held.bin)).unwrap_or(any).bin;
            if !bins.contains(&bin) && bins.len() < self.width as usize {
                bins.push(bin);
            }
        }
        bins
    }

    /// Shares out `bins` again, among their own items and those that have none.
    fn solve(&self, mut best: Assignment, bins: &[usize], prices: &[Units], work: &mut Work) -> Assignment {
        let (mut items, mut places) = (Vec::new(), FxHashMap::default());
        let (mut choices, mut held) = (Vec::new(), Vec::new());
        for (place, &bin) in bins.iter().enumerate() {
            for &choice in self.model.choices_of(bin) {
                let present = best.choices[choice.item].map(|held| held.bin);
                if present.is_none_or(|bin| bins.contains(&bin)) {
                    let item = *places.entry(choice.item).or_insert_with(|| {
                        items.push(choice.item);
                        items.len() - 1
                    });
                    choices.push(Choice { item, bin: place, ..choice });
                    held.extend(choices.last().filter(|_| present == Some(bin)));
                }
            }
        }
        work.spend(10 * choices.len() + self.model.item_count + 100);
        let part = self.model.with(items.len(), bins.iter().map(|&bin| self.model.capacities[bin]).collect(), choices);
        let mut record = Record::new(&part, 0.0);
        record.offer(&Assignment::of(&part, held));
        let prices = items.iter().map(|&item| prices[item]).collect();
        Tree::new(&part, prices, Units::MIN, BELOW_ROOT, &mut record, work).search(u64::MAX, &mut record, work);

        items.iter().for_each(|&item| best.remove(item));
        for &choice in record.best.iter().flat_map(|found| found.choices.iter().flatten()) {
            best.put(Choice { item: items[choice.item], bin: bins[choice.bin], ..choice });
        }
        best
    }
}
