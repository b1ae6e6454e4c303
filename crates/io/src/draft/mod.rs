//! What every reader fills: records in any order, whose names are looked up once all are in.

mod coordinates;
mod finish;
mod mentions;
mod pairing;

use std::sync::Arc;

use relroute_graph::NodeId;
use relroute_risk::RiskId;

use self::mentions::Mentions;
pub(crate) use self::mentions::words_or_whole;
use crate::element::{Demand, Link, Node, Risk};
use crate::error::{Error, Origin, Result};
use crate::field::{Field, Kind};
use crate::limits;
use crate::network::Network;
use crate::note::Notes;
use crate::options::{Decimal, ReadOptions};
use crate::record::{Oddities, Record};
use crate::vocabulary::Vocabulary;

/// In a draft, an end that is not the id of a node defined before it is this plus the number of its
/// mention.
const FIRST_MENTION: usize = limits::ITEMS;

/// What a format, or one file of it, is known to do.
#[derive(Debug, Default)]
pub(crate) struct Habits {
    /// The file is native or was written by relroute, so nothing about it is guessed.
    pub(crate) verbatim: bool,
    /// Each link is listed once per direction.
    pub(crate) lists_both_directions: bool,
    /// Links bring their nodes into being, unless a table of nodes is given.
    pub(crate) implies_nodes: bool,
    /// Nodes and risks may be referred to by name, and in any letter case.
    pub(crate) typed_by_hand: bool,
    /// Programs that write this format may give one id to several links.
    pub(crate) repeats_link_ids: bool,
    /// `x` and `y` are degrees if they look it.
    pub(crate) favours_degrees: bool,
}

/// A line of one of the draft's origins.
#[derive(Clone, Copy, Debug)]
struct Place {
    origin: u32,
    line: u32,
}

/// A link as listed: its risks and perhaps its ends are still mentions, and its id may be empty.
struct Listed {
    link: Link,
    place: Place,
    /// A number that this link shares with its reverse alone, where the file tells; else 0.
    couple: u32,
}

/// A link or a node that a risk claims.
struct Member {
    risk: RiskId,
    field: Field,
    text: Box<str>,
    whole_cell: bool,
    place: Place,
}

pub(crate) struct Draft<'o> {
    pub(crate) options: &'o ReadOptions,
    pub(crate) habits: Habits,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) notes: Notes,
    /// The nodes and risks so far. Until the end, the risks of a node are mentions.
    network: Network,
    node_places: Vec<Place>,
    risk_places: Vec<Place>,
    links: Vec<Listed>,
    demands: Vec<(Demand, Place)>,
    members: Vec<Member>,
    /// Rows of a side table about nodes that the main file defines.
    amendments: Vec<(Node, Place)>,
    /// How many nodes and risks were defined before the present origin.
    earlier: (usize, usize),
    node_mentions: Mentions,
    risk_mentions: Mentions,
    oddities: Oddities,
    origins: Vec<Origin>,
}

impl<'o> Draft<'o> {
    pub(crate) fn new(origin: Origin, options: &'o ReadOptions) -> Result<Self> {
        Ok(Self {
            options,
            habits: Habits::default(),
            vocabulary: Vocabulary::new(&options.columns)?,
            notes: Notes::default(),
            network: Network::undirected(),
            node_places: Vec::new(),
            risk_places: Vec::new(),
            links: Vec::new(),
            demands: Vec::new(),
            members: Vec::new(),
            amendments: Vec::new(),
            earlier: (0, 0),
            node_mentions: Mentions::default(),
            risk_mentions: Mentions::default(),
            oddities: Oddities::default(),
            origins: vec![origin],
        })
    }

    /// Says that the records to come are from another file or sheet.
    pub(crate) fn turn_to(&mut self, origin: Origin) {
        self.vocabulary.warn(&mut self.notes);
        self.earlier = (self.network.nodes.len(), self.network.risks.len());
        self.origins.push(origin);
    }

    pub(crate) fn set_name(&mut self, name: &str) {
        self.network.set_name(name);
    }

    /// Takes the file's word on whether links are one-way.
    pub(crate) fn set_directed(&mut self, word: &str) -> Result<()> {
        self.network.directed = match &*word.trim().to_lowercase() {
            "true" | "1" | "yes" | "directed" => true,
            "false" | "0" | "no" | "undirected" | "null" | "" => false,
            _ => {
                return Err(Error::invalid(format!(
                    "directed is {}, not true or false",
                    crate::error::quoted(word)
                )));
            }
        };
        Ok(())
    }

    /// Takes the file's `relroute` field, which marks it as needing no guesses.
    pub(crate) fn set_version(&mut self, version: &str) -> Result<()> {
        self.habits.verbatim = true;
        let shown = crate::error::excerpt(version, 20);
        match version.trim().trim_matches('"').parse::<f64>() {
            Ok(1.0) => Ok(()),
            Ok(newer) if newer > 1.0 => Err(Error::invalid(format!(
                "the file is in version {shown} of the relroute format, and this relroute reads version 1; get a newer one"
            ))),
            _ => Err(Error::invalid(format!(
                "\"relroute\" is the version of the format and must be 1, not {shown}"
            ))),
        }
    }

    pub(crate) fn count(&self, kind: Kind) -> usize {
        match kind {
            Kind::Node => self.network.nodes.len(),
            Kind::Link => self.links.len(),
            Kind::Risk => self.network.risks.len(),
            Kind::Demand => self.demands.len(),
        }
    }

