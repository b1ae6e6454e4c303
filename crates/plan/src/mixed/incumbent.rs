//! The best routes found so far.

use fixedbitset::FixedBitSet;
use relroute_graph::{Disjoint, Exhausted, Meter, Path, Routing};
use relroute_risk::{Evaluator, Joint};

use super::field::Field;

/// Routes count as better only by this much, which is well within what a proof allows and well
/// above rounding.
const TOLERANCE: f64 = 2e-11;

#[derive(Clone, Debug, Default)]
pub(super) struct Incumbent {
    best: Option<([Path; 2], Joint)>,
    /// The last allowed routes that were evaluated, or whose evaluation ran out of budget.
    latest: Option<[Path; 2]>,
    on_first: FixedBitSet,
}

impl Incumbent {
    pub(super) fn clear(&mut self) {
        (self.best, self.latest) = (None, None);
    }

    /// What other routes must beat.
    #[inline]
    pub(super) fn goal(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |(_, joint)| joint.both * (1.0 - TOLERANCE))
    }

    /// Allowed routes, when none could be evaluated.
    pub(super) fn unrated(&self) -> Option<&[Path; 2]> {
        self.latest.as_ref().filter(|_| self.best.is_none())
    }

    /// Keeps routes that are within the limits if they share no `exclusive` item and are better.
    pub(super) fn offer(
        &mut self,
        field: Field<'_>,
        paths: &[Path; 2],
        exclusive: &[bool],
        evaluator: &mut Evaluator<'_>,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let goal = self.goal();
        if self.best.is_some() && self.latest.as_ref() == Some(paths) {
            return Ok(());
        }
        self.on_first.clear();
        self.on_first.grow(exclusive.len());
        self.on_first.extend(field.items_on(&paths[0]));
        let mut shared = field.items_on(&paths[1]).filter(|&id| self.on_first.contains(id));
        if shared.any(|id| exclusive[id] || field.items.all[id].probability >= goal) {
            return Ok(());
        }
        self.latest = Some(paths.clone());
        let joint = evaluator.joint(&paths[0], &paths[1], meter)?;
        if joint.both < goal {
            self.best = Some((paths.clone(), joint));
        }
        Ok(())
    }

    pub(super) fn routing(&self, disjoint: Disjoint) -> Option<Routing> {
        self.best.clone().map(|(paths, joint)| routing(paths, joint, disjoint))
    }
}

/// Puts the better route first, and drops the other if it may and is never up in its stead.
pub(super) fn routing([first, second]: [Path; 2], joint: Joint, disjoint: Disjoint) -> Routing {
    let in_order = (joint.only_first, &first) <= (joint.only_second, &second);
    let (working, protection) = if in_order { (first, second) } else { (second, first) };
    if !disjoint.links() && joint.only_first.min(joint.only_second) == 0.0 {
        return Routing::single(working, joint.both);
    }
    Routing::pair(working, protection, joint.both)
}
