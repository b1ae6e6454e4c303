//! The names that records refer to, each looked up once however often it is used.

use std::sync::Arc;

use relroute_graph::NodeId;
use relroute_risk::RiskId;
use rustc_hash::FxHashMap;

use super::{Draft, Place};
use crate::check;
use crate::element::{Node, Risk};
use crate::error::{Error, Result, quoted};
use crate::field::Kind;
use crate::lookup::{Finder, Named};
use crate::network::Ids;
use crate::note::Tally;
use crate::record::Item;
use crate::text::{folded, outline};

struct Mention {
    text: Arc<str>,
    /// The first record to use the name, by its position among its kind.
    by: (Kind, usize),
    place: Place,
    /// It has only ever been a whole cell.
    whole_cell: bool,
}

#[derive(Default)]
pub(super) struct Mentions {
    ids: Ids,
    all: Vec<Mention>,
}

impl Mentions {
    /// The number of this name.
    pub(super) fn add(&mut self, text: &str, by: (Kind, usize), place: Place) -> usize {
        self.ids.get(text).unwrap_or_else(|| {
            let text = Arc::from(text);
            self.ids.insert(&text, self.all.len());
            self.all.push(Mention { text, by, place, whole_cell: true });
            self.all.len() - 1
        })
    }

    pub(super) fn add_item(&mut self, item: &Item<'_>, by: (Kind, usize), place: Place) -> usize {
        let number = self.add(&item.text, by, place);
        self.all[number].whole_cell &= item.whole_cell;
        number
    }
}

/// Gives each new name a number, and names that differ in letter case or spacing alone the same
/// one.
///
/// Names that differ a little more, as `Duct 7` and `Duct-7` do, stay apart but are counted for a
/// warning: one duct taken as two would pass for diversity.
#[derive(Default)]
struct Spellings {
    by_outline: FxHashMap<String, usize>,
    /// The names whose outline an earlier one has.
    lookalikes: FxHashMap<String, usize>,
    merged: Tally,
    alike: Tally,
}

impl Spellings {
    /// The number of an earlier spelling of `text`. If there is none, `text` gets `next`.
    fn earlier<'a>(
        &mut self,
        text: &str,
        next: usize,
        spelling: impl Fn(usize) -> &'a str,
    ) -> Option<usize> {
        let first = *self.by_outline.entry(outline(text)).or_insert(next);
        if first == next {
            return None;
        }
        let number = match folded(text) {
            ours if ours == folded(spelling(first)) => first,
            ours => *self.lookalikes.entry(ours).or_insert(next),
        };
        if number == next {
            self.alike.add(|| format!("{} and {}", quoted(text), quoted(spelling(first))));
        } else if spelling(number) != text {
            self.merged.add(|| format!("{} is {}", quoted(text), quoted(spelling(number))));
        }
        (number != next).then_some(number)
    }
}

/// The names in a cell that has no separator but spaces: its words if each is `known`, else the
/// whole.
pub(crate) fn words_or_whole(cell: &str, known: impl Fn(&str) -> bool) -> Vec<&str> {
    if cell.contains(' ') && !known(cell) && cell.split_whitespace().all(&known) {
        return cell.split_whitespace().collect();
    }
    vec![cell]
}

