//! A lower bound on the weight of a route that pays once for an item however often it meets it.
//!
//! This is Dijkstra's algorithm with weight read as time. An item of one element always costs its
//! weight. One that several elements have starts to wear away when the wave first touches any of
//! them, and costs only what is left. A route touches an item no later than its own weight so far,
//! so by the time it has paid in full nothing is left: no route weighs less than the time at which
//! the wave arrives. Where an item's elements lie together, little is lost.

use relroute_graph::{Exhausted, Graph, Hop, LinkId, Meter, NodeId, Path, Queue, Usage};

use super::field::Field;
use super::items::{ItemId, Items};
use super::weights::Weights;

const NONE: u32 = u32::MAX;

/// Holds one search under about 250 MB.
const MAX_LABELS: usize = 1 << 22;

/// A hop, with the items on it that other elements have too.
#[derive(Clone, Copy, Debug)]
struct Arc {
    hop: Hop,
    /// In `Wave::shared`: where the link's items start, where the node's do, and where they end.
    items: [u32; 3],
}

/// A way to reach a node that no other is known to beat in time and in every limit.
#[derive(Clone, Copy, Debug)]
struct Label {
    time: f64,
    used: Usage,
    hop: Hop,
    parent: u32,
    /// The next label at the same node.
    sibling: u32,
    beaten: bool,
}

/// The labels of one wave.
#[derive(Clone, Debug)]
struct Labels {
    all: Vec<Label>,
    /// By node, its newest label.
    newest: Vec<u32>,
    /// By node, the earliest time of a label.
    earliest: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Wave {
    /// By node, where its hops start in `arcs`.
    first_arc: Vec<usize>,
    arcs: Vec<Arc>,
    shared: Vec<u32>,
    /// By node, a consistent estimate of the private weight from there to the target.
    ahead: Vec<f64>,
    labels: Labels,
    queue: Queue,
    /// By item, the time from which it is free. Infinite until the wave touches it.
    free_at: Vec<f64>,
    touched: Vec<u32>,
    /// The label that reached the target.
    last: usize,
}

impl Wave {
    pub(super) fn new(graph: &Graph, items: &Items) -> Self {
        let nodes = graph.node_count();
        let is_shared = |&id: &ItemId| items.all[id].wears();
        let shared_at = |element: usize| items.of(element).filter(is_shared).map(|id| id as u32);
        let (mut first_arc, mut arcs, mut shared) = (vec![0], Vec::new(), Vec::new());
        for node in graph.nodes() {
            for &hop in graph.outgoing(node) {
                let start = shared.len();
                shared.extend(shared_at(nodes + hop.link.index()));
                let middle = shared.len();
                for id in shared_at(hop.node.index()) {
                    shared.extend(shared[start..middle].binary_search(&id).is_err().then_some(id));
                }
                arcs.push(Arc { hop, items: [start, middle, shared.len()].map(|at| at as u32) });
            }
            first_arc.push(arcs.len());
        }
        let (newest, earliest) = (vec![NONE; nodes], vec![f64::INFINITY; nodes]);
        Self {
            first_arc,
            arcs,
            shared,
            ahead: vec![0.0; nodes],
            labels: Labels { all: Vec::new(), newest, earliest },
            queue: Queue::default(),
            free_at: vec![f64::INFINITY; items.all.len()],
            touched: Vec::new(),
            last: 0,
        }
    }

