//! DPSP, of Papadimitratos, Haas and Sirer, as section 4 of the OptDP paper gives it.
//!
//! A link of a chosen route can be taken only backwards, at minus its cost. As in the paper, a
//! modified form of Dijkstra's algorithm searches these negative arcs.

use relroute_graph::{
    Budget, Costs, Exhausted, Graph, Hop, LinkId, Meter, NodeId, Outcome, Path, Routing,
    unavailability_of,
};

use super::dijkstra::Dijkstra;
use super::{Answer, Effort, Method};

/// How a candidate path may use a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Use {
    Free,
    /// It is on a chosen route, which leaves it at this node: only backwards, from there.
    BackwardsFrom(NodeId),
    /// It is on a chosen route, and was in an interlacing that was kept: not at all.
    Barred,
}

#[derive(Debug)]
pub(super) struct Dpsp<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    max_paths: usize,
    routes: Vec<Path>,
    uses: Vec<Use>,
    dijkstra: Dijkstra,
}

impl<'a> Dpsp<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs, max_paths: usize) -> Self {
        Self {
            graph,
            costs,
            max_paths,
            routes: Vec::new(),
            uses: vec![Use::Free; graph.link_count()],
            dijkstra: Dijkstra::new(graph),
        }
    }

    /// Each round adds a route or bars a link for good, so there are O(links) of them.
    fn search(&mut self, ends: (NodeId, NodeId), meter: &mut Meter) -> Result<(), Exhausted> {
        while self.routes.len() < self.max_paths {
            let Some(candidate) = self.candidate(ends, meter)? else { break };
            let links = candidate.links().iter().copied();
            let interlacing: Vec<_> =
                links.filter(|link| self.uses[link.index()] != Use::Free).collect();
            if interlacing.is_empty() {
                self.choose(candidate);
                continue;
            }
            let meets =
                |route: &mut Path| route.links().iter().any(|link| interlacing.contains(link));
            let interlaced: Vec<Path> = self.routes.extract_if(.., meets).collect();
            let untangled = untangle(&interlaced, &candidate, &interlacing);

            // The paper's P_op is the candidate's reliability with the negative arcs taken back
            // out, so that of its free links. These are 1 - m1 and 1 - m2.
            let free = candidate.links().iter().filter(|link| !interlacing.contains(link));
            let free_cost = free.map(|&link| self.costs[link]).sum();
            let if_kept = unavailability_of(free_cost) * self.all_down(&interlaced);
            let if_removed = self.all_down(&untangled);

            if if_removed < if_kept {
                interlaced.iter().for_each(|route| self.release(route));
                untangled.into_iter().for_each(|route| self.choose(route));
            } else {
                interlacing.iter().for_each(|link| self.uses[link.index()] = Use::Barred);
                self.routes.extend(interlaced);
            }
        }
        Ok(())
    }

    /// The most reliable path of the modified graph.
    fn candidate(
        &mut self,
        (source, target): (NodeId, NodeId),
        meter: &mut Meter,
    ) -> Result<Option<Path>, Exhausted> {
        let (graph, costs, uses) = (self.graph, self.costs, self.uses.as_slice());
        let arcs = |node: NodeId, distance: f64| {
            let entering = if graph.is_directed() { graph.incoming(node) } else { &[] };
            let entering = entering.iter().filter(|hop| uses[hop.link.index()] != Use::Free);
            graph.outgoing(node).iter().chain(entering).map(move |&hop: &Hop| {
                let through = match uses[hop.link.index()] {
                    Use::Free => distance + costs[hop.link],
                    Use::BackwardsFrom(head) if head == node => {
                        (distance - costs[hop.link]).max(0.0)
                    }
                    _ => f64::INFINITY,
                };
                (hop, through)
            })
        };
        Ok(self.dijkstra.find(source, target, arcs, meter)?.cloned())
    }

    fn choose(&mut self, route: Path) {
        for hop in route.hops() {
            let state = &mut self.uses[hop.link.index()];
            if *state == Use::Free {
                *state = Use::BackwardsFrom(hop.node);
            }
        }
        self.routes.push(route);
    }

    /// Frees the links of a route, but for the barred ones.
    fn release(&mut self, route: &Path) {
        for link in route.links() {
            let state = &mut self.uses[link.index()];
            if *state != Use::Barred {
                *state = Use::Free;
            }
        }
    }

    fn all_down(&self, routes: &[Path]) -> f64 {
        routes.iter().map(|route| unavailability_of(route.cost(self.costs))).product()
    }
}

/// The disjoint routes that are left when the interlacing is cut out of the routes and the
/// candidate, and the pieces are joined where they meet. There is one more than there was.
fn untangle(routes: &[Path], candidate: &Path, interlacing: &[LinkId]) -> Vec<Path> {
    let mut pieces = Vec::new();
    for route in routes.iter().chain([candidate]) {
        let mut piece = Path::at(route.source());
        for hop in route.hops() {
            match interlacing.contains(&hop.link) {
                true => pieces.push(std::mem::replace(&mut piece, Path::at(hop.node))),
                false => piece.push(hop),
            }
        }
        pieces.push(piece);
    }
    pieces.retain(|piece| piece.hop_count() > 0);
    let join = |_| {
        let mut route = Path::at(candidate.source());
        // As many pieces leave an inner node as enter it, so this stops only at the target.
        while let Some(next) = pieces.iter().position(|piece| piece.source() == route.target()) {
            route.extend(pieces.remove(next).hops());
        }
        route.remove_loops();
        route
    };
    (0..=routes.len()).map(join).collect()
}

impl Method for Dpsp<'_> {
    fn solve(&mut self, source: NodeId, target: NodeId, budget: Budget) -> Answer {
        self.routes.clear();
        self.uses.fill(Use::Free);
        let meter = &mut budget.start();
        let out_of_budget = self.search((source, target), meter).is_err();

        let outcome = if self.routes.len() >= 2 {
            self.routes.sort_by(|a, b| a.cost(self.costs).total_cmp(&b.cost(self.costs)));
            let unavailability = self.all_down(&self.routes);
            let best = Routing::new(self.routes.drain(..), unavailability);
            match out_of_budget {
                true => Outcome::Bounded { best, lower_bound: 0.0 },
                false => Outcome::Heuristic { best, lower_bound: None },
            }
        } else if out_of_budget || self.uses.contains(&Use::Barred) {
            Outcome::GaveUp
        } else {
            // With no link barred, the lack of a candidate shows a cut of at most one link.
            Outcome::NoRoute
        };
        (outcome, Effort { steps: meter.spent(), ..Effort::default() })
    }
}
