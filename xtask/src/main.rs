//! Benchmarks, reproduction of the papers, and release checks.

fn main() {}
