//! Ids spelt once for a format, since a plan writes each of them thousands of times.

use relroute_graph::Path;
use relroute_io::Network;

use super::{csv, json};

/// The ids of all nodes and links as items of a list, each with the separator after it.
pub(crate) struct Ids {
    nodes: Items,
    links: Items,
}

impl Ids {
    pub(crate) fn for_json(network: &Network) -> Self {
        Self::new(network, |out, id| {
            json::value(out, id);
            out.push(b',');
        })
    }

    pub(crate) fn for_csv(network: &Network) -> Self {
        Self::new(network, csv::item)
    }

    fn new(network: &Network, spell: fn(&mut Vec<u8>, &str)) -> Self {
        Self {
            nodes: Items::new(network.nodes().iter().map(|node| node.id()), spell),
            links: Items::new(network.links().iter().map(|link| link.id()), spell),
        }
    }

    /// A path's nodes, with separators between them.
    pub(crate) fn nodes(&self, out: &mut Vec<u8>, path: &Path) {
        self.nodes.join(out, path.nodes().iter().map(|node| node.index()));
    }

    /// A path's links, with separators between them.
    pub(crate) fn links(&self, out: &mut Vec<u8>, path: &Path) {
        self.links.join(out, path.links().iter().map(|link| link.index()));
    }
}

struct Items {
    bytes: Vec<u8>,
    /// Where each item starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Items {
    fn new<'a>(ids: impl Iterator<Item = &'a str>, spell: fn(&mut Vec<u8>, &str)) -> Self {
        let (mut bytes, mut starts) = (Vec::new(), vec![0]);
        for id in ids {
            spell(&mut bytes, id);
            starts.push(bytes.len());
        }
        Self { bytes, starts }
    }

    fn join(&self, out: &mut Vec<u8>, indexes: impl Iterator<Item = usize>) {
        let start = out.len();
        for index in indexes {
            out.extend_from_slice(&self.bytes[self.starts[index]..self.starts[index + 1]]);
        }
        out.truncate(start.max(out.len().saturating_sub(1)));
    }
}
