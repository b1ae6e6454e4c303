//! The Graph Modelling Language, read as loosely as real files are written.

use std::borrow::Cow;
use std::io::{self, Write};

use rustc_hash::FxHashMap;

use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::field::{Field, Kind};
use crate::limits;
use crate::network::Network;
use crate::number::Shortest;
use crate::record::Record;
use crate::text::{Lines, escape, unescape};
use crate::write::{Value, list_cell, rows};

enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Quoted(&'a str),
}

/// A key with a plain value, or with none if a list follows.
struct Pair<'a> {
    key: &'a str,
    value: Option<Cow<'a, str>>,
    line: usize,
}

struct Parser<'a> {
    rest: &'a str,
    lines: Lines<'a>,
    /// The line on which each open list starts.
    open: Vec<usize>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { rest: text, lines: Lines::new(text), open: Vec::new() }
    }

    fn fault(&mut self, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.lines.of(self.rest))
    }

    fn token(&mut self) -> Result<Option<Token<'a>>> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
        let rest = self.rest;
        let (token, length) = match rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[') => (Token::Open, 1),
            Some(b']') => (Token::Close, 1),
            Some(b'"') => match rest[1..].find('"') {
                Some(length) => (Token::Quoted(&rest[1..=length]), length + 2),
                None => return Err(self.fault("this quotation mark is never closed")),
            },
            Some(_) => {
                let length = rest
                    .find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"'))
                    .unwrap_or(rest.len());
                (Token::Word(&rest[..length]), length)
            }
        };
        self.rest = &rest[length..];
        Ok(Some(token))
    }

    /// The next pair of the open list, or none at its end.
    fn pair(&mut self) -> Result<Option<Pair<'a>>> {
        let key = match (self.token()?, self.open.last()) {
            (Some(Token::Word(key)), _)
                if key.starts_with(|c: char| c.is_alphabetic() || c == '_') =>
            {
                key
            }
            (None, None) => return Ok(None),
            (Some(Token::Close), Some(_)) => {
                self.open.pop();
                return Ok(None);
            }
            (None, Some(line)) => {
                return Err(self.fault(format!(
                    "the [ of line {line} is never closed; is the file cut short?"
                )));
            }
            (Some(Token::Close), None) => return Err(self.fault("this ] closes nothing")),
            (Some(Token::Open), _) => return Err(self.fault("a key is missing before this [")),
            (Some(Token::Word(text) | Token::Quoted(text)), _) => {
                return Err(self.fault(format!("{} stands where a key should", quoted(text))));
            }
        };
        let line = self.lines.of(key);
        let value = match self.token()? {
            Some(Token::Word(word)) => Some(word.into()),
            Some(Token::Quoted(text)) => Some(unescape(text)),
            Some(Token::Open) => {
                self.open.push(line);
                limits::check_nesting(self.open.len()).map_err(|error| error.at(line))?;
                None
            }
            Some(Token::Close) | None => {
                return Err(Error::invalid(format!("{} has no value", quoted(key))).at(line));
            }
        };
        Ok(Some(Pair { key, value, line }))
    }

    /// Passes over the rest of the open list.
    fn skip_list(&mut self) -> Result<()> {
        let depth = self.open.len();
        while self.open.len() >= depth {
            self.pair()?;
        }
        Ok(())
    }
}

/// Whether the text starts as GML does: with `graph [`, perhaps after a few plain pairs.
pub(crate) fn recognises(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let mut pairs = std::iter::from_fn(|| parser.pair().ok().flatten()).take(20);
    pairs
        .find(|pair| pair.value.is_none())
        .is_some_and(|pair| pair.key.eq_ignore_ascii_case("graph"))
}

pub(crate) fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    draft.habits.repeats_link_ids = true;
    let (mut parser, mut graphs) = (Parser::new(text), 0);
    while let Some(pair) = parser.pair()? {
        match pair.value {
            Some(_) => {}
            None if !pair.key.eq_ignore_ascii_case("graph") => parser.skip_list()?,
            None if graphs > 0 => {
                return Err(Error::invalid("the file holds a second graph").at(pair.line));
            }
            None => {
                graphs += 1;
                read_graph(&mut parser, draft)?;
            }
        }
    }
    Ok(())
}

/// In a file that relroute wrote, nodes are numbered as GML requires, and the true id is the label.
type Labels<'a> = FxHashMap<Cow<'a, str>, Cow<'a, str>>;

