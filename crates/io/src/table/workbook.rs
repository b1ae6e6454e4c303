//! The sheets of xlsx and ods workbooks.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::{Content, Table, ods};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::limits;

/// What a cell holds that a spreadsheet has taken for a date.
pub(super) const DATE: &str =
    "a date or a time; format it as text or as a number, and type it again";

enum Book<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Ods(Vec<(String, Table)>),
}

pub(crate) struct Workbook<'a>(Book<'a>);

fn broken(error: impl std::fmt::Display) -> Error {
    let cause = excerpt(&error.to_string(), 160);
    Error::invalid(format!("not an xlsx or ods workbook that can be read: {cause}"))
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
            let mut part = part.take(limits::FILE_BYTES + 1 - unpacked);
            unpacked += io::copy(&mut part, &mut io::sink()).map_err(broken)?;
            limits::check_bytes(unpacked)?;
        }
        let Ok(content) = archive.by_name("content.xml") else {
            return Ok(Self(Book::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(broken)?))));
        };
        // A line of the XML inside would mean nothing to the user.
        let sheets =
            ods::sheets(&io::read_to_string(content).map_err(broken)?).map_err(|error| match error
                .kind()
            {
                ErrorKind::Limit => Error::limit(error.message()),
                _ => broken(error.message()),
            });
        Ok(Self(Book::Ods(sheets?)))
    }

    /// The names of the sheets, hidden ones last.
    pub(crate) fn sheets(&self) -> Vec<String> {
        match &self.0 {
            Book::Ods(sheets) => sheets.iter().map(|(name, _)| name.clone()).collect(),
            Book::Xlsx(book) => {
                let mut sheets = book.sheets_metadata().to_vec();
                sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
                sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
                sheets.into_iter().map(|sheet| sheet.name).collect()
            }
        }
    }

    pub(crate) fn table(&mut self, sheet: &str) -> Result<Table> {
        let book = match &mut self.0 {
            Book::Xlsx(book) => book,
            Book::Ods(sheets) => {
                let found = sheets.iter().find(|(name, _)| name == sheet);
                return Ok(found.map(|(_, table)| table.clone()).unwrap_or_default());
            }
        };
        let (mut cells, mut filler) =
            (book.worksheet_cells_reader(sheet).map_err(broken)?, Filler::default());
        let percent: Vec<bool> = cells.styles().iter().map(shows_percent).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(broken)? {
            let (text, content) = match Data::from(cell.get_value().clone()) {
                Data::Empty => continue,
                Data::String(text) => (text, Content::Text),
                Data::Bool(value) => (value.to_string(), Content::Text),
                Data::Float(value) if percent.get(style) == Some(&true) => {
                    (as_percent(value), Content::Number)
                }
                number @ (Data::Int(_) | Data::Float(_)) => (number.to_string(), Content::Number),
                Data::Error(error) => (format!("the error {error}"), Content::Unusable),
                Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
                    (DATE.to_owned(), Content::Unusable)
                }
            };
            let (row, column) = cell.get_position();
            filler.put(row as usize, column as usize, &text, content)?;
        }
        Ok(filler.finish())
    }
}

/// Whether a style shows hundredths. A percent sign in quotes or after a backslash is mere text.
fn shows_percent(style: &Style) -> bool {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    code.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}

/// A number as its cell shows it, so that a header in percent does not scale it a second time.
pub(super) fn as_percent(value: f64) -> String {
    let shifted = || {
        let text = format!("{value:e}");
        let (digits, power) = text.split_once('e')?;
        format!("{digits}e{}", power.parse::<i32>().ok()? + 2).parse().ok()
    };
    format!("{}%", shifted().unwrap_or(value))
}

/// Fills a table from cells that come row by row.
#[derive(Default)]
pub(super) struct Filler {
    table: Table,
    row: usize,
    next_column: usize,
}

impl Filler {
    pub(super) fn put(
        &mut self,
        row: usize,
        column: usize,
        text: &str,
        content: Content,
    ) -> Result<()> {
        if (row, column) < (self.row, self.next_column) {
            return Err(broken("its cells are out of order").at(row + 1));
        }
        if row != self.row {
            self.table.end_row(self.row + 1);
            (self.row, self.next_column) = (row, 0);
        }
        self.table.pending_blanks += column - self.next_column;
        self.next_column = column + 1;
        self.table.push_cell(text, content).map_err(|error| error.at(row + 1))
    }

    pub(super) fn finish(mut self) -> Table {
        self.table.end_row(self.row + 1);
        self.table
    }
}
