//! From what a user types to nodes, links, risks and causes, and back.

use std::cell::OnceCell;

use relroute_graph::{LinkId, NodeId};
use relroute_risk::{Cause, RiskId};
use rustc_hash::FxHashMap;

use crate::element::{Link, Node, Risk};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::network::{Ids, Network};
use crate::text::{clean, folded};

/// How many names an error offers.
const OFFERED: usize = 3;

/// How many of the items that share a name an error lists.
const LISTED: usize = 6;

pub(crate) trait Named {
    const NOUN: &'static str;
    fn names(&self) -> (&str, Option<&str>);
}

macro_rules! named {
    ($type:ty, $noun:literal) => {
        impl Named for $type {
            const NOUN: &'static str = $noun;
            fn names(&self) -> (&str, Option<&str>) {
                (self.id(), self.name())
            }
        }
    };
}

named!(Node, "node");
named!(Link, "link");
named!(Risk, "risk");

/// Finds items by id, else by name, else by either in any letter case. Many lookups cost one pass
/// over the items.
pub(crate) struct Finder<'a, T> {
    items: &'a [T],
    ids: &'a Ids,
    by_lowercase: OnceCell<FxHashMap<String, Vec<usize>>>,
}

impl<'a, T: Named> Finder<'a, T> {
    pub(crate) fn new(items: &'a [T], ids: &'a Ids) -> Self {
        Self { items, ids, by_lowercase: OnceCell::new() }
    }

    /// The positions of the items that fit best.
    pub(crate) fn matches(&self, text: &str) -> Vec<usize> {
        if let Some(index) = self.ids.get(text) {
            return vec![index];
        }
        let table = self.by_lowercase.get_or_init(|| {
            let mut table = FxHashMap::<String, Vec<usize>>::default();
            for (index, item) in self.items.iter().enumerate() {
                for name in spellings(item) {
                    let found = table.entry(folded(name)).or_default();
                    if found.last() != Some(&index) {
                        found.push(index);
                    }
                }
            }
            table
        });
        let mut found = table.get(&folded(text)).cloned().unwrap_or_default();
        let exact = |index: &usize| self.items[*index].names().1 == Some(text);
        if found.iter().any(exact) {
            found.retain(exact);
        }
        found
    }

    pub(crate) fn find(&self, text: &str) -> Result<usize> {
        match self.matches(text)[..] {
            [index] => Ok(index),
            [] => Err(unknown(T::NOUN, text, self.items.iter().flat_map(spellings))),
            ref several => {
                let ids = several.iter().map(|&index| self.items[index].names().0.to_owned());
                Err(ambiguous(text, &format!("{}s", T::NOUN), ids.collect()))
            }
        }
    }

    /// The error for a text that is no id, where only ids will do.
    pub(crate) fn unknown_id(&self, text: &str) -> Error {
        match self.items.iter().map(T::names).find(|&(_, name)| name == Some(text)) {
            Some((id, _)) => {
                let message = format!(
                    "{} is the name of a {}; use its id, {}",
                    quoted(text),
                    T::NOUN,
                    quoted(id)
                );
                Error::new(ErrorKind::Name, message)
            }
            None => unknown(T::NOUN, text, self.items.iter().map(|item| item.names().0)),
        }
    }
}

fn spellings<T: Named>(item: &T) -> impl Iterator<Item = &str> {
    let (id, name) = item.names();
    name.into_iter().chain([id])
}

/// The error for a name that fits nothing, with the nearest of `known`.
pub(crate) fn unknown<'a>(noun: &str, text: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let (offers, close) = nearest(text, known);
    let offers: Vec<String> = offers.into_iter().map(quoted).collect();
    let advice = match (offers.is_empty(), close) {
        (true, _) => ": there are none".to_owned(),
        (false, true) => format!("; did you mean {}?", offers.join(" or ")),
        (false, false) => format!("; the nearest are {}", offers.join(", ")),
    };
    Error::new(ErrorKind::Name, format!("no {noun} is called {}{advice}", quoted(text)))
}

fn ambiguous(text: &str, plural: &str, ids: Vec<String>) -> Error {
    let listed: Vec<String> = ids.iter().take(LISTED).map(|id| quoted(id)).collect();
    let more = if ids.len() > LISTED { ", ..." } else { "" };
    let message = format!(
        "{} fits {} {plural}; use one of {}{more}",
        quoted(text),
        ids.len(),
        listed.join(", ")
    );
    Error::new(ErrorKind::Name, message)
}

