//! Evaluation and routing in networks that depend on power supplies.
