//! Zhang and Modiano's experiments on interdependent networks: section VI of their paper.

mod backbone;
mod evaluation;
#[cfg(feature = "cbc")]
mod programs;
mod random_supplies;

use anyhow::Result;

use self::backbone::Backbone;
use super::Lab;

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let backbone = Backbone::read()?;
    #[cfg(feature = "cbc")]
    programs::run(lab, &backbone)?;
    evaluation::run(lab, &backbone)?;
    random_supplies::run(lab, &backbone)
}
