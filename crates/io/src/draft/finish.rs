//! From a full draft to a sound network.

use std::fmt::Write;
use std::mem::take;
use std::sync::Arc;

use relroute_graph::NodeId;
use relroute_risk::RiskId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Draft, FIRST_MENTION, Listed, repeated, words_or_whole};
use crate::element::{Demand, distinct};
use crate::error::{Error, Result, quoted};
use crate::field::Field;
use crate::network::{Ids, Network};
use crate::note::{Notes, Tally};

/// The ids of listed links that are gone, each with the link that took its place, if one did.
pub(super) type Gone = FxHashMap<Arc<str>, Option<usize>>;

impl Draft<'_> {
    pub(crate) fn finish(mut self) -> Result<(Network, Notes)> {
        self.vocabulary.warn(&mut self.notes);
        self.vocabulary.warn_of_unused_choices(&mut self.notes);
        self.notes.warnings.extend(self.oddities.warnings());
        self.amend_nodes()?;
        self.replace_mentions()?;
        if self.network.nodes.is_empty() {
            return Err(Error::invalid("the file has no nodes and no links"));
        }
        if self.links.is_empty() {
            self.notes.warn("no-links", 0, "the file has nodes but no links");
        }
        let mut gone = self.drop_self_loops();
        let listed = self.links.len();
        self.settle_directions(&mut gone);
        self.keep_demands(listed);
        self.name_links()?;
        self.enrol_members(&gone)?;
        self.settle_coordinates()?;
        Ok((self.network, self.notes))
    }

    fn amend_nodes(&mut self) -> Result<()> {
        let amendments = take(&mut self.amendments);
        let finder = self.network.node_finder();
        let found = amendments
            .iter()
            .map(|(row, place)| finder.find(&row.id).map_err(|error| self.fault(*place, error)));
        let found = found.collect::<Result<Vec<usize>>>()?;
        for (index, (row, place)) in found.into_iter().zip(amendments) {
            let first = std::mem::replace(&mut self.node_places[index], place);
            if first.origin == place.origin {
                return Err(self.fault(
                    place,
                    repeated(first).about(format_args!("node {}", quoted(&row.id))),
                ));
            }
            let node = &mut self.network.nodes[index];
            node.name = row.name.or(node.name.take());
            node.position = row.position.or(node.position);
            node.unavailability = row.unavailability.or(node.unavailability);
            node.risks = [&*node.risks, &*row.risks].concat().into();
            node.supplies = [&*node.supplies, &*row.supplies].concat().into();
        }
        Ok(())
    }

    fn replace_mentions(&mut self) -> Result<()> {
        let (nodes, risks) = (self.look_up_nodes()?, self.look_up_risks()?);
        let replace = |list: &mut Box<[RiskId]>| {
            if !list.is_empty() {
                *list = distinct(list.iter().flat_map(|mention| &risks[mention.index()]).copied());
            }
        };
        for node in &mut self.network.nodes {
            replace(&mut node.risks);
            replace(&mut node.supplies);
        }
        let node = |end: NodeId| end.index().checked_sub(FIRST_MENTION).map_or(end, |at| nodes[at]);
        for Listed { link, .. } in &mut self.links {
            (link.source, link.target) = (node(link.source), node(link.target));
            replace(&mut link.risks);
            replace(&mut link.supplies);
        }
        for (demand, _) in &mut self.demands {
            *demand = Demand::new(node(demand.source), node(demand.target));
        }
        Ok(())
    }

    fn drop_self_loops(&mut self) -> Gone {
        let (mut gone, mut loops) = (Gone::default(), Tally::default());
        self.links.retain(|Listed { link, place, .. }| {
            if link.source == link.target {
                loops.add(|| {
                    format!(
                        "at {}, line {}",
                        quoted(self.network.node(link.source).label()),
                        place.line
                    )
                });
                gone.insert(Arc::clone(&link.id), None);
            }
            link.source != link.target
        });
        self.notes.warnings.extend(loops.note("self-loops", "self-loop", "dropped"));
        gone
    }

    /// Where links were paired, a demand and its reverse are one as well.
    fn keep_demands(&mut self, listed_links: usize) {
        let (mut loops, mut waiting) = (Tally::default(), FxHashSet::default());
        let paired = self.links.len() < listed_links;
        for (demand, place) in take(&mut self.demands) {
            if demand.source == demand.target {
                loops.add(|| format!("line {}", place.line));
            } else if !(paired && waiting.remove(&Demand::new(demand.target, demand.source))) {
                waiting.extend(paired.then_some(demand));
                self.network.demands.push(demand);
            }
        }
        self.notes.warnings.extend(loops.note(
            "self-demands",
            "demand",
            "from a node to itself dropped",
        ));
    }

    /// Checks the stated ids, and calls a link without one `L` and its position.
    fn name_links(&mut self) -> Result<()> {
        let mut ids = Ids::default();
        ids.reserve(self.links.len());
        let stated = self.links.iter().enumerate().filter(|(_, listed)| !listed.link.id.is_empty());
        let repeat = stated
            .map(|(index, listed)| (ids.insert(&listed.link.id, index), listed))
            .find_map(|(first, listed)| {
                Some((self.links[first?].place, listed.place, quoted(&listed.link.id)))
            });
        if let Some((first, place, id)) = repeat {
            if self.habits.verbatim || !self.habits.repeats_link_ids {
                return Err(self.fault(place, repeated(first).about(format_args!("link {id}"))));
            }
            let message = format!(
                "the link id {id} is on lines {} and {}, so all {} links are called L1, L2... instead",
                first.line,
                place.line,
                self.links.len()
            );
            self.notes.warn("link-ids", self.links.len(), message);
            ids = Ids::default();
            self.links.iter_mut().for_each(|listed| listed.link.id = Arc::default());
        }
        let mut stem = String::from("L");
        for (index, listed) in
            self.links.iter_mut().enumerate().filter(|(_, listed)| listed.link.id.is_empty())
        {
            stem.truncate(1);
            write!(stem, "{}", index + 1).expect("a string takes any text");
            listed.link.id = ids.insert_unused(&stem, index);
        }
        self.network.link_ids = ids;
        self.network.links = take(&mut self.links).into_iter().map(|listed| listed.link).collect();
        Ok(())
    }

    /// Gives each risk to the links and nodes that it lists.
    fn enrol_members(&mut self, gone: &Gone) -> Result<()> {
        let (nodes, links) = (self.network.node_finder(), self.network.link_finder());
        let (mut of_nodes, mut of_links) =
            (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        for member in &self.members {
            let known = |name: &str| match member.field {
                _ if !member.whole_cell => false,
                Field::Nodes => !nodes.matches(name).is_empty(),
                _ => gone.contains_key(name) || !links.matches(name).is_empty(),
            };
            for name in words_or_whole(&member.text, known) {
                let (found, joined) =
                    match (member.field, self.network.link_ids.get(name), gone.get(name)) {
                        (Field::Nodes, ..) => (nodes.find(name).map(Some), &mut of_nodes),
                        (_, None, Some(&successor)) => (Ok(successor), &mut of_links),
                        _ => (links.find(name).map(Some), &mut of_links),
                    };
                let subject = || format!("risk {}", quoted(self.network.risk(member.risk).id()));
                if let Some(index) =
                    found.map_err(|error| self.fault(member.place, error.about(subject())))?
                {
                    joined.entry(index).or_default().push(member.risk);
                }
            }
        }
        let join = |risks: &mut Box<[RiskId]>, more: Vec<RiskId>| {
            *risks = distinct(risks.iter().copied().chain(more))
        };
        of_nodes
            .into_iter()
            .for_each(|(index, more)| join(&mut self.network.nodes[index].risks, more));
        of_links
            .into_iter()
            .for_each(|(index, more)| join(&mut self.network.links[index].risks, more));
        Ok(())
    }
}
