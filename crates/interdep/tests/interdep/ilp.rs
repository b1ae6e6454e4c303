use std::process::Command;
use std::time::Duration;

use relroute_graph::{Budget, Disjoint, Outcome, Path, Query};
use relroute_interdep::ilp::{Solution, fewest_cuts_pair, fewest_cuts_path, most_resilient_pair};
use relroute_testkit::{Case, DISJOINT, Failures, all_paths, are_disjoint};

use crate::support::{cases, grade};

fn all_pairs(case: &Case, query: Query<'_>) -> Vec<[Path; 2]> {
    let paths = all_paths(&case.graph, query);
    let from = |(index, one): (usize, &Path)| {
        paths[index..].iter().map(|other| [one.clone(), other.clone()]).collect::<Vec<_>>()
    };
    let allowed =
        |[one, other]: &[Path; 2]| are_disjoint(&case.model, one, other, query.rules.disjoint);
    paths.iter().enumerate().flat_map(from).filter(allowed).collect()
}

fn routes(solution: &Solution) -> Option<&[Path]> {
    solution.outcome().best().map(|best| best.paths())
}

#[test]
fn program_4_agrees_with_brute_force() {
    for case in cases(150) {
        let query = case.query();
        let solution = fewest_cuts_path(&case.graph, &case.model, query);
        case.assert_honest(query, 1, solution.outcome());
        let grade = |routes: &[Path]| grade(&case.model, routes, query.rules.ends);
        let best = all_paths(&case.graph, query).chunks(1).map(grade).max();
        assert_eq!(routes(&solution).map(grade), best, "seed {}", case.seed);
        assert!(solution.is_proven(), "seed {}", case.seed);
    }
}

#[test]
fn programs_8_and_11_agree_with_brute_force() {
    for case in cases(150) {
        let query = case.query().disjoint(DISJOINT[case.seed as usize % DISJOINT.len()]);
        let grade = |routes: &[Path]| grade(&case.model, routes, query.rules.ends);
        let best = all_pairs(&case, query).iter().map(|pair| grade(pair)).max();

        let resilient = most_resilient_pair(&case.graph, &case.model, query);
        let fewest = fewest_cuts_pair(&case.graph, &case.model, query);
        let order = routes(&resilient).map(|routes| grade(routes).0);
        assert_eq!(order, best.map(|best| best.0), "seed {}", case.seed);
        assert_eq!(routes(&fewest).map(grade), best, "seed {}", case.seed);
        for solution in [resilient, fewest] {
            case.assert_honest(query, 2, solution.outcome());
            assert!(solution.is_proven(), "seed {}", case.seed);
        }
    }
}

#[test]
fn a_demand_from_a_node_to_itself_has_one_empty_route() {
    for case in cases(5) {
        let query = Query::new(1, 1);
        case.assert_exact(query, 1, fewest_cuts_path(&case.graph, &case.model, query).outcome());
        case.assert_exact(query, 2, fewest_cuts_pair(&case.graph, &case.model, query).outcome());
    }
}

#[test]
fn a_time_limit_never_leads_to_a_false_claim() {
    let mut unproven = 0;
    for seed in 0..12 {
        let case = Case::sized(seed, Failures::Supplies, 30);
        let query = case.query().disjoint(Disjoint::Link);
        let grade = |routes: &[Path]| grade(&case.model, routes, query.rules.ends);
        let full = fewest_cuts_pair(&case.graph, &case.model, query);
        for micros in [0, 2_000, 5_000, 20_000] {
            let budget = Budget::default().with_time_limit(Duration::from_micros(micros));
            let rushed = fewest_cuts_pair(&case.graph, &case.model, query.budget(budget));
            if rushed.is_proven() {
                assert_eq!(routes(&rushed).map(grade), routes(&full).map(grade), "seed {seed}");
                continue;
            }
            unproven += 1;
            assert_ne!(*rushed.outcome(), Outcome::NoRoute);
            if let Some(pair @ [one, other]) = routes(&rushed) {
                assert!(are_disjoint(&case.model, one, other, Disjoint::Link));
                assert!(pair.iter().all(|route| query.rules.admits(route)));
            }
        }
    }
    assert!(unproven > 0);
}

/// The test harness does not capture what C++ prints, so this runs itself as a child process.
#[test]
fn nothing_is_printed() {
    const CHILD: &str = "RELROUTE_TEST_CHILD";
    if std::env::var_os(CHILD).is_some() {
        println!("<<");
        for case in (0..16).map(|seed| Case::sized(seed, Failures::Supplies, 20)) {
            for limit in [Duration::from_millis(3), Duration::MAX] {
                let query = case.query().budget(Budget::default().with_time_limit(limit));
                let _ = fewest_cuts_path(&case.graph, &case.model, query);
                let _ = fewest_cuts_pair(&case.graph, &case.model, query);
            }
        }
        return println!(">>");
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["ilp::nothing_is_printed", "--exact", "--nocapture"]).env(CHILD, "1");
    let output = child.output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    // What C buffers comes out at the exit, after the harness's last line.
    let last = text.trim_end().lines().last().unwrap_or_default();
    assert!(text.contains("<<\n>>") && last.starts_with("test result: ok. 1 passed"), "{text}");
}
