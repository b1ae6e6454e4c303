//! Plain edge lists: two nodes on each line, then perhaps a weight or NetworkX's `{'key': value}`.

use crate::draft::Draft;
use crate::error::{Error, Result, excerpt};
use crate::field::Kind;
use crate::note::counted;
use crate::record::Record;
use crate::table::{Row, Table};
use crate::text::content_lines;

/// The rows of a list without a header, parted by what parts its first line.
pub(crate) fn table(text: &str) -> Result<Table> {
    let first = content_lines(text)
        .map(|(_, line)| line)
        .find(|line| !line.starts_with('%'))
        .unwrap_or_default();
    let plain = first.split('{').next().unwrap_or_default();
    let delimiter = [b'\t', b';', b',', b'|']
        .into_iter()
        .find(|&delimiter| plain.as_bytes().contains(&delimiter));
    Table::delimited(text, delimiter.unwrap_or(b' '), usize::MAX)
}

/// The rows that are not comments.
pub(crate) fn rows(table: &Table) -> impl Iterator<Item = Row<'_>> {
    table.rows().filter(|row| !row.text(0).starts_with(['#', '%']))
}

/// Whether the first row may be a header in unknown words: two names that the rest never uses.
pub(crate) fn may_have_header(table: &Table) -> bool {
    let Some(first) = rows(table).next() else { return false };
    let ends = [first.text(0), first.text(1)];
    let recurs =
        rows(table).skip(1).any(|row| ends.contains(&row.text(0)) || ends.contains(&row.text(1)));
    let numbered = (0..first.len()).any(|column| first.text(column).parse::<f64>().is_ok());
    !recurs && !numbered && rows(table).nth(1).is_some()
}

pub(crate) fn read(table: &Table, draft: &mut Draft<'_>) -> Result<()> {
    draft.habits.implies_nodes = true;
    let (mut weighted, delimiter) = (0, table.delimiter().map_or_else(String::new, String::from));
    for row in rows(table) {
        let cells: Vec<&str> = (0..row.len()).map(|column| row.text(column)).collect();
        let cells =
            &cells[..cells.iter().position(|cell| cell.starts_with('#')).unwrap_or(cells.len())];
        let misshapen = || {
            let message = format!(
                "expected two nodes and perhaps a weight, not {}",
                excerpt(&cells.join(" "), 60)
            );
            Error::invalid(message).at(row.line)
        };
        let [source, target, rest @ ..] = cells else { return Err(misshapen()) };
        let dictionary = rest.join(&delimiter);
        let mut record = Record::between(Kind::Link, row.line, source, target)?;
        match (rest, dictionary.strip_prefix('{').and_then(|inside| inside.strip_suffix('}'))) {
            ([], _) => {}
            (_, Some(inside)) => {
                for (key, value) in entries(inside) {
                    draft.attribute(&mut record, key, value, row.line)?;
                }
            }
            ([weight], None) => {
                draft.attribute(&mut record, "weight", *weight, row.line)?;
                weighted += usize::from(record.has(crate::field::Field::Cost));
            }
            _ => return Err(misshapen()),
        }
        draft.add(&record)?;
    }
    if weighted > 0 {
        let links = counted(weighted, "link");
        let message = format!(
            "the third value of {links} is taken as a cost (--column km=weight if it is a length)"
        );
        draft.notes.assume("weight-as-cost", weighted, message);
    }
    Ok(())
}

/// The keys and values inside a Python dictionary.
fn entries(inside: &str) -> impl Iterator<Item = (&str, &str)> {
    let (mut depth, mut quote) = (0_usize, None);
    let parts = inside.split(move |c: char| {
        match (quote, c) {
            (Some(open), _) if open == c => quote = None,
            (Some(_), _) => {}
            (None, '\'' | '"') => quote = Some(c),
            (None, '[' | '(' | '{') => depth += 1,
            (None, ']' | ')' | '}') => depth = depth.saturating_sub(1),
            (None, _) => return c == ',' && depth == 0,
        }
        false
    });
    fn bare(text: &str) -> &str {
        text.trim().trim_matches(['\'', '"'])
    }
    parts.filter_map(|part| part.split_once(':')).map(|(key, value)| (bare(key), bare(value)))
}
