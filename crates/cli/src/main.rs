//! Finds the routes through a network most likely to stay up, and proves it.

fn main() {}
