//! The known answers of `testdata/cases`, from the engine that each names and from all others.

use std::fs;

use serde_json::Value;

use crate::{Run, is_close, list, number, repository, run};

const FOR_PATH: [&str; 6] = ["a1", "oa1", "oa2", "ha1", "ha2", "approx"];
const FOR_PAIR: [&str; 11] = [
    "optdp",
    "nopdp",
    "dpsp",
    "rldpc",
    "rldpc-bf",
    "suurballe",
    "hops",
    "availability",
    "bhandari",
    "connectivity",
    "approx",
];

struct Case {
    command: String,
    line: String,
    expect: Value,
}

fn cases(topic: &str) -> Vec<Case> {
    let text = fs::read_to_string(repository().join("testdata/cases/queries.jsonl")).unwrap();
    let queries = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let case = |query: Value| {
        let args: Vec<_> = list(&query["args"]).iter().filter_map(Value::as_str).collect();
        let (network, options) = (query["network"].as_str().unwrap(), args[1..].join(" "));
        let line = format!("{} testdata/cases/{network} {options} --format json", args[0]);
        Case { command: args[0].into(), line, expect: query["expect"].clone() }
    };
    queries.filter(|query| query["topic"] == topic).map(case).collect()
}

impl Case {
    fn has_none(&self) -> bool {
        self.expect["status"] == "no-route"
            || self.expect["costs"].as_array().is_some_and(Vec::is_empty)
    }

    fn assert_answered(&self) {
        let run = run(&self.line).exits(self.has_none().into());
        let (got, tolerance) = (run.json(), self.expect["tolerance"].as_f64().unwrap_or(1e-9));
        let agree =
            |got: &Value, wanted| is_close(got.as_f64().unwrap_or(0.0), number(wanted), tolerance);
        for (key, wanted) in self.expect.as_object().unwrap() {
            let entries = || wanted.as_object().unwrap().iter();
            let holds = match key.as_str() {
                "status" => got[key] == *wanted,
                "unavailability" => got[key].is_number() && agree(&got[key], wanted),
                "optimum" => is_honest(&got, number(wanted)),
                "indicators" => entries().all(|(name, value)| got[key][name] == *value),
                "costs" => {
                    let (paths, costs) = (list(&got["paths"]), list(wanted));
                    paths.len() == costs.len()
                        && paths.iter().zip(costs).all(|(path, cost)| agree(&path["cost"], cost))
                }
                "posterior" => entries().all(|(cause, posterior)| {
                    let found = list(&got["causes"]).iter().find(|one| one["cause"] == **cause);
                    agree(found.map_or(&Value::Null, |one| &one["posterior"]), posterior)
                }),
                other => other == "tolerance",
            };
            assert!(holds, "expected {key} {wanted}: {run:#?}");
        }
    }

    /// Returns how many of the published algorithms took the case on.
    fn assert_honest_by_name(&self) -> usize {
        let names: &[&str] = match self.command.as_str() {
            _ if self.line.contains("--algorithm") => &[],
            "path" => &FOR_PATH,
            "pair" => &FOR_PAIR,
            _ => &[],
        };
        let runs = names.iter().map(|name| run(&format!("{} --algorithm {name}", self.line)));
        let is_refusal = |run: &Run| run.code == Some(2) && run.stderr.contains("--algorithm auto");
        let check = |run: Run| {
            let got = run.json();
            let holds = match (run.code, got["status"].as_str()) {
                (Some(1), Some("no-route")) => self.has_none(),
                (Some(3), Some("gave-up")) => true,
                (Some(0), _) => {
                    self.expect["unavailability"].as_f64().is_some_and(|best| is_honest(&got, best))
                }
                _ => false,
            };
            assert!(holds, "expected {}: {run:#?}", self.expect);
        };
        runs.filter(|run| !is_refusal(run)).map(check).count()
    }
}

/// Whether the optimum lies between an answer's bound and its unavailability.
fn is_honest(answer: &Value, optimum: f64) -> bool {
    let (found, bound) = (number(&answer["unavailability"]), answer["lower_bound"].as_f64());
    let ordered = |low: f64, high: f64| low <= high || is_close(low, high, 1e-9);
    ordered(bound.unwrap_or(0.0), optimum)
        && ordered(optimum, found)
        && (answer["status"] != "optimal" || is_close(found, optimum, 1e-9))
}

fn assert_topic(topic: &str) {
    let cases = cases(topic);
    cases.iter().for_each(Case::assert_answered);
    // Starting a process costs more than any of these searches, so the others get a sample.
    let by_name: usize = cases.iter().step_by(5).map(Case::assert_honest_by_name).sum();
    assert!(by_name > 50, "only {by_name} runs of published algorithms");
}

#[test]
fn links() {
    assert_topic("links");
}

#[test]
fn nodes() {
    assert_topic("nodes");
}

#[test]
fn risks() {
    assert_topic("risks");
}

#[test]
fn supplies() {
    assert_topic("supplies");
}

#[test]
fn mixed() {
    assert_topic("mixed");
}

#[test]
fn indicators() {
    let cases = cases("indicators");
    match cfg!(feature = "cbc") {
        true => cases.iter().for_each(Case::assert_answered),
        false => {
            run(&cases[0].line).assert_refused("cargo install --path crates/cli --features cbc")
        }
    }
}
