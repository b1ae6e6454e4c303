//! What nodes, links, risks and obstacles are called in results.
//!
//! Ids are for JSON and CSV, and come as they are. All else is for people, and safe on a terminal.

use std::borrow::Cow;
use std::sync::OnceLock;

use relroute_graph::{LinkId, NodeId, Path};
use relroute_io::{Network, Node};
use relroute_plan::{Obstacle, Status, Verdict};
use relroute_risk::{Cause, RiskId};
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::figures::counted;
use super::ids::Ids;
use super::terminal::harmless;

/// A name longer than this pushes its row aside, and not the whole column.
const WIDEST_COLUMN: usize = 28;

/// The tables are made when first needed, since most results need few of them.
pub(crate) struct Names<'a> {
    network: &'a Network,
    labels: OnceLock<Vec<String>>,
    lengths: OnceLock<Vec<Option<f64>>>,
    has_parallel: OnceLock<Vec<bool>>,
    json_ids: OnceLock<Ids>,
    csv_ids: OnceLock<Ids>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(network: &'a Network) -> Self {
        let (labels, lengths, has_parallel, json_ids, csv_ids) = Default::default();
        Self { network, labels, lengths, has_parallel, json_ids, csv_ids }
    }

    pub(super) fn json_ids(&self) -> &Ids {
        self.json_ids.get_or_init(|| Ids::for_json(self.network))
    }

    pub(super) fn csv_ids(&self) -> &Ids {
        self.csv_ids.get_or_init(|| Ids::for_csv(self.network))
    }

    pub(crate) fn node_id(&self, node: NodeId) -> &'a str {
        self.network.node(node).id()
    }

    /// The name as the file has it, or nothing.
    pub(crate) fn node_name(&self, node: NodeId) -> &'a str {
        self.network.node(node).name().unwrap_or_default()
    }

    pub(crate) fn link_id(&self, link: LinkId) -> &'a str {
        self.network.link(link).id()
    }

    pub(crate) fn risk_id(&self, risk: RiskId) -> &'a str {
        self.network.risk(risk).id()
    }

    /// Such as `link:L7`.
    pub(crate) fn cause_id(&self, cause: Cause) -> String {
        self.network.cause_name(cause)
    }

    /// A node's name, with its id where the name alone would not tell it from another.
    pub(crate) fn node(&self, node: NodeId) -> &str {
        &self.labels()[node.index()]
    }

    fn labels(&self) -> &[String] {
        self.labels.get_or_init(|| {
            let (nodes, mut uses) = (self.network.nodes(), FxHashMap::<_, usize>::default());
            nodes.iter().for_each(|node| *uses.entry(node.label()).or_default() += 1);
            let label = |node: &Node| match node.name() {
                Some(name) if uses[name] > 1 => harmless(&format!("{name} ({})", node.id())).into(),
                _ => harmless(node.label()).into(),
            };
            nodes.iter().map(label).collect()
        })
    }

    /// The width of a column of nodes.
    pub(crate) fn node_width(&self) -> usize {
        self.labels().iter().map(|label| label.width()).max().unwrap_or(0).min(WIDEST_COLUMN)
    }

    pub(crate) fn link(&self, link: LinkId) -> Cow<'a, str> {
        harmless(self.link_id(link))
    }

    pub(crate) fn risk(&self, risk: RiskId) -> Cow<'a, str> {
        harmless(self.network.risk(risk).label())
    }

    /// A cause as it can be typed, and what that is: `link:L7 (Seattle - Portland)`.
    pub(crate) fn cause(&self, cause: Cause) -> String {
        let (id, gloss) = match cause {
            Cause::Node(node) => (self.node_id(node), self.network.node(node).label().into()),
            Cause::Risk(risk) => (self.risk_id(risk), self.network.risk(risk).label().into()),
            Cause::Link(link) => {
                let link = self.network.link(link);
                (link.id(), self.ends(link.source(), link.target()))
            }
        };
        let name = self.cause_id(cause);
        harmless(&if gloss == id { name } else { format!("{name} ({gloss})") }).into()
    }

    /// The two ends of a link.
    pub(crate) fn ends(&self, source: NodeId, target: NodeId) -> String {
        let between = if self.network.is_directed() { ">" } else { "-" };
        format!("{} {between} {}", self.node(source), self.node(target))
    }

    /// The nodes in order, with the link wherever there is a choice: `A > B [L2]> C`.
    pub(crate) fn route(&self, path: &Path) -> String {
        self.routes(std::slice::from_ref(path))
    }

    /// Routes with bars between them.
    pub(crate) fn routes(&self, paths: &[Path]) -> String {
        let has_parallel = self.has_parallel.get_or_init(|| parallel_links(self.network));
        let (labels, mut text) = (self.labels(), String::with_capacity(256));
        for (index, path) in paths.iter().enumerate() {
            text.extend([if index > 0 { " | " } else { "" }, &labels[path.source().index()]]);
            for hop in path.hops() {
                match has_parallel[hop.link.index()] {
                    true => text.extend([" [", &self.link(hop.link), "]> "]),
                    false => text.push_str(" > "),
                }
                text.push_str(&labels[hop.node.index()]);
            }
        }
        text
    }

    pub(crate) fn lengths(&self) -> &[Option<f64>] {
        let links = (0..self.network.links().len()).map(LinkId::new);
        self.lengths.get_or_init(|| links.map(|link| self.network.length_km(link)).collect())
    }

    pub(crate) fn has_lengths(&self) -> bool {
        self.lengths().iter().any(Option::is_some)
    }

    /// A route's length, if all of its links have one.
    pub(crate) fn km(&self, path: &Path) -> Option<f64> {
        let lengths = self.lengths();
        path.links().iter().try_fold(0.0, |sum, link| Some(sum + lengths[link.index()]?))
    }

    /// Why a demand has no routes, if it has none.
    pub(crate) fn reason(&self, verdict: &Verdict) -> Option<String> {
        let unproven = "the search ended before it found any, with no proof that there is none";
        let gave_up = || (verdict.status == Status::GaveUp).then(|| unproven.into());
        verdict.obstacle.map(|obstacle| self.obstacle(obstacle)).or_else(gave_up)
    }

    pub(crate) fn obstacle(&self, obstacle: Obstacle) -> String {
        match obstacle {
            Obstacle::Unreachable => "no path joins the two nodes".into(),
            Obstacle::AvoidedEnd(node) => format!("--avoid rules out the end {}", self.node(node)),
            Obstacle::Avoided => "every path uses something that --avoid rules out".into(),
            Obstacle::Bridge(link) => {
                format!("every path takes the bridge {}", self.cause(link.into()))
            }
            Obstacle::CutNode(node) => {
                format!("every path passes the cut node {}", self.node(node))
            }
            Obstacle::Risk(risk) => {
                format!("every path meets {}", self.cause(risk.into()))
            }
            Obstacle::SharedRisks => {
                "any two routes share a risk, though no one risk is on every path".into()
            }
            Obstacle::TooManyHops(fewest) => {
                format!("every path has at least {}", counted(fewest, "link"))
            }
            Obstacle::TooLong(least) => {
                // Rounded up, so that the figure will do as a new limit.
                format!("the shortest path has {} km", (least * 10.0 - 1e-9).ceil() / 10.0)
            }
            _ => "none fits within the limits on hops and length".into(),
        }
    }
}

fn parallel_links(network: &Network) -> Vec<bool> {
    let ends = network.links().iter().map(|link| match (link.source(), link.target()) {
        (source, target) if network.is_directed() || source < target => (source, target),
        (source, target) => (target, source),
    });
    let mut uses = FxHashMap::<_, usize>::default();
    ends.clone().for_each(|ends| *uses.entry(ends).or_default() += 1);
    ends.map(|ends| uses[&ends] > 1).collect()
}
