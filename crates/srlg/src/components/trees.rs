//! Routes of the fewest links within a set of groups.

use relroute_graph::{Graph, Hop, LinkId, NodeId, Path};

use crate::published::Subset;

/// The trees towards the latest target, one for each set that has been asked for.
#[derive(Clone, Debug, Default)]
pub(super) struct Trees {
    target: Option<NodeId>,
    sets: Vec<Subset>,
    /// In the order of the sets. Any further ones are kept for their memory.
    trees: Vec<Tree>,
}

/// A breadth-first search that goes on only as far as a source needs.
#[derive(Clone, Debug, Default)]
struct Tree {
    /// The hop towards the target from each node that has been seen.
    next: Vec<Option<Hop>>,
    queue: Vec<NodeId>,
    done: usize,
}

impl Trees {
    /// The route over links whose `groups` are all in a set, which must connect the two nodes.
    pub(super) fn route(
        &mut self,
        graph: &Graph,
        groups: &[Subset],
        (source, target): (NodeId, NodeId),
        set: Subset,
    ) -> Path {
        let Tree { next, queue, done } = self.tree(graph, target, set);
        let next = &mut next[..];
        while next[source.index()].is_none() {
            let node = queue[*done];
            *done += 1;
            for hop in graph.incoming(node) {
                let entry = &mut next[hop.node.index()];
                if entry.is_none() & (groups[hop.link.index()] & !set == 0) {
                    *entry = Some(Hop { link: hop.link, node });
                    queue.push(hop.node);
                }
            }
        }
        let (mut path, mut node) = (Path::at(source), source);
        while let Some(hop) = next[node.index()].filter(|_| node != target) {
            path.push(hop);
            node = hop.node;
        }
        path
    }

    fn tree(&mut self, graph: &Graph, target: NodeId, set: Subset) -> &mut Tree {
        if self.target.replace(target) != Some(target) {
            self.sets.clear();
        }
        if let Some(index) = self.sets.iter().position(|&known| known == set) {
            return &mut self.trees[index];
        }
        self.sets.push(set);
        if self.trees.len() < self.sets.len() {
            self.trees.push(Tree::default());
        }
        let tree = &mut self.trees[self.sets.len() - 1];
        tree.next.clear();
        tree.next.resize(graph.node_count(), None);
        // Any hop marks the target as seen. It is never taken.
        tree.next[target.index()] = Some(Hop { link: LinkId::new(0), node: target });
        tree.queue.clear();
        tree.queue.reserve(graph.node_count());
        tree.queue.push(target);
        tree.done = 0;
        tree
    }
}
