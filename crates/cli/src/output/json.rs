//! JSON written straight into a buffer, with its fields in the order given.

use serde::Serialize;

/// An object that is being written. Keys are written as they are.
pub(crate) struct Object<'a> {
    out: &'a mut Vec<u8>,
    is_empty: bool,
}

impl Object<'_> {
    /// Writes a key, and returns the buffer for its value.
    #[inline]
    pub(crate) fn key(&mut self, key: &'static str) -> &mut Vec<u8> {
        if !std::mem::take(&mut self.is_empty) {
            self.out.push(b',');
        }
        self.out.push(b'"');
        self.out.extend_from_slice(key.as_bytes());
        self.out.extend_from_slice(b"\":");
        self.out
    }

    pub(crate) fn field(&mut self, key: &'static str, content: impl Serialize) {
        value(self.key(key), content);
    }

    /// A field that is left out when it has no value.
    pub(crate) fn optional(&mut self, key: &'static str, content: Option<impl Serialize>) {
        if let Some(content) = content {
            self.field(key, content);
        }
    }

    /// A field that holds a list, whose items and commas a function writes.
    pub(crate) fn list_from(&mut self, key: &'static str, write: impl FnOnce(&mut Vec<u8>)) {
        self.key(key).push(b'[');
        write(self.out);
        self.out.push(b']');
    }

    /// A field that holds an object for each item.
    pub(crate) fn objects<T>(
        &mut self,
        key: &'static str,
        items: impl IntoIterator<Item = T>,
        mut fill: impl FnMut(&mut Object<'_>, T),
    ) {
        array(self.key(key), items, |out, item| object(out, |fields| fill(fields, item)));
    }
}

pub(crate) fn value(out: &mut Vec<u8>, content: impl Serialize) {
    serde_json::to_writer(out, &content).expect("numbers, strings and lists are valid JSON");
}

pub(crate) fn object(out: &mut Vec<u8>, fill: impl FnOnce(&mut Object<'_>)) {
    out.push(b'{');
    fill(&mut Object { out, is_empty: true });
    out.push(b'}');
}

pub(crate) fn array<T>(
    out: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Vec<u8>, T),
) {
    out.push(b'[');
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        write(out, item);
    }
    out.push(b']');
}

/// A whole result: one object and a line break.
pub(crate) fn document(fill: impl FnOnce(&mut Object<'_>)) -> Vec<u8> {
    let mut out = Vec::new();
    object(&mut out, fill);
    out.push(b'\n');
    out
}

/// Opens a result whose first field is a list of rows, to be streamed one to a line.
pub(crate) fn before_rows(key: &str) -> String {
    format!("{{\"{key}\":[")
}

/// Adds a row. It begins with a comma, which the first row of all must lose.
pub(crate) fn row(out: &mut Vec<u8>, fill: impl FnOnce(&mut Object<'_>)) {
    out.extend_from_slice(b",\n");
    object(out, fill);
}

/// Closes the list of rows, and ends the result with more fields.
pub(crate) fn after_rows(fill: impl FnOnce(&mut Object<'_>)) -> Vec<u8> {
    let mut out = b"\n]".to_vec();
    fill(&mut Object { out: &mut out, is_empty: false });
    out.extend_from_slice(b"}\n");
    out
}
