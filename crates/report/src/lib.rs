//! An offline HTML page and GeoJSON for a routing plan.
//!
//! Use this crate to show the answers of `relroute-plan` to people. A [`Report`] is one page with a
//! map of the weak spots, the worst demands and their routes, the causes of downtime, a histogram
//! and the assumptions. [`GeoJson`] writes routes for a GIS such as QGIS. Both take answers as a
//! stream, so their memory does not grow with the number of demands.
//!
//! ```
//! use relroute_io::{Defaults, ReadOptions, read_bytes};
//! use relroute_plan::{Planner, Request};
//! use relroute_report::Report;
//!
//! let table = "from,to,km\nSeattle,Portland,280\nPortland,Boise,690\nBoise,Seattle,810\n";
//! let network = read_bytes("links.csv", table.as_bytes(), &ReadOptions::new())?.into_network();
//! let (graph, model, assumptions) = network.resolve(&Defaults::new())?.into_parts();
//! let planner = Planner::new(&graph, &model, Request::pair())?;
//!
//! let mut report = Report::new(&network, &model, planner.request().rules.ends)
//!     .with_title("North-west")
//!     .with_notes(assumptions);
//! report.add(&planner.solve(0, 2), None);
//! let mut page = Vec::new();
//! report.write_html(&mut page)?;
//! assert!(page.starts_with(b"<!doctype html>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod geojson;
mod html;
mod layout;
mod report;

pub use geojson::{GeoJson, GeoJsonError};
pub use report::Report;
