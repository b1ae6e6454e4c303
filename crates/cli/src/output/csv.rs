//! CSV rows written straight into a buffer.

use serde::Serialize;

use super::json;

/// A row that is being written.
pub(crate) struct Row<'a> {
    out: &'a mut Vec<u8>,
}

impl Row<'_> {
    /// A cell that a spreadsheet will take as text, never as a formula.
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.text_from(|out| out.extend_from_slice(text.as_bytes()))
    }

    /// As [`text`](Self::text), for what a function writes.
    pub(crate) fn text_from(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> &mut Self {
        let start = self.out.len();
        write(self.out);
        if !is_plain(&self.out[start..]) {
            let text = self.out.split_off(start);
            let text = String::from_utf8_lossy(&text);
            self.out.extend_from_slice(relroute_io::csv_cell(&text).as_bytes());
        }
        self.out.push(b',');
        self
    }

    /// A cell with bars between its items.
    pub(crate) fn list(&mut self, items: impl IntoIterator<Item = impl AsRef<str>>) -> &mut Self {
        self.text_from(|out| {
            let start = out.len();
            items.into_iter().for_each(|one| item(out, one.as_ref()));
            out.truncate(start.max(out.len().saturating_sub(1)));
        })
    }

    /// A number at full precision, or `true` or `false`.
    pub(crate) fn value(&mut self, value: impl Serialize) -> &mut Self {
        self.optional(Some(value))
    }

    /// A cell that is empty when it has no value.
    pub(crate) fn optional(&mut self, value: Option<impl Serialize>) -> &mut Self {
        if let Some(value) = value {
            json::value(self.out, value);
        }
        self.out.push(b',');
        self
    }
}

/// A quick way to tell of most cells that they need neither quotes nor a guard.
fn is_plain(cell: &[u8]) -> bool {
    let is_special = |byte: u8| (byte < b' ') | (byte == b',') | (byte == b';') | (byte == b'"');
    cell.first().is_none_or(u8::is_ascii_alphanumeric)
        && !cell.iter().fold(false, |found, &byte| found | is_special(byte))
}

/// An item of a list and the bar after it. Its own bars and backslashes get a backslash.
pub(super) fn item(out: &mut Vec<u8>, text: &str) {
    for byte in text.bytes() {
        if matches!(byte, b'|' | b'\\') {
            out.push(b'\\');
        }
        out.push(byte);
    }
    out.push(b'|');
}

/// Adds a row of at least one cell.
pub(crate) fn row(out: &mut Vec<u8>, fill: impl FnOnce(&mut Row<'_>)) {
    fill(&mut Row { out });
    out.pop();
    out.push(b'\n');
}
