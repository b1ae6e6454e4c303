//! The planner against brute force, and against itself on other threads and changed networks.

mod algorithms;
mod auto;
mod demands;
mod obstacles;
mod ranking;
mod summary;
mod whatif;

use std::convert::Infallible;

use relroute_graph::{Disjoint, Element, Graph, Query};
use relroute_plan::{Answer, Demands, Planner, Request, Verdict};
use relroute_risk::{Cause, Model};
use relroute_testkit::{Case, DISJOINT, Failures};

const FAILURES: [Failures; 5] =
    [Failures::Links, Failures::Nodes, Failures::Risks, Failures::Supplies, Failures::Mixed];

/// This many cases of each kind of failure.
fn cases(count: u64) -> impl Iterator<Item = Case> {
    FAILURES.into_iter().flat_map(move |failures| Case::many(count, failures))
}

/// One route, and two routes under each kind of disjointness.
fn shapes(query: Query<'_>) -> impl Iterator<Item = (Query<'_>, usize)> {
    let pairs = DISJOINT.map(|disjoint| (query.disjoint(disjoint), 2));
    [(query.disjoint(Disjoint::None), 1)].into_iter().chain(pairs)
}

fn request(query: Query<'_>, routes: usize) -> Request<'_> {
    if routes == 1 { Request::path() } else { Request::pair() }.rules(query.rules)
}

fn planner<'a>(case: &'a Case, request: Request<'a>) -> Planner<'a> {
    Planner::new(&case.graph, &case.model, request).unwrap()
}

/// Every answer of a plan, in the order of delivery.
fn answers(planner: &Planner<'_>, demands: &Demands) -> Vec<Answer> {
    let mut all = Vec::new();
    let collect = |batch: &mut Vec<Answer>, answer: &Answer| batch.push(answer.clone());
    let deliver = |batch: Vec<Answer>, verdicts: &[Verdict]| {
        assert!(batch.iter().map(Answer::verdict).eq(verdicts.iter().copied()));
        all.extend(batch);
        Ok::<(), Infallible>(())
    };
    let Ok(()) = planner.run(demands, collect, deliver);
    all
}

/// A cause that differs from case to case.
fn some_cause(case: &Case) -> Cause {
    case.model.cause((case.seed as usize * 7 + 3) % case.model.cause_count())
}

/// Whether avoiding a cause rules out an element.
fn is_ruled_out(model: &Model, element: Element, avoided: Cause) -> bool {
    let mut listed = model.risks(element).iter().chain(model.supplies(element));
    avoided == element.into() || listed.any(|&risk| avoided == risk.into())
}

/// The case without the links that an avoided cause rules out, itself or through their ends.
fn without(case: &Case, avoided: Cause) -> Case {
    let graph = case.graph.retain_links(|link| {
        let (tail, head) = case.graph.ends(link);
        let elements = [link.into(), tail.into(), head.into()];
        !elements.into_iter().any(|element| is_ruled_out(&case.model, element, avoided))
    });
    Case { graph, ..case.clone() }
}

/// An undirected network in which links alone fail.
fn network(nodes: usize, links: &[(usize, usize, f64)]) -> (Graph, Model) {
    let graph =
        Graph::undirected(nodes, links.iter().map(|&(tail, head, _)| (tail, head))).unwrap();
    let mut model = Model::new(&graph);
    for (link, &(.., unavailability)) in graph.links().zip(links) {
        model.set_probability(link, unavailability).unwrap();
    }
    (graph, model)
}
