//! The one place where boxes and edges are validated.

use std::collections::hash_map::Entry;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Edge, Instance, KnownOptimum};
use crate::{Length, Rect, Size, Space};

impl Instance {
    /// The most boxes. Beyond it, 1/n of a size step is less than a tick.
    pub const MAX_BOXES: usize = 1_000_000;
    /// The most edges.
    pub const MAX_EDGES: usize = 20_000_000;
    /// The largest width or height.
    pub const MAX_SIDE: Length = Length::from_units(1_000_000_000);
    /// The largest sum of all widths and heights, which keeps every layout's coordinates in range.
    pub const MAX_TOTAL_SIDES: Length = Length::from_units(2_000_000_000);
    /// The largest profit of one edge.
    pub const MAX_PROFIT: f64 = 1e15;
}

/// Why a box, an edge or a [`Space`] was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum InstanceError {
    #[error("a box has an empty id")]
    EmptyId,
    #[error("box {id:?} is listed twice")]
    RepeatedId { id: String },
    #[error("box {id:?}: its {side} is {value}, but must be between 0.001 and {}", Instance::MAX_SIDE)]
    SizeOutOfRange { id: String, side: &'static str, value: Length },
    #[error("box {id:?}: its {side} {value} has more than three decimals")]
    SizeOffGrid { id: String, side: &'static str, value: Length },
    #[error("box {id:?}: widths and heights add up to more than {}; scale them down", Instance::MAX_TOTAL_SIDES)]
    BoxesTooLarge { id: String },
    #[error("more than {} boxes", Instance::MAX_BOXES)]
    TooManyBoxes,
    #[error("more than {} edges", Instance::MAX_EDGES)]
    TooManyEdges,
    #[error("edge {from:?} - {to:?}: there is no box {unknown:?}")]
    UnknownId { from: String, to: String, unknown: String },
    #[error("an edge names box number {index}, but there are only {count} boxes")]
    UnknownIndex { index: usize, count: usize },
    #[error("edge {from:?} - {to:?}: its profit is {profit:?}, but must be between 0 and {:e}", Instance::MAX_PROFIT)]
    ProfitOutOfRange { from: String, to: String, profit: f64 },
    #[error("edge {from:?} - {to:?} is listed twice with different profits, {first} and {second}")]
    ConflictingEdge { from: String, to: String, first: f64, second: f64 },
    #[error("the frame is {frame}, but its sides must be above 0 and at most {}", Instance::MAX_SIDE)]
    BadFrame { frame: Size },
    #[error("obstacle {number} must have sides above 0, and lie within {} of the origin", Instance::MAX_SIDE)]
    BadObstacle { number: usize },
    #[error("more than {} obstacles", Space::MAX_OBSTACLES)]
    TooManyObstacles,
    #[error("a pin names box number {index}, but there are only {count} boxes")]
    UnknownPin { index: usize, count: usize },
    #[error("box {id:?} is pinned further than {} from the origin", Instance::MAX_SIDE)]
    PinOutOfRange { id: String },
    #[error("box {id:?} is {size}, which does not fit the frame of {frame}")]
    LargerThanFrame { id: String, size: Size, frame: Size },
    #[error("the boxes have an area of {needed}, but the frame of {frame} has room for only {room}")]
    TooLittleRoom { needed: f64, room: f64, frame: Size },
    #[error("the pinned box {id:?}, {rect}, {clash}")]
    ClashingPin { id: String, rect: Rect, clash: String },
}

/// Collects boxes and edges, checking each as it comes.
///
/// An edge given again with the same profit, in either direction, is one edge. A self-loop is skipped.
///
/// ```
/// use max_crown::{InstanceBuilder, Size};
///
/// let mut builder = InstanceBuilder::new("demo");
/// builder.add_box("word", Size::from_units(40, 12))?;
/// builder.add_box("cloud", Size::from_units(35, 9))?;
/// builder.add_edge("word", "cloud", 0.8)?;
/// builder.add_edge("cloud", "word", 0.8)?;
/// assert_eq!(builder.build().edges().len(), 1);
/// # Ok::<(), max_crown::InstanceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct InstanceBuilder {
    instance: Instance,
    box_by_id: IdIndex,
    edge_by_ends: FxHashMap<(u32, u32), u32>,
    total_sides: Length,
}

impl InstanceBuilder {
    /// Starts an instance without boxes.
    pub fn new(name: impl Into<String>) -> Self {
        let instance = Instance {
            name: name.into(),
            ids: Vec::new(),
            sizes: Vec::new(),
            edges: Vec::new(),
            space: Space::default(),
            optimum: KnownOptimum::default(),
            graph: OnceLock::new(),
        };
        Self { instance, box_by_id: IdIndex::default(), edge_by_ends: Default::default(), total_sides: Length::ZERO }
    }

    /// Adds a box and returns its index.
    ///
    /// # Errors
    ///
    /// If the id is empty or taken, a side is out of range or has more than three decimals, or the instance is full.
    pub fn add_box(&mut self, id: impl Into<String>, size: Size) -> Result<usize, InstanceError> {
        let id = id.into();
        let index = self.instance.box_count();
        if index == Instance::MAX_BOXES {
            return Err(InstanceError::TooManyBoxes);
        }
        if id.is_empty() {
            return Err(InstanceError::EmptyId);
        }
        for (side, value) in [("width", size.width), ("height", size.height)] {
            if !(Length::SIZE_STEP..=Instance::MAX_SIDE).contains(&value) {
                return Err(InstanceError::SizeOutOfRange { id, side, value });
            }
            if value.ticks() % Length::SIZE_STEP.ticks() != 0 {
                return Err(InstanceError::SizeOffGrid { id, side, value });
            }
        }
        let total_sides = self.total_sides + size.width + size.height;
        if total_sides > Instance::MAX_TOTAL_SIDES {
            return Err(InstanceError::BoxesTooLarge { id });
        }
        if !self.box_by_id.insert(&id, index as u32) {
            return Err(InstanceError::RepeatedId { id });
        }
        self.total_sides = total_sides;
        self.instance.ids.push(id);
        self.instance.sizes.push(size);
        Ok(index)
    }

