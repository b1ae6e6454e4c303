//! Files that list things about a network which has been read already: demands, and links that
//! could be built.

use std::path::Path;

use relroute_graph::NodeId;
use relroute_risk::RiskId;

use crate::draft::words_or_whole;
use crate::element::{Demand, Link, Node, distinct};
use crate::error::{Error, Origin, Result, quoted};
use crate::field::{Field, Kind};
use crate::formats::edge_list;
use crate::lookup::Finder;
use crate::network::Network;
use crate::note::{Note, Notes, Tally};
use crate::options::ReadOptions;
use crate::record::{Oddities, Record};
use crate::source::{self, Source};
use crate::table::{Entry, Table, TableReader};
use crate::vocabulary::Vocabulary;

/// The items of a file in its order, and what there is to say about how it was read.
#[derive(Clone, Debug)]
pub struct Listing<T> {
    items: Vec<T>,
    notes: Notes,
}

impl<T> Listing<T> {
    /// The items, of which there is at least one.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items alone.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    /// What was taken for granted in reading.
    pub fn assumptions(&self) -> &[Note] {
        &self.notes.assumptions
    }

    /// What was dropped or looks wrong.
    pub fn warnings(&self) -> &[Note] {
        &self.notes.warnings
    }

    fn new(items: Vec<T>, notes: Notes, plural: &str) -> Result<Self> {
        if items.is_empty() {
            return Err(Error::invalid(format!("the file lists no {plural}")));
        }
        Ok(Self { items, notes })
    }
}

/// Reads demands between the nodes of `network`.
///
/// The file is a table with `from` and `to` columns, or just two nodes on each line, or any network
/// file that carries demands. Nodes are named as for [`Network::find_node`]. A demand from a node
/// to itself is dropped with a warning. Of the `options`, those about columns, the encoding and the
/// decimal mark apply.
pub fn read_demands(
    path: impl AsRef<Path>,
    network: &Network,
    options: &ReadOptions,
) -> Result<Listing<Demand>> {
    let (path, finder) = (path.as_ref(), network.node_finder());
    let read = || {
        let (bytes, mut notes) = (source::load(path)?, Notes::default());
        let (mut demands, mut loops) = (Vec::new(), Tally::default());
        let mut source = Source::open(&bytes, options, &mut notes)?;
        if let Source::Text(text, _) = &source
            && (source::is_json(text) || source::marked_format(text)?.is_some())
        {
            return carried_demands(path, &bytes, &finder, options);
        }
        each_record(
            path,
            &mut source,
            Kind::Demand,
            &finder,
            options,
            &mut notes,
            |record, (source, target)| {
                match source == target {
                    true => loops.add(|| record.place()),
                    false => demands.push(Demand::new(source, target)),
                }
                Ok(())
            },
        )?;
        notes.warnings.extend(loops.note(
            "self-demands",
            "demand",
            "from a node to itself dropped",
        ));
        Listing::new(demands, notes, "demands")
    };
    read().map_err(|error| error.within(&Origin::file(path.display())))
}

fn carried_demands(
    path: &Path,
    bytes: &[u8],
    finder: &Finder<'_, Node>,
    options: &ReadOptions,
) -> Result<Listing<Demand>> {
    let options = ReadOptions { format: None, nodes: None, risks: None, ..options.clone() };
    let other = crate::read_bytes(&path.display().to_string(), bytes, &options)?.into_network();
    let ours = |node| {
        finder.find(other.node(node).id()).map(NodeId::new).map_err(|error| error.about("demand"))
    };
    let demands = other
        .demands()
        .iter()
        .map(|demand| Ok(Demand::new(ours(demand.source)?, ours(demand.target)?)));
    let mut demands = demands.collect::<Result<Vec<Demand>>>()?;
    demands.retain(|demand| demand.source != demand.target);
    Listing::new(demands, Notes::default(), "demands")
}

