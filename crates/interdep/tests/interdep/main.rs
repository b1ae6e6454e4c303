//! Checks the crate against brute force on seeded small networks.

mod bounds;
#[cfg(feature = "cbc")]
mod ilp;
mod indicators;
mod routing;
mod sampling;
mod support;
