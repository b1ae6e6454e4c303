//! GraphML.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::{native, node_link};
use crate::check;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::field::{Field, Kind, Meaning};
use crate::network::Network;
use crate::number::Shortest;
use crate::record::Record;
use crate::text::{Lines, escape};
use crate::write::{Value, list_cell, rows};
use crate::xml::{self, Element, Step};

/// GraphML has no place for these, so each is one JSON array in the graph's data.
const EMBEDDED: [(&str, Kind); 2] = [("risks", Kind::Risk), ("demands", Kind::Demand)];

/// Below any value that an element states itself.
const FALLBACK_RANK: u16 = 10_000;

#[derive(Default)]
struct Reader {
    /// The attribute that each key stands for.
    keys: FxHashMap<String, String>,
    /// The `<default>`s of keys that mean something.
    defaults: Vec<(Kind, Meaning, String)>,
    /// The open nodes and edges: a node may hold a graph.
    records: Vec<Record<'static>>,
    graphs: usize,
    default_directed: bool,
    directed: Option<bool>,
}

pub(crate) fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    draft.habits.repeats_link_ids = true;
    let mut reader = Reader::default();
    xml::walk(text, |step, element, around| match step {
        Step::Open => reader.open(element, around),
        Step::Close => reader.close(element, around, draft),
    })?;
    draft.set_directed(&reader.directed.unwrap_or(reader.default_directed).to_string())
}

fn parent(around: &[Element]) -> &str {
    around.last().map_or("", |element| &element.name)
}

