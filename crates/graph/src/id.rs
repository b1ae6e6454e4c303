//! Distinct number types for nodes and links.

use std::fmt;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// Stands for "none" in tables, where an `Option` would cost a word.
            pub(crate) const NONE: Self = Self(u32::MAX);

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

        impl From<usize> for $name {
            #[inline]
            fn from(index: usize) -> Self {
                Self::new(index)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

id! {
    /// A node. Nodes are numbered from 0.
    NodeId
}

id! {
    /// A link. Links are numbered from 0 in the order they were given.
    LinkId
}

/// A node or a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    /// A node.
    Node(NodeId),
    /// A link.
    Link(LinkId),
}

impl From<NodeId> for Element {
    #[inline]
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl From<LinkId> for Element {
    #[inline]
    fn from(link: LinkId) -> Self {
        Self::Link(link)
    }
}
