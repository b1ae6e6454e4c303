//! A best-first search that moves both routes at once.
//!
//! The route whose head has the higher potential moves next, and heads on the same node move
//! together. Routes that only descend therefore meet at whatever they have in common, so a partial
//! pair can forget where it has been, and pairs with the same two heads can be compared.
//!
//! A route that climbs can slip onto an element unnoticed. That makes the search a relaxation: its
//! value is a lower bound, and exact if the pair it finds hides nothing. Otherwise the elements in
//! question are *watched*, which makes labels remember them, and the search runs again.

use relroute_graph::{
    Element, Exhausted, Hop, HopTable, LinkId, Meter, NodeId, Path, Reach, Usage,
};

use super::floor::{Allowance, Floor};
use super::guide::{Guide, surcharge_below};
use super::labels::{Goal, Head, Label, Labels};
use super::network::Network;
use super::prices::Potentials;
use super::score::{Pair, Scales, down, in_series};

/// One demand under one set of limits.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub(super) source: NodeId,
    pub(super) reach: &'a Reach<'a>,
    /// Tighter distances under a hop limit.
    pub(super) hop_table: Option<&'a HopTable>,
    /// No two routes within the limits cost more than this together.
    pub(super) ceiling: f64,
    pub(super) goal: Goal,
}

/// Scratch space for the search.
#[derive(Clone, Debug, Default)]
pub(super) struct Tandem {
    potentials: Potentials,
    labels: Labels,
    /// By element: its bit in [`Head::watched`], counted from 1, or 0.
    bits: Vec<u8>,
    watched: Vec<usize>,
}

/// The budget ran out, and no pair has a smaller loss than this.
pub(super) struct Unfinished(pub(super) f64);

impl Tandem {
    /// Replaces `best` with the pair of least loss, if there is a better one.
    pub(super) fn improve(
        &mut self,
        (network, guide, scales): (&Network<'_>, &Guide, &mut Scales),
        task: Task<'_>,
        best: &mut Option<Pair>,
        meter: &mut Meter,
    ) -> Result<(), Unfinished> {
        self.bits.resize(network.element_count(), 0);
        for index in self.watched.drain(..) {
            self.bits[index] = 0;
        }
        self.potentials.start(guide, network.exit(task.source));
        let floor = Floor::new(network, guide, scales, task.source);
        let cutoff = |best: &Option<Pair>, scales: &Scales| {
            best.as_ref().map_or(f64::INFINITY, |best| scales.cutoff(best))
        };
        let surcharge = surcharge_below(cutoff(best, scales));
        let mut proven = floor.loss();
        while proven < cutoff(best, scales) {
            let cutoff = cutoff(best, scales);
            let mut allowance = floor.allowance(cutoff);
            allowance.slack = allowance.slack.min(task.ceiling - floor.total);
            let mut run = Run {
                network,
                guide,
                scales,
                task,
                floor,
                cutoff,
                surcharge,
                allowance,
                tandem: self,
            };
            let paths = match run.search(&mut proven, meter) {
                Ok(Some(paths)) => paths,
                Ok(None) => break,
                Err(Exhausted) => return Err(Unfinished(proven)),
            };
            let mut overlap = scales.overlap(network, &paths);
            let allowed = overlap.iter().all(|&element| network.may_share(element));
            if allowed {
                let pair = scales.weigh(network, paths);
                if best.as_ref().is_none_or(|best| pair.loss < best.loss) {
                    *best = Some(pair);
                }
            }
            overlap.retain(|&mut element| {
                let matters = !network.may_share(element) || network.cost(element) > 0.0;
                matters && self.bits[network.index(element)] == 0
            });
            if overlap.is_empty() || allowed && task.goal == Goal::Any {
                break;
            }
            let room = u64::BITS as usize - self.watched.len();
            if room == 0 {
                return Err(Unfinished(proven));
            }
            for &element in overlap.iter().take(room) {
                self.watched.push(network.index(element));
                self.bits[network.index(element)] = self.watched.len() as u8;
            }
        }
        Ok(())
    }
}

/// One run of the search, with a fixed set of watched elements.
struct Run<'r> {
    network: &'r Network<'r>,
    guide: &'r Guide,
    scales: &'r Scales,
    task: Task<'r>,
    floor: Floor,
    cutoff: f64,
    surcharge: f64,
    allowance: Allowance,
    tandem: &'r mut Tandem,
}

impl<'r> Run<'r> {
    /// The best pair of the relaxation, if it gets under the cutoff. Raises `proven` on the way.
    fn search(
        &mut self,
        proven: &mut f64,
        meter: &mut Meter,
    ) -> Result<Option<[Path; 2]>, Exhausted> {
        let (graph, goal, target) = (self.network.graph, self.task.goal, self.task.reach.target());
        let hop = Hop { link: LinkId::new(u32::MAX as usize), node: self.task.source };
        let head = Head { hop, cost: 0.0, used: Usage::default(), watched: 0, could_turn: false };
        self.tandem.labels.clear();
        self.tandem.labels.offer(
            &Label { heads: [head; 2], shared: 0.0, slack: 0.0 },
            None,
            0.0,
            goal,
        );
        while let Some((bound, index, label)) = self.tandem.labels.pop() {
            if goal == Goal::Best {
                *proven = proven.max(bound);
            }
            let nodes = label.heads.map(|head| head.hop.node);
            if nodes == [target; 2] {
                return Ok(Some(self.tandem.labels.paths(index)));
            }
            let together = nodes[0] == nodes[1];
            let side = usize::from(!together && self.height(nodes[1]) > self.height(nodes[0]));
            let degree = graph.outgoing(nodes[side]).len() as u64;
            meter.spend(1 + degree / 8)?;
            for hop in self.affordable(&label, side) {
                let mut moved = label;
                let Some(bound) = self.step(&mut moved, side, hop, None) else { continue };
                let mut steps = 0;
                if together {
                    steps += degree / 4;
                    for second in self.affordable(&moved, 1) {
                        let mut both = moved;
                        if let Some(bound) = self.step(&mut both, 1, second, Some(hop.link)) {
                            steps += self.tandem.labels.offer(&both, Some(index), bound, goal);
                        }
                    }
                } else {
                    steps += self.tandem.labels.offer(&moved, Some(index), bound, goal);
                }
                meter.spend(steps)?;
                if self.tandem.labels.is_full() {
                    return Err(Exhausted);
                }
            }
        }
        Ok(None)
    }

