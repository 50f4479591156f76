//! Small random changes to an instance.

use max_crown::{Edge, Instance, Length, Size};
use rand::RngExt;
use rand::seq::IndexedRandom;

pub(super) type Rng = rand_pcg::Pcg64Mcg;

/// Sizes and profits stay whole and small, so that a person can check the instance that is found.
const MAX_SIDE: i32 = 40;
const MAX_PROFIT: f64 = 100.0;

/// A neighbour of `instance` with at most `max_boxes` boxes, or no more than it had. Its class is not checked.
pub(super) fn mutated(instance: &Instance, max_boxes: usize, rng: &mut Rng) -> Option<Instance> {
    let mut sketch = Sketch { sizes: instance.sizes().to_vec(), edges: instance.edges().to_vec() };
    loop {
        sketch.change(max_boxes, rng)?;
        // Denser graphs can take the exact solver minutes.
        if sketch.edges.len() > (2 * sketch.sizes.len()).max(instance.edges().len()) {
            return None;
        }
        if rng.random_bool(0.6) {
            return Instance::from_parts("", sketch.sizes, sketch.edges).ok();
        }
    }
}

struct Sketch {
    sizes: Vec<Size>,
    edges: Vec<Edge>,
}

impl Sketch {
    fn change(&mut self, max_boxes: usize, rng: &mut Rng) -> Option<()> {
        let count = self.sizes.len();
        let (one, other) = (pick(count, rng)?, pick(count, rng)?);
        let edge = pick(self.edges.len(), rng);
        // Taken from an edge, so that equal profits stay equal.
        let profit = self.edges.choose(rng).map_or(1.0, |edge| edge.profit);
        match rng.random_range(0..16) {
            0 | 1 => self.sizes[one].width = changed_side(self.sizes[one].width, rng),
            2 | 3 => self.sizes[one].height = changed_side(self.sizes[one].height, rng),
            4 => self.sizes[one] = self.sizes[other],
            5 | 6 => self.edges[edge?].profit = changed_profit(self.edges[edge?].profit, rng),
            7 => self.edges[edge?].profit = profit,
            8 => self.edges.iter_mut().for_each(|edge| edge.profit = profit),
            9 | 10 => self.join(one, other, profit)?,
            11 => drop(self.edges.remove(edge?)),
            12 => {
                let old = self.edges.remove(edge?);
                self.join(if rng.random() { old.source } else { old.target }, one, old.profit)?;
            }
            13 | 14 if count < max_boxes => {
                self.sizes.push(self.sizes[other]);
                self.join(one, count, profit)?;
            }
            13 | 14 => self.swap_boxes(one, other),
            _ => self.remove_box(one),
        }
        (!self.edges.is_empty()).then_some(())
    }

    fn join(&mut self, source: usize, target: usize, profit: f64) -> Option<()> {
        let joins = |edge: &Edge| [(source, target), (target, source)].contains(&(edge.source, edge.target));
        (source != target && !self.edges.iter().any(joins)).then(|| self.edges.push(Edge { source, target, profit }))
    }

    /// The same graph in another order, which changes how algorithms break ties.
    fn swap_boxes(&mut self, one: usize, other: usize) {
        self.sizes.swap(one, other);
        for end in self.edges.iter_mut().flat_map(|edge| [&mut edge.source, &mut edge.target]) {
            if *end == one || *end == other {
                *end = one + other - *end;
            }
        }
    }

    fn remove_box(&mut self, index: usize) {
        let last = self.sizes.len() - 1;
        self.swap_boxes(index, last);
        self.sizes.pop();
        self.edges.retain(|edge| edge.source != last && edge.target != last);
    }
}

/// Drawn as a `u32`, so that the choice is the same on every platform.
fn pick(count: usize, rng: &mut Rng) -> Option<usize> {
    (count > 0).then(|| rng.random_range(0..count as u32) as usize)
}

fn changed_side(side: Length, rng: &mut Rng) -> Length {
    let near = (side.to_f64().min(f64::from(MAX_SIDE)) as i32) + rng.random_range(-2..=2);
    Length::from_units(if rng.random() { near.clamp(1, MAX_SIDE) } else { rng.random_range(1..=MAX_SIDE) })
}

fn changed_profit(profit: f64, rng: &mut Rng) -> f64 {
    let changed =
        if rng.random() { profit + f64::from(rng.random_range(-2..=2)) } else { profit * rng.random_range(0.4..2.2) };
    changed.round().clamp(1.0, MAX_PROFIT)
}
