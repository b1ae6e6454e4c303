//! Bad input and bad usage: exit code 2, nothing on standard output, and a message that helps.

use crate::{Folder, run};

/// Each row has the options, and words of the message.
fn assert_refused(start: &str, rows: &[(&str, &str)]) {
    rows.iter()
        .for_each(|(options, words)| run(&format!("{start} {options}")).assert_refused(words));
}

#[test]
fn an_unknown_name_gets_the_nearest() {
    assert_refused(
        "",
        &[
            ("pair testdata/uunet.json --from Seatle --to Miami", "\"Seattle\""),
            ("plan testdata/harbour.json --to Lighthose", "\"Lighthouse\""),
            ("plan testdata/harbour.json --avoid L1,flod", "\"flood\""),
            ("eval testdata/harbour.json --route CC,Hil1", "\"Hill\""),
            ("eval testdata/harbour.json --route CC,HIL --up risk:deisel", "\"diesel\""),
            ("whatif testdata/harbour.json --remove-link PLA,Lighthose", "\"Lighthouse\""),
        ],
    );
}

#[test]
fn values_out_of_range() {
    assert_refused(
        "plan testdata/harbour.json",
        &[
            ("--link-unavailability NaN", "expected a number"),
            ("--node-unavailability 1.5", "from 0 to 1"),
            ("--risk-probability -0.1", "from 0 to 1"),
            ("--cut-km 0", "above 0"),
            ("--max-km inf", "expected a number"),
            ("--max-hops -1", "whole number"),
            ("--budget 0.5", "whole number"),
            ("--time-limit 1e300", "too long"),
            ("--threads 0", "--threads"),
            ("--routes 3", "expected 1 or 2"),
            ("--disjoint none,link", "expected `none`"),
            ("--target 99.95", "write 99.95%"),
        ],
    );
}

#[test]
fn options_that_do_not_go_together() {
    assert_refused(
        "plan testdata/harbour.json",
        &[
            ("--to CC --demands x.csv", "cannot be used with"),
            ("--routes 1 --disjoint link", "needs two routes"),
            ("--algorithm ha1", "add --routes 1"),
            ("--algorithm optdp --routes 1", "leave out --routes 1"),
            ("--algorithm optdp --max-hops 3", "hop limit"),
            ("--algorithm optdp --disjoint node", "link-disjoint"),
            ("--algorithm ilp --budget 5", "--time-limit"),
            ("--nopdp-pairs 3", "needs --algorithm nopdp"),
            ("--summary --format geojson", "no routes"),
        ],
    );
}

#[test]
fn routes_that_are_none_and_evidence_that_is_impossible() {
    for command in ["eval", "diagnose"] {
        assert_refused(
            &format!("{command} testdata/harbour.json"),
            &[
                ("", "--route"),
                ("--route CC,PLA", "gap: no link leads from Control Centre to Plant"),
                ("--route CC,MIL,QUA,CC", "loop: it visits Control Centre twice"),
                ("--route CC,MIL --route CC,HIL", "different ends"),
                ("--route-links L1", "--from"),
                ("--route-links L1,L5 --from CC", "does not leave Hill"),
                ("--route CC,MIL --from HIL", "the route starts at Control Centre"),
                ("--route CC,MIL --down L2 --up L2", "the evidence is impossible"),
                ("--route CC,MIL --likelihood L2=-1", "0 or more"),
            ],
        );
    }
    assert_refused(
        "eval testdata/dfn.json --route FRA,HAN",
        &[
            ("--down FRA", "--node-unavailability lets nodes fail"),
            ("--epsilon 1", "below 1"),
            ("--delta 0", "above 0"),
            ("--method exact --seed 1", "for sampling"),
        ],
    );
    run("diagnose testdata/dfn.json --route FRA")
        .assert_refused("impossible for the service to be down");
}

#[test]
fn changes_that_cannot_be_made() {
    assert_refused(
        "whatif testdata/harbour.json",
        &[
            ("", "--add-link"),
            ("--add-link CC", "expected two nodes"),
            ("--add-link CC,CC", "two different nodes"),
            ("--add-link CC,LIG,-5", "0 or more"),
            ("--remove-link CC,LIG", "there is no link"),
            ("--remove-link L11 --remove-link PLA,LIG", "removed twice"),
            ("--candidates testdata/formats/candidates.csv", "line 2"),
        ],
    );
}

#[test]
fn networks_that_cannot_be_generated() {
    assert_refused(
        "generate",
        &[
            ("--nodes 1e12", "number of nodes"),
            ("--nodes 5 --links 100", "number of links"),
            ("grid --links 5", "--links is for"),
            ("ring --regional-groups 3 --radius-km 50", "needs a place for every node"),
            ("--supplies 1 --per-node 3", "supplies of a node"),
            ("--link-unavailability 0.5..0.1", "--link-unavailability"),
        ],
    );
}

#[test]
fn what_a_network_lacks() {
    let folder = Folder::new()
        .with("bare.csv", "id,from,to\nup,A,B\ndown,A,B\nlast,B,C\n")
        .with("empty.json", r#"{"relroute": 1, "nodes": [], "links": []}"#)
        .with("wrong.csv", "from,to,unavailability\nA,B,0.1\nB,C,7\n");
    for (line, words) in [
        ("info missing.json", "missing.json"),
        ("plan empty.json", "empty.json"),
        ("plan wrong.csv", "line 3"),
        ("plan bare.csv --max-km 5", "--max-km"),
        ("plan bare.csv --format geojson", "longitudes and latitudes"),
        ("rank bare.csv --from A --to C --by length", "--by length"),
        ("rank bare.csv --from A --to C --by cost", "--by cost"),
        ("eval bare.csv --route A,B,C", "parallel links up, down"),
        ("whatif bare.csv --remove-link A,B", "name one of up, down"),
    ] {
        folder.run(line).assert_refused(words);
    }
}

#[test]
fn too_many_groups_for_the_published_exact_methods() {
    let folder = Folder::new();
    folder.run("generate --nodes 100 --groups 80 -o many.json").exits(0);
    folder.run("path many.json --from 0 --to 9 --algorithm oa1").assert_refused("--algorithm auto");
    folder.run("path many.json --from 0 --to 9").exits(0);
}
