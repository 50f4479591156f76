//! Random graphs without geometry.

use std::collections::HashSet;

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::draft::{Pair, limit_degree};
use crate::family::Recipe::Graph;
use crate::{Family, Parameters, Rng};

pub(super) const BIPARTITE: Family =
    Family::new("bipartite", "up to 3n random edges between two halves", Graph(bipartite));
pub(super) const BOUNDED_DEGREE: Family =
    Family::new("bounded-degree", "a random graph filled up to a maximum degree", Graph(bounded_degree));
pub(super) const SPARSE: Family = Family::new("sparse", "up to 3n random edges", Graph(sparse));

fn bipartite(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let half = n / 2;
    distinct_pairs(sparse_count(n, half * (n - half)), || (rng.random_range(0..half), rng.random_range(half..n)))
}

fn sparse(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    distinct_pairs(sparse_count(n, n * (n - 1) / 2), || (rng.random_range(0..n), rng.random_range(0..n)))
}

/// Offers several times more edges than fit, which fills almost every vertex.
fn bounded_degree(&Parameters { n, max_degree, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let mut offers: Vec<Pair> = (0..2 * max_degree * n)
        .map(|_| (rng.random_range(0..n), rng.random_range(0..n)))
        .filter_map(|(u, v)| (u != v).then_some((u.min(v), u.max(v))))
        .collect();
    offers.sort_unstable();
    offers.dedup();
    offers.shuffle(rng);
    limit_degree(n, offers, max_degree)
}

/// Three edges a box, but no more than three quarters of those possible, so that small graphs still vary.
fn sparse_count(n: usize, possible: usize) -> usize {
    (3 * n).min((3 * possible).div_ceil(4))
}

fn distinct_pairs(count: usize, mut draw: impl FnMut() -> Pair) -> Vec<Pair> {
    let mut seen = HashSet::with_capacity(count);
    let draws = std::iter::repeat_with(&mut draw);
    draws.filter(|&(u, v)| u != v && seen.insert((u.min(v), u.max(v)))).take(count).collect()
}
