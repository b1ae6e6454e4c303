//! A file's bytes, what format they are in, and the tables in them.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, ErrorKind, Origin, Result, excerpt, quoted};
use crate::field::{Kind, squeeze};
use crate::formats::{dimacs, gml, lgf, sndlib};
use crate::json::{self, Member};
use crate::note::Notes;
use crate::options::{InputFormat, ReadOptions};
use crate::table::{Header, Table, Workbook};
use crate::vocabulary::Vocabulary;
use crate::{limits, text, xml};

pub(crate) fn load(path: &Path) -> Result<Vec<u8>> {
    let failed = |error| Error::new(ErrorKind::Io, format!("cannot read: {error}"));
    let load = || {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        limits::check_bytes(size)?;
        let mut bytes = Vec::with_capacity(size as usize);
        // A pipe has no size to check beforehand.
        file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(failed)?;
        Ok(bytes)
    };
    load().map_err(|error: Error| error.within(&Origin::file(path.display())))
}

pub(crate) enum Source<'a> {
    /// With the name of its encoding.
    Text(Cow<'a, str>, &'static str),
    Workbook(Workbook<'a>),
}

impl<'a> Source<'a> {
    pub(crate) fn open(bytes: &'a [u8], options: &ReadOptions, notes: &mut Notes) -> Result<Self> {
        limits::check_bytes(bytes.len() as u64)?;
        match bytes {
            [b'P', b'K', 3, 4, ..] => Workbook::open(bytes).map(Self::Workbook),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(Error::invalid(
                "this is an old .xls workbook, or one with a password; save it as a plain .xlsx",
            )),
            [0x1f, 0x8b, ..] => {
                Err(Error::invalid("the file is compressed with gzip; unpack it first"))
            }
            _ => match text::decode(bytes, options.encoding.as_deref(), notes)? {
                (text, _) if text.trim().is_empty() => Err(Error::invalid("the file is empty")),
                (text, encoding) => Ok(Self::Text(text, encoding)),
            },
        }
    }
}

/// The format of a text that is not JSON, unless it is a table or an edge list.
pub(crate) fn marked_format(text: &str) -> Result<Option<InputFormat>> {
    if text.trim_start().starts_with('<') {
        let names = xml::first_names(text);
        let has = |name| names.iter().any(|each| each == name);
        return match names.first().map(String::as_str) {
            Some("network") if has("networkStructure") => Ok(Some(InputFormat::SndlibXml)),
            Some("network") => Ok(Some(InputFormat::Net2Plan)),
            // Without a first element the XML is broken, which any XML reader will explain.
            Some("graphml") | None => Ok(Some(InputFormat::GraphMl)),
            Some(other) => {
                let other = excerpt(other, 30);
                Err(Error::invalid(format!(
                    "this XML starts with <{other}>, so it is not GraphML, SNDlib or Net2Plan"
                )))
            }
        };
    }
    let first = text::content_lines(text).next().map_or("", |(_, line)| line);
    if first.contains('{')
        && matches!(first.split([' ', '{']).next(), Some("graph" | "digraph" | "strict"))
    {
        return Err(Error::invalid("this is DOT, which is written but not read"));
    }
    type Test = fn(&str) -> bool;
    let tests: [(Test, _); 4] = [
        (sndlib::recognises, InputFormat::Sndlib),
        (lgf::recognises, InputFormat::Lgf),
        (dimacs::recognises, InputFormat::Dimacs),
        (gml::recognises, InputFormat::Gml),
    ];
    Ok(tests.into_iter().find(|(recognises, _)| recognises(text)).map(|(_, format)| format))
}

pub(crate) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let list =
        text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']']));
    list || text.starts_with('{') || text.starts_with("//") && text.trim_end().ends_with('}')
}

pub(crate) fn json_format(top: &[Member<'_>]) -> InputFormat {
    if top.iter().any(|(key, _)| key == "relroute") {
        InputFormat::Native
    } else if json::find(top, &["elements"]).and(json::find(top, &["connections"])).is_some() {
        InputFormat::Gnpy
    } else {
        InputFormat::NodeLink
    }
}

/// The sheet whose name says that it holds items of `kind`.
pub(crate) fn sheet_for(book: &Workbook<'_>, kind: Kind) -> Option<String> {
    let names = match kind {
        Kind::Node => "nodes node sites",
        Kind::Link => "links link edges arcs spans fibres fibers",
        Kind::Risk => "risks risk srlgs srlg srgs riskgroups groups",
        Kind::Demand => "demands demand",
    };
    names.split(' ').find_map(|name| book.sheets().into_iter().find(|sheet| squeeze(sheet) == name))
}

/// The sheet that holds the items of `kind`: the one of that name, else the only one that has the
/// columns.
pub(crate) fn find_sheet(
    book: &mut Workbook<'_>,
    kind: Kind,
    vocabulary: &Vocabulary,
) -> Result<String> {
    if let Some(sheet) = sheet_for(book, kind) {
        return Ok(sheet);
    }
    let taken: Vec<String> =
        Kind::ALL.into_iter().filter_map(|kind| sheet_for(book, kind)).collect();
    let sheets: Vec<String> =
        book.sheets().into_iter().filter(|sheet| !taken.contains(sheet)).collect();
    let mut fitting = Vec::new();
    for sheet in sheets.iter().filter(|_| sheets.len() > 1) {
        fitting.extend(Header::find(&book.table(sheet)?, kind, vocabulary).map(|_| sheet));
    }
    let noun = kind.noun();
    match (&fitting[..], sheets.first()) {
        (&[sheet], _) | ([], Some(sheet)) => Ok(sheet.clone()),
        ([], None) => Err(Error::invalid(format!("the workbook has no sheet of {noun}s"))),
        (several, _) => {
            let names: Vec<String> = several.iter().map(|sheet| quoted(sheet)).collect();
            let choose = if kind == Kind::Link { ", or choose with --sheet" } else { "" };
            let names = names.join(", ");
            Err(Error::invalid(format!(
                "the sheets {names} could each hold the {noun}s; call one \"{noun}s\"{choose}"
            )))
        }
    }
}

impl Source<'_> {
    /// The table of `kind` in a file that holds nothing else, and the sheet that it is on.
    pub(crate) fn table(
        &mut self,
        kind: Kind,
        vocabulary: &Vocabulary,
    ) -> Result<(Table, Option<String>)> {
        match self {
            Self::Text(text, _) => {
                let table = Table::with_header(text, kind, vocabulary)?;
                Ok((table.ok_or_else(|| Header::missing(&Table::glimpse(text), kind))?, None))
            }
            Self::Workbook(book) => {
                let sheet = find_sheet(book, kind, vocabulary)?;
                Ok((book.table(&sheet)?, Some(sheet)))
            }
        }
    }
}
