//! Pastes are read exactly, or with a warning, or refused.

use nongrs_formats::nongrs::{Field, Gf};
use nongrs_formats::{CodeFile, Lines, Loaded, Printer, Spelling, WordReader};
use std::io::Cursor;

fn code(field: &str, length: usize) -> Loaded<Gf> {
    // GF(2) has too few points.
    let family = match field {
        "2" => format!("'linear'\ngenerator = [{:?}]", vec![1; length]),
        _ => "'grs'".into(),
    };
    match CodeFile::parse(&format!("field = {field}\nfamily = {family}\nlength = {length}\nk = 1"))
        .unwrap()
    {
        CodeFile::Runtime(loaded) => loaded,
        _ => unreachable!(),
    }
}

/// The words with ` / ` between them, and the warnings; or the words before a refusal, and its message.
fn read_as(
    spelling: Spelling,
    field: &str,
    length: usize,
    text: &[u8],
) -> (String, Result<String, String>) {
    let loaded = code(field, length);
    let mut reader =
        loaded.words(Lines::new("paste", Cursor::new(text.to_vec()))).spelled(spelling);
    let mut words = Vec::new();
    let end = loop {
        match reader.next_word() {
            Ok(Some(word)) => words.push(
                word.symbols
                    .iter()
                    .map(|s| s.map_or("?".into(), |s| s.to_string()))
                    .collect::<Vec<_>>()
                    .join(" "),
            ),
            Ok(None) => {
                break Ok(reader
                    .take_warnings()
                    .iter()
                    .map(|warning| format!("{warning}\n"))
                    .collect());
            }
            Err(error) => break Err(error.to_string()),
        }
    };
    (words.join(" / "), end)
}

fn read(field: &str, text: &str) -> (String, Result<String, String>) {
    read_as(Spelling::Text, field, 3, text.as_bytes())
}

#[test]
fn every_wrapper_gives_the_same_words() {
    for text in [
        r"b'\x01\x02\x03'
          bytes(b'\4\5\006')",
        r#"[bytearray(b"\x01\x02\x03"), bytearray(b'\x04' b'\x05\x06')]"#,
        "bytes.fromhex('01 0203')\nbytes([4, 5, 6])",
        "array('B', [1, 2, 3])\nnp.array([4, 5, 6], dtype=np.uint8)",
        "static const unsigned char r[] = {\n  0x01, /* first */ 0x02u,\n  3, // last\n};\nint s[3]={4,5,6};",
        "uint8_t r[2][3] = { {1, 2, 3}, /* two\n lines */ {4, 5, 6} };",
        "let r: [u8; 3] = [1u8, 2, 3];\nlet s = vec![4, 5, 6];",
        "std::array<int, 3> r = {1, 2, 3};\nint[] s = new int[] {4, 5, 6};",
        ">>> r\n[1, 2, 3]\n>>> s = [4,\n...      5, 6]",
        "In [3]: print(r)\n[1, 2, 3]\nOut[4]: (4, 5, 6)",
        "sage: G = C.generator_matrix()\nsage: G\n[1 2 3]\n[4 5 6]",
        "gap> r := [ 1, 2,\n> 3 ];;\ngap> Display(s);\n 4 5 6",
        ">> r = [1 2 3; 4 5 6];",
        "ans =\n\n   1   2   3\n   4   5   6\n",
        "[1, 2, 3;\n 4, 5, 6]",
        "\\begin{pmatrix} 1 & 2 & 3 \\\\ 4 & 5 & 6 \\end{pmatrix}",
        "\\left(\\begin{array}{rr|r}\n1 & 2 & 3 \\\\\n\\hline\n4 & 5 & 6\n\\end{array}\\right)",
        "\\mathbf{r} = \\left(1,\\,2,\\,3\\right)\n\\left[4, 5, 6\\right]",
        "Codeword([1, 2, 3], 3, GF(23));\nCodeword(\"456\", C);",
        "[GF(1, order=23), GF(2, order=23), GF(3, order=23)]\n[GF(23)(4), GF(23)(5), Mod(6, 23)]",
        "GF([[1, 2, 3],\n    [4, 5, 6]], order=23)",
        "F = GF(23)\nG = matrix(F, 2, 3, [\n  [1, 2, 3],\n  [4, 5, 6]\n])",
        "F := GF(23);\nG := Matrix(F, 2, 3, [F |\n  1, 2, 3,\n  4, 5, 6\n]);",
        "G := [\n  [1, 2, 3],\n  [4, 5, 6]\n] * One(GF(23));;",
        "V![1, 2, 3]\n[ GF(23) | 4, 5, 6 ]",
        "[1, 2, 3]*Z(23)^0\nvector(Zmod(23), (4, 5, 6))",
        "vector(1, 2,\n3)\ntorch.tensor([4, 5, 6])",
        "r = [1 2 3 % the first\n     4 5 ...\n 6];",
        "r := []byte{1, 2, 3}\nvar s = [...]uint8{4, byte(5), 6}",
        "UInt8[0x01, 0b10, 0o3]\n(uint8_t[]){4, (unsigned char) 5, 6}",
        "new Uint8Array([1, 2, 3])\nstd::vector<int>{4, 5, 6}",
        "c(1, 2, 3)\nnew int[][] {{4, 5, 6}}",
        "2×3 Matrix{UInt8}:\n 0x01 0x02 0x03\n 0x04 0x05 0x06",
        "3-element Vector{Int64}:\n 1\n 2\n 3\n3-element Vector{Int64}:\n 4\n 5\n 6",
        "2-element Vector{Vector{Int64}}:\n [1, 2, 3]\n [4, 5, 6]",
        "ans =\n  2×3 uint8 matrix\n  Columns 1 through 2\n 1 2\n 4 5\n  Column 3\n 3\n 6",
        " Columns 1 and 2:\n 1 2\n Column 3:\n 3\n4 5 6",
        "[3, 2] Linear Code over GF(23)\nGenerator matrix:\n[1 2 3]\n[4 5 6]",
        "LinearCode<GF(23), 3 |\n [1, 2, 3],\n [4, 5, 6]\n>;",
    ] {
        assert_eq!(read("23", text), ("1 2 3 / 4 5 6".into(), Ok(String::new())), "{text}");
    }
}

