//! Words, one at a time, in bounded memory.
//!
//! A record is a word if it has the expected length. A file whose records are all single symbols is
//! one word in a column.

use super::raw::{Spelling, binary_symbol, hex_symbols};
use super::records::{Expected, Record, Records};
use super::text::Lines;
use crate::element::Notation;
use crate::{Error, Warning};
use nongrs::{BigUint, Field, Symbol};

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
        let records =
            Records::new(lines, notation, Expected { what, length: Some(length), allows_erasures });
        Self {
            records,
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
    pub fn spelled(self, spelling: Spelling) -> Self {
        Self { spelling, ..self }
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

    /// Whether the next word may have to be waited for.
    pub fn may_block(&self) -> bool {
        match self.spelling {
            Spelling::Binary => {
                self.records.lines().bytes_at_hand() < self.length * self.symbol_bytes()
            }
            Spelling::Text | Spelling::Hex => {
                !self.records.has_finished_records() && self.records.lines().may_block()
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

    fn next_in_lines(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        let Some(mut record) = self.next_record()? else { return Ok(None) };
        if record.count == 1 && self.length > 1 && self.words_read == 0 {
            self.read_column(&mut record)?;
        }
        let lines = self.records.lines();
        std::mem::take(&mut record.evidence)
            .verdict()
            .map_err(|message| lines.error(record.line, message))?;
        if record.count != self.length {
            let erasure = if self.spelling == Spelling::Hex { "??" } else { "?" };
            let mut message = format!(
                "the {} has {} symbols, but the code needs {}",
                self.what, record.count, self.length
            );
            if self.allows_erasures && record.count < self.length {
                message += &format!(" (write {erasure} for an erased symbol)");
            }
            return Err(lines.error(record.line, message));
        }
        Ok(Some(record))
    }

    /// Adds the rest of the file to a record of one symbol.
    fn read_column(&mut self, column: &mut Record<F::Elem>) -> Result<(), Error> {
        while let Some(next) = self.next_record()? {
            let Self { what, length, .. } = *self;
            let fault = if next.count > 1 {
                format!(
                    "found {} symbols, but line {} began a single column",
                    next.count, column.line
                )
            } else if column.count == length {
                format!(
                    "the column has {} symbols or more, but a {what} needs {length}",
                    length + 1
                )
            } else {
                column.count += 1;
                column.symbols.extend(next.symbols);
                column.evidence.merge(next.evidence);
                continue;
            };
            let fault = std::mem::take(&mut column.evidence).verdict().err().unwrap_or(fault);
            return Err(self.records.lines().error(next.line, fault));
        }
        Ok(())
    }

    fn next_record(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        if self.spelling != Spelling::Hex {
            return self.records.next();
        }
        while self.records.statements.advance()? {
            let text = self.records.statements.uncommented()?;
            let lines = self.records.lines();
            let symbols = hex_symbols(self.records.notation.field(), &text, self.length);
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
            bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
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
