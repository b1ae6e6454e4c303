//! What can be said about one demand without a solver: first guesses, checks and tie-breaking.

use std::collections::{BTreeSet, HashSet};

use relroute_graph::{
    Budget, Element, Ends, Exhausted, Graph, Hop, NodeId, Outcome, Path, Query, Routing,
};
use relroute_risk::{Model, RiskId};

use crate::algorithm2::SplitPaths;
use crate::algorithm3::SplitPairs;
use crate::indicators::{SupplyCuts, smallest_unions};
use crate::max_capacity::widest;
use crate::outcome::Judge;
use crate::sets::{self, Set};

/// The hops that carry one route's flow, each with the node it leaves.
pub(super) type Flow = HashSet<(NodeId, Hop)>;

pub(super) struct Demand<'a> {
    pub(super) graph: &'a Graph,
    pub(super) query: Query<'a>,
    pub(super) route_count: usize,
    pub(super) cuts: SupplyCuts<'a>,
    model: &'a Model,
    paths: SplitPaths<'a>,
    judge: Judge<'a>,
    /// The path of the greatest order, or `Err` if the search for it gave up.
    widest: Result<Option<Path>, Exhausted>,
}

impl<'a> Demand<'a> {
    pub(super) fn new(graph: &'a Graph, model: &'a Model, query: Query<'a>, routes: usize) -> Self {
        // These programs count no steps, but a search under a length limit must still end.
        let rules = query.rules.budget(Budget::default());
        let (cuts, mut paths) = (SupplyCuts::new(model), SplitPaths::new(graph, model, rules));
        let widest = widest(graph, &cuts, &mut paths, query);
        let route_count = if query.source == query.target { 1 } else { routes };
        let judge = Judge::new(model, rules);
        Self { graph, query, route_count, cuts, model, paths, judge, widest }
    }

    pub(super) fn may_have_routes(&self) -> bool {
        self.widest != Ok(None)
    }

    /// The maximum-capacity path, or Algorithm 3's pair if the rules allow it.
    pub(super) fn first_guess(&mut self) -> Option<Vec<Path>> {
        let widest = self.widest.clone().ok().flatten();
        let repeated = widest.map(|path| vec![path; self.route_count]);
        if self.route_count == 1 {
            return repeated;
        }
        let pairs = SplitPairs::new(self.graph, self.paths.lengths()).ok();
        let pair = pairs.and_then(|pairs| pairs.shortest(self.query.source, self.query.target));
        pair.into_iter().chain(repeated).find(|routes| self.allows(routes))
    }

    /// No routes have a greater order: each is cut by as many failures as cut the widest path.
    pub(super) fn order_ceiling(&self) -> usize {
        let widest = self.widest.as_ref().ok().and_then(Option::as_ref);
        let order = widest.and_then(|path| self.indicators(std::slice::from_ref(path)));
        order.map_or(usize::MAX, |(order, _)| order * self.route_count)
    }

    /// The order and the count, unless the routes survive every supply failure.
    pub(super) fn indicators(&self, routes: &[Path]) -> Option<(usize, usize)> {
        let smallest = self.smallest_cuts(routes);
        Some((smallest.first()?.len(), smallest.len()))
    }

    fn smallest_cuts(&self, routes: &[Path]) -> BTreeSet<Set> {
        let cuts = routes.iter().map(|route| self.cuts.of_route(route, self.query.rules.ends));
        smallest_unions(&cuts.collect::<Vec<_>>(), Budget::UNLIMITED).expect("there is no limit")
    }

