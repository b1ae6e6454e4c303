//! Yuan's experiments on lightpaths under shared risk groups.

use anyhow::Result;

use super::Lab;

pub(super) fn run(_lab: &mut Lab) -> Result<()> {
    Ok(())
}
