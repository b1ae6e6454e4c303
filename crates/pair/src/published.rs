//! The published algorithms.
