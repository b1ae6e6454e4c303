//! A failure model for networks, and the exact probability that routes are down.