#[test]
fn names_are_read_only_on_evidence() {
    for (field, text, expected) in [
        ("256", "b'#,/'", "35 44 47"),
        ("256", "gf([1 2 3], 8, 285)", "1 2 3"),
        ("256", "x^2 x 1", "4 2 1"),
        ("256", "x + 1, x, 1", "3 2 1"),
        ("256", "new byte[] {-66, (byte) 0xbe, 1}", "190 190 1"),
        ("2", "101\n[1?0]\nc = \"011\"", "1 0 1 / 1 ? 0 / 0 1 1"),
        ("7", "061\n6 1 0", "0 6 1 / 6 1 0"),
        (
            "16",
            "GF(2^4) array. Primitive Polynomial = D^4+D+1 (decimal 19)\nArray elements =\n 1 2 9",
            "1 2 9",
        ),
        ("256", "F.1 1 F.1^2", "2 1 4"),
        ("256\nroot = \"x\"", "x x x", "2 2 2"),
        ("256", "x\nx^2\nx", "2 4 2"),
        ("16", "z = Z(4)\n . z^1 z^2", "0 6 7"),
        ("9", "\\left(2 z_{2} + 1,\\,z_{2},\\,2\\right)", "7 3 2"),
        ("9", "2 z2 1", "2 3 1"),
        ("\"2^20\"", "[ z3, 1+z2+z19, z ]", "8 524293 2"),
    ] {
        assert_eq!(read(field, text), (expected.into(), Ok(String::new())), "{text}");
    }
}

