//! A named network, and the edits that keep it sound.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use relroute_graph::{Graph, LinkId, NodeId};
use relroute_risk::{Cause, Model, RiskId};
use rustc_hash::FxHashMap;

use crate::element::{Demand, Link, Node, Position, Risk};
use crate::error::{Error, Result, quoted};
use crate::text::clean;
use crate::{check, limits};

/// A network as its file states it: names, places, and only those figures that were given.
///
/// Ids are unique within their kind, every reference leads somewhere, every figure is legal, and no
/// link joins a node to itself. A [`NodeId`], [`LinkId`] or [`RiskId`] is a position in
/// [`nodes`](Self::nodes), [`links`](Self::links) or [`risks`](Self::risks), and means the same in
/// the graph and the model that [`resolve`](Self::resolve) makes. Methods that take one panic if it
/// is out of range, unless they return a `Result`.
///
/// ```
/// use relroute_io::{Defaults, Link, Network, Node, Risk};
///
/// let mut network = Network::undirected();
/// let duct = network.add_risk(Risk::new("duct-7").with_probability(1e-4))?;
/// let seattle = network.add_node(Node::new("SEA").with_name("Seattle"))?;
/// let portland = network.add_node(Node::new("PDX"))?;
/// network.add_link(Link::new("L1", seattle, portland).with_length_km(280.0).with_risks([duct]))?;
///
/// assert_eq!(network.find_node("Seattle")?, seattle);
/// assert_eq!(network.resolve(&Defaults::new())?.graph().link_count(), 1);
/// # Ok::<(), relroute_io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub(crate) name: Option<String>,
    pub(crate) directed: bool,
    pub(crate) nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
    pub(crate) risks: Vec<Risk>,
    pub(crate) demands: Vec<Demand>,
    pub(crate) node_ids: Ids,
    pub(crate) link_ids: Ids,
    pub(crate) risk_ids: Ids,
}

/// The position of each id of one kind.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ids(FxHashMap<Arc<str>, u32>);

impl Ids {
    pub(crate) fn get(&self, id: &str) -> Option<usize> {
        self.0.get(id).map(|&index| index as usize)
    }

    pub(crate) fn reserve(&mut self, more: usize) {
        self.0.reserve(more);
    }

    /// Gives `id` the position `index`, or returns the position that it has already.
    pub(crate) fn insert(&mut self, id: &Arc<str>, index: usize) -> Option<usize> {
        match self.0.entry(Arc::clone(id)) {
            Entry::Occupied(entry) => Some(*entry.get() as usize),
            Entry::Vacant(entry) => {
                entry.insert(index as u32);
                None
            }
        }
    }

    fn push(&mut self, id: &Arc<str>, plural: &str) -> Result<usize> {
        let index = self.0.len();
        limits::check_items(index + 1, plural)?;
        match self.insert(id, index) {
            Some(_) => Err(Error::invalid("the id is used twice")),
            None => Ok(index),
        }
    }

    /// Gives the position `index` to `stem` if it is free, else to the first of `stem-2`,
    /// `stem-3`... that is.
    pub(crate) fn insert_unused(&mut self, stem: &str, index: usize) -> Arc<str> {
        let (mut id, mut number) = (Arc::from(stem), 1);
        while self.insert(&id, index).is_some() {
            number += 1;
            id = format!("{stem}-{number}").into();
        }
        id
    }
}

impl Network {
    /// An empty network whose links carry traffic both ways.
    pub fn undirected() -> Self {
        Self {
            name: None,
            directed: false,
            nodes: Vec::new(),
            links: Vec::new(),
            risks: Vec::new(),
            demands: Vec::new(),
            node_ids: Ids::default(),
            link_ids: Ids::default(),
            risk_ids: Ids::default(),
        }
    }

    /// An empty network whose links carry traffic from source to target only.
    pub fn directed() -> Self {
        Self { directed: true, ..Self::undirected() }
    }

    /// Names a graph and its failure model: nodes `0`, `1`..., links `L1`, `L2`... and risks `R1`,
    /// `R2`....
    ///
    /// Every probability becomes a stated one. `model` must be the model of `graph`. Fails if the
    /// graph has a self-loop.
    pub fn from_model(graph: &Graph, model: &Model) -> Result<Self> {
        let mut network = if graph.is_directed() { Self::directed() } else { Self::undirected() };
        for index in 0..model.risk_count() {
            let probability = model.probability(RiskId::new(index));
            network.add_risk(Risk::new(format!("R{}", index + 1)).with_probability(probability))?;
        }
        for node in graph.nodes() {
            let named = Node::new(node.to_string())
                .with_unavailability(model.probability(node))
                .with_risks(model.risks(node).iter().copied())
                .with_supplies(model.supplies(node).iter().copied());
            network.add_node(named)?;
        }
        for link in graph.links() {
            let (source, target) = graph.ends(link);
            let named = Link::new(format!("L{}", link.index() + 1), source, target)
                .with_unavailability(model.probability(link))
                .with_risks(model.risks(link).iter().copied())
                .with_supplies(model.supplies(link).iter().copied());
            network.add_link(named)?;
        }
        Ok(network)
    }

