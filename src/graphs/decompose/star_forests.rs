//! Lemma 3: partitions of the edges into star forests. Only the best forest is drawn, so the more lopsided the better.

use rustc_hash::FxHashSet;

use super::renumbered::Renumbered;
pub(crate) use super::spoke::{Spoke, StarForest};
use super::{NONE, SpanningForest, cover_search, heavy_stars, subgraph, three_forests};
use crate::basics::adjacency::Graph;
use crate::{Budget, Instance};

/// The steps that a search may take for each edge: from a heavy forest, and from nothing as a last try.
const LOPSIDED_STEPS: usize = 30;
const PLAIN_STEPS: usize = 200;

/// The spokes of an instance that is a star forest.
pub(crate) fn of_star_forest(instance: &Instance) -> StarForest {
    let spokes = instance.edges().iter().enumerate().map(|(index, edge)| {
        let centre = if instance.graph().degree(edge.target) > 1 { edge.target } else { edge.source };
        Spoke { centre, edge: index }
    });
    spokes.collect()
}

/// Two star forests for a forest: those centred at even depths, and those at odd depths.
pub(super) fn of_forest(forest: &Graph) -> Vec<StarForest> {
    let SpanningForest { parent, depth, .. } = SpanningForest::new(forest);
    let mut forests = vec![Vec::new(); 2];
    for parent in parent.into_iter().flatten() {
        forests[depth[parent.vertex()] % 2].push(Spoke { centre: parent.vertex(), edge: parent.edge() });
    }
    forests
}

/// Three star forests for an outerplanar instance: those of a search from a heavy forest, unless it gives up or the
/// ones from a colouring are more lopsided.
pub(crate) fn of_outerplanar(instance: &Instance) -> Vec<StarForest> {
    let input = Renumbered::new(instance.graph());
    let start = heavy_stars::find(instance, &input);
    let searched = cover_search::search::<3>(&input, &start, LOPSIDED_STEPS, &Budget::default());
    let weight = |forest: &StarForest| forest.iter().map(|spoke| instance.edges()[spoke.edge].profit).sum::<f64>();
    let heaviest = |cover: &[StarForest]| cover.iter().map(weight).fold(0.0, f64::max);
    let coloured = by_three_colours(instance);
    searched.filter(|searched| heaviest(searched) >= heaviest(&coloured)).unwrap_or(coloured)
}

/// An outerplanar graph always has a vertex with at most two neighbours, and stays outerplanar if that vertex is replaced by an edge
/// between them. Put back in reverse, each vertex takes the colour that those two lack, and its edges to them go to
/// the forests of their colours.
fn by_three_colours(instance: &Instance) -> Vec<StarForest> {
    let (graph, n) = (instance.graph(), instance.box_count());
    let key = |u: usize, v: usize| (u.min(v), u.max(v));
    let mut joined: FxHashSet<_> = instance.edges().iter().map(|edge| key(edge.source, edge.target)).collect();
    let mut added: Vec<Vec<usize>> = vec![Vec::new(); n];
    let mut degree: Vec<usize> = (0..n).map(|vertex| graph.degree(vertex)).collect();
    let mut ready: Vec<usize> = (0..n).filter(|&vertex| degree[vertex] <= 2).collect();
    let mut is_removed = vec![false; n];
    let mut removals = Vec::with_capacity(n);
    while let Some(vertex) = ready.pop() {
        is_removed[vertex] = true;
        let neighbours =
            graph.neighbours(vertex).iter().map(|next| next.vertex()).chain(std::mem::take(&mut added[vertex]));
        let left: Vec<usize> = neighbours.filter(|&next| !is_removed[next]).collect();
        if let [u, v] = left[..]
            && joined.insert(key(u, v))
        {
            added[u].push(v);
            added[v].push(u);
        } else {
            left.iter().for_each(|&next| degree[next] -= 1);
            ready.extend(left.iter().filter(|&&next| degree[next] == 2));
        }
        removals.push((vertex, left));
    }
    assert_eq!(removals.len(), n, "the graph is outerplanar");

    let mut colour = vec![NONE; n];
    let mut forests = vec![Vec::new(); 3];
    for (vertex, left) in removals.into_iter().rev() {
        colour[vertex] = (0..2).find(|&free| left.iter().all(|&next| colour[next] != free)).unwrap_or(2);
        for next in graph.neighbours(vertex).iter().filter(|next| colour[next.vertex()] != NONE) {
            forests[colour[next.vertex()]].push(Spoke { centre: next.vertex(), edge: next.edge() });
        }
    }
    forests
}

/// Five star forests for a planar instance, six if the search for five gives up, or `None` if the budget expires.
///
/// Five always exist (Hakimi, Mitchem and Schmeichel), but the proof rests on Borodin's acyclic colouring and gives no
/// practical algorithm.
pub(crate) fn of_planar(instance: &Instance, budget: &Budget) -> Option<Vec<StarForest>> {
    of_planar_within(instance, [LOPSIDED_STEPS, PLAIN_STEPS], budget)
}

/// The same, with these steps an edge for the search from a heavy forest and for the one from nothing.
pub(crate) fn of_planar_within(instance: &Instance, steps: [usize; 2], budget: &Budget) -> Option<Vec<StarForest>> {
    let input = Renumbered::new(instance.graph());
    cover_search::search::<5>(&input, &heavy_stars::find(instance, &input), steps[0], budget)
        .or_else(|| cover_search::search::<5>(&input, &[], steps[1], budget))
        .or_else(|| through_three_forests(instance, budget))
}

pub(super) fn through_three_forests(instance: &Instance, budget: &Budget) -> Option<Vec<StarForest>> {
    let halves = three_forests::partition(instance, budget)?.into_iter().flat_map(|edges| {
        let mut halves = of_forest(&subgraph(instance.box_count(), instance.edges(), &edges));
        halves.iter_mut().flatten().for_each(|spoke| spoke.edge = edges[spoke.edge]);
        halves
    });
    Some(halves.collect())
}

/// Whether the forests are star forests that hold each edge exactly once.
pub(crate) fn is_partition(instance: &Instance, forests: &[StarForest]) -> bool {
    let mut uses = vec![0; instance.edges().len()];
    let are_stars = forests.iter().all(|forest| {
        let mut is_taken = vec![false; instance.box_count()];
        forest.iter().for_each(|spoke| is_taken[spoke.centre] = true);
        forest.iter().all(|&Spoke { centre, edge }| {
            uses[edge] += 1;
            let ends = [instance.edges()[edge].source, instance.edges()[edge].target];
            ends.contains(&centre) && !std::mem::replace(&mut is_taken[ends[usize::from(ends[0] == centre)]], true)
        })
    });
    are_stars && uses.iter().all(|&count| count == 1)
}
