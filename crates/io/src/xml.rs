//! Walks XML. No entity is ever expanded but the five built-in ones and numeric references.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::error::{Error, Result, excerpt, quoted};
use crate::limits;
use crate::text::{Lines, entity};

/// An element, whose name and attributes are without their namespace prefixes.
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) line: usize,
    /// The text directly inside it, which is complete when it closes.
    pub(crate) text: String,
    attributes: Vec<(String, String)>,
}

impl Element {
    pub(crate) fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| &**value)
    }

    pub(crate) fn required(&self, attribute: &str) -> Result<&str> {
        let missing = || {
            Error::invalid(format!("<{}> has no {attribute}", excerpt(&self.name, 30)))
                .at(self.line)
        };
        self.get(attribute).ok_or_else(missing)
    }

    fn new(tag: &BytesStart<'_>, line: usize) -> Result<Self> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            let value = quick_xml::escape::unescape(&attribute.value).map_err(malformed)?;
            attributes
                .push((attribute.key.local_name().into_inner().to_owned(), value.into_owned()));
            limits::check_columns(attributes.len(), "attributes")?;
        }
        Ok(Self {
            name: tag.local_name().into_inner().to_owned(),
            line,
            text: String::new(),
            attributes,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Open,
    Close,
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::invalid(format!("not valid XML: {}", excerpt(&error.to_string(), 160)))
}

/// Calls `visit` as each element opens and closes, with the element and those around it, outermost
/// first.
pub(crate) fn walk(
    text: &str,
    mut visit: impl FnMut(Step, &Element, &[Element]) -> Result<()>,
) -> Result<()> {
    let (mut reader, mut lines) = (Reader::from_str(text), Lines::new(text));
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let mut step = || {
            let mut append = |text: &str| {
                open.last_mut().into_iter().for_each(|element| element.text.push_str(text))
            };
            match reader.read_event().map_err(malformed)? {
                // The indentation between a million children is not worth keeping.
                Event::Text(text) if text.trim_ascii().is_empty() && text.contains('\n') => {
                    append(" ")
                }
                Event::Text(text) => append(&text),
                Event::CData(text) => append(&text),
                Event::GeneralRef(name) => match entity(&name) {
                    Some(character) => append(character.encode_utf8(&mut [0; 4])),
                    None => {
                        return Err(Error::invalid(format!(
                            "the XML entity {} is not expanded",
                            quoted(&name)
                        )));
                    }
                },
                Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                    return Err(Error::invalid(
                        "the file defines XML entities, which are never expanded",
                    ));
                }
                Event::Start(tag) => {
                    limits::check_nesting(open.len() + 1)?;
                    let element = Element::new(&tag, line)?;
                    visit(Step::Open, &element, &open)?;
                    open.push(element);
                }
                Event::End(_) => {
                    open.pop().map_or(Ok(()), |element| visit(Step::Close, &element, &open))?
                }
                Event::Eof => {
                    let Some(element) = open.last() else { return Ok(false) };
                    let (name, line) = (excerpt(&element.name, 30), element.line);
                    return Err(Error::invalid(format!(
                        "the <{name}> of line {line} is never closed; is the file cut short?"
                    )));
                }
                _ => {}
            }
            Ok(true)
        };
        if !step().map_err(|error| error.at(line))? {
            return Ok(());
        }
    }
}

/// The names of the first few elements.
pub(crate) fn first_names(text: &str) -> Vec<String> {
    let (mut reader, mut names) = (Reader::from_str(text), Vec::new());
    while names.len() < 20 {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                names.push(tag.local_name().into_inner().to_owned())
            }
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    names
}
