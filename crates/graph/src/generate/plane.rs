//! Graphs drawn in the plane, with no two links crossing.

use std::collections::BTreeMap;

use super::{GenerateError, Random, assemble, ordered};
use crate::{Graph, LinkId};

const UNIT_SQUARE: [Point; 2] = [Point::new(0.0, 0.0), Point::new(1.0, 1.0)];

/// A place in the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// How far east it is.
    pub x: f64,
    /// How far north it is.
    pub y: f64,
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The length of the straight line to another point.
    pub fn distance(self, other: Self) -> f64 {
        self.dot(other, other).sqrt()
    }

    /// The distance to the nearest point of the straight line from `start` to `end`.
    pub fn distance_to_segment(self, start: Self, end: Self) -> f64 {
        let (along, whole) = (start.dot(self, end), start.dot(end, end));
        match along {
            _ if along <= 0.0 => self.distance(start),
            _ if along >= whole => self.distance(end),
            _ => {
                let mix = |from: f64, to: f64| from + (to - from) * (along / whole);
                self.distance(Self::new(mix(start.x, end.x), mix(start.y, end.y)))
            }
        }
    }

    /// The dot product of the vectors from here to two points.
    fn dot(self, one: Self, other: Self) -> f64 {
        (one.x - self.x) * (other.x - self.x) + (one.y - self.y) * (other.y - self.y)
    }
}

/// A graph with its nodes placed in the unit square.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The graph.
    pub graph: Graph,
    /// Where each node is, by id.
    pub positions: Vec<Point>,
}

impl Layout {
    /// The distance between a link's ends.
    pub fn length(&self, link: LinkId) -> f64 {
        let (one, other) = self.graph.ends(link);
        self.positions[one.index()].distance(self.positions[other.index()])
    }
}

/// `count` random points in the smallest upright rectangle that holds all of `within`.
pub fn scatter(
    count: usize,
    within: &[Point],
    random: &mut Random,
) -> Result<Vec<Point>, GenerateError> {
    GenerateError::check_count("points", count, 0, usize::MAX)?;
    GenerateError::check_count("positions", within.len(), 1, usize::MAX)?;
    let (mut low, mut high) = (within[0], within[0]);
    for point in within {
        GenerateError::check_value("coordinate", point.x, -1e100, 1e100)?;
        GenerateError::check_value("coordinate", point.y, -1e100, 1e100)?;
        low = Point::new(low.x.min(point.x), low.y.min(point.y));
        high = Point::new(high.x.max(point.x), high.y.max(point.y));
    }
    let draw = |_| Point::new(random.between(low.x, high.x), random.between(low.y, high.y));
    Ok((0..count).map(draw).collect())
}

/// A grid of square cells. The node in `row` and `column` is `row * columns + column`.
pub fn grid(rows: usize, columns: usize) -> Result<Layout, GenerateError> {
    GenerateError::check_count("rows", rows, 1, usize::MAX)?;
    GenerateError::check_count("columns", columns, 1, usize::MAX)?;
    let node_count = rows.saturating_mul(columns);
    GenerateError::check_count("nodes", node_count, 1, usize::MAX)?;
    let across = (0..node_count).filter(|node| node % columns > 0).map(|node| (node - 1, node));
    let up = (columns..node_count).map(|node| (node - columns, node));
    let side = (rows.max(columns) - 1).max(1) as f64;
    let place = |node| Point::new((node % columns) as f64 / side, (node / columns) as f64 / side);
    Ok(Layout {
        graph: assemble(node_count, across.chain(up)),
        positions: (0..node_count).map(place).collect(),
    })
}

/// The Gabriel graph of random points: two nodes are linked when the circle that has them as its
/// diameter holds no other.
///
/// It has about two links to a node and resembles a fibre backbone. Node 0 is the one nearest the
/// centre. Takes O(n log n).
pub fn gabriel(node_count: usize, random: &mut Random) -> Result<Layout, GenerateError> {
    let positions = sites(node_count, random)?;
    let links = delaunay(&positions).into_iter().filter(|&(_, kind)| kind == Side::Gabriel);
    Ok(Layout { graph: assemble(node_count, links.map(|(ends, _)| ends)), positions })
}

/// A mesh on random points with exactly `link_count` links: the shortest spanning tree, and then
/// the shortest other sides of the Delaunay triangulation.
///
/// This stands in for the telecontrol network of Feijoo and others, of 465 nodes and 1,164 links.
/// Node 0 is the one nearest the centre, and so makes a hub. There is room for a little under three
/// links to a node. Takes O(n log n).
pub fn planar_mesh(
    node_count: usize,
    link_count: usize,
    random: &mut Random,
) -> Result<Layout, GenerateError> {
    let positions = sites(node_count, random)?;
    let mut sides: Vec<_> = delaunay(&positions).into_keys().collect();
    GenerateError::check_count("links", link_count, node_count - 1, sides.len())?;
    let length = |&(one, other): &(usize, usize)| positions[one].distance(positions[other]);
    sides.sort_by(|one, other| length(one).total_cmp(&length(other)));

    let mut leader: Vec<_> = (0..node_count).collect();
    let (tree, rest): (Vec<_>, Vec<_>) = sides.into_iter().partition(|&(one, other)| {
        let (one, other) = (find_leader(&mut leader, one), find_leader(&mut leader, other));
        leader[one] = other;
        one != other
    });
    Ok(Layout {
        graph: assemble(node_count, tree.into_iter().chain(rest).take(link_count)),
        positions,
    })
}

fn find_leader(leader: &mut [usize], mut node: usize) -> usize {
    while leader[node] != node {
        leader[node] = leader[leader[node]];
        node = leader[node];
    }
    node
}

/// Random points of the unit square, from the centre outwards.
fn sites(count: usize, random: &mut Random) -> Result<Vec<Point>, GenerateError> {
    GenerateError::check_count("nodes", count, 3, usize::MAX)?;
    let mut points = scatter(count, &UNIT_SQUARE, random)?;
    let centre = Point::new(0.5, 0.5);
    points.sort_by(|&one, &other| centre.distance(one).total_cmp(&centre.distance(other)));
    Ok(points)
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Gabriel,
    /// A corner across from the side lies in the circle on it.
    Blocked,
}

/// The sides of the Delaunay triangulation.
fn delaunay(positions: &[Point]) -> BTreeMap<(usize, usize), Side> {
    let points: Vec<_> =
        positions.iter().map(|&Point { x, y }| delaunator::Point { x, y }).collect();
    let mut sides = BTreeMap::new();
    for corners in delaunator::triangulate(&points).triangles.chunks_exact(3) {
        for turn in 0..3 {
            let [across, one, other] = [0, 1, 2].map(|step| corners[(turn + step) % 3]);
            let side = sides.entry(ordered((one, other))).or_insert(Side::Gabriel);
            if positions[across].dot(positions[one], positions[other]) < 0.0 {
                *side = Side::Blocked;
            }
        }
    }
    sides
}
