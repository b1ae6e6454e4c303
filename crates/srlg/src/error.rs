//! What the solvers refuse.

/// Why a solver cannot take a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An element has supplies, which fail it only all together. A risk group cannot express that.
    #[error("the network has supplies, which the algorithms for risk groups cannot weigh")]
    Supplies,
    /// The model does not have the graph's numbers of nodes and links.
    #[error("the failure model was made for another graph")]
    OtherGraph,
    /// OA-1 or OA-2 would have too many sets of groups to try.
    #[error(
        "OA-1 and OA-2 try every set of risk groups and take at most {limit} groups, but there \
         are {count}; the default solver takes any number"
    )]
    #[non_exhaustive]
    TooManyGroups {
        /// How many groups have a member and can occur.
        count: usize,
        /// The most that are taken.
        limit: usize,
    },
}
