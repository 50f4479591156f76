//! Parts of a connected graph that lie in a smaller class. Each takes the vertex count and the edges.

use crate::draft::Pair;

fn adjacency(n: usize, pairs: &[Pair]) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); n];
    for &(u, v) in pairs {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    neighbours
}

/// Each vertex with its parent, in depth-first preorder from vertex 0, which is its own parent.
fn preorder(neighbours: &[Vec<usize>]) -> Vec<Pair> {
    let mut seen = vec![false; neighbours.len()];
    let (mut order, mut stack) = (Vec::new(), vec![(0, 0)]);
    while let Some((vertex, parent)) = stack.pop() {
        if !std::mem::replace(&mut seen[vertex], true) {
            order.push((vertex, parent));
            stack.extend(neighbours[vertex].iter().map(|&next| (next, vertex)));
        }
    }
    order
}

/// Kruskal's algorithm, in the order given.
pub(super) fn spanning_tree(n: usize, mut pairs: Vec<Pair>) -> Vec<Pair> {
    let mut leader: Vec<usize> = (0..n).collect();
    pairs.retain(|&(u, v)| {
        let [u, v] = [u, v].map(|mut vertex| {
            while leader[vertex] != vertex {
                leader[vertex] = leader[leader[vertex]];
                vertex = leader[vertex];
            }
            vertex
        });
        leader[u] = v;
        u != v
    });
    pairs
}

/// Each vertex that is still free, by falling degree, takes all its free neighbours as leaves.
pub(super) fn star_forest(n: usize, pairs: Vec<Pair>) -> Vec<Pair> {
    let neighbours = adjacency(n, &pairs);
    let mut centres: Vec<usize> = (0..n).collect();
    centres.sort_by_key(|&centre| std::cmp::Reverse(neighbours[centre].len()));
    let mut taken = vec![false; n];
    let mut stars = Vec::new();
    for centre in centres {
        if !std::mem::replace(&mut taken[centre], true) {
            let leaves = neighbours[centre].iter().filter(|&&leaf| !std::mem::replace(&mut taken[leaf], true));
            stars.extend(leaves.map(|&leaf| (centre, leaf)));
        }
    }
    stars
}

/// The edges between the two colours of a spanning tree.
pub(super) fn bipartite(n: usize, mut pairs: Vec<Pair>) -> Vec<Pair> {
    let mut colour = vec![false; n];
    for (vertex, parent) in preorder(&adjacency(n, &pairs)) {
        colour[vertex] = !colour[parent];
    }
    pairs.retain(|&(u, v)| colour[u] != colour[v]);
    pairs
}

/// Lays the vertices on a line in preorder, and keeps the tree and each further edge that can arch above the line
/// without a crossing.
pub(super) fn outerplanar(n: usize, pairs: Vec<Pair>) -> Vec<Pair> {
    let neighbours = adjacency(n, &pairs);
    let order = preorder(&neighbours);
    let mut children_to_come = vec![0; n];
    for &(_, parent) in &order[1..] {
        children_to_come[parent] += 1;
    }
    let mut kept = Vec::new();
    // The vertices that no arch covers yet, from left to right.
    let mut exposed = vec![0];
    let mut is_exposed = vec![false; n];
    is_exposed[0] = true;
    for &(vertex, parent) in &order[1..] {
        children_to_come[parent] -= 1;
        let mut unreached = neighbours[vertex].iter().filter(|&&other| is_exposed[other]).count();
        let mut still_exposed = exposed.len();
        for (place, &other) in exposed.iter().enumerate().rev() {
            if neighbours[vertex].contains(&other) {
                kept.push((other, vertex));
                still_exposed = place + 1;
                unreached -= 1;
            }
            if unreached == 0 || children_to_come[other] > 0 {
                break;
            }
        }
        for covered in exposed.drain(still_exposed..) {
            is_exposed[covered] = false;
        }
        exposed.push(vertex);
        is_exposed[vertex] = true;
    }
    kept
}
