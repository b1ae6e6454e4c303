//! The integer programs of Zhang and Modiano, solved by CBC.
//!
//! They optimise the [`Indicators`](crate::Indicators), which rank routes rightly when all supplies
//! fail with one small probability and nothing else fails. The best indicators need not give the
//! least unavailability, so the outcome is as a rule [`Heuristic`](Outcome::Heuristic), and
//! [`Solution::is_proven`] speaks of the indicators alone. Among routes that tie, short ones under
//! the lengths of [Algorithm 2](crate::approximate_path) are preferred.
//!
//! They honour limits on hops and length and every kind of [`Disjoint`](relroute_graph::Disjoint).
//! The problems are NP-hard and CBC counts no steps, so a call ends at the time limit of the
//! query's budget, or after a minute if it has none, with the best routes so far. CBC looks at the
//! clock only now and then, and solves one program at a time in a process; waiting for it is not
//! counted.
//!
//! ```
//! use relroute_graph::{Ends, Graph, NodeId, Query};
//! use relroute_interdep::ilp;
//! use relroute_risk::Model;
//!
//! // Nodes 1 and 2 fail together, so the way through them has one cut set and the other has two.
//! let graph = Graph::undirected(6, [(0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5)])?;
//! let mut model = Model::new(&graph);
//! let [a, b, c] = [model.add_risk(0.01)?, model.add_risk(0.01)?, model.add_risk(0.01)?];
//! for (node, feeds) in [(1, [a, b]), (2, [a, b]), (3, [a, c]), (4, [b, c])] {
//!     model.set_supplies(NodeId::new(node), feeds)?;
//! }
//! let solution = ilp::fewest_cuts_path(&graph, &model, Query::new(0, 5).ends(Ends::Perfect));
//! assert!(solution.is_proven());
//! assert_eq!(solution.outcome().best().map(|best| best.paths()[0].nodes()[1].index()), Some(1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Nothing names this crate, but it holds the C++ library that `good_lp` calls.
extern crate cbc_src;

mod demand;
mod program;
mod solver;

use std::time::Duration;

use relroute_graph::{Graph, Outcome, Path, Query, Routing};
use relroute_risk::Model;

use self::demand::Demand;
use self::program::{Goal, Program};
use self::solver::{Session, Verdict};

/// How long a call may take when the budget has no time limit.
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);

/// The routes that a program chose.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Solution {
    outcome: Outcome<Routing>,
    proven: bool,
}

impl Solution {
    /// The routes, and what is known of their unavailability.
    pub fn outcome(&self) -> &Outcome<Routing> {
        &self.outcome
    }

    /// Takes the outcome.
    pub fn into_outcome(self) -> Outcome<Routing> {
        self.outcome
    }

    /// Whether the program was solved to the end: no routes have better indicators, or there are no
    /// routes. If not, time ran short or the program was too large to hand to CBC.
    pub fn is_proven(&self) -> bool {
        self.proven
    }
}

/// Program (4): of the paths with the greatest order, one with the fewest cut sets of that size.
pub fn fewest_cuts_path(graph: &Graph, model: &Model, query: Query<'_>) -> Solution {
    Climb::start(graph, model, query, 1).raise_order().lower_count().finish()
}

/// Program (8): a pair with the greatest order, which is d + 1.
///
/// The paper's big-M constraints relax to almost nothing. So this asks for a pair of a higher order
/// than the best so far, which forbids combinations outright, until there is none.
pub fn most_resilient_pair(graph: &Graph, model: &Model, query: Query<'_>) -> Solution {
    Climb::start(graph, model, query, 2).raise_order().finish()
}

/// Program (11): of the pairs with the greatest order, one with the fewest cut sets of that size.
///
/// The paper's weights soon pass a solver's tolerances. So this finds the order as
/// [`most_resilient_pair`] does, and then counts the sets of that size alone.
pub fn fewest_cuts_pair(graph: &Graph, model: &Model, query: Query<'_>) -> Solution {
    Climb::start(graph, model, query, 2).raise_order().lower_count().finish()
}

/// The best routes so far, which each program is asked to beat.
struct Climb<'a> {
    demand: Demand<'a>,
    session: Session,
    best: Option<Vec<Path>>,
    proven: bool,
}

impl<'a> Climb<'a> {
    fn start(graph: &'a Graph, model: &'a Model, query: Query<'a>, route_count: usize) -> Self {
        let session = Session::open(query.rules.budget.time_limit().unwrap_or(DEFAULT_TIME_LIMIT));
        let mut demand = Demand::new(graph, model, query, route_count);
        let best = demand.first_guess();
        let mut climb = Self { demand, session, best, proven: true };
        if climb.best.is_none() && climb.demand.may_have_routes() {
            climb.improve(Goal::Order(0));
        }
        climb
    }

    fn raise_order(mut self) -> Self {
        while let Some((order, _)) = self.indicators() {
            if order >= self.demand.order_ceiling() {
                break;
            }
            // CBC is slow to find a pair that one search can.
            match self.best.as_ref().and_then(|best| self.demand.strengthened(best, order)) {
                Some(stronger) => self.best = Some(stronger),
                None if self.improve(Goal::Order(order + 1)) => {}
                None => break,
            }
        }
        self
    }

    fn lower_count(mut self) -> Self {
        if let Some((order, count @ 2..)) = self.indicators() {
            self.improve(Goal::Count { order, below: count });
        }
        self
    }

    fn indicators(&self) -> Option<(usize, usize)> {
        self.demand.indicators(self.best.as_ref()?)
    }

    /// Solves one program, and says whether it gave routes that reach the goal.
    fn improve(&mut self, goal: Goal) -> bool {
        let Some(program) = Program::new(&self.demand, goal) else {
            self.proven = false;
            return false;
        };
        let (flows, verdict) = program.solve(&self.session);
        // A solver that was stopped may hand back anything, so nothing is taken on trust.
        let routes = flows.and_then(|flows| self.demand.routes_within(&flows));
        let routes = routes.filter(|routes| goal.is_reached(self.demand.indicators(routes)));
        let improved = routes.is_some();
        self.proven &= match (verdict, goal) {
            (Verdict::Infeasible, _) => true,
            (Verdict::Optimal, _) | (Verdict::Stopped, Goal::Order(_)) => improved,
            (Verdict::Stopped, Goal::Count { .. }) => false,
        };
        self.best = routes.or(self.best.take());
        improved
    }

    fn finish(self) -> Solution {
        let Self { mut demand, session, best, proven } = self;
        drop(session);
        let outcome = match best {
            Some(routes) => demand.outcome(routes),
            None if proven => Outcome::NoRoute,
            None => Outcome::GaveUp,
        };
        Solution { outcome, proven }
    }
}
