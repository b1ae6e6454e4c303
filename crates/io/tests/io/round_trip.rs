//! Whatever is written reads back as the same network.

use relroute_graph::NodeId;
use relroute_graph::generate::Random;
use relroute_io::{Demand, Link, Network, Node, OutputFormat, Position, Risk};
use relroute_risk::RiskId;

use crate::*;

/// What means something in one format or another.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "B", "b", "7", "007", "1.0", "1,234", "1e5", " ", "  ", "\t", "\n", "\r", ",", ";", "|", "\"", "'", "\\",
    "=", "+", "-", "@", "=\"", "#", "%", "[", "]", "{", "}", "(", "<", ">", "&", "&amp;", "&#65;", "]]>", ": ",
    "ø", "é", "e\u{301}", "東京", "🙂", "\u{a0}", "\u{2028}", "\u{3000}", "\u{feff}", "\u{fffd}", "\u{1b}",
    "null", "n/a", "NaN", "#N/A", "true", "from", "id", "Total", "node", "network", "L1", "_networkx_list_start",
];

struct Maker(Random);

impl Maker {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.below(choices.len())]
    }

    fn name(&mut self) -> String {
        (0..=self.0.below(4)).map(|_| self.pick(PIECES)).collect()
    }

    fn probability(&mut self) -> f64 {
        let any = self.0.fraction();
        self.pick(&[0.0, 1.0, 1e-15, 5e-324, 0.125, any, any * 1e-9])
    }

    fn amount(&mut self) -> f64 {
        let any = self.0.fraction();
        self.pick(&[0.0, 1.234, 1234.0, 1e15, f64::MAX, any, any * 1e4])
    }

    fn position(&mut self) -> Position {
        let (lon, lat) = (360.0 * self.0.fraction() - 180.0, self.pick(&[-90.0, 1.234, 1e-7]));
        let drawn = Position::Planar { x: -self.amount(), y: self.amount() };
        self.pick(&[Position::Geographic { lon, lat }, drawn])
    }

    fn risks(&mut self, count: usize) -> Vec<RiskId> {
        (0..self.0.below(count + 1)).map(|_| RiskId::new(self.0.below(count))).collect()
    }

    /// Applies `with` to half of the items.
    fn maybe<T, V>(&mut self, item: T, with: fn(T, V) -> T, value: fn(&mut Self) -> V) -> T {
        if self.0.below(2) == 0 { with(item, value(self)) } else { item }
    }

    /// A network of the items that it accepts: some ids are blank or taken, and some links are
    /// loops.
    fn network(&mut self) -> Network {
        let mut network = self.pick(&[Network::directed, Network::undirected])();
        network.set_name(self.name());
        for _ in 0..self.0.below(5) {
            let mut risk = Risk::new(self.name());
            risk = self.maybe(risk, Risk::with_name, Self::name);
            risk = self.maybe(risk, Risk::with_position, Self::position);
            let _ = network.add_risk(self.maybe(risk, Risk::with_probability, Self::probability));
        }
        let (risks, nodes) = (network.risks().len(), 1 + self.0.below(5));
        while network.nodes().len() < nodes {
            let mut node = Node::new(self.name()).with_risks(self.risks(risks));
            node = self.maybe(node, Node::with_name, Self::name);
            node = self.maybe(node, Node::with_position, Self::position);
            node = self.maybe(node, Node::with_unavailability, Self::probability);
            let _ = network.add_node(node.with_supplies(self.risks(risks)));
        }
        for _ in 0..self.0.below(8) {
            let [source, target] = [(); 2].map(|()| NodeId::new(self.0.below(nodes)));
            let mut link = Link::new(self.name(), source, target).with_risks(self.risks(risks));
            link = self.maybe(link, Link::with_name, Self::name);
            link = self.maybe(link, Link::with_length_km, Self::amount);
            link = self.maybe(link, Link::with_cost, Self::amount);
            link = self.maybe(link, Link::with_unavailability, Self::probability);
            let _ = network.add_link(link.with_supplies(self.risks(risks)));
            if self.0.below(3) == 0 {
                let _ = network.add_demand(Demand::new(target, source));
            }
        }
        network
    }
}

#[track_caller]
fn reads_back(network: &Network) {
    for &format in OutputFormat::ALL.iter().filter(|&&format| format != OutputFormat::Dot) {
        let text = written(network, format);
        let reading = read(&text);
        assert!(reading.network() == network, "{text}\n{}", written(reading.network(), format));
        let mut notes = reading.warnings().iter().chain(reading.assumptions());
        assert!(notes.all(|note| note.code() == "no-links"), "{text}\n{reading:?}");
    }
}

#[test]
fn random_networks_with_awkward_names() {
    for seed in 0..500 {
        reads_back(&Maker(Random::new(seed)).network());
    }
}

#[test]
fn the_samples() {
    for name in ["version-1.json", "norway.n2p", "norway.lgf", "sndlib.txt", "../harbour.json"] {
        reads_back(sample(name).network());
    }
}

#[test]
fn spaces_between_escaped_letters() {
    reads_back(&network(native_link(r#""name": "é  ø""#)));
}

#[test]
fn a_name_that_looks_like_a_fuller_header() {
    for delimiter in [";", "|"] {
        let words = ["x", "from", "to", "id", "name", "km", "cost", "mtbf", "mttr", "srlg", "x"];
        reads_back(&network(native_link(&format!(r#""name": "{}""#, words.join(delimiter)))));
    }
}
