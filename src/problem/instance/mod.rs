//! The problem: boxes of fixed size, and the edges that want to be contacts.

mod builder;
mod room;

use std::sync::OnceLock;

pub use builder::{InstanceBuilder, InstanceError};
use rustc_hash::FxHashMap;

use crate::basics::adjacency::Graph;
use crate::basics::rounding::ExactSum;
use crate::basics::units::gcd;
use crate::{ContactModel, Length, Size, Space};

/// A desired contact between two boxes, given by their indices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// One box.
    pub source: usize,
    /// The other box.
    pub target: usize,
    /// What realizing the contact earns.
    pub profit: f64,
}

/// The optimum that an instance's maker vouches for, in each contact model.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct KnownOptimum {
    /// With proper contacts.
    pub proper: Option<f64>,
    /// With point contacts.
    pub point: Option<f64>,
}

impl KnownOptimum {
    /// The optimum in `model`, if known.
    pub fn get(self, model: ContactModel) -> Option<f64> {
        match model {
            ContactModel::Proper => self.proper,
            ContactModel::Point => self.point,
        }
    }
}

/// A valid MAX-CROWN instance: a simple graph with a box on each vertex. [`InstanceBuilder`] makes one.
#[derive(Clone, Debug)]
pub struct Instance {
    name: String,
    ids: Vec<String>,
    sizes: Vec<Size>,
    edges: Vec<Edge>,
    space: Space,
    optimum: KnownOptimum,
    graph: OnceLock<Graph>,
}

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.ids, &self.sizes, &self.edges, &self.space, self.optimum)
            == (&other.name, &other.ids, &other.sizes, &other.edges, &other.space, other.optimum)
    }
}

impl Instance {
    /// An instance whose boxes are named `b0`, `b1`, and so on.
    ///
    /// # Errors
    ///
    /// If [`InstanceBuilder`] refuses a box or an edge.
    pub fn from_parts(
        name: impl Into<String>,
        sizes: impl IntoIterator<Item = Size>,
        edges: impl IntoIterator<Item = Edge>,
    ) -> Result<Self, InstanceError> {
        let mut builder = InstanceBuilder::new(name);
        for (index, size) in sizes.into_iter().enumerate() {
            builder.add_box(format!("b{index}"), size)?;
        }
        for edge in edges {
            builder.add_edge_between(edge.source, edge.target, edge.profit)?;
        }
        Ok(builder.build())
    }

    /// Its name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of boxes.
    pub fn box_count(&self) -> usize {
        self.sizes.len()
    }

    /// The id of each box.
    pub fn ids(&self) -> &[String] {
        &self.ids
    }

    /// The size of each box.
    pub fn sizes(&self) -> &[Size] {
        &self.sizes
    }

    /// The edges. No pair of boxes occurs twice, and no box is joined to itself.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Its frame, obstacles and pins.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// The profit of realizing every edge.
    pub fn total_profit(&self) -> f64 {
        self.exact_profit(0..self.edges.len()).nearest()
    }

    /// The largest number of edges at one box.
    pub fn max_degree(&self) -> usize {
        self.graph().max_degree()
    }

    /// The optimum that came with the instance. No algorithm or bound reads it.
    pub fn known_optimum(&self) -> KnownOptimum {
        self.optimum
    }

    /// The same instance with its optimum recorded.
    pub fn with_known_optimum(self, optimum: KnownOptimum) -> Self {
        Self { optimum, ..self }
    }

    /// The same instance under another name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub(crate) fn graph(&self) -> &Graph {
        let ends = self.edges.iter().map(|edge| (edge.source, edge.target));
        self.graph.get_or_init(|| Graph::new(self.box_count(), ends))
    }

    /// What the edges with these indices earn, without rounding.
    pub(crate) fn exact_profit(&self, edges: impl IntoIterator<Item = usize>) -> ExactSum {
        edges.into_iter().map(|edge| self.edges[edge].profit).collect()
    }

    /// The sub-instance of these edges and their ends, in the free plane.
    pub(crate) fn of_edges(&self, edges: &[usize]) -> Self {
        let mut boxes: Vec<usize> =
            edges.iter().flat_map(|&edge| [self.edges[edge].source, self.edges[edge].target]).collect();
        boxes.sort_unstable();
        boxes.dedup();
        let local = |vertex| boxes.partition_point(|&other| other < vertex);
        let renamed = |edge: Edge| Edge { source: local(edge.source), target: local(edge.target), ..edge };
        Self { edges: edges.iter().map(|&edge| renamed(self.edges[edge])).collect(), ..self.induced(&boxes) }
    }

    /// All boxes, with only these edges, in the free plane.
    pub(crate) fn with_edges(&self, edges: &[usize]) -> Self {
        Self {
            name: self.name.clone(),
            ids: self.ids.clone(),
            sizes: self.sizes.clone(),
            edges: edges.iter().map(|&edge| self.edges[edge]).collect(),
            space: Space::default(),
            optimum: KnownOptimum::default(),
            graph: OnceLock::new(),
        }
    }

    /// The profit of the heaviest edge, or 0 if there is none.
    pub(crate) fn heaviest_profit(&self) -> f64 {
        self.edges.iter().map(|edge| edge.profit).fold(0.0, f64::max)
    }

    /// The same graph and boxes with other valid profits.
    pub(crate) fn with_profits(mut self, mut profit: impl FnMut(Edge) -> f64) -> Self {
        self.edges.iter_mut().for_each(|edge| edge.profit = profit(*edge));
        Self { optimum: KnownOptimum::default(), ..self }
    }

    /// The sub-instance on distinct `boxes`, in which box `i` is `boxes[i]`, in the free plane.
    pub(crate) fn induced(&self, boxes: &[usize]) -> Self {
        let local: FxHashMap<usize, usize> = boxes.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        for (source, &original) in boxes.iter().enumerate() {
            for neighbour in self.graph().neighbours(original) {
                if let Some(&target) = local.get(&neighbour.vertex()).filter(|&&target| source < target) {
                    edges.push(Edge { source, target, profit: self.edges[neighbour.edge()].profit });
                }
            }
        }
        Self {
            name: self.name.clone(),
            ids: boxes.iter().map(|&index| self.ids[index].clone()).collect(),
            sizes: boxes.iter().map(|&index| self.sizes[index]).collect(),
            edges,
            space: Space::default(),
            optimum: KnownOptimum::default(),
            graph: OnceLock::new(),
        }
    }

    /// The coarsest grid that every width and height lies on, and all that is fixed.
    pub(crate) fn size_grid(&self) -> Length {
        let sides = self.sizes.iter().chain(&self.space.frame).flat_map(|size| [size.width, size.height]);
        let fixed = self.fixed_rects().flat_map(|rect| [rect.left, rect.bottom, rect.right, rect.top]);
        sides.chain(fixed).map(|length| length.ticks().abs()).reduce(gcd).map_or(Length::SIZE_STEP, Length::from_ticks)
    }
}
