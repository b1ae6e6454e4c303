//! The LEMON graph format, with the `@srlgs` section of the regional-failure data sets.

use std::borrow::Cow;

use crate::draft::Draft;
use crate::error::{Error, Result};
use crate::field::{Field, Kind};
use crate::record::Record;
use crate::text::content_lines;

pub(crate) fn recognises(text: &str) -> bool {
    let starts = |line: &str| {
        ["@nodes", "@attributes", "@red_nodes"].iter().any(|section| line.starts_with(section))
    };
    content_lines(text).next().is_some_and(|(_, line)| starts(line))
}

/// The words of a line. One in quotes may hold spaces and backslash escapes, and one in brackets
/// spaces.
fn words(line: &str) -> Result<Vec<Cow<'_, str>>> {
    let (mut words, mut rest) = (Vec::new(), line);
    while !rest.is_empty() {
        let length = if let Some(inside) = rest.strip_prefix('"') {
            let (mut word, mut characters) = (String::new(), inside.chars());
            loop {
                match characters
                    .next()
                    .ok_or_else(|| Error::invalid("a quotation mark is never closed"))?
                {
                    '"' => break,
                    '\\' => word
                        .extend(characters.next().map(|c| if "ntr".contains(c) { ' ' } else { c })),
                    other => word.push(other),
                }
            }
            words.push(word.into());
            rest.len() - characters.as_str().len()
        } else {
            let end = match rest.starts_with('(') {
                true => Some(
                    rest.find(')').ok_or_else(|| Error::invalid("a bracket is never closed"))? + 1,
                ),
                false => rest.find(char::is_whitespace),
            };
            let length = end.unwrap_or(rest.len());
            words.push(rest[..length].into());
            length
        };
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

pub(crate) fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let (mut section, mut header, mut link_section) = ("", None, None);
    for (number, line) in content_lines(text) {
        let mut step = || {
            if let Some(name) = line.strip_prefix('@') {
                (section, header) = (name.split_whitespace().next().unwrap_or_default(), None);
                if matches!(section, "arcs" | "edges") {
                    if *link_section.get_or_insert(section) != section {
                        return Err(Error::invalid(
                            "@arcs and @edges are mixed, and a network has one kind of link",
                        ));
                    }
                    draft.set_directed(&(section == "arcs").to_string())?;
                }
                return Ok(());
            }
            let kind = match section {
                "nodes" | "red_nodes" | "blue_nodes" => Kind::Node,
                "arcs" | "edges" => Kind::Link,
                "srlgs" => return read_group(words(line)?, number, draft),
                "" => return Err(Error::invalid("expected a section such as @nodes")),
                _ => return Ok(()),
            };
            match &header {
                // LEMON writes a dash for the header of links that have no columns.
                None => {
                    header = Some(
                        words(line)?.into_iter().filter(|name| name != "-").collect::<Vec<_>>(),
                    )
                }
                Some(header) => read_row(Record::new(kind, number), header, words(line)?, draft)?,
            }
            Ok(())
        };
        step().map_err(|error| error.at(number))?;
    }
    Ok(())
}

fn read_row<'a>(
    mut record: Record<'a>,
    header: &[Cow<'_, str>],
    words: Vec<Cow<'a, str>>,
    draft: &mut Draft<'_>,
) -> Result<()> {
    // The header leaves out the two ends of a link.
    let ends: &[&str] = if record.kind == Kind::Link { &["source", "target"] } else { &[] };
    let expected = ends.len() + header.len();
    if words.len() != expected {
        return Err(Error::invalid(format!(
            "expected {expected} values, as the section's header says, not {}",
            words.len()
        )));
    }
    let names = header.iter().map(|name| if name == "label" { "id" } else { name });
    for (name, word) in ends.iter().copied().chain(names).zip(words) {
        let line = record.line;
        draft.attribute(&mut record, name, word, line)?;
    }
    draft.add(&record)
}

/// A group is a line of link labels, and is called `srlg-` and its position.
fn read_group(labels: Vec<Cow<'_, str>>, line: usize, draft: &mut Draft<'_>) -> Result<()> {
    let mut record = Record::new(Kind::Risk, line);
    record.set(Field::Id, format!("srlg-{}", draft.count(Kind::Risk) + 1))?;
    labels.into_iter().try_for_each(|label| record.push_item(Field::Links, label))?;
    draft.add(&record)
}
