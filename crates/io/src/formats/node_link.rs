//! The node-link JSON of NetworkX and TopoHub, whose lists of objects the native file shares.

use crate::draft::Draft;
use crate::error::{Error, Result, excerpt};
use crate::field::{Field, Kind, Meaning, Shape};
use crate::json::{self, Member};
use crate::record::Record;
use crate::text::Lines;

pub(crate) fn read(text: &str, top: &[Member<'_>], draft: &mut Draft<'_>) -> Result<()> {
    let mut lines = Lines::new(text);
    let find = |key| json::find(top, &[key]);
    let graph = find("graph").and_then(|graph| json::members(graph).ok()).unwrap_or_default();
    let anywhere = |key| find(key).or_else(|| json::find(&graph, &[key]));
    let links = match top
        .iter()
        .filter(|(key, _)| key == "links" || key == "edges")
        .collect::<Vec<_>>()[..]
    {
        [(_, links)] => links,
        [] => {
            let keys: Vec<String> = top.iter().take(8).map(|(key, _)| excerpt(key, 20)).collect();
            let message = format!(
                "this JSON is no network: it has no \"links\" or \"edges\", only {{{}}}",
                keys.join(", ")
            );
            return Err(Error::invalid(message));
        }
        [_, (_, second), ..] => {
            return Err(Error::invalid("the links are given twice").at(lines.of(second)));
        }
    };
    if let Some(directed) = find("directed") {
        draft.set_directed(&json::text(directed)?).map_err(|error| error.at(lines.of(directed)))?;
    }
    if let Some(name) = anywhere("name") {
        draft.set_name(&json::text(name).map_err(|error| error.at(lines.of(name)))?);
    }
    draft.habits.implies_nodes = find("nodes").is_none();
    if let Some(nodes) = find("nodes") {
        read_list(nodes, &mut lines, Kind::Node, draft)?;
    }
    read_list(links, &mut lines, Kind::Link, draft)?;
    if let Some(risks) = anywhere("risks").or_else(|| anywhere("srlgs")) {
        read_list(risks, &mut lines, Kind::Risk, draft)?;
    }
    match anywhere("demands") {
        Some(matrix) if matrix.starts_with('{') => read_matrix(matrix, &mut lines, draft),
        Some(list) if list.starts_with('[') => read_list(list, &mut lines, Kind::Demand, draft),
        _ => Ok(()),
    }
}

/// TopoHub's demands: `{"source": {"target": volume}}`.
fn read_matrix(matrix: &str, lines: &mut Lines<'_>, draft: &mut Draft<'_>) -> Result<()> {
    for (source, row) in json::members(matrix).map_err(|error| error.moved_to(lines.of(matrix)))? {
        for (target, volume) in json::members(row).map_err(|error| error.moved_to(lines.of(row)))? {
            if volume.parse() != Ok(0.0) {
                draft.add(&Record::between(Kind::Demand, lines.of(volume), &source, &target)?)?;
            }
        }
    }
    Ok(())
}

/// Adds a record for each object of an array.
pub(crate) fn read_list(
    list: &str,
    lines: &mut Lines<'_>,
    kind: Kind,
    draft: &mut Draft<'_>,
) -> Result<()> {
    json::objects(list, lines, |members, lines, line| {
        let mut record = Record::new(kind, line);
        for (key, value) in members {
            if let Some(meaning) = draft.vocabulary.meaning(kind, key, || lines.of(value)) {
                set(&mut record, meaning, value)
                    .map_err(|error| error.moved_to(lines.of(value)))?;
            }
        }
        // In d3's files a node has no id, and a link gives the position or the name of its ends.
        if kind == Kind::Node && !draft.habits.verbatim && record.text(Field::Id).is_none() {
            draft.habits.typed_by_hand = true;
            record.set(Field::Id, draft.count(kind).to_string())?;
        }
        draft.add(&record)
    })
}

fn set<'a>(record: &mut Record<'a>, meaning: Meaning, value: &'a str) -> Result<()> {
    let field = meaning.field;
    let misshapen = |record: &Record<'_>, wanted: &str| {
        let message =
            format!("{}: {} is not {wanted}", field.name(record.kind), excerpt(value, 30));
        Err(record.fault(Error::invalid(message)))
    };
    match (field.shape(), value.as_bytes().first()) {
        // Besides null there is NaN, which pandas puts for a missing text.
        (_, Some(b'n')) | (Shape::Text | Shape::List, Some(b'N')) => Ok(()),
        (Shape::List, Some(b'[')) => json::elements(value, |name| match name.as_bytes()[0] {
            b'[' | b'{' | b'n' | b'N' | b't' | b'f' => misshapen(record, "a list of ids"),
            _ => record.push_item(field, json::text(name)?),
        }),
        (Shape::List, Some(b'{' | b't' | b'f')) => misshapen(record, "a list of ids"),
        // NetworkX writes a node that is a tuple as an array.
        (Shape::Text, Some(b'[')) => {
            record.set(meaning, value.split_whitespace().collect::<String>())
        }
        (Shape::Text, Some(b'{')) => misshapen(record, "a string or a number"),
        (Shape::Point, Some(b'{')) => Ok(()),
        _ => record.set(meaning, json::text(value)?),
    }
}
