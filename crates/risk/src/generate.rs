//! Seeded random risk groups and supplies.
