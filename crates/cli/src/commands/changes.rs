//! The changes that `whatif` is given.

use std::io;

use anyhow::{Context, Result, anyhow, bail, ensure};
use relroute_graph::LinkId;
use relroute_io::Link;
use relroute_plan::{NewLink, Scenario};

use super::request::Work;
use crate::args::{Whatif, values};
use crate::load::Loaded;
use crate::output::figures;
use crate::output::names::Names;
use crate::output::prose::{fact, some_of};
use crate::output::terminal::Out;

/// The changed network, and the changes in words.
pub(super) struct Changed {
    pub(super) scenario: Scenario,
    pub(super) changes: Vec<String>,
}

impl Changed {
    pub(super) fn new(args: &Whatif, work: &Work, names: &Names<'_>) -> Result<Self> {
        let loaded = &work.loaded;
        let mut scenario =
            Scenario::new(loaded.graph(), loaded.model(), work.asked.lengths.as_ref());
        let mut changes = Vec::new();
        for text in &args.add_link {
            let link = typed_link(text, loaded).with_context(|| format!("--add-link {text}"))?;
            let new = new_link(&link, work, names)?;
            scenario.add_link(&new)?;
            let km =
                link.length_km().map(|km| format!("{} km, ", figures::km(km))).unwrap_or_default();
            let (ends, own) =
                (names.ends(new.source, new.target), figures::probability(new.unavailability));
            changes.push(format!("add a link {ends} ({km}unavailability {own})"));
        }
        for text in &args.remove_link {
            for link in
                named_links(text, loaded, names).with_context(|| format!("--remove-link {text}"))?
            {
                ensure!(
                    scenario.graph().has_link(link),
                    "{} is removed twice",
                    names.cause(link.into())
                );
                scenario.remove_link(link);
                changes.push(format!("remove {}", names.cause(link.into())));
            }
        }
        for list in &args.down {
            for cause in loaded.causes(list).context("--down")? {
                scenario.take_down(cause)?;
                changes.push(format!("take down {}", names.cause(cause)));
            }
        }
        Ok(Self { scenario, changes })
    }

    pub(super) fn text(&self, out: &mut Out) -> io::Result<()> {
        let mut lines = self.changes.iter().enumerate();
        lines.try_for_each(|(index, change)| {
            fact(out, if index == 0 { "Change" } else { "" }, change)
        })
    }
}

/// `A,B` or `A,B,KM`.
fn typed_link(text: &str, loaded: &Loaded) -> Result<Link> {
    let (nodes, km) = match (loaded.nodes(text), text.rsplit_once(',')) {
        (Ok(nodes), _) if nodes.len() == 2 => (nodes, None),
        (_, Some((ends, km))) if ends.contains(',') && km.trim().parse::<f64>().is_ok() => (
            loaded.nodes(ends)?,
            Some(values::not_negative(km).map_err(|why| anyhow!("the length: {why}"))?),
        ),
        (nodes, _) => (nodes?, None),
    };
    let [source, target] = nodes[..] else {
        bail!("expected two nodes, and perhaps a length in km")
    };
    ensure!(source != target, "a link joins two different nodes");
    loaded.complete(km.into_iter().fold(Link::new("new", source, target), Link::with_length_km))
}

/// A link that has been through [`Loaded::complete`], as the planner takes it.
pub(super) fn new_link(link: &Link, work: &Work, names: &Names<'_>) -> Result<NewLink> {
    ensure!(
        link.length_km().is_some() || work.asked.lengths.is_none(),
        "--max-km needs a length for the new link {}",
        names.ends(link.source(), link.target())
    );
    let mut new = NewLink::new(link.source(), link.target(), link.unavailability().unwrap_or(0.0));
    new.length = link.length_km().unwrap_or(0.0);
    (new.risks, new.supplies) = (link.risks().to_vec(), link.supplies().to_vec());
    Ok(new)
}

/// Links by their ids, or the one link between two nodes.
fn named_links(text: &str, loaded: &Loaded, names: &Names<'_>) -> Result<Vec<LinkId>> {
    let (by_id, by_ends) = (loaded.links(text), loaded.nodes(text));
    let starts_at_node = text.split_once(',').is_some_and(|(first, _)| loaded.node(first).is_ok());
    let (source, target) = match by_ends {
        Ok(nodes) if nodes.len() == 2 => (nodes[0], nodes[1]),
        Err(error) if starts_at_node => return by_id.or(Err(error)),
        _ => return by_id,
    };
    let leaving = loaded.graph().outgoing(source).iter();
    let between: Vec<_> = leaving.filter(|hop| hop.node == target).map(|hop| hop.link).collect();
    let ends = names.ends(source, target);
    match (&between[..], by_id) {
        ([], Ok(links)) => Ok(links),
        ([], Err(_)) => bail!("there is no link {ends}"),
        (_, Ok(_)) => {
            bail!("this names two nodes and also two links: give each link alone, by its id")
        }
        ([_], Err(_)) => Ok(between),
        _ => bail!(
            "there are parallel links {ends}: name one of {}",
            some_of(between.iter().map(|&link| names.link(link)), 10)
        ),
    }
}
