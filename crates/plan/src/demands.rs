//! Which demands a plan has, in which order, and how they are cut into jobs.

use relroute_graph::{Graph, NodeId};
use rustc_hash::FxHashMap;

/// Listed demands are grouped by target within blocks of this many, so that answers wait for their
/// turn in bounded memory.
pub(crate) const BLOCK: usize = 1 << 14;

/// The demands of a plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Demands {
    /// Every two nodes, by target and then by source: once, from the lower id to the higher, or
    /// both ways if the graph is directed.
    AllPairs,
    /// From every other node, by id, to the hub that serves it best. The earlier hub wins a tie.
    Hubs(Vec<NodeId>),
    /// These sources and targets, in this order.
    Listed(Vec<(NodeId, NodeId)>),
}

/// Demands for one thread to answer in a row. They share their targets.
#[derive(Debug)]
pub(crate) struct Job {
    /// Each source gets the best of these.
    pub(crate) targets: Vec<NodeId>,
    /// Each with its place in the plan, rising. Never empty.
    pub(crate) sources: Vec<(u64, NodeId)>,
}

pub(crate) type Jobs<'a> = Box<dyn Iterator<Item = Job> + Send + 'a>;

impl Demands {
    /// How many demands these are in a graph.
    pub fn count(&self, graph: &Graph) -> u64 {
        let nodes = graph.node_count() as u64;
        match self {
            Self::AllPairs if graph.is_directed() => nodes * nodes.saturating_sub(1),
            Self::AllPairs => nodes * nodes.saturating_sub(1) / 2,
            Self::Hubs(hubs) => sites(graph, hubs).count() as u64,
            Self::Listed(list) => list.len() as u64,
        }
    }

    /// Jobs of at most `size` demands, by the place of their first.
    pub(crate) fn jobs<'a>(&'a self, graph: &'a Graph, size: usize) -> Jobs<'a> {
        match self {
            Self::AllPairs => {
                let mut places = 0..;
                Box::new(graph.nodes().flat_map(move |target| {
                    let end = if graph.is_directed() { graph.node_count() } else { target.index() };
                    let sources = graph.nodes().take(end).filter(|&source| source != target);
                    let placed = sources.zip(&mut places).map(|(source, place)| (place, source));
                    cut(vec![target], placed.collect(), size)
                }))
            }
            Self::Hubs(hubs) => {
                Box::new(cut(hubs.clone(), (0..).zip(sites(graph, hubs)).collect(), size))
            }
            Self::Listed(list) => {
                let blocks = list.chunks(BLOCK).zip((0..).step_by(BLOCK));
                Box::new(blocks.flat_map(move |(block, first)| by_target(block, first, size)))
            }
        }
    }
}

/// The nodes that need a hub. Without hubs there are no demands.
fn sites(graph: &Graph, hubs: &[NodeId]) -> impl Iterator<Item = NodeId> + use<> {
    let mut is_site = vec![!hubs.is_empty(); graph.node_count()];
    hubs.iter().for_each(|hub| is_site[hub.index()] = false);
    graph.nodes().filter(move |node| is_site[node.index()])
}

fn cut(
    targets: Vec<NodeId>,
    sources: Vec<(u64, NodeId)>,
    size: usize,
) -> impl Iterator<Item = Job> {
    (0..sources.len()).step_by(size).map(move |start| Job {
        targets: targets.clone(),
        sources: sources[start..sources.len().min(start + size)].to_vec(),
    })
}

fn by_target(block: &[(NodeId, NodeId)], first_place: u64, size: usize) -> Vec<Job> {
    let mut jobs: Vec<Job> = Vec::new();
    let mut open = FxHashMap::default();
    for (place, &(source, target)) in (first_place..).zip(block) {
        let index = open.entry(target).or_insert(jobs.len());
        if jobs.get(*index).is_none_or(|job| job.sources.len() == size) {
            *index = jobs.len();
            jobs.push(Job { targets: vec![target], sources: Vec::new() });
        }
        jobs[*index].sources.push((place, source));
    }
    jobs
}