impl Draft<'_> {
    /// The node that each mention means. Where links imply their nodes, this makes them.
    pub(super) fn look_up_nodes(&mut self) -> Result<Vec<NodeId>> {
        let mentions = std::mem::take(&mut self.node_mentions);
        let implied = self.habits.implies_nodes && self.network.nodes.is_empty();
        let mut made = vec![None; mentions.all.len()];
        if implied {
            let mut spellings = Spellings::default();
            self.network.node_ids.reserve(made.len());
            for (mention, made) in
                mentions.all.iter().zip(&mut made).filter(|(mention, _)| mention.by.0 == Kind::Link)
            {
                let (nodes, next) = (&self.network.nodes, self.network.nodes.len());
                let earlier = self
                    .habits
                    .typed_by_hand
                    .then(|| spellings.earlier(&mention.text, next, |at| nodes[at].id()));
                *made = Some(earlier.flatten().unwrap_or_else(|| {
                    self.network.node_ids.insert(&mention.text, next);
                    self.network
                        .nodes
                        .push(Node { id: Arc::clone(&mention.text), ..Node::new("") });
                    self.node_places.push(mention.place);
                    next
                }));
            }
            self.note_spellings(&spellings, "node name");
        }
        let finder = self.network.node_finder();
        let find = |(mention, made): (&Mention, Option<usize>)| {
            let found =
                made.map_or_else(|| self.find(&finder, &self.network.node_ids, &mention.text), Ok);
            found.map(NodeId::new).map_err(|error| self.blame(mention, error))
        };
        mentions.all.iter().zip(made).map(find).collect()
    }

    /// The risks that each mention means. In a file that defines none, this makes them.
    pub(super) fn look_up_risks(&mut self) -> Result<Vec<Vec<RiskId>>> {
        let mentions = std::mem::take(&mut self.risk_mentions);
        if !self.habits.verbatim && self.network.risks.is_empty() {
            return self.make_risks(&mentions);
        }
        let finder = self.network.risk_finder();
        let find = |mention: &Mention| {
            let known = |name: &str| mention.whole_cell && !finder.matches(name).is_empty();
            let names = words_or_whole(&mention.text, known).into_iter();
            let found =
                names.map(|name| self.find(&finder, &self.network.risk_ids, name).map(RiskId::new));
            found.collect::<Result<_>>().map_err(|error| self.blame(mention, error))
        };
        mentions.all.iter().map(find).collect()
    }

    fn make_risks(&mut self, mentions: &Mentions) -> Result<Vec<Vec<RiskId>>> {
        let (mut spellings, mut split) = (Spellings::default(), Tally::default());
        let mut meant = Vec::new();
        for mention in &mentions.all {
            // `101 102` and `D1 D2` are two groups, and `Duct 7` is one.
            let alone = |word: &str| {
                word.contains(|c: char| c.is_ascii_digit()) || mentions.ids.get(word).is_some()
            };
            let names = words_or_whole(&mention.text, |name| {
                mention.whole_cell && !name.contains(' ') && alone(name)
            });
            if names.len() > 1 {
                split.add(|| format!("{}, line {}", quoted(&mention.text), mention.place.line));
            }
            let mut risks = Vec::new();
            for name in names {
                check::name(name).map_err(|error| self.blame(mention, error))?;
                let (made, next) = (&self.network.risks, self.network.risks.len());
                let earlier = self
                    .habits
                    .typed_by_hand
                    .then(|| spellings.earlier(name, next, |at| made[at].id()));
                risks.push(RiskId::new(
                    earlier.flatten().or(self.network.risk_ids.get(name)).unwrap_or_else(|| {
                        let risk = Risk::new(name);
                        self.network.risk_ids.insert(&risk.id, next);
                        self.network.risks.push(risk);
                        self.risk_places.push(mention.place);
                        next
                    }),
                ));
            }
            meant.push(risks);
        }
        self.note_spellings(&spellings, "risk name");
        self.notes.assumptions.extend(split.note(
            "split-at-spaces",
            "list",
            "of risks split at the spaces",
        ));
        Ok(meant)
    }

    fn note_spellings(&mut self, spellings: &Spellings, noun: &str) {
        let what = "taken as another that differs only in letter case or spaces";
        self.notes.assumptions.extend(spellings.merged.note("letter-case", noun, what));
        let what = "kept apart from another that differs only in punctuation, spaces or accents";
        self.notes.warnings.extend(spellings.alike.note("similar-names", noun, what));
    }

    fn find<T: Named>(&self, finder: &Finder<'_, T>, ids: &Ids, text: &str) -> Result<usize> {
        match ids.get(text) {
            Some(index) => Ok(index),
            None if self.habits.typed_by_hand && !self.habits.verbatim => finder.find(text),
            None => Err(finder.unknown_id(text)),
        }
    }

    /// Says that `error` is about the first record to use a name.
    fn blame(&self, mention: &Mention, error: Error) -> Error {
        let (kind, index) = mention.by;
        let id = match kind {
            Kind::Link => self.links.get(index).map(|listed| listed.link.id()),
            _ => self.network.nodes.get(index).filter(|_| kind == Kind::Node).map(Node::id),
        };
        let subject = match id.filter(|id| !id.is_empty()) {
            Some(id) => format!("{} {}", kind.noun(), quoted(id)),
            None => kind.noun().to_owned(),
        };
        self.fault(mention.place, error.about(subject))
    }
}
