//! Bayesian networks for route connectivity, evidence and diagnosis.
