//! The experiments of Feijoo and others on a telecontrol network.

use anyhow::Result;

use super::Lab;

pub(super) fn run(_lab: &mut Lab) -> Result<()> {
    Ok(())
}
