//! Splits delimited text into cells.
//!
//! Unlike a strict CSV parser, this allows spaces before a quoted cell, takes a run of spaces as
//! one delimiter, and refuses a quote that is never closed rather than let it swallow the rest of
//! the file.

use super::header::SEARCHED_ROWS;
use super::{Content, Header, Table};
use crate::error::{Error, Result};
use crate::field::Kind;
use crate::vocabulary::Vocabulary;

const DELIMITERS: [u8; 5] = [b',', b';', b'\t', b'|', b' '];

impl Table {
    /// The table of `kind` in `text`, split at whichever delimiter shows the fullest header. None
    /// shows one: `None`.
    pub(crate) fn with_header(
        text: &str,
        kind: Kind,
        vocabulary: &Vocabulary,
    ) -> Result<Option<Self>> {
        let known = |delimiter: u8| {
            let mut start = Self { delimiter: Some(delimiter), ..Self::default() };
            // The rows before a fault are enough to judge by, and the fault comes up again in the
            // full reading.
            let _ = start.split(text, delimiter, SEARCHED_ROWS);
            Some((Header::find(&start, kind, vocabulary)?.weight(), delimiter))
        };
        // Spaces come last, because a header such as `Node ID;Site name` has known words between
        // them.
        let (spaces, others) = DELIMITERS.split_last().expect("there are delimiters");
        let best = others
            .iter()
            .rev()
            .filter_map(|&delimiter| known(delimiter))
            .max_by_key(|&(weight, _)| weight);
        best.or_else(|| known(*spaces))
            .map(|(_, delimiter)| Self::delimited(text, delimiter, usize::MAX))
            .transpose()
    }

    /// The first rows, split at whichever delimiter gives the most cells, for a message about them.
    pub(crate) fn glimpse(text: &str) -> Self {
        let tables = DELIMITERS[..4]
            .iter()
            .filter_map(|&delimiter| Self::delimited(text, delimiter, SEARCHED_ROWS).ok());
        tables.max_by_key(|table| table.cells.len()).unwrap_or_default()
    }

    /// At most `most` rows of `text`.
    pub(crate) fn delimited(text: &str, delimiter: u8, most: usize) -> Result<Self> {
        let mut table = Self { delimiter: Some(delimiter), ..Self::default() };
        table.split(text, delimiter, most)?;
        Ok(table)
    }

    fn split(&mut self, text: &str, delimiter: u8, most: usize) -> Result<()> {
        let spaced = delimiter == b' ';
        let ends_cell = |byte: u8| byte == delimiter || byte == b'\n' || spaced && byte == b'\t';
        let (mut rest, mut line, mut row_line) = (text, 1, 1);
        while !rest.is_empty() && self.rows.len() < most {
            rest = rest.trim_start_matches(|c| c == ' ' || c == '\t' && delimiter != b'\t');
            let mut cell = String::new();
            if let Some(inside) = rest.strip_prefix('"') {
                let length = quoted_length(inside)
                    .ok_or_else(|| Error::invalid("a quotation mark is never closed").at(line))?;
                cell = inside[..length].replace("\"\"", "\"");
                rest = &inside[length + 1..];
                let breaks = cell.matches('\n').count();
                if breaks > 0
                    && rest
                        .trim_start_matches([' ', '\r'])
                        .bytes()
                        .next()
                        .is_some_and(|byte| !ends_cell(byte))
                {
                    return Err(
                        Error::invalid("a quotation mark is not closed in its cell").at(line)
                    );
                }
                line += breaks;
            }
            let length = rest.bytes().position(ends_cell).unwrap_or(rest.len());
            let whole = if cell.is_empty() {
                &rest[..length]
            } else {
                cell.push_str(&rest[..length]);
                &cell
            };
            self.push_cell(whole, Content::Text).map_err(|error| error.at(line))?;
            if rest.as_bytes().get(length) == Some(&b'\n') {
                if spaced {
                    self.pending_blanks = 0;
                }
                self.end_row(row_line);
                line += 1;
                row_line = line;
            }
            rest = rest.get(length + 1..).unwrap_or_default();
        }
        self.end_row(row_line);
        Ok(())
    }
}

/// The length of the text before the closing quote. Two quotes together stand for one.
fn quoted_length(inside: &str) -> Option<usize> {
    let mut length = 0;
    loop {
        length += inside[length..].find('"')?;
        if !inside[length + 1..].starts_with('"') {
            return Some(length);
        }
        length += 2;
    }
}