    /// The name of the whole network.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Whether links are one-way.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether some node has a place on the Earth.
    pub fn is_geographic(&self) -> bool {
        self.nodes.iter().any(|node| node.position.is_some_and(Position::is_geographic))
    }

    /// The nodes, in the order of the file.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The links, in the order of the file.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The shared causes, supplies included.
    pub fn risks(&self) -> &[Risk] {
        &self.risks
    }

    /// The demands that the file carries.
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    /// One node.
    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    /// One link.
    pub fn link(&self, link: LinkId) -> &Link {
        &self.links[link.index()]
    }

    /// One risk.
    pub fn risk(&self, risk: RiskId) -> &Risk {
        &self.risks[risk.index()]
    }

    /// Names the whole network.
    pub fn set_name(&mut self, name: impl AsRef<str>) {
        self.name = Some(clean(name.as_ref()).into_owned()).filter(|name| !name.is_empty());
    }

    /// Adds a node. Fails on a repeated or empty id, an illegal figure, or a risk that has not been
    /// added.
    pub fn add_node(&mut self, node: Node) -> Result<NodeId> {
        let index = check_node(&node)
            .and_then(|()| self.check_risks(&node.risks, &node.supplies))
            .and_then(|()| self.node_ids.push(&node.id, "nodes"))
            .map_err(|error| error.about(format_args!("node {}", quoted(&node.id))))?;
        self.nodes.push(node);
        Ok(NodeId::new(index))
    }

    /// Adds a link after the others. Fails as [`add_node`](Self::add_node) does, and on ends that
    /// are the same or have not been added.
    pub fn add_link(&mut self, link: Link) -> Result<LinkId> {
        let index = check::id(&link.id)
            .and_then(|()| check_link(&link))
            .and_then(|()| self.check_ends(link.source, link.target))
            .and_then(|()| self.check_risks(&link.risks, &link.supplies))
            .and_then(|()| self.link_ids.push(&link.id, "links"))
            .map_err(|error| error.about(format_args!("link {}", quoted(&link.id))))?;
        self.links.push(link);
        Ok(LinkId::new(index))
    }

    /// Adds a risk or a supply. Fails on a repeated or empty id, or an illegal figure.
    pub fn add_risk(&mut self, risk: Risk) -> Result<RiskId> {
        let index = check_risk(&risk)
            .and_then(|()| self.risk_ids.push(&risk.id, "risks"))
            .map_err(|error| error.about(format_args!("risk {}", quoted(&risk.id))))?;
        self.risks.push(risk);
        Ok(RiskId::new(index))
    }

    /// Adds a demand. Fails on ends that are the same or have not been added.
    pub fn add_demand(&mut self, demand: Demand) -> Result<()> {
        self.check_ends(demand.source, demand.target).map_err(|error| error.about("demand"))?;
        limits::check_items(self.demands.len() + 1, "demands")?;
        self.demands.push(demand);
        Ok(())
    }

    /// Places a node. Fails on degrees that are out of range.
    pub fn set_node_position(&mut self, node: NodeId, position: Position) -> Result<()> {
        check::position(Some(position))?;
        existing(self.nodes.get_mut(node.index()), "node")?.position = Some(position);
        Ok(())
    }

    /// States the probability of a cause. Fails if it is not between 0 and 1.
    pub fn set_probability(&mut self, cause: Cause, probability: f64) -> Result<()> {
        check::probability("the value", Some(probability))?;
        let stated = match cause {
            Cause::Node(node) => {
                &mut existing(self.nodes.get_mut(node.index()), "node")?.unavailability
            }
            Cause::Link(link) => {
                &mut existing(self.links.get_mut(link.index()), "link")?.unavailability
            }
            Cause::Risk(risk) => {
                &mut existing(self.risks.get_mut(risk.index()), "risk")?.probability
            }
        };
        *stated = Some(probability);
        Ok(())
    }

    fn check_ends(&self, source: NodeId, target: NodeId) -> Result<()> {
        existing(self.nodes.get(target.index()), "node")?;
        let node = existing(self.nodes.get(source.index()), "node")?;
        if source == target {
            return Err(Error::invalid(format!("both ends are {}", quoted(node.label()))));
        }
        Ok(())
    }

    fn check_risks(&self, risks: &[RiskId], supplies: &[RiskId]) -> Result<()> {
        risks
            .iter()
            .chain(supplies)
            .try_for_each(|risk| existing(self.risks.get(risk.index()), "risk").map(drop))
    }
}

fn existing<T>(item: Option<T>, what: &str) -> Result<T> {
    item.ok_or_else(|| Error::invalid(format!("it refers to a {what} that is not in this network")))
}

fn check_node(node: &Node) -> Result<()> {
    check::id(&node.id)?;
    node.name().map_or(Ok(()), check::name)?;
    check::position(node.position)?;
    check::probability("unavailability", node.unavailability)
}

fn check_link(link: &Link) -> Result<()> {
    link.name().map_or(Ok(()), check::name)?;
    check::amount("length", link.length_km)?;
    check::amount("cost", link.cost)?;
    check::probability("unavailability", link.unavailability)
}

fn check_risk(risk: &Risk) -> Result<()> {
    check::id(&risk.id)?;
    risk.name().map_or(Ok(()), check::name)?;
    check::position(risk.position)?;
    check::probability("probability", risk.probability)
}
