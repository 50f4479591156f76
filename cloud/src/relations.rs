//! Similarities that the user brings.

use std::collections::BTreeMap;
use std::path::Path;

use max_crown::formats::{self, Advice, DecimalMark, Duplicates, Encoding, ReadOptions};
use max_crown::{Edge, Size};
use rustc_hash::FxHashMap;

use crate::CloudError;
use crate::remarks::quoted;
use crate::text::{Lexicon, clean};

/// How related pairs of words are.
///
/// A name stands for the cloud's word of the same spelling, or else for the one that it is a form of. A pair that is
/// given twice keeps its higher similarity, and one with none above zero is not related.
#[derive(Clone, Debug, Default)]
pub struct Relations {
    names: Vec<String>,
    pairs: Vec<Edge>,
    warnings: Vec<String>,
}

impl Relations {
    /// Takes two words and their similarity at a time.
    ///
    /// # Errors
    ///
    /// If a similarity is infinite or not a number.
    pub fn new<S: AsRef<str>>(pairs: impl IntoIterator<Item = (S, S, f64)>) -> Result<Self, CloudError> {
        let (mut relations, mut indices) = (Self::default(), FxHashMap::default());
        for (first, second, profit) in pairs {
            let ends = [first.as_ref(), second.as_ref()];
            if !profit.is_finite() {
                return Err(CloudError::Input(format!("the similarity of {} is {profit}", quoted(&ends))));
            }
            let [source, target] = ends.map(|name| {
                *indices.entry(name.to_owned()).or_insert_with(|| {
                    relations.names.push(name.into());
                    relations.names.len() - 1
                })
            });
            relations.pairs.push(Edge { source, target, profit });
        }
        Ok(relations)
    }

    /// Reads a graph of any format. Its labels, or else its ids, are the words.
    ///
    /// # Errors
    ///
    /// If the file cannot be read as a graph.
    pub fn read(
        path: &Path,
        encoding: Option<Encoding>,
        decimal_mark: Option<DecimalMark>,
    ) -> Result<Self, CloudError> {
        let unit = |_: &str| Size::from_units(1, 1);
        let mut options = ReadOptions::default();
        options.measure = Some(&unit);
        options.encoding = encoding;
        options.decimal_mark = decimal_mark;
        options.duplicates = Some(Duplicates::Max);
        options.skip_negative = true;
        options.advice = Advice::OnlyFlags(&["--encoding", "--decimal"]);
        let loaded = formats::read_instance(path, &options)?;
        let names = loaded.labels.unwrap_or_else(|| loaded.instance.ids().to_vec());
        Ok(Self { names, pairs: loaded.instance.edges().to_vec(), warnings: loaded.warnings })
    }

    /// The edges among `words`.
    pub(crate) fn edges(&self, words: &[&str], lexicon: &Lexicon, warnings: &mut Vec<String>) -> Vec<Edge> {
        let spellings = |word: &str| {
            let [common, name] = lexicon.keys(word);
            [(0, word.to_owned()), (1, lexicon.fold(word)), (2, name), (2, common)]
        };
        let mut positions = FxHashMap::default();
        for (index, word) in words.iter().enumerate().rev() {
            positions.extend(spellings(word).map(|spelling| (spelling, index)));
        }
        let position = |name: &String| spellings(clean(name).trim()).iter().find_map(|it| positions.get(it).copied());
        let positions: Vec<Option<usize>> = self.names.iter().map(position).collect();
        let mut profits = BTreeMap::new();
        for pair in self.pairs.iter().filter(|pair| pair.profit > 0.0) {
            if let Some((a, b)) = positions[pair.source].zip(positions[pair.target]).filter(|(a, b)| a != b) {
                let profit = profits.entry((a.min(b), a.max(b))).or_insert(0.0);
                *profit = pair.profit.max(*profit);
            }
        }
        warnings.extend_from_slice(&self.warnings);
        let absent: Vec<&String> =
            self.names.iter().zip(&positions).filter(|(_, at)| at.is_none()).map(|it| it.0).collect();
        if !absent.is_empty() {
            warnings.push(format!("the similarities name words that are not in the cloud: {}", quoted(&absent)));
        }
        if profits.is_empty() {
            warnings.push("the similarities relate no two words of the cloud".into());
        }
        profits.into_iter().map(|((source, target), profit)| Edge { source, target, profit }).collect()
    }
}
