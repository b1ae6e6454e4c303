//! The four searches for a pair of routes that Feijoo and others (2011) compare.
//!
//! Use these to compare with the literature. For planning, `relroute-pair` proves the best pair
//! with far less work.
//!
//! The searches choose by the elements' own causes, and report the exact unavailability under the
//! whole model. That evaluation gets the query's steps, or the default if that is more. Should
//! supplies be too entangled for it, the search [gives up](Outcome::GaveUp).
//!
//! ```
//! use relroute_bayes::published::{Algorithm, solve};
//! use relroute_graph::{Disjoint, Graph, Query};
//! use relroute_risk::Model;
//!
//! // Both routes must cross the bridge from 2 to 3.
//! let graph = Graph::undirected(4, [(0, 1), (1, 2), (0, 2), (2, 3)])?;
//! let mut model = Model::new(&graph);
//! graph.links().try_for_each(|link| model.set_probability(link, 1e-3))?;
//! let query = Query::new(0, 3).disjoint(Disjoint::None);
//! let outcome = solve(&graph, &model, query, Algorithm::Connectivity { paths: None })?;
//! assert!(outcome.is_optimal());
//! assert_eq!(outcome.best().map(|routing| routing.paths().len()), Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bhandari;
mod connectivity;
mod guide;
mod setting;
mod two_best;

use relroute_graph::{Disjoint, Graph, NodeId, Outcome, Query, Routing, Rules};
use relroute_risk::Model;

use self::bhandari::Bhandari;
use self::connectivity::Connectivity;
use self::setting::Setting;
use self::two_best::TwoBest;

/// A published search, with its parameters. All take directed and undirected multigraphs, and break
/// ties by id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Hop optimisation (section II-B): the two loopless routes with the fewest links, however much
    /// they share and however often they fail. A heuristic, which needs [`Disjoint::None`].
    ///
    /// The paper keeps two partial routes at each node, which can lose the second route when both
    /// run into a loop. This always finds it, by one A* search for each link of the first.
    Hops,
    /// Availability optimisation (section II-B): as [`Hops`](Self::Hops), but by the sum of the
    /// nodes' and links' own unavailabilities.
    Availability,
    /// Disjoint-path optimisation (section IV-A, after Bhandari): of the pairs that share only what
    /// no route can avoid, the one with the least sum of own unavailabilities. The routes keep
    /// apart even at a node that never fails.
    ///
    /// A heuristic that takes two runs of Dijkstra's algorithm, and no limit on hops or length. The
    /// loss of a pair is nearer a product than a sum, so the result can be orders of magnitude from
    /// the best.
    Bhandari,
    /// The paper's own search (sections IV-B to IV-D). It grows a set of paths from the source one
    /// hop at a time, and drops those that are in no pair that could win.
    ///
    /// Run to the end, it proves the best pair unless the model has risks or supplies. That takes
    /// exponential time: expect the budget to run out beyond a few dozen nodes. It also stops at
    /// 300 MB. Where the paper leaves a choice:
    ///
    /// - Pairs are weighed by the exact equation (8), not its first-order form (9).
    /// - A partial path is also paired with itself, as two of its extensions may be the best pair.
    /// - Rule (11) needs a complete path, so the search starts along the most available route.
    ///   Should pruning leave none, it extends the path with the fewest hops to go.
    /// - Of paths that rule (11) ranks alike the oldest is extended, and of equal pairs the first
    ///   stays.
    Connectivity {
        /// The paper's M: stop once this many paths have reached the target, pruned or not, and
        /// there is an answer. The paper takes 10; `None` runs to the end.
        paths: Option<usize>,
    },
}

/// A rule that a published search has no way to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    /// The search takes no notice of what its routes share, so it needs [`Disjoint::None`].
    #[error("this search cannot keep its routes disjoint: set disjointness to none")]
    Disjoint,
    /// The search knows nothing of risk groups.
    #[error("this search cannot keep its routes from sharing a risk")]
    RiskDisjoint,
    /// The search cannot limit hops or length.
    #[error("this search cannot limit the hops or the length of its routes")]
    Limits,
}

/// Answers one demand with a published search.
pub fn solve(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
    algorithm: Algorithm,
) -> Result<Outcome<Routing>, Unsupported> {
    Ok(Solver::new(graph, model, query.rules, algorithm)?.solve(query.source, query.target))
}

/// Answers many demands with a published search, keeping its work on a target for as long as the
/// target stays the same.
///
/// ```
/// use relroute_bayes::published::{Algorithm, Solver};
/// use relroute_graph::{Disjoint, Graph, Rules};
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 3), (3, 0)])?;
/// let (model, rules) = (Model::new(&graph), Rules::default().disjoint(Disjoint::Node));
/// let mut solver = Solver::new(&graph, &model, rules, Algorithm::Bhandari)?;
/// for site in 1..4 {
///     assert_eq!(solver.solve(site, 0).best().map(|routing| routing.paths().len()), Some(2));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver<'a> {
    setting: Setting<'a>,
    method: Method<'a>,
    steps: u64,
}

#[derive(Clone, Debug)]
enum Method<'a> {
    TwoBest(TwoBest<'a>),
    Bhandari(Bhandari),
    Connectivity(Connectivity<'a>),
}

impl<'a> Solver<'a> {
    /// A solver, unless the search cannot keep the rules.
    pub fn new(
        graph: &'a Graph,
        model: &'a Model,
        rules: Rules<'a>,
        algorithm: Algorithm,
    ) -> Result<Self, Unsupported> {
        let method = match algorithm {
            Algorithm::Hops | Algorithm::Availability if rules.disjoint != Disjoint::None => {
                return Err(Unsupported::Disjoint);
            }
            _ if rules.disjoint.risks() => return Err(Unsupported::RiskDisjoint),
            Algorithm::Hops => Method::TwoBest(TwoBest::by_hops()),
            Algorithm::Availability => Method::TwoBest(TwoBest::by_availability()),
            Algorithm::Bhandari if rules.has_limits() => return Err(Unsupported::Limits),
            Algorithm::Bhandari => Method::Bhandari(Bhandari::default()),
            Algorithm::Connectivity { paths } => {
                Method::Connectivity(Connectivity::new(model, paths.unwrap_or(usize::MAX)))
            }
        };
        Ok(Self { setting: Setting::new(graph, model, rules), method, steps: 0 })
    }

    /// Answers one demand.
    ///
    /// # Panics
    /// If an end is not a node of the graph.
    pub fn solve(
        &mut self,
        source: impl Into<NodeId>,
        target: impl Into<NodeId>,
    ) -> Outcome<Routing> {
        let (source, target, setting) = (source.into(), target.into(), &mut self.setting);
        let node_count = setting.graph.node_count();
        assert!(source.max(target).index() < node_count, "the ends must be in the graph");
        let meter = &mut setting.rules.budget.start();
        let outcome = match &mut self.method {
            _ if source == target => setting.stay(source),
            Method::TwoBest(method) => method.solve(setting, source, target, meter),
            Method::Bhandari(method) => method.solve(setting, source, target, meter),
            Method::Connectivity(method) => method.solve(setting, source, target, meter),
        };
        self.steps = meter.spent();
        outcome
    }

    /// The steps that the last demand counted against the budget. What is done once for a target is
    /// not among them.
    pub fn steps(&self) -> u64 {
        self.steps
    }
}
