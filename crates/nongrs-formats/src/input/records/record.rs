//! A record, and what the reader is told to expect of one.

use crate::element::Evidence;

/// What the records are meant to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Shape {
    /// Words or messages of this length.
    Word(usize),
    /// Pieces of any length, which are joined and cut into words afterwards.
    Piece,
    /// A point and its value.
    Pair,
    /// The rows of one list in a code file.
    List,
    /// The rows of a matrix in a code file.
    Matrix,
    /// Soft words, which have a list for each position.
    Lists { has_weights: bool },
}

#[derive(Clone, Copy)]
pub(in crate::input) struct Expected {
    /// What a record is called in messages.
    pub what: &'static str,
    pub shape: Shape,
    pub allows_erasures: bool,
    /// Over a small field, `1000110` may be a whole record.
    pub allows_digit_rows: bool,
}

impl Expected {
    /// The length of a record, if all have one.
    pub fn length(&self) -> Option<usize> {
        match self.shape {
            Shape::Word(length) => Some(length),
            Shape::Pair => Some(2),
            Shape::Piece | Shape::List | Shape::Matrix | Shape::Lists { .. } => None,
        }
    }

    pub fn is_soft(&self) -> bool {
        matches!(self.shape, Shape::Lists { .. })
    }

    pub fn is_in_code_file(&self) -> bool {
        matches!(self.shape, Shape::List | Shape::Matrix)
    }
}

/// How a record was laid out. A place is the number of its symbols before that point.
#[derive(Default)]
pub(in crate::input) struct Layout {
    /// Where a line ended with no separator at all.
    pub line_ends: Vec<usize>,
    /// Where a line ended beside a comma.
    pub wraps: Vec<usize>,
    /// Where commas left a cell empty.
    pub blanks: Vec<usize>,
    /// The numbers of the outermost and the innermost bracket around it.
    pub brackets: Option<(usize, usize)>,
    /// Its bracket stands directly in another of the same kind, as a row of NumPy's does.
    pub is_nested: bool,
    /// Semicolons between its symbols.
    pub semicolons: usize,
    /// It has gone on past the end of a row or of a line.
    pub spans_rows: bool,
    /// It is an entry of a dictionary.
    pub has_colon: bool,
}

pub(in crate::input) struct Record<E> {
    /// At most the expected number.
    pub symbols: Vec<Option<E>>,
    /// What a soft word has instead of `symbols`: the symbols and weights of each position.
    pub lists: Vec<Vec<(E, u32)>>,
    /// Among pairs, a record of no symbols marks the end of a word.
    pub count: usize,
    pub line: usize,
    pub evidence: Evidence,
    pub layout: Layout,
}

impl<E> Record<E> {
    pub fn new(symbols: Vec<Option<E>>, line: usize) -> Self {
        let count = symbols.len();
        Self {
            symbols,
            lists: Vec::new(),
            count,
            line,
            evidence: Evidence::default(),
            layout: Layout::default(),
        }
    }

    pub fn empty() -> Self {
        Self::new(Vec::new(), 0)
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::empty())
    }

    /// Puts another record's symbols after these.
    pub fn append(&mut self, other: Self) {
        if self.count == 0 {
            self.line = other.line;
        }
        self.count += other.count;
        self.symbols.extend(other.symbols);
        self.evidence.merge(other.evidence);
    }
}
