//! Routes as GeoJSON (RFC 7946).

use std::io::{self, BufWriter, Write};

use relroute_graph::{NodeId, Path};
use relroute_io::Network;
use relroute_plan::{Answer, misses};
use serde::Serialize;

use crate::layout::Point;

/// Why GeoJSON could not be begun.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GeoJsonError {
    /// No node has a place on the Earth.
    #[error("GeoJSON needs longitudes and latitudes, and no node of this network has them")]
    NoCoordinates,
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Writes routes as they come, as a GeoJSON feature collection with one feature for each.
///
/// A geometry is always a `MultiLineString`, so that a GIS makes one layer, and is cut where it
/// crosses the 180th meridian. It goes straight from node to node and passes over nodes without
/// coordinates. It is `null` for a route that has fewer than two places, and for a demand without
/// routes.
///
/// | Property | Meaning |
/// |---|---|
/// | `from`, `to`, `from_name`, `to_name` | the ids and the labels of the ends |
/// | `status`, `unavailability`, `lower_bound` | of the whole service, not of this route |
/// | `meets_target` | whether the service meets the [goal](Self::with_goal) |
/// | `role` | `working` for a service's first route, `protection` for the others |
/// | `rank`, `cost` | of a ranked path; ranks start at 1 |
/// | `nodes`, `links`, `hops`, `length_km` | of this route |
/// | `unplaced_nodes` | how many of its nodes the geometry passes over |
///
/// A property that does not apply or is not known is left out. Methods panic on a route of another
/// network.
#[derive(Debug)]
pub struct GeoJson<'a, W: Write> {
    network: &'a Network,
    writer: BufWriter<W>,
    goal: Option<f64>,
    features: usize,
    ranked: usize,
}

#[derive(Clone, Copy, Default, Serialize)]
struct Service {
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unavailability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    meets_target: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rank: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
}

#[derive(Serialize)]
struct Route<'a> {
    hops: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    length_km: Option<f64>,
    unplaced_nodes: usize,
    nodes: Vec<&'a str>,
    links: Vec<&'a str>,
}

#[derive(Serialize)]
struct Properties<'a> {
    from: &'a str,
    to: &'a str,
    from_name: &'a str,
    to_name: &'a str,
    #[serde(flatten)]
    service: Service,
    #[serde(flatten)]
    route: Option<Route<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct MultiLineString {
    coordinates: Vec<Vec<Point>>,
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature<'a> {
    properties: Properties<'a>,
    geometry: Option<MultiLineString>,
}

impl<'a, W: Write> GeoJson<'a, W> {
    /// Begins the collection. Nothing is written if the network has no coordinates.
    pub fn new(network: &'a Network, writer: W) -> Result<Self, GeoJsonError> {
        if !network.is_geographic() {
            return Err(GeoJsonError::NoCoordinates);
        }
        let mut writer = BufWriter::new(writer);
        writer.write_all(br#"{"type":"FeatureCollection","features":["#)?;
        Ok(Self { network, writer, goal: None, features: 0, ranked: 0 })
    }

    /// Marks whether each service added from now on is down at most this often.
    #[must_use]
    pub fn with_goal(mut self, unavailability: impl Into<Option<f64>>) -> Self {
        self.goal = unavailability.into();
        self
    }

    /// Adds a demand's routes, or one feature without a geometry if it has none.
    pub fn add(&mut self, answer: &Answer) -> io::Result<()> {
        let service = Service {
            status: Some(answer.status().name()),
            unavailability: answer.unavailability(),
            lower_bound: answer.outcome.lower_bound(),
            meets_target: self.goal.map(|goal| !answer.verdict().misses(goal)),
            ..Service::default()
        };
        match answer.paths() {
            [] => self.write([answer.source, answer.target], service, None),
            paths => self.write_routes(paths, service),
        }
    }

    /// Adds the routes of one service that no solver chose, with its unavailability.
    pub fn add_evaluated(&mut self, paths: &[Path], unavailability: f64) -> io::Result<()> {
        let service = Service {
            unavailability: Some(unavailability),
            meets_target: self.goal.map(|goal| !misses(unavailability, goal)),
            ..Service::default()
        };
        self.write_routes(paths, service)
    }

    /// Adds the next path of a ranking.
    pub fn add_ranked(&mut self, path: &Path, cost: f64) -> io::Result<()> {
        self.ranked += 1;
        let service = Service { rank: Some(self.ranked), cost: Some(cost), ..Service::default() };
        self.write([path.source(), path.target()], service, Some(path))
    }

    /// Ends the collection, which is not valid before that.
    pub fn finish(mut self) -> io::Result<()> {
        self.writer.write_all(b"\n]}\n")?;
        self.writer.flush()
    }

    fn write_routes(&mut self, paths: &[Path], service: Service) -> io::Result<()> {
        paths.iter().enumerate().try_for_each(|(index, path)| {
            let role = Some(if index == 0 { "working" } else { "protection" });
            self.write([path.source(), path.target()], Service { role, ..service }, Some(path))
        })
    }

    fn write(
        &mut self,
        ends: [NodeId; 2],
        service: Service,
        path: Option<&Path>,
    ) -> io::Result<()> {
        let network = self.network;
        let positions = path
            .iter()
            .flat_map(|path| path.nodes())
            .filter_map(|&node| network.node(node).position());
        let points: Vec<Point> = positions
            .filter(|place| place.is_geographic())
            .map(|place| place.xy().into())
            .collect();
        let route = path.map(|path| Route {
            hops: path.hop_count(),
            length_km: path
                .links()
                .iter()
                .try_fold(0.0, |sum, &link| Some(sum + network.length_km(link)?)),
            unplaced_nodes: path.nodes().len() - points.len(),
            nodes: path.nodes().iter().map(|&node| network.node(node).id()).collect(),
            links: path.links().iter().map(|&link| network.link(link).id()).collect(),
        });
        let [from, to] = ends.map(|end| network.node(end));
        let coordinates = cut_at_antimeridian(&points);
        let feature = Feature {
            properties: Properties {
                from: from.id(),
                to: to.id(),
                from_name: from.label(),
                to_name: to.label(),
                service,
                route,
            },
            geometry: (!coordinates.is_empty()).then_some(MultiLineString { coordinates }),
        };
        self.writer.write_all(if self.features == 0 { b"\n" } else { b",\n" })?;
        self.features += 1;
        Ok(serde_json::to_writer(&mut self.writer, &feature)?)
    }
}

/// Each step takes the short way round the globe. Lines without length are left out, since a GIS
/// calls them invalid.
fn cut_at_antimeridian(points: &[Point]) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    let mut line = Vec::from_iter(points.first().copied());
    for step in points.windows(2) {
        let ([lon, lat], [next_lon, next_lat]) = (step[0], step[1]);
        if (next_lon - lon).abs() > 180.0 {
            let (before, after) = (180.0 - lon.abs(), 180.0 - next_lon.abs());
            let share = if before > 0.0 { before / (before + after) } else { 0.0 };
            let (edge, crossing) = (180f64.copysign(lon), lat * (1.0 - share) + next_lat * share);
            line.push([edge, crossing]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, crossing]]));
        }
        line.push(step[1]);
    }
    lines.push(line);
    lines.iter_mut().for_each(Vec::dedup);
    lines.retain(|line| line.len() > 1);
    lines
}
