//! Random networks that are small enough for brute force.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use relroute_graph::{Costs, Element, Ends, Graph, Query};
use relroute_risk::{Model, RiskId};

/// What can fail in a [`Case`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failures {
    /// Links, on their own.
    Links,
    /// Links and nodes, on their own.
    Nodes,
    /// Risks on links and nodes, and often own causes too.
    Risks,
    /// Supplies on nodes, and nothing else.
    Supplies,
    /// Own causes, risks and supplies on links and nodes.
    Mixed,
}

/// A small multigraph with a failure model.
///
/// Between them, cases have parallel links, bridges, unreachable nodes, one-way links, links that
/// have been taken out, tied and zero costs, and probabilities of 0, 1 and 1e-15.
#[derive(Clone, Debug)]
pub struct Case {
    /// What it was made from; failed assertions print it.
    pub seed: u64,
    /// The graph. One in four is directed.
    pub graph: Graph,
    /// How it fails.
    pub model: Model,
    /// Whole lengths from 0 to 5.
    pub lengths: Costs,
}

impl Case {
    /// The cases of the seeds `0..count`.
    pub fn many(count: u64, failures: Failures) -> impl Iterator<Item = Self> {
        (0..count).map(move |seed| Self::random(seed, failures))
    }

    /// A case of 2 to 8 nodes.
    pub fn random(seed: u64, failures: Failures) -> Self {
        Self::sized(seed, failures, [2, 4, 5, 6, 6, 7, 7, 8, 8][(seed % 9) as usize])
    }

    /// A case of this many nodes, at least 2. Brute force is quick up to about 11.
    pub fn sized(seed: u64, failures: Failures, node_count: usize) -> Self {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let graph = graph(rng, node_count);
        let model = model(rng, &graph, failures);
        let lengths = graph.links().map(|_| f64::from(rng.random_range(0..=5u8)));
        let lengths = Costs::new(lengths).expect("lengths are not negative");
        let graph = match rng.random_bool(0.15) {
            true => graph.retain_links(|_| rng.random_bool(0.85)),
            false => graph,
        };
        Self { seed, graph, model, lengths }
    }

    /// A demand between two different nodes. Some have a hop limit, a length limit or perfect ends.
    pub fn query(&self) -> Query<'_> {
        let rng = &mut Pcg64::seed_from_u64(!self.seed);
        let count = self.graph.node_count();
        let source = rng.random_range(0..count);
        let mut query = Query::new(source, (source + rng.random_range(1..count)) % count);
        if rng.random_bool(0.3) {
            query = query.max_hops(rng.random_range(1..=5));
        }
        if rng.random_bool(0.25) {
            query = query.max_length(&self.lengths, f64::from(rng.random_range(2..=14u8)));
        }
        query.ends(if rng.random_bool(0.4) { Ends::Perfect } else { Ends::Fallible })
    }

    /// [`query`](Self::query) without its limits.
    pub fn unlimited_query(&self) -> Query<'_> {
        let mut query = self.query();
        (query.rules.max_hops, query.rules.max_length) = (None, None);
        query
    }
}

fn graph(rng: &mut Pcg64, count: usize) -> Graph {
    let directed = rng.random_bool(0.25);
    let mut links = Vec::new();
    match rng.random_range(0..8) {
        0 => {}
        1..=3 => links.extend((1..count).map(|node| (rng.random_range(0..node), node))),
        _ => links.extend((0..count).map(|node| (node, (node + 1) % count))),
    }
    let extra = if directed { count..=2 * count } else { count / 3..=count };
    for _ in 0..rng.random_range(extra) {
        let tail = rng.random_range(0..count);
        links.push((tail, (tail + rng.random_range(1..count)) % count));
    }
    let graph =
        if directed { Graph::directed(count, links) } else { Graph::undirected(count, links) };
    graph.expect("links join nodes of the graph")
}

/// Draws a probability in one of several styles, each hard on solvers in its own way.
fn probability(rng: &mut Pcg64, style: u8) -> f64 {
    let one_of = |rng: &mut Pcg64, values: &[f64]| *values.choose(rng).expect("there are values");
    match style {
        0 => rng.random_range(0.0..0.6),
        1 => rng.random_range(1e-5..1e-3),
        2 => 10f64.powf(rng.random_range(-9.0..-0.5)),
        3 => one_of(rng, &[0.01, 0.01, 0.02]),
        4 => one_of(rng, &[0.0, 0.0, 1e-3, 2e-3, 0.1]),
        _ => one_of(rng, &[0.0, 1.0, 1e-15, 1e-15, 3e-15, 1e-4, 0.5]),
    }
}

fn model(rng: &mut Pcg64, graph: &Graph, failures: Failures) -> Model {
    use Failures::{Links, Mixed, Nodes, Risks, Supplies};
    let style = rng.random_range(0..6);
    let mut model = Model::new(graph);
    let shared_count = if matches!(failures, Links | Nodes) { 0 } else { rng.random_range(2..=7) };
    let shared: Vec<RiskId> = (0..shared_count)
        .map(|_| model.add_risk(probability(rng, style)).expect("a probability"))
        .collect();
    let own = matches!(failures, Links | Nodes) || failures != Supplies && rng.random_bool(0.6);
    let node_scale = *[1.0, 1.0, 0.1, 1e-3].choose(rng).expect("there are values");
    let some = |rng: &mut Pcg64, chance: f64, most: usize| -> Vec<RiskId> {
        let count = if rng.random_bool(chance) { rng.random_range(1..=most) } else { 0 };
        (0..count).map(|_| shared[rng.random_range(0..shared.len())]).collect()
    };
    for element in model.elements() {
        let is_node = matches!(element, Element::Node(_));
        if own && !(is_node && failures == Links) {
            let own = probability(rng, style) * if is_node { node_scale } else { 1.0 };
            model.set_probability(element, own).expect("a probability");
        }
        if matches!(failures, Risks | Mixed) {
            let chance = if is_node {
                0.15
            } else if failures == Risks {
                0.7
            } else {
                0.35
            };
            model.set_risks(element, some(rng, chance, 2)).expect("known risks");
        }
        if failures == Mixed || failures == Supplies && is_node {
            let supplies = some(rng, if is_node { 0.85 } else { 0.15 }, 3);
            model.set_supplies(element, supplies).expect("known risks");
        }
    }
    model
}
