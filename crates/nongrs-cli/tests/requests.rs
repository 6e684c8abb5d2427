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
