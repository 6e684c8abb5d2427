//! Soft words take the spellings of plain words.

use nongrs_formats::{CodeFile, Lines};
use std::io::Cursor;

type Positions = Vec<Vec<(u64, u32)>>;

/// The first word, for a code of length 3 over GF(16).
fn read(has_weights: bool, text: &str) -> Result<Positions, String> {
    let file = CodeFile::parse("field = 16\nfamily = 'grs'\nlength = 3\nk = 1").unwrap();
    let CodeFile::Runtime(loaded) = file else { unreachable!() };
    let lines = Lines::new("paste", Cursor::new(text.to_owned()));
    let mut reader = if has_weights { loaded.weighted_words(lines) } else { loaded.choices(lines) };
    reader.next_word().map(|word| word.unwrap().positions).map_err(|error| error.to_string())
}

#[test]
fn every_spelling_gives_the_same_weights() {
    for text in [
        "w = [[(1,5),(2,1)],[],[(4,3)]];",
        "[[(np.int64(1), np.int64(5)), (2, 1.0)], None, [(0x4, 3)]]",
        "// from Python\n[{1: 5, a: 1}, {}, {a^2: 3}]",
        "[{np.int64(1): 5, \"2\": 1}, /* lost */ ?,\n {Z(16)^2: 3}]",
        ">>> w\n[array([[1, 5], [2, 1]]), array([], dtype=int64), array([[4, 3]])]",
    ] {
        assert_eq!(
            read(true, text),
            Ok(vec![vec![(1, 5), (2, 1)], vec![], vec![(4, 3)]]),
            "{text}"
        );
    }
}

#[test]
fn every_spelling_gives_the_same_choices() {
    for text in [
        "[[a + 1, 1], [], [4.0]]",
        "c := [{3, 1}, set(), (a^2)];",
        "[[(a+1), 1], ?, [4]]",
        "[[3, 1], [?], [4]]",
    ] {
        assert_eq!(
            read(false, text),
            Ok(vec![vec![(3, 1), (1, 1)], vec![], vec![(4, 1)]]),
            "{text}"
        );
    }
}

#[test]
fn a_doubtful_soft_word_is_refused() {
    for (has_weights, text, part) in [
        (false, "[{1: 5}, {}, {}]", "--soft"),
        (false, "[[X], [], []]", "`X`"),
        (false, "[[a], [w], []]", "one name"),
        (false, "vector(GF(7), [[1], [], []])", "`7`"),
        (true, "[{1, 5}, {}, {}]", "`:`"),
        (true, "[[{1, 5}], [], []]", "a pair"),
        (true, "[{1: 0.5}, {}, {}]", "a whole weight"),
        (true, "[{1: a}, {}, {}]", "a whole weight"),
    ] {
        let message = read(has_weights, text).unwrap_err();
        assert!(message.contains(part), "{text}: {message}");
    }
}

#[test]
fn a_broken_sum_is_not_two_choices() {
    assert!(read(false, "[[a^2\n + a], [6], [7]]").unwrap_err().contains("one line"));
    assert!(read(false, "[[?, 1], [6], [7]]").unwrap_err().contains("erased position"));
}