/// The names most like `text`, and whether they are like enough to be what was meant.
pub(crate) fn nearest<'a>(
    text: &str,
    known: impl Iterator<Item = &'a str>,
) -> (Vec<&'a str>, bool) {
    const CLOSE: f64 = 0.6;
    // Only the start is compared, which keeps the quadratic edit distance cheap whatever the input.
    let key = |text: &str| text.chars().take(40).flat_map(char::to_lowercase).collect::<String>();
    let wanted = key(text);
    let mut best: Vec<(f64, &str)> = Vec::new();
    for name in known {
        let have = key(name);
        let longer = wanted.chars().count().max(have.chars().count()).max(1);
        let mut likeness = 1.0 - strsim::osa_distance(&wanted, &have) as f64 / longer as f64;
        if wanted.len() >= 3 && have.contains(&wanted) {
            likeness = CLOSE + (1.0 - CLOSE) * likeness;
        }
        if best.iter().all(|&(_, other)| other != name) {
            best.insert(best.partition_point(|&(other, _)| other >= likeness), (likeness, name));
            best.truncate(OFFERED);
        }
    }
    let close = best.first().is_some_and(|&(likeness, _)| likeness >= CLOSE);
    best.retain(|&(likeness, _)| !close || likeness >= CLOSE);
    (best.into_iter().map(|(_, name)| name).collect(), close)
}

impl Network {
    pub(crate) fn node_finder(&self) -> Finder<'_, Node> {
        Finder::new(&self.nodes, &self.node_ids)
    }

    pub(crate) fn link_finder(&self) -> Finder<'_, Link> {
        Finder::new(&self.links, &self.link_ids)
    }

    pub(crate) fn risk_finder(&self) -> Finder<'_, Risk> {
        Finder::new(&self.risks, &self.risk_ids)
    }

    /// The node with this id; else the one with this name; else the one with either in another
    /// letter case.
    ///
    /// The error offers the nearest names, or lists the nodes that share the name. An id is found
    /// in constant time, a name in one pass over the nodes.
    pub fn find_node(&self, text: &str) -> Result<NodeId> {
        self.node_finder().find(&clean(text)).map(NodeId::new)
    }

    /// The link with this id or name, found as [`find_node`](Self::find_node) finds a node.
    pub fn find_link(&self, text: &str) -> Result<LinkId> {
        self.link_finder().find(&clean(text)).map(LinkId::new)
    }

    /// The risk or supply with this id or name, found as [`find_node`](Self::find_node) finds a
    /// node.
    pub fn find_risk(&self, text: &str) -> Result<RiskId> {
        self.risk_finder().find(&clean(text)).map(RiskId::new)
    }

    /// The cause called `node:ID`, `link:ID` or `risk:ID`, or by a bare id or name that only one
    /// cause has.
    pub fn find_cause(&self, text: &str) -> Result<Cause> {
        let text = &*clean(text);
        let prefixed = match text.split_once(':') {
            Some(("node", rest)) => Some(self.find_node(rest).map(Cause::Node)),
            Some(("link", rest)) => Some(self.find_link(rest).map(Cause::Link)),
            Some(("risk", rest)) => Some(self.find_risk(rest).map(Cause::Risk)),
            _ => None,
        };
        if let Some(Ok(cause)) = prefixed {
            return Ok(cause);
        }
        let nodes = self
            .node_finder()
            .matches(text)
            .into_iter()
            .map(|index| Cause::Node(NodeId::new(index)));
        let links = self
            .link_finder()
            .matches(text)
            .into_iter()
            .map(|index| Cause::Link(LinkId::new(index)));
        let risks = self
            .risk_finder()
            .matches(text)
            .into_iter()
            .map(|index| Cause::Risk(RiskId::new(index)));
        let mut found: Vec<Cause> = nodes.chain(links).chain(risks).collect();
        let by_id = |cause: &Cause| self.cause_parts(*cause).1 == text;
        if found.iter().any(by_id) {
            found.retain(by_id);
        }
        match found[..] {
            [cause] => Ok(cause),
            [] => prefixed.unwrap_or_else(|| {
                let known = (self.nodes.iter().flat_map(spellings))
                    .chain(self.links.iter().flat_map(spellings))
                    .chain(self.risks.iter().flat_map(spellings));
                Err(unknown("node, link or risk", text, known))
            }),
            _ => Err(ambiguous(
                text,
                "causes",
                found.iter().map(|&cause| self.cause_name(cause)).collect(),
            )),
        }
    }

    /// The name that [`find_cause`](Self::find_cause) always knows a cause by, such as `link:L7`.
    pub fn cause_name(&self, cause: Cause) -> String {
        let (noun, id) = self.cause_parts(cause);
        format!("{noun}:{id}")
    }

    fn cause_parts(&self, cause: Cause) -> (&'static str, &str) {
        match cause {
            Cause::Node(node) => (Node::NOUN, self.node(node).id()),
            Cause::Link(link) => (Link::NOUN, self.link(link).id()),
            Cause::Risk(risk) => (Risk::NOUN, self.risk(risk).id()),
        }
    }
}
