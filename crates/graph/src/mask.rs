//! Nodes and links that a search must leave out.

use fixedbitset::FixedBitSet;

use crate::{Element, Graph, Hop};

/// A set of blocked nodes and links, to search part of a graph without copying it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    nodes: FixedBitSet,
    links: FixedBitSet,
}

impl Mask {
    /// A mask that blocks nothing.
    pub fn new(graph: &Graph) -> Self {
        Self {
            nodes: FixedBitSet::with_capacity(graph.node_count()),
            links: FixedBitSet::with_capacity(graph.link_count()),
        }
    }

    /// Blocks a node or a link.
    #[inline]
    pub fn block(&mut self, element: impl Into<Element>) {
        match element.into() {
            Element::Node(node) => self.nodes.insert(node.index()),
            Element::Link(link) => self.links.insert(link.index()),
        }
    }

    /// Frees a node or a link.
    #[inline]
    pub fn unblock(&mut self, element: impl Into<Element>) {
        match element.into() {
            Element::Node(node) => self.nodes.remove(node.index()),
            Element::Link(link) => self.links.remove(link.index()),
        }
    }

    /// Frees everything.
    #[inline]
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.links.clear();
    }

    /// Whether a node or a link is blocked.
    #[inline]
    pub fn blocks(&self, element: impl Into<Element>) -> bool {
        match element.into() {
            Element::Node(node) => self.nodes.contains(node.index()),
            Element::Link(link) => self.links.contains(link.index()),
        }
    }

    /// Whether a hop's link and the node it reaches are both free.
    #[inline]
    pub fn allows(&self, hop: Hop) -> bool {
        !self.blocks(hop.link) && !self.blocks(hop.node)
    }
}
