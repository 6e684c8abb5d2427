//! What a [`Decoder`](super::Decoder) answers.

use crate::{Block, Candidate, Field, PartialPlan};
use std::fmt;

/// The answer to one input.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reply<F: Field> {
    /// The radius that was searched, or the distance of the nearest codewords if those were wanted. A soft word
    /// with weights has none.
    pub radius: Option<usize>,
    /// For a soft word, the score that a message had to reach.
    pub score: Option<u64>,
    /// If a list was wanted, the list, which may be empty. If one answer was wanted, exactly one entry, or why not.
    pub found: Result<Vec<Entry<F>>, Failure>,
    /// The partial decoder's plan, if no exact method reached the radius. The answer is then **not exact**.
    pub partial: Option<PartialPlan>,
}

impl<F: Field> Reply<F> {
    pub(super) fn within(radius: usize, entries: Vec<Entry<F>>) -> Self {
        Self { radius: Some(radius), score: None, found: Ok(entries), partial: None }
    }

    /// The entries, of which a failure has none.
    pub fn entries(&self) -> &[Entry<F>] {
        self.found.as_deref().unwrap_or_default()
    }

    /// The only entry.
    ///
    /// # Errors
    /// The reply's failure, or that a list is empty or has several entries.
    pub fn one(&self) -> Result<&Entry<F>, Failure> {
        match self.found.as_deref().map_err(|&failure| failure)? {
            [entry] => Ok(entry),
            [] => Err(Failure::NoCodeword),
            _ => Err(Failure::SeveralCodewords),
        }
    }
}

/// A codeword within reach of the input, or for a block one codeword for each of its words.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry<F: Field> {
    pub(crate) rows: Vec<Candidate<F>>,
    /// The bad columns of a block.
    pub(super) columns: Option<Vec<usize>>,
    /// How many of a row's k message symbols are shown as its message.
    pub(super) message_length: usize,
    pub(super) score: Option<u64>,
    pub(super) tag_holds: Option<bool>,
    pub(super) error: Option<Vec<F::Elem>>,
}

impl<F: Field> Entry<F> {
    fn new(rows: Vec<Candidate<F>>, columns: Option<Vec<usize>>) -> Self {
        let message_length = rows[0].message().len();
        Self { rows, columns, message_length, score: None, tag_holds: None, error: None }
    }

    pub(super) fn of_word(candidate: Candidate<F>) -> Self {
        Self::new(vec![candidate], None)
    }

    pub(super) fn of_block(block: Block<F>) -> Self {
        Self::new(block.rows, Some(block.positions))
    }

    /// The message, or the first message of a block. An answer that AMD tags have picked comes without its seed
    /// and tag. An entry of a list has all k symbols, since its tag may fail.
    pub fn message(&self) -> &[F::Elem] {
        &self.rows[0].message()[..self.message_length]
    }

    /// The [message](Self::message) of each word of a block.
    pub fn messages(&self) -> impl Iterator<Item = &[F::Elem]> {
        self.rows.iter().map(|row| &row.message()[..self.message_length])
    }

    /// The codeword, or the first codeword of a block.
    pub fn codeword(&self) -> &[F::Elem] {
        self.rows[0].codeword()
    }

    /// The candidate for each word of the input, with its codeword, its polynomial and its own errors.
    pub fn rows(&self) -> &[Candidate<F>] {
        &self.rows
    }

    /// The positions of the errors, or the bad columns of a block, in increasing order. Erasures do not count.
    pub fn positions(&self) -> &[usize] {
        self.columns.as_deref().unwrap_or(self.rows[0].error_positions())
    }

    /// For a soft word, the sum of the weights of the codeword's symbols.
    pub fn score(&self) -> Option<u64> {
        self.score
    }

    /// Whether the AMD tags of all rows hold. It is `None` for a code without tags, and for a syndrome.
    pub fn tag_holds(&self) -> Option<bool> {
        self.tag_holds
    }

    /// For a syndrome, the error vector. The entry's message and codeword then mean nothing.
    pub fn error(&self) -> Option<&[F::Elem]> {
        self.error.as_deref()
    }
}

/// The answer for a line of words u + γv.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LineReply<F: Field> {
    /// The radius for the line's erasures.
    pub radius: usize,
    /// Each γ whose word is within the radius, in increasing order, with that word's list. It is `None` if every γ is.
    #[allow(clippy::type_complexity)]
    pub points: Option<Vec<(F::Elem, Vec<Entry<F>>)>>,
}

/// Why a word has no one message within the radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// No codeword is there.
    NoCodeword,
    /// Two or more are.
    SeveralCodewords,
    /// Some are, but none has a tag that holds.
    NoValidTag,
    /// Two or more different messages have tags that hold.
    SeveralValidTags,
    /// The search was not exact, and found no one message.
    Missed,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoCodeword => "no codeword",
            Self::SeveralCodewords => "several codewords",
            Self::NoValidTag => "no codeword with a valid tag",
            Self::SeveralValidTags => "several messages with a valid tag",
            Self::Missed => "the partial decoder, which may miss one, found no message",
        })
    }
}

impl std::error::Error for Failure {}
