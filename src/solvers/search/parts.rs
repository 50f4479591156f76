//! Splits an instance into parts that are searched separately, so that a step costs the same at any size.

use super::problem::{HUB_DEGREE, Problem};
use super::tuning::SPARSE_EDGES_PER_BOX;
use crate::basics::adjacency::Graph;
use crate::basics::sort_key::SortKey;
use crate::{Edge, Instance};

/// Parts of a component that is too large for one problem grow to this size.
const PART_SIZE: usize = 440;
/// Clusters up to the first size may still join a full part up to the second, rather than be cut off.
const FRAGMENT_SIZE: usize = 32;
const LARGEST_PART: usize = 512;
/// Small components share a frame until they have this many boxes.
const BUNDLE_SIZE: usize = 256;
/// A graph has no good cuts if its parts lose more than this share of the edges.
const MOST_CUT: f64 = 0.3;
/// How much more an edge binds if the start realizes it.
const REALIZED_BONUS: f64 = 2.0;
/// The same for an edge from a hub to a leaf, whose place a GAP solver may have chosen.
const SEATED_BONUS: f64 = 100.0;

/// The connected components, with each that is too large cut along light edges.
pub(super) fn connected_parts(instance: &Instance, realized: &[usize]) -> Vec<Vec<usize>> {
    let (mut parts, oversized): (Vec<_>, Vec<_>) =
        instance.graph().components().into_iter().partition(|component| component.len() <= Problem::MAX_BOXES);
    if oversized.is_empty() {
        return parts;
    }
    let mut is_oversized = vec![false; instance.box_count()];
    for &index in oversized.iter().flatten() {
        is_oversized[index] = true;
    }
    let mut bonus = vec![1.0; instance.edges().len()];
    for &edge in realized {
        let Edge { source, target, .. } = instance.edges()[edge];
        let [a, b] = [source, target].map(|end| instance.graph().degree(end));
        let is_seated = a.max(b) >= HUB_DEGREE && 3 * a.min(b) < a.max(b);
        bonus[edge] = if is_seated { SEATED_BONUS } else { REALIZED_BONUS };
    }
    let edges = || instance.edges().iter().zip(&bonus).filter(|(edge, _)| is_oversized[edge.source]);
    let n = instance.box_count();
    let clusters = |bonds| Graph::new(n, agglomerate(n, bonds).into_iter()).components();
    let mut found = clusters(edges().map(|(edge, bonus)| (edge.source, edge.target, edge.profit * bonus)).collect());

    let part_of = part_numbers(n, &found);
    let cut = edges().filter(|(edge, _)| part_of[edge.source] != part_of[edge.target]).count();
    // Parts of a sparse graph without good cuts hold few cycles, so they should at least hold the best tree.
    let edge_count = edges().count();
    if cut as f64 > MOST_CUT * edge_count as f64 && edge_count <= SPARSE_EDGES_PER_BOX * n {
        let bonds = edges().map(|(edge, _)| (edge.source, edge.target, edge.profit)).collect();
        found = clusters(heaviest_spanning_forest(n, bonds));
    }
    parts.extend(found.into_iter().filter(|cluster| is_oversized[cluster[0]]));
    parts
}

/// The number of each box's part, or 0 for a box in none.
pub(super) fn part_numbers(n: usize, parts: &[Vec<usize>]) -> Vec<usize> {
    let mut part_of = vec![0; n];
    for (number, part) in parts.iter().enumerate() {
        part.iter().for_each(|&index| part_of[index] = number);
    }
    part_of
}

/// Two clusters, named by their leaders, and the profit between them.
type Bond = (usize, usize, f64);

/// Kruskal's algorithm.
fn heaviest_spanning_forest(n: usize, mut bonds: Vec<Bond>) -> Vec<Bond> {
    let mut leader: Vec<usize> = (0..n).collect();
    bonds.sort_by(|a, b| b.2.total_cmp(&a.2));
    bonds.retain(|&(a, b, _)| {
        let (a, b) = (find(&mut leader, a), find(&mut leader, b));
        leader[a] = b;
        a != b
    });
    bonds
}

/// Merges clusters in rounds, most firmly bonded for their size first, and returns the pairs merged.
fn agglomerate(n: usize, mut bonds: Vec<Bond>) -> Vec<(usize, usize)> {
    let mut leader: Vec<usize> = (0..n).collect();
    let mut size = vec![1; n];
    let mut merges = Vec::new();
    let mut limit = 1;
    loop {
        limit = (limit * 4).min(PART_SIZE);
        let firmness = |&(a, b, profit): &Bond| profit * profit / (size[a] * size[b]) as f64;
        bonds.sort_by_cached_key(|bond| std::cmp::Reverse(SortKey::new(firmness(bond))));
        for &(a, b, _) in &bonds {
            let (a, b) = (find(&mut leader, a), find(&mut leader, b));
            let is_fragment = limit == PART_SIZE && size[a].min(size[b]) <= FRAGMENT_SIZE;
            if a != b && size[a] + size[b] <= if is_fragment { LARGEST_PART } else { limit } {
                leader[a] = b;
                size[b] += size[a];
                merges.push((a, b));
            }
        }
        if limit == PART_SIZE {
            return merges;
        }
        for bond in &mut bonds {
            let (a, b) = (find(&mut leader, bond.0), find(&mut leader, bond.1));
            (bond.0, bond.1) = (a.min(b), a.max(b));
        }
        bonds.retain(|bond| bond.0 != bond.1);
        bonds.sort_by_key(|bond| (bond.0, bond.1));
        bonds.dedup_by(|next, kept| {
            let parallel = (next.0, next.1) == (kept.0, kept.1);
            kept.2 += if parallel { next.2 } else { 0.0 };
            parallel
        });
    }
}

fn find(leader: &mut [usize], mut member: usize) -> usize {
    while leader[member] != member {
        leader[member] = leader[leader[member]];
        member = leader[member];
    }
    member
}

/// Joins small parts, since a frame is only filled well by many boxes. A small instance becomes one part.
pub(super) fn bundle(parts: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let total: usize = parts.iter().map(Vec::len).sum();
    let limit = if total <= Problem::MAX_BOXES { total } else { BUNDLE_SIZE };
    let mut bundles: Vec<Vec<usize>> = Vec::new();
    for part in parts {
        match bundles.last_mut().filter(|last| last.len() < limit && last.len() + part.len() <= Problem::MAX_BOXES) {
            Some(last) => last.extend(part),
            None => bundles.push(part),
        }
    }
    bundles
}
