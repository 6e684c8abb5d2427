//! Flags that say what an input means, or how a tag is sized.

mod support;

use support::Folder;

const GRS: &str = "field = 7\nfamily = \"grs\"\npoints = [1, 2, 3, 4, 5, 6]\nk = 4\n";

#[test]
fn syndromes_refer_to_the_checks_that_are_named() {
    let folder = Folder::with_code(GRS);
    // The points are all of GF(7)*, so uᵢ = −αᵢ. These rows are the negatives of the power sums'.
    folder.write("h.txt", "[1 2 3 4 5 6]\n[1 4 2 2 4 1]\n");
    let decode = |checks: &str, syndrome| {
        folder.run(&format!("decode code.toml --syndrome {checks}"), syndrome)
    };
    assert_eq!(decode("--checks h.txt", "6 5").success(), "0 3 0 0 0 0\n");
    assert_eq!(decode("--checks power-sums", "1 2").success(), "0 3 0 0 0 0\n");
    assert!(decode("", "0 0").err.contains("--checks"));
    assert_eq!(decode("--checks own", "0 0").err, "");

    folder.write("h.txt", "1 1 1 1 1 1\n1 2 3 4 5 6\n");
    decode("--checks h.txt", "0 0").assert_refusal(&["row 1", "not orthogonal"]);
    folder.write("h.txt", "1 2 3 4 5 6\n2 4 6 1 3 5\n");
    decode("--checks h.txt", "0 0").assert_refusal(&["rank 1", "n - k = 2"]);
    folder.run("decode code.toml --checks own", "").assert_refusal(&["--syndrome"]);
}

#[test]
fn a_vacuous_bound_is_announced_and_explained() {
    let folder = Folder::with_code(GRS);
    let new = |flag: &str| {
        folder.run(&format!("new random-grs --field 256 --length 60 --k 58 {flag} 1e-30"), "")
    };
    assert!(new("--amd-failure").err.contains("--amd-detection"));
    let sized = new("--amd-detection");
    assert!(sized.err.is_empty() && sized.out.contains("block = 13"), "{}", sized.out);

    folder.write("code.toml", sized.out);
    assert!(folder.run("info code.toml", "").success().contains("at most one entry"));
    folder.write(
        "code.toml",
        "field = 11\nfamily = \"grs\"\nlength = 11\nk = 3\namd = { block = 1 }\n",
    );
    assert!(folder.run("info code.toml", "").success().contains("no guarantee"));
}

#[test]
fn a_code_from_a_matrix_has_no_appended_symbols() {
    let folder =
        Folder::with_code("field = 2\nfamily = \"linear\"\nparity_check = [[1, 1, 1, 1, 1]]\n");
    assert!(!folder.run("info code.toml", "").success().contains("appended"));
}

#[test]
fn power_sums_need_no_generator_matrix() {
    let folder = Folder::with_code(
        "field = 65536\nfamily = \"cyclic\"\nlength = 20000\nk = 19998\nfirst_root = 0\n",
    );
    let answer =
        folder.run("decode code.toml --syndrome --checks power-sums --json", "5 5").success();
    assert!(answer.contains(r#""positions":[19999]"#));
}

#[test]
fn a_budget_changes_no_radius_that_it_affords_or_that_a_simulation_reports() {
    let folder = Folder::with_code(GRS);
    let new = |sizes: &str| {
        let code = folder.run(&format!("new random-grs --field 256 {sizes} --seed 1"), "");
        folder.write("code.toml", code.success());
    };
    new("--length 30 --k 6");
    let word = "0 0 0 0 0 0 0 0 0 12 49 160 90 94 172 69 40 85 204 142 154 240 145 124 177 49 250 15 109 22";
    let nearest = |budget: &str| {
        let run = folder.run(&format!("decode code.toml --nearest --radius 21 {budget}"), word);
        (run.status, run.out)
    };
    assert_eq!(nearest("--max-seconds 0.0015"), nearest(""));

    new("--length 40 --k 10");
    let simulate = |radius: &str| {
        let flags =
            "--interleaved 4 --errors 3 --trials 3 --method covering-search --max-seconds 0.01";
        folder.run(&format!("simulate code.toml {flags} {radius}"), "").out
    };
    assert!(simulate("").contains("radius 24"));
    assert_eq!(simulate(""), simulate("--radius 24"));
}
