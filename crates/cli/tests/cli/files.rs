//! The files that commands write.

use std::fs;

use crate::{Folder, list, number, run};

#[test]
fn a_converted_network_gives_the_same_plan() {
    let folder = Folder::new();
    let plan = |file: &str| folder.run(&format!("plan {file} --format csv")).exits(0).stdout;
    let original = plan("testdata/harbour.json");
    for file in ["copy.json", "copy.graphml", "copy.gml", "copy.csv"] {
        folder.run(&format!("convert testdata/harbour.json {file}")).exits(0);
        assert_eq!(plan(file), original, "{file}");
    }
    assert!(run("convert testdata/harbour.json --format dot").stdout.starts_with("graph "));
}

#[test]
fn filled_figures_leave_nothing_to_assume() {
    let folder = Folder::new();
    folder.run("convert testdata/dfn.json -o filled.json --repair-hours 6").exits(0);
    let pair =
        |input| folder.run(&format!("pair {input} --from HAM --to GAR --format json")).json();
    let (filled, assumed) = (pair("filled.json"), pair("testdata/dfn.json --repair-hours 6"));
    assert_eq!(filled["unavailability"], assumed["unavailability"]);
    assert!(list(&filled["assumptions"]).is_empty());
}

#[test]
fn generated_networks_follow_their_options_and_their_seed() {
    let folder = Folder::new();
    for (options, nodes, links, risks) in [
        ("ring --nodes 20 --links 30 --groups 5", 20, Some(30), 5),
        ("random --nodes 20 --links 35 --supplies 6 --per-node 1..3", 20, Some(35), 6),
        ("grid --nodes 25 --node-unavailability log:1e-6..1e-4", 25, Some(40), 0),
        ("gabriel --nodes 20 --regional-groups 4 --radius-km 300", 20, None, 4),
        ("mesh --nodes 20 --links 40 --link-unavailability tail:1e-3,2e-3", 20, Some(40), 0),
        ("--base testdata/harbour.json --groups 2 --supplies 3", 8, Some(11), 12),
    ] {
        let printed =
            |seed| folder.run(&format!("generate {options} --seed {seed}")).exits(0).stdout;
        folder.run(&format!("generate {options} --seed 5 -o made.json")).exits(0);
        assert!(folder.read("made.json") == printed(5) && printed(5) != printed(6), "{options}");
        let info = folder.run("info made.json --format json").json();
        assert!(info["nodes"] == nodes && info["risks"] == risks, "{options}: {info}");
        assert!(links.is_none_or(|links| info["links"] == links), "{options}: {info}");
        let plan = folder.run("plan made.json --routes 1 --summary --format json");
        assert!(number(&plan.json()["summary"]["mean_unavailability"]) > 0.0, "{options}");
    }
}

#[test]
fn a_report_and_a_bayesian_network_leave_the_result_as_it_is() {
    let folder = Folder::new();
    for (line, option, content) in [
        ("plan testdata/harbour.json", "--report", "Lighthouse"),
        ("pair testdata/harbour.json --from CC --to LIG", "--report", "</html>"),
        ("diagnose testdata/harbour.json --route CC,HIL", "--bif", "probability"),
    ] {
        let with_file = folder.run(&format!("{line} {option} written")).exits(0);
        assert_eq!(with_file.stdout, folder.run(line).stdout);
        assert!(folder.read("written").contains(content), "{line}");
    }
}

#[test]
fn no_output_replaces_an_input_or_leaves_litter() {
    let demands = "from,to\nCC,LIG\n";
    let folder = Folder::new().with("demands.csv", demands).with("old.json", "kept");
    let network = folder.read("testdata/harbour.json");
    for (line, words) in [
        ("convert testdata/harbour.json ./testdata/../testdata/harbour.json", "is an input"),
        ("generate --base testdata/harbour.json -o testdata/harbour.json", "is an input"),
        ("plan testdata/harbour.json --report testdata/harbour.json", "is an input"),
        ("plan testdata/harbour.json --demands demands.csv --report demands.csv", "is an input"),
        ("eval testdata/harbour.json --route CC,HIL --bif testdata/harbour.json", "is an input"),
        ("plan testdata/harbour.json --report nowhere/plan.html", "nowhere/plan.html"),
        ("plan testdata/harbour.json --report testdata", "cannot write"),
        ("plan testdata/harbour.json --report -", "give a file's name"),
        ("convert testdata/harbour.json copy.txt", "--format"),
        ("convert missing.gml old.json", "missing.gml"),
    ] {
        folder.run(line).assert_refused(words);
    }
    assert_eq!(folder.read("testdata/harbour.json"), network);
    assert_eq!([folder.read("demands.csv"), folder.read("old.json")], [demands, "kept"]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}
