//! Words, one at a time, in bounded memory.

use super::assembly::{Assembly, Grouping};
use super::raw::{Spelling, binary_symbol, hex_symbols};
use super::records::{Expected, Record, Records, Shape};
use super::statements::names_separator;
use super::text::Lines;
use crate::element::Notation;
use crate::{Error, Warning};
use nongrs::{BigUint, Field, Shares, Symbol};
use std::task::Poll;

/// A word or a message, as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word<E> {
    /// `None` is an erasure.
    pub symbols: Vec<Option<E>>,
    /// The line on which it starts, counting from 1. Raw bytes have no lines.
    pub line: Option<usize>,
    /// Its place among the words, from 0.
    pub index: u64,
}

/// Reads words or messages one at a time, in bounded memory. [`Loaded`](crate::Loaded) makes one.
pub struct WordReader<F: Field> {
    records: Records<F>,
    assembly: Assembly<F>,
    /// What ended the reading after the assembled words.
    failure: Option<Error>,
    /// What a word is called in messages, and its length.
    what: &'static str,
    length: usize,
    allows_erasures: bool,
    spelling: Spelling,
    /// The positions that are erased in every word.
    erased: Vec<usize>,
    words_read: u64,
}

impl<F: Field> WordReader<F> {
    pub(crate) fn new(
        lines: Lines,
        notation: Notation<F>,
        what: &'static str,
        length: usize,
        allows_erasures: bool,
    ) -> Self {
        let shape = Shape::Word(length);
        let expected = Expected { what, shape, allows_erasures, allows_digit_rows: true };
        Self {
            records: Records::new(lines, notation, expected),
            assembly: Assembly::new(what, length, allows_erasures.then_some("?")),
            failure: None,
            what,
            length,
            allows_erasures,
            spelling: Spelling::Text,
            erased: Vec::new(),
            words_read: 0,
        }
    }

    /// Reads symbols in this spelling rather than as text.
    #[must_use]
    pub fn spelled(mut self, spelling: Spelling) -> Self {
        let erasure = if spelling == Spelling::Hex { "??" } else { "?" };
        self.assembly.erasure = self.allows_erasures.then_some(erasure);
        Self { spelling, ..self }
    }

    /// Cuts the symbols into words by count, wherever the lines end. Raw bytes always are.
    #[must_use]
    pub fn joining_lines(mut self) -> Self {
        self.records.reshape(Shape::Piece);
        self.assembly.grouping = Grouping::Counted;
        self
    }

    pub(crate) fn in_pairs(mut self, shares: Shares<F>) -> Self {
        self.records.reshape(Shape::Pair);
        self.assembly.grouping = Grouping::Pairs(shares);
        self
    }

    /// Erases these positions, which count from 0, in every word.
    ///
    /// # Errors
    /// [`Error::ErasedPosition`] if a word has no such position, or may have no erasures.
    pub fn erasing(mut self, positions: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let limit = if self.allows_erasures { self.length } else { 0 };
        let mut is_erased = vec![false; limit];
        for position in self.erased.iter().copied().chain(positions) {
            *is_erased.get_mut(position).ok_or(Error::ErasedPosition { position, limit })? = true;
        }
        self.erased = (0..limit).filter(|&position| is_erased[position]).collect();
        Ok(self)
    }

    /// The positions that are erased in every word, in increasing order.
    pub fn erased(&self) -> &[usize] {
        &self.erased
    }

    /// What messages call the source.
    pub fn name(&self) -> &str {
        self.records.lines().name()
    }

    /// How the symbols are written.
    pub fn spelling(&self) -> Spelling {
        self.spelling
    }

    /// Whether the source is a pipe or a terminal.
    pub fn is_stream(&self) -> bool {
        self.records.lines().is_stream
    }

    /// Whether the next word may have to be waited for. [`Self::poll_word`] finds out whether it has to.
    pub fn may_block(&self) -> bool {
        match self.spelling {
            Spelling::Binary => {
                self.records.lines().bytes_at_hand() < self.length * self.symbol_bytes()
            }
            Spelling::Text | Spelling::Hex => {
                let is_word = matches!(self.assembly.grouping, Grouping::Records)
                    && self.words_read > 0
                    && self.records.has_finished_records();
                self.is_stream() && self.assembly.words.is_empty() && !is_word
            }
        }
    }

    /// How many words have been read.
    pub fn words_read(&self) -> u64 {
        self.words_read
    }

