use relroute_graph::{Budget, Ends, Path};
use relroute_interdep::{AccuracyError, Estimate, Sampling, importance_sample, sample};
use relroute_risk::Model;
use relroute_testkit::{assert_close, unavailability};

use crate::support::{at_most, cases, chains, some_routes};

type Sampler = fn(&Model, &[Path], Ends, Sampling) -> Estimate;

const SAMPLERS: [Sampler; 2] = [sample, importance_sample];

fn encloses(estimate: &Estimate, exact: f64) -> bool {
    at_most(estimate.lower(), exact) && at_most(exact, estimate.upper())
}

#[track_caller]
fn assert_within(estimate: Estimate, exact: f64, epsilon: f64, context: impl std::fmt::Display) {
    let close = (estimate.unavailability() - exact).abs() <= epsilon * exact;
    let right = estimate.is_accurate() && close && encloses(&estimate, exact);
    assert!(right, "{estimate:?}, expected {exact:e}: {context}");
}

/// A route whose nodes are fed by supplies 0 and 1, 1 and 2, and so on from `first`.
fn ladder(first: usize, nodes: usize) -> Vec<Vec<usize>> {
    (first..first + nodes).map(|supply| vec![supply, supply + 1]).collect()
}

#[test]
fn the_fast_sampler_agrees_with_brute_force() {
    for case in cases(150) {
        let routes = some_routes(&case, 1 + case.seed as usize % 5);
        let ends = case.query().rules.ends;
        let sampling = Sampling::new(0.03, 1e-6).unwrap().with_seed(case.seed);
        let exact = unavailability(&case.model, &routes, ends);
        assert_within(sample(&case.model, &routes, ends, sampling), exact, 0.03, case.seed);
    }
}

#[test]
fn algorithm_1_agrees_with_brute_force() {
    for case in cases(50) {
        let routes = some_routes(&case, 1 + case.seed as usize % 2);
        let ends = case.query().rules.ends;
        let sampling = Sampling::new(0.2, 1e-4).unwrap().with_seed(case.seed);
        let estimate = importance_sample(&case.model, &routes, ends, sampling);
        assert_within(estimate, unavailability(&case.model, &routes, ends), 0.2, case.seed);
    }
}

#[test]
fn algorithm_1_runs_the_published_number_of_trials() {
    let (_, model, routes) = chains(&[ladder(0, 3), ladder(2, 4)], 0.01);
    let sampling = Sampling::new(0.1, 0.05).unwrap();
    let trials = importance_sample(&model, &routes, Ends::Perfect, sampling).trials();
    assert_eq!(trials, (3.0 * 12.0 * libm::log(40.0) / 0.01).ceil() as u64);
}

#[test]
fn misses_are_no_more_frequent_than_delta() {
    let (_, model, routes) = chains(&[ladder(0, 4), ladder(1, 2)], 0.45);
    let exact = unavailability(&model, &routes, Ends::Perfect);
    for sampler in SAMPLERS {
        let run = |seed| {
            let sampling = Sampling::new(0.2, 0.2).unwrap().with_seed(seed);
            sampler(&model, &routes, Ends::Perfect, sampling).unavailability() / exact - 1.0
        };
        let errors: Vec<f64> = (0..300).map(run).collect();
        assert!(errors.iter().filter(|error| error.abs() > 0.2).count() <= 60);
        assert!(errors.iter().any(|&error| error != errors[0]), "the seed has no effect");
        let bias = errors.iter().sum::<f64>() / 300.0;
        assert!(bias.abs() < 0.02, "{bias}");
    }
}

#[test]
fn threads_do_not_change_the_estimate() {
    let (_, model, routes) = chains(&[ladder(0, 9), ladder(4, 9)], 0.1);
    for budget in [Budget::UNLIMITED, Budget::steps(20_000)] {
        let run = |threads| {
            let sampling = Sampling::default().with_budget(budget).with_threads(threads);
            sample(&model, &routes, Ends::Perfect, sampling)
        };
        assert_eq!([0, 2, 7, usize::MAX].map(run), [run(1); 4]);
    }
}

#[test]
fn many_routes_with_tiny_probabilities() {
    let apart: Vec<_> = (0..12).map(|route| ladder(100 * route, 30)).collect();
    let (_, model, routes) = chains(&apart, 1e-10);
    let sampling = Sampling::new(0.05, 1e-6).unwrap();
    assert_within(sample(&model, &routes, Ends::Perfect, sampling), 30e-20f64.powi(12), 0.05, "");
    let too_many = importance_sample(&model, &routes, Ends::Perfect, sampling);
    assert!(!too_many.is_accurate() && encloses(&too_many, 30e-20f64.powi(12)));

    let overlapping: Vec<_> = (0..8).map(|route| ladder(4 * route, 9)).collect();
    let (_, model, routes) = chains(&overlapping, 1e-12);
    let exact = relroute_risk::unavailability(&model, &routes, Ends::Perfect).unwrap();
    assert_within(sample(&model, &routes, Ends::Perfect, sampling), exact, 0.05, "overlapping");
}

#[test]
fn routes_too_entangled_to_list_are_still_estimated() {
    let route = |step: usize| (0..120).map(|i| vec![i, (i * step + 1) % 127]).collect();
    let (_, model, routes) = chains(&[route(2), route(3), route(5), route(7)], 0.07);
    let run =
        |routes: &[Path]| sample(&model, routes, Ends::Perfect, Sampling::new(0.05, 1e-6).unwrap());
    // Another order of the routes leaves other walks unfinished.
    let (forward, backward) =
        (run(&routes), run(&routes.iter().rev().cloned().collect::<Vec<_>>()));
    assert!(forward.is_accurate());
    assert_within(backward, forward.unavailability(), 0.05, "reversed");
    let independent: f64 = routes.chunks(1).map(|route| run(route).lower()).product();
    assert!(independent < forward.upper());
}

#[test]
fn a_spent_budget_gives_an_honest_interval() {
    let (_, model, routes) = chains(&[ladder(0, 6), ladder(3, 6)], 0.2);
    let exact = unavailability(&model, &routes, Ends::Perfect);
    for sampler in SAMPLERS {
        for steps in [0, 1, 100, 100_000] {
            let sampling = Sampling::new(1e-300, 1e-6).unwrap().with_budget(Budget::steps(steps));
            let estimate = sampler(&model, &routes, Ends::Perfect, sampling);
            assert!(!estimate.is_accurate() && encloses(&estimate, exact), "{estimate:?}");
            assert!(steps < 100_000 || estimate.upper() < 1.2 * estimate.lower(), "{estimate:?}");
        }
    }
}

#[test]
fn certain_answers_are_exact() {
    for sampler in SAMPLERS {
        let value = |route: Vec<Vec<usize>>, probability| {
            let (_, model, routes) = chains(&[route], probability);
            sampler(&model, &routes, Ends::Perfect, Sampling::new(0.5, 0.5).unwrap())
                .unavailability()
        };
        assert_eq!(value(vec![vec![], vec![]], 1.0), 0.0, "a node without supplies");
        assert_eq!(value(ladder(0, 3), 0.0), 0.0);
        assert_eq!(value(ladder(0, 3), 1.0), 1.0);
        assert_close(value(ladder(0, 1), 1e-100), 1e-200, "one cut set");
    }
}

#[test]
fn accuracy_must_lie_between_0_and_1() {
    for bad in [0.0, 1.0, -0.1, 2.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(Sampling::new(bad, 0.1), Err(AccuracyError::Epsilon(_))));
        assert!(matches!(Sampling::new(0.1, bad), Err(AccuracyError::Delta(_))));
    }
}
