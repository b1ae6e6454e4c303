//! What OA-1 and OA-2 have in common: the best route that stays within a set of groups.

use relroute_graph::{Element, Exhausted, Hop, Leg, Meter, Outcome, Path, Query, Reach};
use relroute_graph::{Routing, Search, unavailability_of};

use crate::{Error, prices::Prices};

/// The size up to which the paper recommends trying every set.
const MAX_GROUPS: usize = 20;

/// A set of groups, one bit for each.
pub(crate) type Subset = u32;

/// Every set with its cost, and none before a part of itself. The empty one is there for routes
/// whose links are in no group.
pub(crate) fn cheapest_first(end_cost: f64, group_costs: &[f64]) -> Vec<(f64, Subset)> {
    let mut subsets = Vec::with_capacity(1 << group_costs.len());
    subsets.push((end_cost, 0));
    for (bit, group_cost) in group_costs.iter().enumerate() {
        for index in 0..subsets.len() {
            let (cost, subset) = subsets[index];
            subsets.push((cost + group_cost, subset | 1 << bit));
        }
    }
    subsets.sort_by_key(|(cost, _)| cost.to_bits());
    subsets
}

/// One demand, and the best route found for it so far.
pub(super) struct Trials<'a> {
    prices: &'a Prices<'a>,
    query: Query<'a>,
    reach: Reach<'a>,
    search: Search,
    meter: Meter,
    /// The cost of each group that a route may meet or avoid.
    pub(super) group_costs: Vec<f64>,
    /// The cost of what every route meets at its ends.
    pub(super) end_cost: f64,
    /// By element: its groups, and its weight in a search.
    elements: Vec<(Subset, f64)>,
    /// The best route and its cost.
    pub(super) best: Option<(f64, Path)>,
}

impl<'a> Trials<'a> {
    pub(super) fn new(prices: &'a Prices<'a>, query: Query<'a>) -> Result<Self, Error> {
        let (counts, at_ends) = (prices.member_counts(), prices.at_ends(query));
        let mut groups: Vec<usize> = (prices.first_group()..counts.len())
            .filter(|&group| counts[group] > 0 && prices.cost[group] > 0.0)
            .collect();
        if groups.len() > MAX_GROUPS {
            return Err(Error::TooManyGroups { count: groups.len(), limit: MAX_GROUPS });
        }
        groups.retain(|group| !at_ends.contains(group));
        // Within a set of groups, routes differ only in their own causes. Where there are none,
        // any route will do, and the search weighs links as A-1 does.
        let has_own_causes = prices.elements().any(|element| prices.own(element) > 0.0);
        let describe = |element: Element| {
            let bits = prices.groups(element).filter_map(|group| groups.binary_search(&group).ok());
            let weight = match has_own_causes {
                true => prices.own(element),
                false => prices.groups(element).map(|group| prices.cost[group]).sum(),
            };
            (bits.fold(0, |set, bit| set | 1 << bit), weight)
        };
        let mut elements: Vec<_> = prices.model.elements().map(describe).collect();
        elements[prices.model.index(query.target)] = (0, 0.0);
        Ok(Self {
            prices,
            query,
            reach: Reach::new(prices.graph, &query.rules, query.target),
            search: Search::default(),
            meter: query.rules.budget.start(),
            group_costs: groups.iter().map(|&group| prices.cost[group]).collect(),
            end_cost: prices.sum(&at_ends),
            elements,
            best: None,
        })
    }

    /// The groups of a link.
    pub(super) fn groups_of(&self, hop: Hop) -> Subset {
        self.elements[self.prices.model.index(hop.link)].0
    }

    /// Looks for a route among the elements that are in no other groups than these, and keeps it if
    /// it is the best so far.
    pub(super) fn try_within(&mut self, subset: Subset) -> Result<(), Exhausted> {
        let (model, ends) = (self.prices.model, self.query.rules.ends);
        let weight = |_, hop: Hop| {
            let link = self.elements[model.index(hop.link)];
            let node = self.elements[model.index(hop.node)];
            if (link.0 | node.0) & !subset == 0 { link.1 + node.1 } else { f64::INFINITY }
        };
        let leg = Leg::new(self.prices.graph, self.query.source, &self.reach);
        if let Some((_, path)) = self.search.find(leg, weight, |_| 0.0, &mut self.meter)? {
            let cost = self.prices.route_cost(&path, ends);
            if self.best.as_ref().is_none_or(|(least, _)| cost < *least) {
                self.best = Some((cost, path));
            }
        }
        Ok(())
    }

    /// The answer when no untried set can give a better route.
    pub(super) fn proven(self) -> Outcome<Routing> {
        self.best.map_or(Outcome::NoRoute, |best| Outcome::Optimal(routing(best)))
    }

    /// The answer when the budget ended, and untried sets cost at least this much.
    pub(super) fn cut_short(self, least_cost: f64) -> Outcome<Routing> {
        let lower_bound = unavailability_of(least_cost);
        let bounded = |best| Outcome::Bounded { best: routing(best), lower_bound };
        self.best.map_or(Outcome::GaveUp, bounded)
    }
}

fn routing((cost, path): (f64, Path)) -> Routing {
    Routing::single(path, unavailability_of(cost))
}
