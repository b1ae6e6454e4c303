//! Zhang and Modiano's experiments on interdependent networks.

use anyhow::Result;

use super::Lab;

pub(super) fn run(_lab: &mut Lab) -> Result<()> {
    Ok(())
}
