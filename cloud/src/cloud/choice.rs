//! Choosing the best words that a font can draw.

use max_crown::Edge;

use super::lettering::font_sizes;
use super::wrap::{self, Outline};
use crate::font::Typesetter;
use crate::remarks::{Remarks, quoted};
use crate::style::Tint;
use crate::{CloudError, CloudOptions, Language};

/// A word of a cloud.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Word {
    /// Its commonest spelling, which is also the id of its box.
    pub text: String,
    /// How often it occurs in all its forms: its weight, rounded.
    pub count: usize,
    /// Its count, or the number that a table gives for it.
    pub weight: f64,
    /// Its font size, in the units of the boxes.
    pub font_size: f64,
    /// What the font size follows from: its weight, or its rank in the graph of sentences.
    pub(super) score: f64,
}

/// The words of a cloud from the most important down, and how they are related.
pub(super) struct Choice {
    pub words: Vec<Word>,
    pub outlines: Vec<Outline>,
    /// Empty for a text.
    pub tints: Vec<Option<Tint>>,
    pub edges: Vec<Edge>,
    pub shared_sentences: Vec<u32>,
    pub language: Language,
}

/// Sizes words by their scores. Each comes as its text, weight and score.
pub(super) fn words<'a>(chosen: impl Iterator<Item = (&'a str, f64, f64)> + Clone) -> Vec<Word> {
    let sizes = font_sizes(&chosen.clone().map(|(.., score)| score).collect::<Vec<_>>());
    let word = |((text, weight, score), font_size): ((&str, f64, f64), f64)| Word {
        text: text.into(),
        count: weight.round() as usize,
        weight,
        font_size,
        score,
    };
    chosen.zip(sizes).map(word).collect()
}

/// How many of the best words [`drawable`] may need.
pub(super) fn candidates(options: &CloudOptions) -> usize {
    2 * options.words + 1
}

/// The positions and outlines of the first `options.words` of `candidates` that some font has.
///
/// If fonts lack more words than they have, the cloud would mislead, and that is an error.
pub(super) fn drawable(
    candidates: &[&str],
    language: Language,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Vec<(usize, Outline)>, CloudError> {
    let mut typesetter = Typesetter::new(options.font.as_deref(), language.font_region()).map_err(CloudError::Font)?;
    let (mut drawn, mut left_out, mut first_fault) = (Vec::new(), Vec::new(), None);
    for (index, word) in candidates.iter().enumerate() {
        match wrap::outline(word, &mut typesetter) {
            Ok(outline) => drawn.push((index, outline)),
            Err(fault) => {
                first_fault.get_or_insert(fault);
                left_out.push(word);
            }
        }
        if drawn.len() == options.words {
            break;
        }
    }
    match first_fault {
        Some(fault) if left_out.len() > drawn.len() => return Err(CloudError::Font(fault)),
        Some(fault) => remarks.warnings.push(format!("left out {}: {fault}", quoted(&left_out))),
        None => {}
    }
    if let Some(font) = &options.font
        && let Some(word) =
            drawn.iter().map(|&(index, _)| candidates[index]).find(|it| !typesetter.first_face_covers(it))
    {
        let word = quoted(&[word]);
        remarks.warnings.push(format!("{font} lacks letters of some words, such as {word}; another font sets them"));
    }
    Ok(drawn)
}
