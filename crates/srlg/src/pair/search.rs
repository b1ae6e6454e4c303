//! The order of the branches, and the best pair so far.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use relroute_graph::{Exhausted, Meter};

use super::branch::Branch;
use crate::forced::Forced;
use crate::labels::Labels;
use crate::prices::both_down;
use crate::reduced::Reduced;
use crate::{PROVEN, bits};

/// The most bytes in the branches that wait.
const MAX_BYTES: usize = 200 << 20;

/// A route of the reduced network.
pub(super) struct Route {
    pub(super) arcs: Vec<usize>,
    pub(super) causes: Vec<u64>,
}

pub(super) type Pair = [Rc<Route>; 2];

/// How good two routes are. Less is better.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// How many causes they share that they may not.
    breaches: u32,
    /// The probability that both are down.
    loss: f64,
}

/// The search for one demand.
pub(super) struct Search<'a> {
    pub(super) network: &'a Reduced<'a>,
    pub(super) meter: Meter,
    pub(super) forced: Forced,
    pub(super) labels: Labels,
    /// How many branches have been taken up.
    pub(super) taken: usize,
    best: Option<Pair>,
    loss: f64,
}

impl<'a> Search<'a> {
    pub(super) fn new(network: &'a Reduced<'a>, meter: Meter) -> Self {
        let (forced, labels) = Default::default();
        Self { network, meter, forced, labels, taken: 0, best: None, loss: f64::INFINITY }
    }

    /// The arcs of the best pair found, and a lower bound that is infinite if there is no pair.
    ///
    /// The `starts` need not be allowed. Of equal ones the first stays. No pair is below `floor`.
    pub(super) fn run(
        mut self,
        starts: Vec<[Vec<usize>; 2]>,
        floor: f64,
    ) -> (Option<[Vec<usize>; 2]>, f64) {
        let starts: Vec<Pair> =
            starts.into_iter().map(|p| p.map(|arcs| self.route(arcs))).collect();
        starts.iter().for_each(|pair| _ = self.offer(pair));
        let mut root = Branch::root(self.network, floor);
        let bound = match self.prepare(&mut root, starts) {
            Ok(()) => self.explore(root),
            Err(Exhausted) => root.bound,
        };
        let bound = bound.min(self.loss);
        (self.best.map(|pair| pair.map(|route| route.arcs.clone())), bound)
    }

    /// Sets aside what all pairs share, and improves the first pairs.
    fn prepare(&mut self, root: &mut Branch, starts: Vec<Pair>) -> Result<(), Exhausted> {
        for pair in starts {
            if root.bound < self.cutoff() && self.propagate(root)?.is_some() {
                self.descend(pair, root)?;
            }
        }
        Ok(())
    }

    /// Returns the least bound of the branches that are left.
    fn explore(&mut self, root: Branch) -> f64 {
        // Of equal bounds the newest goes first, which dives towards a first pair.
        let mut waiting = BTreeMap::new();
        let mut serial = 0u64;
        let mut bytes = root.bytes();
        waiting.insert((root.bound.to_bits(), Reverse(serial)), root);
        while let Some((_, mut branch)) = waiting.pop_first() {
            if branch.bound >= self.cutoff() {
                break;
            }
            if bytes > MAX_BYTES {
                return branch.bound;
            }
            bytes -= branch.bytes();
            self.taken += 1;
            let Ok(children) = self.expand(&mut branch) else {
                return waiting.values().next().map_or(branch.bound, |b| b.bound.min(branch.bound));
            };
            for child in children {
                serial += 1;
                bytes += child.bytes();
                waiting.insert((child.bound.to_bits(), Reverse(serial)), child);
            }
        }
        f64::INFINITY
    }

    /// The branches that take this one's place.
    fn expand(&mut self, branch: &mut Branch) -> Result<Vec<Branch>, Exhausted> {
        let Some(cheapest) = self.tighten(branch)? else { return Ok(Vec::new()) };
        self.offer(&cheapest);
        let Some(contested) = branch.worst_conflict(self.network, &cheapest) else {
            return Ok(Vec::from_iter(branch.broadened()));
        };
        let rerouted = match self.best {
            Some(_) => self.reroute(&cheapest, 1, branch)?.0,
            None => self.descend(cheapest, branch)?,
        };
        let cause = branch.worst_conflict(self.network, &rerouted).unwrap_or(contested);
        let mut children = Vec::new();
        for mut child in branch.split(self.network, cause) {
            if self.propagate(&mut child)?.is_some() {
                children.push(child);
            }
        }
        Ok(children)
    }

    pub(super) fn route(&self, arcs: Vec<usize>) -> Rc<Route> {
        Rc::new(Route { causes: self.network.causes(&arcs), arcs })
    }

    /// A pair is worth finding only if it is down less often than this.
    pub(super) fn cutoff(&self) -> f64 {
        self.loss * PROVEN
    }

    /// Scores two routes, and keeps them if they are the best pair so far.
    pub(super) fn offer(&mut self, pair: &Pair) -> Score {
        let ([one, other], network) = (pair, self.network);
        let shared = || bits::both(&one.causes, &other.causes);
        let alone = [(one, other), (other, one)].map(|(one, other)| {
            bits::weigh(bits::without(&one.causes, &other.causes), &network.cost)
        });
        let loss = both_down(network.end_cost + bits::weigh(shared(), &network.cost), alone);
        let breaches = shared().zip(&network.exclusive).map(|(s, e)| (s & e).count_ones()).sum();
        if breaches == 0 && loss < self.cutoff() {
            (self.loss, self.best) = (loss, Some(pair.clone()));
        }
        Score { breaches, loss }
    }
}
