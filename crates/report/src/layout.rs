//! Places for nodes that have no coordinates.

use std::collections::VecDeque;

use relroute_graph::{Graph, NodeId};

pub(crate) type Point = [f64; 2];

/// About how many distances between nodes a layout keeps.
const DISTANCES: usize = 300_000;
const ROUNDS: usize = 60;
/// Successive multiples of this angle spread evenly round a circle.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// A drawing in which nodes are about as far apart as they have hops between them.
///
/// This is stress majorisation (Gansner, Koren and North), against a sample of pivots when the
/// graph is large.
pub(crate) fn compute(graph: &Graph) -> Vec<Point> {
    let pivots = pivots(graph);
    let axis = |first: usize, node: NodeId| match pivots.get(first..first + 2) {
        Some([(_, one), (_, other)]) => (one[node.index()] - other[node.index()]) / 2.0,
        _ => 0.0,
    };
    let start = |node| nudged([axis(0, node), axis(2, node)], node, 0.3);
    let mut points: Vec<_> = graph.nodes().map(start).collect();

    // A pivot stands for this many nodes.
    let crowd = graph.node_count() as f64 / pivots.len() as f64;
    for node in (0..ROUNDS).flat_map(|_| graph.nodes()) {
        let neighbours = graph.incident(node).map(|hop| (hop.node, 1.0, 1.0));
        let far = pivots.iter().map(|(pivot, hops)| (*pivot, hops[node.index()]));
        let far = far.filter(|&(_, hops)| hops > 1.0);
        let far = far.map(|(pivot, hops)| (pivot, hops, (crowd / (hops * hops)).min(0.5)));
        let [x, y] = points[node.index()];
        let wishes = neighbours.chain(far).map(|(other, hops, weight)| {
            let [other_x, other_y] = points[other.index()];
            let (dx, dy) = (x - other_x, y - other_y);
            let stretch = hops / (dx * dx + dy * dy).sqrt().max(1e-9);
            ([other_x + dx * stretch, other_y + dy * stretch], weight)
        });
        points[node.index()] = mean(wishes).unwrap_or([x, y]);
    }
    points
}

/// Keeps the known points, and puts every other node among its neighbours.
pub(crate) fn complete(graph: &Graph, known: &[Option<Point>]) -> Vec<Point> {
    let centre = mean(known.iter().flatten().map(|&point| (point, 1.0))).unwrap_or_default();
    let offset = |[x, y]: &Point| (x - centre[0]).abs().max((y - centre[1]).abs());
    let spread = known.iter().flatten().map(offset).fold(0.0, f64::max);
    let step = if spread > 0.0 { spread / 25.0 } else { 0.1 };

    let mut points = known.to_vec();
    let mut queue: VecDeque<_> =
        graph.nodes().filter(|node| known[node.index()].is_some()).collect();
    while let Some(node) = queue.pop_front() {
        for next in graph.incident(node).map(|hop| hop.node) {
            if points[next.index()].is_none() {
                let placed = graph.incident(next).filter_map(|hop| points[hop.node.index()]);
                let middle = mean(placed.map(|point| (point, 1.0)));
                points[next.index()] = middle.map(|middle| nudged(middle, next, step));
                queue.push_back(next);
            }
        }
    }
    let place = |node: NodeId| points[node.index()].unwrap_or(nudged(centre, node, spread + step));
    graph.nodes().map(place).collect()
}

/// As [`complete`], for longitudes and latitudes. The globe is cut open where the known points
/// leave the widest gap, so that a node between Guam and Hawaii does not land in Africa.
pub(crate) fn complete_on_globe(graph: &Graph, known: &[Option<Point>]) -> Vec<Point> {
    let mut longitudes: Vec<_> = known.iter().flatten().map(|[lon, _]| *lon).collect();
    longitudes.sort_by(f64::total_cmp);
    longitudes.extend(longitudes.first().map(|lon| lon + 360.0));
    let gaps = longitudes.windows(2).map(|ends| (ends[1] - ends[0], ends[0]));
    let seam = gaps.max_by(|one, other| one.0.total_cmp(&other.0)).map_or(0.0, |(_, lon)| lon);

    let open = |[lon, lat]: Point| [if lon > seam { lon - 360.0 } else { lon }, lat];
    let close = |[lon, lat]: Point| [(lon + 180.0).rem_euclid(360.0) - 180.0, lat];
    let opened: Vec<_> = known.iter().map(|point| point.map(open)).collect();
    let guesses = complete(graph, &opened).into_iter().map(close);
    known.iter().zip(guesses).map(|(known, guess)| known.unwrap_or(guess)).collect()
}

