//! The rules for missing figures, which turn a named network into a graph and a failure model.

use relroute_graph::{Costs, Element, Graph, LinkId, NodeId};
use relroute_risk::{Model, ModelError, RiskId};

use crate::check;
use crate::element::Link;
use crate::error::{Error, Result, quoted};
use crate::network::Network;
use crate::note::{Note, counted};
use crate::number::Shortest;

const HOURS_A_YEAR: f64 = 8760.0;

/// A link's unavailability when nothing at all is known about how the network fails.
const LAST_RESORT: f64 = 1e-3;

/// The parameters of the rules for missing figures.
///
/// A link's own unavailability is the first of:
///
/// 1. what the file states;
/// 2. [`link_unavailability`](Self::link_unavailability);
/// 3. `x / (1 + x)` with `x = km * repair_hours / (cut_km * 8760)`, where `km` is
///    [`Network::length_km`];
/// 4. the median of the links that have a figure by now;
/// 5. 0 if the network has risks, else 1e-3.
///
/// A node's or a risk's is what the file states, else the value given here.
#[derive(Clone, Debug, PartialEq)]
pub struct Defaults {
    link_unavailability: Option<f64>,
    node_unavailability: f64,
    risk_probability: f64,
    cut_km: f64,
    repair_hours: f64,
}

impl Default for Defaults {
    fn default() -> Self {
        Self {
            link_unavailability: None,
            node_unavailability: 0.0,
            risk_probability: 1e-4,
            cut_km: 450.0,
            repair_hours: 12.0,
        }
    }
}

impl Defaults {
    /// The usual values, with nodes that never fail.
    pub fn new() -> Self {
        Self::default()
    }

    /// The unavailability of every link that states none, whatever its length.
    #[must_use]
    pub fn link_unavailability(self, unavailability: f64) -> Self {
        Self { link_unavailability: Some(unavailability), ..self }
    }

    /// The unavailability of every node that states none; 0 by default.
    #[must_use]
    pub fn node_unavailability(self, unavailability: f64) -> Self {
        Self { node_unavailability: unavailability, ..self }
    }

    /// The probability of every risk that states none; 1e-4 by default.
    #[must_use]
    pub fn risk_probability(self, probability: f64) -> Self {
        Self { risk_probability: probability, ..self }
    }

    /// The kilometres of cable that suffer one cut a year; 450 by default.
    #[must_use]
    pub fn cut_km(self, cut_km: f64) -> Self {
        Self { cut_km, ..self }
    }

    /// The hours that a cut takes to mend; 12 by default.
    #[must_use]
    pub fn repair_hours(self, repair_hours: f64) -> Self {
        Self { repair_hours, ..self }
    }

    fn check(&self) -> Result<()> {
        check::probability("--link-unavailability", self.link_unavailability)?;
        check::probability("--node-unavailability", Some(self.node_unavailability))?;
        check::probability("--risk-probability", Some(self.risk_probability))?;
        check::amount("--repair-hours", Some(self.repair_hours))?;
        check::amount("--cut-km", Some(self.cut_km))?;
        if self.cut_km == 0.0 {
            return Err(Error::invalid("--cut-km must be more than 0"));
        }
        Ok(())
    }

    fn unavailability_of(&self, km: f64) -> f64 {
        let down_per_up = km * self.repair_hours / (self.cut_km * HOURS_A_YEAR);
        if down_per_up.is_finite() { down_per_up / (1.0 + down_per_up) } else { 1.0 }
    }
}

/// What the solvers need of a network, with every missing figure filled in.
#[derive(Clone, Debug)]
pub struct Resolved {
    graph: Graph,
    model: Model,
    assumptions: Vec<Note>,
}

impl Resolved {
    /// The topology.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The failure model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Each rule that supplied a figure, once, with its count.
    pub fn assumptions(&self) -> &[Note] {
        &self.assumptions
    }

    /// The graph, the model and the assumptions.
    pub fn into_parts(self) -> (Graph, Model, Vec<Note>) {
        (self.graph, self.model, self.assumptions)
    }
}

/// A probability for every cause.
struct Figures {
    nodes: Vec<f64>,
    links: Vec<f64>,
    risks: Vec<f64>,
    assumptions: Vec<Note>,
}

impl Network {
    /// A link's stated length, else the great-circle distance between its ends if both are
    /// geographic.
    pub fn length_km(&self, link: LinkId) -> Option<f64> {
        self.measure(self.link(link))
    }

