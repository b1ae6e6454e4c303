//! Reading a network from a file of any format.

use std::path::Path;

use crate::draft::Draft;
use crate::error::{Error, ErrorKind, Origin, Result};
use crate::field::Kind;
use crate::formats::{
    dimacs, edge_list, gml, gnpy, graphml, lgf, native, net2plan, node_link, sndlib,
};
use crate::json;
use crate::lookup::unknown;
use crate::network::Network;
use crate::note::{Note, Notes};
use crate::options::{InputFormat, ReadOptions};
use crate::source::{self, Source};
use crate::table::{Entry, Header, Table, TableReader, Workbook};
use crate::vocabulary::Dialect;

/// A network, and what there is to say about how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    network: Network,
    format: InputFormat,
    encoding: Option<&'static str>,
    columns: Vec<Column>,
    notes: Notes,
}

/// A column of a table, and what it was read as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    table: &'static str,
    header: String,
    field: &'static str,
}

impl Column {
    /// What the rows of its table are: `link`, `node`, `risk` or `demand`.
    pub fn table(&self) -> &'static str {
        self.table
    }

    /// Its header in the file.
    pub fn header(&self) -> &str {
        &self.header
    }

    /// What it was read as, such as `source` or `length`; or `ignored`.
    pub fn field(&self) -> &'static str {
        self.field
    }
}

impl Reading {
    /// The network.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The network alone.
    pub fn into_network(self) -> Network {
        self.network
    }

    /// The format that the file was read as.
    pub fn format(&self) -> InputFormat {
        self.format
    }

    /// The encoding of the text, such as `UTF-8`. A workbook has none.
    pub fn encoding(&self) -> Option<&'static str> {
        self.encoding
    }

    /// The columns of the tables that were read.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// What was taken for granted in reading, such as that two directions are one fibre.
    ///
    /// Those about missing figures come later, from [`Network::resolve`].
    pub fn assumptions(&self) -> &[Note] {
        &self.notes.assumptions
    }

    /// What was dropped or looks wrong.
    pub fn warnings(&self) -> &[Note] {
        &self.notes.warnings
    }
}

/// Reads a network, recognising its format by its content.
///
/// Time and memory are in proportion to the file. Bad input gives an error with the file, the line
/// and the cause.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading> {
    read_bytes(&path.as_ref().display().to_string(), &source::load(path.as_ref())?, options)
}

/// Reads a network from memory, as [`read`] does from a file. Messages call it `name`.
///
/// ```
/// use relroute_io::{ReadOptions, read_bytes};
///
/// let sheet = "A end;Z end;Availability\nOslo;Bergen;99,95%\n";
/// let reading = read_bytes("links.csv", sheet.as_bytes(), &ReadOptions::new())?;
/// assert_eq!(reading.network().links()[0].unavailability(), Some(0.0005));
/// # Ok::<(), relroute_io::Error>(())
/// ```
pub fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    let origin = Origin::file(name);
    let reader = Reader { draft: Draft::new(origin.clone(), options)?, columns: Vec::new() };
    reader.read(name, bytes).map_err(|error| error.within(&origin))
}

struct Reader<'o> {
    draft: Draft<'o>,
    columns: Vec<Column>,
}

