//! From bytes to text, and small services on text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter};
use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result, quoted};
use crate::note::Notes;

/// An id or a name as it is kept: one line without spaces around it, so that every format can hold
/// it.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    let printable = text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
    if printable && !text.starts_with(' ') && !text.ends_with(' ') {
        return text.into();
    }
    let unfit = |c: char| {
        c.is_control() || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}' | '\u{200b}' | '\u{a0}')
    };
    let text = text.trim_matches(|c: char| c.is_whitespace() || unfit(c));
    if text.contains(unfit) { text.replace(unfit, " ").into() } else { text.into() }
}

/// What is left of a name without its letter case, doubled spaces, and Unicode's several ways to
/// write one letter.
pub(crate) fn folded(name: &str) -> String {
    let lowercase = match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.nfkd().collect::<String>().to_lowercase(),
    };
    if lowercase.contains("  ") {
        return lowercase.split_whitespace().collect::<Vec<_>>().join(" ");
    }
    lowercase
}

/// A [`folded`] name without its accents, spaces and punctuation, but for those that part two
/// numbers.
pub(crate) fn outline(name: &str) -> String {
    let (mut outline, mut parted) = (folded(name), false);
    if outline.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return outline;
    }
    for character in std::mem::take(&mut outline).chars() {
        if character.is_alphanumeric() {
            if parted && character.is_numeric() && !outline.ends_with(char::is_alphabetic) {
                outline.push(' ');
            }
            outline.push(character);
        }
        parted = !character.is_alphanumeric();
    }
    outline
}

/// The text of a file, whose lines end in LF or CRLF, and the name of its encoding.
///
/// A byte-order mark decides; then the look of UTF-16; then valid UTF-8; then `wanted`; then an XML
/// declaration. What is left is taken as Windows-1252, and noted.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    wanted: Option<&str>,
    notes: &mut Notes,
) -> Result<(Cow<'a, str>, &'static str)> {
    let wanted = wanted.map(encoding_called).transpose()?;
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::invalid("the text is UTF-32; save it as UTF-8"));
    }
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (unmarked_utf16(bytes), bytes),
    };
    let (text, encoding) =
        match (marked.filter(|&encoding| encoding != UTF_8), std::str::from_utf8(bytes)) {
            (Some(encoding), _) => (decode_as(encoding, bytes)?, encoding),
            (None, Ok(text)) => (text.into(), UTF_8),
            (None, Err(fault)) => match marked.or(wanted).or_else(|| declared(bytes)) {
                Some(encoding) => (decode_as(encoding, bytes)?, encoding),
                None => (guess(bytes, fault.valid_up_to(), notes)?, WINDOWS_1252),
            },
        };
    // DOS programs end a file with Ctrl-Z.
    let text = match text.strip_suffix('\x1a') {
        Some(text) => text.to_owned().into(),
        None => text,
    };
    if let Some(offset) = memchr(0, text.as_bytes()) {
        let message = "a NUL byte: this is not a text file, nor a workbook that can be read";
        return Err(Error::invalid(message).at(Lines::new(&text).at(offset)));
    }
    let lone_returns = count(b'\r', text.as_bytes()) > 2 * count(b'\n', text.as_bytes());
    Ok((
        if lone_returns { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text },
        encoding.name(),
    ))
}

fn count(byte: u8, bytes: &[u8]) -> usize {
    memchr_iter(byte, bytes).count()
}

fn encoding_called(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let label = quoted(label);
        Error::invalid(format!(
            "no encoding is called {label}; try windows-1252, windows-1250, shift_jis or the like"
        ))
    })
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    if malformed {
        let line = Lines::new(&text).at(text.find('\u{fffd}').unwrap_or(0));
        return Err(Error::invalid(format!("the text is not valid {}", encoding.name())).at(line));
    }
    Ok(text)
}

/// Takes text that is not UTF-8 as the commonest code page, showing a word by which the user can
/// judge that.
fn guess<'a>(bytes: &'a [u8], offset: usize, notes: &mut Notes) -> Result<Cow<'a, str>> {
    let line = 1 + count(b'\n', &bytes[..offset]);
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        let accented = chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        (valid + accented, invalid + chunk.invalid().len())
    });
    if valid > invalid {
        // One name spelt in two encodings would silently become two nodes.
        return Err(Error::invalid(
            "the text is UTF-8 but for this line; mend it, or give --encoding",
        )
        .at(line));
    }
    let in_word = |byte: &&u8| !byte.is_ascii() || byte.is_ascii_alphanumeric();
    let start = offset - bytes[..offset].iter().rev().take_while(in_word).count();
    let end = offset + bytes[offset..].iter().take_while(in_word).count();
    let word = quoted(&WINDOWS_1252.decode_without_bom_handling(&bytes[start..end]).0);
    let message = format!(
        "the text is not UTF-8: read as Windows-1252, which gives {word} on line {line} (--encoding)"
    );
    notes.assume("encoding", 1, message);
    decode_as(WINDOWS_1252, bytes)
}

/// UTF-16 without a mark shows by the zero bytes in every other place.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros =
        |first: usize| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 8 + 4 * even => Some(UTF_16LE),
        (even, odd) if even > start.len() / 8 + 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding that an XML declaration names, unless that is a Unicode one, which the bytes have
/// shown not to be.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Turns offsets into line numbers, at a cost in proportion to the distance from the last one asked
/// for.
pub(crate) struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self::from_line(text, 1)
    }

    /// For a text that starts on `line` of its file.
    pub(crate) fn from_line(text: &'a str, line: usize) -> Self {
        Self { text, offset: 0, line }
    }

    pub(crate) fn at(&mut self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let between = &self.text.as_bytes()[self.offset.min(offset)..self.offset.max(offset)];
        let breaks = count(b'\n', between);
        self.line = if offset >= self.offset { self.line + breaks } else { self.line - breaks };
        self.offset = offset;
        self.line
    }

    /// The line on which `part`, a slice of the text, starts.
    pub(crate) fn of(&mut self, part: &str) -> usize {
        self.at(part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()))
    }
}

/// The lines that are neither blank nor comments, trimmed, with their numbers.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Replaces the five XML entities and numeric references. Any other `&` stays as it is.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = start.to_owned();
    for part in rest.split('&') {
        match part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => {
                plain.push(character);
                plain.push_str(rest);
            }
            None => plain.extend(["&", part]),
        }
    }
    plain.into()
}

/// The character that `&name;` stands for in every XML file.
pub(crate) fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => match name.strip_prefix('#')? {
            hexadecimal if hexadecimal.starts_with(['x', 'X']) => {
                u32::from_str_radix(&hexadecimal[1..], 16).ok()
            }
            decimal => decimal.parse().ok(),
        }
        .and_then(char::from_u32),
    }
}

/// The text in ASCII, fit to stand between double quotes in XML and GML.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains(['&', '<', '>', '"']) {
        return text.into();
    }
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            ascii if ascii.is_ascii() => escaped.push(ascii),
            other => escaped.push_str(&format!("&#{};", u32::from(other))),
        }
    }
    escaped.into()
}
