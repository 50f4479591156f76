//! Branch and bound over the Lagrangian relaxation.
//!
//! The tree is searched in passes. Each looks only for assignments worth more than its *aspiration*, which starts just
//! below the bound and falls. A high aspiration rules out most choices at once, and a pass that finds nothing lowers
//! the bound to it.

use super::fixing::{self, Candidate};
use super::model::{Choice, Form, Model};
use super::node::{Node, Rest};
use super::record::Record;
use super::subgradient::{BELOW_ROOT, Relaxation, Schedule};
use super::{heuristics, repair, small_offers};
use crate::basics::units::{Units, round_down};
use crate::basics::work::Work;

/// The first pass covers this part of the distance from the bound to the record.
const FIRST_DESCENT: Units = 64;
/// Where every item needs a bin, assignments are completed by a local search, in one step of this many.
const STEPS_PER_REPAIR_STEP: u64 = 8;
const REPAIR_PENALTY: f64 = 1.0;

pub(super) struct Tree<'a> {
    node: Node<'a>,
    relaxation: Relaxation,
    pub root_prices: Vec<Units>,
    /// Choices worth no more than this are left to an LP instead of being branched on.
    small: Units,
    path: Vec<Branching>,
    aspiration: Units,
    descent: Units,
    /// The highest bound of a leaf that the LP did not close.
    leaf_bound: Units,
    /// The steps of the pass before this one, and of this one so far.
    pass_steps: [u64; 2],
    /// The work at which the next repair is due.
    next_repair: u64,
}

/// A node whose children each decide one item.
struct Branching {
    depth: usize,
    candidates: Vec<Candidate>,
    /// How many children have been visited. One follows each candidate, and one more may refuse them all.
    visited: usize,
    may_refuse: bool,
    prices: Vec<(usize, Units)>,
}

impl<'a> Tree<'a> {
    /// Bounds the root, starting from `prices`.
    pub fn new(
        model: &'a Model,
        prices: Vec<Units>,
        small: Units,
        schedule: Schedule,
        record: &mut Record,
        work: &mut Work,
    ) -> Self {
        let (node, mut relaxation) = (Node::root(model), Relaxation::new(prices));
        let bound = node.rest().map(|rest| relaxation.tighten((&node, &rest), schedule, Units::MIN, record, work));
        record.limit(bound.unwrap_or(record.worth));
        Self {
            node,
            root_prices: relaxation.prices.clone(),
            relaxation,
            small,
            path: Vec::new(),
            aspiration: record.bound,
            descent: 0,
            leaf_bound: record.worth,
            pass_steps: [0; 2],
            next_repair: 0,
        }
    }

    /// Goes on for about `steps` steps, and says whether there is anything left to search.
    pub fn search(&mut self, steps: u64, record: &mut Record, work: &mut Work) -> bool {
        let until = work.spent().saturating_add(steps);
        while !record.is_settled() && work.spent() < until && !work.is_over() {
            let before = work.spent();
            if self.path.is_empty() || record.bound <= self.aspiration {
                self.start_pass(record);
                self.visit(record, work);
            } else if self.enter_next_child() {
                self.visit(record, work);
            }
            self.pass_steps[1] += work.spent() - before;
            if self.path.is_empty() {
                record.limit(self.aspiration.max(record.enough).max(self.leaf_bound));
                if self.aspiration <= record.enough {
                    return false;
                }
            }
        }
        !record.is_settled()
    }

    /// Sets the next aspiration so that each pass takes a few times as long as the last.
    fn start_pass(&mut self, record: &Record) {
        let (step, [earlier, last]) = (self.node.model.step, self.pass_steps);
        let distance = record.bound - record.enough;
        let descent = match last / earlier.max(1) {
            _ if earlier == 0 => distance / FIRST_DESCENT,
            0..2 => self.descent * 2,
            2..6 => self.descent,
            _ => self.descent / 2,
        };
        self.descent = round_down(descent.min(distance), step).max(step);
        self.aspiration = record.bound.min(self.aspiration) - self.descent;
        self.pass_steps = [last, 0];
        self.path.clear();
        self.node.undo_to(0);
        self.relaxation.prices.clone_from(&self.root_prices);
    }

