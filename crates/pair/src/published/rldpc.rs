//! RLDPC: sections 3 and 4 of Gomes and Craveirinha (2007).

use relroute_graph::{Budget, Costs, Exhausted, Graph, Meter, NodeId, Path, Rules};
use relroute_ksp::Kd;

use super::record::{Record, Stop};
use super::{Answer, Method};

/// The step in which the paper's two variants differ.
pub(super) trait Partners<'a>: std::fmt::Debug {
    /// A protection path for `working`, which `kd` has just given. No path that ranks after
    /// `working` is a better one.
    fn find<'s>(
        &'s mut self,
        kd: &'s mut Kd<'a>,
        working: &Path,
        meter: &mut Meter,
    ) -> Result<Option<&'s Path>, Exhausted>;
}

/// Partners from KD-ld1. It misses those that ranked before the working path, which is sound: such
/// a path had its own turn, and got a partner at least as good as this working path.
#[derive(Debug)]
pub(super) struct KdLd1;

impl<'a> Partners<'a> for KdLd1 {
    fn find<'s>(
        &'s mut self,
        kd: &'s mut Kd<'a>,
        _: &Path,
        meter: &mut Meter,
    ) -> Result<Option<&'s Path>, Exhausted> {
        kd.disjoint_path(meter)
    }
}

#[derive(Debug)]
pub(super) struct Rldpc<'a, P> {
    kd: Kd<'a>,
    partners: P,
    working: Path,
    record: Record<'a>,
}

impl<'a, P: Partners<'a>> Rldpc<'a, P> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs, rules: Rules<'a>, partners: P) -> Self {
        let (kd, working) = (Kd::new(graph, costs, rules), Path::at(NodeId::new(0)));
        Self { kd, partners, working, record: Record::new(costs) }
    }

    /// Weighs pairs until the best is proven, or `max_pairs` have been weighed.
    fn search(&mut self, max_pairs: usize, meter: &mut Meter) -> Result<Stop, Exhausted> {
        while let Some(working) = self.kd.next_path(meter)? {
            if self.record.is_proven_by(working) {
                break;
            }
            self.working.clone_from(working);
            if let Some(protection) = self.partners.find(&mut self.kd, &self.working, meter)? {
                self.record.weigh(&self.working, protection);
            }
            if self.record.pairs() == max_pairs {
                return Ok(Stop::Enough);
            }
        }
        Ok(Stop::Proven)
    }
}

impl<'a, P: Partners<'a>> Method for Rldpc<'a, P> {
    fn solve(&mut self, source: NodeId, target: NodeId, budget: Budget) -> Answer {
        self.kd.start(source, target);
        self.record.clear();
        let (mut first, mut whole) = (doubled(budget).start(), budget.start());

        // Phase 1, any pair. Ending with none is worse than ending with no proof, so it gets more.
        let mut end = self.search(1, &mut first);
        let left = whole.spend(first.spent());

        // Phase 2, the best pair, in what phase 1 has left of the budget itself.
        if end == Ok(Stop::Enough) {
            end = left.and_then(|()| self.search(usize::MAX, &mut whole));
        }
        self.record.answer(end, self.kd.lower_bound(), whole.spent())
    }
}

fn doubled(budget: Budget) -> Budget {
    let steps = Budget::steps(budget.step_limit().saturating_mul(2));
    budget.time_limit().map_or(steps, |time| steps.with_time_limit(time.saturating_mul(2)))
}
