//! The sheets of xlsx and ods workbooks.

use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetVisible, Style, Xlsx};

use super::{Content, Table};
use crate::error::{Error, Result, excerpt};
use crate::limits;

enum Book<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Ods(Box<Ods<Cursor<&'a [u8]>>>),
}

pub(crate) struct Workbook<'a>(Book<'a>);

fn broken(error: impl std::fmt::Display) -> Error {
    Error::invalid(format!(
        "not an xlsx or ods workbook that can be read: {}",
        excerpt(&error.to_string(), 160)
    ))
}

impl<'a> Workbook<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        let (mut claimed, mut unpacked) = (0_u64, 0);
        for index in 0..archive.len() {
            // An archive can lie about its sizes, so each part is also unpacked once and measured.
            let part = archive.by_index(index).map_err(broken)?;
            claimed = claimed.saturating_add(part.size());
            limits::check_bytes(claimed)?;
            unpacked +=
                io::copy(&mut part.take(limits::FILE_BYTES + 1 - unpacked), &mut io::sink())
                    .map_err(broken)?;
            limits::check_bytes(unpacked)?;
        }
        Ok(Self(match archive.index_for_name("content.xml") {
            Some(_) => Book::Ods(Box::new(Ods::new(Cursor::new(bytes)).map_err(broken)?)),
            None => Book::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(broken)?)),
        }))
    }

    /// The names of the sheets, hidden ones last.
    pub(crate) fn sheets(&self) -> Vec<String> {
        let mut sheets = match &self.0 {
            Book::Xlsx(book) => book.sheets_metadata().to_vec(),
            Book::Ods(book) => book.sheets_metadata().to_vec(),
        };
        sheets.retain(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
        sheets.into_iter().map(|sheet| sheet.name).collect()
    }

    pub(crate) fn table(&mut self, sheet: &str) -> Result<Table> {
        let mut filler = Filler::default();
        match &mut self.0 {
            Book::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(broken)?;
                let format_of = |style: &Style| {
                    style.number_format.as_ref().map(|format| format.format_code.clone())
                };
                let percent: Vec<bool> = cells
                    .styles()
                    .iter()
                    .map(|style| format_of(style).is_some_and(|code| scales(&code)))
                    .collect();
                while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(broken)? {
                    let (row, column) = cell.get_position();
                    let data = match Data::from(cell.get_value().clone()) {
                        Data::Float(value) if percent.get(style) == Some(&true) => {
                            Data::String(as_percent(value))
                        }
                        other => other,
                    };
                    filler.put(row as usize, column as usize, &data)?;
                }
            }
            Book::Ods(book) => {
                let range = book.worksheet_range(sheet).map_err(broken)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, data) in range.used_cells() {
                    filler.put(top as usize + row, left as usize + column, data)?;
                }
            }
        }
        filler.table.end_row(filler.row + 1);
        Ok(filler.table)
    }
}

/// Whether a number format shows hundredths. A percent sign in quotes or after a backslash is mere text.
fn scales(format: &str) -> bool {
    format.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}

/// A number as its cell shows it, so that a header in percent does not scale it a second time.
fn as_percent(value: f64) -> String {
    let text = format!("{value:e}");
    let shifted = text
        .split_once('e')
        .and_then(|(digits, power)| Some((digits, power.parse::<i32>().ok()? + 2)));
    shifted.map_or_else(|| text.clone(), |(digits, power)| format!("{digits}e{power}%"))
}

/// Fills a table from cells that come row by row.
#[derive(Default)]
struct Filler {
    table: Table,
    row: usize,
    next_column: usize,
}

impl Filler {
    fn put(&mut self, row: usize, column: usize, data: &Data) -> Result<()> {
        let (text, content) = match data {
            Data::Empty => return Ok(()),
            Data::String(text) => (text.clone(), Content::Text),
            Data::Bool(value) => (value.to_string(), Content::Text),
            Data::Int(_) | Data::Float(_) => (data.to_string(), Content::Number),
            Data::Error(error) => (format!("the error {error}"), Content::Unusable),
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => (
                "a date or a time; format it as text or as a number, and type it again".to_owned(),
                Content::Unusable,
            ),
        };
        if (row, column) < (self.row, self.next_column) {
            return Err(broken("its cells are out of order").at(row + 1));
        }
        if row != self.row {
            self.table.end_row(self.row + 1);
            (self.row, self.next_column) = (row, 0);
        }
        self.table.pending_blanks += column - self.next_column;
        self.next_column = column + 1;
        self.table.push_cell(&text, content).map_err(|error| error.at(row + 1))
    }
}
