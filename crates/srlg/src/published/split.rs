//! A link in several groups as a row of links in one group each.

use relroute_graph::{Graph, Hop, LinkId, Path};
use relroute_risk::{Cause, Model, ModelError, RiskId};

use crate::{Error, prices::Prices};

/// A network in which each link has at most one cause. See [`split_links`].
#[derive(Clone, Debug)]
pub struct SplitLinks {
    graph: Graph,
    model: Model,
    /// The link that each piece came from.
    original: Vec<LinkId>,
    node_count: usize,
}

/// Yuan's transformation: replaces a link that has several causes with a row of links that have one
/// each. Every route keeps its unavailability, though not its number of hops.
///
/// Nodes and groups keep their ids, and the new nodes come after the old. Takes time in proportion
/// to the result.
///
/// ```
/// use relroute_graph::Graph;
/// use relroute_srlg::{model_of_groups, published::split_links};
///
/// let graph = Graph::undirected(2, [(0, 1)])?;
/// let model = model_of_groups(&graph, [(0.1, [0]), (0.2, [0]), (0.3, [0])])?;
/// let split = split_links(&graph, &model)?;
/// assert_eq!((split.graph().node_count(), split.graph().link_count()), (4, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the model has supplies or is of another graph.
///
/// # Panics
/// If the result has more links than a [`Graph`] can hold.
pub fn split_links(graph: &Graph, model: &Model) -> Result<SplitLinks, Error> {
    Prices::new(graph, model)?;
    let mut node_count = graph.node_count();
    let (mut ends, mut pieces) = (Vec::new(), Vec::new());
    for link in graph.links() {
        let mut causes: Vec<Cause> = model.risks(link).iter().map(|&risk| risk.into()).collect();
        if causes.is_empty() || model.probability(link) > 0.0 {
            causes.push(link.into());
        }
        let (tail, head) = graph.ends(link);
        let between = node_count..node_count + causes.len() - 1;
        node_count = between.end;
        let tails = std::iter::once(tail.index()).chain(between.clone());
        ends.extend(tails.zip(between.chain([head.index()])));
        pieces.extend(causes.into_iter().map(|cause| (link, cause)));
    }
    let split = match graph.is_directed() {
        true => Graph::directed(node_count, ends),
        false => Graph::undirected(node_count, ends),
    };
    let split = split.expect("the pieces fit in a graph");
    Ok(SplitLinks {
        model: carry_over(graph, model, &split, &pieces).expect("the figures come from a model"),
        graph: split,
        original: pieces.into_iter().map(|(link, _)| link).collect(),
        node_count: graph.node_count(),
    })
}

fn carry_over(
    graph: &Graph,
    model: &Model,
    split: &Graph,
    pieces: &[(LinkId, Cause)],
) -> Result<Model, ModelError> {
    let mut result = Model::new(split);
    for risk in (0..model.risk_count()).map(RiskId::new) {
        result.add_risk(model.probability(risk))?;
    }
    for node in graph.nodes() {
        result.set_probability(node, model.probability(node))?;
        result.set_risks(node, model.risks(node).iter().copied())?;
    }
    for (piece, &(_, cause)) in split.links().zip(pieces) {
        match cause {
            Cause::Risk(risk) => result.set_risks(piece, [risk])?,
            own => result.set_probability(piece, model.probability(own))?,
        }
    }
    Ok(result)
}

impl SplitLinks {
    /// The graph of the pieces.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// How that graph fails.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The original route for a route of [`graph`](Self::graph) between two original nodes.
    pub fn original_path(&self, path: &Path) -> Path {
        let last_pieces = path.hops().filter(|hop| hop.node.index() < self.node_count);
        let hops = last_pieces.map(|hop| Hop { link: self.original[hop.link.index()], ..hop });
        Path::from_hops(path.source(), hops)
    }
}
