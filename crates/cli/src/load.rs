//! Reads a network, says what was assumed, and looks up the names that the user types.

use std::fmt::Display;
use std::io::{self, Read};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use relroute_graph::{Costs, Graph, LinkId, NodeId};
use relroute_io::{Defaults, Link, Listing, Network, Note, ReadOptions, Reading, limits};
use relroute_risk::{Cause, Model};

use crate::args::{self, Input};
use crate::output::figures::counted;
use crate::output::json::Object;
use crate::output::terminal::say;

/// A name in a comma list may itself hold this many commas, as "Washington, DC" holds one.
const COMMAS_IN_A_NAME: usize = 3;

/// Reads a network as its file states it.
pub(crate) fn read(path: &Path, options: &args::Reading) -> Result<Reading> {
    if path != Path::new("-") {
        return Ok(relroute_io::read(path, &options.options())?);
    }
    let mut bytes = Vec::new();
    let read = io::stdin().take(limits::FILE_BYTES + 1).read_to_end(&mut bytes);
    read.map_err(|error| anyhow!("cannot read standard input: {error}"))?;
    Ok(relroute_io::read_bytes("standard input", &bytes, &options.options())?)
}

/// The files that the options name, which no output may replace.
pub(crate) fn files(input: &Input) -> Vec<PathBuf> {
    let tables = input.reading.nodes.iter().chain(&input.reading.risks);
    tables.chain([&input.network]).cloned().collect()
}

pub(crate) fn announce<T: Display>(assumptions: &[T], warnings: &[T]) {
    warnings.iter().for_each(|note| say("warning", note));
    assumptions.iter().for_each(|note| say("assumed", note));
}

/// A network with a figure for everything.
pub(crate) struct Loaded {
    /// Never freed: the process ends with it, and freeing every name would add to a short run.
    pub(crate) network: ManuallyDrop<Network>,
    /// The network's name, or else its file's.
    pub(crate) title: String,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) assumptions: Vec<String>,
    pub(crate) warnings: Vec<String>,
    graph: Graph,
    model: Model,
    options: ReadOptions,
    defaults: Defaults,
}

impl Loaded {
    /// Reads the network, and says on standard error what was assumed.
    pub(crate) fn read(input: &Input) -> Result<Self> {
        let loaded = Self::new(read(&input.network, &input.reading)?, input)?;
        announce(&loaded.assumptions, &loaded.warnings);
        Ok(loaded)
    }

    pub(crate) fn new(reading: Reading, input: &Input) -> Result<Self> {
        let defaults = input.figures.defaults();
        let (graph, model, figures) = reading.network().resolve(&defaults)?.into_parts();
        let assumptions =
            reading.assumptions().iter().chain(&figures).map(Note::to_string).collect();
        let warnings = reading.warnings().iter().map(Note::to_string).collect();
        let network = ManuallyDrop::new(reading.into_network());
        let file_name = input.network.file_name().unwrap_or_default().to_string_lossy();
        let title = network.name().unwrap_or(&file_name).to_owned();
        let (files, options) = (files(input), input.reading.options());
        Ok(Self { network, title, files, assumptions, warnings, graph, model, options, defaults })
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    pub(crate) fn notes_json(&self, fields: &mut Object<'_>) {
        fields.field("assumptions", &self.assumptions);
        fields.field("warnings", &self.warnings);
    }

    pub(crate) fn lengths(&self) -> Result<Costs> {
        Ok(self.network.lengths_km()?)
    }

    pub(crate) fn prices(&self) -> Result<Costs> {
        Ok(self.network.stated_costs()?)
    }

    pub(crate) fn node(&self, name: &str) -> Result<NodeId> {
        Ok(self.network.find_node(name)?)
    }

    pub(crate) fn cause(&self, name: &str) -> Result<Cause> {
        Ok(self.network.find_cause(name)?)
    }

    pub(crate) fn nodes(&self, list: &str) -> Result<Vec<NodeId>> {
        each_of(list, |name| self.network.find_node(name))
    }

    pub(crate) fn links(&self, list: &str) -> Result<Vec<LinkId>> {
        each_of(list, |name| {
            let bare = |error| self.network.find_link(name.strip_prefix("link:").ok_or(error)?);
            self.network.find_link(name).or_else(bare)
        })
    }

    pub(crate) fn causes(&self, list: &str) -> Result<Vec<Cause>> {
        each_of(list, |name| self.network.find_cause(name))
    }

    pub(crate) fn demands(&mut self, file: &Path) -> Result<Vec<(NodeId, NodeId)>> {
        let listing = relroute_io::read_demands(file, &self.network, &self.options)?;
        let demands = self.take(file, listing);
        Ok(demands.iter().map(|demand| (demand.source(), demand.target())).collect())
    }

    /// The links of a table, each [complete](Self::complete).
    pub(crate) fn candidates(&mut self, file: &Path) -> Result<Vec<Link>> {
        let listing = relroute_io::read_candidates(file, &self.network, &self.options)?;
        let links = self.take(file, listing);
        let unstated = links.iter().filter(|link| link.unavailability().is_none()).count();
        if unstated > 0 {
            let lack = counted(unstated, "candidate");
            let note = format!("{lack} with no unavailability: taken as for the network's links");
            say("assumed", &note);
            self.assumptions.push(note);
        }
        links.into_iter().map(|link| self.complete(link)).collect()
    }

    /// Gives a new link its length and its unavailability, by the rules that hold for the others.
    pub(crate) fn complete(&self, link: Link) -> Result<Link> {
        Ok(self.network.complete_link(link, &self.defaults)?)
    }

    fn take<T>(&mut self, file: &Path, listing: Listing<T>) -> Vec<T> {
        let fresh = |notes: &[Note], said: &[String]| -> Vec<String> {
            notes.iter().map(Note::to_string).filter(|note| !said.contains(note)).collect()
        };
        let assumptions = fresh(listing.assumptions(), &self.assumptions);
        let warnings = fresh(listing.warnings(), &self.warnings);
        announce(&assumptions, &warnings);
        self.assumptions.extend(assumptions);
        self.warnings.extend(warnings);
        self.files.push(file.into());
        listing.into_items()
    }
}

/// Finds each name of a comma list. Where the list can be cut in several ways, long names win.
fn each_of<T>(list: &str, find: impl Fn(&str) -> relroute_io::Result<T>) -> Result<Vec<T>> {
    let (pieces, mut found): (Vec<_>, _) = (list.split(',').collect(), Vec::new());
    // A failed search looks through every name for the nearest, so try the plain reading first.
    if let Ok(whole) = find(list) {
        return Ok(vec![whole]);
    }
    if let Ok(plain) = pieces.iter().map(|piece| find(piece)).collect() {
        return Ok(plain);
    }
    let mut rest = &pieces[..];
    while let [first, ..] = rest {
        let longest = rest.len().min(COMMAS_IN_A_NAME + 1);
        let joined = (2..=longest)
            .rev()
            .find_map(|count| Some((find(&rest[..count].join(",")).ok()?, count)));
        let (item, count) = joined.map_or_else(|| find(first).map(|item| (item, 1)), Ok)?;
        found.push(item);
        rest = &rest[count..];
    }
    Ok(found)
}
