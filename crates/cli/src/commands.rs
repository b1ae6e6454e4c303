//! One module for each command, and what several of them share.

mod candidates;
mod changes;
pub(crate) mod convert;
pub(crate) mod diagnose;
pub(crate) mod eval;
pub(crate) mod generate;
pub(crate) mod info;
mod page;
pub(crate) mod plan;
pub(crate) mod rank;
mod request;
pub(crate) mod route;
mod service;
pub(crate) mod whatif;
