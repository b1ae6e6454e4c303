//! Lazy ranking of the k shortest loopless paths, with or without a hop limit.
