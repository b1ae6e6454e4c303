//! Tests of the search for mixed failure models.

mod brute_force;
mod large;
