//! Theorem 10's reduction from 3-dimensional matching (3DM).
//!
//! With k elements in each of three sets, hyperedges E and a largest matching M, the optimum is 23|E| + |M|.

use max_crown::{Edge, Instance, Length, Size};
use rand::RngExt;

use crate::draft::{Draft, in_both_models, permutation};
use crate::family::Recipe::Solved;
use crate::{Family, Parameters, Rng};

pub(super) const PLANTED: Family =
    Family::new("3dm", "Theorem 10's reduction, with a planted perfect matching", Solved(planted)).at_least(12);
pub(super) const SOLVED: Family =
    Family::new("3dm-solved", "Theorem 10's reduction of a small random 3DM, solved by backtracking", Solved(solved))
        .at_least(12)
        .at_most(300);

/// One element of each set, each numbered from 0 to k.
type Hyperedge = [usize; 3];

const BOXES_PER_HYPEREDGE: usize = 9;

/// The gadget of one hyperedge with the first `elements` (0 to 3) of its elements on offer.
///
/// Theorem 10 rests on its optimum being 24 with all three and 23 with fewer. The instance does not record that, so
/// that a solver can check it.
pub fn hardness_gadget(elements: usize) -> Instance {
    let offered = elements.min(3);
    let mut draft = Draft { optimum: Default::default(), ..reduce(1, &[[0; 3]], 1) };
    draft.edges.retain(|edge| !(offered..3).contains(&edge.target));
    draft.finish(format!("gadget-{offered}")).expect("the gadget is a valid instance").0
}

/// The k and |E| that come nearest to n boxes from below, with about two hyperedges at an element.
fn dimensions(n: usize) -> (usize, usize) {
    let k = ((n + 10) / (3 + 2 * BOXES_PER_HYPEREDGE)).max(1);
    (k, ((n - 3 * k) / BOXES_PER_HYPEREDGE).min(3 * k))
}

/// Three random perfect matchings in turn. No element is in more than three hyperedges, as the theorem requires.
fn three_matchings(k: usize, rng: &mut Rng) -> Vec<Hyperedge> {
    let mut hyperedges: Vec<Hyperedge> = Vec::with_capacity(3 * k);
    for _ in 0..3 {
        let (ys, zs) = (permutation(k, rng), permutation(k, rng));
        hyperedges.extend((0..k).map(|x| [x, ys[x], zs[x]]));
    }
    let is_new = |index: usize| (index % k..index).step_by(k).all(|earlier| hyperedges[earlier] != hyperedges[index]);
    (0..3 * k).filter(|&index| is_new(index)).map(|index| hyperedges[index]).collect()
}

fn planted(parameters: &Parameters, rng: &mut Rng) -> Draft {
    let (k, count) = dimensions(parameters.n);
    let mut hyperedges = three_matchings(k, rng);
    // `count` is at least k, so the first matching stays whole.
    hyperedges.truncate(count);
    reduce(k, &hyperedges, k)
}

fn solved(parameters: &Parameters, rng: &mut Rng) -> Draft {
    let (k, count) = dimensions(parameters.n);
    let mut hyperedges = three_matchings(k, rng);
    while hyperedges.len() > count {
        hyperedges.swap_remove(rng.random_range(0..hyperedges.len()));
    }
    reduce(k, &hyperedges, largest_matching(&hyperedges))
}

fn largest_matching(hyperedges: &[Hyperedge]) -> usize {
    let Some((first, rest)) = hyperedges.split_first() else { return 0 };
    let disjoint: Vec<Hyperedge> =
        rest.iter().copied().filter(|other| (0..3).all(|set| other[set] != first[set])).collect();
    let with_first = 1 + largest_matching(&disjoint);
    // Leaving out a hyperedge that meets no other cannot help.
    if disjoint.len() == rest.len() { with_first } else { with_first.max(largest_matching(rest)) }
}

fn reduce(k: usize, hyperedges: &[Hyperedge], matching_size: usize) -> Draft {
    let square = |thousandths: i64| Size::new(Length::SIZE_STEP * thousandths, Length::SIZE_STEP * thousandths);
    let mut sizes = vec![square(1000); 3 * k];
    let mut edges = Vec::new();
    for hyperedge in hyperedges {
        let centre = sizes.len();
        sizes.push(square(3500));
        sizes.extend([square(3000); 8]);
        let edge = |target, profit| Edge { source: centre, target, profit };
        edges.extend((1..=8).map(|leaf| edge(centre + leaf, if leaf == 1 { 2.0 } else { 3.0 })));
        edges.extend((0..3).map(|set| edge(set * k + hyperedge[set], 1.0)));
    }
    Draft { sizes, edges, optimum: in_both_models((23 * hyperedges.len() + matching_size) as f64), planted: None }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn backtracking_agrees_with_trying_every_subset() {
        let mut rng = Rng::seed_from_u64(1);
        for _ in 0..200 {
            let hyperedges: Vec<Hyperedge> = (0..8).map(|_| [(); 3].map(|()| rng.random_range(0..5))).collect();
            let is_matching = |subset: &u32| {
                let chosen = || (0..8).filter(|i| subset >> i & 1 == 1);
                chosen().all(|i| chosen().all(|j| i == j || (0..3).all(|s| hyperedges[i][s] != hyperedges[j][s])))
            };
            let largest = (0..256).filter(is_matching).map(u32::count_ones).max().unwrap();
            assert_eq!(largest_matching(&hyperedges), largest as usize);
        }
    }

    #[test]
    fn there_is_always_room_for_a_perfect_matching() {
        for n in 12..2000 {
            let (k, count) = dimensions(n);
            assert!(count >= k && 3 * k + BOXES_PER_HYPEREDGE * count <= n, "{n}");
        }
    }
}
