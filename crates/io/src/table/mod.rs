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
    rows: Vec<RowEnd>,
    /// Empty cells that are stored only if something follows them in their row.
    pending_blanks: usize,
    delimiter: Option<u8>,
}

#[derive(Clone, Copy, Debug)]
struct RowEnd {
    line: u32,
    /// Where its cells end.
    cell: u32,
    /// How many empty cells the text gives it after those.
    blanks: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    table: &'a Table,
    pub(crate) line: usize,
    first: usize,
    len: usize,
    /// The number of cells, with the empty ones at the end.
    width: usize,
}

impl Table {
    fn row_start(&self) -> usize {
        self.rows.last().map_or(0, |end| end.cell as usize)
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
        let blanks = std::mem::take(&mut self.pending_blanks) as u32;
        if self.cells.len() > self.row_start() {
            self.rows.push(RowEnd { line: line as u32, cell: self.cells.len() as u32, blanks });
        }
    }

    /// What parts the cells, if the table is from text.
    pub(crate) fn delimiter(&self) -> Option<char> {
        self.delimiter.map(char::from)
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows_from(0)
    }

    fn rows_from(&self, start: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (start..self.rows.len()).map(|index| self.row(index))
    }

    fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].cell as usize);
        let RowEnd { line, cell, blanks } = self.rows[index];
        let len = cell as usize - first;
        Row { table: self, line: line as usize, first, len, width: len + blanks as usize }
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
