//! The graph algorithms against brute force.

mod building;
mod cuts;
mod disjoint;
mod shortest;
