//! How important each word is.

use std::str::FromStr;

use super::Corpus;

const DAMPING: f64 = 0.85;
const MAX_ROUNDS: usize = 100;
const TOLERANCE: f64 = 1e-6;

/// What decides which words are shown, and how large.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranking {
    /// How often a word occurs in any of its forms.
    #[default]
    Frequency,
    /// LexRank on words: PageRank in the graph whose edge weights count the sentences that two words share.
    LexRank,
}

impl FromStr for Ranking {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "frequency" => Ok(Self::Frequency),
            "lexrank" => Ok(Self::LexRank),
            _ => Err(format!("unknown ranking {name:?}; use \"frequency\" or \"lexrank\"")),
        }
    }
}

impl Ranking {
    /// A positive score for each term.
    pub(crate) fn scores(self, corpus: &Corpus<'_>) -> Vec<f64> {
        match self {
            Self::Frequency => corpus.counts.iter().map(|&count| f64::from(count)).collect(),
            Self::LexRank => lexrank(corpus),
        }
    }
}

/// Power iteration. Rank flows through each sentence as a whole, so a round is linear in the text and the graph, which
/// is quadratic in the sentences' lengths, is never built.
fn lexrank(corpus: &Corpus<'_>) -> Vec<f64> {
    let count = corpus.counts.len();
    let mut degrees = vec![0.0; count];
    for sentence in corpus.sentences() {
        sentence.iter().for_each(|&term| degrees[term as usize] += (sentence.len() - 1) as f64);
    }
    let mut ranks = vec![1.0 / count as f64; count];
    for _ in 0..MAX_ROUNDS {
        let pairs = || ranks.iter().zip(&degrees);
        let shares: Vec<f64> = pairs().map(|(rank, degree)| DAMPING * rank / f64::max(*degree, 1.0)).collect();
        let stranded: f64 = pairs().filter(|(_, degree)| **degree == 0.0).map(|(rank, _)| rank).sum();
        let mut next = vec![(1.0 - DAMPING + DAMPING * stranded) / count as f64; count];
        for sentence in corpus.sentences() {
            let total: f64 = sentence.iter().map(|&term| shares[term as usize]).sum();
            sentence.iter().for_each(|&term| next[term as usize] += total - shares[term as usize]);
        }
        let change: f64 = ranks.iter().zip(&next).map(|(old, new)| (old - new).abs()).sum();
        ranks = next;
        if change < TOLERANCE {
            break;
        }
    }
    // Rounding makes the scores of words in like positions equal.
    ranks.into_iter().map(|rank| f64::from(rank as f32)).collect()
}
