//! A matrix in a string has the rows that its writer saw, or is refused.

use nongrs_formats::nongrs::analysis::{generator_matrix, parity_check_matrix};
use nongrs_formats::nongrs::prelude::*;
use nongrs_formats::{CodeFile, Loaded};

const ROWS: [[u64; 4]; 2] = [[1, 0, 2, 1], [0, 1, 1, 2]];

fn load(text: &str) -> Result<Loaded<Gf>, String> {
    match CodeFile::parse(text).map_err(|error| error.to_string())? {
        CodeFile::Runtime(loaded) => Ok(loaded),
        _ => unreachable!(),
    }
}

fn linear(key: &str, matrix: &str, more: &str) -> Result<Loaded<Gf>, String> {
    load(&format!("field = 3\nfamily = 'linear'\n{key} = '''{matrix}\n'''\n{more}"))
}

fn rows(loaded: &Loaded<Gf>) -> Vec<Vec<u64>> {
    generator_matrix(&loaded.code).unwrap().rows().to_vec()
}

#[test]
fn every_print_of_a_matrix_gives_its_rows() {
    for text in [
        "G = [1 0 2 1\n     0 1 1 2];",
        "[1, 0, 2, 1\n 0, 1, 1, 2]",
        "[1 0 ...\n 2 1\n 0 1 1 2]",
        "[1 0 2\n 1; 0 1 1 2]",
        "[[1 0 2\n  1]\n [0 1 1\n  2]]",
        "[1 0 2\n    1]\n[0 1 1\n    2]",
        "[1 0|2 1]\n[---+---]\n[0 1|1 2]",
        "1021\n0112",
        "[1021\n 0112]",
        "1;0;2;1\n0;1;1;2",
        ",1,0,2,1\n,0,1,1,2",
        "int g[2][4] = {1, 0, 2, 1, 0, 1, 1, 2};",
        "\\begin{bmatrix} 1 & 0 &\n 2 & 1 \\\\\n 0 & 1 & 1 & 2 \\\\ \\end{bmatrix}",
        "Columns 1 through 3\n1 0 2\n0 1 1\nColumn 4\n1\n2",
        "LinearCode(matrix(GF(3), [[1, 0, 2, 1], [0, 1, 1, 2]]))",
        "Construction of a linear code [4,2,3] over GF(3):\n[1]:  [4, 2, 3] Linear Code over GF(3)\n Code found by a search\nConstruction from a stored generator matrix:\n\n[ 1, 0, 2, 1 ]\n[ 0, 1, 1, 2 ]\n\nlast modified: 2001-01-30",
    ] {
        let loaded =
            linear("generator", text, "").unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (rows(&loaded), loaded.warnings),
            (ROWS.map(Vec::from).to_vec(), Vec::new()),
            "{text}"
        );
    }
}

#[test]
fn the_dimension_or_the_commas_may_say_otherwise() {
    let flat = [ROWS.concat()];
    for more in ["k = 1", "length = 8"] {
        assert_eq!(rows(&linear("generator", "[1 0 2 1\n0 1 1 2]", more).unwrap()), flat);
    }
    let wrapped = linear("generator", "[1, 0, 2, 1,\n0, 1, 1, 2]", "").unwrap();
    assert!(rows(&wrapped) == flat && wrapped.warnings[0].message.contains("2 equally long lines"));
    assert_eq!(rows(&linear("generator", "[1, 0, 2, 1,\n0, 1, 1, 2]", "k = 2").unwrap()), ROWS);
    assert_eq!(rows(&linear("generator", "[1 0\n2 1; 0 1\n1 2]", "k = 2").unwrap()), ROWS);
}

#[test]
fn what_could_be_two_matrices_is_refused() {
    for (text, part) in [
        ("[1 0\n2 1; 0 1\n1 2]", "where the rows end"),
        ("[1 0 2 1\n0 1 1]", "4, 3 symbols"),
        ("[[1 0 2; 0 1 1] [1 1 0; 2 0 1]]", "several matrices"),
        ("G = [[1, 0, 2, 1], [0, 1, 1, 2]]\nH = [[1, 1, 1, 1]]", "several matrices"),
        ("[1 0 2 1\n0 1 1 2]'", "transposes"),
        ("1,,2,1\n,1,1,2", "empty"),
        ("\\begin{pmatrix} & 1 & 2 \\\\ & 2 & 2 \\end{pmatrix}", "empty"),
        ("1 & 0 & \\\\ 0 & 1 &", "empty"),
        ("[4, 3] Linear Code over GF(3)\n[1 0 2 1]\n[0 1 1 2]", "3 rows, but there are 2"),
        ("1×4 Matrix{Int64}:\n1 0 2 1\n0 1 1 2", "more follow"),
        ("LinearCode<GF(3), 5 | [1, 0, 2, 1]>", "size"),
        ("int g[2][4] = {{1, 0, 2}, {0, 1, 1}};", "4 symbols"),
        ("[[1 0 2 ...\n 1]]", "`...`"),
        ("1 0\n0 1\n1 1", "`k = 2`"),
    ] {
        let message = linear("generator", text, "").map(drop).unwrap_err();
        assert!(message.contains(part), "{text}: {message}");
    }
    assert!(linear("generator", "1021\n0112", "k = 1").unwrap_err().contains("`k = 2`"));
    assert!(
        linear("parity_check", "Generator matrix:\n1021", "").unwrap_err().contains("`generator`")
    );
}

#[test]
fn every_matrix_key_has_rows_on_lines() {
    for keys in [
        "family = 'rl'\nk = 3\nlength = 9\ntail = ",
        "family = 'subcode'\nlength = 9\nbasis = ",
        "family = 'tgrs'\nk = 2\nlength = 9\ntwists = ",
    ] {
        let code = |matrix| rows(&load(&format!("field = 11\n{keys}{matrix}")).unwrap());
        assert_eq!(code("'''[0 2\n3 4]'''"), code("[[0, 2], [3, 4]]"), "{keys}");
    }
}

#[test]
fn a_parity_check_matrix_is_kept_with_its_dependent_rows() {
    let checks = [[1, 2, 1, 0], [2, 1, 2, 0], [2, 1, 0, 1]];
    let loaded = linear("parity_check", "1210\n2120\n2101", "systematic = true").unwrap();
    let mut written = Vec::new();
    loaded.write(&mut written).unwrap();
    for code in [loaded, load(&String::from_utf8(written).unwrap()).unwrap()] {
        assert_eq!(parity_check_matrix(&code.code).unwrap().rows(), checks);
        assert_eq!(rows(&code), ROWS);
    }
    assert!(linear("parity_check", "1 0; 0 1", "").unwrap_err().contains("no word but zero"));
}

#[test]
fn twists_that_could_be_triples_get_a_warning() {
    let twisted = |twists| {
        load(&format!("field = 13\nfamily = 'tgrs'\nlength = 7\nk = 3\ntwists = {twists}"))
    };
    let bare = twisted("[[1, 0, 5], [2, 1, 1], [3, 2, 12]]").unwrap();
    let named = twisted("{ matrix = [[1, 0, 5], [2, 1, 1], [3, 2, 12]] }").unwrap();
    assert!(bare.warnings[0].message.contains("{ t = 2, h = 1, eta = 1 }"));
    assert!(named.warnings.is_empty() && rows(&named) == rows(&bare));
    assert_eq!(twisted("[[0, 0, 5], [2, 1, 1], [3, 2, 12]]").unwrap().warnings, []);
    assert!(twisted("[[1, 0, 5]]").unwrap_err().contains("[{ t = 1, h = 0, eta = 5 }]"));
}