    /// Moves to the next child of the deepest branching, or drops that. Says whether there is a node to visit.
    fn enter_next_child(&mut self) -> bool {
        let Some(branching) = self.path.last_mut() else { return false };
        self.node.undo_to(branching.depth);
        branching.prices.iter().for_each(|&(item, price)| self.relaxation.prices[item] = price);
        branching.visited += 1;
        if let Some(candidate) = branching.candidates.get(branching.visited - 1) {
            return self.node.place(candidate.choice);
        }
        if std::mem::take(&mut branching.may_refuse) {
            branching.candidates.iter().for_each(|refused| self.node.forbid(refused.choice.item, refused.bins.clone()));
            return true;
        }
        self.path.pop();
        false
    }

    /// Bounds the current node, and branches unless that ends it.
    fn visit(&mut self, record: &mut Record, work: &mut Work) {
        let model = self.node.model;
        while let Some(rest) = self.open_rest(record, work) {
            let bound = self.relaxation.tighten((&self.node, &rest), BELOW_ROOT, self.aspiration, record, work);
            let aspiration = self.aspiration;
            let gap = |record: &Record| bound - aspiration.max(record.enough) - model.step;
            if gap(record) >= 0 {
                self.try_prices(&rest, record, work);
            }
            if gap(record) < 0 {
                return;
            }
            if rest.choices.iter().all(|choice| choice.worth <= self.small) {
                let leaf_bound = small_offers::round(&self.node, &rest, record, work);
                self.leaf_bound = self.leaf_bound.max(leaf_bound.min(bound));
                return;
            }
            let Some(open) = fixing::fix(&mut self.node, &rest, &mut self.relaxation, gap(record)) else { return };
            if let Some(branching) = self.branch(&rest, &open) {
                return self.path.push(branching);
            }
        }
    }

    /// Offers the record the assignment that the node's prices suggest.
    fn try_prices(&mut self, rest: &Rest, record: &mut Record, work: &mut Work) {
        let (model, before) = (self.node.model, work.spent());
        if model.form == Form::LeastCost && before < self.next_repair {
            return;
        }
        let packed = heuristics::pack_at(&self.node, rest, &self.relaxation.prices, &mut self.relaxation.knapsack);
        record.offer(&packed);
        if model.form == Form::LeastCost {
            let bins: Vec<_> = packed.choices.iter().map(|held| held.map(|choice| choice.bin)).collect();
            repair::complete(model, &bins, REPAIR_PENALTY, work).inspect(|completed| record.offer(completed));
            self.next_repair = before + STEPS_PER_REPAIR_STEP * (work.spent() - before);
        }
    }

    /// What is left to decide, if anything.
    fn open_rest(&self, record: &mut Record, work: &mut Work) -> Option<Rest> {
        work.spend(self.node.model.choices.len() / 4 + self.node.model.item_count);
        let rest = self.node.rest()?;
        if rest.items.is_empty() {
            record.offer(&self.node.placed);
        }
        (!rest.items.is_empty()).then_some(rest)
    }

    /// Branches on an item with a large choice: one that the relaxation is unsure about, is big, and has few bins.
    fn branch(&self, rest: &Rest, open: &[Candidate]) -> Option<Branching> {
        let is_large = |candidate: &&Candidate| candidate.choice.worth > self.small;
        let urgency = |of_item: &&[Candidate]| {
            let Choice { item, size, .. } = of_item[0].choice;
            (self.relaxation.violation[item] + 1e-6) * size as f64 / of_item.len() as f64
        };
        let by_item = open.chunk_by(|a, b| a.choice.item == b.choice.item);
        let branchable = by_item.filter(|of_item| of_item.iter().any(|candidate| is_large(&candidate)));
        let of_item = branchable.max_by(|a, b| urgency(a).total_cmp(&urgency(b)))?;
        let candidates: Vec<_> = of_item.iter().filter(is_large).cloned().collect();
        Some(Branching {
            depth: self.node.depth(),
            may_refuse: candidates.len() < of_item.len() || !self.node.is_required[of_item[0].choice.item],
            candidates,
            visited: 0,
            prices: rest.items.iter().map(|&item| (item, self.relaxation.prices[item])).collect(),
        })
    }
}
