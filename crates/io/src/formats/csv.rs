//! CSV: written as one table whose `record` column tells nodes, links, risks and demands apart.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::field::Kind;
use crate::network::Network;
use crate::number::Shortest;
use crate::write::{Value, list_cell, rows};

/// The columns in their order. Those that no row uses are left out.
const COLUMNS: &str =
    "id name from to length_km cost unavailability probability risks supplies lon lat x y";

/// What makes a spreadsheet take a cell for a formula, and the apostrophe that prevents it.
const GUARDED: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// A name as one cell of a CSV file: quoted where CSV needs that, and kept as text in a
/// spreadsheet.
///
/// A name that starts with `=`, `+`, `-` or `@` gets an apostrophe in front, which this crate's
/// readers take off again. Use it for names, not for numbers.
///
/// ```
/// use relroute_io::csv_cell;
///
/// assert_eq!(csv_cell("Seattle"), "Seattle");
/// assert_eq!(csv_cell("=1+1"), "'=1+1");
/// assert_eq!(csv_cell("Washington, DC"), "\"Washington, DC\"");
/// ```
pub fn csv_cell(text: &str) -> Cow<'_, str> {
    let text = guard(text);
    match text.contains([',', ';', '"', '\t', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        false => text,
    }
}

fn guard(text: &str) -> Cow<'_, str> {
    let guarded = text.starts_with(GUARDED) || text.trim_start().starts_with(GUARDED);
    if guarded { format!("'{text}").into() } else { text.into() }
}

/// Undoes [`guard`], and the `="007"` by which other programs keep a cell as text.
pub(crate) fn unguard(cell: &str) -> &str {
    let formula = || cell.strip_prefix("=\"")?.strip_suffix('"');
    cell.strip_prefix('\'')
        .filter(|text| text.starts_with(GUARDED))
        .or_else(formula)
        .unwrap_or(cell)
}

fn column(name: &str) -> &str {
    match name {
        "source" => "from",
        "target" => "to",
        other => other,
    }
}

pub(crate) fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    let (mut used, mut ascii) =
        (vec!["id", "name", "from", "to"], network.name().is_none_or(str::is_ascii));
    for (name, value) in Kind::ALL.into_iter().flat_map(|kind| rows(network, kind)).flatten() {
        ascii &= !matches!(value, Value::Text(text) if !text.is_ascii());
        if !used.contains(&column(name)) {
            used.push(column(name));
        }
    }
    let columns: Vec<&str> = COLUMNS.split(' ').filter(|name| used.contains(name)).collect();
    // Excel takes a file without the mark to be in the local code page.
    writeln!(out, "{}record,{},directed", if ascii { "" } else { "\u{feff}" }, columns.join(","))?;
    let name = csv_cell(network.name().unwrap_or_default());
    writeln!(out, "network,,{name}{}{}", ",".repeat(columns.len() - 1), network.is_directed())?;
    for kind in Kind::ALL {
        for row in rows(network, kind) {
            out.write_all(kind.noun().as_bytes())?;
            for wanted in &columns {
                match row.iter().find(|(name, _)| column(name) == *wanted).map(|(_, value)| value) {
                    None => write!(out, ",")?,
                    Some(Value::Text(text)) => write!(out, ",{}", csv_cell(text))?,
                    Some(Value::List(ids)) => write!(out, ",{}", csv_cell(&list_cell(ids)))?,
                    Some(Value::Number(number)) => write!(out, ",{}", Shortest(*number))?,
                }
            }
            writeln!(out, ",")?;
        }
    }
    Ok(())
}
