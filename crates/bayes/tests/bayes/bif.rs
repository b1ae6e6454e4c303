//! The exported file, read back and summed over every state.

use std::collections::BTreeMap;

use relroute_bayes::{BayesNet, Evidence, Variable};
use relroute_graph::{Element, Ends, Graph, NodeId, Path};
use relroute_risk::{Model, RiskId};
use relroute_testkit::{Case, Failures, assert_close};

use crate::some_routes;

struct Table {
    name: String,
    parents: Vec<usize>,
    /// The probabilities of up and down, by which parents are down.
    rows: BTreeMap<Vec<bool>, Vec<f64>>,
}

fn words(text: &str) -> Vec<&str> {
    text.split(|letter| " ,|();{".contains(letter)).filter(|word| !word.is_empty()).collect()
}

fn read(bif: &str) -> Vec<Table> {
    let mut tables: Vec<Table> = Vec::new();
    for line in bif.lines().map(words) {
        match line[..] {
            ["probability", name, ref parents @ ..] => {
                assert!(
                    bif.matches(&format!("variable {name} {{")).count() == 1 && parents.len() <= 4
                );
                let place = |parent: &&str| tables.iter().position(|t| t.name == *parent).unwrap();
                let parents = parents.iter().map(place).collect();
                tables.push(Table { name: name.to_owned(), parents, rows: BTreeMap::new() });
            }
            ["table" | "up" | "down", ..] => {
                let (states, numbers) = line.split_at(line.len() - 2);
                let states =
                    states.iter().filter(|&&s| s != "table").map(|&s| s == "down").collect();
                let numbers = numbers.iter().map(|number| number.parse().unwrap()).collect();
                tables.last_mut().unwrap().rows.insert(states, numbers);
            }
            _ => {}
        }
    }
    tables
}

/// The probability that the last variable is down, given the states of the first ones.
fn last_down(tables: &[Table], states: &mut Vec<bool>) -> f64 {
    let Some(table) = tables.get(states.len()) else { return f64::from(states[states.len() - 1]) };
    let row = &table.rows[&table.parents.iter().map(|&parent| states[parent]).collect::<Vec<_>>()];
    let mut sum = 0.0;
    for (is_down, &chance) in
        [false, true].into_iter().zip(row).filter(|&(_, &chance)| chance > 0.0)
    {
        states.push(is_down);
        sum += chance * last_down(tables, states);
        states.pop();
    }
    sum
}

#[test]
fn the_file_holds_the_same_distribution_whatever_the_names() {
    let names = ["link:L7", "LINK-l7", "link_L7_2", "", "table", "7", "Cádiz; }", "connectivity"];
    for case in (0..40).map(|seed| Case::sized(seed, Failures::Mixed, 3)) {
        let Some(routes) = some_routes(&case) else { continue };
        let net = BayesNet::new(&case.model, &routes, case.query().rules.ends).unwrap();
        let net = net.with_effect(RiskId::new(0), Variable::Route(0), 0.3).unwrap();
        let net =
            net.with_effect(RiskId::new(1), Element::Link(routes[0].links()[0]), 0.6).unwrap();
        let tables = read(&net.to_bif(|cause| names[case.model.index(cause) % 8].to_owned()));
        assert_eq!(tables.last().unwrap().name, "connectivity");
        assert!(
            tables.iter().all(|t| t.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
        );
        let expected = net.unavailability(&Evidence::new()).unwrap();
        assert_close(last_down(&tables, &mut Vec::new()), expected, case.seed);
    }
}

#[test]
fn a_long_route_makes_a_file_of_linear_size() {
    let graph = Graph::undirected(301, (0..300).map(|node| (node, node + 1))).unwrap();
    let route = Path::from_links(&graph, NodeId::new(0), graph.links()).unwrap();
    let model = Model::new(&graph);
    let bif = BayesNet::new(&model, &[route], Ends::Fallible).unwrap().to_bif(|_| "x".to_owned());
    assert!(bif.len() < 300_000 && read(&bif).len() > 601);
}