    /// The time at which the wave reaches the target within the limits, if that is before `cutoff`.
    pub(super) fn run(
        &mut self,
        field: Field<'_>,
        weights: &Weights,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Exhausted> {
        self.labels.clear();
        let Some(least) = self.look_ahead(field, weights, cutoff, meter)? else { return Ok(None) };
        self.queue.clear();
        self.touched.drain(..).for_each(|id| self.free_at[id as usize] = f64::INFINITY);
        if field.reach.allows(field.source, Usage::default()) {
            let start = Hop { link: LinkId::new(0), node: field.source };
            self.queue.push(least, self.labels.add(least, Usage::default(), start, NONE));
        }
        self.advance(field, weights, cutoff, meter)
    }

    /// Says by node whether a route that weighs less than `cutoff` might pass through it.
    pub(super) fn flood(
        &mut self,
        field: Field<'_>,
        weights: &Weights,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<impl Iterator<Item = bool> + use<'_>, Exhausted> {
        let mut arrival = self.run(field, weights, cutoff, meter)?;
        while arrival.is_some() {
            arrival = self.advance(field, weights, cutoff, meter)?;
        }
        Ok(self.labels.earliest.iter().map(|time| time.is_finite()))
    }

    /// Goes on until the wave next reaches the target.
    fn advance(
        &mut self,
        field: Field<'_>,
        weights: &Weights,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Exhausted> {
        while let Some((time, index)) = self.queue.pop() {
            let label = &self.labels.all[index];
            if label.beaten {
                continue;
            }
            if label.hop.node == field.target() {
                self.last = index;
                return Ok(Some(time));
            }
            if self.labels.all.len() > MAX_LABELS.max(self.arcs.len()) {
                return Err(Exhausted);
            }
            let compared = match field.reach.is_limited() {
                true => self.spread::<true>(field, weights, index, cutoff),
                false => self.spread::<false>(field, weights, index, cutoff),
            };
            meter.spend(1 + compared / 16)?;
        }
        Ok(None)
    }

    /// Takes every hop from a label, and returns how many labels it compared others with.
    #[inline]
    fn spread<const LIMITED: bool>(
        &mut self,
        field: Field<'_>,
        weights: &Weights,
        index: usize,
        cutoff: f64,
    ) -> u64 {
        let Label { time, used, hop: Hop { node, .. }, .. } = self.labels.all[index];
        let (of_node, of_link) = weights.element.split_at(self.ahead.len());
        let (reach, mut compared) = (field.reach, 0);
        for arc in &self.arcs[self.first_arc[node.index()]..self.first_arc[node.index() + 1]] {
            let Arc { hop, items: [start, middle, end] } = *arc;
            let (at_node, end) = match hop.node == field.target() {
                true => (0.0, middle),
                false => (of_node[hop.node.index()], end),
            };
            let private = self.ahead[hop.node.index()] + at_node + of_link[hop.link.index()];
            let mut arrival = time + (private - self.ahead[node.index()]).max(0.0);
            let used = if LIMITED { reach.after(used, hop.link) } else { used };
            let mut is_useful = |time: f64| {
                time < cutoff
                    && (time < self.labels.earliest[hop.node.index()]
                        || LIMITED && !self.labels.beat(hop.node, time, used, &mut compared))
            };
            if LIMITED && !reach.allows(hop.node, used) || !is_useful(arrival) {
                continue;
            }
            for &id in &self.shared[start as usize..end as usize] {
                let free_at = &mut self.free_at[id as usize];
                if *free_at == f64::INFINITY {
                    *free_at = time + weights.item[id as usize];
                    self.touched.push(id);
                }
                arrival += (*free_at - time).max(0.0);
            }
            if is_useful(arrival) {
                self.queue.push(arrival, self.labels.add(arrival, used, hop, index as u32));
            }
        }
        compared
    }

    /// Fills `ahead`, and returns its value at the source unless that reaches `cutoff`. Time then
    /// counts only detours, so the wave touches little but the best route.
    fn look_ahead(
        &mut self,
        field: Field<'_>,
        weights: &Weights,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Exhausted> {
        let Field { graph, source, reach, .. } = field;
        if !field.items.mostly_private {
            return Ok(Some(0.0));
        }
        self.ahead.fill(f64::INFINITY);
        self.ahead[reach.target().index()] = 0.0;
        self.queue.clear();
        self.queue.push(0.0, reach.target().index());
        let (of_node, of_link) = weights.element.split_at(graph.node_count());
        let mut visits = graph.node_count() as u64 / 64;
        let mut found = None;
        while let Some((distance, node)) = self.queue.pop() {
            if distance > self.ahead[node] {
                continue;
            }
            if node == source.index() {
                found = Some(distance);
                break;
            }
            visits += 1;
            let entered =
                distance + if node == reach.target().index() { 0.0 } else { of_node[node] };
            for hop in graph.incoming(NodeId::new(node)) {
                let through = entered + of_link[hop.link.index()];
                if through < self.ahead[hop.node.index()] && through < cutoff {
                    self.ahead[hop.node.index()] = through;
                    self.queue.push(through, hop.node.index());
                }
            }
        }
        meter.spend(visits)?;
        if let Some(least) = found {
            self.ahead.iter_mut().for_each(|ahead| *ahead = ahead.min(least));
        }
        Ok(found)
    }

    /// The route that the last run found, and what it was charged each time it met an item.
    pub(super) fn trace(
        &self,
        field: Field<'_>,
        weights: &Weights,
        path: &mut Path,
        charges: &mut Vec<(ItemId, f64)>,
    ) {
        charges.clear();
        let mut label = &self.labels.all[self.last];
        *path = Path::at(label.hop.node);
        while let Some(parent) = self.labels.all.get(label.parent as usize) {
            for id in field.elements(label.hop).flat_map(|element| field.items.of(element)) {
                let left = (self.free_at[id] - parent.time).max(0.0);
                charges.push((id, weights.item[id].min(left)));
            }
            path.push(Hop { link: label.hop.link, node: parent.hop.node });
            label = parent;
        }
        path.reverse();
    }
}

impl Labels {
    fn clear(&mut self) {
        for label in self.all.drain(..) {
            self.newest[label.hop.node.index()] = NONE;
            self.earliest[label.hop.node.index()] = f64::INFINITY;
        }
    }

    /// Whether a label at the node is as good. A way with a loop is never better than its own
    /// earlier visit, so paths come out loopless.
    #[inline]
    fn beat(&self, node: NodeId, time: f64, used: Usage, compared: &mut u64) -> bool {
        let newest = self.all.get(self.newest[node.index()] as usize);
        std::iter::successors(newest, |label| self.all.get(label.sibling as usize))
            .inspect(|_| *compared += 1)
            .any(|label| label.time <= time && label.used.within(used))
    }

    #[inline]
    fn add(&mut self, time: f64, used: Usage, hop: Hop, parent: u32) -> usize {
        let (node, index) = (hop.node.index(), self.all.len());
        let mut sibling = std::mem::replace(&mut self.newest[node], index as u32);
        let mut other = sibling;
        while let Some(label) = self.all.get_mut(other as usize) {
            label.beaten |= time <= label.time && used.within(label.used);
            if label.beaten && other == sibling {
                sibling = label.sibling;
            }
            other = label.sibling;
        }
        self.earliest[node] = self.earliest[node].min(time);
        self.all.push(Label { time, used, hop, parent, sibling, beaten: false });
        index
    }
}
