//! Matchings in general graphs, without weights.

use super::NONE;
use crate::Budget;
use crate::basics::adjacency::Graph;

/// The edges of a matching to which none can be added, in linear time.
pub(crate) fn maximal_matching(graph: &Graph) -> Vec<usize> {
    matched_edges(graph, &greedy_mates(graph))
}

/// The edges of a largest matching, or `None` if the budget expires.
///
/// Edmonds' blossom algorithm from a greedy start. O(nm) time at worst, but a search only pays for what it visits,
/// and what a failed one visited is never needed again.
pub(crate) fn maximum_matching(graph: &Graph, budget: &Budget) -> Option<Vec<usize>> {
    let n = graph.vertex_count();
    let mut search = Search {
        mate: greedy_mates(graph),
        label: vec![Label::Unseen; n],
        link: vec![NONE; n],
        base: (0..n).collect(),
        mark: vec![0; n],
        stamp: 0,
        queue: Vec::new(),
    };
    for root in 0..n {
        if search.mate[root] == NONE && search.label[root] == Label::Unseen {
            if budget.expired() {
                return None;
            }
            search.augment_from(graph, root);
        }
    }
    Some(matched_edges(graph, &search.mate))
}

fn greedy_mates(graph: &Graph) -> Vec<usize> {
    let mut mate = vec![NONE; graph.vertex_count()];
    for vertex in 0..mate.len() {
        if mate[vertex] == NONE {
            let free = graph.neighbours(vertex).iter().map(|next| next.vertex()).filter(|&next| mate[next] == NONE);
            if let Some(loneliest) = free.min_by_key(|&next| graph.degree(next)) {
                (mate[vertex], mate[loneliest]) = (loneliest, vertex);
            }
        }
    }
    mate
}

fn matched_edges(graph: &Graph, mate: &[usize]) -> Vec<usize> {
    let firsts = (0..mate.len()).filter(|&vertex| vertex < mate[vertex]);
    let links = firsts.filter_map(|vertex| graph.neighbours(vertex).iter().find(|next| next.vertex() == mate[vertex]));
    links.map(|next| next.edge()).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Label {
    Unseen,
    Even,
    /// At an odd depth of the tree, or left behind by a failed search.
    Odd,
}

struct Search {
    mate: Vec<usize>,
    label: Vec<Label>,
    /// The next vertex towards the root, for a path that arrives along the matching.
    link: Vec<usize>,
    /// A union-find forest whose roots are the bases of the blossoms.
    base: Vec<usize>,
    mark: Vec<usize>,
    stamp: usize,
    queue: Vec<usize>,
}

impl Search {
    fn augment_from(&mut self, graph: &Graph, root: usize) {
        let mut touched = vec![root];
        self.queue.clear();
        self.make_even(root);
        let (mut visited, mut free_end) = (0, NONE);
        'search: while let Some(&vertex) = self.queue.get(visited) {
            visited += 1;
            for next in graph.neighbours(vertex).iter().map(|next| next.vertex()) {
                if self.label[next] == Label::Unseen {
                    (self.label[next], self.link[next]) = (Label::Odd, vertex);
                    touched.push(next);
                    if self.mate[next] == NONE {
                        free_end = next;
                        break 'search;
                    }
                    touched.push(self.mate[next]);
                    self.make_even(self.mate[next]);
                } else if self.label[next] == Label::Even && self.base_of(vertex) != self.base_of(next) {
                    let base = self.common_base(vertex, next);
                    self.shrink(vertex, next, base);
                    self.shrink(next, vertex, base);
                }
            }
        }
        let label = if free_end == NONE { Label::Odd } else { Label::Unseen };
        touched.into_iter().for_each(|vertex| (self.label[vertex], self.base[vertex]) = (label, vertex));
        while free_end != NONE {
            let partner = self.link[free_end];
            self.mate[free_end] = partner;
            free_end = std::mem::replace(&mut self.mate[partner], free_end);
        }
    }

    fn make_even(&mut self, vertex: usize) {
        self.label[vertex] = Label::Even;
        self.queue.push(vertex);
    }

    fn base_of(&mut self, mut vertex: usize) -> usize {
        while self.base[vertex] != vertex {
            self.base[vertex] = self.base[self.base[vertex]];
            vertex = self.base[vertex];
        }
        vertex
    }

    /// Climbs from both vertices by turns, so that the cost is that of the new blossom.
    fn common_base(&mut self, mut a: usize, mut b: usize) -> usize {
        self.stamp += 1;
        loop {
            if a != NONE {
                a = self.base_of(a);
                if std::mem::replace(&mut self.mark[a], self.stamp) == self.stamp {
                    return a;
                }
                a = if self.mate[a] == NONE { NONE } else { self.link[self.mate[a]] };
            }
            (a, b) = (b, a);
        }
    }

    /// Adds the tree path from `vertex` up to `base` to the blossom that the edge to `across` closes.
    fn shrink(&mut self, mut vertex: usize, mut across: usize, base: usize) {
        while self.base_of(vertex) != base {
            self.link[vertex] = across;
            across = self.mate[vertex];
            if self.label[across] == Label::Odd {
                self.make_even(across);
            }
            for member in [vertex, across] {
                if self.base[member] == member {
                    self.base[member] = base;
                }
            }
            vertex = self.link[across];
        }
    }
}