/// Nodes that are far from each other, each with its distances to all.
fn pivots(graph: &Graph) -> Vec<(NodeId, Vec<f64>)> {
    let count = (DISTANCES / graph.node_count().max(1)).max(8).min(graph.node_count());
    let mut pivots = Vec::new();
    let mut nearest = graph.nodes().next().map(|first| hops_from(graph, first)).unwrap_or_default();
    while pivots.len() < count {
        let farthest =
            |one: &NodeId, other: &NodeId| nearest[one.index()].total_cmp(&nearest[other.index()]);
        let Some(pivot) = graph.nodes().max_by(farthest) else { break };
        let hops = hops_from(graph, pivot);
        for (least, &own) in nearest.iter_mut().zip(&hops) {
            *least = if pivots.is_empty() { own } else { least.min(own) };
        }
        pivots.push((pivot, hops));
    }
    pivots
}

/// Links count both ways. What cannot be reached is a little farther than all that can.
fn hops_from(graph: &Graph, start: NodeId) -> Vec<f64> {
    let mut hops = vec![None; graph.node_count()];
    hops[start.index()] = Some(0.0);
    let mut queue = VecDeque::from([(start, 0.0)]);
    let mut farthest = (graph.node_count() as f64).sqrt();
    while let Some((node, distance)) = queue.pop_front() {
        farthest = farthest.max(distance);
        for next in graph.incident(node).map(|hop| hop.node) {
            if hops[next.index()].is_none() {
                hops[next.index()] = Some(distance + 1.0);
                queue.push_back((next, distance + 1.0));
            }
        }
    }
    hops.into_iter().map(|distance| distance.unwrap_or(farthest + 1.0)).collect()
}

/// Moves a point in a direction of the node's own, so that no two nodes coincide.
fn nudged([x, y]: Point, node: NodeId, distance: f64) -> Point {
    let (sine, cosine) = libm::sincos(GOLDEN_ANGLE * node.index() as f64);
    [x + distance * cosine, y + distance * sine]
}

fn mean(weighted: impl Iterator<Item = (Point, f64)>) -> Option<Point> {
    let add = |[x, y, total]: [f64; 3], (point, weight): (Point, f64)| {
        [x + weight * point[0], y + weight * point[1], total + weight]
    };
    let [x, y, total] = weighted.fold([0.0; 3], add);
    (total > 0.0).then(|| [x / total, y / total])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distance(one: Point, other: Point) -> f64 {
        libm::hypot(one[0] - other[0], one[1] - other[1])
    }

    #[test]
    fn a_grid_comes_out_unfolded_at_any_size() {
        for side in [5, 40] {
            let across =
                (0..side * side).filter(|node| node % side > 0).map(|node| (node - 1, node));
            let down = (side..side * side).map(|node| (node - side, node));
            let graph = Graph::undirected(side * side, across.chain(down)).unwrap();
            let points = compute(&graph);
            for (one, other) in graph.links().map(|link| graph.ends(link)) {
                assert!((0.5..2.0).contains(&distance(points[one.index()], points[other.index()])));
            }
            assert!(distance(points[0], points[side * side - 1]) > side as f64);
            assert!(distance(points[side - 1], points[side * side - side]) > side as f64);
        }
    }

    #[test]
    fn a_guessed_place_lies_on_the_short_way_between_its_neighbours() {
        let graph = Graph::undirected(3, [(0, 1), (1, 2)]).unwrap();
        for (west, east, middle) in
            [(145.0, -157.0, 174.0), (170.0, -150.0, -170.0), (-9.0, 7.0, -1.0)]
        {
            let points = complete_on_globe(&graph, &[Some([west, 10.0]), None, Some([east, 20.0])]);
            assert_eq!([points[0], points[2]], [[west, 10.0], [east, 20.0]]);
            assert!(distance(points[1], [middle, 15.0]) < 2.0, "{points:?}");
        }
    }

    #[test]
    fn scattered_nodes_get_places_of_their_own() {
        for count in 0..8 {
            let graph = Graph::directed(count, (2..count / 2 + 1).map(|leaf| (leaf, 0))).unwrap();
            let known: Vec<_> = (0..count).map(|node| (node == 0).then_some([8.0, 50.0])).collect();
            let completed = complete(&graph, &known);
            assert_eq!(completed.first().copied(), known.first().copied().flatten());
            for points in [compute(&graph), completed] {
                assert_eq!(points.len(), count);
                for (index, &point) in points.iter().enumerate() {
                    assert!(points[..index].iter().all(|&earlier| distance(point, earlier) > 0.01));
                }
            }
        }
    }
}
