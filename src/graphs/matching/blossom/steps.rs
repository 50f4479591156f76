//! The four steps of Edmonds' algorithm: grow, shrink, expand and augment.

use rustc_hash::FxHashSet;

use super::agenda::Event;
use super::forest::{Forest, Label};
use super::nest::{Cycle, Link, NONE};

impl Forest<'_> {
    /// Takes the step that an event calls for.
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Tight(edge) => {
                let (u, v) = self.graph.ends(edge);
                match [u, v].map(|end| self.label_at(end).tree()) {
                    [Some(tree), None] => self.grow(tree, (u, v)),
                    [None, Some(tree)] => self.grow(tree, (v, u)),
                    [Some(tree), Some(other)] if tree == other => self.shrink(tree, (u, v)),
                    _ => self.augment((u, v)),
                }
            }
            Event::Spent(blossom) => match self.labels[blossom] {
                Label::Inner { tree, entry } => self.expand(blossom, tree, entry),
                // A vertex without a dual may be left exposed, in place of the root.
                _ => self.augment((blossom, NONE)),
            },
        }
    }

    fn grow(&mut self, tree: usize, entry: Link) {
        let top = self.nest.top(entry.1);
        match self.way_up(top) {
            Some((_, mate)) => {
                self.make_inner(top, tree, entry);
                self.make_outer(self.nest.top(mate), tree);
            }
            None => self.augment(entry),
        }
    }

    /// Shrinks the cycle that an edge between two outer blossoms of one tree closes.
    fn shrink(&mut self, tree: usize, link: Link) {
        // Both ends climb in turns, so that neither goes far beyond the blossom where they meet.
        let mut paths: [Cycle; 2] = Default::default();
        let mut tips = [self.nest.top(link.0), self.nest.top(link.1)];
        let mut seen = FxHashSet::from_iter(tips);
        let meeting = (0..2).cycle().find_map(|side| {
            let up = self.way_up(tips[side])?;
            paths[side].push((tips[side], up));
            tips[side] = self.nest.top(up.1);
            Some(tips[side]).filter(|&tip| !seen.insert(tip))
        });
        let meeting = meeting.expect("the climb has no other end");
        let [down, up] = paths.map(|path| path.into_iter().take_while(|&(top, _)| top != meeting).collect::<Cycle>());

        let tops = std::iter::once(meeting).chain(down.iter().rev().map(|&(top, _)| top));
        let links = down.iter().rev().map(|&(_, (lower, upper))| (upper, lower)).chain([link]);
        let cycle: Cycle = tops.zip(links).chain(up).collect();
        cycle.iter().for_each(|&(child, _)| self.release(child));
        self.steps += 4 * cycle.len();
        let blossom = self.nest.shrink(cycle);
        self.relabel(blossom, Label::Outer { tree });
    }

    /// Replaces an inner blossom by the even path from its entry to its base. The other children leave the tree.
    fn expand(&mut self, blossom: usize, tree: usize, mut entry: Link) {
        self.relabel(blossom, Label::Outside);
        let cycle = self.nest.expand(blossom);
        self.steps += 4 * cycle.len();
        let entered = self.nest.top(entry.1);
        let mut place = cycle.iter().position(|&(child, _)| child == entered).expect("the entry is in a child");
        while place != 0 {
            self.make_inner(cycle[place].0, tree, entry);
            if place % 2 == 1 {
                self.make_outer(cycle[place + 1].0, tree);
                (entry, place) = (cycle[place + 1].1, (place + 2) % cycle.len());
            } else {
                self.make_outer(cycle[place - 1].0, tree);
                place -= 2;
                entry = (cycle[place].1.1, cycle[place].1.0);
            }
        }
        self.make_inner(cycle[0].0, tree, entry);
        for (child, _) in cycle.into_iter().filter(|&(child, _)| self.labels[child] == Label::Outside) {
            self.nest.list_vertices(child, &mut self.unscanned);
        }
    }

    /// Matches the two ends of a link, of which the second may be [`NONE`], and ends their trees.
    fn augment(&mut self, (u, v): Link) {
        for (end, mate) in [(u, v), (v, u)].into_iter().filter(|&(end, _)| end != NONE) {
            let tree = self.label_at(end).tree();
            self.flip_path(end, mate);
            tree.into_iter().for_each(|tree| self.fell(tree));
        }
    }

    /// Gives `vertex` the mate `mate`, and flips the path from there to its root.
    fn flip_path(&mut self, vertex: usize, mate: usize) {
        let mut next = Some((vertex, mate));
        while let Some((outer, mate)) = next {
            let parent = self.way_up(self.nest.top(outer)).map(|(_, parent)| self.nest.top(parent));
            self.set_mate(outer, mate);
            next = parent.and_then(|parent| self.way_up(parent)).map(|(inner, above)| (above, inner));
            next.into_iter().for_each(|(above, inner)| self.set_mate(inner, above));
        }
    }

    fn set_mate(&mut self, vertex: usize, mate: usize) {
        self.steps += 1 + self.nest.make_base(vertex);
        self.nest.mate[vertex] = mate;
    }

    /// Ends a tree. Blossoms without a dual end with it, or later trees would have to take them whole.
    fn fell(&mut self, tree: usize) {
        self.left = (self.left.0 - 1, self.left.1 - self.trees[tree].deficit);
        let mut pending = Vec::new();
        for top in std::mem::take(&mut self.trees[tree].blossoms) {
            if self.labels[top].tree() == Some(tree) {
                self.release(top);
                pending.push(top);
            }
            while let Some(blossom) = pending.pop() {
                if self.nest.cycle(blossom).is_some_and(|&(dual, _)| dual == 0) {
                    pending.extend(self.nest.expand(blossom).into_iter().map(|(child, _)| child));
                }
            }
        }
    }
}
