//! Tables, from delimited text or from the sheets of a workbook.

mod delimited;
mod header;
#[cfg(feature = "workbook")]
mod ods;
mod records;
#[cfg_attr(not(feature = "workbook"), path = "no_workbook.rs")]
mod workbook;

pub(crate) use self::header::Header;
pub(crate) use self::records::{Entry, TableReader};
pub(crate) use self::workbook::Workbook;
use crate::error::Result;
use crate::limits;

/// What a cell holds besides its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "workbook"), allow(dead_code))]
enum Content {
    Text,
    /// A number of a workbook, so that its decimal mark is a point.
    Number,
    /// A date or a formula's error, which no field can use.
    Unusable,
}

/// The rows that are not blank, with their cells trimmed and kept end to end in one string.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    text: String,
    /// Where each cell ends in the text.
    cells: Vec<(u32, Content)>,
    /// The line of each row, and where its cells end.
    rows: Vec<(u32, u32)>,
    /// Empty cells that are stored only if something follows them in their row.
    pending_blanks: usize,
    delimiter: Option<u8>,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    table: &'a Table,
    pub(crate) line: usize,
    first: usize,
    len: usize,
}

impl Table {
    fn row_start(&self) -> usize {
        self.rows.last().map_or(0, |&(_, end)| end as usize)
    }

    fn push_cell(&mut self, text: &str, content: Content) -> Result<()> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if text.is_empty() {
            self.pending_blanks += 1;
            return Ok(());
        }
        let blanks = std::mem::take(&mut self.pending_blanks);
        limits::check_columns(self.cells.len() - self.row_start() + blanks + 1, "columns")?;
        self.cells.extend(std::iter::repeat_n((self.text.len() as u32, Content::Text), blanks));
        self.text.push_str(text);
        limits::check_bytes((self.text.len() + size_of_val(&self.cells[..])) as u64)?;
        self.cells.push((self.text.len() as u32, content));
        Ok(())
    }

    fn end_row(&mut self, line: usize) {
        self.pending_blanks = 0;
        if self.cells.len() > self.row_start() {
            self.rows.push((line as u32, self.cells.len() as u32));
        }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows_from(0)
    }

    fn rows_from(&self, start: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (start..self.rows.len()).map(|index| self.row(index))
    }

    fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1 as usize);
        let (line, end) = self.rows[index];
        Row { table: self, line: line as usize, first, len: end as usize - first }
    }
}

impl<'a> Row<'a> {
    /// The number of cells up to the last that is not empty.
    pub(crate) fn len(self) -> usize {
        self.len
    }

    /// The text of a cell, which is empty past the end of the row.
    pub(crate) fn text(self, column: usize) -> &'a str {
        if column >= self.len {
            return "";
        }
        let (cells, index) = (&self.table.cells, self.first + column);
        let start = index.checked_sub(1).map_or(0, |before| cells[before].0);
        crate::formats::csv::unguard(&self.table.text[start as usize..cells[index].0 as usize])
    }

    fn content(self, column: usize) -> Content {
        if column < self.len { self.table.cells[self.first + column].1 } else { Content::Text }
    }

    fn texts(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len).map(move |column| self.text(column))
    }
}