fn read_graph<'a>(parser: &mut Parser<'a>, draft: &mut Draft<'_>) -> Result<()> {
    let mut labels = Labels::default();
    while let Some(Pair { key, value, line }) = parser.pair()? {
        let kind = match (&*key.to_ascii_lowercase(), value) {
            ("node", None) => Kind::Node,
            ("edge", None) => Kind::Link,
            ("risk", None) => Kind::Risk,
            ("demand", None) => Kind::Demand,
            (key, value) => {
                match (key, value) {
                    ("directed", Some(value)) => {
                        draft.set_directed(&value).map_err(|error| error.at(line))?
                    }
                    ("relroute", Some(value)) => {
                        draft.set_version(&value).map_err(|error| error.at(line))?
                    }
                    ("name" | "label", Some(value)) => draft.set_name(&value),
                    (_, Some(_)) => {}
                    (_, None) => parser.skip_list()?,
                }
                continue;
            }
        };
        let record = read_record(parser, Record::new(kind, line), &mut labels, draft)?;
        draft.add(&record)?;
    }
    Ok(())
}

fn read_record<'a>(
    parser: &mut Parser<'a>,
    mut record: Record<'a>,
    labels: &mut Labels<'a>,
    draft: &mut Draft<'_>,
) -> Result<Record<'a>> {
    let numbered = draft.habits.verbatim && record.kind == Kind::Node;
    let (mut number, mut label) = (None, None);
    while let Some(Pair { key, value, line }) = parser.pair()? {
        match (key, value) {
            ("graphics", None) if record.kind == Kind::Node => {
                while let Some(Pair { key, value, line }) = parser.pair()? {
                    match (key, value) {
                        ("x" | "y", Some(value)) => {
                            draft.attribute(&mut record, &format!("{key}coord"), value, line)?
                        }
                        (_, Some(_)) => {}
                        (_, None) => parser.skip_list()?,
                    }
                }
            }
            (_, None) => parser.skip_list()?,
            (_, Some(value)) if value == "_networkx_list_start" && !draft.habits.verbatim => {}
            ("id", Some(value)) if numbered => number = Some(value),
            ("label", Some(value)) if numbered => label = Some(value),
            ("source" | "target", Some(value)) if !labels.is_empty() => {
                draft.attribute(
                    &mut record,
                    key,
                    labels.get(&value).cloned().unwrap_or(value),
                    line,
                )?;
            }
            (_, Some(value)) => draft.attribute(&mut record, key, value, line)?,
        }
    }
    if let Some(id) = label.or_else(|| number.clone()) {
        record.set(Field::Id, id.clone())?;
        if number.is_some_and(|number| labels.insert(number, id).is_some()) {
            return Err(record.fault(Error::invalid("its number is used twice")));
        }
    }
    Ok(record)
}

pub(crate) fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "graph [\n  relroute 1\n  directed {}\n  multigraph 1",
        u8::from(network.is_directed())
    )?;
    if let Some(name) = network.name() {
        writeln!(out, "  name \"{}\"", escape(name))?;
    }
    for (kind, word) in Kind::ALL.into_iter().zip(["node", "edge", "risk", "demand"]) {
        for (index, row) in rows(network, kind).enumerate() {
            writeln!(out, "  {word} [")?;
            for (name, value) in &row {
                match (*name, value) {
                    ("id", Value::Text(id)) if kind == Kind::Node => {
                        writeln!(out, "    id {index}\n    label \"{}\"", escape(id))?;
                    }
                    ("source" | "target", Value::Text(id)) => {
                        writeln!(
                            out,
                            "    {name} {}",
                            network.node_ids.get(id).expect("an end is a node")
                        )?;
                    }
                    (_, Value::Text(text)) => writeln!(out, "    {name} \"{}\"", escape(text))?,
                    (_, Value::List(ids)) => {
                        writeln!(out, "    {name} \"{}\"", escape(&list_cell(ids)))?
                    }
                    (_, Value::Number(number)) => writeln!(out, "    {name} {}", real(*number))?,
                }
            }
            writeln!(out, "  ]")?;
        }
    }
    writeln!(out, "]")
}

/// A real number must have a decimal point in GML.
fn real(number: f64) -> String {
    let mut text = Shortest(number).to_string();
    if !text.contains('.') {
        text.insert_str(text.find('e').unwrap_or(text.len()), ".0");
    }
    text
}
