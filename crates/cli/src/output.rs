//! Results as text, JSON and CSV.

pub(crate) mod answer;
pub(crate) mod csv;
pub(crate) mod figures;
pub(crate) mod file;
mod ids;
pub(crate) mod json;
pub(crate) mod names;
pub(crate) mod prose;
pub(crate) mod summary;
pub(crate) mod table;
pub(crate) mod terminal;
