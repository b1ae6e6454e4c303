//! The methods that can answer a demand.

use std::fmt;

use relroute_graph::Disjoint;

/// How many routes a demand gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Routes {
    /// The most available single route.
    One,
    /// The most available pair.
    Two,
}

/// A way to choose routes. All but [`Auto`](Self::Auto) are published methods, run as published.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest engine that is exact for the model.
    #[default]
    Auto,
    /// One route: Yuan's A-1.
    A1,
    /// One route: Yuan's OA-1, which tries sets of risk groups.
    Oa1,
    /// One route: Yuan's OA-2, which starts from the groups at the two ends.
    Oa2,
    /// One route: Yuan's heuristic HA-1.
    Ha1,
    /// One route: Yuan's heuristic HA-2.
    Ha2,
    /// Zhang and Modiano's Algorithm 2 for one route, and their Algorithm 3 for two.
    Approx,
    /// Zhang and Modiano's integer programs, for one route or two. Needs the feature `cbc`.
    Ilp,
    /// Two routes: OptDP, which ranks working paths until no better pair can follow.
    OptDp,
    /// Two routes: OptDP cut short.
    NopDp {
        /// The paper's F, the number of pairs to try. The paper takes 5.
        pairs: usize,
    },
    /// Two routes: the best two of a greedy set of disjoint paths.
    Dpsp {
        /// How many paths the set may have. `usize::MAX` builds the whole set.
        paths: usize,
    },
    /// Two routes within a hop limit: Gomes and Craveirinha's RLDPC.
    Rldpc,
    /// RLDPC with the protection path found by Bellman-Ford.
    RldpcBf,
    /// Two routes: the disjoint pair with the least sum of costs.
    Suurballe,
    /// Two routes: the search by fewest hops of Feijoo and others.
    Hops,
    /// Two routes: their search by availability.
    Availability,
    /// Two routes: as disjoint as can be, and then the cheapest.
    Bhandari,
    /// Two routes: the search by connectivity of Feijoo and others.
    Connectivity {
        /// The paper's M, the number of complete paths to stop at. `None` runs to the end.
        paths: Option<usize>,
    },
}

impl Algorithm {
    /// The name in lower case, such as `optdp` or `rldpc-bf`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::A1 => "a1",
            Self::Oa1 => "oa1",
            Self::Oa2 => "oa2",
            Self::Ha1 => "ha1",
            Self::Ha2 => "ha2",
            Self::Approx => "approx",
            Self::Ilp => "ilp",
            Self::OptDp => "optdp",
            Self::NopDp { .. } => "nopdp",
            Self::Dpsp { .. } => "dpsp",
            Self::Rldpc => "rldpc",
            Self::RldpcBf => "rldpc-bf",
            Self::Suurballe => "suurballe",
            Self::Hops => "hops",
            Self::Availability => "availability",
            Self::Bhandari => "bhandari",
            Self::Connectivity { .. } => "connectivity",
        }
    }

    /// Whether it finds this many routes.
    pub fn finds(self, routes: Routes) -> bool {
        match self {
            Self::Auto | Self::Approx | Self::Ilp => true,
            Self::A1 | Self::Oa1 | Self::Oa2 | Self::Ha1 | Self::Ha2 => routes == Routes::One,
            _ => routes == Routes::Two,
        }
    }

    /// What its pairs do not share when nothing else is asked for.
    pub fn disjoint(self) -> Disjoint {
        match self {
            Self::OptDp
            | Self::NopDp { .. }
            | Self::Dpsp { .. }
            | Self::Rldpc
            | Self::RldpcBf
            | Self::Suurballe => Disjoint::Link,
            Self::Approx | Self::Ilp => Disjoint::Node,
            _ => Disjoint::None,
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
