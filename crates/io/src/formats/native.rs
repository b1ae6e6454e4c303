//! The native JSON file.

use std::borrow::Cow;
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
use crate::vocabulary::{Dialect, REMARKS, did_you_mean, warn_of_unknown};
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
    let known = LISTS.iter().map(|&(name, _)| name).chain(["relroute", "directed", "name"]);
    let (mut seen, mut unknown) = (Vec::new(), Vec::new());
    for (key, value) in top {
        let line = lines.of(value);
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
            _ => unknown.push((key, line)),
        }
    }
    let describe = |(key, line): (&Cow<'_, str>, usize)| {
        let meant = match (&**key, nearest(key, known.clone())) {
            ("edges", _) => Some("links"),
            ("srlgs" | "supplies", _) => Some("risks"),
            (_, (near, close)) => near.first().copied().filter(|_| close),
        };
        let advice = did_you_mean(meant);
        (1, format!("unknown field {} ignored (line {line}){advice}", quoted(key)))
    };
    warn_of_unknown(unknown.into_iter(), describe, &mut draft.notes);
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
