//! SNDlib's native text and its XML.

use crate::draft::Draft;
use crate::error::{Error, Result, excerpt};
use crate::field::{Field, Kind};
use crate::record::Record;
use crate::text::content_lines;
use crate::xml::{self, Step};

pub(crate) fn recognises(text: &str) -> bool {
    content_lines(text).next().is_some_and(|(_, line)| {
        line.starts_with("?SNDlib") || matches!(words(line)[..], ["META" | "NODES", "("])
    })
}

/// The words of a line before any comment, each bracket being one.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut word in line.split_whitespace().take_while(|word| !word.starts_with('#')) {
        while let Some(bracket) = word.find(['(', ')']) {
            words.extend([&word[..bracket], &word[bracket..=bracket]]);
            word = &word[bracket + 1..];
        }
        words.push(word);
    }
    words.retain(|word| !word.is_empty());
    words
}

pub(crate) fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    draft.habits.favours_degrees = true;
    if let Some(name) = text.lines().take(5).find_map(|line| line.strip_prefix("# network ")) {
        draft.set_name(name);
    }
    let (mut section, mut depth) = (("", 0), 0_usize);
    for (number, line) in content_lines(text).filter(|(_, line)| !line.starts_with('?')) {
        let words = words(line);
        let expected =
            |form| Error::invalid(format!("expected {form}, not {}", excerpt(line, 60))).at(number);
        match (depth, section.0, &words[..]) {
            (0, _, [name, "("] | [name, "(", ")"]) => section = (name, number),
            (0, ..) => return Err(expected("a section such as NODES (")),
            (_, _, [")"]) => {}
            (1, "NODES", [id, place @ ..]) => {
                let mut record = Record::new(Kind::Node, number);
                record.set(Field::Id, *id)?;
                match place {
                    [] => {}
                    ["(", x, y, ")"] => {
                        record.set(Field::X, *x).and_then(|()| record.set(Field::Y, *y))?
                    }
                    _ => return Err(expected("NAME ( LONGITUDE LATITUDE )")),
                }
                draft.add(&record)?;
            }
            (1, "LINKS", [id, "(", source, target, ")", ..]) => {
                let mut record = Record::between(Kind::Link, number, source, target)?;
                record.set(Field::Id, *id)?;
                draft.add(&record)?;
            }
            (1, "DEMANDS", [_, "(", source, target, ")", ..]) => {
                draft.add(&Record::between(Kind::Demand, number, source, target)?)?;
            }
            (1, "LINKS" | "DEMANDS", _) => return Err(expected("ID ( SOURCE TARGET ) ...")),
            _ => {}
        }
        let count = |bracket| words.iter().filter(|&&word| word == bracket).count();
        depth = (depth + count("("))
            .checked_sub(count(")"))
            .ok_or_else(|| expected("fewer closing brackets"))?;
        if depth > 1 && matches!(section.0, "NODES" | "LINKS" | "DEMANDS") {
            return Err(expected("a closing bracket on this line"));
        }
    }
    if depth > 0 {
        return Err(
            Error::invalid("this section is never closed; is the file cut short?").at(section.1)
        );
    }
    Ok(())
}

pub(crate) fn read_xml(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let mut open: Option<Record<'static>> = None;
    let mut axes = [Field::X, Field::Y];
    xml::walk(text, |step, element, around| {
        let parent = around.last().map_or("", |parent| &parent.name);
        let kind = match (parent, &*element.name) {
            ("nodes", "node") => Some(Kind::Node),
            ("links", "link") => Some(Kind::Link),
            ("demands", "demand") => Some(Kind::Demand),
            _ => None,
        };
        match (step, kind, &mut open) {
            (Step::Open, Some(kind), _) => {
                let id = element.get("id").unwrap_or_default().to_owned();
                open.insert(Record::new(kind, element.line)).set(Field::Id, id)
            }
            (Step::Close, Some(_), _) => open.take().map_or(Ok(()), |record| draft.add(&record)),
            (Step::Open, None, _) => {
                if element.name == "nodes" && element.get("coordinatesType") == Some("geographical")
                {
                    axes = [Field::Lon, Field::Lat];
                }
                Ok(())
            }
            (Step::Close, None, Some(record)) => match (parent, &*element.name) {
                ("coordinates", "x") => record.set(axes[0], element.text.clone()),
                ("coordinates", "y") => record.set(axes[1], element.text.clone()),
                ("link" | "demand", "source") => record.set(Field::Source, element.text.clone()),
                ("link" | "demand", "target") => record.set(Field::Target, element.text.clone()),
                _ => Ok(()),
            },
            (Step::Close, None, None) => Ok(()),
        }
    })
}
