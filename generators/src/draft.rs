//! An instance as its family made it, before the order of boxes and edges is hidden.

use max_crown::{Edge, Instance, InstanceError, KnownOptimum, Layout, Length, Point, Rect, Size};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::{Parameters, Rng};

/// Two box indices.
pub(crate) type Pair = (usize, usize);

pub(crate) struct Draft {
    pub sizes: Vec<Size>,
    pub edges: Vec<Edge>,
    pub optimum: KnownOptimum,
    /// Positions that reach the optimum.
    pub planted: Option<Vec<Point>>,
}

impl Draft {
    /// Gives a graph on `parameters.n` vertices random sizes and profits.
    pub fn from_graph(pairs: Vec<Pair>, parameters: &Parameters, rng: &mut Rng) -> Self {
        let sizes = (0..parameters.n).map(|_| parameters.sizes.sample(rng));
        let sizes = sizes.map(|(width, height)| Size::from_units(width, height)).collect();
        Self::from_sized_graph(sizes, pairs, parameters, rng)
    }

    /// Gives a graph of boxes random profits.
    pub fn from_sized_graph(sizes: Vec<Size>, pairs: Vec<Pair>, parameters: &Parameters, rng: &mut Rng) -> Self {
        let edges = parameters.profits.weigh(pairs, &sizes, rng);
        Self { sizes, edges, optimum: KnownOptimum::default(), planted: None }
    }

    /// Asks for contacts that the rectangles have, so that the optimum is the total profit.
    pub fn from_packing(rects: &[Rect], contacts: Vec<Pair>, parameters: &Parameters, rng: &mut Rng) -> Self {
        let sizes: Vec<Size> = rects.iter().map(|rect| rect.size()).collect();
        Self::from_contacts(rects, parameters.profits.weigh(contacts, &sizes, rng))
    }

    /// The same for contacts that have their profits.
    pub fn from_contacts(rects: &[Rect], edges: Vec<Edge>) -> Self {
        Self {
            sizes: rects.iter().map(|rect| rect.size()).collect(),
            optimum: in_both_models(edges.iter().fold(0.0, |sum, edge| sum + edge.profit)),
            edges,
            planted: Some(rects.iter().map(|rect| Point::new(rect.left, rect.bottom)).collect()),
        }
    }

    /// Shuffles boxes, edges and the direction of each edge, so that their order gives nothing away.
    pub fn shuffle(mut self, rng: &mut Rng) -> Self {
        let old_index = permutation(self.sizes.len(), rng);
        let mut new_index = vec![0; old_index.len()];
        for (new, &old) in old_index.iter().enumerate() {
            new_index[old] = new;
        }
        self.sizes = old_index.iter().map(|&old| self.sizes[old]).collect();
        self.planted = self.planted.map(|positions| old_index.iter().map(|&old| positions[old]).collect());
        self.edges.shuffle(rng);
        for edge in &mut self.edges {
            let (u, v) = (new_index[edge.source], new_index[edge.target]);
            (edge.source, edge.target) = if rng.random() { (u, v) } else { (v, u) };
        }
        self
    }

    pub fn finish(self, name: String) -> Result<(Instance, Option<Layout>), InstanceError> {
        let instance = Instance::from_parts(name, self.sizes, self.edges)?.with_known_optimum(self.optimum);
        Ok((instance, self.planted.map(Layout::new)))
    }
}

pub(crate) fn in_both_models(optimum: f64) -> KnownOptimum {
    KnownOptimum { proper: Some(optimum), point: Some(optimum) }
}

/// A rectangle in whole units.
pub(crate) fn rect([left, bottom]: [i32; 2], [width, height]: [i32; 2]) -> Rect {
    Rect::at(Point::new(Length::from_units(left), Length::from_units(bottom)), Size::from_units(width, height))
}

/// The numbers below `n` in random order.
pub(crate) fn permutation(n: usize, rng: &mut Rng) -> Vec<usize> {
    let mut order: Vec<usize> = (0..n).collect();
    order.shuffle(rng);
    order
}

/// The pairs that remain when each, in order, is kept only if both its ends are still below `max_degree`.
pub(crate) fn limit_degree(n: usize, mut pairs: Vec<Pair>, max_degree: usize) -> Vec<Pair> {
    let mut degree = vec![0; n];
    pairs.retain(|&(u, v)| {
        let fits = degree[u] < max_degree && degree[v] < max_degree;
        degree[u] += usize::from(fits);
        degree[v] += usize::from(fits);
        fits
    });
    pairs
}
