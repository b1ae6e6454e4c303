//! The layers of the network: elements, branches, routes and connectivity.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use relroute_graph::{Element, Ends, Path};
use relroute_risk::{Cause, Model, RiskId};

use crate::BayesError;

/// A variable of a [`BayesNet`]. Each is either up or down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// An independent event. It is down when it has occurred.
    Cause(Cause),
    /// Down when the element has supplies and all of them have failed.
    Supplies(Element),
    /// Down when the element's own cause, one of its risks, or its supplies are.
    Element(Element),
    /// Down when any element is down in this entry of [`BayesNet::branches`].
    Branch(usize),
    /// Down when any branch is down on the route with this position, from 0.
    Route(usize),
    /// Down when every route is.
    Connectivity,
}

impl From<Cause> for Variable {
    fn from(cause: Cause) -> Self {
        Self::Cause(cause)
    }
}

impl From<RiskId> for Variable {
    fn from(risk: RiskId) -> Self {
        Self::Cause(risk.into())
    }
}

impl From<Element> for Variable {
    fn from(element: Element) -> Self {
        Self::Element(element)
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Cause(Cause::Risk(risk)) => write!(f, "risk {risk}"),
            Self::Cause(Cause::Node(node)) => write!(f, "the own cause of node {node}"),
            Self::Cause(Cause::Link(link)) => write!(f, "the own cause of link {link}"),
            Self::Supplies(element) => write!(f, "the supply of {}", Self::Element(element)),
            Self::Element(Element::Node(node)) => write!(f, "node {node}"),
            Self::Element(Element::Link(link)) => write!(f, "link {link}"),
            Self::Branch(branch) => write!(f, "branch {}", branch.saturating_add(1)),
            Self::Route(route) => write!(f, "route {}", route.saturating_add(1)),
            Self::Connectivity => f.write_str("the service"),
        }
    }
}

/// How a variable depends on its parents.
pub(crate) enum Gate {
    /// Down with this probability.
    Prior(f64),
    /// Each parent that is down takes it down with that parent's chance, independently.
    Any(Vec<(Variable, f64)>),
    /// Down when all its parents are. There is at least one.
    All(Vec<Variable>),
}

/// The Bayesian network of one service, in the four layers of Feijoo and others (2011): elements,
/// branches, routes and connectivity. Below the elements lie the causes of the [`Model`].
///
/// Inference is exact, by variable elimination. It only adds and multiplies, so the smallest
/// probability is as precise as the largest. Its time is linear in the routes' length, and
/// exponential in the number of routes that overlap each other and in how widely supplies are
/// shared. Past 2²⁴ table entries it answers [`BayesError::TooLarge`].
#[derive(Clone, Debug)]
pub struct BayesNet<'a> {
    model: &'a Model,
    branches: Vec<Vec<Element>>,
    /// The branches of each route.
    routes: Vec<Vec<usize>>,
    effects: BTreeMap<Variable, BTreeMap<RiskId, f64>>,
}

impl<'a> BayesNet<'a> {
    /// The network of a service that is up while any of `routes` is. They must be loopless and
    /// have the same source and target.
    pub fn new(model: &'a Model, routes: &[Path], ends: Ends) -> Result<Self, BayesError> {
        let mut net =
            Self { model, branches: Vec::new(), routes: Vec::new(), effects: BTreeMap::new() };
        net.check_routes(routes)?;

        let mut users = BTreeMap::<Element, Vec<usize>>::new();
        for (index, route) in routes.iter().enumerate() {
            route.elements(ends).for_each(|element| users.entry(element).or_default().push(index));
        }
        let mut by_least_element = BTreeMap::new();
        for route in routes {
            let elements: Vec<Element> = route.elements(ends).collect();
            let branch_of = |run: &[Element]| {
                *by_least_element.entry(run.iter().min().copied()).or_insert_with(|| {
                    net.branches.push(run.to_vec());
                    net.branches.len() - 1
                })
            };
            let runs = elements.chunk_by(|one, next| users[one] == users[next]);
            net.routes.push(runs.map(branch_of).collect());
        }
        Ok(net)
    }