    /// Gives `record` the attribute `name`, if that means anything.
    pub(crate) fn attribute<'a>(
        &mut self,
        record: &mut Record<'a>,
        name: &str,
        value: impl Into<std::borrow::Cow<'a, str>>,
        line: usize,
    ) -> Result<()> {
        match self.vocabulary.meaning(record.kind, name, || line) {
            Some(meaning) if self.options.decimal == Decimal::Auto => record.set(meaning, value),
            Some(meaning) => record.set_cell(meaning, value.into(), self.options.decimal),
            None => Ok(()),
        }
        .map_err(|error| error.moved_to(line))
    }

    pub(crate) fn add(&mut self, record: &Record<'_>) -> Result<()> {
        let plural = ["nodes", "links", "risks", "demands"][record.kind as usize];
        limits::check_items(self.count(record.kind) + 1, plural)
            .map_err(|error| error.at(record.line))?;
        let place = Place { origin: self.origins.len() as u32 - 1, line: record.line as u32 };
        match record.kind {
            Kind::Node => self.add_node(record, place),
            Kind::Risk => self.add_risk(record, place),
            Kind::Link => self.add_link(record, place),
            Kind::Demand => {
                let (source, target) = self.ends(record, place)?;
                self.demands.push((Demand { source, target }, place));
                Ok(())
            }
        }
    }

    /// Says that the last link is the reverse of the one other that is given this number.
    pub(crate) fn couple_last_link(&mut self, couple: u32) {
        if let Some(listed) = self.links.last_mut() {
            listed.couple = couple;
        }
    }

    fn id(&self, record: &Record<'_>) -> Result<Arc<str>> {
        match (record.text(Field::Id), record.text(Field::Name)) {
            (None, Some(name)) if self.habits.typed_by_hand || self.origins.len() > 1 => {
                Ok(name.into())
            }
            _ => record.required(Field::Id).map(Arc::from),
        }
    }

    fn add_node(&mut self, record: &Record<'_>, place: Place) -> Result<()> {
        let node = Node {
            id: self.id(record)?,
            name: record.text(Field::Id).and(record.text(Field::Name)).map(Box::from),
            position: record.position(&mut self.oddities),
            unavailability: record.unavailability(&mut self.oddities)?,
            risks: self.mention_risks(record, Field::Risks, place),
            supplies: self.mention_risks(record, Field::Supplies, place),
        };
        if self.earlier.0 > 0 {
            self.amendments.push((node, place));
            return Ok(());
        }
        if let Some(first) = self.network.node_ids.insert(&node.id, self.network.nodes.len()) {
            return Err(record.fault(repeated(self.node_places[first])));
        }
        self.network.nodes.push(node);
        self.node_places.push(place);
        Ok(())
    }

    fn add_risk(&mut self, record: &Record<'_>, place: Place) -> Result<()> {
        let risk = Risk {
            id: self.id(record)?,
            name: record.text(Field::Id).and(record.text(Field::Name)).map(Box::from),
            position: record.position(&mut self.oddities),
            probability: record.unavailability(&mut self.oddities)?,
        };
        let mut index = self.network.risks.len();
        match self.network.risk_ids.insert(&risk.id, index) {
            None => {
                self.network.risks.push(risk);
                self.risk_places.push(place);
            }
            Some(first) => {
                let held = &mut self.network.risks[first];
                let has_members = [Field::Links, Field::Nodes]
                    .iter()
                    .any(|&field| record.items(field).next().is_some());
                // A table may give a group one row for each member.
                let agrees =
                    held.probability.zip(risk.probability).is_none_or(|(held, new)| held == new);
                if first >= self.earlier.1 && !(has_members && agrees) {
                    return Err(record.fault(repeated(self.risk_places[first])));
                }
                held.name = risk.name.or(held.name.take());
                held.position = risk.position.or(held.position);
                held.probability = risk.probability.or(held.probability);
                index = first;
            }
        }
        for item in record.items(Field::Links).chain(record.items(Field::Nodes)) {
            let (risk, text) = (RiskId::new(index), Box::from(&*item.text));
            self.members.push(Member {
                risk,
                field: item.field,
                text,
                whole_cell: item.whole_cell,
                place,
            });
        }
        Ok(())
    }

    fn add_link(&mut self, record: &Record<'_>, place: Place) -> Result<()> {
        let (source, target) = self.ends(record, place)?;
        let link = Link {
            risks: self.mention_risks(record, Field::Risks, place),
            supplies: self.mention_risks(record, Field::Supplies, place),
            ..record.link(source, target, &mut self.oddities)?
        };
        self.links.push(Listed { link, place, couple: 0 });
        Ok(())
    }

    fn ends(&mut self, record: &Record<'_>, place: Place) -> Result<(NodeId, NodeId)> {
        let by = (record.kind, self.count(record.kind));
        let mut end = |field| {
            let name = record.required(field)?;
            Ok(match self.network.node_ids.get(name) {
                Some(node) => NodeId::new(node),
                None => NodeId::new(FIRST_MENTION + self.node_mentions.add(name, by, place)),
            })
        };
        Ok((end(Field::Source)?, end(Field::Target)?))
    }

    fn mention_risks(&mut self, record: &Record<'_>, field: Field, place: Place) -> Box<[RiskId]> {
        if !record.has(field) {
            return [].into();
        }
        let by = (record.kind, self.count(record.kind));
        record
            .items(field)
            .map(|item| RiskId::new(self.risk_mentions.add_item(item, by, place)))
            .collect()
    }

    /// Says that `error` is at `place`.
    fn fault(&self, place: Place, error: Error) -> Error {
        error.at(place.line as usize).within(&self.origins[place.origin as usize])
    }
}

fn repeated(first: Place) -> Error {
    Error::invalid(format!("the id is used twice, first on line {}", first.line))
}