    /// The warnings that have arisen since the last call.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.records.warnings)
    }

    /// The next word, or `None` at the end.
    ///
    /// # Errors
    /// If the source cannot be read, or holds something else. The error names the line and the text.
    pub fn next_word(&mut self) -> Result<Option<Word<F::Elem>>, Error> {
        let (mut symbols, line) = if self.spelling == Spelling::Binary {
            let Some(symbols) = self.next_in_binary()? else { return Ok(None) };
            (symbols, None)
        } else {
            let Some(record) = self.next_in_lines()? else { return Ok(None) };
            (record.symbols, Some(record.line))
        };
        for &position in &self.erased {
            symbols[position] = None;
        }
        self.words_read += 1;
        Ok(Some(Word { symbols, line, index: self.words_read - 1 }))
    }

    /// [`Self::next_word`], unless that would have to wait for a pipe or a terminal. What has arrived
    /// of the word is kept for the next call of either.
    ///
    /// # Errors
    /// As [`Self::next_word`].
    pub fn poll_word(&mut self) -> Poll<Result<Option<Word<F::Elem>>, Error>> {
        if self.spelling == Spelling::Binary && self.may_block() {
            return Poll::Pending;
        }
        self.records.statements.lines.may_wait = false;
        let word = self.next_word();
        self.records.statements.lines.may_wait = true;
        if word.as_ref().is_err_and(Error::would_block) { Poll::Pending } else { Poll::Ready(word) }
    }

    fn next_in_lines(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        while self.assembly.words.is_empty() && self.failure.is_none() {
            let record = self.next_record()?;
            let has_ended = record.is_none();
            let outcome = match record {
                Some(record) => self.assembly.push(record),
                None => self.assembly.end_word(),
            };
            let lines = self.records.lines();
            self.failure = outcome.err().map(|(line, message)| lines.error(line, message));
            if has_ended {
                break;
            }
        }
        match self.assembly.words.pop_front() {
            Some(word) => Ok(Some(word)),
            None => self.failure.take().map_or(Ok(None), Err),
        }
    }

    fn next_record(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        if self.spelling != Spelling::Hex {
            return self.records.next();
        }
        while self.records.statements.advance()? {
            let text = self.records.statements.uncommented()?;
            if names_separator(text.trim()) {
                continue;
            }
            let lines = self.records.lines();
            let symbols = hex_symbols(self.records.notation.field(), &text, self.records.length());
            let symbols = symbols.map_err(|message| lines.error(lines.number(), message))?;
            if !self.allows_erasures && symbols.contains(&None) {
                return Err(lines.error(
                    lines.number(),
                    format!("found an erasure, but every symbol of a {} is needed here", self.what),
                ));
            }
            if !symbols.is_empty() {
                return Ok(Some(Record::new(symbols, lines.number())));
            }
        }
        Ok(None)
    }

    fn symbol_bytes(&self) -> usize {
        Spelling::bytes(self.records.notation.field())
    }

    fn next_in_binary(&mut self) -> Result<Option<Vec<Option<F::Elem>>>, Error> {
        if matches!(self.assembly.grouping, Grouping::Pairs(_)) {
            return Err(Error::NoPairs { reason: "a file of raw bytes has no mark between words" });
        }
        let needed = self.length * self.symbol_bytes();
        let statements = &mut self.records.statements;
        statements.lines.read_bytes(&mut statements.bytes, needed)?;
        let bytes = &self.records.statements.bytes;
        if bytes.is_empty() { Ok(None) } else { self.binary_word(bytes).map(Some) }
    }

    /// The word after those that have been read, from its bytes.
    fn binary_word(&self, bytes: &[u8]) -> Result<Vec<Option<F::Elem>>, Error> {
        let width = self.symbol_bytes();
        let needed = self.length * width;
        let fault = |message: String| Error::Input {
            file: self.name().into(),
            line: None,
            message: format!("{} {}: {message}", self.what, self.words_read + 1),
        };
        if bytes.len() < needed {
            return Err(fault(format!(
                "the input ends after {} of its {needed} bytes",
                bytes.len()
            )));
        }

        let notation = &self.records.notation;
        let symbols: Vec<_> =
            bytes.chunks_exact(width).map(|bytes| binary_symbol(notation.field(), bytes)).collect();
        // An erased position may hold anything.
        let is_outside = |position: &usize| {
            symbols[*position].is_none() && self.erased.binary_search(position).is_err()
        };
        if let Some(position) = (0..self.length).find(is_outside) {
            let number = BigUint::from_bytes_le(&bytes[position * width..][..width]);
            return Err(fault(format!(
                "symbol {position} is {number}, which is not an element of {}",
                notation.name()
            )));
        }
        Ok(symbols)
    }

    /// Replaces `symbols` by up to `most` words of raw bytes, as a flat buffer for a batch. From a
    /// pipe it takes no more than are at hand, but at least one. There are none at the end.
    ///
    /// # Errors
    /// As [`Self::next_word`]; `symbols` then holds the words before the bad one. Also if the spelling
    /// is not [`Spelling::Binary`], or a raw symbol does not have the size of `S`.
    pub fn next_block<S: Symbol>(
        &mut self,
        symbols: &mut Vec<S>,
        most: usize,
    ) -> Result<(), Error> {
        symbols.clear();
        if self.spelling != Spelling::Binary || self.symbol_bytes() != size_of::<S>() {
            let message = format!("its symbols are not raw numbers of {} bytes", size_of::<S>());
            return Err(Error::Input { file: self.name().into(), line: None, message });
        }
        let needed = self.length * size_of::<S>();
        let statements = &mut self.records.statements;
        let words = most.min(statements.lines.bytes_at_hand() / needed).max(1);
        statements.lines.read_bytes(&mut statements.bytes, words * needed)?;

        let bytes = &self.records.statements.bytes;
        let number = |bytes: &[u8]| {
            let mut padded = [0; size_of::<u64>()];
            padded[..size_of::<S>()].copy_from_slice(bytes);
            u64::from_le_bytes(padded)
        };
        symbols.extend(bytes.chunks_exact(size_of::<S>()).map(|bytes| S::truncate(number(bytes))));
        let field = self.records.notation.field();
        let holds_any = field.element(S::truncate(u64::MAX).into()).is_some();
        let is_valid = |symbols: &[S]| {
            holds_any
                || field
                    .element(symbols.iter().fold(S::default(), |a, &b| a.max(b)).into())
                    .is_some()
        };

        for (index, word) in bytes.chunks(needed).enumerate() {
            let start = index * self.length;
            let is_plain = word.len() == needed && is_valid(&symbols[start..start + self.length]);
            if !is_plain && let Err(error) = self.binary_word(word) {
                symbols.truncate(start);
                return Err(error);
            }
            self.words_read += 1;
        }
        Ok(())
    }
}
