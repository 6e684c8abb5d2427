//! The lines that programs print around a matrix, and what each says of it.

use crate::error::head;
use regex_lite::{Captures, Regex};
use std::ops::Range;
use std::sync::LazyLock;

/// No heading is longer, even if it lists the coefficients of a modulus.
const MAX_BYTES: usize = 2000;

/// Each pattern is a whole line, in any letter case, and × has become `*` by then. The names of the
/// groups say what a heading claims; [`Heading`] lists them.
const HEADINGS: [&str; 20] = [
    // Magma and Sage. At codetables.de the steps of a construction are numbered.
    r"(?:\[\d+\]: *)?\[(?<width>\d+), *(?<k>\d+)(?:, *\d+)?\] .*\bcode\b.* over GF\((?<field>[^)]*)\):?",
    r"(?<generator>generator matrix):",
    // codetables.de.
    r"construction of a linear code \[(?<width>\d+), *(?<k>\d+)(?:, *\d+)?\] over GF\((?<field>[^)]*)\):?",
    r"construction from a stored (?<generator>generator matrix):?",
    r"(?:code found by|last modified:) .*",
    // Julia.
    r"(?<rows>\d+)[*x](?<width>\d+) [a-z].*:",
    r"(?<rows>\d+)-element \w+\{(?:vector|array)\{.*:",
    r"(?<column>\d+)-element .*:",
    // MATLAB and Octave.
    r"(?<rows>\d+)[*x](?<width>\d+) \w+ (?:matrix|array|row vector|column vector)",
    r"(?:\w+ *= *)?GF\((?<field>[^)]*)\) array\.(?: *primitive polynomial *= *(?<modulus>[^(]*?) *(?:\(.*\))?)?",
    r"columns? (?<first>\d+)(?: (?:through|and) (?<last>\d+))?:?",
    r"\w+ *= *(?<rows>[1-9]\d*)[*x](?<width>\d+)(?: \w+ (?:matrix|array|row vector|column vector))?",
    // Sage's vector spaces.
    r"(?:sparse )?vector space of degree (?<width>\d+) and dimension (?<rows>\d+) over finite field (?:in (?<root>\w+) )?of size (?<field>[\d^]+)",
    r"(?:user |echelon )?basis matrix:",
    // GAP's `Display` over a large field. The last of these stands under the rows.
    r"(?<root>z) *= *(?<value>Z\([\d, ]+\)); *z2 *= *z\^2, etc\.",
    r"ZmodnZ matrix:",
    r"modulo (?<field>(?<p1>\d+))",
    // A field by its modulus, as `nongrs matrix` defines it for Magma and for GAP.
    r"\w+<(?<root>\w+)> *:= *ext *< *GF\((?<p1>\d+)\) *\| *Polynomial\(GF\((?<p2>\d+)\), *(?<modulus>\[[\d, ]*\])\) *>;",
    r"\w+ *:= *AlgebraicExtension\(GF\((?<p1>\d+)\), *UnivariatePolynomial\(GF\((?<p2>\d+)\), *(?<modulus>\[[\d, ]*\]) *\* *One\(GF\((?<p3>\d+)\)\)\)\);+ *(?<root>\w+) *:= *RootOfDefiningPolynomial\(\w+\);+",
    r"\w+ *:= *GF\((?<field>\d+, *\d+)\);+ *(?<root>\w+) *:= *RootsOfUPol\(\w+, *UnivariatePolynomial\(GF\((?<p1>\d+)\), *(?<modulus>\[[\d, ]*\]) *\* *One\(GF\((?<p2>\d+)\)\)\)\)\[1\];+",
];
/// Each pattern is the start of a line, up to the `=` before its symbols. The groups are those of a heading.
const OPENINGS: [&str; 2] = [
    // PARI's number for a result.
    r"%\d+ *=",
    // Lean.
    r"(?:def|abbrev|let) +\S+ *: *Matrix \(Fin (?<rows>\d+)\) \(Fin (?<width>\d+)\) \(ZMod (?<field>(?<p1>\d+))\) *:=",
];
/// What codetables.de puts after the last row.
const ROOT_CLAUSE: &str = r"\bwhere +\w+ *:= *Root\((?<modulus>.*)\) *\[1, *1\] *;?$";

