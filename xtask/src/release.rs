//! Checks that the crates work for someone who does not have the checkout.

pub(crate) mod install;
pub(crate) mod standalone;

use std::process::Command;

use crate::workspace;

/// Cargo, set to build elsewhere as the workspace does, so that compiled dependencies are shared.
fn cargo() -> Command {
    let mut command = workspace::cargo();
    command.env("CARGO_TARGET_DIR", workspace::target());
    command.envs([("CARGO_PROFILE_DEV_OPT_LEVEL", "1"), ("CARGO_PROFILE_DEV_DEBUG", "false")]);
    command
}
