//! Gomes and Craveirinha's experiments on pairs under a hop limit.

use anyhow::Result;

use super::Lab;

pub(super) fn run(_lab: &mut Lab) -> Result<()> {
    Ok(())
}
