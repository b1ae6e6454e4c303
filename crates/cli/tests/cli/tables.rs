//! Results as CSV.

use std::collections::HashMap;

use serde_json::Value;

use crate::{Folder, Run, json_of, list, run};

/// Fails unless every row is as long as the header.
fn rows(run: &Run) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(run.stdout.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn headers() {
    let lines = [
        "info testdata/harbour.json",
        "rank testdata/harbour.json --from CC --to PLA",
        "path testdata/harbour.json --from CC --to PLA",
        "plan testdata/harbour.json --disjoint link",
        "plan testdata/harbour.json --summary",
        "eval testdata/harbour.json --route CC,HIL",
        "diagnose testdata/harbour.json --route CC,HIL",
        "whatif testdata/harbour.json --remove-link L11",
        "whatif testdata/harbour.json --remove-link L11 --summary",
        "whatif testdata/formats/links.csv --candidates testdata/formats/candidates.csv",
    ];
    let header = |line| {
        let run = run(&format!("{line} --format csv")).exits(0);
        assert!(!rows(&run).is_empty(), "{line}");
        format!("{line}\n{}\n\n", run.stdout.lines().next().unwrap())
    };
    insta::assert_snapshot!(lines.map(header).concat());
}

#[test]
fn a_table_says_what_the_json_does_to_the_last_digit() {
    let line = "plan testdata/harbour.json --disjoint link --target 99.99%";
    let [table, json] = ["csv", "json"].map(|format| run(&format!("{line} --format {format}")));
    let (table, plan) = (rows(&table), json.json());
    assert_eq!(table.len(), list(&plan["routes"]).len());
    for (row, route) in table.iter().zip(list(&plan["routes"])) {
        for key in [
            "from",
            "to",
            "status",
            "unavailability",
            "meets_target",
            "reason",
            "single_points_of_failure",
        ] {
            assert_eq!(row[key], cell(&route[key]), "{key}");
        }
        for (index, role) in ["working", "protection"].into_iter().enumerate() {
            for key in ["nodes", "links", "unavailability"] {
                assert_eq!(row[&format!("{role}_{key}")], cell(&route["paths"][index][key]));
            }
        }
    }
    let line = "rank testdata/dfn.json --from HAM --to GAR";
    let (table, ranked) = (rows(&run(&format!("{line} --format csv"))), json_of(line));
    assert!(
        table
            .iter()
            .map(|row| row["cost"].clone())
            .eq(list(&ranked["paths"]).iter().map(|path| cell(&path["cost"])))
    );
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join("|"),
        other => other.to_string(),
    }
}

#[test]
fn names_stay_text_and_lists_stay_lists() {
    let network = r#"{"relroute": 1, "nodes": [
        {"id": "=1+1", "name": "@SUM(A1)"}, {"id": "a|b\\"}, {"id": "-3", "name": "x, \"y\""}], "links": [
        {"id": "+1", "source": "=1+1", "target": "a|b\\"}, {"id": "l\"2", "source": "a|b\\", "target": "-3"}]}"#;
    let folder = Folder::new().with("odd.json", network);
    let line = "path odd.json --from =1+1 --to -3 --format";
    let row = &rows(&folder.run(&format!("{line} csv")))[0];
    let cells = ["from", "to", "from_name", "to_name", "working_nodes", "working_links"]
        .map(|key| &row[key]);
    assert_eq!(cells, ["'=1+1", "'-3", "'@SUM(A1)", "x, \"y\"", r"'=1+1|a\|b\\|-3", "'+1|l\"2"]);
    let path = &folder.run(&format!("{line} json")).json()["paths"][0];
    assert_eq!([cell(&path["nodes"]), cell(&path["links"])], [r"=1+1|a|b\|-3", "+1|l\"2"]);
}
