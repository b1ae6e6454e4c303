//! The variables and constraints that programs (4), (8) and (11) have in common.
//!
//! Where the paper has a variable for each node of a route, this has one for each distinct set of
//! supplies, since neighbours often have the same.

use std::collections::BTreeMap;

use good_lp::solvers::coin_cbc::coin_cbc;
use good_lp::{
    Constraint, Expression, ProblemVariables, Solution, SolverModel, Variable, variable,
};
use relroute_graph::{Element, Ends, Hop, NodeId};

use super::demand::{Demand, Flow};
use super::solver::{Session, Verdict};
use crate::sets::{self, Set};

/// CBC does not look at the clock during its first pass over a program, so that must stay short.
const MAX_CONSTRAINTS: usize = 100_000;

/// What the routes must achieve.
#[derive(Clone, Copy, Debug)]
pub(super) enum Goal {
    /// This order or more.
    Order(usize),
    /// This order, with the least count and fewer than `below`.
    Count { order: usize, below: usize },
}

impl Goal {
    fn order(self) -> usize {
        let (Self::Order(order) | Self::Count { order, .. }) = self;
        order
    }

    pub(super) fn is_reached(self, indicators: Option<(usize, usize)>) -> bool {
        indicators.is_none_or(|(order, count)| match self {
            Self::Count { order: wanted, below } if order == wanted => count < below,
            _ => order >= self.order(),
        })
    }
}

/// One route's variables.
struct Route {
    /// Whether it takes each hop.
    hops: Vec<(NodeId, Hop, Variable)>,
    /// How often it uses each link and inner node.
    uses: BTreeMap<Element, Expression>,
    /// Whether each set of supplies cuts it.
    cut_by: BTreeMap<Set, Variable>,
}

#[derive(Default)]
pub(super) struct Program {
    variables: ProblemVariables,
    constraints: Vec<Constraint>,
    objective: Expression,
    routes: Vec<Route>,
}

impl Program {
    /// `None` if it would be too large.
    pub(super) fn new(demand: &Demand<'_>, goal: Goal) -> Option<Self> {
        let mut program = Self::default();
        let routes: Vec<_> = (0..demand.route_count).map(|_| program.route(demand)).collect();
        if let [one, other] = &routes[..] {
            program.keep_apart(demand, [one, other]);
            program.break_symmetry(demand, [one, other]);
        }
        program.count_cuts(&routes, goal)?;
        Some(Self { routes, ..program })
    }

    fn binary(&mut self) -> Variable {
        self.variables.add(variable().binary())
    }

    /// A unit of flow from the source to the target: constraints (5) and (6), and the limits.
    fn route(&mut self, demand: &Demand<'_>) -> Route {
        let (graph, query) = (demand.graph, demand.query);
        let mut route = Route { hops: Vec::new(), uses: BTreeMap::new(), cut_by: BTreeMap::new() };
        let mut surplus: BTreeMap<NodeId, Expression> = BTreeMap::new();
        for node in graph.nodes().filter(|&node| node != query.target) {
            for &hop in graph.outgoing(node).iter().filter(|hop| hop.node != query.source) {
                let taken = self.binary();
                route.hops.push((node, hop, taken));
                *surplus.entry(node).or_default() += taken;
                *route.uses.entry(hop.link.into()).or_default() += taken;
                if hop.node != query.target {
                    *surplus.entry(hop.node).or_default() -= taken;
                    *route.uses.entry(hop.node.into()).or_default() += taken;
                }
            }
        }
        for (node, surplus) in surplus {
            self.constraints.push(surplus.eq(i32::from(node == query.source)));
        }

        if let Some(most) = query.rules.max_hops.filter(|&most| most < graph.node_count()) {
            let hops: Expression = route.hops.iter().map(|&(.., taken)| taken).sum();
            self.constraints.push(hops.leq(most as f64));
        }
        if let Some((lengths, most)) = query.rules.max_length {
            // Shares of the limit keep the coefficients within the solver's range.
            let share = |hop: Hop| (lengths[hop.link] / most.max(f64::MIN_POSITIVE)).min(2.0);
            let used = route.hops.iter().map(|&(_, hop, taken)| share(hop) * taken);
            self.constraints.push(used.sum::<Expression>().leq(1));
        }

        let ends = [query.source, query.target].map(|end| (end.into(), Expression::from(1)));
        let ends = ends.iter().filter(|_| query.rules.ends == Ends::Fallible);
        for (&element, used) in route.uses.iter().chain(ends.map(|(end, used)| (end, used))) {
            for set in demand.cuts.of(element) {
                let cut = *route.cut_by.entry(set).or_insert_with(|| self.binary());
                self.constraints.push(used.clone().leq(cut));
            }
        }
        route
    }

