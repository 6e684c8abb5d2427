//! The brackets of a soft word: one around the word, one for each position, and with weights one
//! for each pair, unless the position is a mapping `{symbol: weight}`. Calls such as `array(…)` do not count.

use super::cells::ERASURES;
use super::{Records, Shape};
use crate::error::quoted;
use crate::input::types::Bits;
use nongrs::Field;

/// The most choices in one word. A position counts as one too.
const MAX_CHOICES: usize = 1 << 24;
/// How Python prints a set without choices.
const EMPTY_SET: &str = "set()";

/// What comes next in a soft word, unless a list ends.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Next {
    #[default]
    Word,
    Position,
    /// A symbol without a weight.
    Choice,
    /// A pair, or the key of a mapping.
    Entry,
    SymbolOfPair,
    WeightOfPair,
    EndOfPair,
    /// The bracket around an erasure.
    EndOfPosition,
    Colon,
    WeightOfKey,
}

/// How far the current soft word has been read.
#[derive(Default)]
pub(super) struct Listing {
    next: Next,
    /// The current position is in braces, so it may be a mapping.
    is_in_braces: bool,
    choices: usize,
}

impl Listing {
    pub fn is_in_position(&self) -> bool {
        !matches!(self.next, Next::Word | Next::Position)
    }

    pub fn unexpected(&self, found: &str) -> String {
        let expected = match self.next {
            Next::Word => "a word in brackets",
            Next::Position => "a list for each position",
            Next::Choice => "the number of a symbol, or another spelling of it",
            Next::Entry | Next::SymbolOfPair => "a pair [symbol, weight]",
            Next::WeightOfPair | Next::WeightOfKey => "a whole weight from 0 to 2^32 - 1",
            Next::EndOfPair => "the end of a pair [symbol, weight]",
            Next::EndOfPosition => "the end of the erased position",
            Next::Colon => "`:` and a weight, or a pair [symbol, weight]",
        };
        format!("expected {expected}, but found {found}")
    }

    fn count_choice(&mut self) -> Result<(), String> {
        self.choices += 1;
        if self.choices > MAX_CHOICES {
            return Err(format!("the word has more than {MAX_CHOICES} choices"));
        }
        Ok(())
    }
}

impl<F: Field> Records<F> {
    pub(super) fn open_list(&mut self, close: &str) -> Result<(), String> {
        self.listing.next = match self.listing.next {
            Next::Word => {
                self.current.line = self.lines().number();
                Next::Position
            }
            Next::Position => {
                self.add_position()?;
                self.listing.is_in_braces = close == "}";
                let has_weights = matches!(self.expected.shape, Shape::Lists { has_weights: true });
                if has_weights { Next::Entry } else { Next::Choice }
            }
            // A set in braces has no order, so it is no pair.
            Next::Entry if close != "}" => Next::SymbolOfPair,
            _ => return Err(self.listing.unexpected("an opening bracket")),
        };
        Ok(())
    }

    pub(super) fn close_list(&mut self, close: &str) -> Result<(), String> {
        self.listing.next = match self.listing.next {
            Next::Position => return self.finish_soft_word(),
            Next::Choice | Next::Entry | Next::EndOfPosition => Next::Position,
            Next::EndOfPair => Next::Entry,
            _ => return Err(self.listing.unexpected(&quoted(close))),
        };
        Ok(())
    }

    pub(super) fn colon_in_list(&mut self) -> Result<(), String> {
        match self.listing.next {
            Next::Colon => self.listing.next = Next::WeightOfKey,
            Next::Choice => return Err(self.listing.unexpected("`:` (--soft reads weights)")),
            _ => return Err(self.listing.unexpected("`:`")),
        }
        Ok(())
    }

    /// Reads a symbol, a weight or an erasure, whichever is due.
    pub(super) fn push_listed(&mut self, text: &str, bits: Bits) -> Result<(), String> {
        let is_first = self.current.lists.last().is_none_or(Vec::is_empty);
        self.listing.next = match self.listing.next {
            Next::Choice | Next::Entry if is_first && ERASURES.contains(&text) => {
                Next::EndOfPosition
            }
            // No length would show that a sum has been read as two choices.
            Next::Choice if !is_first && (text.starts_with('+') || text.starts_with("- ")) => {
                return Err(format!(
                    "{} could continue the choice before it; keep a sum on one line",
                    quoted(text)
                ));
            }
            Next::Position if ERASURES.contains(&text) || text == EMPTY_SET => {
                self.add_position()?;
                Next::Position
            }
            Next::Choice => {
                self.add_choice(text, bits)?;
                Next::Choice
            }
            Next::Entry if self.listing.is_in_braces => {
                self.add_choice(text, bits)?;
                Next::Colon
            }
            Next::SymbolOfPair => {
                self.add_choice(text, bits)?;
                Next::WeightOfPair
            }
            Next::WeightOfPair => {
                self.weigh_choice(text)?;
                Next::EndOfPair
            }
            Next::WeightOfKey => {
                self.weigh_choice(text)?;
                Next::Entry
            }
            _ => return Err(self.listing.unexpected(&quoted(text))),
        };
        Ok(())
    }

    fn add_position(&mut self) -> Result<(), String> {
        self.listing.count_choice()?;
        self.totals.symbols += 1;
        self.current.lists.push(Vec::new());
        Ok(())
    }

    fn add_choice(&mut self, text: &str, bits: Bits) -> Result<(), String> {
        self.listing.count_choice()?;
        self.totals.symbols += 1;
        let symbol = self.element(text, bits)?;
        if let Some(position) = self.current.lists.last_mut() {
            position.push((symbol, 1));
        }
        Ok(())
    }

    /// Gives the latest choice its weight.
    fn weigh_choice(&mut self, text: &str) -> Result<(), String> {
        let weight =
            self.notation.count(text).ok_or_else(|| self.listing.unexpected(&quoted(text)))?;
        if let Some(choice) = self.current.lists.last_mut().and_then(|list| list.last_mut()) {
            choice.1 = weight;
        }
        Ok(())
    }

    fn finish_soft_word(&mut self) -> Result<(), String> {
        self.listing = Listing::default();
        let mut word = self.current.take();
        word.count = word.lists.len();
        word.evidence = self.notation.take_evidence();
        self.totals.records += 1;
        self.frame.admit(word)
    }
}
