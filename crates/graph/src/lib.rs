//! Compact multigraphs, shortest paths, cuts and min-sum disjoint paths.
