use relroute_graph::{Ends, LinkId};
use relroute_interdep::{Theorem, indicator_interval, path_bounds};
use relroute_risk::RiskId;
use relroute_testkit::{assert_close, unavailability};

use crate::support::{at_most, cases, chains, some_routes};

#[test]
fn the_lemmas_enclose_the_exact_value() {
    for case in cases(400) {
        let ends = case.query().rules.ends;
        for route in some_routes(&case, 3).chunks(1) {
            let exact = unavailability(&case.model, route, ends);
            let bounds = path_bounds(&case.model, &route[0], ends);
            let holds = at_most(bounds.lower, exact)
                && at_most(exact, bounds.upper)
                && at_most(bounds.upper, bounds.ratio * bounds.lower);
            assert!(holds, "seed {}: {exact:e}, {bounds:?}", case.seed);
        }
    }
}

#[test]
fn the_lemmas_give_the_published_formulas() {
    let (_, model, routes) = chains(&[vec![vec![0, 1], vec![1, 2]], vec![vec![1]]], 0.1);
    let bounds = path_bounds(&model, &routes[0], Ends::Perfect);
    assert_close(bounds.upper, 1.0 - 0.99 * 0.99, "Lemma 1");
    let node = 0.1 * (1.0 - 0.9f64.cbrt());
    assert_close(bounds.lower, 1.0 - (1.0 - node) * (1.0 - node), "Lemma 2");
    assert_eq!(bounds.ratio, 9.0);
}

#[test]
fn the_intervals_enclose_the_exact_value() {
    let mut seen = Vec::new();
    for mut case in cases(400) {
        let p = [1e-6, 0.01, 0.1, 0.3, 0.9][case.seed as usize % 5];
        for risk in (0..case.model.risk_count()).map(RiskId::new).filter(|_| case.seed % 7 > 0) {
            case.model.set_probability(risk, p).unwrap();
        }
        let routes = some_routes(&case, 1 + case.seed as usize % 3);
        let ends = case.query().rules.ends;
        let Some(interval) = indicator_interval(&case.model, &routes, ends) else { continue };
        let exact = unavailability(&case.model, &routes, ends);
        let holds = at_most(interval.lower, exact) && at_most(exact, interval.upper);
        assert!(holds, "seed {}: {exact:e}, {interval:?}", case.seed);
        seen.push(interval.theorem);
    }
    for theorem in [Theorem::Theorem3, Theorem::Corollary1, Theorem::Theorem6] {
        assert!(seen.contains(&theorem), "{theorem} was never used");
    }
}

#[test]
fn corollary_1_gives_the_interval_of_section_vi() {
    let route = (0..8).map(|node| vec![node, node + 1]).collect();
    let (_, model, routes) = chains(&[route], 0.01);
    let interval = indicator_interval(&model, &routes, Ends::Perfect).unwrap();
    assert_eq!(interval.theorem, Theorem::Corollary1);
    assert_close(interval.lower, 7.68e-4, "lower");
    assert_close(interval.upper, 8e-4, "upper");
}

#[test]
fn no_interval_is_given_where_a_condition_fails() {
    let three = vec![vec![vec![0, 1], vec![2]]; 3];
    let (_, model, routes) = chains(&three, 0.01);
    assert!(indicator_interval(&model, &routes[..2], Ends::Perfect).is_some());
    assert_eq!(indicator_interval(&model, &routes, Ends::Perfect), None, "three routes");

    let (mut unequal, mut own) = (model.clone(), model);
    unequal.set_probability(RiskId::new(0), 0.02).unwrap();
    own.set_probability(LinkId::new(0), 1e-9).unwrap();
    for model in [unequal, own, chains(&three, 0.25).1] {
        assert_eq!(indicator_interval(&model, &routes[..2], Ends::Perfect), None);
    }
}
