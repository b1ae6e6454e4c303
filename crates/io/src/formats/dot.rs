//! Graphviz DOT, which is written for drawing and never read.

use std::io::{self, Write};

use crate::field::Kind;
use crate::network::Network;
use crate::number::Shortest;
use crate::write::{Value, list_cell, rows};

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

pub(crate) fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    let (keyword, joint) = if network.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{keyword} {} {{", quoted(network.name().unwrap_or("network")))?;
    for (node, row) in network.nodes().iter().zip(rows(network, Kind::Node)) {
        write!(out, "  {} [label={}", quoted(node.id()), quoted(node.label()))?;
        if let Some((x, y)) = node.position().map(|position| position.xy()) {
            write!(out, ", pos=\"{x},{y}\"")?;
        }
        write_figures(&row, out)?;
    }
    for (link, row) in network.links().iter().zip(rows(network, Kind::Link)) {
        let [source, target] =
            [link.source(), link.target()].map(|end| quoted(network.node(end).id()));
        write!(out, "  {source} {joint} {target} [id={}", quoted(link.id()))?;
        write_figures(&row, out)?;
    }
    writeln!(out, "}}")
}

fn write_figures(row: &[(&str, Value<'_>)], out: &mut dyn Write) -> io::Result<()> {
    for (name, value) in row.iter().filter(|(name, _)| !matches!(*name, "lon" | "lat" | "x" | "y"))
    {
        match value {
            Value::Text(_) => {}
            Value::Number(number) => write!(out, ", {name}=\"{}\"", Shortest(*number))?,
            Value::List(ids) => write!(out, ", {name}={}", quoted(&list_cell(ids)))?,
        }
    }
    writeln!(out, "];")
}
