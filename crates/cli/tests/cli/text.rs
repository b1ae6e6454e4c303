//! What a planner reads, with its messages and its exit code.

use crate::{Folder, Run, run};

fn transcript(run: Run) -> String {
    let Run { line, code, stdout, stderr } = run;
    format!("$ relroute {line}\n{stderr}{stdout}[exit {}]\n\n", code.unwrap())
}

/// A test whose snapshot holds these commands in a row.
macro_rules! session {
    ($name:ident: $($line:expr),+ $(,)?) => {
        #[test]
        fn $name() {
            let transcripts = [$($line),+].map(run).map(transcript).concat();
            insta::assert_snapshot!(transcripts);
        }
    };
}

session!(info: "info testdata/harbour.json", "info testdata/tatanld.json");

session!(rank:
    "rank testdata/dfn.json --from HAM --to GAR -k 3",
    "rank testdata/harbour.json --from CC --to PLA --by length --max-km 34",
    "rank testdata/harbour.json --from CC --to PLA --by hops --max-hops 1",
);

session!(path_and_pair:
    "path testdata/harbour.json --from CC --to PLA --avoid duct-main",
    "pair testdata/harbour.json --from 'Control Centre' --to lighthouse --target 99.99%",
    "pair testdata/harbour.json --from PLA --to LIG",
    "pair testdata/dfn.json --from HAM --to GAR --disjoint node",
    "pair testdata/harbour.json --from CC --to PLA --algorithm optdp",
);

session!(no_route:
    "pair testdata/harbour.json --from CC --to LIG --disjoint link",
    "pair testdata/harbour.json --from CC --to PLA --disjoint risk --avoid L3",
    "pair testdata/harbour.json --from CC --to PLA --disjoint node --avoid L4,L8",
    "pair testdata/harbour.json --from CC --to PLA --disjoint link --max-hops 2",
    "path testdata/harbour.json --from CC --to LIG --max-km 30",
    "path testdata/harbour.json --from CC --to LIG --avoid PLA",
    "path testdata/harbour.json --from CC --to QUA --avoid flood",
    "pair testdata/harbour.json --from CC --to LIG --algorithm approx --disjoint none",
);

session!(plan:
    "plan testdata/harbour.json --to CC --target 99.99%",
    "plan testdata/harbour.json --to CC --to PLA --routes 1 --max-hops 1",
    "plan testdata/tatanld.json --summary --disjoint link",
);

session!(eval:
    "eval testdata/harbour.json --route CC,HIL,DAM,PLA --route PLA,FER,QUA,CC --perfect-ends",
    "eval testdata/harbour.json --from CC --route-links L1,L4 --down sub-west --target 99%",
);

session!(diagnose:
    "diagnose testdata/harbour.json --route CC,MIL --route CC,QUA,MIL --up diesel --likelihood flood=20",
);

session!(whatif:
    "whatif testdata/harbour.json --to CC --add-link LIG,FER",
    "whatif testdata/harbour.json --to CC --remove-link PLA,LIG --down sub-north --summary",
    "whatif testdata/formats/links.csv --candidates testdata/formats/candidates.csv",
);

#[test]
fn a_budget_that_runs_out_is_said_to() {
    let bounded = run("pair testdata/harbour.json --from CC --to PLA --budget 0").exits(0).stdout;
    assert!(
        bounded.contains("bounded: the budget ran out; nothing is down less than"),
        "{bounded}"
    );
    assert!(bounded.contains("Add --budget 1e3"), "{bounded}");
    let ranked =
        run("rank testdata/dfn.json --from HAM --to GAR -k 1000 --budget 100 --algorithm mps")
            .exits(0);
    assert!(ranked.stderr.contains("warning: the budget ran out after"), "{ranked:#?}");
}

#[test]
fn names_are_told_apart_lined_up_and_kept_from_the_terminal() {
    let network = r#"{"relroute": 1, "name": "a\u001b[2Jb", "nodes": [
        {"id": "1", "name": "Washington, DC"}, {"id": "-2", "name": "Twin"},
        {"id": "3", "name": "Twin"}, {"id": "東京", "name": "東京\u202e\u0007"}], "links": [
        {"id": "a", "source": "1", "target": "-2", "unavailability": 0.1},
        {"id": "b", "source": "1", "target": "-2", "unavailability": 0.2},
        {"id": "c", "source": "1", "target": "3", "unavailability": 0},
        {"id": "d", "source": "3", "target": "東京", "unavailability": 1}]}"#;
    let folder = Folder::new().with("odd.json", network);
    let lines = [
        "info odd.json",
        "plan odd.json --to 'Washington, DC'",
        "eval odd.json --route '3,Washington, DC'",
        "path odd.json --from -2 --to Twin",
    ];
    let text = lines.map(|line| transcript(folder.run(line))).concat();
    assert!(!text.contains(['\u{1b}', '\u{7}', '\u{202e}']));
    insta::assert_snapshot!(text);
}
