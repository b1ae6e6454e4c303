//! Groups from plain lists, and the groups that cut a network.

use relroute_graph::{Element, Ends, Graph, LinkId, Mask, NodeId, Tree};
use relroute_risk::{Model, ModelError, RiskId};

/// The model in which links fail only in these groups, each given as its probability and the
/// numbers of its links.
///
/// The group at position `i` is `RiskId::new(i)`. A group may be empty or name a link twice. Use
/// the [`Model`]'s own methods to add groups on nodes, or elements that fail on their own.
///
/// # Errors
/// If a probability is not between 0 and 1, or the graph has no such link.
pub fn model_of_groups(
    graph: &Graph,
    groups: impl IntoIterator<Item = (f64, impl IntoIterator<Item = usize>)>,
) -> Result<Model, ModelError> {
    let mut model = Model::new(graph);
    let mut lists = vec![Vec::new(); graph.link_count()];
    for (probability, links) in groups {
        let group = model.add_risk(probability)?;
        for link in links {
            let missing = || LinkId::new(link.min(u32::MAX as usize)).into();
            lists.get_mut(link).ok_or_else(|| ModelError::NoSuchCause(missing()))?.push(group);
        }
    }
    for (link, list) in lists.into_iter().enumerate() {
        model.set_risks(LinkId::new(link), list)?;
    }
    Ok(model)
}

/// The groups that every route between two nodes meets, by id. Any one of them rules out a
/// risk-disjoint pair.
///
/// Groups that the two nodes themselves are in are left out, as a risk-disjoint pair may share
/// those. There are none if no route exists. Probabilities, supplies and limits on a route play no
/// part. Takes one search of the graph for each group on one route.
///
/// ```
/// use relroute_graph::Graph;
/// use relroute_risk::RiskId;
/// use relroute_srlg::{model_of_groups, separating_groups};
///
/// // A ring whose two links at node 0 leave through one duct.
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (2, 0)])?;
/// let model = model_of_groups(&graph, [(1e-4, [0, 2])])?;
/// assert_eq!(separating_groups(&graph, &model, 0, 1), [RiskId::new(0)]);
/// assert_eq!(separating_groups(&graph, &model, 1, 2), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// If a node is not in the graph, or the model is of another graph.
pub fn separating_groups(
    graph: &Graph,
    model: &Model,
    source: impl Into<NodeId>,
    target: impl Into<NodeId>,
) -> Vec<RiskId> {
    let (source, target) = (source.into(), target.into());
    let mut tree = Tree::default();
    let mut met_avoiding = |group: Option<RiskId>| {
        let hit = |element: Element| group.is_some_and(|g| model.risks(element).contains(&g));
        tree.grow(graph, target, |_, hop| match hit(hop.link.into()) || hit(hop.node.into()) {
            true => f64::INFINITY,
            false => 1.0,
        });
        let path = tree.path(source)?;
        let elements = path.elements(Ends::Perfect);
        let mut met: Vec<RiskId> = elements.flat_map(|e| model.risks(e)).copied().collect();
        met.sort_unstable();
        met.dedup();
        Some(met)
    };
    let mut suspects = met_avoiding(None).unwrap_or_default();
    suspects.retain(|group| [source, target].iter().all(|&end| !model.risks(end).contains(group)));
    let mut separating = Vec::new();
    while let Some(group) = suspects.pop() {
        match met_avoiding(Some(group)) {
            Some(met) => suspects.retain(|suspect| met.binary_search(suspect).is_ok()),
            None => separating.push(group),
        }
    }
    separating.reverse();
    separating
}

/// The groups whose failure parts two nodes that were connected and are still up, by id.
///
/// Links count in both directions. Probabilities and supplies play no part. Takes one search of the
/// graph for each group.
///
/// # Panics
/// If the model is of another graph.
pub fn splitting_groups(graph: &Graph, model: &Model) -> Vec<RiskId> {
    let mut members = vec![Vec::new(); model.risk_count()];
    for element in model.elements() {
        model.risks(element).iter().for_each(|group| members[group.index()].push(element));
    }
    let mut down = Mask::new(graph);
    let before = first_of_component(graph, &down);
    let mut splits = |members: &[Element]| {
        down.clear();
        members.iter().for_each(|&member| down.block(member));
        let after = first_of_component(graph, &down);
        let mut heir = vec![None; graph.node_count()];
        before.iter().zip(after).any(|pair| match pair {
            (Some(old), Some(new)) => *heir[old.index()].get_or_insert(new) != new,
            _ => false,
        })
    };
    let groups = (0..members.len()).filter(|&g| !members[g].is_empty() && splits(&members[g]));
    groups.map(RiskId::new).collect()
}

/// For each node that is up, the first node that it is connected to.
fn first_of_component(graph: &Graph, down: &Mask) -> Vec<Option<NodeId>> {
    let mut first = vec![None; graph.node_count()];
    let mut open = Vec::new();
    for root in graph.nodes().filter(|&node| !down.blocks(node)) {
        open.push(root);
        while let Some(node) = open.pop() {
            if first[node.index()].is_none() {
                first[node.index()] = Some(root);
                open.extend(graph.incident(node).filter(|&hop| down.allows(hop)).map(|h| h.node));
            }
        }
    }
    first
}
