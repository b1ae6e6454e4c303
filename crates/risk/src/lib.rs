//! A failure model for networks, and the exact probability that routes are down.

mod cause;
#[cfg(feature = "generate")]
pub mod generate;
mod model;

pub use cause::{Cause, RiskId};
pub use model::{Model, ModelError};
