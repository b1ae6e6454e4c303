//! Standard input, standard output and threads.

use std::fs::File;
use std::io::Read;
use std::process::Stdio;

use crate::{Folder, Run, command, repository, run};

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    for line in [
        "plan testdata/dfn.json",
        "plan testdata/dfn.json --format json --node-unavailability 1e-6 --budget 200",
        "plan testdata/dfn.json --format csv --to FRA --to HAM",
        "plan testdata/harbour.json --format geojson",
        "whatif testdata/dfn.json --add-link HAM,GAR --format json",
    ] {
        let on = |threads| run(&format!("{line} --threads {threads}")).exits(0).stdout;
        assert!(on(1) == on(2) && on(1) == on(7), "{line}");
    }
}

#[test]
fn a_network_can_come_from_standard_input() {
    let file = File::open(repository().join("testdata/harbour.json")).unwrap();
    let piped = Run::new("plan -", command("plan -").stdin(file).output().unwrap());
    assert_eq!(piped.exits(0).stdout, run("plan testdata/harbour.json").stdout);
}

/// Reads one byte of a result that is far larger than a pipe, and goes away.
fn close_early(folder: &Folder, line: &str) {
    let mut command = command(line);
    command.current_dir(folder.path("")).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let run = Run::new(line, child.wait_with_output().unwrap()).exits(0);
    assert!(run.stderr.lines().all(|line| line.starts_with("assumed: ")), "{run:#?}");
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::new();
    for format in ["text", "json", "csv", "geojson"] {
        close_early(&folder, &format!("plan testdata/tatanld.json --format {format}"));
        let endless = "rank testdata/tatanld.json --from Chennai --to Amritsar -k 1e15";
        close_early(&folder, &format!("{endless} --format {format}"));
    }
    close_early(&folder, "whatif testdata/tatanld.json --down Delhi --format json");
    close_early(&folder, "generate --nodes 20000");
}

#[test]
fn a_report_is_finished_even_if_nobody_reads_the_rows() {
    let folder = Folder::new();
    close_early(&folder, "plan testdata/dfn.json --format json --report plan.html");
    assert!(folder.read("plan.html").contains("</html>"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let (line, full) = ("info testdata/harbour.json", File::create("/dev/full").unwrap());
    Run::new(line, command(line).stdout(full).output().unwrap())
        .assert_refused("cannot write the result");
}

#[test]
fn there_is_no_progress_bar_without_a_terminal() {
    assert_eq!(run("plan testdata/harbour.json").exits(0).stderr, "");
}