    /// Lets `risk` take an element, a branch or a route down with probability `chance` when it
    /// occurs: a blackout that a battery usually rides out, say. Each effect acts independently.
    /// If the element lists the risk in the model, `chance` replaces that certainty.
    ///
    /// ```
    /// use relroute_bayes::{BayesNet, Evidence, Variable};
    /// use relroute_graph::{Ends, Graph, NodeId, Path};
    /// use relroute_risk::Model;
    ///
    /// let graph = Graph::undirected(2, [(0, 1)])?;
    /// let mut model = Model::new(&graph);
    /// let storm = model.add_risk(0.5)?;
    /// let radio = Path::from_links(&graph, NodeId::new(0), graph.links())?;
    /// let net = BayesNet::new(&model, &[radio], Ends::Fallible)?
    ///     .with_effect(storm, Variable::Route(0), 0.25)?;
    /// assert_eq!(net.unavailability(&Evidence::new())?, 0.125);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_effect(
        mut self,
        risk: RiskId,
        on: impl Into<Variable>,
        chance: f64,
    ) -> Result<Self, BayesError> {
        let on = on.into();
        self.check(risk.into())?;
        self.check(on)?;
        if !matches!(on, Variable::Element(_) | Variable::Branch(_) | Variable::Route(_)) {
            return Err(BayesError::NotAffectable(on));
        }
        if !(0.0..=1.0).contains(&chance) {
            return Err(BayesError::NotAProbability(chance));
        }
        self.effects.entry(on).or_default().insert(risk, chance.abs());
        Ok(self)
    }

    /// The elements of each branch: a longest stretch that is used by the same routes throughout.
    /// Branches come in the order in which the routes first meet them.
    pub fn branches(&self) -> impl ExactSizeIterator<Item = &[Element]> {
        self.branches.iter().map(Vec::as_slice)
    }

    pub(crate) fn model(&self) -> &Model {
        self.model
    }

    pub(crate) fn route_count(&self) -> usize {
        self.routes.len()
    }

    pub(crate) fn gate(&self, variable: Variable) -> Gate {
        let model = self.model;
        let certain: Vec<Variable> = match variable {
            Variable::Cause(cause) => return Gate::Prior(model.probability(cause)),
            Variable::Supplies(element) => {
                return match model.supplies(element) {
                    [] => Gate::Prior(0.0),
                    supplies => Gate::All(supplies.iter().map(|&risk| risk.into()).collect()),
                };
            }
            Variable::Connectivity => {
                return Gate::All((0..self.routes.len()).map(Variable::Route).collect());
            }
            Variable::Element(element) => {
                let mut parents = vec![Variable::Cause(element.into())];
                parents.extend(model.risks(element).iter().map(|&risk| Variable::from(risk)));
                if !model.supplies(element).is_empty() {
                    parents.push(Variable::Supplies(element));
                }
                parents
            }
            Variable::Branch(branch) => self.branches[branch].iter().map(|&e| e.into()).collect(),
            Variable::Route(route) => {
                self.routes[route].iter().copied().map(Variable::Branch).collect()
            }
        };
        let mut parents: Vec<_> = certain.into_iter().map(|parent| (parent, 1.0)).collect();
        for (&risk, &chance) in self.effects.get(&variable).into_iter().flatten() {
            parents.retain(|&(parent, _)| parent != risk.into());
            parents.push((risk.into(), chance));
        }
        Gate::Any(parents)
    }

    /// The connectivity and all that it depends on, each variable after its parents.
    pub(crate) fn variables(&self) -> BTreeSet<Variable> {
        let (mut found, mut open) = (BTreeSet::new(), vec![Variable::Connectivity]);
        while let Some(variable) = open.pop() {
            if found.insert(variable) {
                match self.gate(variable) {
                    Gate::Prior(_) => {}
                    Gate::Any(parents) => open.extend(parents.iter().map(|&(parent, _)| parent)),
                    Gate::All(parents) => open.extend(parents),
                }
            }
        }
        found
    }

    pub(crate) fn check(&self, variable: Variable) -> Result<(), BayesError> {
        let in_model = |cause: Cause| {
            let index = self.model.index(cause);
            index < self.model.cause_count() && self.model.cause(index) == cause
        };
        let known = match variable {
            Variable::Cause(cause) => in_model(cause),
            Variable::Supplies(element) | Variable::Element(element) => in_model(element.into()),
            Variable::Branch(branch) => branch < self.branches.len(),
            Variable::Route(route) => route < self.routes.len(),
            Variable::Connectivity => true,
        };
        known.then_some(()).ok_or(BayesError::NoSuchVariable(variable))
    }

    fn check_routes(&self, routes: &[Path]) -> Result<(), BayesError> {
        let first = routes.first().ok_or(BayesError::NoRoutes)?;
        for (route, path) in routes.iter().enumerate() {
            if (path.source(), path.target()) != (first.source(), first.target()) {
                return Err(BayesError::DifferentEnds { route });
            }
            let mut seen = BTreeSet::new();
            if let Some(&node) = path.nodes().iter().find(|&node| !seen.insert(node)) {
                return Err(BayesError::Loop { route, node });
            }
            path.elements(Ends::Fallible).try_for_each(|element| self.check(element.into()))?;
        }
        Ok(())
    }
}
