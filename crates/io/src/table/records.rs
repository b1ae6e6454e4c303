//! Turns the rows under a header into records.

use super::{Content, Header, Row, Table};
use crate::error::{Error, Result, quoted};
use crate::field::{Field, Kind, Meaning, Shape, squeeze};
use crate::note::{Notes, Tally};
use crate::number::{self, Readings};
use crate::options::Decimal;
use crate::record::{Record, is_blank};
use crate::text::clean;
use crate::vocabulary::Vocabulary;

/// What a spreadsheet saves for a formula that failed. It must not become the name of a node or a
/// risk.
const FORMULA_ERRORS: [&str; 6] = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!"];

/// What a row stands for.
pub(crate) enum Entry<'a> {
    Record(Box<Record<'a>>),
    /// The row about the whole network, in a table that relroute wrote.
    Network {
        name: &'a str,
        directed: &'a str,
        line: usize,
    },
}

pub(crate) struct TableReader<'a> {
    table: &'a Table,
    header: Header,
    /// The position of the first row under the header and its units.
    start: usize,
    kind: Kind,
    /// For each kind of row, what each column means.
    meanings: Vec<Vec<Option<Meaning>>>,
    /// The decimal mark of each column.
    marks: Vec<Decimal>,
}

impl<'a> TableReader<'a> {
    /// Finds the header, and works out the decimal marks unless `mark` gives them.
    pub(crate) fn new(
        table: &'a Table,
        kind: Kind,
        mark: Decimal,
        vocabulary: &mut Vocabulary,
        notes: &mut Notes,
    ) -> Result<Self> {
        let header =
            Header::find(table, kind, vocabulary).ok_or_else(|| Header::missing(table, kind))?;
        let names = table.row(header.row);
        let meanings: Vec<_> =
            Kind::ALL.iter().map(|&kind| header.meanings(table, kind, vocabulary)).collect();
        for (column, name) in names.texts().enumerate().filter(|(_, name)| !name.is_empty()) {
            let in_some_row = |kind: &Kind| {
                header.record_column.is_some() && meanings[*kind as usize][column].is_some()
            };
            vocabulary.meaning(
                Kind::ALL.into_iter().find(in_some_row).unwrap_or(kind),
                name,
                || names.line,
            );
        }
        let (start, marks) = (header.row + 1, vec![mark; names.len()]);
        let mut reader = Self { table, header, start, kind, meanings, marks };
        reader.take_units();
        if mark == Decimal::Auto {
            reader.infer_marks(notes);
        }
        Ok(reader)
    }

