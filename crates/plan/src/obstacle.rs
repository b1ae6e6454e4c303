//! Why a demand has no route.

use relroute_graph::{Costs, Element, LinkId, NodeId, Separators, Tree};
use relroute_risk::{Cause, RiskId};
use relroute_srlg::separating_groups;

use crate::{Planner, Routes};

/// What rules out every route, or every pair.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Obstacle {
    /// No path joins the ends.
    Unreachable,
    /// This end is itself avoided.
    AvoidedEnd(NodeId),
    /// Every path uses something that is avoided.
    Avoided,
    /// Every path takes this link, and the routes may share none.
    Bridge(LinkId),
    /// Every path passes this node, and the routes may share none.
    CutNode(NodeId),
    /// Every path meets this risk, and the routes may share none.
    Risk(RiskId),
    /// No one risk is on every path, but any two routes that are otherwise allowed share one.
    SharedRisks,
    /// The hop limit is below this, the fewest hops of any path.
    TooManyHops(usize),
    /// The length limit is below this, the least length of any path.
    TooLong(f64),
    /// Nothing that is asked for fits within the limits on hops and length.
    Limits,
}

impl Obstacle {
    /// The node, link or risk that is in the way, if one is.
    pub fn cause(self) -> Option<Cause> {
        match self {
            Self::AvoidedEnd(node) | Self::CutNode(node) => Some(node.into()),
            Self::Bridge(link) => Some(link.into()),
            Self::Risk(risk) => Some(risk.into()),
            _ => None,
        }
    }
}

/// Finds obstacles, and keeps what it learns about one target.
pub(crate) struct Explainer<'a> {
    planner: &'a Planner<'a>,
    view: Option<View>,
}

struct View {
    target: NodeId,
    separators: Separators,
    /// Hops in the whole graph, if something is avoided.
    unhindered: Option<Tree>,
    /// Hops and lengths, if they are limited.
    hops: Option<Tree>,
    lengths: Option<Tree>,
}

impl View {
    fn new(planner: &Planner<'_>, target: NodeId) -> Self {
        let (graph, request) = (planner.graph(), &planner.request);
        let hops_in = |graph| Tree::towards(graph, &Costs::unit(graph.link_count()), target);
        Self {
            target,
            separators: Separators::towards(graph, target),
            unhindered: request.avoided.first().map(|_| hops_in(planner.usable.whole)),
            hops: request.rules.max_hops.map(|_| hops_in(graph)),
            lengths: request.rules.max_length.map(|(km, _)| Tree::towards(graph, km, target)),
        }
    }
}

impl<'a> Explainer<'a> {
    pub(crate) fn new(planner: &'a Planner<'a>) -> Self {
        Self { planner, view: None }
    }

    /// An obstacle that proves by itself that there is not even one path.
    pub(crate) fn before_any_path(&mut self, source: NodeId, target: NodeId) -> Option<Obstacle> {
        let planner = self.planner;
        if let Some(end) = [source, target].into_iter().find(|&end| planner.usable.avoids(end)) {
            return Some(Obstacle::AvoidedEnd(end));
        }
        self.view.take_if(|view| view.target != target);
        let view = self.view.get_or_insert_with(|| View::new(planner, target));
        if !view.separators.reaches(source) {
            return Some(match &view.unhindered {
                Some(tree) if tree.distance(source).is_finite() => Obstacle::Avoided,
                _ => Obstacle::Unreachable,
            });
        }
        let rules = &planner.request.rules;
        if let (Some(tree), Some(limit)) = (&view.hops, rules.max_hops)
            && tree.distance(source) > limit as f64
        {
            return Some(Obstacle::TooManyHops(tree.distance(source) as usize));
        }
        if let (Some(tree), Some((_, limit))) = (&view.lengths, rules.max_length)
            && tree.distance(source) > limit * (1.0 + 1e-9)
        {
            return Some(Obstacle::TooLong(tree.distance(source)));
        }
        None
    }

    /// An obstacle that proves by itself that there is no answer.
    pub(crate) fn evident(&mut self, source: NodeId, target: NodeId) -> Option<Obstacle> {
        let (obstacle, request) = (self.before_any_path(source, target), &self.planner.request);
        let rules = &request.rules;
        let one_will_do = request.routes == Routes::One || source == target;
        if obstacle.is_some() || one_will_do || !rules.disjoint.links() {
            return obstacle;
        }
        let view = self.view.as_ref()?;
        let between = || view.separators.between(source);
        let bridge = between().find(|element| matches!(element, Element::Link(_)));
        match bridge.or_else(|| between().next().filter(|_| rules.disjoint.nodes())) {
            Some(Element::Link(link)) => Some(Obstacle::Bridge(link)),
            Some(Element::Node(node)) => Some(Obstacle::CutNode(node)),
            None if rules.disjoint.risks() => {
                let (graph, model) = (self.planner.graph(), self.planner.model);
                separating_groups(graph, model, source, target).first().copied().map(Obstacle::Risk)
            }
            None => None,
        }
    }

    /// The obstacle when a search has proven that there is no answer and none is evident.
    pub(crate) fn otherwise(&self) -> Obstacle {
        match self.planner.request.rules.has_limits() {
            true => Obstacle::Limits,
            false => Obstacle::SharedRisks,
        }
    }
}
