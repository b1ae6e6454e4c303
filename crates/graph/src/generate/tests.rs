use std::collections::BTreeSet;

use super::*;
use crate::{LinkId, NodeId};

fn ends(graph: &Graph) -> Vec<(usize, usize)> {
    graph
        .links()
        .map(|link| graph.ends(link))
        .map(|(one, other)| (one.index(), other.index()))
        .collect()
}

fn is_connected(graph: &Graph) -> bool {
    let mut seen = BTreeSet::from([NodeId::new(0)]);
    let mut stack = vec![NodeId::new(0)];
    while let Some(node) = stack.pop() {
        stack.extend(graph.incident(node).map(|hop| hop.node).filter(|&next| seen.insert(next)));
    }
    seen.len() == graph.node_count()
}

fn assert_simple_and_connected(graph: &Graph, node_count: usize, link_count: usize) {
    let distinct: BTreeSet<_> =
        ends(graph).into_iter().filter(|(one, other)| one < other).collect();
    assert_eq!(graph.node_count(), node_count);
    assert_eq!((graph.link_count(), distinct.len()), (link_count, link_count));
    assert!(is_connected(graph));
}

#[test]
fn rings_have_every_possible_size_and_no_bridge() {
    let mut random = Random::new(1);
    for nodes in 3..9 {
        for links in nodes..=nodes * (nodes - 1) / 2 {
            let graph = ring_with_chords(nodes, links, &mut random).unwrap();
            assert_simple_and_connected(&graph, nodes, links);
            assert!(graph.links().all(|cut| is_connected(&graph.retain_links(|link| link != cut))));
        }
    }
}

#[test]
fn connected_graphs_have_their_mean_degree() {
    let mut random = Random::new(2);
    for (nodes, degree, links) in
        [(2, 1.0, 1), (10, 1.8, 9), (20, 2.6, 26), (40, 3.0, 60), (6, 5.0, 15)]
    {
        let graph = random_connected(nodes, degree, &mut random).unwrap();
        assert_simple_and_connected(&graph, nodes, links);
    }
}

#[test]
fn grids_have_square_cells() {
    for (rows, columns, links) in [(1, 1, 0), (1, 4, 3), (4, 1, 3), (3, 5, 22)] {
        assert_simple_and_connected(&grid(rows, columns).unwrap().graph, rows * columns, links);
    }
    let layout = grid(3, 5).unwrap();
    assert!(layout.graph.links().all(|link| layout.length(link) == 0.25));
}

#[test]
fn gabriel_graphs_meet_their_definition() {
    for nodes in 3..40 {
        let Layout { graph, positions } = gabriel(nodes, &mut Random::new(nodes as u64)).unwrap();
        let pairs = (0..nodes).flat_map(|one| (one + 1..nodes).map(move |other| (one, other)));
        let has_empty_circle = |&(one, other): &(usize, usize)| {
            let (one, other) = (positions[one], positions[other]);
            let centre = Point::new((one.x + other.x) / 2.0, (one.y + other.y) / 2.0);
            positions.iter().all(|&point| centre.distance(point) > centre.distance(one) - 1e-12)
        };
        assert_eq!(ends(&graph), pairs.filter(has_empty_circle).collect::<Vec<_>>());
        assert!(is_connected(&graph));
    }
}

#[test]
fn meshes_have_their_size_and_no_crossing() {
    for (nodes, links) in [(3, 2), (3, 3), (30, 29), (465, 1164)] {
        let Layout { graph, positions } = planar_mesh(nodes, links, &mut Random::new(3)).unwrap();
        assert_simple_and_connected(&graph, nodes, links);
        let turn = |a: usize, b: usize, c: usize| {
            let [a, b, c] = [a, b, c].map(|node| positions[node]);
            (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
        };
        let splits = |(a, b), (c, d)| turn(a, b, c) * turn(a, b, d) < 0.0;
        let links = ends(&graph);
        for &one in &links {
            assert!(links.iter().all(|&other| !(splits(one, other) && splits(other, one))));
        }
    }
}

#[test]
fn impossible_sizes_are_errors() {
    let random = &mut Random::new(4);
    let message = ring_with_chords(5, 11, random).unwrap_err().to_string();
    assert_eq!(message, "the number of links must be between 5 and 10, but is 11");
    for (nodes, links) in [(0, 0), (2, 2), (5, 4), (usize::MAX, usize::MAX), (1 << 20, 1 << 30)] {
        assert!(ring_with_chords(nodes, links, random).is_err());
    }
    for (nodes, degree) in [(0, 2.0), (10, 1.7), (10, 9.1), (10, f64::NAN), (1 << 20, 1e6)] {
        assert!(random_connected(nodes, degree, random).is_err());
    }
    for (nodes, links) in [(0, 0), (10, 8), (10, 25)] {
        assert!(planar_mesh(nodes, links, random).is_err());
    }
    assert!(grid(0, 3).is_err() && grid(1 << 20, 1 << 20).is_err());
    assert!(gabriel(2, random).is_err());
    assert!(scatter(1, &[], random).is_err());
    assert!(scatter(1, &[Point::new(f64::NAN, 0.0)], random).is_err());
    assert!(Probabilities::fixed(f64::NAN).is_err());
    assert!(Probabilities::uniform(0.2, 0.1).is_err());
    assert!(Probabilities::log_uniform(0.0, 0.1).is_err());
    assert!(Probabilities::heavy_tailed(0.0, 0.1).is_err());
}

#[test]
fn distributions_have_their_range_and_moments() {
    let random = &mut Random::new(5);
    let mut moments = |shape: Result<Probabilities, _>, least, most| {
        let sample = Result::<_, GenerateError>::unwrap(shape).sample(100_000, random);
        assert!(sample.iter().all(|value| (least..=most).contains(value)));
        let mean = sample.iter().sum::<f64>() / 1e5;
        (mean, (sample.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / 1e5).sqrt())
    };
    let near = |found: f64, expected: f64| (found / expected - 1.0).abs() < 0.05;
    assert!(near(moments(Probabilities::fixed(0.01), 0.01, 0.01).0, 0.01));
    assert!(near(moments(Probabilities::uniform(0.01, 0.2), 0.01, 0.2).0, 0.105));
    assert!(near(moments(Probabilities::log_uniform(1e-6, 1e-4), 1e-6, 1e-4).0, 2.15e-5));
    let (mean, deviation) = moments(Probabilities::heavy_tailed(5e-5, 6e-5), 0.0, 1.0);
    assert!(near(mean, 5e-5) && near(deviation, 6e-5));
}

#[test]
fn distances_to_a_segment_stop_at_its_ends() {
    let (start, end) = (Point::new(0.0, 0.0), Point::new(4.0, 0.0));
    for (x, y, distance) in [(-3.0, 4.0, 5.0), (1.0, 2.0, 2.0), (7.0, -4.0, 5.0)] {
        assert_eq!(Point::new(x, y).distance_to_segment(start, end), distance);
    }
    assert_eq!(end.distance_to_segment(start, start), 4.0);
}

/// A change here changes every generated network.
#[test]
fn a_seed_gives_the_same_numbers_everywhere() {
    let random = &mut Random::new(1);
    let ring = ends(&ring_with_chords(5, 6, random).unwrap());
    let length = gabriel(9, random).unwrap().length(LinkId::new(0));
    let probability = Probabilities::heavy_tailed(5e-5, 2e-4).unwrap().draw(random);
    assert_eq!(ring, [(0, 1), (0, 3), (0, 4), (1, 2), (1, 3), (2, 4)]);
    assert_eq!((length, probability), (0.04076748333473369, 5.458156248981906e-6));
}
