//! Every command that the manual and the help show does run.

use std::fs;

use crate::{Folder, repository, run};

const COMMANDS: [&str; 11] = [
    "info",
    "rank",
    "path",
    "pair",
    "plan",
    "eval",
    "diagnose",
    "whatif",
    "convert",
    "generate",
    "completions",
];

fn arguments(line: &str) -> Option<&str> {
    line.strip_prefix("relroute ").or_else(|| line.strip_prefix("cargo run --release -- "))
}

/// The lines of a page that stand inside `sh` fences.
fn shell_lines(page: &str) -> impl Iterator<Item = &str> {
    let blocks = page.split("```sh").skip(1);
    blocks.flat_map(|block| block.lines().take_while(|line| !line.starts_with("```")))
}

/// In one folder and in order, since a line may read what an earlier one wrote.
fn assert_all_run<'a>(lines: impl Iterator<Item = &'a str>, source: &str) {
    let (folder, mut count) = (Folder::new(), 0);
    for line in lines.filter_map(arguments) {
        let run = folder.run(line);
        let misses_target = line.contains("--target") && run.code == Some(4);
        assert!(run.code == Some(0) || misses_target, "{source}: {run:#?}");
        count += 1;
    }
    assert!(count > 0, "{source} shows no command");
}

fn page(name: &str) -> String {
    fs::read_to_string(repository().join(name)).unwrap()
}

#[test]
fn the_commands_of_the_readme_and_the_manual_run() {
    for name in ["README.md", "docs/commands.md"] {
        assert_all_run(shell_lines(&page(name)), name);
    }
}

#[test]
fn every_help_has_examples_that_run() {
    for command in COMMANDS.into_iter().chain([""]) {
        let help = run(&format!("{command} --help")).exits(0).stdout;
        let (_, examples) = help.split_once("\nExample").unwrap();
        assert_all_run(examples.lines().map(str::trim), command);
    }
}

#[test]
fn the_manual_names_every_command_and_option() {
    let manual = page("docs/commands.md");
    let overview = run("--help").stdout;
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let listed = listed.map_while(|line| line.split_whitespace().next());
    assert!(listed.eq(COMMANDS.into_iter().chain(["help"])));
    for command in COMMANDS {
        assert!(manual.contains(&format!("relroute {command} ")), "{command}");
        let help = run(&format!("{command} --help")).stdout;
        let words = help.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(option), "{command} {option}");
        }
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}")).exits(0).stdout.contains("max-km"), "{shell}");
    }
}
