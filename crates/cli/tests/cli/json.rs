//! The fields that scripts rely on, and that commands agree with each other.

use serde_json::{Value, json};

use crate::{Folder, is_close, json_of, list, number, run};

/// The value with each leaf replaced by its type, and each list by its first item.
fn shape(value: &Value) -> Value {
    match value {
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| (key.clone(), shape(value))).collect()
        }
        Value::Array(items) => items.iter().take(1).map(shape).collect(),
        Value::String(_) => "string".into(),
        Value::Number(_) => "number".into(),
        Value::Bool(_) => "boolean".into(),
        Value::Null => Value::Null,
    }
}

#[test]
fn fields() {
    let lines = [
        "info testdata/formats/links.csv",
        "rank testdata/harbour.json --from CC --to PLA",
        "rank testdata/harbour.json --from CC --to PLA --max-hops 1",
        "pair testdata/harbour.json --from CC --to LIG --target 99%",
        "pair testdata/harbour.json --from CC --to LIG --disjoint link",
        "plan testdata/dfn.json --to FRA --target 99%",
        "plan testdata/harbour.json --summary",
        "eval testdata/harbour.json --route CC,HIL,DAM --method sample",
        "diagnose testdata/harbour.json --route CC,HIL",
        "whatif testdata/harbour.json --add-link LIG,FER",
        "whatif testdata/formats/links.csv --candidates testdata/formats/candidates.csv",
    ];
    let shaped =
        |line| format!("{line}\n{}\n\n", shape(&run(&format!("{line} --format json")).json()));
    insta::assert_snapshot!(lines.map(shaped).concat());
}

#[test]
fn a_plan_holds_what_pair_says_and_what_eval_finds() {
    let plan = json_of("plan testdata/harbour.json");
    let routes = list(&plan["routes"]);
    let total: f64 = routes.iter().map(|route| number(&route["unavailability"])).sum();
    assert!(is_close(number(&plan["summary"]["mean_unavailability"]), total / 28.0, 1e-12));
    assert_eq!(plan["summary"], json_of("plan testdata/harbour.json --summary")["summary"]);
    for route in routes {
        let (from, to) = (&route["from"], &route["to"]);
        let pair = json_of(&format!("pair testdata/harbour.json --from {from} --to {to}"));
        assert!(
            route.as_object().unwrap().iter().all(|(key, value)| pair[key] == *value),
            "{pair}"
        );
        let given = list(&route["paths"]).iter().map(|path| {
            let links: Vec<_> = list(&path["links"]).iter().filter_map(Value::as_str).collect();
            format!(" --route-links {}", links.join(","))
        });
        let eval = json_of(&format!(
            "eval testdata/harbour.json --from {from}{}",
            given.collect::<String>()
        ));
        assert!(is_close(number(&eval["unavailability"]), number(&route["unavailability"]), 1e-12));
    }
}

#[test]
fn listed_demands_keep_their_order() {
    let folder = Folder::new().with("demands.csv", "From,To\nLIG,CC\nHill,Dam\nLIG,CC\n");
    let run = folder
        .run("plan testdata/harbour.json --demands demands.csv --disjoint link --format json");
    let plan = run.exits(0).json();
    let rows =
        list(&plan["routes"]).iter().map(|row| json!([row["from"], row["to"], row["obstacle"]]));
    let blocked = json!(["LIG", "CC", "link:L11"]);
    assert_eq!(rows.collect::<Value>(), json!([blocked, ["HIL", "DAM", null], blocked]));
}

#[test]
fn assumptions_are_said_once_and_are_in_the_json_too() {
    for line in [
        "info testdata/dfn.json",
        "plan testdata/dfn.json --to FRA",
        "whatif testdata/formats/links.csv --candidates testdata/formats/candidates.csv",
    ] {
        let run = run(&format!("{line} --format json"));
        let said: Vec<_> =
            run.stderr.lines().filter_map(|line| line.strip_prefix("assumed: ")).collect();
        assert!(said.len() >= 2 && run.json()["assumptions"] == json!(said), "{run:#?}");
    }
}

#[test]
fn missing_figures_follow_their_options() {
    let folder = Folder::new().with("line.csv", "from,to,km\nA,B,900\n");
    for (options, expected) in [
        ("", 24.0 / (8760.0 + 24.0)),
        ("--cut-km 900 --repair-hours 6", 6.0 / (8760.0 + 6.0)),
        ("--link-unavailability 0.5 --node-unavailability 0.5", 0.875),
        ("--link-unavailability 0.5 --node-unavailability 0.5 --perfect-ends", 0.5),
    ] {
        let path =
            folder.run(&format!("path line.csv --from A --to B {options} --format json")).json();
        assert!(is_close(number(&path["unavailability"]), expected, 1e-12), "{options}: {path}");
    }
}

