//! Walks JSON without building a tree. A value stays a slice of the text, so its line is always
//! known.
//!
//! Python's `NaN` and `Infinity` pass as values, so that they are an error only in a field that is
//! read.

use std::borrow::Cow;
use std::fmt;

use crate::error::{Error, Result, excerpt};
use crate::limits;
use crate::text::Lines;

/// A key and the text of its value.
pub(crate) type Member<'a> = (Cow<'a, str>, &'a str);

/// The text of a string, or any other value as it is written.
pub(crate) fn text(value: &str) -> Result<Cow<'_, str>> {
    match value.strip_prefix('"').and_then(|value| value.strip_suffix('"')) {
        None => Ok(value.into()),
        Some(plain) if plain.bytes().all(|byte| byte != b'\\') => Ok(plain.into()),
        Some(_) => serde_json::from_str::<String>(value).map(Cow::from).map_err(|_| {
            Error::invalid(format!("the string {} has a broken escape", excerpt(value, 60)))
        }),
    }
}

/// The members of the object that `value` is.
pub(crate) fn members(value: &str) -> Result<Vec<Member<'_>>> {
    let (mut scanner, mut members) = (Scanner::new(value, 1), Vec::new());
    scanner.members(&mut members)?;
    scanner.end().map(|()| members)
}

/// The value at the end of a path of keys, unless one is missing or the value is null.
pub(crate) fn find<'a>(members: &[Member<'a>], path: &[&str]) -> Option<&'a str> {
    let (first, rest) = path.split_first()?;
    let value = members.iter().find(|(key, value)| key == first && *value != "null")?.1;
    if rest.is_empty() { Some(value) } else { find(&self::members(value).ok()?, rest) }
}

/// Calls `each` with every element of the array that `value` is.
pub(crate) fn elements<'a>(
    value: &'a str,
    mut each: impl FnMut(&'a str) -> Result<()>,
) -> Result<()> {
    Scanner::new(value, 1).list(LIST, |scanner| each(scanner.value()?))
}

/// Calls `each` with the members of every object in the array `value`, and the line where the
/// object starts.
pub(crate) fn objects<'a>(
    value: &'a str,
    lines: &mut Lines<'_>,
    mut each: impl FnMut(&[Member<'a>], &mut Lines<'_>, usize) -> Result<()>,
) -> Result<()> {
    let (mut scanner, mut members) = (Scanner::new(value, lines.of(value)), Vec::new());
    scanner.list(LIST, |scanner| {
        scanner.peek();
        let line = lines.of(scanner.rest());
        scanner.members(&mut members)?;
        each(&members, lines, line).map_err(|error| error.at(line))
    })?;
    scanner.end()
}

#[derive(Clone, Copy)]
struct Brackets {
    open: u8,
    close: u8,
    name: &'static str,
    after_item: &'static str,
}

const LIST: Brackets = Brackets {
    open: b'[',
    close: b']',
    name: "a list in square brackets",
    after_item: "a comma or ]",
};
const OBJECT: Brackets =
    Brackets { open: b'{', close: b'}', name: "an object in braces", after_item: "a comma or }" };

/// The bytes that neither end a string nor start an escape.
static PLAIN: [bool; 256] = {
    let mut plain = [true; 256];
    (plain[b'"' as usize], plain[b'\\' as usize], plain[b'\n' as usize]) = (false, false, false);
    plain
};