/// What a heading claims of the rows under it.
#[derive(Default)]
pub(super) struct Heading<'a> {
    /// How many rows there are: the group `rows`, or `k` for the rows that generate a code.
    pub rows: Option<usize>,
    /// How many symbols each has.
    pub width: Option<usize>,
    /// They are one vector, with a symbol on each line: the group `column`.
    pub is_column: bool,
    /// They generate a code: the groups `k` and `generator`.
    pub is_generator: bool,
    /// The order of their field.
    pub field: Option<&'a str>,
    /// Its characteristic, each time that it is named: the groups `p1`, `p2` and `p3`.
    pub primes: Vec<&'a str>,
    pub modulus: Option<&'a str>,
    /// The name of the modulus's root, or else of `value`.
    pub root: Option<&'a str>,
    /// One of GAP's generators, whose powers are printed as `z2`, `z3` and so on.
    pub value: Option<&'a str>,
    /// They hold only these columns, counted from 0: the groups `first` and `last`.
    pub columns: Option<Range<usize>>,
}

impl<'a> Heading<'a> {
    /// What the line claims, if it is a heading.
    pub fn of(line: &'a str) -> Option<Self> {
        static PATTERNS: LazyLock<[Regex; HEADINGS.len()]> =
            LazyLock::new(|| HEADINGS.map(|pattern| compiled(&format!("(?i)^(?:{pattern})$"))));

        // Most lines are symbols, and have neither a word nor `=` in them.
        let has_word = || line.split(|c: char| !c.is_ascii_alphabetic()).any(|run| run.len() > 3);
        if line.len() > MAX_BYTES || !(line.contains('=') || has_word()) {
            return None;
        }
        let groups = PATTERNS.iter().find_map(|pattern| pattern.captures(line.trim()))?;
        Some(Self::from_groups(&groups))
    }

    /// What the start of the line claims, if it is one of the openings, and the rest of the line.
    pub fn opening(line: &'a str) -> Option<(Self, &'a str)> {
        static PATTERNS: LazyLock<[Regex; OPENINGS.len()]> =
            LazyLock::new(|| OPENINGS.map(|pattern| compiled(&format!("^(?:{pattern})"))));

        let start = Some(head(line, MAX_BYTES)).filter(|start| start.contains('='))?;
        let groups = PATTERNS.iter().find_map(|pattern| pattern.captures(start))?;
        Some((Self::from_groups(&groups), &line[groups.get(0)?.end()..]))
    }

    fn from_groups(groups: &Captures<'a>) -> Self {
        let text = |name| groups.name(name).map(|group| group.as_str());
        // A number that is too large claims a size that no rows will have.
        let number = |name| text(name).map(|digits| digits.parse().unwrap_or(usize::MAX));

        let column = number("column");
        let columns = number("first")
            .map(|first: usize| first.saturating_sub(1)..number("last").unwrap_or(first));
        Self {
            rows: number("rows").or(number("k")).or(column.map(|_| 1)),
            width: number("width").or(column),
            is_column: column.is_some(),
            is_generator: text("k").or(text("generator")).is_some(),
            field: text("field"),
            primes: [text("p1"), text("p2"), text("p3")].into_iter().flatten().collect(),
            modulus: text("modulus"),
            root: text("root"),
            value: text("value"),
            columns,
        }
    }
}

/// Splits `… where w:=Root(x^2 + x + 1)[1,1];` into what stands before it and the polynomial.
pub(super) fn root_clause(line: &str) -> Option<(&str, &str)> {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| compiled(ROOT_CLAUSE));

    let start = line.rfind("where ")?;
    let modulus = PATTERN.captures(&line[start..])?.name("modulus")?.as_str();
    Some((&line[..start], modulus))
}

/// Whether the line only rules a matrix off, as Sage's `[---+---]` and Markdown's `|---|---|` do.
pub(super) fn is_rule(line: &str) -> bool {
    line.starts_with(['[', '|'])
        && line.contains("--")
        && line.chars().all(|character| "[]|+-: ".contains(character))
}

/// What stands between the edges of a tall bracket, as SymPy draws one around a matrix.
pub(super) fn drawn_row(line: &str) -> Option<&str> {
    line.strip_prefix(['⎡', '⎢', '⎣', '⎛', '⎜', '⎝'])?.strip_suffix(['⎤', '⎥', '⎦', '⎞', '⎟', '⎠'])
}

fn compiled(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the patterns are constants, and the tests use each")
}
