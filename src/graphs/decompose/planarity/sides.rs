//! Phase two: puts each back edge to the left or the right of the tree, or finds that this is impossible.

use super::orientation::{Orientation, Step};
use crate::graphs::decompose::NONE;

/// Back edges that must share a side, chained through `reference` from the highest return point to the lowest.
#[derive(Clone, Copy)]
struct Interval {
    low: usize,
    high: usize,
}

const EMPTY: Interval = Interval { low: NONE, high: NONE };

/// Two intervals that must lie on opposite sides.
type ConflictPair = [Interval; 2];

/// Each edge's side, relative to that of another edge.
pub(super) struct Sides<'a> {
    graph: &'a Orientation,
    reference: Vec<usize>,
    is_flipped: Vec<bool>,
    /// The back edge that reaches each edge's lowpoint.
    lowest_return: Vec<usize>,
    conflicts: Vec<ConflictPair>,
}

impl<'a> Sides<'a> {
    /// Returns `None` if the graph is not planar.
    pub fn find(graph: &'a Orientation) -> Option<Self> {
        let m = graph.tail.len();
        let mut this = Self {
            graph,
            reference: vec![NONE; m],
            is_flipped: vec![false; m],
            lowest_return: (0..m).collect(),
            conflicts: Vec::new(),
        };
        let mut conflicts_before = vec![0; m];
        graph.walk(&graph.out_edges(|edge| graph.nesting[edge]), |step| {
            match step {
                Step::Enter(edge) => conflicts_before[edge] = this.conflicts.len(),
                Step::Leave(edge, is_first) => {
                    if graph.is_tree_edge(edge) {
                        this.drop_returns_to_tail(edge);
                    } else {
                        this.conflicts.push([EMPTY, Interval { low: edge, high: edge }]);
                    }
                    let above = graph.parent_edge[graph.tail[edge]];
                    match (graph.lowpoint[edge] < graph.height[graph.tail[edge]], is_first) {
                        (true, true) => this.lowest_return[above] = this.lowest_return[edge],
                        (true, false) => this.add_constraints(edge, above, conflicts_before[edge])?,
                        (false, _) => {}
                    }
                }
            }
            Some(())
        })?;
        Some(this)
    }

    /// The returns of `edge` go to one side, and those of its earlier siblings that end higher go to the other.
    fn add_constraints(&mut self, edge: usize, above: usize, conflicts_before: usize) -> Option<()> {
        let lowpoint = &self.graph.lowpoint;
        let [mut left, mut right] = [EMPTY; 2];
        while self.conflicts.len() > conflicts_before {
            let returns = match self.conflicts.pop()? {
                [Interval { high: NONE, .. }, only] | [only, Interval { high: NONE, .. }] => only,
                _ => return None,
            };
            if lowpoint[returns.low] > lowpoint[above] {
                self.append(&mut right, returns);
            } else {
                self.reference[returns.low] = self.lowest_return[above];
            }
        }
        let clashes = |interval: Interval| interval.high != NONE && lowpoint[interval.high] > lowpoint[edge];
        while let Some([a, b]) = self.conflicts.pop_if(|pair| pair.iter().copied().any(clashes)) {
            let (clashing, other) = if clashes(b) { (b, a) } else { (a, b) };
            if clashes(other) {
                return None;
            }
            self.append(&mut right, other);
            self.append(&mut left, clashing);
        }
        if left.high != NONE || right.high != NONE {
            self.conflicts.push([left, right]);
        }
        Some(())
    }

    fn append(&mut self, interval: &mut Interval, lower: Interval) {
        if interval.high == NONE {
            *interval = lower;
        } else if lower.high != NONE {
            self.reference[interval.low] = lower.high;
            interval.low = lower.low;
        }
    }

    /// Forgets the back edges that end at a finished tree edge's tail, and gives it the side of its highest return.
    fn drop_returns_to_tail(&mut self, edge: usize) {
        let Orientation { height, tail, head, lowpoint, .. } = self.graph;
        let vertex = tail[edge];
        let ends_here = |interval: &Interval| interval.low == NONE || lowpoint[interval.low] == height[vertex];
        while let Some([left, _]) = self.conflicts.pop_if(|pair| pair.iter().all(ends_here)) {
            if left.low != NONE {
                self.is_flipped[left.low] = true;
            }
        }
        let Some(pair) = self.conflicts.last_mut() else { return };
        for side in 0..2 {
            let opposite = pair[1 - side].low;
            let interval = &mut pair[side];
            while interval.high != NONE && head[interval.high] == vertex {
                interval.high = self.reference[interval.high];
            }
            if interval.high == NONE && interval.low != NONE {
                (self.reference[interval.low], self.is_flipped[interval.low]) = (opposite, true);
                *interval = EMPTY;
            }
        }
        if lowpoint[edge] < height[vertex] {
            let highest = pair.iter().map(|interval| interval.high).filter(|&high| high != NONE);
            self.reference[edge] = highest.max_by_key(|&high| lowpoint[high]).unwrap_or(NONE);
        }
    }

    /// Whether each edge lies on the left.
    pub fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for mut edge in 0..self.reference.len() {
            while self.reference[edge] != NONE {
                chain.push(edge);
                edge = std::mem::replace(&mut self.reference[edge], NONE);
            }
            while let Some(dependent) = chain.pop() {
                self.is_flipped[dependent] ^= self.is_flipped[edge];
                edge = dependent;
            }
        }
        self.is_flipped
    }
}