    /// `link`, which is not in the network yet, with its length and unavailability stated by the
    /// rules of `defaults`.
    ///
    /// The length stays unknown if nothing gives one. Panics if an end is not a node of this
    /// network.
    pub fn complete_link(&self, link: Link, defaults: &Defaults) -> Result<Link> {
        defaults.check()?;
        let length_km = self.measure(&link);
        let by_rule =
            || defaults.link_unavailability.or(length_km.map(|km| defaults.unavailability_of(km)));
        let unavailability = match link.unavailability.or_else(by_rule) {
            Some(figure) => figure,
            None => median(self.figures(defaults)?.links).unwrap_or(self.last_resort()),
        };
        Ok(Link { length_km, unavailability: Some(unavailability), ..link })
    }

    fn last_resort(&self) -> f64 {
        if self.risks.is_empty() { LAST_RESORT } else { 0.0 }
    }

    fn measure(&self, link: &Link) -> Option<f64> {
        link.length_km.or_else(|| {
            self.node(link.source).position?.distance_km(self.node(link.target).position?)
        })
    }

    /// [`length_km`](Self::length_km) of every link. Fails, naming a link, unless all have one.
    pub fn lengths_km(&self) -> Result<Costs> {
        self.of_every_link("length, stated or from geographic coordinates", |link| {
            self.measure(link)
        })
    }

    /// The stated cost of every link. Fails, naming a link, unless all have one.
    pub fn stated_costs(&self) -> Result<Costs> {
        self.of_every_link("cost", Link::cost)
    }

    fn of_every_link(&self, what: &str, figure: impl Fn(&Link) -> Option<f64>) -> Result<Costs> {
        let lack = |link: &Link| {
            let count = self.links.iter().filter(|link| figure(link).is_none()).count();
            let [source, target] =
                [link.source, link.target].map(|end| quoted(self.node(end).label()));
            let others =
                if count > 1 { format!("; {count} links lack one") } else { String::new() };
            Error::invalid(format!(
                "link {} from {source} to {target} has no {what}{others}",
                quoted(&link.id)
            ))
        };
        let figures = self.links.iter().map(|link| figure(link).ok_or_else(|| lack(link)));
        Costs::new(figures.collect::<Result<Vec<f64>>>()?)
            .map_err(|error| Error::invalid(error.to_string()))
    }

    /// The graph and the failure model, with missing figures taken from `defaults`.
    ///
    /// Takes time in proportion to the network. Fails only if one of the `defaults` is illegal.
    pub fn resolve(&self, defaults: &Defaults) -> Result<Resolved> {
        let figures = self.figures(defaults)?;
        let graph = self.graph();
        let model =
            self.model(&graph, &figures).expect("a network's figures and references are checked");
        Ok(Resolved { graph, model, assumptions: figures.assumptions })
    }

    /// The topology alone.
    pub fn graph(&self) -> Graph {
        let (count, ends) = (
            self.nodes.len(),
            self.links.iter().map(|link| (link.source.index(), link.target.index())),
        );
        let graph = if self.directed {
            Graph::directed(count, ends)
        } else {
            Graph::undirected(count, ends)
        };
        graph.expect("a network's links join two of its nodes")
    }

    fn model(&self, graph: &Graph, figures: &Figures) -> std::result::Result<Model, ModelError> {
        let mut model = Model::new(graph);
        for &probability in &figures.risks {
            model.add_risk(probability)?;
        }
        let mut state = |element: Element, own: f64, risks: &[RiskId], supplies: &[RiskId]| {
            model.set_probability(element, own)?;
            if risks.is_empty() && supplies.is_empty() {
                return Ok(());
            }
            model.set_risks(element, risks.iter().copied())?;
            model.set_supplies(element, supplies.iter().copied())
        };
        for (index, node) in self.nodes.iter().enumerate() {
            state(NodeId::new(index).into(), figures.nodes[index], &node.risks, &node.supplies)?;
        }
        for (index, link) in self.links.iter().enumerate() {
            state(LinkId::new(index).into(), figures.links[index], &link.risks, &link.supplies)?;
        }
        Ok(model)
    }

