//! Which causes there are, how likely each is, and what each takes down.

use relroute_graph::{Costs, Element, Graph, LinkId, NodeId};
use smallvec::SmallVec;

use crate::{Cause, RiskId};

type RiskList = SmallVec<[RiskId; 4]>;

/// Why a model could not be changed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A probability is outside [0, 1] or not a number.
    #[error("{0} is not a probability between 0 and 1")]
    NotAProbability(f64),
    /// The model has no such node, link or risk.
    #[error("the model has no {0:?}")]
    NoSuchCause(Cause),
}

/// How the nodes and links of one graph fail.
///
/// An element is down when its own cause occurs, or **any** of its risks does, or **all** of its
/// supplies do. An element without supplies never fails for want of them.
///
/// ```
/// use relroute_graph::{Graph, LinkId};
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(2, [(0, 1), (0, 1)])?;
/// let mut model = Model::new(&graph);
/// let duct = model.add_risk(1e-4)?;
/// for link in graph.links() {
///     model.set_probability(link, 1e-3)?;
///     model.set_risks(link, [duct])?;
/// }
/// assert_eq!(model.risks(LinkId::new(1)), [duct]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    node_count: usize,
    /// By [`Model::index`]: nodes, then links, then risks.
    probability: Vec<f64>,
    risks: Vec<RiskList>,
    supplies: Vec<RiskList>,
}

impl Model {
    /// The model in which nothing fails.
    pub fn new(graph: &Graph) -> Self {
        let elements = graph.node_count() + graph.link_count();
        Self {
            node_count: graph.node_count(),
            probability: vec![0.0; elements],
            risks: vec![RiskList::new(); elements],
            supplies: vec![RiskList::new(); elements],
        }
    }

    /// Adds a shared cause, for use as a risk or as a supply.
    pub fn add_risk(&mut self, probability: f64) -> Result<RiskId, ModelError> {
        self.probability.push(checked(probability)?);
        Ok(RiskId::new(self.risk_count() - 1))
    }

    /// Sets the probability of a risk, or of a node's or link's own cause.
    pub fn set_probability(
        &mut self,
        cause: impl Into<Cause>,
        probability: f64,
    ) -> Result<(), ModelError> {
        let index = self.known(cause.into())?;
        self.probability[index] = checked(probability)?;
        Ok(())
    }

    /// Sets the risks of which any one takes the element down. Repeats are dropped.
    pub fn set_risks(
        &mut self,
        element: impl Into<Element>,
        risks: impl IntoIterator<Item = RiskId>,
    ) -> Result<(), ModelError> {
        let index = self.known(element.into().into())?;
        self.risks[index] = self.list(risks)?;
        Ok(())
    }

    /// Sets the supplies that take the element down when all of them fail. Repeats are dropped.
    pub fn set_supplies(
        &mut self,
        element: impl Into<Element>,
        supplies: impl IntoIterator<Item = RiskId>,
    ) -> Result<(), ModelError> {
        let index = self.known(element.into().into())?;
        self.supplies[index] = self.list(supplies)?;
        Ok(())
    }

    /// The probability of a risk, or of a node's or link's own cause.
    #[inline]
    pub fn probability(&self, cause: impl Into<Cause>) -> f64 {
        self.probability[self.index(cause)]
    }

    /// An element's risks, by id.
    #[inline]
    pub fn risks(&self, element: impl Into<Element>) -> &[RiskId] {
        &self.risks[self.index(element.into())]
    }

    /// An element's supplies, by id.
    #[inline]
    pub fn supplies(&self, element: impl Into<Element>) -> &[RiskId] {
        &self.supplies[self.index(element.into())]
    }

    /// How many shared causes there are, whether used as risks, as supplies or not at all.
    #[inline]
    pub fn risk_count(&self) -> usize {
        self.probability.len() - self.risks.len()
    }

    /// How many causes there are: one for each node, link and risk.
    #[inline]
    pub fn cause_count(&self) -> usize {
        self.probability.len()
    }

    /// A cause's place in a table of all causes: nodes first, then links, then risks.
    #[inline]
    pub fn index(&self, cause: impl Into<Cause>) -> usize {
        match cause.into() {
            Cause::Node(node) => node.index(),
            Cause::Link(link) => self.node_count + link.index(),
            Cause::Risk(risk) => self.risks.len() + risk.index(),
        }
    }

    /// The cause at this [`index`](Self::index).
    #[inline]
    pub fn cause(&self, index: usize) -> Cause {
        match index {
            _ if index < self.node_count => NodeId::new(index).into(),
            _ if index < self.risks.len() => LinkId::new(index - self.node_count).into(),
            _ => RiskId::new(index - self.risks.len()).into(),
        }
    }

    /// Every node, then every link.
    pub fn elements(&self) -> impl Iterator<Item = Element> + use<> {
        let nodes = (0..self.node_count).map(|node| NodeId::new(node).into());
        nodes.chain((0..self.risks.len() - self.node_count).map(|link| LinkId::new(link).into()))
    }

    /// Whether any element has a risk. Takes O(elements).
    pub fn has_risks(&self) -> bool {
        self.risks.iter().any(|risks| !risks.is_empty())
    }

    /// Whether any element has a supply. Takes O(elements).
    pub fn has_supplies(&self) -> bool {
        self.supplies.iter().any(|supplies| !supplies.is_empty())
    }

    /// The probabilities of the nodes' own causes, by node id.
    pub fn node_unavailability(&self) -> &[f64] {
        &self.probability[..self.node_count]
    }

    /// The costs of the links' own causes.
    pub fn link_costs(&self) -> Costs {
        let own = &self.probability[self.node_count..self.risks.len()];
        Costs::from_unavailability(own.iter().copied()).expect("probabilities are checked when set")
    }

    fn known(&self, cause: Cause) -> Result<usize, ModelError> {
        let index = self.index(cause);
        let known = index < self.cause_count() && self.cause(index) == cause;
        known.then_some(index).ok_or(ModelError::NoSuchCause(cause))
    }

    fn list(&self, risks: impl IntoIterator<Item = RiskId>) -> Result<RiskList, ModelError> {
        let known = |risk: RiskId| self.known(risk.into()).map(|_| risk);
        let mut list = risks.into_iter().map(known).collect::<Result<RiskList, _>>()?;
        list.sort_unstable();
        list.dedup();
        Ok(list)
    }
}

fn checked(probability: f64) -> Result<f64, ModelError> {
    match (0.0..=1.0).contains(&probability) {
        true => Ok(probability.abs()),
        false => Err(ModelError::NotAProbability(probability)),
    }
}