    /// Where a route goes on from a node, in the flow graph.
    #[inline]
    fn departure(&self, node: NodeId) -> NodeId {
        if node == self.task.reach.target() {
            self.network.entry(node)
        } else {
            self.network.exit(node)
        }
    }

    #[inline(always)]
    fn height(&mut self, node: NodeId) -> (f64, u32) {
        let node = self.departure(node);
        (self.tandem.potentials.at(self.guide, node), self.guide.rank[node.index()])
    }

    /// The hops that leave one head within its route's allowance. Most do not.
    #[inline(always)]
    fn affordable(&self, label: &Label, side: usize) -> impl Iterator<Item = Hop> + use<'r> {
        let (network, tree, head) = (self.network, &self.guide.tree, &label.heads[side]);
        let (left, last) =
            (self.allowance.costs[side] + self.scales.forced_cost - head.cost, head.hop);
        let hops = network.graph.outgoing(last.node).iter().copied();
        hops.filter(move |hop| {
            let rest = network.links[hop.link] + tree.distance(network.entry(hop.node));
            (rest < left) & (hop.link != last.link)
        })
    }

    /// Moves one head and gives the label's bound, unless no better pair starts that way. `taken`
    /// is the link by which the other head has just left the same node.
    #[inline(always)]
    fn step(
        &mut self,
        label: &mut Label,
        side: usize,
        hop: Hop,
        taken: Option<LinkId>,
    ) -> Option<f64> {
        if hop.node == self.task.source {
            return None;
        }
        let (network, guide, head) = (self.network, self.guide, &mut label.heads[side]);
        let departure = self.departure(hop.node);
        let inner = hop.node != self.task.reach.target();
        let (link_cost, node_cost) =
            (network.cost(hop.link), if inner { network.cost(hop.node) } else { 0.0 });
        let potentials = &mut self.tandem.potentials;
        let (from, to) =
            (potentials.at(guide, network.exit(head.hop.node)), potentials.at(guide, departure));
        let arrival =
            if network.is_split() { potentials.at(guide, network.entry(hop.node)) } else { to };
        let (link_reduced, node_reduced) = (link_cost + arrival - from, node_cost + to - arrival);
        let slack = label.slack + link_reduced.max(0.0) + node_reduced.max(0.0);
        if slack >= self.allowance.slack {
            return None;
        }
        let used = self.task.reach.after(head.used, hop.link);
        if !self.task.reach.allows(hop.node, used) {
            return None;
        }
        let could_turn =
            !network.graph.is_directed() && slack + link_cost + from - to < self.allowance.slack;
        *head = Head { hop, cost: head.cost + link_cost + node_cost, used, could_turn, ..*head };
        label.slack = slack;
        self.occupy(label, side, (hop.link.into(), link_reduced), taken == Some(hop.link))?;
        if inner && network.is_split() {
            let met = hop.node == label.heads[1 - side].hop.node;
            self.occupy(label, side, (hop.node.into(), node_reduced), met)?;
        }
        let bound = self.bound(label);
        (bound < self.cutoff).then_some(bound)
    }

    /// Puts one route on an element of a given reduced cost, and pays if the other has been there.
    #[inline(always)]
    fn occupy(
        &self,
        label: &mut Label,
        side: usize,
        (element, reduced): (Element, f64),
        mut met: bool,
    ) -> Option<()> {
        let index = self.network.index(element);
        if let Some(bit) = self.tandem.bits[index].checked_sub(1) {
            label.heads[side].watched |= 1 << bit;
            met |= label.heads[1 - side].watched >> bit & 1 == 1;
        }
        if met && !self.scales.is_forced(index) {
            let cost = self.network.may_share(element).then(|| self.network.cost(element))?;
            label.shared += cost;
            // What the surcharge exceeds the price by is slack like any other.
            label.slack += (self.surcharge * cost + reduced.min(0.0)).max(0.0);
        }
        Some(())
    }

    /// No route that starts with this head costs less.
    #[inline(always)]
    fn least(&self, head: &Head) -> f64 {
        let rest = match self.task.hop_table {
            Some(table) => table.distance(head.hop.node, self.task.reach.hops_left(head.used)),
            None => self.guide.tree.distance(self.departure(head.hop.node)),
        };
        (head.cost + rest - self.scales.forced_cost).max(0.0)
    }

    /// No pair that starts with this label, and whose first route is its cheaper, loses less.
    #[inline(always)]
    fn bound(&self, label: &Label) -> f64 {
        let working = self.least(&label.heads[0]);
        let protection = self.least(&label.heads[1]).max(working);
        let apart = down(working) * down(protection.max(self.floor.total + label.slack - working));
        if label.shared == 0.0 {
            return apart;
        }
        let own = |total: f64| down((total - label.shared).max(0.0));
        apart.max(in_series(label.shared, own(working) * own(protection)))
    }
}
