//! What other programs print, and what we print for them, is read as the matrix that was meant.

use nongrs_formats::nongrs::Gf;
use nongrs_formats::nongrs::analysis::generator_matrix;
use nongrs_formats::{CodeFile, Lines, Loaded};
use std::io::Cursor;

fn load(text: &str) -> Result<Loaded<Gf>, String> {
    match CodeFile::parse(text).map_err(|error| error.to_string())? {
        CodeFile::Runtime(loaded) => Ok(loaded),
        _ => unreachable!(),
    }
}

fn linear(field: &str, matrix: &str) -> Result<Loaded<Gf>, String> {
    load(&format!("field = {field}\nfamily = 'linear'\ngenerator = '''{matrix}\n'''"))
}

fn rows(loaded: &Loaded<Gf>) -> Vec<Vec<u64>> {
    generator_matrix(&loaded.code).unwrap().rows().to_vec()
}

fn assert_read<const N: usize>(field: &str, text: &str, expected: &[[u64; N]]) {
    let loaded = linear(field, text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(rows(&loaded), expected, "{text}");
    assert!(loaded.warnings.is_empty(), "{text}: {:?}", loaded.warnings);
}

fn assert_refused(field: &str, text: &str, part: &str) {
    let message = linear(field, text).map(drop).unwrap_err();
    assert!(message.contains(part), "{text}: {message}");
}

#[test]
fn every_program_gives_the_same_rows() {
    for text in [
        r"The matrix is $G = \begin{pmatrix} 3 & 2 & 1 & 0 \\ 3 & 4 & 2 & 4 \end{pmatrix}$.",
        r"\[ G = \begin{bmatrix} 3 & 2 & | & 1 & 0 \\ 3 & 4 & | & 2 & 4 \end{bmatrix}. \]",
        "\\begin{align*}\\label{g}\nG &= \\begin{pmatrix} 3 & 2 & 1 & 0 \\\\% 1\n3 & 4 & 2 & 4 \\end{pmatrix}\n\\end{align*}",
        "% 2 rows\n3 2 1 0\n3 4 2 4 % 2nd row",
        "LinearCode <GF(5), 4 | [3, 2, 1, 0], [3, 4, 2, 4]>;",
        "One(GF(5))*[[3, 2, 1, 0], [3, 4, 2, 4]]",
        "G := Z(5)^0 * [[3, 2, 1, 0], [3, 4, 2, 4]];",
        "ZmodnZ matrix:\n[ [ 3, 2, 1, 0 ],\n  [ 3, 4, 2, 4 ] ]\nmodulo 5",
        "matrix {{3, 2, 1, 0}, {3, 4, 2, 4}}",
        "matrix m[2][4]=3,2,1,0,\n-2,-1,2,-1;",
        "Vector space of degree 4 and dimension 2 over Finite Field of size 5\nBasis matrix:\n[3 2 1 0]\n[3 4 2 4]",
        "G = 2×4\n\n 3 2 1 0\n 3 4 2 4",
        "def G : Matrix (Fin 2) (Fin 4) (ZMod 5) := !![3, 2, 1, 0; 3, 4, 2, 4]",
        "%4 =\n[3 2 1 0]\n\n[3 4 2 4]",
        "⎡3  2  1  0⎤\n⎢          ⎥\n⎣3  4  2  4⎦",
        "%%MatrixMarket matrix coordinate integer general\n%\n2 4 7\n1 1 3\n1 2 2\n1 3 1\n2 1 3\n2 2 4\n2 3 2\n2 4 4",
        "%%MatrixMarket matrix array integer general\n2 4\n3\n3\n2\n4\n1\n2\n0\n4",
        "array([[3, 2,\n        1, 0],\n       [3, 4,\n        2, 4]])",
    ] {
        assert_read("5", text, &[[3, 2, 1, 0], [3, 4, 2, 4]]);
    }
    assert_read("5", "[[3 2 1\n  0]]", &[[3, 2, 1, 0]]);
    assert_read("5", r"Let $G = \begin{pmatrix} 3 & 2 \end{pmatrix}$ be over $F_5$.", &[[3, 2]]);
}

#[test]
fn a_doubtful_reading_is_announced_or_refused() {
    let assert_warns = |loaded: Result<Loaded<Gf>, String>, part: &str| {
        let loaded = loaded.unwrap();
        assert!(loaded.warnings.iter().any(|warning| warning.message.contains(part)), "{part}");
        rows(&loaded)
    };
    assert_eq!(assert_warns(linear("5", "[[3 2\n 1 0]]"), "one wrapped row"), [[3, 2], [1, 0]]);
    assert_eq!(assert_warns(linear("16", "w4+1 w4 1"), "root = \"w\""), [[3, 2, 1]]);
    assert_eq!(assert_warns(linear("256\nroot = 'z'", "z4+1 1"), "subfield"), [[17, 1]]);
    assert_warns(
        load("field = 11\nfamily = 'rl'\nk = 3\nlength = 6\ntail = '0 0; 0 1; 1 2'"),
        "matrix =",
    );

    assert_refused("4\nroot = 'a'", "F.<b> = GF(4)\n[1 a b]", "one name only");
    assert_refused(
        "5",
        "G = %%MatrixMarket matrix coordinate integer general\n2 4 1\n1 1 1",
        "Matrix Market",
    );
    let block = r"\begin{matrix} 1 & 2 \end{matrix}";
    assert_refused("5", &format!(r"\left( {block} \middle| {block} \right)"), "side by side");
}

#[test]
fn short_powers_and_bars_have_their_values() {
    assert_read("8\nroot = 'a'", "| 1 0 a2+1 |\n| 0 1 a4 |", &[[1, 0, 5], [0, 1, 6]]);
    assert_read("4\nroot = 'a'", "0,    (a),1,\n(a+1),0,  (a)", &[[0, 2, 1], [3, 0, 2]]);
    assert_read("4", r"\omega & \bar{\omega} & \bar\omega & \overline \omega", &[[2, 3, 3, 3]]);
    assert_read(
        "131072",
        "z = Z( 2, 17); z2 = z^2, etc.\n1+z\\\n2   . z16 \\\n ",
        &[[5, 0, 65536]],
    );
}

#[test]
fn what_could_be_misread_is_refused_with_the_way_out() {
    for (field, text, part) in [
        ("4\nroot = 'b'", "b a 1", "`a`"),
        ("8\nroot = 't'", "z t^2 1", "write zero as 0"),
        ("8", "1 0 a2+1", "root = \"a\""),
        ("8", "1 0 x2+1", "root = \"x\""),
        ("8", "a 0 a2+1", "root = \"a\""),
        ("256\nroot = 'a'", "12 a4 34", "0xa4"),
        ("16\nroot = 'z'", "1 z4", "Sage"),
        ("8", r"1 & \bar\omega", "GF(4)"),
        ("8", "Codeword(\"0137\", GF(8))", "VectorCodeword"),
        ("8", "Codeword([0, 1, 3], C)", "VectorCodeword"),
        ("4", "One(GF(4))*[[1, 2]]", "modulo p"),
        ("5", "One(GF(7))*[[1, 2]]", "`7`"),
        ("5", "ZmodnZ matrix:\n[ [ 1, 2 ] ]\nmodulo 7", "`7`"),
        ("5", "matrix m[2][3]=1,2,3,4;", "3 symbols"),
        ("4", "⎡ 2   ⎤\n⎣w   1⎦", "tolist"),
        ("5", "%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 1 3", "2 entries"),
        ("5", "%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 3 3", "`1 3 3`"),
        ("5", "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 1", "twice"),
        ("5", "# G\n%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 1 3", "begins with"),
    ] {
        assert_refused(field, text, part);
    }
    assert_read("4", "Codeword(\"0123\", C)", &[[0, 1, 2, 3]]);
}

#[test]
fn a_field_statement_is_held_to_the_code_file() {
    let polynomial = "UnivariatePolynomial(GF(2), [1, 0, 0, 1, 1] * One(GF(2)))";
    let in_gap = "G := [\n  [1, w, w^3 + 1]\n] * One(F);;";
    for text in [
        "F.<w> = GF(2^4, modulus=[1, 0, 0, 1, 1])\nG = matrix(F, 1, 3, [\n  [1, w, w^3 + 1]\n])".to_owned(),
        "F<w> := ext<GF(2) | Polynomial(GF(2), [1, 0, 0, 1, 1])>;\nG := Matrix(F, 1, 3, [F |\n  1, w, w^3 + 1\n]);".to_owned(),
        format!("F := AlgebraicExtension(GF(2), {polynomial});; w := RootOfDefiningPolynomial(F);;\n{in_gap}"),
        format!("F := GF(2, 4);; w := RootsOfUPol(F, {polynomial})[1];;\n{in_gap}"),
    ] {
        assert_read("16\nmodulus = 25", &text, &[[1, 2, 9]]);
        assert_read("16\nmodulus = 25\nroot = 'x'", &text, &[[1, 2, 9]]);
        for other_field in ["16", "2", "81"] {
            assert_refused(other_field, &text, "the paste names");
        }
    }
}

#[test]
fn a_tail_matrix_has_a_column_for_each_appended_symbol() {
    let code =
        |tail: &str| load(&format!("field = 13\nfamily = 'rl'\nk = 3\nlength = 8\ntail = {tail}"));
    let listed = code("[[1, 2], [3, 4]]").unwrap();
    let named = code("{ matrix = '[1 3; 2 4]' }").unwrap();
    let bare = code("'[1 2; 3 4]'").unwrap();
    assert!(rows(&named) == rows(&listed) && rows(&bare) == rows(&listed));
    assert!(listed.warnings.is_empty() && named.warnings.is_empty());
    assert!(bare.warnings[0].message.contains("matrix ="));
    assert!(code("'[1 2; 2 4]'").unwrap().warnings.is_empty());
    assert_eq!(rows(&code("{ matrix = [[1], [5]] }").unwrap()), rows(&code("[[1, 5]]").unwrap()));
    assert!(code("{ matrix = [[1, 2], [3]] }").unwrap_err().contains("equally long"));
}

#[test]
fn a_file_holds_one_matrix_in_the_notation_of_the_code() {
    let loaded = linear("8\nroot = 't'", "1 1 1").unwrap();
    let read = |text: &str| loaded.matrix(Lines::new("checks", Cursor::new(text.to_owned())));
    let (matrix, warnings) = read("H = [1 t t^2\n     0 1 t];").unwrap();
    assert_eq!(matrix.rows(), [[1, 2, 4], [0, 1, 2]]);
    assert!(warnings.is_empty());
    for (text, part) in [("", "no symbols"), ("1 2 3\n1 2", "row 2"), ("1 w 0", "`w`")] {
        let message = read(text).map(drop).unwrap_err().to_string();
        assert!(message.starts_with("checks") && message.contains(part), "{text}: {message}");
    }
}
