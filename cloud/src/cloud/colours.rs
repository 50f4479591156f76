//! A colour for each word, by community.

use max_crown::{ContactModel, Edge, Instance, Rect};

use super::communities::communities;

/// Dark enough to read on white (a contrast of at least 3.5:1), and ordered so that the first few differ most.
const PALETTE: [&str; 10] =
    ["#1b4f8a", "#d1452f", "#12857c", "#c07a00", "#7a3e9d", "#4c8a22", "#c2337a", "#2a86c7", "#8a5230", "#46525f"];
/// How many of each word's strongest relations count. Nearly all pairs of a long text share some sentence.
const STRONGEST: usize = 2;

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
pub(super) fn colours(instance: &Instance, rects: &[Rect]) -> Vec<&'static str> {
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
        let mut clashes = [0; PALETTE.len()];
        for member in (0..rects.len()).filter(|&word| community[word] == own) {
            let neighbours = (0..rects.len()).filter(|&other| community[other] < own && touch(member, other));
            neighbours.for_each(|other| clashes[colour_of[community[other]]] += 1);
        }
        let uses = |colour: usize| colour_of.iter().filter(|&&used| used == colour).count();
        colour_of.push((0..PALETTE.len()).min_by_key(|&colour| (clashes[colour], uses(colour))).unwrap_or(0));
    }
    community.into_iter().map(|own| PALETTE[colour_of[own]]).collect()
}
