//! `generate`.

use anyhow::{Context, Result, ensure};
use relroute_graph::generate::{self as graphs, Layout, Point, Probabilities, Random, scatter};
use relroute_graph::{Element, Graph};
use relroute_io::{Link, Network, Node, Position, Risk};
use relroute_risk::{Model, RiskId, generate as failures};

use super::convert::Target;
use crate::args::{Feed, Generate, Reading, Topology};
use crate::output::terminal::Out;
use crate::{Exit, load};

const KM_A_DEGREE: f64 = 111.195;

pub(crate) fn run(args: &Generate, out: &mut Out) -> Result<Exit> {
    let target =
        Target::new(args.saving.output.as_deref(), args.saving.format, args.base.as_slice())?;
    let random = &mut Random::new(args.seed);
    let base = match &args.base {
        Some(file) => {
            let reading = load::read(file, &Reading::default())?;
            load::announce(reading.assumptions(), reading.warnings());
            reading.into_network()
        }
        None => topology(args, random)?,
    };
    target.write(&Drawn::new(args, &base, random)?.added_to(&base)?, out)
}

/// A network with places and lengths if its kind has them, and no failures.
fn topology(args: &Generate, random: &mut Random) -> Result<Network> {
    let (kind, nodes) = (args.topology.unwrap_or(Topology::Ring), args.nodes);
    let fixes_links = matches!(kind, Topology::Grid | Topology::Gabriel);
    ensure!(!(fixes_links && args.links.is_some()), "--links is for ring, random and mesh");
    let has_places = !matches!(kind, Topology::Ring | Topology::Random);
    ensure!(has_places || args.size_km.is_none(), "--size-km is for grid, gabriel and mesh");
    let most = if kind == Topology::Mesh && nodes < 12 {
        2 * nodes.max(2) - 3
    } else {
        nodes.saturating_mul(nodes - 1) / 2
    };
    let links = args.links.unwrap_or(nodes.saturating_mul(2).min(most));
    let placed = |layout: Layout| (layout.graph, layout.positions);
    let (graph, positions): (Graph, Vec<Point>) = match kind {
        Topology::Ring => (graphs::ring_with_chords(nodes, links, random)?, Vec::new()),
        Topology::Random => (
            graphs::random_connected(nodes, 2.0 * links as f64 / nodes as f64, random)?,
            Vec::new(),
        ),
        Topology::Grid => {
            let rows =
                (1..=nodes.isqrt().min(1 << 16)).rfind(|rows| nodes % rows == 0).unwrap_or(1);
            placed(graphs::grid(rows, nodes / rows)?)
        }
        Topology::Gabriel => placed(graphs::gabriel(nodes, random)?),
        Topology::Mesh => placed(graphs::planar_mesh(nodes, links, random)?),
    };
    let side = args.size_km.unwrap_or(1000.0);
    let mut network = Network::undirected();
    for node in graph.nodes() {
        let place = positions
            .get(node.index())
            .map(|at| Position::Planar { x: at.x * side, y: at.y * side });
        network
            .add_node(place.into_iter().fold(Node::new(node.to_string()), Node::with_position))?;
    }
    for link in graph.links() {
        let (source, target) = graph.ends(link);
        let km = has_places
            .then(|| positions[source.index()].distance(positions[target.index()]) * side);
        let named = Link::new(format!("L{}", link.index() + 1), source, target);
        network.add_link(km.into_iter().fold(named, Link::with_length_km))?;
    }
    Ok(network)
}

/// The nodes on a flat map in km, or in the unit of their drawing.
struct Map {
    points: Vec<Point>,
    /// How long a degree of longitude is, if the nodes are on the Earth.
    km_a_degree_east: Option<f64>,
}

impl Map {
    fn new(network: &Network) -> Option<Self> {
        let places = network.nodes().iter().map(|node| Some(node.position()?.xy()));
        let places: Vec<_> = places.collect::<Option<_>>()?;
        let latitude = places.iter().map(|&(_, y)| y).sum::<f64>() / places.len() as f64;
        let east = network.is_geographic().then(|| KM_A_DEGREE * libm::cos(latitude.to_radians()));
        let (across, up) = east.map_or((1.0, 1.0), |east| (east, KM_A_DEGREE));
        let points = places.iter().map(|&(x, y)| Point::new(x * across, y * up)).collect();
        Some(Self { points, km_a_degree_east: east })
    }

    fn position(&self, Point { x, y }: Point) -> Position {
        let on_earth = |east| Position::Geographic { lon: x / east, lat: y / KM_A_DEGREE };
        self.km_a_degree_east.map_or(Position::Planar { x, y }, on_earth)
    }
}

