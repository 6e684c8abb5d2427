//! Soft words: a list that holds, for each position, a list of symbols or of pairs of a symbol and a weight.

use super::records::{Expected, Records, Shape};
use super::text::Lines;
use crate::element::Notation;
use crate::{Error, Warning};
use nongrs::Field;

/// A soft word, as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedWord<E> {
    /// Each position's symbols with their weights, which are 1 in a word of choices. An erasure has none.
    pub positions: Vec<Vec<(E, u32)>>,
    /// The line on which it starts, counting from 1.
    pub line: usize,
    /// Its place among the words, from 0.
    pub index: u64,
}

/// Reads soft words one at a time, in the spellings of plain words. [`Loaded`](crate::Loaded) makes one.
pub struct ChoiceReader<F: Field> {
    records: Records<F>,
    length: usize,
    words_read: u64,
}

impl<F: Field> ChoiceReader<F> {
    pub(crate) fn new(
        lines: Lines,
        mut notation: Notation<F>,
        length: usize,
        has_weights: bool,
    ) -> Self {
        notation.has_hex_flag = false;
        let shape = Shape::Lists { has_weights };
        let expected =
            Expected { what: "word", shape, allows_erasures: true, allows_digit_rows: false };
        Self { records: Records::new(lines, notation, expected), length, words_read: 0 }
    }

    /// What messages call the source.
    pub fn name(&self) -> &str {
        self.records.lines().name()
    }

    /// The warnings that have arisen since the last call.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.records.warnings)
    }

    /// The next word, or `None` at the end.
    ///
    /// # Errors
    /// If the source cannot be read, or holds something else. The error names the line and the text.
    pub fn next_word(&mut self) -> Result<Option<ListedWord<F::Elem>>, Error> {
        let Some(record) = self.records.next()? else { return Ok(None) };
        let lines = self.records.lines();
        let line = record.line;
        record.evidence.verdict().map_err(|message| lines.error(line, message))?;

        let positions = record.lists;
        if positions.len() != self.length {
            let message = format!(
                "the word has {} positions, but the code needs {}",
                positions.len(),
                self.length
            );
            return Err(lines.error(line, message));
        }
        self.words_read += 1;
        Ok(Some(ListedWord { positions, line, index: self.words_read - 1 }))
    }
}
