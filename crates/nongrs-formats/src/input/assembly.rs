//! From records to words. Usually a record is a word, but a word may also be a column of single
//! symbols, a count of symbols across lines, or a set of pairs.

use super::records::Record;
use nongrs::{Field, Shares};
use std::collections::VecDeque;

/// How records make words.
pub(super) enum Grouping<F: Field> {
    /// A record is a word. A file whose records are all single symbols is one word in a column.
    Records,
    /// The symbols are cut into words by count.
    Counted,
    /// A record is a point and its value.
    Pairs(Shares<F>),
}

/// A line, and what is wrong there.
pub(super) type Refusal = (usize, String);

pub(super) struct Assembly<F: Field> {
    pub grouping: Grouping<F>,
    /// What a word is called in messages, and its length.
    pub what: &'static str,
    pub length: usize,
    /// How an erasure is written, if a word may have any.
    pub erasure: Option<&'static str>,
    /// The symbols of the word that is not complete yet. Pairs follow each other in it.
    pending: Record<F::Elem>,
    pub words: VecDeque<Record<F::Elem>>,
    is_at_start: bool,
}

fn verdict<E>(record: &mut Record<E>) -> Result<(), Refusal> {
    std::mem::take(&mut record.evidence).verdict().map_err(|message| (record.line, message))
}

impl<F: Field> Assembly<F> {
    pub fn new(what: &'static str, length: usize, erasure: Option<&'static str>) -> Self {
        Self {
            grouping: Grouping::Records,
            what,
            length,
            erasure,
            pending: Record::empty(),
            words: VecDeque::new(),
            is_at_start: true,
        }
    }

    /// Takes the next record, and adds the words that it completes.
    pub fn push(&mut self, mut record: Record<F::Elem>) -> Result<(), Refusal> {
        let is_first = std::mem::take(&mut self.is_at_start);
        match self.grouping {
            Grouping::Records if self.pending.count > 0 => self.extend_column(record),
            Grouping::Records if is_first && record.count == 1 && self.length > 1 => {
                self.pending = record;
                Ok(())
            }
            Grouping::Records => self.complete(record),
            Grouping::Counted => self.cut(record),
            Grouping::Pairs(_) if record.count == 0 => self.end_word(),
            Grouping::Pairs(_) => {
                verdict(&mut record)?;
                self.add_pair(record)
            }
        }
    }

    /// The file has ended, or the bracket around some pairs has.
    pub fn end_word(&mut self) -> Result<(), Refusal> {
        let mut word = self.pending.take();
        if word.count == 0 {
            return Ok(());
        }
        if let Grouping::Pairs(shares) = &self.grouping {
            let pairs = word.symbols.chunks(2).filter_map(|pair| Some((pair[0]?, pair[1])));
            let symbols = shares.word(pairs).map_err(|error| {
                let is_repeat = matches!(error, nongrs::Error::RepeatedShare { .. });
                let hint =
                    if is_repeat { " (several words need brackets around each)" } else { "" };
                (word.line, format!("{error}{hint}"))
            })?;
            word = Record::new(symbols, word.line);
        }
        self.complete(word)
    }

    fn complete(&mut self, mut word: Record<F::Elem>) -> Result<(), Refusal> {
        verdict(&mut word)?;
        if word.count != self.length {
            return Err((word.line, self.wrong_length(word.count)));
        }
        self.words.push_back(word);
        Ok(())
    }

    fn wrong_length(&self, count: usize) -> String {
        let Self { what, length, erasure, .. } = *self;
        let mut hints = Vec::new();
        if let Some(erasure) = erasure.filter(|_| count < length) {
            hints.push(format!("write {erasure} for an erased symbol"));
        }
        if matches!(self.grouping, Grouping::Records) {
            if count < length || count.is_multiple_of(length) {
                hints.push(format!(
                    "--join cuts the symbols into {what}s by count, whatever the lines"
                ));
            }
            if count == 1 {
                hints.push("a column is a whole file".into());
            }
            if count == 2 && erasure.is_some() {
                hints.push("--pairs reads points with their values".into());
            }
        }
        let hints =
            if hints.is_empty() { String::new() } else { format!(" ({})", hints.join("; ")) };
        format!("the {what} has {count} symbols, but the code needs {length}{hints}")
    }

    fn extend_column(&mut self, next: Record<F::Elem>) -> Result<(), Refusal> {
        let Self { what, length, .. } = *self;
        let column = &mut self.pending;
        let fault = if next.count > 1 {
            format!("found {} symbols, but line {} began a single column", next.count, column.line)
        } else if column.count == length {
            format!("the column has {} symbols or more, but a {what} needs {length}", length + 1)
        } else {
            column.append(next);
            return Ok(());
        };
        verdict(column)?;
        Err((next.line, format!("{fault} (--join cuts the symbols into {what}s by count)")))
    }

    fn cut(&mut self, piece: Record<F::Elem>) -> Result<(), Refusal> {
        let mut symbols = piece.symbols.into_iter();
        while symbols.len() > 0 {
            let missing = self.length - self.pending.count;
            let mut part = Record::new(symbols.by_ref().take(missing).collect(), piece.line);
            part.evidence = piece.evidence.clone();
            self.pending.append(part);
            if self.pending.count == self.length {
                self.end_word()?;
            }
        }
        Ok(())
    }

    fn add_pair(&mut self, pair: Record<F::Elem>) -> Result<(), Refusal> {
        match pair.symbols[..] {
            [Some(_), _] if pair.count == 2 => self.pending.append(pair),
            [None, _] if pair.count == 2 => {
                return Err((
                    pair.line,
                    "the point of a pair is erased; leave the pair out".into(),
                ));
            }
            _ => {
                let count = pair.count;
                return Err((
                    pair.line,
                    format!("found {count} symbols, but a pair is a point and its value"),
                ));
            }
        }
        // With more pairs than symbols, one is unknown or repeated.
        if self.pending.count > 2 * self.length { self.end_word() } else { Ok(()) }
    }
}
