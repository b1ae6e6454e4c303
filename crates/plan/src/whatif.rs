//! What a change to the network does to a plan.

use relroute_graph::{CostError, Costs, Graph, GraphError, LinkId, NodeId};
use relroute_risk::{Cause, Model, ModelError, RiskId};

use crate::summary::{Leaders, Sum};
use crate::{Demands, Planner, Summary, Verdict};

/// Two optimal answers can differ by this much, relatively, and mean the same.
const NOISE: f64 = 1e-9;

/// A link that is not built yet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NewLink {
    /// Where it starts.
    pub source: NodeId,
    /// Where it ends.
    pub target: NodeId,
    /// The probability of its own cause.
    pub unavailability: f64,
    /// Its length, for a limit on the length of routes.
    pub length: f64,
    /// The risks of which any one takes it down.
    pub risks: Vec<RiskId>,
    /// The supplies that take it down when all of them fail.
    pub supplies: Vec<RiskId>,
}

impl NewLink {
    /// A link of no length that fails on its own alone.
    pub fn new(source: NodeId, target: NodeId, unavailability: f64) -> Self {
        Self { source, target, unavailability, length: 0.0, risks: vec![], supplies: vec![] }
    }
}

/// Why a change could not be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ScenarioError {
    /// A new link ends at no node.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// A probability is not one, or a cause is unknown.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// A length is negative or not a number.
    #[error(transparent)]
    Length(#[from] CostError),
}

/// A copy of a network that can be changed. Ids stay as they are, and new links get the next ones.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    graph: Graph,
    model: Model,
    lengths: Option<Costs>,
}

impl Scenario {
    /// The network as it is, with the links' lengths if routes are to be limited by them.
    pub fn new(graph: &Graph, model: &Model, lengths: Option<&Costs>) -> Self {
        Self { graph: graph.clone(), model: model.clone(), lengths: lengths.cloned() }
    }

    /// Builds a link. Takes O(nodes + links).
    pub fn add_link(&mut self, new: &NewLink) -> Result<LinkId, ScenarioError> {
        let (old, id) = (&self.graph, LinkId::new(self.graph.link_count()));
        let ends = (0..old.link_count()).map(|link| old.ends(LinkId::new(link)));
        let ends = ends.chain([(new.source, new.target)]).map(|(a, b)| (a.index(), b.index()));
        let graph = match old.is_directed() {
            true => Graph::directed(old.node_count(), ends)?,
            false => Graph::undirected(old.node_count(), ends)?,
        };
        let mut model = Model::new(&graph);
        for risk in 0..self.model.risk_count() {
            model.add_risk(self.model.probability(RiskId::new(risk)))?;
        }
        for element in self.model.elements() {
            model.set_probability(element, self.model.probability(element))?;
            model.set_risks(element, self.model.risks(element).iter().copied())?;
            model.set_supplies(element, self.model.supplies(element).iter().copied())?;
        }
        model.set_probability(id, new.unavailability)?;
        model.set_risks(id, new.risks.iter().copied())?;
        model.set_supplies(id, new.supplies.iter().copied())?;
        let longer = |old: &Costs| Costs::new(old.as_slice().iter().copied().chain([new.length]));
        let lengths = self.lengths.as_ref().map(longer).transpose()?;
        let graph = graph.retain_links(|link| link == id || old.has_link(link));
        *self = Self { graph, model, lengths };
        Ok(id)
    }

    /// Takes a link out of the network, so that no route can use it.
    pub fn remove_link(&mut self, link: LinkId) {
        self.graph = self.graph.retain_links(|other| other != link);
    }

    /// Makes a cause certain, as during maintenance. A route may still be laid over what it takes
    /// down, but protects nothing.
    pub fn take_down(&mut self, cause: Cause) -> Result<(), ScenarioError> {
        Ok(self.model.set_probability(cause, 1.0)?)
    }

    /// The changed graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The changed model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The lengths of the old links and the new, if any were given.
    pub fn lengths(&self) -> Option<&Costs> {
        self.lengths.as_ref()
    }
}

/// One demand before and after a change.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// In the baseline.
    pub before: Verdict,
    /// In the changed network.
    pub after: Verdict,
}

impl Change {
    /// How far the unavailability falls, or rises if negative. A demand without routes counts as
    /// always down.
    pub fn gain(&self) -> f64 {
        self.before.unavailability.unwrap_or(1.0) - self.after.unavailability.unwrap_or(1.0)
    }

