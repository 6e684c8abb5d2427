//! The manual's shell commands, and the names that docs/paper.md cites.

mod support;

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;
use support::{files, root};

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
            | [".ci/sdist", _]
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
            [script @ (".ci/sanitize" | ".ci/arm" | ".ci/oldest")] => {
                assert!(root().join(script).is_file())
            }
            ["cp", "-r", source, _] => assert!(root().join(source).is_dir()),
            [".ci/python"] => assert!(ci.contains(".ci/python")),
            [".ci/run"] => {}
            _ => panic!("nothing runs {command:?}"),
        }
    }
}

/// Whether some file has the item, and each earlier segment of the path is a crate, folder or module
/// of that file, or a type or trait whose block has the item.
fn exists(path: &str, sources: &[(String, String)]) -> bool {
    let mut owners: Vec<_> = path.split("::").collect();
    let name = owners.pop().unwrap();
    let declares = |text: &str| {
        let kinds = ["fn", "struct", "trait", "enum"];
        kinds.iter().any(|kind| {
            ["(", "<", " "].iter().any(|end| text.contains(&format!("{kind} {name}{end}")))
        })
    };
    let has_word = |line: &str, word: &str| {
        line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|own| own == word)
    };

    sources.iter().any(|(file, text)| {
        let owns = |&owner: &&str| {
            let opens = |line: &str| {
                ["impl", "pub trait"].iter().any(|start| line.starts_with(start))
                    && has_word(line, owner)
            };
            let in_block =
                text.split("\n}\n").any(|block| block.lines().any(opens) && declares(block));
            in_block || has_word(&file.replace('-', "_"), owner)
        };
        declares(text) && owners.iter().all(owns)
    })
}

#[test]
fn the_map_of_the_paper_names_functions_and_tests_that_exist() {
    let sources =
        ["crates", "xtask"].into_iter().flat_map(|folder| files(&root().join(folder), "rs"));
    let sources: Vec<_> = sources
        .map(|file| {
            (
                file.strip_prefix(root()).unwrap().display().to_string(),
                fs::read_to_string(file).unwrap(),
            )
        })
        .collect();
    let map = fs::read_to_string(root().join("docs/paper.md")).unwrap();
    let cited: Vec<_> = map
        .lines()
        .filter(|line| line.starts_with('|'))
        .flat_map(|row| row.split('`').skip(1).step_by(2))
        .collect();
    assert!(cited.len() > 50);
    let missing: Vec<_> = cited.into_iter().filter(|path| !exists(path, &sources)).collect();
    assert!(missing.is_empty(), "{missing:?}");
    for misplaced in ["gs_core::paper::list_decode", "AmdCode::johnson_radius"] {
        assert!(!exists(misplaced, &sources), "{misplaced}");
    }
}