    /// Constraints (9), and their like for links and risks.
    fn keep_apart(&mut self, demand: &Demand<'_>, [one, other]: [&Route; 2]) {
        let disjoint = demand.query.rules.disjoint;
        let mut owners = BTreeMap::new();
        for ((&element, first), second) in one.uses.iter().zip(other.uses.values()) {
            let is_exclusive = match element {
                Element::Link(_) => disjoint.links(),
                Element::Node(_) => disjoint.nodes(),
            };
            if is_exclusive {
                self.constraints.push((first.clone() + second).leq(1));
            }
            for risk in demand.exclusive_risks(element) {
                let first_owns = *owners.entry(risk).or_insert_with(|| self.binary());
                self.constraints.push(first.clone().leq(first_owns));
                self.constraints.push((second.clone() + first_owns).leq(1));
            }
        }
    }

    /// Of a pair and its mirror image, keeps the one whose first route leaves by the earlier link.
    fn break_symmetry(&mut self, demand: &Demand<'_>, [one, other]: [&Route; 2]) {
        let mut lead = Expression::default();
        for (&(node, _, first), &(.., second)) in one.hops.iter().zip(&other.hops) {
            if node == demand.query.source {
                let before = lead.clone();
                lead += first - second;
                let links_differ = demand.query.rules.disjoint.links();
                let ahead = if links_differ { before - second } else { lead.clone() };
                self.constraints.push(ahead.geq(0));
            }
        }
    }

    /// Forbids the cut sets below the goal's order, as (10) does, and counts those of that size, as
    /// (12) does.
    fn count_cuts(&mut self, routes: &[Route], goal: Goal) -> Option<()> {
        let none = Set::new();
        let partners: Vec<(&Set, Expression)> = match routes.get(1) {
            Some(other) => other.cut_by.iter().map(|(set, &cut)| (set, cut.into())).collect(),
            None => vec![(&none, 1.into())],
        };
        let mut counted: BTreeMap<Set, Variable> = BTreeMap::new();
        for (set, &cut) in &routes[0].cut_by {
            for (partner, partner_cut) in &partners {
                let both = sets::union(set, partner);
                let excess = || partner_cut.clone() + cut - 1;
                if both.len() < goal.order() {
                    self.constraints.push(excess().leq(0));
                } else if both.len() == goal.order() && matches!(goal, Goal::Count { .. }) {
                    let cuts_both = *counted.entry(both).or_insert_with(|| self.binary());
                    self.constraints.push(excess().leq(cuts_both));
                }
            }
            if self.constraints.len() > MAX_CONSTRAINTS {
                return None;
            }
        }
        if let Goal::Count { below, .. } = goal {
            self.objective = counted.values().sum();
            self.constraints.push(self.objective.clone().leq(below as f64 - 1.0));
        }
        (self.constraints.len() <= MAX_CONSTRAINTS).then_some(())
    }

    /// Each route's flow as the solver left it, unchecked.
    pub(super) fn solve(self, session: &Session) -> (Option<Vec<Flow>>, Verdict) {
        let problem = self.variables.minimise(self.objective).using(coin_cbc);
        let (solution, verdict) = session.solve(problem.with_all(self.constraints));
        let flows = solution.map(|solution| {
            let carried = |&(node, hop, taken): &(NodeId, Hop, Variable)| {
                (solution.value(taken) > 0.5).then_some((node, hop))
            };
            self.routes
                .iter()
                .map(|route| route.hops.iter().filter_map(carried).collect())
                .collect()
        });
        (flows, verdict)
    }
}
