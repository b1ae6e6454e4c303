//! The published algorithms for a reliable pair of link-disjoint routes.
//!
//! Use these to compare with the literature. For planning, the crate's default solver gives the
//! same optimum sooner, and under more kinds of rules.
//!
//! Only links fail here, and the costs are those of [`Costs::from_unavailability`]. Of pairs that
//! are equally good, the one found first stays.
//!
//! ```
//! use relroute_graph::{Costs, Graph, Query};
//! use relroute_pair::published::{Algorithm, solve};
//!
//! let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3)])?;
//! let costs = Costs::from_unavailability([1e-4, 2e-4, 3e-4, 1e-4])?;
//! let outcome = solve(&graph, &costs, Query::new(0, 3), Algorithm::OptDp)?;
//! assert!(outcome.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dijkstra;
mod dpsp;
mod nopdp;
mod optdp;
mod record;
mod rldpc;
mod rldpc_bf;
mod suurballe;

use std::fmt;

use relroute_graph::{
    Budget, Costs, Disjoint, Graph, NodeId, Outcome, Path, Query, Routing, Rules,
};

use self::dpsp::Dpsp;
use self::nopdp::NopDp;
use self::optdp::OptDp;
use self::rldpc::{KdLd1, Rldpc};
use self::rldpc_bf::BellmanFord;
use self::suurballe::Suurballe;

/// A published algorithm, with its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// OptDP, of Gomes and Craveirinha. Ranks working paths by MPS and gives each its best partner
    /// by Dijkstra's algorithm, until two copies of the next path could not win.
    ///
    /// Exact, and exponential at worst: where there is no pair it lists every path to prove it.
    OptDp,
    /// NopDP: OptDP cut short. Its answer is optimal if OptDP's stopping rule is met in time, and
    /// otherwise a heuristic one with a lower bound.
    NopDp {
        /// How many pairs to weigh, at least 1. The paper calls this F, and takes 5.
        pairs: usize,
    },
    /// DPSP, of Papadimitratos, Haas and Sirer, as the OptDP paper describes it. Adds one disjoint
    /// route at a time, and reroutes earlier ones where its own measure says that this pays.
    ///
    /// A heuristic that makes O(links) shortest-path searches. Having refused to reroute, it may
    /// give up although a pair exists.
    Dpsp {
        /// The most routes to find, at least 2; `usize::MAX` asks for the whole set.
        paths: usize,
    },
    /// RLDPC, of Gomes and Craveirinha (2007): OptDP's plan under a hop limit, with working paths
    /// from KD and partners from KD-ld1.
    ///
    /// Exact, and exponential in the hop limit at worst. As in the paper, the search for a first
    /// pair may take twice the budget.
    Rldpc,
    /// RLDPC-BF: [`Rldpc`](Self::Rldpc) with partners from the Bellman-Ford algorithm, at
    /// O(hops · links) each.
    RldpcBf,
    /// The pair of least total cost, by the method of Suurballe and Tarjan.
    ///
    /// A heuristic for reliability, with a lower bound. It takes O(links · log nodes) for all the
    /// sources of a target, and does not use the budget.
    Suurballe,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::OptDp => "OptDP",
            Self::NopDp { .. } => "NopDP",
            Self::Dpsp { .. } => "DPSP",
            Self::Rldpc => "RLDPC",
            Self::RldpcBf => "RLDPC-BF",
            Self::Suurballe => "Suurballe",
        })
    }
}

/// Why an algorithm cannot answer under the given rules or parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    /// The rules ask for something other than [`Disjoint::Link`].
    #[error("{0} finds link-disjoint routes only")]
    Disjointness(Algorithm),
    /// The rules limit hops.
    #[error("{0} takes no hop limit; RLDPC, RLDPC-BF and the default solver do")]
    HopLimit(Algorithm),
    /// The rules limit length.
    #[error("{0} takes no length limit; the default solver does")]
    LengthLimit(Algorithm),
    /// NopDP was allowed no pair.
    #[error("NopDP must weigh at least 1 pair")]
    TooFewPairs,
    /// DPSP was allowed fewer than two routes.
    #[error("DPSP must look for at least 2 routes")]
    TooFewPaths,
}

