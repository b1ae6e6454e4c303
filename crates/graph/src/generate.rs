//! Seeded random graphs.
