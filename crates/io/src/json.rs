//! Walks JSON without building a tree. A value stays a slice of the text, so its line is always known.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, Result, excerpt};
use crate::text::Lines;

/// A key and the text of its value.
pub(crate) type Member<'a> = (Cow<'a, str>, &'a str);

/// The text of a string, or any other value as it is written.
pub(crate) fn text(value: &str) -> Result<Cow<'_, str>> {
    match value.strip_prefix('"').and_then(|value| value.strip_suffix('"')) {
        None => Ok(value.into()),
        Some(plain) if !plain.contains('\\') => Ok(plain.into()),
        Some(_) => match serde_json::from_str::<String>(value) {
            Ok(unescaped) => Ok(unescaped.into()),
            Err(_) => Err(Error::invalid(format!(
                "the string {} has a broken escape",
                excerpt(value, 60)
            ))),
        },
    }
}

/// The members of the object that `value` is.
pub(crate) fn members(value: &str) -> Result<Vec<Member<'_>>> {
    let mut members = Vec::new();
    let mut parser = serde_json::Deserializer::from_str(value);
    Members(&mut members)
        .deserialize(&mut parser)
        .and_then(|()| parser.end())
        .map_err(|error| syntax(value, &error))?;
    Ok(members)
}

/// The value at the end of a path of keys, unless one is missing or the value is null.
pub(crate) fn find<'a>(members: &[Member<'a>], path: &[&str]) -> Option<&'a str> {
    let (first, rest) = path.split_first()?;
    let value = members.iter().find(|(key, value)| key == first && *value != "null")?.1;
    if rest.is_empty() { Some(value) } else { find(&self::members(value).ok()?, rest) }
}

/// The elements of the array that `value` is.
pub(crate) fn elements(value: &str) -> Result<Vec<&str>> {
    match serde_json::from_str::<Vec<&RawValue>>(value) {
        Ok(elements) => Ok(elements.into_iter().map(RawValue::get).collect()),
        Err(_) => Err(Error::invalid(format!("{} is not a list", excerpt(value, 30)))),
    }
}

/// Calls `each` with the members of every object in the array `value`, and the line where the object starts.
pub(crate) fn objects<'a>(
    value: &'a str,
    lines: &mut Lines<'_>,
    mut each: impl FnMut(&[Member<'a>], &mut Lines<'_>, usize) -> Result<()>,
) -> Result<()> {
    let first_line = lines.of(value);
    let (mut failure, mut line) = (None, first_line);
    let visit = |members: &[Member<'a>]| {
        line = members.first().map_or(line, |(_, value)| lines.of(value));
        each(members, lines, line).map_err(|error| failure = Some(error.at(line))).is_ok()
    };
    let outcome = serde_json::Deserializer::from_str(value).deserialize_seq(Objects(visit));
    match (failure, outcome) {
        (Some(error), _) => Err(error),
        (None, Err(error)) => {
            Err(syntax(value, &error).moved_to(first_line + error.line().saturating_sub(1)))
        }
        (None, Ok(())) => Ok(()),
    }
}

fn syntax(text: &str, error: &serde_json::Error) -> Error {
    let full = error.to_string();
    let cause = excerpt(full.rsplit_once(" at line ").map_or(&*full, |(cause, _)| cause), 120);
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default().as_bytes();
    let here =
        String::from_utf8_lossy(line.get(error.column().saturating_sub(1)..).unwrap_or_default());
    let before = line[..error.column().saturating_sub(1).min(line.len())].trim_ascii_end();
    let message = match ["NaN", "Infinity"].into_iter().find(|word| here.starts_with(word)) {
        Some(word) => {
            let key = String::from_utf8_lossy(
                before.rsplit(|&byte| byte == b'"').nth(1).unwrap_or(b"value"),
            );
            format!(
                "{}: {word} is not a finite number; give one, or leave the field out",
                excerpt(&key, 40)
            )
        }
        None if error.is_eof() => "the JSON ends too soon; is the file cut short?".to_owned(),
        None if error.is_data() => cause,
        None if here.starts_with('/') => "JSON cannot have comments".to_owned(),
        None => format!("not valid JSON at column {}: {cause}", error.column()),
    };
    Error::invalid(message).at(error.line().max(1))
}

struct Members<'b, 'a>(&'b mut Vec<Member<'a>>);

impl<'a> DeserializeSeed<'a> for Members<'_, 'a> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(
        self,
        deserializer: D,
    ) -> std::result::Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'a> Visitor<'a> for Members<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object in braces")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        self.0.clear();
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push((text(key.get()).map_err(serde::de::Error::custom)?, value.get()));
        }
        Ok(())
    }
}

/// Stops when its function returns false.
struct Objects<F>(F);

impl<'a, F: FnMut(&[Member<'a>]) -> bool> Visitor<'a> for Objects<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list in square brackets")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut seq: A) -> std::result::Result<(), A::Error> {
        let mut members = Vec::new();
        while seq.next_element_seed(Members(&mut members))?.is_some() {
            if !(self.0)(&members) {
                return Err(serde::de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

/// Displays a text as a JSON string.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self.0).map_err(|_| fmt::Error)?)
    }
}