    /// States every missing figure as [`resolve`](Self::resolve) would take it, and returns the
    /// assumptions.
    ///
    /// Do this before comparing a network with an edited copy, so that the edit cannot move an
    /// assumed median.
    pub fn state_missing_figures(&mut self, defaults: &Defaults) -> Result<Vec<Note>> {
        let figures = self.figures(defaults)?;
        self.nodes
            .iter_mut()
            .zip(figures.nodes)
            .for_each(|(node, figure)| node.unavailability = Some(figure));
        self.links
            .iter_mut()
            .zip(figures.links)
            .for_each(|(link, figure)| link.unavailability = Some(figure));
        self.risks
            .iter_mut()
            .zip(figures.risks)
            .for_each(|(risk, figure)| risk.probability = Some(figure));
        Ok(figures.assumptions)
    }

    fn figures(&self, defaults: &Defaults) -> Result<Figures> {
        defaults.check()?;
        let mut assumptions = Vec::new();
        let mut assume = |code, count, noun, what: String| {
            if count > 0 {
                assumptions.push(Note::new(
                    code,
                    count,
                    format!("{} {what}", counted(count, noun)),
                ));
            }
        };

        let mut links: Vec<Option<f64>> = self.links.iter().map(Link::unavailability).collect();
        let mut fill = |rule: &dyn Fn(&Link) -> Option<f64>| {
            let missing = links.iter_mut().zip(&self.links).filter(|(figure, _)| figure.is_none());
            missing
                .filter_map(|(figure, link)| rule(link).map(|value| *figure = Some(value)))
                .count()
        };
        if let Some(given) = defaults.link_unavailability {
            let what = format!(
                "with no unavailability: taken as {} (--link-unavailability)",
                Shortest(given)
            );
            assume("link-default", fill(&|_| Some(given)), "link", what);
        }
        let from = |length: &str| {
            let (km, hours) = (Shortest(defaults.cut_km), Shortest(defaults.repair_hours));
            format!(
                "with no unavailability: estimated from {length}, at one cut a year per {km} km (--cut-km) \
                 and {hours} hours a repair (--repair-hours)"
            )
        };
        let count = fill(&|link| link.length_km.map(|km| defaults.unavailability_of(km)));
        assume("link-from-length", count, "link", from("the length"));
        let count = fill(&|link| self.measure(link).map(|km| defaults.unavailability_of(km)));
        assume(
            "link-from-coordinates",
            count,
            "link",
            from("the great-circle distance between the ends"),
        );

        let count = links.iter().filter(|figure| figure.is_none()).count();
        let known = if count > 0 { links.iter().flatten().copied().collect() } else { Vec::new() };
        let (code, rest, shown) = match median(known) {
            Some(median) => {
                ("link-median", median, format!("{median:.2e}, the median of the other links"))
            }
            None if self.risks.is_empty() => {
                ("link-fallback", LAST_RESORT, Shortest(LAST_RESORT).to_string())
            }
            None => ("link-fallback", 0.0, "failing only through risks and supplies".to_owned()),
        };
        let what = format!(
            "with no unavailability and no length: taken as {shown} (--link-unavailability)"
        );
        assume(code, count, "link", what);

        let (node, risk) = (defaults.node_unavailability, defaults.risk_probability);
        let count = self.nodes.iter().filter(|node| node.unavailability.is_none()).count();
        let what =
            format!("with no unavailability: taken as {} (--node-unavailability)", Shortest(node));
        assume("node-default", count, "node", what);
        let count = self.risks.iter().filter(|risk| risk.probability.is_none()).count();
        let what = format!("with no probability: taken as {} (--risk-probability)", Shortest(risk));
        assume("risk-default", count, "risk", what);

        Ok(Figures {
            nodes: self.nodes.iter().map(|each| each.unavailability.unwrap_or(node)).collect(),
            links: links.into_iter().map(|figure| figure.unwrap_or(rest)).collect(),
            risks: self.risks.iter().map(|each| each.probability.unwrap_or(risk)).collect(),
            assumptions,
        })
    }
}

/// The middle value, or the mean of the middle two.
pub(crate) fn median(mut values: Vec<f64>) -> Option<f64> {
    let count = values.len();
    if count == 0 {
        return None;
    }
    let (lower, &mut upper, _) = values.select_nth_unstable_by(count / 2, f64::total_cmp);
    if count % 2 == 1 {
        Some(upper)
    } else {
        lower.iter().copied().reduce(f64::max).map(|lower| lower.midpoint(upper))
    }
}
