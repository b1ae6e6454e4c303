//! What has been decided about the two routes, and what follows from it.

use std::rc::Rc;

use relroute_graph::Exhausted;

use super::search::{Pair, Route, Search};
use crate::bits;
use crate::prices::both_down;
use crate::reduced::Reduced;

/// How many ways each node keeps in a branch's first searches, and the factor by which that grows
/// when a route must be proven cheapest.
const BREADTH: usize = 16;

/// What is known of one of the routes.
#[derive(Clone)]
pub(super) struct Side {
    /// The arcs that it may use.
    pub(super) open: Vec<u64>,
    /// The causes that it meets, by decision or because it has no way round them.
    pub(super) met: Vec<u64>,
    /// It costs no less, with all of `met` counted.
    pub(super) least: f64,
    /// The cheapest way found, while that is still open and pays for all that has been met since.
    pub(super) cheapest: Option<Rc<Route>>,
    /// Whether there is no cheaper one.
    pub(super) is_proven: bool,
    /// Whether arcs have closed since `met` was brought up to date.
    is_stale: bool,
}

/// A set of pairs.
#[derive(Clone)]
pub(super) struct Branch {
    pub(super) sides: [Side; 2],
    /// None of them that beats the best pair so far is down less often.
    pub(super) bound: f64,
    pub(super) breadth: usize,
}

/// The least costs of a branch's pairs.
#[derive(Clone, Copy)]
pub(super) struct Floor {
    /// Of what both routes meet, with the ends.
    pub(super) shared: f64,
    /// Of each route beyond that.
    pub(super) alone: [f64; 2],
}

impl Side {
    /// Closes all arcs but these.
    pub(super) fn confine(&mut self, corridor: &[u64]) {
        self.is_stale |= bits::any(bits::without(&self.open, corridor));
        self.open.iter_mut().zip(corridor).for_each(|(open, kept)| *open &= kept);
    }

    /// Closes the open arcs that are `doomed`.
    fn close(&mut self, mut doomed: impl FnMut(usize) -> bool) {
        for (index, word) in self.open.iter_mut().enumerate() {
            let before = *word;
            bits::for_each(std::iter::once(before), |bit| {
                *word &= !(u64::from(doomed(64 * index + bit)) << bit);
            });
            self.is_stale |= *word != before;
        }
        self.cheapest.take_if(|route| route.arcs.iter().any(|&a| !bits::contains(&self.open, a)));
    }

    fn meet(&mut self, cause: usize) {
        if !bits::contains(&self.met, cause) {
            bits::insert(&mut self.met, cause);
            self.cheapest.take_if(|route| !bits::contains(&route.causes, cause));
        }
    }
}

impl Branch {
    /// All pairs.
    pub(super) fn root(network: &Reduced<'_>, bound: f64) -> Self {
        let (open, met) = (network.all_arcs(), vec![0; network.width]);
        let side = Side { open, met, least: 0.0, cheapest: None, is_proven: false, is_stale: true };
        Self { sides: [side.clone(), side], bound, breadth: BREADTH }
    }

    /// About how much memory this holds.
    pub(super) fn bytes(&self) -> usize {
        let words = |side: &Side| {
            let route = side.cheapest.as_ref().map_or(0, |r| r.arcs.len() + r.causes.len());
            side.open.len() + side.met.len() + route + 16
        };
        2 * size_of::<Self>() + 8 * self.sides.iter().map(words).sum::<usize>()
    }

    /// Of the causes that two routes share and that the bound does not yet count, the one that
    /// matters most. Ties go to the one on the fewest arcs.
    pub(super) fn worst_conflict(&self, network: &Reduced<'_>, pair: &Pair) -> Option<usize> {
        let counted = bits::both(&self.sides[0].met, &self.sides[1].met);
        let shared = bits::both(&pair[0].causes, &pair[1].causes);
        let harm = |cause: usize| (bits::contains(&network.exclusive, cause), network.cost[cause]);
        let mut worst = None;
        bits::for_each(shared.zip(counted).map(|(shared, counted)| shared & !counted), |cause| {
            if worst.is_none_or(|worst| harm(cause) > harm(worst)) {
                worst = Some(cause);
            }
        });
        worst
    }

    /// Whether the same is known of both routes.
    pub(super) fn is_mirrored(&self) -> bool {
        let [one, other] = &self.sides;
        one.open == other.open && one.met == other.met
    }

