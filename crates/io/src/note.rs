//! Assumptions and warnings: what the user should be told though nothing failed.

use std::fmt;

/// One assumption or warning, said once for all the items that it concerns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    code: &'static str,
    count: usize,
    message: String,
}

impl Note {
    pub(crate) fn new(code: &'static str, count: usize, message: impl Into<String>) -> Self {
        Self { code, count, message: message.into() }
    }

    /// A steady name for the kind of note, for programs: `link-from-length`, `self-loops` and so
    /// on.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// How many items it concerns.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The sentence for the user, which includes the count. It is also what the note displays as.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The notes gathered while reading.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub(crate) assumptions: Vec<Note>,
    pub(crate) warnings: Vec<Note>,
}

impl Notes {
    pub(crate) fn assume(&mut self, code: &'static str, count: usize, message: impl Into<String>) {
        self.assumptions.push(Note::new(code, count, message));
    }

    pub(crate) fn warn(&mut self, code: &'static str, count: usize, message: impl Into<String>) {
        self.warnings.push(Note::new(code, count, message));
    }
}

/// Counts the cases of one thing and keeps a description of the first.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    count: usize,
    first: String,
}

impl Tally {
    pub(crate) fn add(&mut self, describe: impl FnOnce() -> String) {
        if self.count == 0 {
            self.first = describe();
        }
        self.count += 1;
    }

    /// The note `3 nouns what (first: ...)`, if there was any case.
    pub(crate) fn note(&self, code: &'static str, noun: &str, what: &str) -> Option<Note> {
        let lead = if self.count > 1 { "first: " } else { "" };
        let message = || format!("{} {what} ({lead}{})", counted(self.count, noun), self.first);
        (self.count > 0).then(|| Note::new(code, self.count, message()))
    }
}

/// `1 link`, `2 links`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
