//! The alternating trees, and the clock that moves their duals.
//!
//! As time passes, the duals of outer vertices fall and those of inner vertices rise, all at rate 1. Nothing is
//! updated for that: a blossom in a tree stores the duals that it would have had at time 0.

use super::agenda::{Agenda, Event};
use super::nest::{Link, NONE, Nest};
use super::{Weight, WeightedGraph};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Label {
    Outside,
    /// At an even depth of this tree: the root, or the mate of an inner blossom.
    Outer {
        tree: usize,
    },
    /// At an odd depth, entered over this edge from an outer vertex.
    Inner {
        tree: usize,
        entry: Link,
    },
}

impl Label {
    fn rate(self) -> Weight {
        match self {
            Self::Outside => 0,
            Self::Outer { .. } => -1,
            Self::Inner { .. } => 1,
        }
    }

    pub fn tree(self) -> Option<usize> {
        match self {
            Self::Outside => None,
            Self::Outer { tree } | Self::Inner { tree, .. } => Some(tree),
        }
    }
}

pub(super) struct Tree {
    /// The dual of its root at time 0.
    pub deficit: Weight,
    /// Every blossom that has been in it.
    pub blossoms: Vec<usize>,
}

pub(super) struct Forest<'a> {
    pub graph: &'a WeightedGraph,
    pub nest: &'a mut Nest,
    /// Only outermost blossoms are in a tree.
    pub labels: Vec<Label>,
    pub trees: Vec<Tree>,
    /// The number of trees that are left, and the sum of their deficits.
    pub left: (Weight, Weight),
    pub agenda: Agenda,
    /// Vertices whose events may have come nearer.
    pub unscanned: Vec<usize>,
    pub steps: usize,
}

impl<'a> Forest<'a> {
    /// Roots a tree at each exposed vertex of positive dual. There must be no blossoms yet.
    pub fn new(graph: &'a WeightedGraph, nest: &'a mut Nest) -> Self {
        let roots = (0..nest.mate.len()).filter(|&vertex| nest.mate[vertex] == NONE && nest.vertex_dual(vertex) > 0);
        let (roots, most_blossoms): (Vec<usize>, _) = (roots.collect(), nest.mate.len() * 3 / 2 + 1);
        let trees: Vec<_> =
            roots.iter().map(|&root| Tree { deficit: nest.vertex_dual(root), blossoms: Vec::new() }).collect();
        let left = (trees.len() as Weight, trees.iter().map(|tree| tree.deficit).sum());
        let (labels, agenda) = (vec![Label::Outside; most_blossoms], Agenda::new(graph.weights.len(), most_blossoms));
        let mut forest = Self { graph, nest, labels, trees, left, agenda, unscanned: Vec::new(), steps: 0 };
        roots.into_iter().enumerate().for_each(|(tree, root)| forest.make_outer(root, tree));
        forest
    }

    /// How far the matching is below its dual bound: the duals of the roots.
    pub fn gap(&self) -> Weight {
        self.left.1 - self.left.0 * self.agenda.now
    }

    /// Moves on to the next event that is due.
    pub fn next_event(&mut self) -> Option<Event> {
        while let Some(vertex) = self.unscanned.pop() {
            let neighbours = self.graph.edges.neighbours(vertex);
            self.steps += 1 + neighbours.len();
            neighbours.iter().for_each(|next| self.watch(Event::Tight(next.edge())));
            self.watch(Event::Spent(vertex));
        }
        loop {
            let event = self.agenda.advance()?;
            self.steps += 1;
            match self.wait(event) {
                Some((0, _)) => return Some(event),
                Some((wait, _)) => self.agenda.add(event, self.agenda.now + wait, false),
                None => {}
            }
        }
    }

    fn watch(&mut self, event: Event) {
        if let Some((wait, is_urgent)) = self.wait(event) {
            self.agenda.add(event, self.agenda.now + wait, is_urgent);
        }
    }

    /// How long it is to an event if the labels stay as they are, and whether it is more than a tree's growth.
    fn wait(&self, event: Event) -> Option<(Weight, bool)> {
        let now = self.agenda.now;
        match event {
            Event::Tight(edge) => {
                let (u, v) = self.graph.ends(edge);
                let tops = [u, v].map(|end| self.nest.top(end));
                let closing = -tops.iter().map(|&top| self.labels[top].rate()).sum::<Weight>();
                if closing <= 0 || tops[0] == tops[1] {
                    return None;
                }
                let slack =
                    self.nest.vertex_dual(u) + self.nest.vertex_dual(v) - closing * now - self.graph.weights[edge];
                // Tight edges of even weight tie each outer dual to a root's parity, and all roots have the same.
                Some(if closing == 2 { (slack / 2, true) } else { (slack, false) })
            }
            Event::Spent(blossom) => match self.nest.cycle(blossom) {
                Some(&(dual, _)) => (self.labels[blossom].rate() > 0).then_some((dual / 2 - now, false)),
                None => (self.label_at(blossom).rate() < 0).then(|| (self.nest.vertex_dual(blossom) - now, true)),
            },
        }
    }

    pub fn label_at(&self, vertex: usize) -> Label {
        self.labels[self.nest.top(vertex)]
    }

    /// Changes how the duals of an outermost blossom move from now on.
    pub fn relabel(&mut self, top: usize, label: Label) {
        let old = std::mem::replace(&mut self.labels[top], label);
        self.nest.raise(top, (old.rate() - label.rate()) * self.agenda.now);
        if let Some(tree) = label.tree() {
            self.trees[tree].blossoms.push(top);
        }
    }

    pub fn make_outer(&mut self, top: usize, tree: usize) {
        self.relabel(top, Label::Outer { tree });
        self.nest.list_vertices(top, &mut self.unscanned);
    }

    pub fn make_inner(&mut self, top: usize, tree: usize, entry: Link) {
        self.relabel(top, Label::Inner { tree, entry });
        self.watch(Event::Spent(top));
    }

    /// Takes a blossom out of its tree. The edges of an inner one had no events, so they need a new look.
    pub fn release(&mut self, top: usize) {
        if self.labels[top].rate() > 0 {
            self.nest.list_vertices(top, &mut self.unscanned);
        }
        self.relabel(top, Label::Outside);
    }

    /// The tree edge from a blossom to its parent, unless it is a root.
    pub fn way_up(&self, top: usize) -> Option<Link> {
        let base = self.nest.base(top);
        match self.labels[top] {
            Label::Inner { entry: (from, to), .. } => Some((to, from)),
            _ => Some((base, self.nest.mate[base])).filter(|&(_, mate)| mate != NONE),
        }
    }
}
