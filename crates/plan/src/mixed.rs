//! The exact search for a path or a pair under any mix of own causes, risks and supplies.
//!
//! The model becomes a list of *items*: sets of causes that take some elements down, and things
//! that a pair may not share. A branch of the search settles, for one route and one item, that the
//! route avoids it or *pays* for it. What is paid is evaluated exactly. What is still open is
//! bounded by a shortest path for each route, and those two paths are also the next candidate and
//! show which item to settle next.

mod bound;
mod branching;
mod choices;
mod fallback;
mod field;
mod incumbent;
mod items;
mod prices;
mod root;
mod search;
mod seed;
#[cfg(test)]
mod tests;
mod wave;
mod weights;

use relroute_graph::{Disjoint, Graph, NodeId, Outcome, Path, Reach, Routing, Rules, Separators};
use relroute_risk::Model;

use self::fallback::Fallback;
use self::field::Field;
use self::items::Items;
use self::search::Search;
use self::seed::Seeds;

/// Finds the most available path or pair when elements fail on their own, with shared risks, and
/// for want of supplies, all at once.
///
/// It takes any probabilities and honours every field of the [`Rules`]. The problem is NP-hard
/// (Zhang and Modiano, on routing in interdependent networks), so this is a branch and bound. When
/// the budget runs out the answer is [`Bounded`](Outcome::Bounded), and no worse than that paper's
/// Algorithms 2 and 3 where they apply. It is [`Heuristic`](Outcome::Heuristic) only if no
/// candidate could be evaluated exactly, and its unavailability is then sampled.
///
/// Among equally available answers the first found stays. That depends on the demand alone, not on
/// earlier calls. Memory is bounded whatever the budget. Models without supplies have faster
/// solvers, which a [`Planner`](crate::Planner) picks by itself.
///
/// ```
/// use relroute_graph::{Graph, NodeId, Rules};
/// use relroute_plan::MixedSolver;
/// use relroute_risk::Model;
///
/// // Three ways from 0 to 4. Nodes 1 and 2 have the better feeds, but the same ones.
/// let graph = Graph::undirected(5, [(0, 1), (1, 4), (0, 2), (2, 4), (0, 3), (3, 4)])?;
/// let mut model = Model::new(&graph);
/// let good = [model.add_risk(0.01)?, model.add_risk(0.01)?];
/// let poor = [model.add_risk(0.1)?, model.add_risk(0.1)?];
/// for (node, feeds) in [(1, good), (2, good), (3, poor)] {
///     model.set_supplies(NodeId::new(node), feeds)?;
/// }
/// let mut solver = MixedSolver::new(&graph, &model, Rules::default());
/// let outcome = solver.pair(NodeId::new(0), NodeId::new(4));
/// assert!(outcome.is_optimal());
/// assert_eq!(outcome.best().map(|pair| pair.paths()[1].nodes()[1].index()), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MixedSolver<'a> {
    graph: &'a Graph,
    model: &'a Model,
    rules: Rules<'a>,
    /// For one route and for two, each made when first needed.
    engines: [Option<Engine<'a>>; 2],
    /// For the latest target.
    towards: Option<(Reach<'a>, Separators)>,
    fallback: Fallback<'a>,
}

#[derive(Clone, Debug)]
struct Engine<'a> {
    items: Items,
    seeds: Seeds<'a>,
    search: Search<'a>,
}

impl<'a> MixedSolver<'a> {
    /// A solver for many demands. It is quickest when they come grouped by target.
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Self {
        let fallback = Fallback::new(graph, model, rules);
        Self { graph, model, rules, engines: [None, None], towards: None, fallback }
    }

    /// The most available single route.
    pub fn path(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        self.solve(source, target, 1)
    }

    /// The most available two routes. Under [`Disjoint::None`], one if a second adds nothing.
    pub fn pair(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        self.solve(source, target, if source == target { 1 } else { 2 })
    }

    fn solve(&mut self, source: NodeId, target: NodeId, routes: usize) -> Outcome<Routing> {
        let Self { graph, model, mut rules, .. } = *self;
        if routes == 1 {
            rules.disjoint = Disjoint::None;
        }
        self.towards.take_if(|(reach, _)| reach.target() != target);
        let (reach, separators) = self.towards.get_or_insert_with(|| {
            (Reach::new(graph, &rules, target), Separators::towards(graph, target))
        });
        if !separators.reaches(source) {
            return Outcome::NoRoute;
        }
        let Engine { items, seeds, search } = self.engines[routes - 1].get_or_insert_with(|| {
            let items = Items::new(graph, model, rules.disjoint);
            let seeds = Seeds::new(graph, &items, rules);
            Engine { search: Search::new(graph, model, &items, rules), seeds, items }
        });
        let field = Field { graph, items, source, reach, routes };
        let seeds: Vec<[Path; 2]> = seeds.for_demand(field);
        let unavoidable = separators.between(source).map(|element| model.index(element));
        let proof = search.run(field, unavoidable, &seeds);
        let best = search.incumbent.routing(rules.disjoint);
        match proof {
            Ok(()) => best.map_or(Outcome::NoRoute, Outcome::Optimal),
            Err(bound) => self.fallback.settle(field, best, search.incumbent.unrated(), bound),
        }
    }
}
