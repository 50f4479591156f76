//! How large each word is, and where its outline lies in its box.

use max_crown::Size;
use resvg::tiny_skia::{Path, Transform};
use rustc_hash::FxHashMap;

use super::Word;
use crate::font::{FontError, Typesetter};

const LARGEST: f64 = 120.0;
/// The largest word is at most this many times the size of the smallest, which so stays legible on a slide.
const MOST_CONTRAST: f64 = 7.0;
/// Sizes grow more slowly than scores, since the eye compares areas.
const STEEPEST: f64 = 0.8;

/// A word's box, and its outline from the box's top left corner with y downwards.
#[derive(Clone, Debug)]
pub(super) struct Lettering {
    pub size: Size,
    pub outline: Path,
}

/// A font size for each score: a power of it, so equal scores get equal sizes and a higher one never a smaller size.
pub(super) fn font_sizes(scores: &[f64]) -> Vec<f64> {
    let (low, high) =
        scores.iter().fold((f64::INFINITY, 0.0_f64), |(low, high), &score| (low.min(score), high.max(score)));
    let exponent = (MOST_CONTRAST.ln() / (high / low).ln()).min(STEEPEST);
    scores.iter().map(|score| (10.0 * LARGEST * (score / high).powf(exponent)).round() / 10.0).collect()
}

/// Boxes the ink of each word, with padding. Words of one font size get boxes of one height.
pub(super) fn set(words: &[Word], typesetter: &mut Typesetter) -> Result<Vec<Lettering>, FontError> {
    let outlines: Vec<Path> = words.iter().map(|word| typesetter.outline(&word.text)).collect::<Result<_, _>>()?;
    let ink = |outline: &Path| outline.compute_tight_bounds().unwrap_or(outline.bounds());
    // The tallest ink of each size, in ems. It never falls as sizes grow, lest a rarer word get a taller box.
    let (mut height_by_size, mut tallest) = (FxHashMap::default(), 0.0_f32);
    for (word, outline) in words.iter().zip(&outlines).rev() {
        tallest = tallest.max(ink(outline).height() * word.font_size as f32).max(0.76 * word.font_size as f32);
        height_by_size.insert(word.font_size.to_bits(), tallest);
    }
    let letter = |(word, outline): (&Word, Path)| {
        let (scale, ink) = (word.font_size as f32, ink(&outline));
        let width = (scale * ink.width() + 0.22 * scale + 6.0).ceil();
        let height = (height_by_size[&word.font_size.to_bits()] + 0.07 * scale + 2.5).ceil();
        let left = (width - scale * (ink.left() + ink.right())) / 2.0;
        let top = (height - scale * (ink.top() + ink.bottom())) / 2.0;
        let outline = outline.transform(Transform::from_row(scale, 0.0, 0.0, scale, left, top));
        let outline = outline.expect("a finite outline stays finite when scaled by a font size");
        Lettering { size: Size::from_units(width as i32, height as i32), outline }
    };
    Ok(words.iter().zip(outlines).map(letter).collect())
}