impl Reader<'_> {
    fn read(mut self, name: &str, bytes: &[u8]) -> Result<Reading> {
        let options = self.draft.options;
        let (format, encoding) =
            match (Source::open(bytes, options, &mut self.draft.notes)?, options.format) {
                (Source::Text(text, encoding), format) => {
                    (self.read_text(&text, format)?, Some(encoding))
                }
                (Source::Workbook(mut book), None | Some(InputFormat::Workbook)) => {
                    self.read_workbook(name, &mut book)?;
                    (InputFormat::Workbook, None)
                }
                (Source::Workbook(_), Some(format)) => {
                    return Err(Error::invalid(format!("this is a workbook, not {format}")));
                }
            };
        let idle = [
            ("--sheet", &options.sheet, InputFormat::Workbook),
            ("--layer", &options.layer, InputFormat::Net2Plan),
        ];
        for (flag, ..) in
            idle.into_iter().filter(|&(_, value, own)| value.is_some() && format != own)
        {
            self.draft.notes.warn(
                "unused-option",
                1,
                format!("{flag} has no effect on a {format} file"),
            );
        }
        for (path, kind) in [(&options.nodes, Kind::Node), (&options.risks, Kind::Risk)] {
            if let Some(path) = path {
                self.read_side_table(path, kind)
                    .map_err(|error| error.within(&Origin::file(path.display())))?;
            }
        }
        let (network, notes) = self.draft.finish()?;
        Ok(Reading { network, format, encoding, columns: self.columns, notes })
    }

    fn read_text(&mut self, text: &str, format: Option<InputFormat>) -> Result<InputFormat> {
        let draft = &mut self.draft;
        let format = match format {
            None if !source::is_json(text) => match source::marked_format(text)? {
                Some(format) => format,
                None => return self.read_table_or_list(text),
            },
            None | Some(InputFormat::Native | InputFormat::NodeLink | InputFormat::Gnpy) => {
                let top = json::members(text)?;
                let format = format.unwrap_or_else(|| source::json_format(&top));
                match format {
                    InputFormat::Native => native::read(text, &top, draft)?,
                    InputFormat::Gnpy => gnpy::read(text, &top, draft)?,
                    _ => node_link::read(text, &top, draft)?,
                }
                return Ok(format);
            }
            Some(format) => format,
        };
        match format {
            InputFormat::Gml => gml::read(text, draft),
            InputFormat::GraphMl => graphml::read(text, draft),
            InputFormat::Sndlib => sndlib::read(text, draft),
            InputFormat::SndlibXml => sndlib::read_xml(text, draft),
            InputFormat::Net2Plan => net2plan::read(text, draft),
            InputFormat::Lgf => lgf::read(text, draft),
            InputFormat::Dimacs => dimacs::read(text, draft),
            InputFormat::EdgeList => edge_list::read(&edge_list::table(text)?, draft),
            InputFormat::Csv => match Table::with_header(text, Kind::Link, &draft.vocabulary)? {
                Some(table) => self.read_links(&table),
                None => Err(Header::missing(&Table::glimpse(text), Kind::Link)),
            },
            _ => Err(Error::invalid("this is text, not a workbook")),
        }?;
        Ok(format)
    }

    /// Text without the marks of any format is a table if it has a header, and else an edge list.
    fn read_table_or_list(&mut self, text: &str) -> Result<InputFormat> {
        if let Some(table) = Table::with_header(text, Kind::Link, &self.draft.vocabulary)? {
            return self.read_links(&table).map(|()| InputFormat::Csv);
        }
        let no_header = || {
            let glimpse = Table::glimpse(text);
            match glimpse.rows().any(|row| row.len() > 1) {
                true => Header::missing(&glimpse, Kind::Link)
                    .adding("or --input-format edge-list if there is no header"),
                false => Error::invalid(
                    "the format is not recognised; name it with --input-format to learn what is amiss",
                ),
            }
        };
        let table = edge_list::table(text)
            .map_err(|error| if error.kind() == ErrorKind::Limit { error } else { no_header() })?;
        if edge_list::may_have_header(&table) {
            return Err(no_header());
        }
        match edge_list::read(&table, &mut self.draft) {
            Err(_) if self.draft.count(Kind::Link) == 0 => Err(no_header()),
            outcome => outcome.map(|()| InputFormat::EdgeList),
        }
    }

    fn read_workbook(&mut self, name: &str, book: &mut Workbook<'_>) -> Result<()> {
        let options = self.draft.options;
        let links = match &options.sheet {
            None => source::find_sheet(book, Kind::Link, &self.draft.vocabulary)?,
            Some(wanted) => {
                let sheets = book.sheets();
                let found = sheets
                    .iter()
                    .find(|sheet| sheet.trim().to_lowercase() == wanted.trim().to_lowercase());
                found
                    .ok_or_else(|| unknown("sheet", wanted, sheets.iter().map(String::as_str)))?
                    .clone()
            }
        };
        let others = [Kind::Node, Kind::Risk, Kind::Demand]
            .map(|kind| Some((kind, source::sheet_for(book, kind)?)));
        let others = others.into_iter().flatten().filter(|(_, sheet)| *sheet != links);
        for (kind, sheet) in [(Kind::Link, links.clone())].into_iter().chain(others) {
            let origin = Origin { file: name.to_owned(), sheet: Some(sheet.clone()) };
            self.draft.turn_to(origin.clone());
            let outcome = book.table(&sheet).and_then(|table| match kind {
                Kind::Link => self.read_links(&table),
                _ if table.rows().next().is_none() => Ok(()),
                _ => self.read_rows(&table, kind),
            });
            outcome.map_err(|error| error.within(&origin))?;
        }
        Ok(())
    }

    fn read_side_table(&mut self, path: &Path, kind: Kind) -> Result<()> {
        let bytes = source::load(path)?;
        let mut source = Source::open(&bytes, self.draft.options, &mut self.draft.notes)?;
        self.draft.vocabulary.warn(&mut self.draft.notes);
        self.draft.vocabulary.speak(Dialect::Foreign);
        let (table, sheet) = source.table(kind, &self.draft.vocabulary)?;
        let origin = Origin { sheet, ..Origin::file(path.display()) };
        self.draft.turn_to(origin.clone());
        self.read_rows(&table, kind).map_err(|error| error.within(&origin))
    }

    fn read_links(&mut self, table: &Table) -> Result<()> {
        self.draft.habits.implies_nodes = true;
        self.draft.habits.typed_by_hand = true;
        self.read_rows(table, Kind::Link)
    }

    /// Reads the rows of `kind`. The table of links may hold every other kind as well.
    fn read_rows(&mut self, table: &Table, kind: Kind) -> Result<()> {
        let draft = &mut self.draft;
        let reader = TableReader::new(
            table,
            kind,
            draft.options.decimal,
            &mut draft.vocabulary,
            &mut draft.notes,
        )?;
        self.columns.extend(reader.columns().map(|(header, field)| Column {
            table: kind.noun(),
            header,
            field,
        }));
        let warning = reader.read(|entry| match entry {
            Entry::Record(record) if kind == Kind::Link || record.kind == kind => {
                draft.add(&record)
            }
            Entry::Network { name, directed, line } if kind == Kind::Link => {
                if std::mem::replace(&mut draft.habits.verbatim, true) {
                    return Err(Error::invalid("the table holds a second network").at(line));
                }
                draft.set_name(name);
                draft.set_directed(directed).map_err(|error| error.at(line))
            }
            _ => Ok(()),
        })?;
        draft.notes.warnings.extend(warning);
        Ok(())
    }
}
