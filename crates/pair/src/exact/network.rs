//! What each element costs, and whether two routes may share it.

use relroute_graph::{
    Costs, Disjoint, Element, Graph, Hop, LinkId, NodeId, NodeSplit, Path, cost_of,
};

/// A graph with independent failures, and the flow graph whose links are its shareable parts.
#[derive(Clone, Debug)]
pub(super) struct Network<'a> {
    pub(super) graph: &'a Graph,
    /// None is above the cost of a link that is always down, so that a surcharge cannot overflow.
    pub(super) links: Costs,
    /// Empty if no node can fail.
    nodes: Vec<f64>,
    disjoint: Disjoint,
    /// Needed where nodes have a cost or a capacity.
    split: Option<(NodeSplit, Costs)>,
}

impl<'a> Network<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        links: &Costs,
        mut nodes: Vec<f64>,
        disjoint: Disjoint,
    ) -> Self {
        if nodes.iter().all(|&cost| cost == 0.0) {
            nodes.clear();
        }
        let always_down = cost_of(1.0);
        let links = links.as_slice().iter().map(|cost| cost.min(always_down));
        let links = Costs::new(links).expect("costs were checked");
        let mut network = Self { graph, links, nodes, disjoint, split: None };
        if disjoint.nodes() || !network.nodes.is_empty() {
            let split = NodeSplit::new(graph).expect("the graph is too large to split");
            let costs = split.costs(|element| network.cost(element)).expect("costs were checked");
            network.split = Some((split, costs));
        }
        network
    }

    #[inline]
    pub(super) fn cost(&self, element: impl Into<Element>) -> f64 {
        match element.into() {
            Element::Link(link) => self.links[link],
            Element::Node(node) => self.nodes.get(node.index()).copied().unwrap_or(0.0),
        }
    }

    /// The cost of a hop's link, and of its node unless that is the target.
    #[inline]
    pub(super) fn hop_cost(&self, hop: Hop, target: NodeId) -> f64 {
        self.links[hop.link] + if hop.node == target { 0.0 } else { self.cost(hop.node) }
    }

    /// The cost of a route without its ends.
    #[inline]
    pub(super) fn path_cost(&self, path: &Path) -> f64 {
        let nodes = if self.nodes.is_empty() { &[] } else { path.interior() };
        nodes.iter().fold(path.cost(&self.links), |sum, &node| sum + self.cost(node))
    }

    #[inline]
    pub(super) fn may_share(&self, element: impl Into<Element>) -> bool {
        match element.into() {
            Element::Link(_) => !self.disjoint.links(),
            Element::Node(_) => !self.disjoint.nodes(),
        }
    }

    /// Whether a pair may share something that can fail.
    #[inline]
    pub(super) fn shares(&self) -> bool {
        !self.disjoint.links() || !self.disjoint.nodes() && !self.nodes.is_empty()
    }

    /// An element's place in a table of all of them.
    #[inline]
    pub(super) fn index(&self, element: impl Into<Element>) -> usize {
        match element.into() {
            Element::Link(link) => link.index(),
            Element::Node(node) => self.graph.link_count() + node.index(),
        }
    }

    pub(super) fn element_count(&self) -> usize {
        self.graph.link_count() + self.graph.node_count()
    }

    #[inline]
    pub(super) fn is_split(&self) -> bool {
        self.split.is_some()
    }

    #[inline]
    pub(super) fn flow(&self) -> (&Graph, &Costs) {
        self.split
            .as_ref()
            .map_or((self.graph, &self.links), |(split, costs)| (split.graph(), costs))
    }

    /// Where the flow enters a node.
    #[inline]
    pub(super) fn entry(&self, node: NodeId) -> NodeId {
        self.split.as_ref().map_or(node, |(split, _)| split.entry(node))
    }

    /// Where the flow leaves a node.
    #[inline]
    pub(super) fn exit(&self, node: NodeId) -> NodeId {
        self.split.as_ref().map_or(node, |(split, _)| split.exit(node))
    }

    /// The element that a link of the flow graph stands for.
    #[inline]
    pub(super) fn origin(&self, link: LinkId) -> Element {
        self.split.as_ref().map_or(link.into(), |(split, _)| split.origin(link))
    }

    /// Turns a path of the flow graph into a route.
    #[inline]
    pub(super) fn restore(&self, path: &mut Path) {
        if let Some((split, _)) = &self.split {
            *path = split.restore(path);
        }
    }
}