/// Its small steps are inlined by force: as calls they take longer than the work that they do.
struct Scanner<'a> {
    text: &'a str,
    first_line: usize,
    offset: usize,
    depth: usize,
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, first_line: usize) -> Self {
        Self { text, first_line, offset: 0, depth: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    /// Passes over the bytes that fit, and tells whether there were any.
    #[inline(always)]
    fn skip(&mut self, fits: impl Fn(u8) -> bool) -> bool {
        let rest = &self.text.as_bytes()[self.offset..];
        let length = rest.iter().position(|&byte| !fits(byte)).unwrap_or(rest.len());
        self.offset += length;
        length > 0
    }

    /// The next byte that is not white space.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.byte() {
                Some(..=b' ') => self.offset += 1,
                other => return other,
            }
        }
    }

    /// Passes over the very next byte if it is this one.
    #[inline(always)]
    fn take(&mut self, byte: u8) -> bool {
        let found = self.byte() == Some(byte);
        if found {
            self.offset += 1;
        }
        found
    }

    fn end(&mut self) -> Result<()> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the JSON")))
    }

    #[cold]
    fn here(&self, error: Error) -> Error {
        error.at(Lines::from_line(self.text, self.first_line).at(self.offset))
    }

    #[cold]
    fn expected(&self, wanted: &str) -> Error {
        let found = self.rest().lines().next().unwrap_or_default();
        self.here(Error::invalid(match found.bytes().next() {
            None => "the JSON ends too soon; is the file cut short?".to_owned(),
            Some(b'/' | b'#') => "JSON cannot have comments".to_owned(),
            Some(_) => format!("expected {wanted} where the JSON has {}", excerpt(found, 30)),
        }))
    }

    /// Calls `item` to pass over each thing between the brackets.
    #[inline(always)]
    fn list(
        &mut self,
        brackets: Brackets,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if self.peek() != Some(brackets.open) {
            return Err(self.expected(brackets.name));
        }
        (self.offset, self.depth) = (self.offset + 1, self.depth + 1);
        limits::check_nesting(self.depth).map_err(|error| self.here(error))?;
        let mut more = self.peek() != Some(brackets.close);
        while more {
            item(self)?;
            more = self.peek() != Some(brackets.close);
            let comma = self.offset;
            if more && !self.take(b',') {
                return Err(self.expected(brackets.after_item));
            }
            if more && self.peek() == Some(brackets.close) {
                self.offset = comma;
                return Err(self.here(Error::invalid("JSON has no comma after the last item")));
            }
        }
        (self.offset, self.depth) = (self.offset + 1, self.depth - 1);
        Ok(())
    }

    fn members(&mut self, members: &mut Vec<Member<'a>>) -> Result<()> {
        members.clear();
        self.list(OBJECT, |scanner| {
            let (start, end, escaped) = scanner.key()?;
            let key = match escaped {
                true => text(&scanner.text[start..end]).map_err(|error| scanner.here(error))?,
                false => scanner.text[start + 1..end - 1].into(),
            };
            members.push((key, scanner.value()?));
            Ok(())
        })
    }

    /// Passes over a key and its colon. Tells where its quotes start and end, and whether it has an
    /// escape.
    #[inline(always)]
    fn key(&mut self) -> Result<(usize, usize, bool)> {
        if self.peek() != Some(b'"') {
            return Err(self.expected("a key in double quotes"));
        }
        let (start, escaped) = (self.offset, self.string()?);
        let key = (start, self.offset, escaped);
        self.peek();
        if self.take(b':') { Ok(key) } else { Err(self.expected("a colon")) }
    }

    #[inline(always)]
    fn value(&mut self) -> Result<&'a str> {
        self.peek();
        let start = self.offset;
        self.skip_value()?;
        Ok(&self.text[start..self.offset])
    }

    #[inline(always)]
    fn skip_value(&mut self) -> Result<()> {
        match self.peek() {
            Some(b'"') => self.string().map(drop),
            Some(b'[') => self.skip_list(),
            Some(b'{') => self.skip_object(),
            _ => self.number_or_word(),
        }
    }

    fn skip_list(&mut self) -> Result<()> {
        self.list(LIST, Self::skip_value)
    }

    fn skip_object(&mut self) -> Result<()> {
        self.list(OBJECT, |scanner| {
            scanner.key()?;
            scanner.skip_value()
        })
    }

    /// Passes over a string, and tells whether it has an escape.
    #[inline(always)]
    fn string(&mut self) -> Result<bool> {
        let mut escaped = false;
        loop {
            // Past the opening quote, or an escaped character.
            self.offset += 1;
            self.skip(|byte| PLAIN[usize::from(byte)]);
            match self.text.as_bytes()[self.offset..] {
                [b'"', ..] => {
                    self.offset += 1;
                    return Ok(escaped);
                }
                [b'\\', next, ..] if next != b'\n' => {
                    (self.offset, escaped) = (self.offset + 1, true)
                }
                _ => return Err(self.here(Error::invalid("a quotation mark is never closed"))),
            }
        }
    }

    #[inline(always)]
    fn number_or_word(&mut self) -> Result<()> {
        let (start, digit) = (self.offset, |byte: u8| byte.is_ascii_digit());
        self.take(b'-');
        let number = self.skip(digit)
            && (!self.take(b'.') || self.skip(digit))
            && (!(self.take(b'e') || self.take(b'E')) || {
                let _sign = self.take(b'+') || self.take(b'-');
                self.skip(digit)
            });
        if number { Ok(()) } else { self.word(start) }
    }

    fn word(&mut self, start: usize) -> Result<()> {
        self.offset = start;
        let words = ["true", "false", "null", "NaN", "Infinity", "-Infinity"];
        let word = words.into_iter().find(|word| self.rest().starts_with(word));
        self.offset += word.ok_or_else(|| self.expected("a value"))?.len();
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
