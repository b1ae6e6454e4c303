//! Text in columns.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// A column's heading, and which side its cells keep to.
#[derive(Clone, Copy)]
pub(crate) enum Column {
    Left(&'static str),
    Right(&'static str),
}

impl Column {
    fn heading(self) -> &'static str {
        let (Self::Left(heading) | Self::Right(heading)) = self;
        heading
    }
}

/// Columns of known widths, so that rows can be written as they come.
pub(crate) struct Layout(Vec<(Column, usize)>);

impl Layout {
    pub(crate) fn new(columns: impl IntoIterator<Item = (Column, usize)>) -> Self {
        let fit = |(column, width): (Column, usize)| (column, width.max(column.heading().len()));
        Self(columns.into_iter().map(fit).collect())
    }

    pub(crate) fn heading(&self) -> String {
        self.line(self.0.iter().map(|(column, _)| column.heading()))
    }

    /// A row, without spaces or a line break at its end.
    pub(crate) fn line(&self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let mut line = Vec::new();
        self.write(&mut line, cells);
        String::from_utf8_lossy(&line[..line.len() - 1]).into()
    }

    /// Adds a row and its line break.
    pub(crate) fn write(
        &self,
        out: &mut Vec<u8>,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) {
        // Spaces wait for the next text, so that no line ends in them.
        let mut spaces = 0;
        for (&(column, width), cell) in self.0.iter().zip(cells) {
            let cell = cell.as_ref();
            let padding =
                width.saturating_sub(if cell.is_ascii() { cell.len() } else { cell.width() });
            let before = if matches!(column, Column::Right(_)) { padding } else { 0 };
            spaces += before;
            if !cell.is_empty() {
                out.resize(out.len() + std::mem::take(&mut spaces), b' ');
                out.extend_from_slice(cell.as_bytes());
            }
            spaces += padding - before + 2;
        }
        out.push(b'\n');
    }
}

/// Writes indented rows under their headings. A column with nothing in it is left out.
pub(crate) fn write<const N: usize>(
    out: &mut impl Write,
    columns: [Column; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> io::Result<()> {
    let rows: Vec<_> = rows.into_iter().collect();
    let widest = |index: usize| rows.iter().map(|row| row[index].width()).max().unwrap_or(0);
    let used: Vec<_> = (0..N).filter(|&index| widest(index) > 0).collect();
    let layout = Layout::new(used.iter().map(|&index| (columns[index], widest(index))));
    if !layout.heading().is_empty() {
        writeln!(out, "  {}", layout.heading())?;
    }
    let cells = |row: &[String; N]| layout.line(used.iter().map(|&index| &row[index]));
    rows.iter().try_for_each(|row| writeln!(out, "  {}", cells(row)))
}
