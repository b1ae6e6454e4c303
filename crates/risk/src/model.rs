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
    /// A likelihood ratio is negative or not a number.
    #[error("{0} is not a likelihood ratio of 0 or more")]
    NotARatio(f64),
    /// A cause that cannot occur was seen to occur, or one that is certain was seen not to.
    #[error("the evidence on {0:?} is impossible")]
    ImpossibleEvidence(Cause),
}

/// What has been seen of one cause.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Evidence {
    /// It has occurred.
    Down,
    /// It has not.
    Up,
    /// Something was seen that is this many times likelier if it has occurred than if it has not.
    Likelihood(f64),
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

    /// Replaces a cause's probability with its probability given the evidence, by Bayes' rule.
    ///
    /// Causes stay independent, so everything computed from the model afterwards is conditional on
    /// the evidence. Evidence on a node or link concerns its own cause, not its risks or supplies.
    ///
    /// ```
    /// use relroute_graph::Graph;
    /// use relroute_risk::{Evidence, Model};
    ///
    /// let mut model = Model::new(&Graph::undirected(2, [(0, 1)])?);
    /// let flood = model.add_risk(0.2)?;
    /// model.observe(flood, Evidence::Likelihood(4.0))?;
    /// assert_eq!(model.probability(flood), 0.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn observe(
        &mut self,
        cause: impl Into<Cause>,
        evidence: Evidence,
    ) -> Result<(), ModelError> {
        let cause = cause.into();
        let index = self.known(cause)?;
        let (if_occurred, if_not) = match evidence {
            Evidence::Down | Evidence::Likelihood(f64::INFINITY) => (1.0, 0.0),
            Evidence::Up => (0.0, 1.0),
            Evidence::Likelihood(ratio) if ratio >= 0.0 => (ratio.abs(), 1.0),
            Evidence::Likelihood(ratio) => return Err(ModelError::NotARatio(ratio)),
        };
        let prior = self.probability[index];
        let total = prior * if_occurred + (1.0 - prior) * if_not;
        if total == 0.0 {
            return Err(ModelError::ImpossibleEvidence(cause));
        }
        self.probability[index] = prior * if_occurred / total;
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