#[test]
fn a_doubtful_reading_has_one_warning() {
    for (field, text, part) in [
        ("256", "-1 2 3\n-1 2 3", "?"),
        ("256", "1 2 3\n01 02 03\n04 05 06", "line 2"),
        ("23", "1,,2,3", "empty cell"),
        ("23", "1 & & 2 & 3", "empty cell"),
        ("16", "vector(GF(16), [1, 2, 3])", "modulo p"),
        ("16\nmodulus = 25", "vector(GF(16), [1, a, a^5])", "without a modulus"),
        ("23", "((4, 5, 6), (0, 1, 0))", "erasure vector"),
        ("23", "vector(GF(q), [1, 2, 3])", "cannot be checked"),
        ("256\nmodulus = 0x11b", "α^2 α 1", "primitive"),
    ] {
        let warnings = read(field, text).1.unwrap();
        assert!(warnings.lines().count() == 1 && warnings.contains(part), "{text}: {warnings}");
    }
    assert!(read_as(Spelling::Text, "23", 4, b"[1 2; 3 4]").1.unwrap().contains("rows"));
}

#[test]
fn what_could_be_misread_is_refused_before_any_word_is_given() {
    for (field, text, parts) in [
        ("256", "ff ff ff", &["`ff`", "--hex", "?", "root"][..]),
        ("256", "1 2 X", &["`X`"]),
        ("256", "1 2 undefined", &["`undefined`"]),
        ("256", "c1 1a 6a", &["--hex"]),
        ("256", "1e0 2 3", &["hexadecimal"]),
        ("243", "2a 1 1", &["--hex"]),
        ("256", "z4^2 1 1", &["degree 4"]),
        ("\"2^20\"", "z4 z4 1", &["GAP", "Sage"]),
        ("\"2^20\"", "z4^2 z4 1", &["GAP", "Sage"]),
        ("257", "GF([[1, 2, 3],\n    [4, 5, 6]], order=2^8)", &["2^8", "GF(257)"]),
        ("257", "[GF(1, order=2^8), 2, 3]", &["2^8"]),
        ("23", "vector(GF(7), [1, 2, 3])", &["`7`"]),
        ("23", "Codeword([1, 2, 3], GF(5, 2))", &["(5)^2"]),
        ("16", "vector(Integers(16), [1, 2, 3])", &["integers modulo"]),
        ("16", "vector(GF(16, modulus=x^4 + x^3 + 1), [1, 2, 3])", &["modulus"]),
        ("16", "vector(GF(16, repr='log'), [1, 2, 3])", &["repr"]),
        ("16", "gf([1 2 3], 8)", &["2^8"]),
        ("16", "[1, 2, 3] * One(F)", &["modulo p"]),
        ("9", "ZmodpZObj(1, 9) 2 3", &["another field"]),
        ("23", "[1, 2, 3] * Z(23)", &["multiplied"]),
        ("23", "[1 2 3; 4 5 6; 7 8 9]'", &["transposes"]),
        ("23", "matrix(F, 2, 3, [1, 2, 3])", &["size"]),
        ("23", "array([1, 2, 3], ndmin=2)", &["ndmin"]),
        ("23", "int r[3] = {010, 2, 3};", &["octal"]),
        ("23", "{1, 012u, 3}", &["octal", "it is 10"]),
        ("1009", "{(byte) 300, 2, 3}", &["8 bits"]),
        ("64", "gf([1 2 3], 6)", &["modulus = 67"]),
        ("256\nmodulus = 0x11b", "gf([1 2 3], 8)", &["modulus = 285"]),
        ("7", "12 13 14", &["`12`"]),
        ("23", "1×4 Matrix{Int64}:\n1 2 3", &["4 symbols"]),
        ("23", "Columns 1 through 2\n1 2\n4 5\nColumn 3\n3", &["1 rows"]),
        ("23", "Columns 2 through 4\n1 2 3", &["column 2"]),
        ("4", "[1, w, 1] where w:=Root(x^3 + x + 1)[1,1];", &["modulus"]),
        ("23", "1 2\n3 4\n5 6", &["--join", "--pairs"]),
        ("23", "{1: 2, 3: 4}", &["--pairs"]),
        ("16", "w^2\na^2\n1", &["`a`", "`w`"]),
        ("23", "```1 2 3```", &["not an element"]),
        ("23", "/* 1 2 3", &["never closed"]),
        ("23", r"b'\x01\x02\x0'", &["bytes"]),
        ("16", "w²3 1 1", &["not an element"]),
        ("\"2^31 - 1\"", "np.float32(16777218.0) 2 3", &["rounded"]),
    ] {
        let (words, end) = read(field, text);
        let message = end.unwrap_err();
        assert!(
            words.is_empty() && parts.iter().all(|part| message.contains(part)),
            "{text}: {words}: {message}"
        );
    }
    assert_eq!(read("256", "x^2 x 1\nx x x").0, "4 2 1");
}

