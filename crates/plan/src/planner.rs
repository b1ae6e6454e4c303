//! A network made ready for one kind of request.

use std::borrow::Cow;
use std::fmt;

use relroute_graph::{Costs, Element, Graph, NodeId, Outcome, Rules};
use relroute_risk::{Cause, Model};

use crate::engine::{self, Engine, Failures};
use crate::obstacle::Explainer;
use crate::{Algorithm, Answer, Routes, outage};

/// What is asked for every demand of a plan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request<'a> {
    /// One route or two.
    pub routes: Routes,
    /// What chooses them.
    pub algorithm: Algorithm,
    /// The limits, the disjointness and the budget.
    pub rules: Rules<'a>,
    /// What no route may use.
    pub avoided: Vec<Cause>,
}

impl<'a> Request<'a> {
    /// The most available single route, under the default [`Rules`].
    pub fn path() -> Self {
        Self { routes: Routes::One, ..Self::pair() }
    }

    /// The most available pair, under the default [`Rules`]: link-disjoint.
    pub fn pair() -> Self {
        Self {
            routes: Routes::Two,
            algorithm: Algorithm::Auto,
            rules: Rules::default(),
            avoided: Vec::new(),
        }
    }

    /// Sets the rules.
    #[must_use]
    pub fn rules(mut self, rules: Rules<'a>) -> Self {
        self.rules = rules;
        self
    }

    /// Sets the algorithm. It leaves the rules alone: see [`Algorithm::disjoint`].
    #[must_use]
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Keeps the routes off these nodes and links, and off every element that lists one of these
    /// risks among its risks or its supplies.
    #[must_use]
    pub fn avoid(mut self, causes: impl IntoIterator<Item = Cause>) -> Self {
        self.avoided.extend(causes);
        self
    }
}

/// Why a request cannot be answered as it stands.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// The algorithm does not find that many routes, or cannot keep one of the rules.
    #[error("{algorithm}: {reason}")]
    #[non_exhaustive]
    Unsupported {
        /// The algorithm's name.
        algorithm: &'static str,
        /// What it cannot do.
        reason: String,
    },
    /// An integer program was asked for, and the feature `cbc` is off.
    #[error("the integer programs need the feature `cbc`")]
    NoIntegerSolver,
    /// The model does not have the graph's numbers of nodes and links.
    #[error("the failure model was made for another graph")]
    OtherGraph,
    /// An avoided cause is not in the model.
    #[error("the model has no {0:?}")]
    NoSuchCause(Cause),
}

/// Answers demands on one network. Threads can share it.
///
/// Making one takes O(nodes + links).
#[derive(Debug)]
pub struct Planner<'a> {
    pub(crate) usable: Usable<'a>,
    pub(crate) model: &'a Model,
    pub(crate) request: Request<'a>,
    pub(crate) failures: Failures,
    pub(crate) link_costs: Costs,
    /// Present if something usable is certain to be down.
    pub(crate) survivors: Option<Graph>,
}

impl<'a> Planner<'a> {
    /// Checks that the algorithm can honour the request.
    pub fn new(
        graph: &'a Graph,
        model: &'a Model,
        request: Request<'a>,
    ) -> Result<Self, PlanError> {
        let link_costs = model.link_costs();
        let sizes = (model.node_unavailability().len(), link_costs.as_slice().len());
        if sizes != (graph.node_count(), graph.link_count()) {
            return Err(PlanError::OtherGraph);
        }
        let usable = Usable::new(graph, model, &request.avoided)?;
        let planner = Self {
            survivors: outage::survivors(&usable.graph, model),
            usable,
            failures: Failures::of(model),
            link_costs,
            model,
            request,
        };
        if planner.request.algorithm != Algorithm::Auto {
            drop(engine::choose(&planner)?);
        }
        Ok(planner)
    }

    /// What the planner was asked.
    pub fn request(&self) -> &Request<'a> {
        &self.request
    }

    /// Answers one demand. For several, keep a [`solver`](Self::solver) or use [`run`](Self::run).
    ///
    /// # Panics
    /// If an end is not a node of the graph.
    pub fn solve(&self, source: impl Into<NodeId>, target: impl Into<NodeId>) -> Answer {
        self.solver().solve(source.into(), target.into())
    }

    /// A solver for one thread.
    pub fn solver(&self) -> Solver<'_> {
        let engine = engine::choose(self).expect("the request was checked");
        Solver { engine, explainer: Explainer::new(self) }
    }

    /// The graph without what is avoided.
    pub(crate) fn graph(&self) -> &Graph {
        &self.usable.graph
    }
}

/// Answers demands one after another, and keeps its work while the target stays the same.
///
/// An answer does not depend on the demands before it.
pub struct Solver<'a> {
    engine: Engine<'a>,
    explainer: Explainer<'a>,
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").finish_non_exhaustive()
    }
}

impl Solver<'_> {
    /// Answers one demand.
    ///
    /// # Panics
    /// If an end is not a node of the graph.
    #[inline]
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Answer {
        let mut answer = (self.engine)(source, target);
        // An avoided node has lost its links, but the engines would still let it reach itself.
        if answer.outcome.best().is_none() || source == target {
            answer.obstacle = self.explainer.evident(source, target);
            if answer.obstacle.is_some() {
                answer.outcome = Outcome::NoRoute;
            } else if answer.outcome == Outcome::NoRoute {
                answer.obstacle = Some(self.explainer.otherwise());
            }
        }
        answer
    }
}

/// A graph, and what is left of it once the avoided elements are gone.
#[derive(Debug)]
pub(crate) struct Usable<'a> {
    pub(crate) whole: &'a Graph,
    pub(crate) graph: Cow<'a, Graph>,
    /// Sorted.
    avoided_nodes: Vec<NodeId>,
}

impl<'a> Usable<'a> {
    pub(crate) fn new(
        whole: &'a Graph,
        model: &Model,
        avoided: &[Cause],
    ) -> Result<Self, PlanError> {
        if avoided.is_empty() {
            return Ok(Self { whole, graph: Cow::Borrowed(whole), avoided_nodes: Vec::new() });
        }
        let mut named = vec![false; model.cause_count()];
        for &cause in avoided {
            let index = model.index(cause);
            let known = named.get_mut(index).filter(|_| model.cause(index) == cause);
            *known.ok_or(PlanError::NoSuchCause(cause))? = true;
        }
        let is_avoided = |element: Element| {
            let mut listed = model.risks(element).iter().chain(model.supplies(element));
            named[model.index(element)] || listed.any(|&risk| named[model.index(risk)])
        };
        let graph = whole.retain_links(|link| {
            let (tail, head) = whole.ends(link);
            ![link.into(), tail.into(), head.into()].into_iter().any(is_avoided)
        });
        let avoided_nodes = whole.nodes().filter(|&node| is_avoided(node.into())).collect();
        Ok(Self { whole, graph: Cow::Owned(graph), avoided_nodes })
    }

    pub(crate) fn avoids(&self, node: NodeId) -> bool {
        self.avoided_nodes.binary_search(&node).is_ok()
    }
}
