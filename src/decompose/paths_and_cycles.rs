//! Partitions a graph of maximum degree Δ into ⌈Δ/2⌉ subgraphs of paths and cycles (Petersen).

use rand::RngExt;

use super::NONE;
use crate::{Budget, Instance, rng};

const EDGES_PER_POLL: usize = 4096;

/// The edges of each subgraph, or `None` if the budget expires.
///
/// Euler tours give each vertex at most ⌈Δ/2⌉ edges in and as many out. In the bipartite graph of tails and heads,
/// an edge colouring with that many colours then leaves each vertex one edge in and one out of each colour.
/// O(m) space, and O(mn) time at worst but about O(m log n) in the shuffled order that it uses.
pub(crate) fn cover_by_paths_and_cycles(instance: &Instance, budget: &Budget) -> Option<Vec<Vec<usize>>> {
    let colours = instance.max_degree().div_ceil(2);
    let mut arcs = orient(instance);
    let nodes = group_ends(&mut arcs, instance.box_count(), colours);

    // A fixed shuffle keeps the alternating paths short on regular structures such as grids.
    let mut order: Vec<usize> = (0..arcs.len()).collect();
    let mut rng = rng::seeded(0);
    (1..order.len()).for_each(|last| order.swap(last, rng.random_range(0..=last as u32) as usize));

    let mut colouring =
        Colouring { colours, edge_at: vec![NONE; nodes * colours], spare: vec![(0..colours).collect(); nodes] };
    for edges in order.chunks(EDGES_PER_POLL) {
        if edges.len() == EDGES_PER_POLL && budget.expired() {
            return None;
        }
        edges.iter().for_each(|&edge| colouring.insert(edge, &arcs));
    }
    let mut classes = vec![Vec::new(); colours];
    for (place, &edge) in colouring.edge_at.iter().enumerate() {
        if edge != NONE && arcs[edge][0] == place / colours {
            classes[place % colours].push(edge);
        }
    }
    Some(classes)
}

/// Each edge's tail and head along trails, first those between vertices of odd degree and then closed ones.
fn orient(instance: &Instance) -> Vec<[usize; 2]> {
    let (graph, n) = (instance.graph(), instance.box_count());
    let mut arcs = vec![[NONE; 2]; instance.edges().len()];
    let mut unused: Vec<_> = (0..n).map(|vertex| graph.neighbours(vertex).iter()).collect();
    let mut walk_from = |mut vertex: usize| {
        while let Some(next) = unused[vertex].find(|next| arcs[next.edge()][0] == NONE) {
            arcs[next.edge()] = [vertex, next.vertex()];
            vertex = next.vertex();
        }
        vertex
    };
    let mut is_odd: Vec<bool> = (0..n).map(|vertex| graph.degree(vertex) % 2 == 1).collect();
    for start in 0..n {
        if is_odd[start] {
            is_odd[walk_from(start)] = false;
        }
    }
    (0..n).for_each(|start| _ = walk_from(start));
    arcs
}

/// Replaces tails and heads by nodes that each gather up to `colours` of them, so that a table of nodes by colours
/// has O(m) cells. Returns the number of nodes.
fn group_ends(arcs: &mut [[usize; 2]], vertex_count: usize, colours: usize) -> usize {
    let mut nodes = 0;
    for side in 0..2 {
        let mut degrees = vec![0; vertex_count];
        arcs.iter().for_each(|arc| degrees[arc[side]] += 1);
        let mut room = 0;
        let node_of: Vec<usize> = (degrees.into_iter())
            .map(|degree| {
                if degree > room {
                    (nodes, room) = (nodes + 1, colours);
                }
                room -= degree;
                nodes.max(1) - 1
            })
            .collect();
        arcs.iter_mut().for_each(|arc| arc[side] = node_of[arc[side]]);
    }
    nodes
}

struct Colouring {
    colours: usize,
    /// The edge of each colour at each node.
    edge_at: Vec<usize>,
    /// For each node, a list that holds at least its free colours.
    spare: Vec<Vec<usize>>,
}

impl Colouring {
    /// König's step: takes a colour that is free at the tail, and frees it at the head by swapping two colours along
    /// a path, which cannot reach the tail in a bipartite graph.
    fn insert(&mut self, mut edge: usize, arcs: &[[usize; 2]]) {
        let [tail, mut node] = arcs[edge];
        let (mut colour, mut other) = (self.free_colour(tail), self.free_colour(node));
        self.edge_at[tail * self.colours + colour] = edge;
        loop {
            edge = std::mem::replace(&mut self.edge_at[node * self.colours + colour], edge);
            if edge == NONE {
                return;
            }
            // The displaced edge takes the other colour, which is free here but perhaps not at its far end.
            self.edge_at[node * self.colours + other] = edge;
            node = arcs[edge][0] + arcs[edge][1] - node;
            self.edge_at[node * self.colours + colour] = NONE;
            if self.edge_at[node * self.colours + other] == NONE {
                self.spare[node].push(colour);
            }
            (colour, other) = (other, colour);
        }
    }

    fn free_colour(&mut self, node: usize) -> usize {
        while self.spare[node].pop_if(|colour| self.edge_at[node * self.colours + *colour] != NONE).is_some() {}
        *self.spare[node].last().expect("a node has no more edges than colours")
    }
}
