//! Lemma 5: try every pair of an order along x and an order along y.

use rustc_hash::FxHashMap;

use super::axes;
use super::differences::Differences;
use super::lengthen::lengthen_contacts;
use super::weights::Weights;
use crate::contract::entry::{Algorithm, Chance, Procedure, exponential};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::{ContactModel, Instance, Length, Options, SolveError};

/// Lemma 5 of Bekos et al., with profits. Takes any graph of at most five boxes, in 2^O(n log n) time.
///
/// An order of the box ends along one axis matters only through how it relates each pair: apart, abutting or
/// overlapping. The lemma's linear program splits by axis into difference constraints, so each axis is enumerated
/// alone, with one witness kept for each pattern of relations. Then all pairs of patterns are compared.
pub(crate) const ENUMERATE: Algorithm = Algorithm {
    name: "enumerate",
    summary: "tries all orders of the boxes along both axes",
    source: "Lemma 5",
    input: InputClass::Tiny,
    gap: None,
    ratio: |_| Some(1.0),
    chance: Chance::Nothing,
    cost: exponential,
    procedure: Procedure::Construct(run),
};

/// Two sets of pairs, one bit a pair. The other pairs are apart.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Pattern {
    overlapping: usize,
    abutting: usize,
}

impl Pattern {
    /// The pairs in contact, unless two boxes overlap.
    fn contacts(self, other: Self, model: ContactModel) -> Option<usize> {
        let corners = if model == ContactModel::Point { self.abutting & other.abutting } else { 0 };
        (self.overlapping & other.overlapping == 0)
            .then_some(self.abutting & other.overlapping | self.overlapping & other.abutting | corners)
    }
}

fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let pairs: Vec<_> = (0..instance.box_count()).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
    let mut profit_of = vec![0; 1 << pairs.len()];
    for (edge, weight) in instance.edges().iter().zip(Weights::new(instance).of_edge) {
        let ends = (edge.source.min(edge.target), edge.source.max(edge.target));
        let bit = pairs.iter().position(|&pair| pair == ends).expect("every pair is listed");
        (0..profit_of.len()).filter(|set| set >> bit & 1 == 1).for_each(|set| profit_of[set] += weight);
    }
    let [along_x, along_y] =
        axes::extents(instance).map(|extents| patterns(&extents, &pairs, axes::margin(instance, instance.box_count())));

    let mut best = (-1, 0, 0);
    for (i, (x, _)) in along_x.iter().enumerate() {
        if options.budget.expired() {
            return Err(SolveError::Stopped { algorithm: "enumerate" });
        }
        if profit_of[x.overlapping | x.abutting] <= best.0 {
            continue;
        }
        for (j, (y, _)) in along_y.iter().enumerate() {
            if let Some(contacts) = x.contacts(*y, options.model).filter(|&contacts| profit_of[contacts] > best.0) {
                best = (profit_of[contacts], i, j);
            }
        }
    }
    let layout = axes::layout([along_x[best.1].1.clone(), along_y[best.2].1.clone()]);
    let layout = lengthen_contacts(instance, &layout, options.model);
    Ok(Proposal::proven(layout))
}

/// Every pattern that intervals of these lengths can form, with coordinates that form it.
fn patterns(extents: &[i64], pairs: &[(usize, usize)], margin: i64) -> Vec<(Pattern, Vec<Length>)> {
    let differences = Differences::new(extents.len());
    let mut orders = Orders { extents, pairs, margin, differences, found: FxHashMap::default() };
    orders.extend(0, Pattern::default());
    let mut found: Vec<_> = orders.found.into_iter().collect();
    found.sort_unstable_by_key(|&(pattern, _)| pattern);
    found
}

struct Orders<'a> {
    extents: &'a [i64],
    pairs: &'a [(usize, usize)],
    margin: i64,
    differences: Differences,
    found: FxHashMap<Pattern, Vec<Length>>,
}

impl Orders<'_> {
    fn extend(&mut self, decided: usize, pattern: Pattern) {
        let Some(&(u, v)) = self.pairs.get(decided) else {
            self.found.entry(pattern).or_insert_with(|| self.differences.solution());
            return;
        };
        let (after, before, margin) = (self.extents[u], -self.extents[v], self.margin);
        let abutting = Pattern { abutting: pattern.abutting | 1 << decided, ..pattern };
        let overlapping = Pattern { overlapping: pattern.overlapping | 1 << decided, ..pattern };
        // The five ranges of x[v] - x[u].
        for (least, most, next) in [
            (None, Some(before - margin), pattern),
            (Some(before), Some(before), abutting),
            (Some(before + margin), Some(after - margin), overlapping),
            (Some(after), Some(after), abutting),
            (Some(after + margin), None, pattern),
        ] {
            let mark = self.differences.history().len();
            if least.is_none_or(|least| self.differences.try_add(v, u, -least))
                && most.is_none_or(|most| self.differences.try_add(u, v, most))
            {
                self.extend(decided + 1, next);
            }
            self.differences.undo_to(mark);
        }
    }
}
