//! A colour for each word: the one that a table gives, or else by its topic, or else by its size.
//!
//! None of these depends on the layout, so another seed moves the words and leaves their colours.

use super::Word;
use crate::remarks::{Remarks, quoted};
use crate::style::Tint;
use crate::{Color, Style};

/// Dark enough to read on white (a contrast of at least 3.5:1), and ordered so that the first few differ most.
const ON_LIGHT: [u32; 10] =
    [0x1b4f8a, 0xd1452f, 0x12857c, 0xc07a00, 0x7a3e9d, 0x4c8a22, 0xc2337a, 0x2a86c7, 0x8a5230, 0x46525f];
/// The same hues for a dark background.
const ON_DARK: [u32; 10] =
    [0x8ab8f5, 0xff8a73, 0x4fd6c8, 0xffc24d, 0xcfa0f0, 0x9bd96a, 0xff8fc4, 0x6fd3ff, 0xe0aa85, 0xc5ced8];
/// From the largest words to the smallest, with less and less contrast.
const SCALE_ON_LIGHT: [u32; 5] = [0x2b1a5e, 0x1b4f8a, 0x17709c, 0x12857c, 0x5a9230];
const SCALE_ON_DARK: [u32; 5] = [0xffefb0, 0xffc24d, 0xff8a73, 0xd98ad9, 0x8f9cf0];
/// For a word whose cell in a column of colours is empty. It shows on white and on black.
const GREY: Color = Color::opaque(0x808890);
/// Below this contrast, a word is hard to make out.
const FAINT: f64 = 1.5;

pub(super) fn colours(
    words: &[Word],
    tints: &[Option<Tint>],
    topics: Option<&[usize]>,
    style: &Style,
    remarks: &mut Remarks,
) -> Vec<Color> {
    let palette = |on_light: &[u32], on_dark: &[u32]| -> Vec<Color> {
        let built_in = if style.background.is_dark() { on_dark } else { on_light };
        style.colors.as_ref().map_or_else(|| built_in.iter().copied().map(Color::opaque).collect(), |own| own.0.clone())
    };
    let distinct = palette(&ON_LIGHT, &ON_DARK);
    let colours = if tints.iter().any(Option::is_some) {
        as_given(tints, &distinct, remarks)
    } else if let Some(topics) = topics {
        topics.iter().map(|topic| distinct[topic % distinct.len()]).collect()
    } else {
        by_size(words, &palette(&SCALE_ON_LIGHT, &SCALE_ON_DARK))
    };
    if style.colors.is_some() && tints.iter().any(|tint| matches!(tint, Some(Tint::Colour(_)))) {
        remarks.warnings.push("the table's colours take the place of --colors; --color-by none ignores them".into());
    }
    let is_faint = |colour: &&Color| !style.background.is_none() && colour.contrast(style.background) < FAINT;
    if let Some(faint) = colours.iter().find(is_faint) {
        remarks
            .warnings
            .push(format!("words in {faint} hardly show on {}; see --colors and --background", style.background));
    }
    colours
}

/// Categories take the palette's colours in the order of their largest words.
fn as_given(tints: &[Option<Tint>], palette: &[Color], remarks: &mut Remarks) -> Vec<Color> {
    let mut categories: Vec<&str> = Vec::new();
    let mut colours = Vec::new();
    for tint in tints {
        colours.push(match tint {
            None => GREY,
            Some(Tint::Colour(colour)) => *colour,
            Some(Tint::Category(name)) => {
                let known = categories.iter().position(|known| known.to_lowercase() == name.to_lowercase());
                let index = known.unwrap_or(categories.len());
                categories.extend(known.is_none().then_some(name.as_str()));
                palette[index % palette.len()]
            }
        });
    }
    let legend: Vec<String> =
        categories.iter().zip(palette).map(|(name, colour)| format!("{} is {colour}", quoted(&[name]))).collect();
    if !legend.is_empty() {
        remarks.notes.push(format!("the colour of {}", legend.join(", ")));
    }
    if categories.len() > palette.len() {
        let (categories, colours) = (categories.len(), palette.len());
        remarks.warnings.push(format!("{categories} categories share {colours} colours; --colors can name more"));
    }
    colours
}

/// Cuts the range of font sizes into a band for each colour. The bands are equal on a logarithmic scale.
fn by_size(words: &[Word], scale: &[Color]) -> Vec<Color> {
    let largest = words.iter().map(|word| word.font_size).fold(0.0, f64::max);
    let depth = |word: &Word| (largest / word.font_size).ln();
    let deepest = words.iter().map(depth).fold(f64::MIN_POSITIVE, f64::max);
    let band = |word: &Word| ((depth(word) / deepest * scale.len() as f64) as usize).min(scale.len() - 1);
    words.iter().map(|word| scale[band(word)]).collect()
}
