//! A lower bound on the cost from each node to the target, by dual ascent.
//!
//! Think of a fire that starts at the target. Each group is one fuse, shared by all its arcs, that
//! burns once, for as long as it costs. The fire crosses an arc when all of the arc's fuses have
//! burnt, and while it waits it keeps one of them burning. So from time 0 until the fire reaches a
//! node, every route from that node has a fuse alight, and costs at least that much time.

use std::ops::Range;

use relroute_graph::Queue;

use crate::bits::{self, Rows};
use crate::reduced::{Reduced, SOURCE, Task};

#[derive(Default)]
pub(crate) struct Estimate {
    /// When the fire reached each node.
    arrival: Vec<f64>,
    /// The groups that had been lit by then.
    lit_at: Rows,
    /// When each lit group starts and stops burning.
    burns: Vec<(f64, f64)>,
    /// The groups that are lit or cost nothing.
    spent: Vec<u64>,
    lit: Vec<u64>,
    /// The lit groups that are not yet known to have burnt out.
    burning: Vec<u64>,
    /// The arcs whose private causes have burnt.
    started: Vec<u64>,
    queue: Queue,
}

impl Estimate {
    /// Spreads the fire until it has reached the source, but no shorter and no longer than `span`.
    /// Returns the steps taken.
    pub(crate) fn spread(&mut self, task: Task<'_>, span: Range<f64>) -> u64 {
        let network = task.network;
        self.reset(network, task.cost);
        self.reach(task, network.target, 0.0);
        let mut events = 0;
        while let Some((now, arc)) = self.queue.pop() {
            if now >= span.end || now >= span.start && self.arrival[SOURCE].is_finite() {
                self.stop(now);
                break;
            }
            let tail = network.arcs[arc].tail;
            events += 1;
            if self.arrival[tail].is_infinite() {
                match self.hold(task, arc, now) {
                    Some(until) => self.queue.push(until, arc),
                    None => self.reach(task, tail, now),
                }
            }
        }
        ((events + network.node_count() / 8) * (network.group_width + 28) / 20) as u64
    }

    /// The fire has not come to the remaining nodes before now.
    fn stop(&mut self, now: f64) {
        for (node, arrival) in self.arrival.iter_mut().enumerate() {
            if arrival.is_infinite() {
                *arrival = now;
                self.lit_at.row_mut(node).copy_from_slice(&self.lit);
            }
        }
    }

    fn reset(&mut self, network: &Reduced<'_>, cost: &[f64]) {
        let width = network.group_width;
        self.arrival.clear();
        self.arrival.resize(network.node_count(), f64::INFINITY);
        self.lit_at.reset(network.node_count(), width, 0);
        self.burns.resize(64 * width, (0.0, 0.0));
        for set in [&mut self.lit, &mut self.burning] {
            set.clear();
            set.resize(width, 0);
        }
        let free = |costs: &[f64]| costs.iter().rfold(0, |set, &c| set << 1 | u64::from(c == 0.0));
        self.spent.clear();
        self.spent.extend(cost[..64 * width].chunks(64).map(free));
        self.started.clear();
        self.started.resize(bits::words_for(network.arcs.len()), 0);
        self.queue.clear();
    }

    fn reach(&mut self, task: Task<'_>, node: usize, now: f64) {
        let Task { network, open, .. } = task;
        self.arrival[node] = now;
        self.lit_at.row_mut(node).copy_from_slice(&self.lit);
        for &arc in network.incoming(node) {
            if bits::contains(open, arc) && self.arrival[network.arcs[arc].tail].is_infinite() {
                let until = self.hold(task, arc, now).unwrap_or(now);
                self.queue.push(until, arc);
            }
        }
    }

    /// Until when a fuse holds the fire on an arc, unless all have burnt.
    ///
    /// A group that is lit burns on its other arcs too, where the fire may not have come yet. To
    /// waste least, an arc waits for what is already burning, and then lights its smallest cause.
    fn hold(&mut self, task: Task<'_>, arc: usize, now: f64) -> Option<f64> {
        let Task { network, cost, .. } = task;
        let groups = network.groups(arc);
        let mut until = now;
        for (index, (burning, groups)) in self.burning.iter_mut().zip(groups).enumerate() {
            bits::for_each(std::iter::once(*burning & groups), |bit| {
                let end = self.burns[64 * index + bit].1;
                until = until.max(end);
                *burning &= !(u64::from(end <= now) << bit);
            });
        }
        if until > now {
            return Some(until);
        }
        if !bits::contains(&self.started, arc) {
            bits::insert(&mut self.started, arc);
            let private = network.private_cost(arc, cost);
            if private > 0.0 {
                return Some(now + private);
            }
        }
        let group = bits::first(bits::without(groups, &self.spent))?;
        for set in [&mut self.spent, &mut self.lit, &mut self.burning] {
            bits::insert(set, group);
        }
        self.burns[group] = (now, now + cost[group]);
        Some(now + cost[group])
    }

    /// No route costs less. Infinite if there is none.
    pub(crate) fn least(&self) -> f64 {
        self.arrival[SOURCE]
    }

    /// The open arcs that might lie on a route below `cutoff`.
    ///
    /// The way to an arc has no private cause in common with the way on from it, so the two bounds
    /// add up.
    pub(crate) fn corridor(&mut self, task: Task<'_>, cutoff: f64) -> Vec<u64> {
        let Task { network, open, cost } = task;
        let mut corridor = vec![0; open.len()];
        let mut distance = vec![f64::INFINITY; network.node_count()];
        self.queue.clear();
        self.queue.push(0.0, SOURCE);
        while let Some((so_far, node)) = self.queue.pop() {
            if so_far > distance[node] {
                continue;
            }
            for arc in network.outgoing(node).filter(|&arc| bits::contains(open, arc)) {
                let (head, through) =
                    (network.arcs[arc].head, so_far + network.private_cost(arc, cost));
                if through + self.arrival[head] < cutoff {
                    bits::insert(&mut corridor, arc);
                    if through < distance[head] {
                        distance[head] = through;
                        self.queue.push(through, head);
                    }
                }
            }
        }
        corridor
    }

    /// The least that the way on from a node adds to a route that has `met` these groups.
    #[inline]
    pub(crate) fn onward(&self, node: usize, met: &[u64]) -> f64 {
        let arrival = self.arrival[node];
        let mut paid = 0.0;
        bits::for_each(bits::both(met, self.lit_at.row(node)), |group| {
            let (start, end) = self.burns[group];
            paid += end.min(arrival) - start;
        });
        (arrival - paid).max(0.0)
    }
}
