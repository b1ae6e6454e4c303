//! Conversion from the `petgraph` crate.

use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, NodeIndexable};

use crate::{Graph, GraphError};

impl Graph {
    /// Copies the shape of a `petgraph` graph.
    ///
    /// A node's id is its index there. Links are numbered in the order of `edge_references`, so
    /// build [`Costs`](crate::Costs) from the same iterator.
    ///
    /// ```
    /// use relroute_graph::{Costs, Graph};
    ///
    /// let theirs = petgraph::graph::UnGraph::<(), f64>::from_edges([(0, 1, 1e-4), (1, 2, 2e-4)]);
    /// let graph = Graph::from_petgraph(&theirs)?;
    /// let costs = Costs::from_unavailability(theirs.edge_references().map(|edge| *edge.weight()))?;
    /// assert_eq!((graph.node_count(), costs.as_slice().len()), (3, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_petgraph<G>(graph: G) -> Result<Self, GraphError>
    where
        G: IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let links = graph
            .edge_references()
            .map(|edge| (graph.to_index(edge.source()), graph.to_index(edge.target())));
        match graph.is_directed() {
            true => Self::directed(graph.node_bound(), links),
            false => Self::undirected(graph.node_bound(), links),
        }
    }
}
