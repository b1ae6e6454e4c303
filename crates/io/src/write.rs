//! Writing a network in another format.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use relroute_graph::NodeId;
use relroute_risk::RiskId;

use crate::element::Position;
use crate::error::Result;
use crate::field::Kind;
use crate::formats::{csv, dot, gml, graphml, native};
use crate::json::Quoted;
use crate::network::Network;
use crate::options::choice;
use crate::record::is_empty_list;
use crate::whole_file::WholeFile;

choice! {
    /// A format that can be written. All but DOT read back as the same network.
    pub enum OutputFormat ("output format") {
        /// relroute's own JSON.
        Native = "native",
        /// GraphML.
        GraphMl = "graphml",
        /// The Graph Modelling Language.
        Gml = "gml",
        /// One table, whose `record` column tells nodes, links, risks and demands apart.
        Csv = "csv",
        /// Graphviz DOT, for drawing.
        Dot = "dot",
    }
}

impl OutputFormat {
    /// The format that a file's extension stands for: `json`, `graphml`, `gml`, `csv`, and `dot` or
    /// `gv`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match &*path.as_ref().extension()?.to_str()?.to_ascii_lowercase() {
            "json" => Some(Self::Native),
            "gv" => Some(Self::Dot),
            other => other.parse().ok(),
        }
    }
}

impl Network {
    /// Writes the network with the figures that it states. The same network always gives the same
    /// bytes.
    pub fn write(&self, format: OutputFormat, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let write = match format {
            OutputFormat::Native => native::write,
            OutputFormat::GraphMl => graphml::write,
            OutputFormat::Gml => gml::write,
            OutputFormat::Csv => csv::write,
            OutputFormat::Dot => dot::write,
        };
        write(self, &mut out)?;
        out.flush()
    }

    /// Writes the network to a file, whole or not at all.
    pub fn save(&self, format: OutputFormat, path: impl AsRef<Path>) -> Result<()> {
        let mut file = WholeFile::create(path)?;
        self.write(format, &mut file).map_err(|error| file.fault(&error))?;
        file.commit()
    }
}

pub(crate) enum Value<'a> {
    Text(&'a str),
    Number(f64),
    List(Vec<&'a str>),
}

/// What one item states, under the names of the native file.
pub(crate) type Row<'a> = Vec<(&'static str, Value<'a>)>;

/// The items of one kind, in the one form that every writer works from.
pub(crate) fn rows(network: &Network, kind: Kind) -> impl Iterator<Item = Row<'_>> {
    let count =
        [network.nodes.len(), network.links.len(), network.risks.len(), network.demands.len()]
            [kind as usize];
    (0..count).map(move |index| {
        let mut row = RowBuilder { network, row: Vec::with_capacity(8) };
        match kind {
            Kind::Node => {
                let node = &network.nodes[index];
                row.names(node.id(), node.name()).position(node.position);
                row.failures(node.unavailability, &node.risks, &node.supplies)
            }
            Kind::Link => {
                let link = &network.links[index];
                row.names(link.id(), link.name()).ends(link.source, link.target);
                row.number("length_km", link.length_km).number("cost", link.cost);
                row.failures(link.unavailability, &link.risks, &link.supplies)
            }
            Kind::Risk => {
                let risk = &network.risks[index];
                row.names(risk.id(), risk.name())
                    .number("probability", risk.probability)
                    .position(risk.position)
            }
            Kind::Demand => row.ends(network.demands[index].source, network.demands[index].target),
        };
        row.row
    })
}

struct RowBuilder<'a> {
    network: &'a Network,
    row: Row<'a>,
}

impl<'a> RowBuilder<'a> {
    fn put(&mut self, name: &'static str, value: Option<Value<'a>>) -> &mut Self {
        self.row.extend(value.map(|value| (name, value)));
        self
    }

    fn number(&mut self, name: &'static str, number: Option<f64>) -> &mut Self {
        self.put(name, number.map(Value::Number))
    }

    fn names(&mut self, id: &'a str, name: Option<&'a str>) -> &mut Self {
        self.put("id", Some(Value::Text(id))).put("name", name.map(Value::Text))
    }

    fn ends(&mut self, source: NodeId, target: NodeId) -> &mut Self {
        let [source, target] =
            [source, target].map(|end| Some(Value::Text(self.network.node(end).id())));
        self.put("source", source).put("target", target)
    }

    fn position(&mut self, position: Option<Position>) -> &mut Self {
        match position {
            Some(Position::Geographic { lon, lat }) => {
                self.number("lon", Some(lon)).number("lat", Some(lat))
            }
            Some(Position::Planar { x, y }) => self.number("x", Some(x)).number("y", Some(y)),
            None => self,
        }
    }

    fn failures(&mut self, own: Option<f64>, risks: &[RiskId], supplies: &[RiskId]) -> &mut Self {
        let [risks, supplies] = [risks, supplies].map(|list| {
            (!list.is_empty()).then(|| {
                Value::List(list.iter().map(|&risk| self.network.risk(risk).id()).collect())
            })
        });
        self.number("unavailability", own).put("risks", risks).put("supplies", supplies)
    }
}

pub(crate) fn json_list(ids: &[&str]) -> String {
    format!("[{}]", ids.iter().map(|id| Quoted(id).to_string()).collect::<Vec<_>>().join(", "))
}

/// A list in one cell: `a;b`, or a JSON array where that would not read back.
pub(crate) fn list_cell(ids: &[&str]) -> String {
    let plain =
        |id: &&str| !id.contains([';', ',', '|']) && !id.starts_with('[') && !is_empty_list(id);
    if ids.iter().all(plain) { ids.join(";") } else { json_list(ids) }
}