    /// The same pairs, parted by which route is the first to avoid a cause, if either does.
    pub(super) fn split(&self, network: &Reduced<'_>, cause: usize) -> Vec<Self> {
        // While the routes are interchangeable, it may as well be the first that avoids it.
        let is_mirrored = self.is_mirrored();
        let mut children = Vec::new();
        let mut rest = self.clone();
        for side in 0..2 {
            if !(bits::contains(&rest.sides[side].met, cause) || is_mirrored && side == 1) {
                let mut child = rest.clone();
                child.sides[side].close(|arc| network.lies_on(cause, arc));
                children.push(child);
            }
            rest.sides[side].meet(cause);
        }
        children.push(rest);
        children
    }

    /// The branch with a broader search for each route that is not proven cheapest, if any.
    pub(super) fn broadened(&self) -> Option<Self> {
        let mut branch = Self { breadth: self.breadth.saturating_mul(BREADTH), ..self.clone() };
        branch
            .sides
            .iter_mut()
            .filter(|side| !side.is_proven)
            .for_each(|side| side.cheapest = None);
        branch.sides.iter().any(|side| side.cheapest.is_none()).then_some(branch)
    }

    /// Brings the bound up to date, and returns the least costs that it rests on. There are none if
    /// the routes must share what they may not.
    pub(super) fn raise_bound(&mut self, network: &Reduced<'_>) -> Option<Floor> {
        let [one, other] = &self.sides;
        let both = || bits::both(&one.met, &other.met);
        let shared = bits::weigh(both(), &network.cost);
        let alone = [(one, other), (other, one)].map(|(one, other)| {
            bits::weigh(bits::without(&one.met, &other.met), &network.cost).max(one.least - shared)
        });
        let is_breached = bits::any(both().zip(&network.exclusive).map(|(b, e)| b & e));
        let shared = network.end_cost + shared;
        self.bound = self.bound.max(both_down(shared, alone));
        (!is_breached).then_some(Floor { shared, alone })
    }
}

impl Search<'_> {
    /// Draws the consequences of a branch's decisions and raises its bound. There is no floor if
    /// the branch holds no better pair.
    pub(super) fn propagate(&mut self, branch: &mut Branch) -> Result<Option<Floor>, Exhausted> {
        let network = self.network;
        loop {
            for side in branch.sides.iter_mut().filter(|side| side.is_stale) {
                if !self.forced.find(network, &side.open, &mut side.met, &mut self.meter)? {
                    return Ok(None);
                }
                side.is_stale = false;
            }
            let Some(floor) = branch.raise_bound(network) else { return Ok(None) };
            if branch.bound >= self.cutoff() {
                return Ok(None);
            }
            // With each route's cost held, sharing x more adds at least x * P(neither is down).
            let all = floor.shared + floor.alone[0] + floor.alone[1];
            let slack = (self.cutoff() - both_down(floor.shared, floor.alone)) * libm::exp(all);
            let [one, other] = &mut branch.sides;
            let looked_at =
                keep_apart(network, one, other, slack) + keep_apart(network, other, one, slack);
            self.meter.spend(
                (16 + network.width / 8 + looked_at * (network.group_width + 10) / 128) as u64,
            )?;
            if !one.is_stale && !other.is_stale {
                return Ok(Some(floor));
            }
        }
    }
}

/// Closes the arcs on which a route would share too much with the other. Returns how many it
/// looked at.
fn keep_apart(network: &Reduced<'_>, side: &mut Side, other: &Side, slack: f64) -> usize {
    let threats: Vec<u64> = bits::without(&other.met, &side.met).collect();
    let mut looked_at = 0;
    if bits::any(threats.iter().copied()) {
        side.close(|arc| {
            looked_at += 1;
            let mut harm = None;
            let mut share = |cause: usize| {
                let is_allowed = !bits::contains(&network.exclusive, cause);
                *harm.get_or_insert(0.0) +=
                    if is_allowed { network.cost[cause] } else { f64::INFINITY };
            };
            bits::for_each(bits::both(network.groups(arc), &threats), &mut share);
            let private = network.arcs[arc].private.into_iter();
            private.filter(|&cause| bits::contains(&threats, cause)).for_each(share);
            harm.is_some_and(|harm| harm >= slack)
        });
    }
    looked_at
}
