//! The manual's shell commands, and the names that docs/paper.md cites.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn files(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| if path.is_dir() { files(&path, ending) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|own| own == ending))
        .collect()
}

/// Runs a task in its quick form. One that needs a program which is not installed must say so.
fn run_quickly(arguments: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let mut task = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = task
        .current_dir(folder.path())
        .args(arguments.iter().filter(|&&argument| argument != "--full"))
        .arg("--quick")
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && !output.stdout.is_empty()
            || ["on Debian, the package", "needs a Python"]
                .iter()
                .any(|need| errors.contains(need)),
        "{arguments:?}: {errors}"
    );
}

/// `console` blocks are run by the command's own tests.
#[test]
#[ignore = "it takes a minute, so `.ci/run` runs it"]
fn every_shell_command_is_run_here_or_by_ci() {
    let pages = files(&root().join("docs"), "md")
        .into_iter()
        .chain([root().join("README.md")])
        .map(|page| fs::read_to_string(page).unwrap());
    let blocks = |text: String| {
        text.split("```sh\n")
            .skip(1)
            .flat_map(|block| block.split_once("```").unwrap().0.lines())
            .filter_map(shlex::split)
            .collect::<Vec<_>>()
    };
    let (commands, ci): (BTreeSet<_>, _) =
        (pages.flat_map(blocks).collect(), fs::read_to_string(root().join(".ci/run")).unwrap());
    assert!(commands.len() >= 15);
    for command in commands {
        match command.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["cargo", "xtask", "install-check"]
            | ["cargo", "install", "--locked", "--path", "crates/nongrs-cli"]
            | ["pip", "install", "./crates/nongrs-py"] => {
                assert!(ci.contains("xtask install-check"))
            }
            ["cargo", "xtask", ref arguments @ ..] => run_quickly(arguments),
            // The test command runs each example and each benchmark once.
            ["cargo", "test", "--workspace"] | ["cargo", "bench", ..] => {
                assert!(ci.contains("cargo test --workspace"))
            }
            ["cargo", "run", "-p", "nongrs", "--example", example] => {
                assert!(
                    fs::read_to_string(root().join("crates/nongrs/Cargo.toml"))
                        .unwrap()
                        .contains(&format!("name = \"{example}\"\ntest = true"))
                );
            }
            ["cargo", "+nightly", "fuzz", "run", target, ..] => {
                assert!(root().join("fuzz/seeds").join(target).is_dir())
            }
            [script @ (".ci/sanitize" | ".ci/arm")] => assert!(root().join(script).is_file()),
            ["cp", "-r", source, _] => assert!(root().join(source).is_dir()),
            [".ci/python"] => assert!(ci.contains(".ci/python")),
            [".ci/run"] => {}
            _ => panic!("nothing runs {command:?}"),
        }
    }
}

#[test]
fn the_map_of_the_paper_names_functions_and_tests_that_exist() {
    let sources =
        ["crates", "xtask"].into_iter().flat_map(|folder| files(&root().join(folder), "rs"));
    let code: String = sources.map(|file| fs::read_to_string(file).unwrap()).collect();
    let map = fs::read_to_string(root().join("docs/paper.md")).unwrap();
    let cited: Vec<_> = map
        .lines()
        .filter(|line| line.starts_with('|'))
        .flat_map(|row| row.split('`').skip(1).step_by(2))
        .collect();
    assert!(cited.len() > 50);
    for name in cited.into_iter().filter_map(|path| path.rsplit("::").next()) {
        assert!(
            ["fn", "struct", "trait", "enum"].iter().any(|kind| ["(", "<", " "]
                .iter()
                .any(|end| code.contains(&format!("{kind} {name}{end}")))),
            "{name}"
        );
    }
}
