//! What stays the same throughout the search for one demand.

use relroute_graph::{Graph, Hop, NodeId, Path, Reach};

use super::items::{ItemId, Items};

#[derive(Clone, Copy, Debug)]
pub(super) struct Field<'a> {
    pub(super) graph: &'a Graph,
    pub(super) items: &'a Items,
    pub(super) source: NodeId,
    pub(super) reach: &'a Reach<'a>,
    /// How many routes are wanted: 1 or 2.
    pub(super) routes: usize,
}

impl Field<'_> {
    #[inline]
    pub(super) fn target(&self) -> NodeId {
        self.reach.target()
    }

    /// The elements that a hop adds to a route, by index. The target is never one of them.
    #[inline]
    pub(super) fn elements(&self, hop: Hop) -> impl Iterator<Item = usize> + use<> {
        let link = self.graph.node_count() + hop.link.index();
        std::iter::once(link).chain((hop.node != self.target()).then_some(hop.node.index()))
    }

    /// The items of a route between its ends, some perhaps more than once.
    pub(super) fn items_on(&self, path: &Path) -> impl Iterator<Item = ItemId> {
        let elements = path.hops().flat_map(|hop| self.elements(hop));
        elements.flat_map(|element| self.items.of(element))
    }

    /// The same, each once and sorted.
    pub(super) fn distinct_items_on(&self, path: &Path) -> Vec<ItemId> {
        let mut items: Vec<ItemId> = self.items_on(path).collect();
        items.sort_unstable();
        items.dedup();
        items
    }
}