#[test]
fn endless_columns_and_brackets_are_refused_at_once() {
    struct Endless(&'static [u8]);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let text = std::mem::replace(&mut self.0, b"1\n");
            buffer[..text.len()].copy_from_slice(text);
            Ok(text.len())
        }
    }
    for (start, line) in [(&b"1\n"[..], "line 4"), (b"[\n", "line 5")] {
        let message = code("23", 3)
            .words(Lines::new("endless", Endless(start)))
            .next_word()
            .unwrap_err()
            .to_string();
        assert!(message.contains(line) && message.contains("4 symbols or more"), "{message}");
    }
}

#[test]
fn hex_and_binary_go_there_and_back() {
    for (order, hex, width) in [
        (13, "0c 01 00", 1),
        (256, "ff 01 00", 1),
        (1024, "03ff 0001 0000", 2),
        (1 << 20, "0fffff 000001 000000", 4),
    ] {
        let (field, word) = (Gf::new(order).unwrap(), [order - 1, 1, 0]);
        for spelling in [Spelling::Hex, Spelling::Binary] {
            let mut written = Vec::new();
            Printer::new(&field, spelling).line(&mut written, "", &word);
            assert!(
                written == format!("{hex}\n").as_bytes()
                    || written.len() == 3 * width && written[width] == 1
            );
            let (read, end) = read_as(spelling, &field.order().to_string(), 3, &written);
            assert_eq!((read, end), (format!("{} 1 0", order - 1), Ok(String::new())));
        }
    }
    let hex = |field, text: &str| read_as(Spelling::Hex, field, 3, text.as_bytes());
    assert_eq!(
        hex("256", "sep=:\n0A??ff\n0a:0b:0c # two\n0a0b 0c").0,
        "10 ? 255 / 10 11 12 / 10 11 12"
    );
    assert_eq!(hex("1024", "3ff001002\n03ff????0002").0, "1023 1 2 / 1023 ? 2");
    for (field, text) in [
        ("256", "0a0b0"),
        ("256", "0a 0b 0g"),
        ("256", "0a0b0c0d"),
        ("13", "0d0101"),
        ("65536", "01 00 02 00 03 00"),
        ("256", "0a0b?c"),
    ] {
        assert!(hex(field, text).1.is_err(), "{text}");
    }
    // Raw bytes are no text, whatever they begin with.
    assert_eq!(read_as(Spelling::Binary, "256", 3, b"\xff\xfe\n\r\0\0").0, "255 254 10 / 13 0 0");
    assert!(
        read_as(Spelling::Binary, "13", 3, b"\x01\x0d\x01")
            .1
            .unwrap_err()
            .contains("symbol 1 is 13")
    );
}

#[test]
fn a_word_is_read_the_same_alone_and_after_any_other() {
    let texts = [
        "2 3 2",
        "[2, 2, 2]",
        "[1, 1, 0] * Z(4)^0",
        "[1, 0, 1] * One(GF(4))",
        "w^2 w 1",
        "a^2 a 0",
        "x + 1, x, 1",
        "y^2 y y",
        ">>> r = [1,\n... 2, 3]",
        "int r[3] = {1, 2, 3};",
        "01 02 03",
        "103",
        "sep=;\n1;2;3",
        "\\begin{pmatrix} 1 & 2 & 3 \\end{pmatrix}",
        "3-element Vector{Int64}:\n1\n2\n3",
        "Columns 1 through 3\n1 2 3",
        "Columns 1 through 2\n1 2\nColumn 3\n3",
        "[3, 1] Linear Code over GF(2^2)\n[1 $.1 0]",
        "b'\\1\\2\\3'",
    ];
    for (first, second) in texts.iter().flat_map(|first| texts.map(|second| (first, second))) {
        let alone = [first, second].map(|text| read("4", text));
        assert!(alone.iter().all(|(words, end)| !words.is_empty() && end.is_ok()), "{alone:?}");
        let (words, end) = read("4", &format!("{first}\n{second}"));
        assert_eq!(
            (words, end.err()),
            (format!("{} / {}", alone[0].0, alone[1].0), None),
            "{first}\n{second}"
        );
    }
}

