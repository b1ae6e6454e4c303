//! What goes into the page and into GeoJSON. `.ci/report` tests the page in a browser.

mod geojson;
mod page;

use relroute_graph::{Graph, NodeId};
use relroute_io::{Defaults, Link, Network, Node, Position};
use relroute_risk::Model;

/// Nodes `0`, `1`... at these longitudes and latitudes, and links with these unavailabilities.
fn network(
    places: &[Option<(f64, f64)>],
    links: &[(usize, usize, f64)],
) -> (Network, Graph, Model) {
    let mut network = Network::undirected();
    for (index, place) in places.iter().enumerate() {
        let node = network.add_node(Node::new(index.to_string())).unwrap();
        if let &Some((lon, lat)) = place {
            network.set_node_position(node, Position::Geographic { lon, lat }).unwrap();
        }
    }
    for (index, &(source, target, unavailability)) in links.iter().enumerate() {
        let link = Link::new(format!("L{index}"), NodeId::new(source), NodeId::new(target));
        network.add_link(link.with_unavailability(unavailability)).unwrap();
    }
    let (graph, model, _) = network.resolve(&Defaults::new()).unwrap().into_parts();
    (network, graph, model)
}
