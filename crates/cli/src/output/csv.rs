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
        self.out.extend_from_slice(relroute_io::csv_cell(text).as_bytes());
        self.out.push(b',');
        self
    }

    /// A cell with bars between its items.
    pub(crate) fn list(&mut self, items: impl IntoIterator<Item = impl AsRef<str>>) -> &mut Self {
        let mut cell = String::new();
        for item in items {
            cell.push_str(item.as_ref());
            cell.push('|');
        }
        cell.pop();
        self.text(&cell)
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

/// Adds a row of at least one cell.
pub(crate) fn row(out: &mut Vec<u8>, fill: impl FnOnce(&mut Row<'_>)) {
    fill(&mut Row { out });
    out.pop();
    out.push(b'\n');
}
