//! Random trees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::RngExt;

use crate::draft::Pair;
use crate::family::Recipe::Graph;
use crate::{Family, Parameters, Rng};

pub(super) const UNIFORM: Family = Family::new("tree", "a uniformly random labelled tree", Graph(uniform));
pub(super) const CATERPILLAR: Family =
    Family::new("caterpillar", "a path on a fifth of the boxes, with the rest as leaves", Graph(caterpillar));
pub(super) const HUBS: Family = Family::new("hub-tree", "a tree with a few boxes of very high degree", Graph(hubs));

/// Decodes a random Prüfer sequence.
fn uniform(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let mut parents: Vec<usize> = (2..n).map(|_| rng.random_range(0..n)).collect();
    // The largest vertex is never the smallest leaf, so it is the last parent.
    parents.extend((n > 1).then(|| n - 1));
    let mut children_left = vec![0; n];
    for &parent in &parents {
        children_left[parent] += 1;
    }
    let mut leaves: BinaryHeap<_> = (0..n).filter(|&v| children_left[v] == 0).map(Reverse).collect();
    let attach_smallest_leaf = |parent: usize| {
        let Reverse(leaf) = leaves.pop().expect("a tree has a leaf");
        children_left[parent] -= 1;
        leaves.extend((children_left[parent] == 0).then_some(Reverse(parent)));
        (leaf, parent)
    };
    parents.into_iter().map(attach_smallest_leaf).collect()
}

fn caterpillar(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let spine = n.div_ceil(5);
    (1..n).map(|v| (if v < spine { v - 1 } else { rng.random_range(0..spine) }, v)).collect()
}

/// Each new vertex mostly copies the parent of an earlier one, so parents with many children attract more.
fn hubs(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let mut pairs: Vec<Pair> = Vec::with_capacity(n);
    for v in 1..n {
        let copies = v > 1 && rng.random_ratio(3, 4);
        let parent = if copies { pairs[rng.random_range(0..pairs.len())].0 } else { rng.random_range(0..v) };
        pairs.push((parent, v));
    }
    pairs
}
