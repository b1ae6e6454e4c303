//! What a solver is asked.

use crate::{Budget, Costs, NodeId, Path};

/// Lengths are added in different orders by different searches. This slack keeps a route that is
/// exactly at the limit within it for all of them.
const LENGTH_SLACK: f64 = 1e-12;

/// What the two routes of a pair may not share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Disjoint {
    /// They share whatever is unavoidable or better. One route is returned when a second adds
    /// nothing.
    None,
    /// No link. They may meet at a node.
    #[default]
    Link,
    /// No link, and no node but their ends.
    Node,
    /// No link, and no risk group but those that their ends are in.
    Risk,
    /// Both [`Node`](Self::Node) and [`Risk`](Self::Risk).
    NodeRisk,
}

impl Disjoint {
    /// Whether a shared link is forbidden.
    #[inline]
    pub fn links(self) -> bool {
        self != Self::None
    }

    /// Whether a shared inner node is forbidden.
    #[inline]
    pub fn nodes(self) -> bool {
        matches!(self, Self::Node | Self::NodeRisk)
    }

    /// Whether a shared risk group is forbidden.
    #[inline]
    pub fn risks(self) -> bool {
        matches!(self, Self::Risk | Self::NodeRisk)
    }
}

/// Whether a route's own two ends can take it down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ends {
    /// They fail like any other node.
    #[default]
    Fallible,
    /// They never fail.
    Perfect,
}

/// The conditions that hold for every demand given to a solver.
///
/// The default has no limits, link-disjoint pairs, ends that can fail, and the default [`Budget`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Rules<'a> {
    /// The most links in one route.
    pub max_hops: Option<usize>,
    /// The links' lengths, and the most that one route may add up to.
    pub max_length: Option<(&'a Costs, f64)>,
    /// What a pair may not share.
    pub disjoint: Disjoint,
    /// Whether the ends can fail.
    pub ends: Ends,
    /// The work allowed for each demand.
    pub budget: Budget,
}

/// One demand and its [`Rules`].
///
/// Solvers panic if an end is not a node of their graph.
///
/// ```
/// use relroute_graph::{Disjoint, Query};
///
/// let query = Query::new(0, 3).max_hops(6).disjoint(Disjoint::Node);
/// assert_eq!(query.rules.max_hops, Some(6));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Query<'a> {
    /// Where the routes start.
    pub source: NodeId,
    /// Where they end.
    pub target: NodeId,
    /// The conditions on them.
    pub rules: Rules<'a>,
}

macro_rules! setters {
    ($($rules:ident)?) => {
        /// Allows a route at most this many links.
        #[must_use]
        pub fn max_hops(mut self, hops: usize) -> Self {
            self$(.$rules)?.max_hops = Some(hops);
            self
        }

        /// Allows a route at most this sum of `lengths`.
        #[must_use]
        pub fn max_length(mut self, lengths: &'a Costs, limit: f64) -> Self {
            self$(.$rules)?.max_length = Some((lengths, limit));
            self
        }

        /// Sets what a pair may not share.
        #[must_use]
        pub fn disjoint(mut self, disjoint: Disjoint) -> Self {
            self$(.$rules)?.disjoint = disjoint;
            self
        }

        /// Sets whether the ends can fail.
        #[must_use]
        pub fn ends(mut self, ends: Ends) -> Self {
            self$(.$rules)?.ends = ends;
            self
        }

        /// Sets the work allowed for each demand.
        #[must_use]
        pub fn budget(mut self, budget: Budget) -> Self {
            self$(.$rules)?.budget = budget;
            self
        }
    };
}

impl<'a> Rules<'a> {
    setters!();

    /// The query for one demand under these rules.
    pub fn between(self, source: impl Into<NodeId>, target: impl Into<NodeId>) -> Query<'a> {
        Query { source: source.into(), target: target.into(), rules: self }
    }

    /// Whether there is a limit on hops or on length.
    #[inline]
    pub fn has_limits(&self) -> bool {
        self.max_hops.is_some() || self.max_length.is_some()
    }

    /// Whether a path is within the limits on hops and length.
    #[inline]
    pub fn admits(&self, path: &Path) -> bool {
        self.max_hops.is_none_or(|hops| path.hop_count() <= hops)
            && self.max_length.is_none_or(|(lengths, _)| path.cost(lengths) <= self.length_limit())
    }

    #[inline]
    pub(crate) fn length_limit(&self) -> f64 {
        self.max_length.map_or(f64::INFINITY, |(_, limit)| limit * (1.0 + LENGTH_SLACK))
    }
}

impl<'a> Query<'a> {
    /// A demand under the default [`Rules`].
    pub fn new(source: impl Into<NodeId>, target: impl Into<NodeId>) -> Self {
        Rules::default().between(source, target)
    }

    setters!(rules);
}
