//! Conversion from and to petgraph's graphs.

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};

use crate::{Instance, InstanceBuilder, InstanceError, Size};

impl Instance {
    /// An instance from any petgraph graph. `describe` gives each node's id and size, `profit` each edge's profit.
    ///
    /// Boxes keep the order of the nodes. Directions are ignored, as by [`InstanceBuilder`].
    ///
    /// ```
    /// use max_crown::formats::petgraph::Graph;
    /// use max_crown::{Instance, Size};
    ///
    /// let mut graph = Graph::<&str, f64>::new();
    /// let (word, cloud) = (graph.add_node("word"), graph.add_node("cloud"));
    /// graph.add_edge(word, cloud, 0.8);
    /// let describe = |(_, text): (_, &&str)| (text.to_string(), Size::from_units(8 * text.len() as i32, 12));
    /// let instance = Instance::from_petgraph(&graph, describe, |edge| *edge.weight())?;
    /// assert_eq!(instance.ids(), ["word", "cloud"]);
    /// assert_eq!(instance.to_petgraph().edge_count(), 1);
    /// # Ok::<(), max_crown::InstanceError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first box or edge that [`InstanceBuilder`] refuses.
    pub fn from_petgraph<G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable>(
        graph: G,
        mut describe: impl FnMut(G::NodeRef) -> (String, Size),
        mut profit: impl FnMut(G::EdgeRef) -> f64,
    ) -> Result<Self, InstanceError> {
        let mut builder = InstanceBuilder::new("");
        // Stable and filtered graphs have gaps in their indices.
        let mut box_by_node = vec![usize::MAX; graph.node_bound()];
        for node in graph.node_references() {
            let (id, size) = describe(node);
            box_by_node[graph.to_index(node.id())] = builder.add_box(id, size)?;
        }
        for edge in graph.edge_references() {
            let [source, target] = [edge.source(), edge.target()].map(|end| box_by_node[graph.to_index(end)]);
            builder.add_edge_between(source, target, profit(edge))?;
        }
        Ok(builder.build())
    }

    /// The instance as a graph with an id and a size on each node and a profit on each edge. Indices carry over.
    pub fn to_petgraph(&self) -> UnGraph<(String, Size), f64> {
        let mut graph = UnGraph::with_capacity(self.box_count(), self.edges().len());
        for (id, &size) in self.ids().iter().zip(self.sizes()) {
            graph.add_node((id.clone(), size));
        }
        for edge in self.edges() {
            graph.add_edge(NodeIndex::new(edge.source), NodeIndex::new(edge.target), edge.profit);
        }
        graph
    }
}
