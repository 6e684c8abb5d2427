//! No result is lost, held back, or added to one that it does not belong with.

mod support;

use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use support::{Folder, GF23};

const LONG_TWISTS: &str = "field = 2013265921\nfamily = 'tgrs'\nlength = 160\nk = 64
twists = [{ t = 30, h = 3, eta = 5 }, { t = 50, h = 9, eta = 7 }]";

fn content(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn a_refused_plot_keeps_the_old_file() {
    let folder = Folder::with_code(GF23);
    for (name, channel) in [("a.csv", "--errors 8..9"), ("b.csv", "--symmetric 0.1")] {
        folder.write(
            name,
            folder.run(&format!("simulate code.toml {channel} --trials 5 --csv"), "").success(),
        );
    }
    folder.write("old.svg", "<svg/>");
    folder.run("merge a.csv b.csv --plot old.svg", "").assert_refusal(&["one channel"]);
    folder.run("merge a.csv --plot old.PDF", "").assert_refusal(&["SVG", "PDF"]);
    let missing = folder.run("merge a.csv --plot missing/new.svg", "");
    missing.assert_refusal(&["missing/new.svg"]);
    assert_eq!((missing.out.as_str(), content(&folder, "old.svg").as_str()), ("", "<svg/>"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 4);
}

#[cfg(unix)]
#[test]
fn a_plot_is_written_after_its_pipe_has_closed_and_through_a_link() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::with_code(GF23);
    folder.shell("echo old > old.svg && chmod 640 old.svg && ln -s old.svg link.svg").success();

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command =
        folder.command("simulate code.toml --errors 8..10 --trials 5 --plot link.svg");
    assert!(command.stdout(writer).status().unwrap().success());
    assert!(content(&folder, "old.svg").contains("miscorrection"));
    let mode = folder.path().join("old.svg").metadata().unwrap().permissions().mode();
    assert_eq!((mode & 0o777, folder.path().join("link.svg").is_symlink()), (0o640, true));
}

#[test]
fn merge_keeps_different_budgets_apart() {
    let folder = Folder::with_code(LONG_TWISTS);
    let line = "simulate code.toml --best-effort --radius 40 --errors 36 --trials 2 --csv";
    for (name, flags) in
        [("a", ""), ("b", "--first-trial 2"), ("c", "--first-trial 2 --max-seconds 0.00005")]
    {
        folder.write(name, folder.run(&format!("{line} {flags}"), "").success());
    }
    let rows = |files| folder.run(&format!("merge {files} --json"), "").success().lines().count();
    assert_eq!((rows("a b"), rows("a c")), (1, 2));
}

#[test]
fn merge_reads_what_a_spreadsheet_saves() {
    let folder = Folder::with_code(GF23);
    let text = folder
        .run("simulate code.toml --symmetric 0.35,0.5 --trials 1200 --seed 7 --csv", "")
        .success();
    let merged = |saved: &str| {
        folder.write("saved.csv", saved);
        folder.run("merge saved.csv --csv", "")
    };
    let (header, rows) = text.split_once('\n').unwrap();
    let european = text.replace(',', ";").replace('.', ",");
    for saved in [
        text.replace(',', "\t"),
        european.replace(";1200;", ";1.200;"),
        format!("sep=;\r\n{european};;;\r\n"),
        format!("Our results\n\n{}\n  \n{rows}", header.to_uppercase()),
        text.replace(",1200,", ",\"1,200\",").replace(",7,", ",7.0,").replace(",0.35,", ",35%,"),
        text.replace(",1200,", ",1.2e+03,").replace("symmetric,,", "symmetric,NA,"),
    ] {
        assert_eq!(merged(&saved).success(), text, "{saved}");
    }
    merged(&text.replace(",7,", ",1.23457E+18,")).assert_refusal(&[
        "line 2",
        "`seed`",
        "all its digits",
    ]);
    merged(&text.replace(",1200,", ",1201,")).assert_refusal(&["`trials`", "1200"]);
    merged(rows).assert_refusal(&["line 1", "no header"]);
}

#[test]
fn a_word_from_a_pipe_is_answered_whatever_is_buffered_behind_it() {
    let folder = Folder::with_code("field = 7\nfamily = 'grs'\nlength = 3\nk = 1");
    for arguments in
        ["decode code.toml --threads 2", "decode code.toml --threads 1 --join", "check code.toml"]
    {
        let mut child =
            folder.command(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (sent, answer) in
            [("1 1 1\n# the next one\n2 2", "1"), (" 2\n[3,\n", "2"), ("3, 3]\n\n", "3")]
        {
            input.write_all(sent.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer, "{arguments}");
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn reports_say_whose_radius_it_is_and_keep_distances_within_the_length() {
    let twisted = Folder::with_code(GF23);
    let line = "Johnson radius     12 for the enclosing GRS code; 13 for this code if it is MDS\n";
    assert!(twisted.run("info code.toml", "").success().contains(line));
    let info: Value = twisted.run("info code.toml --json", "").success().parse().unwrap();
    assert_eq!([&info["enclosing_johnson_radius"], &info["mds_johnson_radius"]], [12, 13]);

    let whole_space = Folder::with_code("field = 5\nfamily = 'grs'\nlength = 4\nk = 4");
    assert!(whole_space.run("analyze code.toml", "").success().contains("[[4, 0, >= 4; 4]]_5"));
}

#[test]
fn syndromes_refer_to_the_given_parity_check_and_masks_are_no_positions() {
    let folder =
        Folder::with_code("field = 2\nfamily = 'linear'\nparity_check = ['110', '011', '101']");
    let answers = folder.run("check code.toml --json", "111\n010").out;
    assert!(answers.contains(r#""syndrome":[0,0,0]"#) && answers.contains(r#""syndrome":[1,1,0]"#));
    folder.run("decode code.toml --erased 0,0,1", "111").assert_refusal(&["mask"]);
    folder.run("decode code.toml --pairs", "0 1").assert_refusal(&["points"]);
}

#[test]
fn one_chart_holds_several_radii_and_codes() {
    let folder = Folder::with_code(format!("{GF23}amd = {{ block = 1 }}\n"));
    let simulate = "simulate code.toml --errors 9..13 --trials 200";
    let both = folder.run(&format!("{simulate} --radii 9,13 --csv --plot both.svg"), "").success();
    let svg = content(&folder, "both.svg");
    for text in ["tagged [23, 5] twisted GRS code over GF(23)", "radius 9", "radius 13, listed"] {
        assert!(svg.contains(text), "{text}");
    }

    for radius in [9, 13] {
        folder.write(
            &format!("r{radius}.csv"),
            folder.run(&format!("{simulate} --radius {radius} --csv"), "").success(),
        );
    }
    assert_eq!(folder.run("merge r9.csv r13.csv --csv --plot merged.svg", "").success(), both);
    assert!(content(&folder, "merged.svg").contains("r13, radius 13"));
    folder
        .run("merge r9.csv r13.csv --plot named.svg --code code.toml --label 'a<b' --label c", "")
        .success();
    let svg = content(&folder, "named.svg");
    assert!(svg.contains("a&lt;b") && svg.contains("[23, 5] twisted"));

    folder
        .run("merge r9.csv r13.csv --plot named.svg --label a", "")
        .assert_refusal(&["1 labels", "2 curves"]);
    folder.run(&format!("{simulate} --radii 9,9"), "").assert_refusal(&["radius 9 is given twice"]);
}

#[cfg(unix)]
#[test]
fn a_plot_to_an_open_stream_is_appended() {
    let folder = Folder::with_code(GF23);
    for (target, redirection) in
        [("/dev/stdout", ">>log.svg"), ("/dev/fd/3", "3>>log.svg"), ("log.svg", ">>log.svg")]
    {
        folder.write("log.svg", "precious\n");
        let line = format!(
            "nongrs simulate code.toml --errors 8..9 --trials 5 --plot {target} {redirection}"
        );
        folder.shell(&line).success();
        let log = content(&folder, "log.svg");
        assert!(log.starts_with("precious\n") && log.trim_end().ends_with("</svg>"), "{target}");
    }
}
