//! Dijkstra's algorithm for OptDP, in Bhandari's modified form for DPSP.
//!
//! [`relroute_graph::Search`] could do this, but its labels for limits would slow two algorithms
//! that serve as baselines.

use relroute_graph::{Exhausted, Graph, Hop, LinkId, Meter, NodeId, Path, Queue};

/// Scratch space. A search costs what it visits, and allocates nothing once the space has grown.
#[derive(Debug)]
pub(super) struct Dijkstra {
    distance: Vec<f64>,
    /// The link by which each reached node was reached, and the node before.
    previous: Vec<Hop>,
    reached: Vec<NodeId>,
    queue: Queue,
    path: Path,
}

impl Dijkstra {
    pub(super) fn new(graph: &Graph) -> Self {
        let unset = Hop { link: LinkId::new(0), node: NodeId::new(0) };
        Self {
            distance: vec![f64::INFINITY; graph.node_count()],
            previous: vec![unset; graph.node_count()],
            reached: Vec::new(),
            queue: Queue::default(),
            path: Path::at(unset.node),
        }
    }

    /// The shortest path, found by settling nodes until the target is one. Each is a step.
    ///
    /// `arcs(node, distance)` gives the hops from a node, each with the distance that it leads to:
    /// zero or more, and infinite where the hop is forbidden. A hop may lower the distance, and a
    /// settled node that it improves is settled again.
    #[inline]
    pub(super) fn find<I: Iterator<Item = (Hop, f64)>>(
        &mut self,
        source: NodeId,
        target: NodeId,
        arcs: impl Fn(NodeId, f64) -> I,
        meter: &mut Meter,
    ) -> Result<Option<&Path>, Exhausted> {
        for node in self.reached.drain(..) {
            self.distance[node.index()] = f64::INFINITY;
        }
        self.queue.clear();
        self.distance[source.index()] = 0.0;
        self.reached.push(source);
        self.queue.push(0.0, source.index());
        let mut farthest = 0.0;
        while let Some((distance, index)) = self.queue.pop() {
            if distance > self.distance[index] {
                continue;
            }
            let node = NodeId::new(index);
            if node == target {
                return Ok(Some(self.trace(source, target)));
            }
            meter.spend(1)?;
            farthest = distance.max(farthest);
            arcs(node, distance).for_each(|(hop, through)| {
                let head = hop.node.index();
                // Rounding can make a cycle of no cost look negative, so none is ever closed.
                if through < self.distance[head]
                    && (self.distance[head] > farthest || !self.passes(hop.node, [source, node]))
                {
                    self.distance[head] = through;
                    self.previous[head] = Hop { link: hop.link, node };
                    self.reached.push(hop.node);
                    self.queue.push(through, head);
                }
            });
        }
        Ok(None)
    }

    fn trace(&mut self, source: NodeId, target: NodeId) -> &Path {
        // Copying into the old path keeps its memory.
        self.path.clone_from(&Path::at(target));
        while self.path.target() != source {
            self.path.push(self.previous[self.path.target().index()]);
        }
        self.path.reverse();
        &self.path
    }

    /// Whether `node` is on the way found so far from `source` to `end`.
    #[cold]
    fn passes(&self, node: NodeId, [source, mut end]: [NodeId; 2]) -> bool {
        while end != node && end != source {
            end = self.previous[end.index()].node;
        }
        end == node
    }
}
