//! König's edge colouring of a bipartite graph.

use rand::RngExt;
use rustc_hash::FxHashMap;

use crate::Budget;
use crate::basics::rng;

const SWAPS_PER_POLL: usize = 1024;

/// A colour below the maximum degree for each edge, distinct at every node, or `None` if the budget expires.
///
/// Low colours are preferred, so that the first is a large matching. O(m) space and O(mn) time at worst.
pub(super) fn colour_edges(node_count: usize, ends: &[[u32; 2]], budget: &Budget) -> Option<Vec<u32>> {
    let mut degrees = vec![0_u32; node_count];
    ends.as_flattened().iter().for_each(|&node| degrees[node as usize] += 1);
    let colours = degrees.iter().copied().max().unwrap_or(0);
    let colour_of = first_fit(node_count, ends, colours);
    let mut blocked: Vec<u32> = (0..ends.len() as u32).filter(|&edge| colour_of[edge as usize] == ABSENT).collect();
    if blocked.is_empty() {
        return Some(colour_of);
    }
    let mut colouring = Colouring::new(ends, &degrees, colours, colour_of);
    blocked.retain(|&edge| !colouring.try_insert(edge));
    // A fixed shuffle keeps the alternating paths short on regular structures such as grids.
    let mut rng = rng::seeded(0);
    while !blocked.is_empty() {
        if blocked.len().is_multiple_of(SWAPS_PER_POLL) && budget.expired() {
            return None;
        }
        let edge = blocked.swap_remove(rng.random_range(0..blocked.len() as u32) as usize);
        if !colouring.try_insert(edge) {
            colouring.insert_by_swapping(edge);
        }
    }
    Some(colouring.colour_of)
}

/// Gives each edge the lowest of the first 32 colours that both its ends lack, which settles most of a sparse graph.
fn first_fit(node_count: usize, ends: &[[u32; 2]], colours: u32) -> Vec<u32> {
    let mut used = vec![0_u32; node_count];
    let fit = |&[u, v]: &[u32; 2]| {
        let colour = (used[u as usize] | used[v as usize]).trailing_ones();
        if colour >= colours.min(u32::BITS) {
            return ABSENT;
        }
        used[u as usize] |= 1 << colour;
        used[v as usize] |= 1 << colour;
        colour
    };
    ends.iter().map(fit).collect()
}

struct Colouring<'a> {
    ends: &'a [[u32; 2]],
    colour_of: Vec<u32>,
    /// Where each node's row begins in `cells`. A row has the low colours, at least as many as the node has edges.
    rows: Vec<usize>,
    cells: Vec<Cell>,
    /// The top of each node's stack of colours that may be free.
    spare: Vec<u32>,
    /// The edges whose colour lies beyond the row, by node and colour.
    overflow: FxHashMap<(u32, u32), u32>,
}

#[derive(Clone, Copy)]
struct Cell {
    edge: u32,
    /// The colour under this one on the node's stack, or `ABSENT` if it is not on the stack.
    below: u32,
}

const ABSENT: u32 = u32::MAX;

impl<'a> Colouring<'a> {
    fn new(ends: &'a [[u32; 2]], degrees: &[u32], colours: u32, colour_of: Vec<u32>) -> Self {
        let (mut rows, mut cells) = (vec![0], Vec::new());
        for degree in degrees {
            cells.extend((1..=colours.min(2 * degree)).map(|below| Cell { edge: ABSENT, below }));
            rows.push(cells.len());
        }
        let mut this =
            Self { ends, colour_of, rows, cells, spare: vec![0; degrees.len()], overflow: FxHashMap::default() };
        for edge in 0..ends.len() {
            if this.colour_of[edge] != ABSENT {
                this.paint(edge as u32, this.colour_of[edge]);
            }
        }
        this
    }

    /// Colours the edge if one end's first free colour is also free at the other.
    fn try_insert(&mut self, edge: u32) -> bool {
        let ends = self.ends[edge as usize];
        let [a, b] = ends.map(|node| self.free_colour(node));
        let is_free = |&colour: &u32| ends.iter().all(|&node| self.edge_at(node, colour) == ABSENT);
        [a.min(b), a.max(b)].into_iter().find(is_free).map(|colour| self.paint(edge, colour)).is_some()
    }

    /// Takes a colour that is free at one end, and frees it at the other by swapping two colours along a path, which
    /// cannot return to the first end in a bipartite graph.
    fn insert_by_swapping(&mut self, mut edge: u32) {
        let [start, mut node] = self.ends[edge as usize];
        let (mut colour, mut other) = (self.free_colour(start), self.free_colour(node));
        while edge != ABSENT {
            let displaced = self.edge_at(node, colour);
            if displaced != ABSENT {
                let [u, v] = self.ends[displaced as usize];
                node ^= u ^ v;
                self.set(node, colour, ABSENT);
            }
            self.paint(edge, colour);
            (edge, colour, other) = (displaced, other, colour);
        }
    }

    fn paint(&mut self, edge: u32, colour: u32) {
        self.colour_of[edge as usize] = colour;
        self.ends[edge as usize].into_iter().for_each(|node| self.set(node, colour, edge));
    }

    fn cell(&self, node: u32, colour: u32) -> Option<usize> {
        Some(self.rows[node as usize] + colour as usize).filter(|&cell| cell < self.rows[node as usize + 1])
    }

    fn edge_at(&self, node: u32, colour: u32) -> u32 {
        let beyond_row = || self.overflow.get(&(node, colour)).copied().unwrap_or(ABSENT);
        self.cell(node, colour).map_or_else(beyond_row, |cell| self.cells[cell].edge)
    }

    fn set(&mut self, node: u32, colour: u32, edge: u32) {
        match self.cell(node, colour).map(|cell| &mut self.cells[cell]) {
            Some(cell) => {
                cell.edge = edge;
                if edge == ABSENT && cell.below == ABSENT {
                    cell.below = std::mem::replace(&mut self.spare[node as usize], colour);
                }
            }
            None if edge == ABSENT => _ = self.overflow.remove(&(node, colour)),
            None => _ = self.overflow.insert((node, colour), edge),
        }
    }

    /// A free colour of a node that still has an edge to colour.
    fn free_colour(&mut self, node: u32) -> u32 {
        let top = &mut self.spare[node as usize];
        loop {
            let cell = &mut self.cells[self.rows[node as usize] + *top as usize];
            if cell.edge == ABSENT {
                return *top;
            }
            *top = std::mem::replace(&mut cell.below, ABSENT);
        }
    }
}
