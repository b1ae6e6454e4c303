//! The independent events that take elements down.

use std::fmt;

use relroute_graph::{Element, LinkId, NodeId};

/// A shared cause: a duct, a flood zone, a substation. Risks are numbered from 0 in the order they
/// were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RiskId(u32);

impl RiskId {
    /// The id with this number.
    ///
    /// # Panics
    /// If the number does not fit in 32 bits.
    #[inline]
    pub const fn new(index: usize) -> Self {
        assert!(index <= u32::MAX as usize, "ids have 32 bits");
        Self(index as u32)
    }

    /// The number, for indexing a table.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for RiskId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An event with a probability, independent of every other cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cause {
    /// A node fails on its own.
    Node(NodeId),
    /// A link fails on its own.
    Link(LinkId),
    /// A risk occurs, or a supply fails.
    Risk(RiskId),
}

impl From<NodeId> for Cause {
    #[inline]
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl From<LinkId> for Cause {
    #[inline]
    fn from(link: LinkId) -> Self {
        Self::Link(link)
    }
}

impl From<RiskId> for Cause {
    #[inline]
    fn from(risk: RiskId) -> Self {
        Self::Risk(risk)
    }
}

impl From<Element> for Cause {
    #[inline]
    fn from(element: Element) -> Self {
        match element {
            Element::Node(node) => Self::Node(node),
            Element::Link(link) => Self::Link(link),
        }
    }
}