impl Reader {
    fn open(&mut self, element: &Element, around: &[Element]) -> Result<()> {
        let mut start = |kind, attributes: &[(&str, Field)]| {
            let mut record = Record::new(kind, element.line);
            for &(attribute, field) in attributes {
                if let Some(value) = element.get(attribute) {
                    record.set(Meaning { rank: 0, ..field.into() }, value.to_owned())?;
                }
            }
            self.records.push(record);
            Ok(())
        };
        match (parent(around), &*element.name) {
            ("graph", "node") => start(Kind::Node, &[("id", Field::Id)]),
            ("graph", "edge") => {
                start(
                    Kind::Link,
                    &[("id", Field::Id), ("source", Field::Source), ("target", Field::Target)],
                )?;
                let directed = element
                    .get("directed")
                    .map_or(self.default_directed, |word| matches!(word, "true" | "1"));
                if *self.directed.get_or_insert(directed) != directed {
                    return Err(Error::invalid(
                        "one-way and two-way edges are mixed, and a network has one kind",
                    ));
                }
                Ok(())
            }
            ("graph", "hyperedge") => {
                Err(Error::invalid("a hyperedge is no link between two nodes"))
            }
            ("graphml", "graph") if self.graphs > 0 => {
                Err(Error::invalid("the file holds a second graph"))
            }
            ("graphml", "graph") => {
                self.graphs += 1;
                self.default_directed = element.get("edgedefault") == Some("directed");
                Ok(())
            }
            ("graphml", "key") => {
                let id = element.required("id")?;
                self.keys.insert(id.to_owned(), element.get("attr.name").unwrap_or(id).to_owned());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn close(
        &mut self,
        element: &Element,
        around: &[Element],
        draft: &mut Draft<'_>,
    ) -> Result<()> {
        let (text, line) = (element.text.trim(), element.line);
        let name = |key: &str| {
            self.keys
                .get(key)
                .ok_or_else(|| Error::invalid(format!("no <key> has the id {}", quoted(key))))
        };
        let drawn = |field: Field| Meaning { rank: FALLBACK_RANK, ..field.into() };
        match (parent(around), &*element.name, self.records.last_mut()) {
            ("graph", "node" | "edge", Some(record)) => {
                for (kind, meaning, value) in &self.defaults {
                    if *kind == record.kind && !record.has(meaning.field) {
                        record.set(*meaning, value.clone())?;
                    }
                }
                self.records.pop().map_or(Ok(()), |record| draft.add(&record))
            }
            ("node" | "edge", "data", Some(record)) => {
                draft.attribute(record, name(element.required("key")?)?, text.to_owned(), line)
            }
            ("graph", "data", None) => match &**name(element.required("key")?)? {
                "relroute" => draft.set_version(text),
                "name" | "label" => {
                    draft.set_name(text);
                    Ok(())
                }
                other => match EMBEDDED
                    .iter()
                    .find(|(name, _)| *name == other && text.starts_with('['))
                {
                    Some(&(_, kind)) => {
                        node_link::read_list(text, &mut Lines::from_line(text, line), kind, draft)
                    }
                    None => Ok(()),
                },
            },
            ("key", "default", _) => {
                let key = &around[around.len() - 1];
                let name = key.get("attr.name").or(key.get("id")).unwrap_or_default();
                for (kind, word) in [(Kind::Node, "node"), (Kind::Link, "edge")] {
                    let applies =
                        key.get("for").is_none_or(|scope| scope == word || scope == "all");
                    if let Some(meaning) =
                        applies.then(|| draft.vocabulary.meaning(kind, name, || line)).flatten()
                    {
                        // A default is copied to every element, so a long one would multiply the
                        // file.
                        check::name(text)?;
                        self.defaults
                            .retain(|held| (held.0, held.1.field) != (kind, meaning.field));
                        self.defaults.push((kind, meaning, text.to_owned()));
                    }
                }
                Ok(())
            }
            // yEd keeps the label and the place in its drawing.
            (_, "NodeLabel", Some(record)) if !record.has(Field::Name) => {
                record.set(drawn(Field::Name), text.to_owned())
            }
            (_, "Geometry", Some(record)) if !record.has(Field::X) => {
                [("x", Field::X), ("y", Field::Y)].into_iter().try_for_each(|(name, field)| {
                    record.set(drawn(field), element.get(name).unwrap_or_default().to_owned())
                })
            }
            _ => Ok(()),
        }
    }
}

pub(crate) fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    const ELEMENTS: [(&str, Kind); 2] = [("node", Kind::Node), ("edge", Kind::Link)];
    let is_attribute = |name: &str| matches!(name, "id" | "source" | "target");
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">"
    )?;

    let mut data = vec![("relroute", "1".to_owned())];
    data.extend(network.name().map(|name| ("name", name.to_owned())));
    for (name, kind) in
        EMBEDDED.into_iter().filter(|&(_, kind)| rows(network, kind).next().is_some())
    {
        let mut list = Vec::new();
        native::write_list(network, kind, &mut list)?;
        data.push((name, String::from_utf8_lossy(&list).into_owned()));
    }
    let mut keys: Vec<_> = data.iter().map(|&(name, _)| ("graph", name, "string")).collect();
    for (tag, kind) in ELEMENTS {
        for (name, value) in rows(network, kind).flatten().filter(|(name, _)| !is_attribute(name)) {
            let key =
                (tag, name, if matches!(value, Value::Number(_)) { "double" } else { "string" });
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
    }
    for (tag, name, of_type) in keys {
        writeln!(
            out,
            "  <key id=\"{tag}_{name}\" for=\"{tag}\" attr.name=\"{name}\" attr.type=\"{of_type}\"/>"
        )?;
    }

    writeln!(
        out,
        "  <graph edgedefault=\"{}directed\">",
        if network.is_directed() { "" } else { "un" }
    )?;
    for (name, text) in data {
        writeln!(
            out,
            "    <data key=\"graph_{name}\">{}</data>",
            escape(&text).replace("&quot;", "\"")
        )?;
    }
    for (tag, kind) in ELEMENTS {
        for row in rows(network, kind) {
            let shown = |value: &Value<'_>| match value {
                Value::Text(text) => escape(text).into_owned(),
                Value::List(ids) => escape(&list_cell(ids)).into_owned(),
                Value::Number(number) => Shortest(*number).to_string(),
            };
            write!(out, "    <{tag}")?;
            for (name, value) in row.iter().filter(|(name, _)| is_attribute(name)) {
                write!(out, " {name}=\"{}\"", shown(value))?;
            }
            writeln!(out, ">")?;
            for (name, value) in row.iter().filter(|(name, _)| !is_attribute(name)) {
                writeln!(out, "      <data key=\"{tag}_{name}\">{}</data>", shown(value))?;
            }
            writeln!(out, "    </{tag}>")?;
        }
    }
    writeln!(out, "  </graph>\n</graphml>")
}
