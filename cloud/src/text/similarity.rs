//! How related two words are, from the sentences that they share.

use std::str::FromStr;

use max_crown::Edge;

/// Profits keep six decimals.
const STEPS: f64 = 1e6;
/// The part of a pair's first shared sentence that is put down to chance, as in absolute discounting.
const DISCOUNT: f64 = 0.75;
/// A word that shares several sentences with this many others needs no partner from a single one.
const PARTNERS: usize = 3;

/// How the profit of two words follows from the sets A and B of sentences that they occur in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Similarity {
    /// |A ∩ B| / √(|A| |B|).
    Cosine,
    /// |A ∩ B| / |A ∪ B|.
    Jaccard,
    /// The cosine times 1 − 0.75 / |A ∩ B|, scaled so that the pair with the most shared sentences keeps its cosine.
    ///
    /// Two rare words that meet once have a high cosine, though one sentence says little. So such a pair
    /// is not related at all if each of its words has three partners with more evidence.
    #[default]
    Evidence,
}

impl FromStr for Similarity {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "evidence" => Ok(Self::Evidence),
            "cosine" => Ok(Self::Cosine),
            "jaccard" => Ok(Self::Jaccard),
            _ => Err(format!("unknown similarity {name:?}; use \"evidence\", \"cosine\" or \"jaccard\"")),
        }
    }
}

impl Similarity {
    /// An edge for each two related `terms`, and how many of the `sentences` they share. Its ends are positions in
    /// `terms`. A sentence lists a term once at most.
    pub(crate) fn edges<'a>(self, sentences: impl Iterator<Item = &'a [u32]>, terms: &[u32]) -> Vec<(Edge, u32)> {
        let count = terms.len();
        let mut position = vec![None; terms.iter().max().map_or(0, |&last| last as usize + 1)];
        terms.iter().enumerate().for_each(|(index, &term)| position[term as usize] = Some(index));
        // The upper triangle counts shared sentences, and the diagonal each word's own.
        let mut shared = vec![0_u32; count * count];
        let mut present = Vec::new();
        for sentence in sentences {
            present.clear();
            present.extend(sentence.iter().filter_map(|&term| *position.get(term as usize)?));
            present.sort_unstable();
            for (index, &source) in present.iter().enumerate() {
                present[index..].iter().for_each(|&target| shared[source * count + target] += 1);
            }
        }
        let sentences = |source: usize, target: usize| f64::from(shared[source * count + target]);
        let pairs = (0..count).flat_map(|source| (source + 1..count).map(move |target| (source, target)));
        let trust = |both: f64| 1.0 - DISCOUNT / both;
        let most = pairs.clone().map(|(source, target)| sentences(source, target)).fold(1.0, f64::max);
        let edge = |(source, target)| {
            let (both, first, second) =
                (sentences(source, target), sentences(source, source), sentences(target, target));
            let similarity = match self {
                Self::Cosine => both / (first * second).sqrt(),
                Self::Jaccard => both / (first + second - both),
                Self::Evidence => both / (first * second).sqrt() * trust(both) / trust(most),
            };
            (Edge { source, target, profit: (similarity * STEPS).round().max(1.0) / STEPS }, both as u32)
        };
        let partners = |word: usize| {
            (0..count).filter(|&other| other != word && sentences(word.min(other), word.max(other)) > 1.0).count()
        };
        let is_settled: Vec<bool> =
            (0..count).map(|word| self == Self::Evidence && partners(word) >= PARTNERS).collect();
        let counts = |&(source, target): &(usize, usize)| {
            sentences(source, target) > f64::from(u8::from(is_settled[source] && is_settled[target]))
        };
        pairs.filter(counts).map(edge).collect()
    }
}