/// Reads links that could be added to `network`, each ready for [`Network::add_link`].
///
/// The file is a table of links: `from` and `to`, and any of the other columns, such as `km`,
/// `unavailability`, `cost` and `risks`. Its nodes and risks must be the network's. A link without
/// an id is called `C` and its position. Of the `options`, those about columns, the encoding and
/// the decimal mark apply.
pub fn read_candidates(
    path: impl AsRef<Path>,
    network: &Network,
    options: &ReadOptions,
) -> Result<Listing<Link>> {
    let (path, nodes, risks) = (path.as_ref(), network.node_finder(), network.risk_finder());
    let read = || {
        let (bytes, mut notes) = (source::load(path)?, Notes::default());
        let (mut links, mut oddities, mut ids) =
            (Vec::new(), Oddities::default(), network.link_ids.clone());
        let mut source = Source::open(&bytes, options, &mut notes)?;
        each_record(
            path,
            &mut source,
            Kind::Link,
            &nodes,
            options,
            &mut notes,
            |record, (source, target)| {
                let fault = |message: String| Err(record.fault(Error::invalid(message)));
                if source == target {
                    return fault(format!(
                        "both ends are {}",
                        quoted(network.node(source).label())
                    ));
                }
                let list = |field| {
                    let names = record.items(field).flat_map(|item| {
                        words_or_whole(&item.text, |name| {
                            item.whole_cell && !risks.matches(name).is_empty()
                        })
                    });
                    let found = names
                        .map(|name| risks.find(name).map(RiskId::new))
                        .collect::<Result<Vec<_>>>();
                    found.map(distinct).map_err(|error| record.fault(error))
                };
                let (risks, supplies) = (list(Field::Risks)?, list(Field::Supplies)?);
                let mut link =
                    Link { risks, supplies, ..record.link(source, target, &mut oddities)? };
                if link.id.is_empty() {
                    link.id = ids.insert_unused(&format!("C{}", links.len() + 1), 0);
                } else if ids.insert(&link.id, 0).is_some() {
                    return fault("another link, in the network or above, has this id".to_owned());
                }
                links.push(link);
                Ok(())
            },
        )?;
        notes.warnings.extend(oddities.warnings());
        Listing::new(links, notes, "links")
    };
    read().map_err(|error| error.within(&Origin::file(path.display())))
}

/// Calls `each` with every record of `kind` and its two ends.
fn each_record(
    path: &Path,
    source: &mut Source<'_>,
    kind: Kind,
    finder: &Finder<'_, Node>,
    options: &ReadOptions,
    notes: &mut Notes,
    mut each: impl FnMut(&Record<'_>, (NodeId, NodeId)) -> Result<()>,
) -> Result<()> {
    let mut count = 0;
    let mut take = |record: &Record<'_>| {
        count += 1;
        crate::limits::check_items(count, "rows")?;
        let end = |field| {
            finder
                .find(record.required(field)?)
                .map(NodeId::new)
                .map_err(|error| error.at(record.line))
        };
        each(record, (end(Field::Source)?, end(Field::Target)?))
    };
    let mut vocabulary = Vocabulary::new(&options.columns)?;
    if let Some(table) = bare_pairs(source, finder, kind, &vocabulary) {
        return edge_list::rows(&table).try_for_each(|row| match row.len() {
            2 => take(&Record::between(kind, row.line, row.text(0), row.text(1))?),
            _ => Err(Error::invalid(
                "expected two nodes; more columns need a header, such as from,to,km",
            )
            .at(row.line)),
        });
    }
    let (table, sheet) = source.table(kind, &vocabulary)?;
    let read = TableReader::new(&table, kind, options.decimal, &mut vocabulary, notes).and_then(
        |reader| {
            reader.read(|entry| match entry {
                Entry::Record(record) if record.kind == kind => take(&record),
                _ => Ok(()),
            })
        },
    );
    notes.warnings.extend(
        read.map_err(|error| error.within(&Origin { sheet, ..Origin::file(path.display()) }))?,
    );
    vocabulary.warn(notes);
    Ok(())
}

/// The rows of a text that has no header, but starts with a node.
fn bare_pairs(
    source: &Source<'_>,
    finder: &Finder<'_, Node>,
    kind: Kind,
    vocabulary: &Vocabulary,
) -> Option<Table> {
    let Source::Text(text, _) = source else { return None };
    let table = edge_list::table(text).ok()?;
    let first = edge_list::rows(&table).next()?;
    let ends = [first.text(0), first.text(1)];
    let nodes = ends.iter().filter(|name| !finder.matches(name).is_empty()).count();
    let header = ends
        .iter()
        .all(|name| vocabulary.peek(kind, name).is_some() && (name.len() > 1 || nodes < 2));
    (nodes > 0 && first.len() > 1 && !header).then_some(table)
}
