//! A colour for each word, by community.

use max_crown::{ContactModel, Edge, Instance, Rect};

use super::communities::communities;
use crate::{Color, Style};

/// Dark enough to read on white (a contrast of at least 3.5:1), and ordered so that the first few differ most.
const ON_LIGHT: [u32; 10] =
    [0x1b4f8a, 0xd1452f, 0x12857c, 0xc07a00, 0x7a3e9d, 0x4c8a22, 0xc2337a, 0x2a86c7, 0x8a5230, 0x46525f];
/// The same hues for a dark background.
const ON_DARK: [u32; 10] =
    [0x8ab8f5, 0xff8a73, 0x4fd6c8, 0xffc24d, 0xcfa0f0, 0x9bd96a, 0xff8fc4, 0x6fd3ff, 0xe0aa85, 0xc5ced8];
/// Below this contrast, a word is hard to make out.
const FAINT: f64 = 1.5;
/// How many of each word's strongest relations count. Nearly all pairs of a long text share some sentence.
const STRONGEST: usize = 2;

fn palette(style: &Style) -> Vec<Color> {
    let built_in = if style.background.is_dark() { ON_DARK } else { ON_LIGHT };
    style.colors.as_ref().map_or_else(|| built_in.map(Color::opaque).into(), |own| own.0.clone())
}

pub(super) fn warning(style: &Style) -> Option<String> {
    let is_faint = |color: &Color| !style.background.is_none() && color.contrast(style.background) < FAINT;
    let faint = palette(style).into_iter().find(is_faint)?;
    Some(format!("words in {faint} hardly show on {}; see --colors and --background", style.background))
}

/// The edges at each box, strongest first.
pub(super) fn relations(instance: &Instance) -> Vec<Vec<(usize, f64)>> {
    let mut relations = vec![Vec::new(); instance.box_count()];
    for edge in instance.edges() {
        relations[edge.source].push((edge.target, edge.profit));
        relations[edge.target].push((edge.source, edge.profit));
    }
    relations.iter_mut().for_each(|own| own.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0))));
    relations
}

/// Communities are found among the strongest and the realized edges, so they form patches of the picture.
pub(super) fn colours(instance: &Instance, rects: &[Rect], style: &Style) -> Vec<Color> {
    let palette = palette(style);
    let touch = |a: usize, b: usize| ContactModel::Point.touches(rects[a], rects[b]);
    let mut edges = Vec::new();
    for (source, own) in relations(instance).into_iter().enumerate() {
        for (rank, (target, profit)) in own.into_iter().enumerate() {
            let weight = 2 * u8::from(touch(source, target)) + u8::from(rank < STRONGEST);
            edges.extend((weight > 0).then(|| Edge { source, target, profit: profit * f64::from(weight) }));
        }
    }
    let community = communities(rects.len(), &edges);

    // With more communities than colours, one repeats where it borders on itself least.
    let mut colour_of: Vec<usize> = Vec::new();
    for own in 0..community.iter().max().map_or(0, |last| last + 1) {
        let mut clashes = vec![0; palette.len()];
        for member in (0..rects.len()).filter(|&word| community[word] == own) {
            let neighbours = (0..rects.len()).filter(|&other| community[other] < own && touch(member, other));
            neighbours.for_each(|other| clashes[colour_of[community[other]]] += 1);
        }
        let uses = |colour: usize| colour_of.iter().filter(|&&used| used == colour).count();
        colour_of.push((0..palette.len()).min_by_key(|&colour| (clashes[colour], uses(colour))).unwrap_or(0));
    }
    community.into_iter().map(|own| palette[colour_of[own]]).collect()
}
