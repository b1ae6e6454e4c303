//! The most available routes under shared risk groups.