    /// The index of the box with this id.
    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.box_by_id.get(id).map(|index| index as usize)
    }

    /// Adds an edge between two boxes given by id.
    ///
    /// # Errors
    ///
    /// If an id is unknown, or as for [`add_edge_between`](Self::add_edge_between).
    pub fn add_edge(&mut self, source: &str, target: &str, profit: f64) -> Result<(), InstanceError> {
        let find = |id: &str| {
            let unknown = || InstanceError::UnknownId { from: source.into(), to: target.into(), unknown: id.into() };
            self.index_of(id).ok_or_else(unknown)
        };
        self.add_edge_between(find(source)?, find(target)?, profit)
    }

    /// Adds an edge between two boxes given by index.
    ///
    /// # Errors
    ///
    /// If an index or the profit is out of range, the edge already has another profit, or the instance is full.
    pub fn add_edge_between(&mut self, source: usize, target: usize, profit: f64) -> Result<(), InstanceError> {
        match self.add_new_edge(source, target, profit)? {
            Some((_, Edge { profit: first, .. })) if first != profit => {
                let (from, to) = (self.id(source).into(), self.id(target).into());
                Err(InstanceError::ConflictingEdge { from, to, first, second: profit })
            }
            _ => Ok(()),
        }
    }

    /// Adds an edge, unless its boxes are joined already. Then it returns that edge and its index.
    pub(crate) fn add_new_edge(
        &mut self,
        source: usize,
        target: usize,
        profit: f64,
    ) -> Result<Option<(usize, Edge)>, InstanceError> {
        let count = self.instance.box_count();
        if source.max(target) >= count {
            return Err(InstanceError::UnknownIndex { index: source.max(target), count });
        }
        // `abs` turns -0 into 0, which sorts and prints as expected.
        let edge = Edge { profit: self.checked(Edge { source, target, profit })?.profit.abs(), source, target };
        if source == target {
            return Ok(None);
        }
        let edges = &mut self.instance.edges;
        match self.edge_by_ends.entry((source.min(target) as u32, source.max(target) as u32)) {
            Entry::Occupied(entry) => Ok(Some((*entry.get() as usize, edges[*entry.get() as usize]))),
            Entry::Vacant(_) if edges.len() == Instance::MAX_EDGES => Err(InstanceError::TooManyEdges),
            Entry::Vacant(entry) => {
                entry.insert(edges.len() as u32);
                edges.push(edge);
                Ok(None)
            }
        }
    }

    pub(crate) fn set_profit(&mut self, edge: usize, profit: f64) -> Result<(), InstanceError> {
        self.instance.edges[edge] = self.checked(Edge { profit, ..self.instance.edges[edge] })?;
        Ok(())
    }

    fn checked(&self, edge: Edge) -> Result<Edge, InstanceError> {
        if (0.0..=Instance::MAX_PROFIT).contains(&edge.profit) {
            return Ok(edge);
        }
        let (from, to) = (self.id(edge.source).into(), self.id(edge.target).into());
        Err(InstanceError::ProfitOutOfRange { from, to, profit: edge.profit })
    }

    pub(crate) fn id(&self, index: usize) -> &str {
        &self.instance.ids[index]
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.instance.edges.len()
    }

    pub(crate) fn reserve_boxes(&mut self, count: usize) {
        self.instance.ids.reserve_exact(count);
        self.instance.sizes.reserve_exact(count);
        self.box_by_id.short.reserve(count);
    }

    pub(crate) fn reserve_edges(&mut self, count: usize) {
        self.instance.edges.reserve_exact(count);
        self.edge_by_ends.reserve(count);
    }

    /// The finished instance.
    pub fn build(self) -> Instance {
        self.instance
    }
}

/// The box of each id. A short id is kept in the table itself, so that finding it costs one cache miss and not two.
#[derive(Clone, Debug, Default)]
struct IdIndex {
    short: FxHashMap<[u32; 3], u32>,
    long: FxHashMap<Box<str>, u32>,
}

impl IdIndex {
    /// Up to eleven bytes, and their number.
    fn pack(id: &str) -> Option<[u32; 3]> {
        let packed = (id.len() < 12)
            .then(|| id.bytes().fold(id.len() as u128, |packed, byte| packed << 8 | u128::from(byte)))?;
        Some([packed as u32, (packed >> 32) as u32, (packed >> 64) as u32])
    }

    fn get(&self, id: &str) -> Option<u32> {
        Self::pack(id).map_or_else(|| self.long.get(id), |key| self.short.get(&key)).copied()
    }

    /// Whether the id is new. If not, it keeps its box.
    fn insert(&mut self, id: &str, index: u32) -> bool {
        let kept = match Self::pack(id) {
            Some(key) => self.short.entry(key).or_insert(index),
            None => self.long.entry(id.into()).or_insert(index),
        };
        *kept == index
    }
}