fn words_of(mut reader: WordReader<Gf>) -> Result<Vec<Vec<Option<u64>>>, String> {
    let words = std::iter::from_fn(|| reader.next_word().transpose());
    words.map(|word| word.map(|word| word.symbols).map_err(|error| error.to_string())).collect()
}

fn lines(text: &str) -> Lines {
    Lines::new("paste", Cursor::new(text.to_owned()))
}

#[test]
fn joined_symbols_are_cut_by_count() {
    let joined = |spelling, text| {
        words_of(code("1024", 3).words(lines(text)).spelled(spelling).joining_lines())
    };
    let expected = Ok(vec![vec![Some(1), Some(2), None], vec![Some(4), Some(5), Some(6)]]);
    for text in ["1 2\n? 4\n5 6", "1 2 ? 4 5 6", "1\n2\n?\n4\n5\n6", "[1, 2]\n[?, 4,\n5, 6]"] {
        assert_eq!(joined(Spelling::Text, text), expected, "{text}");
    }
    for text in ["001\n2\n??\n004 5\n6", "00010002????0004\n00050006"] {
        assert_eq!(joined(Spelling::Hex, text), expected, "{text}");
    }
    assert!(
        joined(Spelling::Text, "1 2\n3 4").unwrap_err().contains("line 2: the word has 1 symbols")
    );
    assert!(joined(Spelling::Hex, "01 00 02 00 03 00").unwrap_err().contains("4 digits"));
}

#[test]
fn pairs_find_their_places() {
    let paired = |text| words_of(code("23", 4).paired_words(lines(text)).unwrap());
    let word = vec![Some(9), None, None, Some(7)];
    for text in [
        "3,7\n\n0,9",
        "[(3, 7), (0, 9), (1, None)]",
        "{3: 7, 0: 9}",
        "[3 7; 0 9]",
        "(0, 9) (3, 7)",
        "array([[0, 9],\n [3, 7]])",
    ] {
        assert_eq!(paired(text), Ok(vec![word.clone()]), "{text}");
    }
    let second = vec![None, Some(5), None, None];
    assert_eq!(paired("[[(0, 9), (3, 7)], [(1, 5)]]"), Ok(vec![word, second]));
    for (text, part) in
        [("0 9\n0 9", "two pairs"), ("4 9", "point 4"), ("0 9 1", "3 symbols"), ("? 9", "erased")]
    {
        assert!(paired(text).unwrap_err().contains(part), "{text}");
    }
}

/// Gives one piece for each read, as a pipe does.
struct Pipe(std::vec::IntoIter<&'static str>);

impl std::io::Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let piece = self.0.next().unwrap_or_default().as_bytes();
        buffer[..piece.len()].copy_from_slice(piece);
        Ok(piece.len())
    }
}

#[test]
fn polling_never_waits_and_loses_nothing() {
    for [at_hand, later] in [
        ["1 2 3\n# the next\n4 5", " 6\n"],
        ["1 2 3\r\n\r\n[4,\r", "\n5, 6]"],
        ["1 2 3\n4 5 \\\n", "6\n"],
        ["1 2 3\n/* a\nremark\n", "*/ 4 5 6"],
        ["1 2 3\narray([[4, 5, 6]],\n", "dtype=uint8)"],
    ] {
        let mut reader =
            code("23", 3).words(Lines::stream("pipe", Pipe(vec![at_hand, later].into_iter())));
        assert_eq!(reader.next_word().unwrap().unwrap().symbols, [Some(1), Some(2), Some(3)]);
        assert!(
            reader.may_block()
                && reader.poll_word().is_pending()
                && reader.poll_word().is_pending(),
            "{at_hand}"
        );
        assert_eq!(words_of(reader), Ok(vec![vec![Some(4), Some(5), Some(6)]]), "{at_hand}");
    }
}