/// Random failures, apart from those that the network has.
struct Drawn {
    model: Model,
    /// For each risk of the model, the stem of its id and its place.
    risks: Vec<(&'static str, Option<Position>)>,
    has_link_figures: bool,
    has_node_figures: bool,
}

impl Drawn {
    fn new(args: &Generate, base: &Network, random: &mut Random) -> Result<Self> {
        let (graph, map) = (base.graph(), Map::new(base));
        let (mut model, mut risks) = (Model::new(&graph), Vec::new());
        let need_map = |option| {
            map.as_ref().with_context(|| format!("{option} needs a place for every node: use gabriel, mesh, grid or a --base that has them"))
        };
        let is_bare =
            args.base.is_none() && map.is_none() && args.groups.or(args.supplies).is_none();
        let own =
            args.link_unavailability.or(is_bare.then_some(Probabilities::uniform(1e-6, 5e-4)?));
        if let Some(draw) = own {
            failures::set_link_unavailability(&mut model, draw, random);
        }
        if let Some(draw) = args.node_unavailability {
            failures::set_node_unavailability(&mut model, draw, random);
        }
        if let Some(count) = args.groups {
            let groups =
                failures::add_random_groups(&mut model, count, args.risk_probability, random)?;
            risks.extend(groups.iter().map(|_| ("group", None)));
        }
        if let Some((count, radius)) = args.regional_groups.zip(args.radius_km) {
            let (map, draw) = (need_map("--regional-groups")?, args.risk_probability);
            let centres = scatter(count, &map.points, random)?;
            let groups = failures::add_regional_groups(
                &mut model,
                &graph,
                &map.points,
                &centres,
                radius,
                draw,
                random,
            )?;
            risks.extend(groups.iter().map(|&(_, centre)| ("region", Some(map.position(centre)))));
        }
        if let Some(count) = args.supplies {
            let ((least, most), draw) = (args.per_node, args.supply_probability);
            if args.feed.map_or(map.is_some() && least == most, |feed| feed == Feed::Nearest) {
                ensure!(least == most, "--feed nearest takes one number for --per-node");
                let map = need_map("--feed nearest")?;
                let sites = scatter(count, &map.points, random)?;
                failures::add_nearest_supplies(
                    &mut model,
                    &map.points,
                    &sites,
                    most,
                    draw,
                    random,
                )?;
                risks.extend(sites.iter().map(|&site| ("supply", Some(map.position(site)))));
            } else {
                let supplies =
                    failures::add_random_supplies(&mut model, count, least..=most, draw, random)?;
                risks.extend(supplies.iter().map(|_| ("supply", None)));
            }
        }
        let (has_link_figures, has_node_figures) =
            (own.is_some(), args.node_unavailability.is_some());
        Ok(Self { model, risks, has_link_figures, has_node_figures })
    }

    /// Drawn figures and supplies replace the network's, and drawn risks join its own.
    fn added_to(&self, base: &Network) -> Result<Network> {
        let model = &self.model;
        let mut network =
            if base.is_directed() { Network::directed() } else { Network::undirected() };
        base.name().into_iter().for_each(|name| network.set_name(name));
        for risk in base.risks() {
            network.add_risk(risk.clone())?;
        }
        let taken: rustc_hash::FxHashSet<_> = base.risks().iter().map(Risk::id).collect();
        let mut number = 0;
        for (index, &(stem, place)) in self.risks.iter().enumerate() {
            let id = loop {
                number += 1;
                let id = format!("{stem}-{number}");
                if !taken.contains(&*id) {
                    break id;
                }
            };
            let risk = Risk::new(id).with_probability(model.probability(RiskId::new(index)));
            network.add_risk(place.into_iter().fold(risk, Risk::with_position))?;
        }
        let moved = |risk: &RiskId| RiskId::new(base.risks().len() + risk.index());
        for element in model.elements() {
            match element {
                Element::Node(id) => {
                    let mut node = base.node(id).clone();
                    if self.has_node_figures {
                        node = node.with_unavailability(model.probability(id));
                    }
                    if !model.supplies(id).is_empty() {
                        node = node.with_supplies(model.supplies(id).iter().map(moved));
                    }
                    network.add_node(node)?;
                }
                Element::Link(id) => {
                    let (old, drawn) = (base.link(id), model.risks(id).iter().map(moved));
                    let mut link = old.clone().with_risks(old.risks().iter().copied().chain(drawn));
                    if self.has_link_figures {
                        link = link.with_unavailability(model.probability(id));
                    }
                    network.add_link(link)?;
                }
            }
        }
        base.demands().iter().try_for_each(|&demand| network.add_demand(demand))?;
        Ok(network)
    }
}
