//! OptDP: section 3 of Gomes and Craveirinha on the most reliable pair of link-disjoint paths.

use relroute_graph::{Budget, Costs, Exhausted, Graph, Meter, NodeId, Rules};
use relroute_ksp::Mps;

use super::dijkstra::Dijkstra;
use super::record::{Record, Stop};
use super::{Answer, Method};

#[derive(Debug)]
pub(super) struct OptDp<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    working_paths: Mps<'a>,
    /// The links' costs, but infinite on the working path while its partner is sought.
    spare_costs: Vec<f64>,
    dijkstra: Dijkstra,
    record: Record<'a>,
}

impl<'a> OptDp<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs) -> Self {
        Self {
            graph,
            costs,
            working_paths: Mps::new(graph, costs, Rules::default()),
            spare_costs: costs.as_slice().to_vec(),
            dijkstra: Dijkstra::new(graph),
            record: Record::new(costs),
        }
    }

    /// Runs OptDP until it ends or has weighed `max_pairs` pairs.
    pub(super) fn solve_within(
        &mut self,
        source: NodeId,
        target: NodeId,
        max_pairs: usize,
        budget: Budget,
    ) -> Answer {
        self.working_paths.start(source, target);
        self.record.clear();
        let meter = &mut budget.start();
        let end = self.search(max_pairs, meter);
        self.record.answer(end, self.working_paths.lower_bound(), meter.spent())
    }

    /// The paper's two phases are one loop here: the stopping rule cannot hold before a first pair.
    fn search(&mut self, max_pairs: usize, meter: &mut Meter) -> Result<Stop, Exhausted> {
        let Self { graph, costs, working_paths, spare_costs, dijkstra, record } = self;
        while let Some(working) = working_paths.next_path(meter)? {
            if record.is_proven_by(working) {
                break;
            }
            working.links().iter().for_each(|link| spare_costs[link.index()] = f64::INFINITY);
            let spare = spare_costs.as_slice();
            let arcs = |node, distance: f64| {
                graph
                    .outgoing(node)
                    .iter()
                    .map(move |&hop| (hop, distance + spare[hop.link.index()]))
            };
            let protection = dijkstra.find(working.source(), working.target(), arcs, meter);
            working.links().iter().for_each(|&link| spare_costs[link.index()] = costs[link]);
            if let Some(protection) = protection? {
                record.weigh(working, protection);
            }
            if record.pairs() == max_pairs {
                return Ok(Stop::Enough);
            }
        }
        Ok(Stop::Proven)
    }
}

impl Method for OptDp<'_> {
    fn solve(&mut self, source: NodeId, target: NodeId, budget: Budget) -> Answer {
        self.solve_within(source, target, usize::MAX, budget)
    }
}