#[test]
fn exit_codes_tell_the_statuses_and_the_target() {
    for (line, code) in [
        ("pair testdata/harbour.json --from CC --to PLA --target 99.99%", 0),
        ("pair testdata/harbour.json --from CC --to PLA --target 99.999%", 4),
        ("pair testdata/harbour.json --from CC --to LIG --disjoint link --target 99%", 1),
        ("pair testdata/dfn.json --from HAM --to GAR --algorithm optdp --budget 0", 3),
        ("rank testdata/harbour.json --from CC --to LIG --avoid L11", 1),
        ("rank testdata/harbour.json --from CC --to CC --avoid CC", 1),
        ("rank testdata/harbour.json --from CC --to PLA --target 99.8%", 0),
        ("rank testdata/harbour.json --from CC --to PLA --target 99.99%", 4),
        ("plan testdata/harbour.json --disjoint link", 0),
        ("plan testdata/harbour.json --target 99%", 0),
        ("plan testdata/harbour.json --disjoint link --target 99%", 4),
        ("eval testdata/harbour.json --route CC,HIL --target 99.99%", 4),
        ("whatif testdata/harbour.json --down L11 --target 99%", 4),
    ] {
        run(&format!("{line} --format json")).exits(code).json();
    }
}

#[test]
fn a_grid_of_five_by_five_has_8512_paths() {
    let folder = Folder::new();
    folder.run("generate grid --nodes 25 -o grid.json").exits(0);
    let ranked =
        folder.run("rank grid.json --from 0 --to 24 -k 1e4 --by hops --format json").json();
    let distinct: std::collections::HashSet<_> = list(&ranked["paths"]).iter().collect();
    assert_eq!((list(&ranked["paths"]).len(), distinct.len()), (8512, 8512));
}

#[test]
fn a_change_saves_what_planning_the_changed_file_does() {
    let links = "from,to,km\nA,B,100\nB,C,200\nC,D,300\nD,A,400\nD,E,50\n";
    let folder = Folder::new()
        .with("before.csv", links)
        .with("after.csv", &format!("{links}E,B,70\n"))
        .with("offers.csv", "id,from,to,km,cost\nchord,A,C,10,1\nspur,E,B,70,1000\n");
    let json = |line: &str| folder.run(&format!("{line} --format json")).exits(0).json();
    let mean = |file| number(&json(&format!("plan {file}"))["summary"]["mean_unavailability"]);
    let saved = (mean("before.csv") - mean("after.csv")) * 10.0 * 525_600.0;

    let added = json("whatif before.csv --add-link E,B,70");
    let removed = json("whatif after.csv --remove-link B,E");
    let ranked = json("whatif before.csv --candidates offers.csv");
    let best = &ranked["candidates"][0];
    for (result, sign) in [(&added, 1.0), (&removed, -1.0), (best, 1.0)] {
        assert!(is_close(sign * number(&result["saved_minutes_a_year"]), saved, 1e-9), "{result}");
    }
    assert!(best["id"] == "spur" && best["rank_per_cost"] == 2, "{ranked}");
}

#[test]
fn maintenance_of_a_busy_site_leaves_every_demand_proven() {
    let after = &json_of("whatif testdata/tatanld.json --down Delhi --summary")["after"];
    assert_eq!(after["optimal"], after["demands"]);
}

#[test]
fn geojson_has_a_line_for_each_route() {
    for (line, count) in [
        ("pair testdata/harbour.json --from CC --to PLA", 2),
        ("rank testdata/harbour.json --from CC --to PLA -k 3", 3),
        ("plan testdata/harbour.json --to CC --routes 1", 7),
        ("eval testdata/harbour.json --route CC,HIL", 1),
    ] {
        let map = run(&format!("{line} --format geojson")).exits(0).json();
        assert_eq!(
            (map["type"].as_str(), list(&map["features"]).len()),
            (Some("FeatureCollection"), count)
        );
    }
    let map = run("path testdata/harbour.json --from CC --to PLA --target 100% --format geojson");
    assert_eq!(map.exits(4).json()["features"][0]["properties"]["meets_target"], false);
}
