//! The one error type, which says where the fault is.

use std::fmt;

/// The result of reading, editing or writing a network.
pub type Result<T> = std::result::Result<T, Error>;

/// The broad reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file system refused to read or write.
    Io,
    /// The input is malformed, contradicts itself or is ambiguous.
    Invalid,
    /// The input is past one of the [`limits`](crate::limits).
    Limit,
    /// A name refers to nothing, or to several things.
    Name,
}

/// What went wrong, with the file and the line where they are known.
///
/// It displays as a whole sentence for the user, such as
/// `links.csv, line 7: link "L6": no node is called "Seatle"; did you mean "Seattle"?`.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    origin: Option<Origin>,
    line: Option<usize>,
    message: String,
}

/// A file, or one sheet of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub(crate) file: String,
    pub(crate) sheet: Option<String>,
}

impl Origin {
    pub(crate) fn file(file: impl fmt::Display) -> Self {
        Self { file: file.to_string(), sheet: None }
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, origin: None, line: None, message: message.into() }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// Sets the line, unless a more exact one is known already.
    pub(crate) fn at(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Sets the line to a more exact one.
    pub(crate) fn moved_to(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Sets the file, unless it is known already.
    pub(crate) fn within(mut self, origin: &Origin) -> Self {
        self.0.origin.get_or_insert_with(|| origin.clone());
        self
    }

    /// Puts what the message is about in front of it.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }

    /// Puts one more piece of advice after the message.
    pub(crate) fn adding(mut self, advice: &str) -> Self {
        self.0.message = format!("{}, {advice}", self.0.message);
        self
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file at fault, as it was named.
    pub fn file(&self) -> Option<&str> {
        self.0.origin.as_ref().map(|origin| origin.file.as_str())
    }

    /// The line, or the row of a sheet, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The cause, without the file and the line.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut place = Vec::new();
        let mut unit = "line";
        if let Some(origin) = &self.0.origin {
            place.push(origin.file.clone());
            if let Some(sheet) = &origin.sheet {
                place.push(format!("sheet {}", quoted(sheet)));
                unit = "row";
            }
        }
        place.extend(self.0.line.map(|line| format!("{unit} {line}")));
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

/// The user's text for a message: in quotes, cut short, and harmless to a terminal.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 60))
}

/// The first `most` characters, without control characters.
pub(crate) fn excerpt(text: &str, most: usize) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut shown: String = chars.by_ref().take(most).collect();
    if chars.next().is_some() {
        shown.push_str("...");
    }
    shown
}
