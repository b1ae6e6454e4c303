//! What can go wrong in building or asking a network.

use relroute_graph::NodeId;

use crate::Variable;

/// Why a network could not be built, or a question has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BayesError {
    /// The list of routes is empty.
    #[error("a service needs at least one route")]
    NoRoutes,
    /// A route has another source or target than the first.
    #[error("route {} has different ends from route 1", route + 1)]
    #[non_exhaustive]
    DifferentEnds {
        /// Its position in the list, from 0.
        route: usize,
    },
    /// A route comes back to a node.
    #[error("route {} has a loop: it visits node {node} twice", route + 1)]
    #[non_exhaustive]
    Loop {
        /// Its position in the list, from 0.
        route: usize,
        /// The node visited twice.
        node: NodeId,
    },
    /// The model or the network has no such node, link, risk, branch or route.
    #[error("{0} is not part of the network")]
    NoSuchVariable(Variable),
    /// Only an element, a branch or a route can be the subject of an effect.
    #[error("a risk can act on a node, a link, a branch or a route, but not on {0}")]
    NotAffectable(Variable),
    /// A conditional probability is outside [0, 1] or not a number.
    #[error("{0} is not a probability between 0 and 1")]
    NotAProbability(f64),
    /// A likelihood ratio is negative, infinite or not a number.
    #[error("{0} is not a likelihood ratio, which must be finite and not negative")]
    NotARatio(f64),
    /// The evidence on one variable contradicts itself, or a probability of 0 or 1.
    #[error("the evidence is impossible: it leaves {variable} neither up nor down")]
    #[non_exhaustive]
    Contradiction {
        /// The variable that has no state left.
        variable: Variable,
    },
    /// The observations cannot all hold at once.
    #[error("the evidence is impossible: the observations cannot all hold at once")]
    ImpossibleEvidence,
    /// A diagnosis was asked for a service that cannot be down.
    #[error("it is impossible for the service to be down under this model and evidence")]
    NeverDown,
    /// The routes share causes in too many ways for exact inference.
    #[error(
        "exact inference would need tables of more than {limit} entries: \
         the routes share causes in too many ways"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The most entries allowed.
        limit: u64,
    },
}
