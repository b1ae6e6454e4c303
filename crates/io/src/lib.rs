//! Use this crate to get a network out of a file, or into one, with names for its nodes, links and
//! risks.
//!
//! The solvers of relroute know only numbers. This crate reads the files that planners and
//! researchers have, keeps what they state as a [`Network`], and fills in what they leave out to
//! give a graph and a failure model. If your network is in memory already, you do not need it.
//!
//! ```
//! use relroute_io::{Defaults, ReadOptions, read_bytes};
//!
//! let table = "from,to,km,SRLG\nSeattle,Portland,280,I-5\nPortland,Boise,690,\n";
//! let reading = read_bytes("links.csv", table.as_bytes(), &ReadOptions::new())?;
//! let network = reading.network();
//!
//! let resolved = network.resolve(&Defaults::new().repair_hours(8.0))?;
//! let first = network.find_cause("link:L1")?;
//! assert!(resolved.model().probability(first) < 6e-4);
//! for note in reading.warnings().iter().chain(reading.assumptions()).chain(resolved.assumptions()) {
//!     eprintln!("{note}");
//! }
//! # Ok::<(), relroute_io::Error>(())
//! ```
//!
//! - [`read`] recognises each [`InputFormat`] by its content. [`ReadOptions`] settles what a file
//!   leaves open.
//! - [`read_demands`] and [`read_candidates`] read tables about a network.
//! - [`Network::resolve`] applies the rules for missing figures, which are given at [`Defaults`].
//! - [`Network::save`] writes an [`OutputFormat`], through a [`WholeFile`].
//!
//! Nothing is guessed in silence: a reading gives an [`Error`] with the file and the line, or a
//! [`Note`] of what it assumed. Input past the [`limits`] is refused.
//!
//! The feature `workbook`, on by default, reads xlsx and ods.

mod check;
mod draft;
mod element;
mod error;
mod field;
mod formats;
mod json;
pub mod limits;
mod lists;
mod lookup;
mod network;
mod note;
mod number;
mod options;
mod read;
mod record;
mod resolve;
mod source;
mod table;
mod text;
mod vocabulary;
mod whole_file;
mod write;
mod xml;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

pub use element::{Demand, Link, Node, Position, Risk};
pub use error::{Error, ErrorKind, Result};
pub use formats::csv::csv_cell;
pub use lists::{Listing, read_candidates, read_demands};
pub use network::Network;
pub use note::Note;
pub use options::{Coordinates, Decimal, Directions, InputFormat, ReadOptions};
pub use read::{Column, Reading, read, read_bytes};
pub use resolve::{Defaults, Resolved};
pub use whole_file::WholeFile;
pub use write::OutputFormat;