    /// The risks of an element that a risk-disjoint pair may not share.
    pub(super) fn exclusive_risks(&self, element: Element) -> impl Iterator<Item = RiskId> + '_ {
        let ends = [self.query.source, self.query.target].map(|end| self.model.risks(end));
        let risks = if self.query.rules.disjoint.risks() { self.model.risks(element) } else { &[] };
        risks.iter().copied().filter(move |risk| !ends.iter().any(|at_end| at_end.contains(risk)))
    }

    /// Whether a route beside `other` may use an element.
    fn may_join(&self, other: &Path, element: Element) -> bool {
        let disjoint = self.query.rules.disjoint;
        let is_taken = match element {
            Element::Link(link) => disjoint.links() && other.links().contains(&link),
            Element::Node(node) => disjoint.nodes() && other.interior().contains(&node),
        };
        let taken_risks = || other.elements(Ends::Perfect).flat_map(|e| self.exclusive_risks(e));
        !is_taken && !self.exclusive_risks(element).any(|risk| taken_risks().any(|r| r == risk))
    }

    fn allows(&self, routes: &[Path]) -> bool {
        let are_disjoint = match routes {
            [one, other] => one.elements(Ends::Perfect).all(|used| self.may_join(other, used)),
            _ => true,
        };
        are_disjoint && routes.iter().all(|route| self.query.rules.admits(route))
    }

    fn shortest(&mut self, allows: impl Fn(NodeId, Hop) -> bool) -> Option<Path> {
        self.paths.shortest(self.query.source, self.query.target, allows).ok().flatten()
    }

    /// A loopless route out of each flow, which may hold stray cycles, if the rules allow them.
    pub(super) fn routes_within(&mut self, flows: &[Flow]) -> Option<Vec<Path>> {
        let route = |flow: &Flow| self.shortest(|node, hop| flow.contains(&(node, hop)));
        let routes = flows.iter().map(route).collect::<Option<Vec<_>>>()?;
        self.allows(&routes).then_some(routes)
    }

    /// The routes with one replaced by the shortest that brings only cut sets that `tolerates`
    /// accepts, apart from those of the ends, and shares nothing more with the other.
    fn rerouted(
        &mut self,
        routes: &[Path],
        place: usize,
        tolerates: impl Fn(Set) -> bool,
    ) -> Option<Vec<Path>> {
        let other = routes.get(1 - place);
        let other_cuts = match other {
            Some(other) => self.cuts.of_route(other, self.query.rules.ends),
            None => vec![Set::new()],
        };
        let own: HashSet<Element> = routes[place].elements(Ends::Perfect).collect();
        let is_open = |&element: &Element| {
            let is_harmless = |cut: Set| other_cuts.iter().all(|c| tolerates(sets::union(&cut, c)));
            let is_apart = |other: &Path| {
                self.may_join(other, element) && other.elements(Ends::Perfect).all(|e| e != element)
            };
            self.cuts.of(element).all(is_harmless)
                && (own.contains(&element) || other.is_none_or(is_apart))
        };
        let mut open: HashSet<Element> = self.model.elements().filter(is_open).collect();
        open.insert(self.query.target.into());
        let allows =
            |_, hop: Hop| [hop.link.into(), hop.node.into()].iter().all(|e| open.contains(e));
        let mut routes = routes.to_vec();
        routes[place] = self.shortest(allows)?;
        Some(routes)
    }

    /// Routes of a higher order, if changing one of them is enough.
    pub(super) fn strengthened(&mut self, routes: &[Path], order: usize) -> Option<Vec<Path>> {
        (0..routes.len()).find_map(|place| {
            let changed = self.rerouted(routes, place, |cut| cut.len() > order)?;
            self.indicators(&changed).is_none_or(|(higher, _)| higher > order).then_some(changed)
        })
    }

    /// Breaks ties towards lower unavailability, and judges the result.
    pub(super) fn outcome(&mut self, mut routes: Vec<Path>) -> Outcome<Routing> {
        let mut value = self.judge.unavailability(&routes);
        for place in 0..routes.len() {
            let smallest = self.smallest_cuts(&routes);
            let order = smallest.first().map_or(usize::MAX, Set::len);
            let is_no_worse = |cut: Set| cut.len() > order || smallest.contains(&cut);
            let Some(changed) = self.rerouted(&routes, place, is_no_worse) else { continue };
            let changed_value = self.judge.unavailability(&changed);
            if changed_value <= value {
                (routes, value) = (changed, changed_value);
            }
        }
        if !self.query.rules.disjoint.links() {
            let indicators = self.indicators(&routes);
            let suffices = |alone: &&[Path]| {
                self.indicators(alone) == indicators
                    && self.judge.clone().unavailability(alone) <= value * (1.0 + 1e-12)
            };
            routes = routes.chunks(1).find(suffices).unwrap_or(&routes).to_vec();
        }
        let bound = self.shortest(|_, _| true).map(|path| match self.route_count {
            1 => self.paths.lower_bound(&path),
            _ => self.paths.pair_lower_bound(&path),
        });
        self.judge.outcome(routes, bound)
    }
}
