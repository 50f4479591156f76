//! How large each word is, and where its outline lies in its box.

use max_crown::Size;
use resvg::tiny_skia::{Path, Transform};
use rustc_hash::FxHashMap;

use super::wrap::{Outline, ink};

const LARGEST: f64 = 120.0;
/// The largest word is at most this many times the size of the smallest, which so stays legible on a slide.
const MOST_CONTRAST: f64 = 7.0;
/// Sizes grow more slowly than scores, since the eye compares areas.
const STEEPEST: f64 = 0.8;
/// The part of the padding that rounding has to leave.
const LEAST_PADDING: f32 = 0.6;

/// Further ems above and below a wrapped label together, so that its neighbours do not read as more of its lines.
const AROUND_BLOCK: f32 = 0.5;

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
    let exponent = (MOST_CONTRAST.ln() / (high.ln() - low.ln())).min(STEEPEST);
    scores.iter().map(|score| (10.0 * LARGEST * (exponent * (score.ln() - high.ln())).exp()).round() / 10.0).collect()
}

/// Boxes the ink of each outline at its font size, which must not rise from one to the next.
///
/// Words of one font size get boxes of one height, unless they wrap. The padding gives or takes what rounding to `grid` asks.
pub(super) fn set(font_sizes: &[f64], outlines: Vec<Outline>, grid: u32) -> Vec<Lettering> {
    // The tallest ink of each size, in ems. It never falls as sizes grow, lest a rarer word get a taller box.
    let (mut height_by_size, mut tallest) = (FxHashMap::default(), 0.0_f32);
    for (&font_size, outline) in font_sizes.iter().zip(&outlines).rev() {
        let line = ink(&outline.path).height() - outline.further_height;
        tallest = tallest.max(line * font_size as f32).max(0.76 * font_size as f32);
        height_by_size.insert(font_size.to_bits(), tallest);
    }
    let side = |ink: f32, padding: f32| {
        let grid = grid as f32;
        grid * ((ink + padding).ceil() / grid).round().max(((ink + LEAST_PADDING * padding) / grid).ceil())
    };
    let letter = |(&font_size, Outline { path: outline, further_height }): (&f64, Outline)| {
        let (scale, ink) = (font_size as f32, ink(&outline));
        let width = side(scale * ink.width(), 0.22 * scale + 6.0);
        let block = if further_height > 0.0 { further_height + AROUND_BLOCK } else { 0.0 };
        let height = side(height_by_size[&font_size.to_bits()] + scale * block, 0.07 * scale + 2.5);
        let left = (width - scale * (ink.left() + ink.right())) / 2.0;
        let top = (height - scale * (ink.top() + ink.bottom())) / 2.0;
        let outline = outline.transform(Transform::from_row(scale, 0.0, 0.0, scale, left, top));
        let outline = outline.expect("a finite outline stays finite when scaled by a font size");
        Lettering { size: Size::from_units(width as i32, height as i32), outline }
    };
    font_sizes.iter().zip(outlines).map(letter).collect()
}