    /// Whether the demand is better off: it is down less, or has routes where it had none.
    fn is_gain(&self) -> bool {
        self.gain() > 0.0 || self.gain() == 0.0 && self.after.unavailability.is_some()
    }

    fn matters(&self) -> bool {
        match (self.before.unavailability, self.after.unavailability) {
            (Some(before), Some(after)) => (before - after).abs() > NOISE * before.max(after),
            (before, after) => before.is_some() != after.is_some(),
        }
    }
}

/// The totals of a change.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Impact {
    /// The plan on the changed network.
    pub after: Summary,
    /// How many demands have routes both times, and are down less.
    pub better: u64,
    /// How many have routes both times, and are down more.
    pub worse: u64,
    /// How many have routes only after the change.
    pub newly_routed: u64,
    /// How many have routes only before it.
    pub newly_unrouted: u64,
    /// The fall in unavailability, added up over the demands that have routes both times.
    pub saved: f64,
    /// The ten demands that gain most, the largest gain first.
    pub gainers: Vec<Change>,
    /// The ten that lose most, the largest loss first.
    pub losers: Vec<Change>,
}

/// A plan to hold changed networks against. It keeps a [`Verdict`] for each demand.
///
/// ```
/// use relroute_graph::{Graph, NodeId};
/// use relroute_plan::{Baseline, Demands, NewLink, Planner, Request, Scenario, Summary};
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2)])?;
/// let model = Model::new(&graph);
/// let before = Planner::new(&graph, &model, Request::pair())?;
/// let baseline = Baseline::new(&before, &Demands::AllPairs, Summary::default(), || {});
///
/// let mut ring = Scenario::new(&graph, &model, None);
/// ring.add_link(&NewLink::new(NodeId::new(2), NodeId::new(0), 1e-4))?;
/// let after = Planner::new(ring.graph(), ring.model(), Request::pair())?;
/// let impact = baseline.compare(&after, |_| std::io::Result::Ok(()))?;
/// assert_eq!(impact.newly_routed, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Baseline<'a> {
    demands: &'a Demands,
    verdicts: Vec<Verdict>,
    blank: Summary,
    summary: Summary,
}

impl<'a> Baseline<'a> {
    /// Plans the demands, and calls `tick` after each. Every summary starts as a copy of `blank`.
    pub fn new(
        planner: &Planner<'_>,
        demands: &'a Demands,
        blank: Summary,
        mut tick: impl FnMut() + Send,
    ) -> Self {
        let mut verdicts = Vec::new();
        planner.each_verdict(demands, |verdict| {
            verdicts.push(*verdict);
            tick();
        });
        let mut summary = blank.clone();
        summary.extend(&verdicts);
        Self { demands, verdicts, blank, summary }
    }

    /// The plan before any change.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// Plans the same demands on a changed network with the same nodes. `see` is called for each
    /// demand in order, with its change if it has one beyond rounding. Its first error ends
    /// the run.
    pub fn compare<E: Send>(
        &self,
        planner: &Planner<'_>,
        mut see: impl FnMut(Option<&Change>) -> Result<(), E> + Send,
    ) -> Result<Impact, E> {
        let (mut after, mut saved) = (self.blank.clone(), Sum::default());
        let [mut better, mut worse, mut newly_routed, mut newly_unrouted] = [0; 4];
        let (mut gainers, mut losers) = (Leaders::new(10), Leaders::new(10));
        let mut earlier = self.verdicts.iter();
        let mut take = |verdict: &Verdict| {
            after.add(verdict);
            let change = earlier.next().map(|&before| Change { before, after: *verdict });
            let change = change.filter(Change::matters);
            see(change.as_ref())?;
            let Some(change) = change else { return Ok(()) };
            match (change.before.unavailability, change.after.unavailability) {
                (None, _) => newly_routed += 1,
                (_, None) => newly_unrouted += 1,
                _ => {
                    *(if change.is_gain() { &mut better } else { &mut worse }) += 1;
                    saved.add(change.gain());
                }
            }
            let leaders = if change.is_gain() { &mut gainers } else { &mut losers };
            leaders.offer(change.gain().abs(), &change);
            Ok(())
        };
        planner.run(
            self.demands,
            |(), _| {},
            |(), verdicts| verdicts.iter().try_for_each(&mut take),
        )?;
        let (saved, gainers, losers) = (saved.value(), gainers.sorted(), losers.sorted());
        Ok(Impact { after, better, worse, newly_routed, newly_unrouted, saved, gainers, losers })
    }
}
