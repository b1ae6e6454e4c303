//! A lower bound on the weight of a route that pays once for an item however often it meets it.
//!
//! This is Dijkstra's algorithm with weight read as time. An item of one element always costs its
//! weight. One that several elements have starts to wear away when the wave first touches any of
//! them, and costs only what is left. A route touches an item no later than its own weight so far,
//! so by the time it has paid in full nothing is left: no route weighs less than the time at which
//! the wave arrives. Where an item's elements lie together, little is lost.

use relroute_graph::{Exhausted, Hop, LinkId, Meter, NodeId, Path, Queue, Usage};

use super::field::Field;
use super::items::ItemId;
use super::weights::Weights;

const NONE: u32 = u32::MAX;

/// Holds one search under about 200 MB.
const MAX_LABELS: usize = 1 << 22;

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

#[derive(Clone, Debug, Default)]
pub(super) struct Wave {
    /// By node, a consistent estimate of the private weight from there to the target.
    ahead: Vec<f64>,
    labels: Vec<Label>,
    first: Vec<u32>,
    queue: Queue,
    /// By item, the time from which it is free. Infinite until the wave touches it.
    free_at: Vec<f64>,
    touched: Vec<u32>,
    last: usize,
}

impl Wave {
    /// The time at which the wave reaches the target within the limits, if that is before `cutoff`.
    pub(super) fn run(
        &mut self,
        field: Field<'_>,
        weights: &Weights,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Exhausted> {
        let Some(least) = self.look_ahead(field, weights, cutoff, meter)? else { return Ok(None) };
        self.reset(field);
        let Field { graph, items, source, reach, .. } = field;
        let start = Hop { link: LinkId::new(0), node: source };
        if reach.allows(source, Usage::default()) {
            self.offer(least, Usage::default(), start, NONE);
        }
        while let Some((time, index)) = self.queue.pop() {
            let Label { used, hop: Hop { node, .. }, beaten, .. } = self.labels[index];
            if beaten {
                continue;
            }
            if node == reach.target() {
                self.last = index;
                return Ok(Some(time));
            }
            meter.spend(1)?;
            if self.labels.len() > MAX_LABELS.max(2 * graph.link_count()) {
                return Err(Exhausted);
            }
            for &hop in graph.outgoing(node) {
                let private: f64 =
                    field.elements(hop).map(|element| weights.element[element]).sum();
                let detour = (private + self.ahead[hop.node.index()]) - self.ahead[node.index()];
                let (mut arrival, used) = (time + detour.max(0.0), reach.after(used, hop.link));
                if arrival >= cutoff
                    || !reach.allows(hop.node, used)
                    || self.is_beaten(hop.node, arrival, used)
                {
                    continue;
                }
                let on_link = &items.shared_at[graph.node_count() + hop.link.index()][..];
                let on_node = if hop.node == reach.target() {
                    &[][..]
                } else {
                    &items.shared_at[hop.node.index()]
                };
                for &id in on_link.iter().chain(on_node.iter().filter(|id| !on_link.contains(id))) {
                    let (weight, free_at) =
                        (weights.item[id as usize], &mut self.free_at[id as usize]);
                    if *free_at == f64::INFINITY {
                        *free_at = time + weight;
                        self.touched.push(id);
                    }
                    arrival += (*free_at - time).max(0.0);
                }
                if arrival < cutoff && !self.is_beaten(hop.node, arrival, used) {
                    self.offer(arrival, used, hop, index as u32);
                }
            }
        }
        Ok(None)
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
        self.ahead.clear();
        if !field.items.mostly_private {
            self.ahead.resize(graph.node_count(), 0.0);
            return Ok(Some(0.0));
        }
        self.ahead.resize(graph.node_count(), f64::INFINITY);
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

    fn reset(&mut self, field: Field<'_>) {
        for label in self.labels.drain(..) {
            self.first[label.hop.node.index()] = NONE;
        }
        self.first.resize(field.graph.node_count(), NONE);
        for id in self.touched.drain(..) {
            self.free_at[id as usize] = f64::INFINITY;
        }
        self.free_at.resize(field.items.all.len(), f64::INFINITY);
        self.queue.clear();
    }

    #[inline]
    fn is_beaten(&self, node: NodeId, time: f64, used: Usage) -> bool {
        let first = self.labels.get(self.first[node.index()] as usize);
        std::iter::successors(first, |label| self.labels.get(label.sibling as usize))
            .any(|label| label.time <= time && label.used.within(used))
    }

    #[inline]
    fn offer(&mut self, time: f64, used: Usage, hop: Hop, parent: u32) {
        let mut sibling = self.first[hop.node.index()];
        let mut other = sibling;
        while let Some(label) = self.labels.get_mut(other as usize) {
            label.beaten |= time <= label.time && used.within(label.used);
            if label.beaten && other == sibling {
                sibling = label.sibling;
            }
            other = label.sibling;
        }
        self.first[hop.node.index()] = self.labels.len() as u32;
        self.queue.push(time, self.labels.len());
        self.labels.push(Label { time, used, hop, parent, sibling, beaten: false });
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
        let mut label = &self.labels[self.last];
        *path = Path::at(label.hop.node);
        while let Some(parent) = self.labels.get(label.parent as usize) {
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
