//! The most reliable pair of routes under independent link and node failures.

pub mod published;