/// What one demand took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// How many pairs were weighed. DPSP and Suurballe weigh none.
    pub pairs: usize,
    /// Which of those was the answer, counting from 1; 0 if none was.
    pub best_pair: usize,
    /// The steps counted against the budget. What is done once for a target is not among them.
    pub steps: u64,
}

/// Answers one demand with a published algorithm.
pub fn solve(
    graph: &Graph,
    costs: &Costs,
    query: Query<'_>,
    algorithm: Algorithm,
) -> Result<Outcome<Routing>, Unsupported> {
    Ok(Solver::new(graph, costs, query.rules, algorithm)?.solve(query.source, query.target))
}

/// Answers many demands with a published algorithm, keeping its work on a target for as long as
/// the target stays the same.
///
/// ```
/// use relroute_graph::{Costs, Graph, Rules};
/// use relroute_pair::published::{Algorithm, Solver};
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 3), (3, 0)])?;
/// let costs = Costs::from_unavailability([1e-3; 4])?;
/// let mut solver = Solver::new(&graph, &costs, Rules::default().max_hops(2), Algorithm::Rldpc)?;
/// assert!(solver.solve(1, 0).best().is_none());
/// assert!(solver.solve(2, 0).is_optimal());
/// assert_eq!(solver.effort().best_pair, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Solver<'a> {
    method: Box<dyn Method + Send + Sync + 'a>,
    node_count: usize,
    budget: Budget,
    effort: Effort,
}

/// One algorithm and its scratch space.
trait Method: fmt::Debug {
    /// Answers a demand between two different nodes.
    fn solve(&mut self, source: NodeId, target: NodeId, budget: Budget) -> Answer;
}

type Answer = (Outcome<Routing>, Effort);

impl<'a> Solver<'a> {
    /// A solver, unless the algorithm cannot keep the rules.
    pub fn new(
        graph: &'a Graph,
        costs: &'a Costs,
        rules: Rules<'a>,
        algorithm: Algorithm,
    ) -> Result<Self, Unsupported> {
        if rules.disjoint != Disjoint::Link {
            return Err(Unsupported::Disjointness(algorithm));
        }
        if rules.max_length.is_some() {
            return Err(Unsupported::LengthLimit(algorithm));
        }
        let method: Box<dyn Method + Send + Sync> = match algorithm {
            Algorithm::Rldpc => Box::new(Rldpc::new(graph, costs, rules, KdLd1)),
            Algorithm::RldpcBf => {
                Box::new(Rldpc::new(graph, costs, rules, BellmanFord::new(graph, costs, rules)))
            }
            _ if rules.max_hops.is_some() => return Err(Unsupported::HopLimit(algorithm)),
            Algorithm::OptDp => Box::new(OptDp::new(graph, costs)),
            Algorithm::NopDp { pairs: 0 } => return Err(Unsupported::TooFewPairs),
            Algorithm::NopDp { pairs } => Box::new(NopDp::new(graph, costs, pairs)),
            Algorithm::Dpsp { paths: 0 | 1 } => return Err(Unsupported::TooFewPaths),
            Algorithm::Dpsp { paths } => Box::new(Dpsp::new(graph, costs, paths)),
            Algorithm::Suurballe => Box::new(Suurballe::new(graph, costs)),
        };
        let (node_count, budget) = (graph.node_count(), rules.budget);
        Ok(Self { method, node_count, budget, effort: Effort::default() })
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
        let (source, target) = (source.into(), target.into());
        assert!(source.max(target).index() < self.node_count, "the ends must be in the graph");
        let (outcome, effort) = match source == target {
            true => (Outcome::Optimal(Routing::single(Path::at(source), 0.0)), Effort::default()),
            false => self.method.solve(source, target, self.budget),
        };
        self.effort = effort;
        outcome
    }

    /// What the last demand took.
    pub fn effort(&self) -> Effort {
        self.effort
    }
}
