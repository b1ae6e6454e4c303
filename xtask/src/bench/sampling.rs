//! Exact evaluation, sampling and the integer programs.

use anyhow::Result;

use super::Bench;

pub(super) fn run(_bench: &mut Bench) -> Result<()> {
    Ok(())
}