    fn names(&self) -> Row<'a> {
        self.table.row(self.header.row)
    }

    fn body(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        self.table.rows_from(self.start)
    }

    /// Takes a row of units under the header, such as `,,km,%`, as part of it.
    fn take_units(&mut self) {
        let Some(row) = self.body().next() else { return };
        let mut meanings = self.meanings[self.kind as usize].clone();
        let mut found = false;
        for (text, meaning) in row.texts().zip(&mut meanings) {
            let word = text.trim_matches(['(', ')', '[', ']']).to_lowercase();
            if let Some(meaning) = meaning.as_mut().filter(|_| !is_blank(&word)) {
                let Some(unit) = meaning.field.unit(&word) else { return };
                // A unit that the user chose with `--column` stands.
                meaning.unit = meaning.unit.filter(|_| meaning.rank == 0).or(Some(unit));
                found = true;
            }
        }
        if found {
            self.meanings[self.kind as usize] = meanings;
            self.start += 1;
        }
    }

    /// The header and the field of each column, in a table of one kind.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (String, &'static str)> {
        let columns = self.names().texts().zip(&self.meanings[self.kind as usize]);
        let named =
            columns.filter(|(name, _)| self.header.record_column.is_none() && !name.is_empty());
        named.map(|(name, meaning)| {
            (
                clean(name).into_owned(),
                meaning.map_or("ignored", |meaning| meaning.field.name(self.kind)),
            )
        })
    }

    /// A column's own numbers show its mark; else the table's do; else the delimiter may.
    fn infer_marks(&mut self, notes: &mut Notes) {
        #[derive(Clone, Copy, Default)]
        struct Evidence<'a> {
            point: bool,
            comma: bool,
            /// An ambiguous number and its line; one with a comma if there is any.
            doubt: Option<(&'a str, usize)>,
        }
        let kinds = if self.header.record_column.is_some() { &Kind::ALL[..] } else { &[self.kind] };
        let size = |column: usize| match kinds
            .iter()
            .find_map(|&kind| self.meanings[kind as usize][column])?
            .field
            .shape()
        {
            Shape::Number(size) => Some((column, size)),
            _ => None,
        };
        let numeric: Vec<_> = (0..self.marks.len()).filter_map(size).collect();
        let mut evidence = vec![Evidence::default(); self.marks.len()];
        for row in self.body() {
            for &(column, size) in numeric.iter().take_while(|&&(column, _)| column < row.len()) {
                let (text, seen) = (row.text(column), &mut evidence[column]);
                if row.content(column) != Content::Text || seen.point && !text.contains(',') {
                    continue;
                }
                match number::readings(number::split_unit(text).0, size) {
                    Readings::Only(Decimal::Comma, _) => seen.comma = true,
                    Readings::Only(..) => seen.point = true,
                    Readings::Either(..)
                        if seen
                            .doubt
                            .is_none_or(|(held, _)| !held.contains(',') && text.contains(',')) =>
                    {
                        seen.doubt = Some((text, row.line));
                    }
                    _ => {}
                }
            }
        }
        let overall =
            (evidence.iter().any(|seen| seen.point), evidence.iter().any(|seen| seen.comma));
        for (column, seen) in evidence.into_iter().enumerate() {
            let shown = if seen.point || seen.comma { (seen.point, seen.comma) } else { overall };
            self.marks[column] = match (shown, seen.doubt, self.table.delimiter) {
                ((true, false), ..) | (_, None, _) if !shown.1 => Decimal::Point,
                ((false, true), ..) => Decimal::Comma,
                ((false, false), Some((text, _)), Some(b',')) if !text.contains(',') => {
                    Decimal::Point
                }
                ((false, false), Some((text, line)), delimiter)
                    if delimiter == Some(b',')
                        || delimiter != Some(b';') && !text.contains(',') =>
                {
                    let (name, text) = (quoted(self.names().text(column)), quoted(text));
                    let message = format!(
                        "the decimal mark of {name} is taken to be the point, as in {text} on line {line} (--decimal)"
                    );
                    notes.assume("decimal-mark", 1, message);
                    Decimal::Point
                }
                _ => Decimal::Auto,
            };
        }
    }

    /// Calls `each` for every row that stands for something, and returns the warning about those
    /// that do not.
    pub(crate) fn read(
        &self,
        mut each: impl FnMut(Entry<'a>) -> Result<()>,
    ) -> Result<Option<crate::Note>> {
        let (names, mut remarks) = (self.names(), Tally::default());
        let last_full =
            self.body().filter(|row| filled(*row) > 1).last().map_or(usize::MAX, |row| row.line);
        for row in self.body().filter(|row| !row.texts().eq(names.texts())) {
            match self.entry(row, last_full).map_err(|error| error.at(row.line))? {
                Some(entry) => each(entry)?,
                None if row.text(0).starts_with('#') => {}
                None => remarks.add(|| {
                    format!(
                        "{}, line {}",
                        quoted(row.texts().find(|text| !text.is_empty()).unwrap_or("")),
                        row.line
                    )
                }),
            }
        }
        Ok(remarks.note(
            "rows-ignored",
            "row",
            &format!("with no {} in it ignored", self.kind.noun()),
        ))
    }

    /// What `row` stands for, unless it is a total or a remark.
    fn entry(&self, row: Row<'a>, last_full: usize) -> Result<Option<Entry<'a>>> {
        let names = self.names();
        let under = |name: &str| {
            names
                .texts()
                .position(|text| text.eq_ignore_ascii_case(name))
                .map_or("", |column| row.text(column))
        };
        let kind = match self
            .header
            .record_column
            .map(|column| row.text(column).to_lowercase())
            .as_deref()
        {
            None => self.kind,
            Some("network") => {
                return Ok(Some(Entry::Network {
                    name: under("name"),
                    directed: under("directed"),
                    line: row.line,
                }));
            }
            Some(word) => {
                Kind::ALL.into_iter().find(|kind| kind.noun() == word).ok_or_else(|| {
                    Error::invalid(format!(
                        "the record is {}, not node, link, risk or demand",
                        quoted(word)
                    ))
                })?
            }
        };
        let meanings = &self.meanings[kind as usize];
        if self.header.record_column.is_none() && is_remark(row, kind, meanings, last_full) {
            return Ok(None);
        }
        // A spreadsheet pads every row alike when there are notes beside the table.
        if row.len() > names.len() && row.width > names.width && self.table.delimiter.is_some() {
            let message =
                "has more cells than the header; put quotes round a cell that holds the delimiter";
            return Err(Error::invalid(format!("this row {message}")));
        }
        let mut record = Box::new(Record::new(kind, row.line));
        let cells = || {
            row.texts()
                .enumerate()
                .zip(meanings)
                .filter_map(|(cell, meaning)| Some((cell, (*meaning)?)))
        };
        // Names first, so that an error about a figure can say whose it is.
        let is_name = |(_, meaning): &(_, Meaning)| meaning.field.shape() == Shape::Text;
        for ((column, text), meaning) in
            cells().filter(is_name).chain(cells().filter(|cell| !is_name(cell)))
        {
            let unusable = |what: &str| {
                let name = quoted(names.text(column));
                Err(record.fault(Error::invalid(format!("the cell under {name} holds {what}"))))
            };
            let mark = match row.content(column) {
                Content::Text
                    if self.header.record_column.is_none() && FORMULA_ERRORS.contains(&text) =>
                {
                    return unusable(&format!("the error {text}"));
                }
                Content::Text => self.marks[column],
                Content::Number => Decimal::Point,
                Content::Unusable => return unusable(text),
            };
            record.set_cell(meaning, text.into(), mark)?;
        }
        Ok(Some(Entry::Record(record)))
    }
}

fn filled(row: Row<'_>) -> usize {
    row.texts().filter(|text| !text.is_empty()).count()
}

/// Whether the row is a comment, a total, a subheading or a footnote. `last_full` is the last line
/// with several cells.
fn is_remark(row: Row<'_>, kind: Kind, meanings: &[Option<Meaning>], last_full: usize) -> bool {
    let keys = match kind {
        Kind::Link | Kind::Demand => [Field::Source, Field::Target],
        Kind::Node | Kind::Risk => [Field::Id, Field::Name],
    };
    let given = |key| {
        row.texts()
            .zip(meanings)
            .any(|(text, meaning)| !text.is_empty() && meaning.is_some_and(|m| m.field == key))
    };
    let missing = keys.into_iter().filter(|&key| !given(key)).count();
    if missing == 0 && matches!(kind, Kind::Link | Kind::Demand) {
        return false;
    }
    let first = row.texts().find(|text| !text.is_empty()).unwrap_or_default();
    let word = first.split([' ', ':']).next().unwrap_or_default().to_lowercase();
    let total = matches!(&*word, "total" | "totals" | "sum" | "subtotal" | "grand");
    match kind {
        Kind::Link | Kind::Demand => {
            first.starts_with('#')
                || total
                || filled(row) == 1 && (missing == 2 || row.line > last_full)
        }
        Kind::Node | Kind::Risk => {
            // One cell is enough for a node or a risk, so only its place and its look give a remark
            // away.
            let closing_total = row.line >= last_full
                && matches!(&*squeeze(first), "total" | "totals" | "sum" | "grandtotal");
            let footnote = row.line > last_full
                && (first.contains(": ") || !first.contains(char::is_alphanumeric));
            missing > 0 && first.starts_with("# ")
                || missing == 2 && (total || filled(row) == 1)
                || closing_total
                || footnote
        }
    }
}
