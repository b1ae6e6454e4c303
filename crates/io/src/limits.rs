//! The largest input that is read. Anything past these is refused with
//! [`ErrorKind::Limit`](crate::ErrorKind::Limit).

use crate::error::{Error, Result};

/// The size of a file in bytes, and of a workbook once it is unpacked: 1 GiB.
pub const FILE_BYTES: u64 = 1 << 30;

/// The number of nodes, and likewise of links, of risks and of demands.
pub const ITEMS: usize = 10_000_000;

/// How deep the lists of JSON and GML and the elements of XML may nest.
pub const NESTING: usize = 64;

/// The length of an id or a name in bytes.
pub const NAME_BYTES: usize = 4096;

/// The number of columns of a table, and of attributes of an XML element.
pub const COLUMNS: usize = 16_384;

/// Refuses more than [`ITEMS`] of `what`.
pub(crate) fn check_items(count: usize, what: &str) -> Result<()> {
    if count > ITEMS {
        return Err(Error::limit(format!("more than {ITEMS} {what}, which is the limit")));
    }
    Ok(())
}

/// Refuses a depth past [`NESTING`].
pub(crate) fn check_nesting(depth: usize) -> Result<()> {
    if depth > NESTING {
        return Err(Error::limit(format!("nested more than {NESTING} deep, which is the limit")));
    }
    Ok(())
}

/// Refuses more than [`COLUMNS`] of `what`.
pub(crate) fn check_columns(count: usize, what: &str) -> Result<()> {
    if count > COLUMNS {
        return Err(Error::limit(format!("more than {COLUMNS} {what}, which is the limit")));
    }
    Ok(())
}

/// Refuses a size past [`FILE_BYTES`].
pub(crate) fn check_bytes(size: u64) -> Result<()> {
    if size > FILE_BYTES {
        return Err(Error::limit("the content is larger than 1 GiB, which is the limit"));
    }
    Ok(())
}
