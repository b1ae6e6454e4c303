//! One module for each file format. Tables, which all share one reader, are in `crate::table`.

pub(crate) mod csv;
pub(crate) mod dimacs;
pub(crate) mod dot;
pub(crate) mod edge_list;
pub(crate) mod gml;
pub(crate) mod gnpy;
pub(crate) mod graphml;
pub(crate) mod lgf;
pub(crate) mod native;
pub(crate) mod net2plan;
pub(crate) mod node_link;
pub(crate) mod sndlib;
