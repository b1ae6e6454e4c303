//! RLDPC-BF: section 3.3 of Gomes and Craveirinha (2007). All else is as in RLDPC.

use relroute_graph::{Costs, Exhausted, Graph, HopTable, Meter, Path, Rules};
use relroute_ksp::Kd;

use super::rldpc::Partners;

/// A visit needs no queue, so it is quicker than a step of the other searches. Counting it as less
/// makes one budget about the same time for both variants, as the paper's clock was.
const VISITS_PER_STEP: u64 = 3;

/// Partners from the Bellman-Ford algorithm, which takes as long to find one as to find none.
#[derive(Debug)]
pub(super) struct BellmanFord<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    max_hops: usize,
    /// The links' costs, but infinite on the working path while its partner is sought.
    spare_costs: Vec<f64>,
    table: HopTable,
    protection: Option<Path>,
}

impl<'a> BellmanFord<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs, rules: Rules<'_>) -> Self {
        let (max_hops, spare_costs) =
            (rules.max_hops.unwrap_or(usize::MAX), costs.as_slice().to_vec());
        Self { graph, costs, max_hops, spare_costs, table: HopTable::default(), protection: None }
    }
}

impl<'a> Partners<'a> for BellmanFord<'a> {
    fn find<'s>(
        &'s mut self,
        _: &'s mut Kd<'a>,
        working: &Path,
        meter: &mut Meter,
    ) -> Result<Option<&'s Path>, Exhausted> {
        let Self { graph, costs, max_hops, spare_costs, table, protection } = self;
        working.links().iter().for_each(|link| spare_costs[link.index()] = f64::INFINITY);
        let visited =
            table.fill(graph, working.target(), *max_hops, |_, hop| spare_costs[hop.link.index()]);
        working.links().iter().for_each(|&link| spare_costs[link.index()] = costs[link]);
        meter.spend(visited.div_ceil(VISITS_PER_STEP))?;
        *protection = table.path(working.source(), *max_hops);
        Ok(protection.as_ref())
    }
}
