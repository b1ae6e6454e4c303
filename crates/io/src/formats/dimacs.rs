//! The `.gr` files of the DIMACS challenges.

use crate::draft::Draft;
use crate::error::{Error, Result, excerpt, quoted};
use crate::field::{Field, Kind};
use crate::limits;
use crate::record::Record;
use crate::text::content_lines;

fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    content_lines(text).filter(|(_, line)| line.split_whitespace().next() != Some("c"))
}

/// The numbers of nodes and of links in `p sp NODES LINKS`.
fn problem(line: &str) -> Option<(usize, usize)> {
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["p", _, nodes, links] => Some((nodes.parse().ok()?, links.parse().ok()?)),
        _ => None,
    }
}

pub(crate) fn recognises(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, line)| problem(line).is_some())
}

pub(crate) fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let mut statements = statements(text);
    let (first, line) = statements.next().unwrap_or((1, ""));
    let (nodes, links) =
        problem(line).ok_or_else(|| Error::invalid("expected p sp NODES ARCS").at(first))?;
    limits::check_items(nodes, "nodes")
        .and(limits::check_items(links, "links"))
        .map_err(|error| error.at(first))?;
    // Nodes are not listed, so a few bytes could otherwise claim gigabytes.
    if nodes > text.len().max(100_000) {
        return Err(Error::limit(format!(
            "{nodes} nodes are far more than a file of this size can join"
        ))
        .at(first));
    }

    let mut letter = None;
    for (number, line) in statements {
        let (kind, ends, weight) = match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            [kind @ ("a" | "e"), source, target] => (kind, [source, target], ""),
            [kind @ ("a" | "e"), source, target, weight] => (kind, [source, target], weight),
            _ => {
                return Err(Error::invalid(format!(
                    "expected a FROM TO WEIGHT, not {}",
                    excerpt(line, 60)
                ))
                .at(number));
            }
        };
        if *letter.get_or_insert(kind) != kind {
            return Err(Error::invalid(
                "arcs and edges are mixed, and a network has one kind of link",
            )
            .at(number));
        }
        if let Some(end) =
            ends.iter().find(|end| !end.parse().is_ok_and(|end: usize| (1..=nodes).contains(&end)))
        {
            return Err(Error::invalid(format!("{} is not a node from 1 to {nodes}", quoted(end)))
                .at(number));
        }
        let [source, target] = ends.map(|end| end.trim_start_matches(['+', '0']));
        let mut record = Record::between(Kind::Link, number, source, target)?;
        draft.attribute(&mut record, "weight", weight, number)?;
        draft.add(&record)?;
    }
    if draft.count(Kind::Link) != links {
        let message =
            format!("{links} links are announced, but the file has {}", draft.count(Kind::Link));
        return Err(Error::invalid(message).at(first));
    }
    for node in 1..=nodes {
        let mut record = Record::new(Kind::Node, first);
        record.set(Field::Id, node.to_string())?;
        draft.add(&record)?;
    }
    draft.set_directed(&(letter != Some("e")).to_string())
}
