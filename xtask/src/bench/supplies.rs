//! Routes whose nodes depend on supplies.

use anyhow::Result;

use super::Bench;

pub(super) fn run(_bench: &mut Bench) -> Result<()> {
    Ok(())
}
