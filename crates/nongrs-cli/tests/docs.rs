//! Runs the `nongrs` commands of the README, the manual and `--help`.
#![cfg(unix)]

mod support;

use std::fs;
use std::path::{Path, PathBuf};
use support::{Folder, GF23};

const FROM_CHECKOUT: &str = "cargo run --release -p nongrs-cli --";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// In a `console` block, a line that starts with `$ ` is a command, and what follows is its whole output.
#[test]
fn the_manuals_transcripts_are_what_the_command_prints() {
    let pages = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    let mut commands = 0;
    for page in pages.chain([root().join("README.md")]) {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), Folder::with_code(GF23));
        std::os::unix::fs::symlink(root().join("samples"), folder.path().join("samples")).unwrap();
        let blocks = |language: &str| {
            text.split(&format!("```{language}"))
                .skip(1)
                .map(|block| block.split_once("```").unwrap().0)
                .collect::<Vec<_>>()
        };
        for code in blocks("toml").into_iter().filter(|block| block.contains("family =")) {
            Folder::with_code(code).run("info code.toml", "").success();
        }
        for exchange in blocks("console").into_iter().flat_map(|block| block.split("\n$ ").skip(1))
        {
            let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let run = folder.shell(&command.replace(FROM_CHECKOUT, "nongrs"));
            assert_eq!(
                (run.err + &run.out).trim_end(),
                expected.trim_end(),
                "{}: {command}",
                page.display()
            );
            commands += 1;
        }
    }
    assert!(commands >= 10);
}

#[test]
fn the_examples_in_the_help_run() {
    let overview = Folder::with_code("").run("--help", "").success();
    let listed = overview
        .split_once("Commands:\n")
        .unwrap()
        .1
        .lines()
        .map_while(|line| line.split_whitespace().next());
    for subcommand in listed.filter(|&name| name != "help").chain([""]) {
        let folder = Folder::with_code(GF23);
        folder.write("messages.txt", "6 8 18 1 10\n");
        folder.shell("nongrs encode code.toml messages.txt > words.txt").success();
        let help = folder.run(&format!("{subcommand} --help"), "").success();
        for example in
            help.split_once("Examples:\n").unwrap().1.lines().take_while(|line| !line.is_empty())
        {
            folder.shell(example).success();
        }
    }
}
