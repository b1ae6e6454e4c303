//! Random graphs without positions.

use std::collections::HashSet;

use super::{GenerateError, Random, assemble, ordered};
use crate::Graph;

/// A ring through all nodes in a random order, with random chords up to `link_count` links.
///
/// Any two nodes have two node-disjoint paths. This stands in for the networks of Gomes and
/// Craveirinha's papers on reliable disjoint pairs, which have two or three links to a node. It
/// needs three nodes or more, and from one link a node up to one for each pair of nodes.
pub fn ring_with_chords(
    node_count: usize,
    link_count: usize,
    random: &mut Random,
) -> Result<Graph, GenerateError> {
    GenerateError::check_count("nodes", node_count, 3, usize::MAX)?;
    GenerateError::check_count("links", link_count, node_count, pair_count(node_count))?;
    let mut order: Vec<_> = (0..node_count).collect();
    random.shuffle(&mut order);
    let ring = (0..node_count).map(|place| (order[place], order[(place + 1) % node_count]));
    Ok(fill(node_count, link_count, ring, random))
}

/// A uniformly random spanning tree, with random links added until a node has `mean_degree` links
/// on average, to the nearest link.
///
/// This stands in for the networks of Yuan's paper on lightpaths under shared risks. Sparse ones
/// have leaves and bridges.
pub fn random_connected(
    node_count: usize,
    mean_degree: f64,
    random: &mut Random,
) -> Result<Graph, GenerateError> {
    GenerateError::check_count("nodes", node_count, 2, usize::MAX)?;
    let nodes = node_count as f64;
    let tree_degree = 2.0 * (nodes - 1.0) / nodes;
    GenerateError::check_value("mean degree", mean_degree, tree_degree, nodes - 1.0)?;
    let link_count = (mean_degree * nodes / 2.0).round() as usize;
    GenerateError::check_count("links", link_count, node_count - 1, pair_count(node_count))?;

    // Aldous's construction of a uniform tree.
    let mut order: Vec<_> = (0..node_count).collect();
    random.shuffle(&mut order);
    let attach = |place: usize| (order[place], order[random.below(node_count).min(place - 1)]);
    let tree: Vec<_> = (1..node_count).map(attach).collect();
    Ok(fill(node_count, link_count, tree, random))
}

fn pair_count(node_count: usize) -> usize {
    node_count.saturating_mul(node_count - 1) / 2
}

/// Adds links between random nodes that have none between them.
fn fill(
    node_count: usize,
    link_count: usize,
    skeleton: impl IntoIterator<Item = (usize, usize)>,
    random: &mut Random,
) -> Graph {
    let mut links: HashSet<_> = skeleton.into_iter().map(ordered).collect();
    while links.len() < link_count {
        let (one, other) = (random.below(node_count), random.below(node_count));
        if one != other {
            links.insert(ordered((one, other)));
        }
    }
    assemble(node_count, links)
}
