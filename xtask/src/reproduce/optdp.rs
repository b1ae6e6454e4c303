//! The experiments on OptDP, NopDP and DPSP.

use anyhow::Result;

use super::Lab;

pub(super) fn run(_lab: &mut Lab) -> Result<()> {
    Ok(())
}
