//! Many demands: their order, their hubs, and the threads that answer them.

use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use rayon::ThreadPoolBuilder;
use relroute_graph::{Budget, NodeId};
use relroute_plan::{Answer, Demands, Planner, Request, Status, Verdict};
use relroute_testkit::{Case, assert_close};

use crate::{FAILURES, answers, cases, network, planner, request, shapes};

fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

fn ends(answers: &[Answer]) -> Vec<(NodeId, NodeId)> {
    answers.iter().map(|answer| (answer.source, answer.target)).collect()
}

/// Demands among three nodes, with the targets mixed.
fn long_list(count: usize) -> Vec<(NodeId, NodeId)> {
    (0..count).map(|place| (NodeId::new(place % 3), NodeId::new(place / 500 % 3))).collect()
}

const TRIANGLE: [(usize, usize, f64); 3] = [(0, 1, 0.1), (1, 2, 0.2), (2, 0, 0.3)];

#[test]
fn all_pairs_are_taken_once_or_both_ways_if_directed() {
    for case in cases(10) {
        let graph = &case.graph;
        let all = graph.nodes().flat_map(|to| graph.nodes().map(move |from| (from, to)));
        let wanted: Vec<_> =
            all.filter(|(from, to)| from < to || from > to && graph.is_directed()).collect();
        assert_eq!(ends(&answers(&planner(&case, Request::path()), &Demands::AllPairs)), wanted);
        assert_eq!(Demands::AllPairs.count(graph), wanted.len() as u64);
    }
}

#[test]
fn an_answer_depends_on_neither_the_threads_nor_the_demands_before_it() {
    for (seed, failures) in (0..6).flat_map(|seed| FAILURES.map(|failures| (seed, failures))) {
        let case = Case::sized(seed, failures, 12);
        let budget = [Budget::default(), Budget::steps(150)][seed as usize % 2];
        for (query, routes) in shapes(case.query().budget(budget)) {
            let planner = planner(&case, request(query, routes));
            let one = on_threads(1, || answers(&planner, &Demands::AllPairs));
            for answer in &one {
                let alone = planner.solve(answer.source, answer.target);
                assert_eq!(*answer, alone, "seed {seed}, {failures:?}, {query:?}");
            }
            assert_eq!(on_threads(3, || answers(&planner, &Demands::AllPairs)), one);
        }
    }
}

#[test]
fn each_node_goes_to_the_hub_that_serves_it_best() {
    for case in cases(25).filter(|case| case.graph.node_count() > 3) {
        let hubs = [2, 0, 3].map(NodeId::new);
        for (query, routes) in shapes(case.query()) {
            let demands = Demands::Hubs(hubs.into());
            let found = answers(&planner(&case, request(query, routes)), &demands);
            let sites = case.graph.nodes().filter(|node| !hubs.contains(node));
            assert!(found.iter().map(|answer| answer.source).eq(sites));
            assert_eq!(demands.count(&case.graph), found.len() as u64);
            for answer in found {
                let to = |hub| query.rules.between(answer.source, hub);
                case.assert_exact(to(answer.target), routes, &answer.outcome);
                let optima = hubs.into_iter().filter_map(|hub| case.optimum(to(hub), routes));
                let best = optima.min_by(f64::total_cmp).unwrap_or(2.0);
                assert_close(answer.unavailability().unwrap_or(2.0), best, case.seed);
            }
        }
    }
}

#[test]
fn a_bound_holds_for_every_hub() {
    let mut bounded = 0;
    for case in cases(25).filter(|case| case.graph.node_count() > 3) {
        let (hubs, query) = ([1, 3].map(NodeId::new), case.query().budget(Budget::steps(25)));
        for answer in answers(&planner(&case, request(query, 2)), &Demands::Hubs(hubs.into())) {
            bounded += usize::from(answer.status() == Status::Bounded);
            let optimum = |hub| case.optimum(query.rules.between(answer.source, hub), 2);
            for optimum in hubs.into_iter().filter_map(optimum) {
                assert_ne!(answer.status(), Status::NoRoute);
                let bound = answer.outcome.lower_bound().unwrap_or(0.0);
                assert!(bound <= optimum * (1.0 + 1e-10), "seed {}, {answer:?}", case.seed);
            }
        }
    }
    assert!(bounded > 0, "the budget was not small enough");
}

#[test]
fn a_long_list_keeps_its_order_and_its_repeats() {
    let (graph, model) = network(3, &TRIANGLE);
    let (planner, list) =
        (Planner::new(&graph, &model, Request::pair()).unwrap(), long_list(40_000));
    let found = on_threads(3, || answers(&planner, &Demands::Listed(list.clone())));
    assert_eq!(ends(&found), list);
}

#[test]
fn no_demands_give_no_answers() {
    for (nodes, demands) in
        [(0, Demands::AllPairs), (2, Demands::Hubs(vec![])), (2, Demands::Listed(vec![]))]
    {
        let (graph, model) = network(nodes, &[]);
        let summary = Planner::new(&graph, &model, Request::pair()).unwrap().summarise(&demands);
        assert_eq!((summary.demands(), summary.mean_unavailability()), (0, None));
    }
}

#[test]
fn answers_are_delivered_while_the_rest_are_still_to_be_found() {
    let (graph, model) = network(3, &TRIANGLE);
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let (demands, waiting) = (Demands::Listed(long_list(300_000)), AtomicUsize::new(0));
    let collect = |(): &mut (), _: &Answer| {
        waiting.fetch_add(1, SeqCst);
    };
    let deliver = |(), verdicts: &[Verdict]| {
        assert!(waiting.fetch_sub(verdicts.len(), SeqCst) < 70_000);
        Ok::<(), Infallible>(())
    };
    let Ok(()) = on_threads(3, || planner.run(&demands, collect, deliver));
    assert_eq!(waiting.into_inner(), 0);
}

#[test]
fn an_error_or_a_panic_ends_the_run() {
    let (graph, model) = network(3, &TRIANGLE);
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let (demands, mut calls) = (Demands::Listed(long_list(200_000)), 0);
    let fail = |(), _: &[Verdict]| {
        calls += 1;
        Err("the disk is full")
    };
    assert_eq!(on_threads(3, || planner.run(&demands, |(), _| {}, fail)), Err("the disk is full"));
    assert_eq!(calls, 1);

    let crash = |(), _: &[Verdict]| -> Result<(), Infallible> { panic!("on purpose") };
    let run = || on_threads(3, || planner.run(&demands, |(), _| {}, crash));
    assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
}
