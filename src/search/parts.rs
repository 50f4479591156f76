//! Splits an instance into parts that are searched separately, so that a step costs the same at any size.

use super::problem::Problem;
use crate::Instance;
use crate::graph::Graph;

/// Parts of a component that is too large for one problem grow to this size.
const PART_SIZE: usize = 256;
/// Clusters up to this size may still join a full part, rather than be cut off.
const FRAGMENT_SIZE: usize = 32;
/// How much more an edge binds if the start realizes it.
const REALIZED_BONUS: f64 = 2.0;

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
    let mut bonds: Vec<Bond> = instance.edges().iter().map(|edge| (edge.source, edge.target, edge.profit)).collect();
    for &edge in realized {
        bonds[edge].2 *= REALIZED_BONUS;
    }
    bonds.retain(|bond| is_oversized[bond.0]);
    let clusters = Graph::new(instance.box_count(), agglomerate(instance.box_count(), bonds).into_iter());
    parts.extend(clusters.components().into_iter().filter(|cluster| is_oversized[cluster[0]]));
    parts
}

/// Two clusters, named by their leaders, and the profit between them.
type Bond = (usize, usize, f64);

/// Merges clusters in rounds, most firmly bonded for their size first, and returns the pairs merged.
fn agglomerate(n: usize, mut bonds: Vec<Bond>) -> Vec<(usize, usize)> {
    let mut leader: Vec<usize> = (0..n).collect();
    let mut size = vec![1; n];
    let mut merges = Vec::new();
    let mut limit = 1;
    loop {
        limit = (limit * 4).min(PART_SIZE);
        let firmness = |&(a, b, profit): &Bond| profit * profit / (size[a] * size[b]) as f64;
        // Non-negative floats order as their bits do.
        bonds.sort_by_cached_key(|bond| std::cmp::Reverse(firmness(bond).to_bits()));
        for &(a, b, _) in &bonds {
            let (a, b) = (find(&mut leader, a), find(&mut leader, b));
            let is_fragment = limit == PART_SIZE && size[a].min(size[b]) <= FRAGMENT_SIZE;
            if a != b && size[a] + size[b] <= if is_fragment { 2 * PART_SIZE } else { limit } {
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
    let limit = if total <= Problem::MAX_BOXES { total } else { PART_SIZE };
    let mut bundles: Vec<Vec<usize>> = Vec::new();
    for part in parts {
        match bundles.last_mut().filter(|last| last.len() < limit && last.len() + part.len() <= Problem::MAX_BOXES) {
            Some(last) => last.extend(part),
            None => bundles.push(part),
        }
    }
    bundles
}
