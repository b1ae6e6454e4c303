//! The native JSON file.

use std::io::{self, Write};

use super::node_link::read_list;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::field::Kind;
use crate::json::{self, Member, Quoted};
use crate::lookup::nearest;
use crate::network::Network;
use crate::number::Shortest;
use crate::text::Lines;
use crate::vocabulary::{Dialect, REMARKS};
use crate::write::{Value, rows};

const LISTS: [(&str, Kind); 4] = [
    ("nodes", Kind::Node),
    ("links", Kind::Link),
    ("risks", Kind::Risk),
    ("demands", Kind::Demand),
];

pub(crate) fn read(text: &str, top: &[Member<'_>], draft: &mut Draft<'_>) -> Result<()> {
    let mut lines = Lines::new(text);
    let version = top.iter().find(|(key, _)| key == "relroute").map(|&(_, version)| version);
    draft
        .set_version(version.unwrap_or("1"))
        .map_err(|error| error.at(lines.of(version.unwrap_or(text))))?;
    draft.vocabulary.speak(Dialect::Native);
    let mut seen = Vec::new();
    for (key, value) in top {
        let line = lines.of(value);
        let known = LISTS.iter().map(|&(name, _)| name).chain(["relroute", "directed", "name"]);
        if seen.contains(&key) {
            return Err(Error::invalid(format!("{} is given twice", quoted(key))).at(line));
        }
        seen.extend(known.clone().any(|name| name == key).then_some(key));
        match (&**key, LISTS.iter().find(|(name, _)| name == key)) {
            ("relroute", _) => {}
            (remark, _) if REMARKS.contains(&remark) || *value == "null" => {}
            (_, Some(&(_, kind))) => read_list(value, &mut lines, kind, draft)?,
            ("directed", _) => {
                draft.set_directed(&json::text(value)?).map_err(|error| error.at(line))?
            }
            ("name", _) => draft.set_name(&json::text(value).map_err(|error| error.at(line))?),
            _ => {
                let advice = match (&**key, nearest(key, known)) {
                    ("edges", _) => "; did you mean \"links\"?".to_owned(),
                    ("srlgs" | "supplies", _) => "; did you mean \"risks\"?".to_owned(),
                    (_, (near, true)) => format!("; did you mean \"{}\"?", near[0]),
                    _ => String::new(),
                };
                draft.notes.warn(
                    "unknown-field",
                    1,
                    format!("unknown field {} ignored (line {line}){advice}", quoted(key)),
                );
            }
        }
    }
    Ok(())
}

pub(crate) fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{{\n  \"relroute\": 1")?;
    if let Some(name) = network.name() {
        write!(out, ",\n  \"name\": {}", Quoted(name))?;
    }
    write!(out, ",\n  \"directed\": {}", network.is_directed())?;
    for (name, kind) in LISTS {
        if matches!(kind, Kind::Node | Kind::Link) || rows(network, kind).next().is_some() {
            write!(out, ",\n  \"{name}\": ")?;
            write_list(network, kind, out)?;
        }
    }
    writeln!(out, "\n}}")
}

/// Writes an array with one object a line.
pub(crate) fn write_list(network: &Network, kind: Kind, out: &mut dyn Write) -> io::Result<()> {
    let mut empty = true;
    for row in rows(network, kind) {
        write!(out, "{}\n    {{", if empty { "[" } else { "," })?;
        for (place, (name, value)) in row.iter().enumerate() {
            write!(out, "{}\"{name}\": ", if place == 0 { "" } else { ", " })?;
            match value {
                Value::Text(text) => write!(out, "{}", Quoted(text))?,
                Value::Number(number) => write!(out, "{}", Shortest(*number))?,
                Value::List(ids) => out.write_all(crate::write::json_list(ids).as_bytes())?,
            }
        }
        write!(out, "}}")?;
        empty = false;
    }
    write!(out, "{}]", if empty { "[" } else { "\n  " })
}
