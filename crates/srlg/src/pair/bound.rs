//! Each route's cheapest way within a branch, which is what bounds the branch.

use relroute_graph::{Exhausted, cost_of, unavailability_of};

use super::branch::{Branch, Floor};
use super::search::{Pair, Search};
use crate::bits;
use crate::labels::End;
use crate::reduced::Task;

impl Search<'_> {
    /// Finds the cheapest way of each route and draws the consequences, until both stand. There are
    /// none if the branch holds no better pair.
    pub(super) fn tighten(&mut self, branch: &mut Branch) -> Result<Option<Pair>, Exhausted> {
        while let Some(floor) = self.propagate(branch)? {
            let side = match branch.sides.each_ref().map(|side| side.cheapest.clone()) {
                [Some(one), Some(other)] => return Ok(Some([one, other])),
                [one, _] => usize::from(one.is_some()),
            };
            match self.find_cheapest(branch, side, floor)? {
                _ if branch.sides[side].cheapest.is_some() => {}
                End::Proven => break,
                End::Narrow => branch.breadth = branch.breadth.saturating_mul(4),
                End::Stopped => {
                    branch.raise_bound(self.network);
                    return Err(Exhausted);
                }
            }
        }
        Ok(None)
    }

    /// Searches for one route, among those cheap enough to be in a better pair.
    fn find_cheapest(
        &mut self,
        branch: &mut Branch,
        side: usize,
        floor: Floor,
    ) -> Result<End, Exhausted> {
        let network = self.network;
        let [one, other] = [&branch.sides[side], &branch.sides[1 - side]];
        let is_mirrored = branch.is_mirrored();
        let paid_alone = bits::weigh(bits::without(&one.met, &other.met), &network.cost);
        let cutoff = self.dearest(floor.shared, floor.alone[1 - side]) - paid_alone;
        let (mut cost, mut paid) = (network.cost.clone(), 0.0);
        bits::for_each(one.met.iter().copied(), |cause| paid += std::mem::take(&mut cost[cause]));
        let task = Task { network, open: &one.open, cost: &cost };

        // Closing what is too dear makes every later search in this branch smaller.
        let narrows = cutoff.is_finite();
        let steps = self.labels.estimate.spread(task, if narrows { cutoff } else { 0.0 }..cutoff);
        self.meter.spend(if narrows { steps * 3 / 2 } else { steps })?;
        let corridor = narrows.then(|| self.labels.estimate.corridor(task, cutoff));
        // A long search can afford broader looks than one that has just begun.
        let breadth = branch.breadth.saturating_add(self.taken);
        let found = self.labels.search(task, cutoff, breadth, &mut self.meter);
        let cheapest = found.route.map(|arcs| self.route(arcs));

        for (_, known) in
            branch.sides.iter_mut().enumerate().filter(|(s, _)| is_mirrored || *s == side)
        {
            if let Some(corridor) = &corridor {
                known.confine(corridor);
            }
            known.least = known.least.max(paid + found.least);
            known.cheapest.clone_from(&cheapest);
            known.is_proven = found.end == End::Proven;
        }
        Ok(found.end)
    }

    /// The most that a route can cost beyond what is `shared`, if the other costs this much beyond
    /// it and the pair is to be better than the best so far.
    fn dearest(&self, shared: f64, other: f64) -> f64 {
        let room = (self.cutoff() - unavailability_of(shared)) * libm::exp(shared);
        let unavailability = room / unavailability_of(other);
        if unavailability < 1.0 { cost_of(unavailability) } else { f64::INFINITY }
    }
}
