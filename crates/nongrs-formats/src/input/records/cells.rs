//! Symbols, and the separators between them that end a record or leave a cell empty.

use super::{Record, Records, Shape};
use crate::element::{is_digits, octal_in_c};
use crate::error::quoted;
use crate::input::annotations;
use crate::input::layout::{cell_ends, has_divider};
use crate::input::token::END;
use crate::input::types::Bits;
use crate::input::wrappers::Wrapper;
use crate::warning::Concern;
use nongrs::Field;

pub(super) const ERASURES: [&str; 3] = ["?", "null", "None"];
/// Bits may be spaced in groups of at least this many.
const LEAST_GROUP: usize = 4;

/// What has stood since the last symbol.
#[derive(Default)]
pub(super) struct Gap {
    commas: usize,
    semicolons: usize,
    /// LaTeX's `&`, since the last symbol or the start of the row.
    ampersands: usize,
    /// Tabs and bars, which part cells in some tables and only align them in others.
    rulers: usize,
    pub has_divider: bool,
    ends_row: bool,
    pub ends_line: bool,
    /// MATLAB's `...` has said that the row goes on.
    is_continued: bool,
    follows_bytes: bool,
    pub ends_in_quote: bool,
    /// GAP's `One(F) *` multiplies what comes next.
    pub has_unit: bool,
    /// The type of what comes next.
    pub bits: Bits,
}

impl Gap {
    /// Takes note of what the tokenizer skips.
    pub fn note_padding(&mut self, padding: &str) {
        self.ampersands += cell_ends(padding);
        self.rulers += padding.matches(['\t', '|']).count();
        self.has_divider |= padding.contains(['|', '\\']) && has_divider(padding);
        self.ends_in_quote = padding.ends_with('\'');
    }

    /// Whether a line has ended, with nothing to say that the row goes on.
    fn ends_line_openly(&self) -> bool {
        self.ends_line && self.commas + self.ampersands == 0 && !self.is_continued
    }
}

/// A row such as `1000110` or `1000 110` that is all there is on the rest of its line. It gives the
/// digits, and what follows them.
fn digit_row(text: &str, order: u8) -> Option<(String, &str)> {
    let is_symbol = |c: char| c == '?' || c.to_digit(10).is_some_and(|digit| digit < order.into());
    let end = text.find(|c| !is_symbol(c) && c != ' ' && c != '|').unwrap_or(text.len());
    let row = text[..end].trim_end_matches([' ', '|']);
    let is_alone = text[end..].chars().all(|c| ")]},;'\"".contains(c) || c.is_whitespace());

    let groups: Vec<_> = row.split([' ', '|']).filter(|group| !group.is_empty()).collect();
    let (last, others) = groups.split_last().filter(|_| is_alone)?;
    let is_row = match others {
        // Two digits are more likely a number that is out of range, unless they are bits.
        [] => last.len() > 2 || last.len() == 2 && order == 2,
        _ => order == 2 && others.iter().all(|group| group.len() >= LEAST_GROUP),
    };
    is_row.then(|| (groups.concat(), &text[row.len()..]))
}

impl<F: Field> Records<F> {
    pub(super) fn comma(&mut self) -> Result<(), String> {
        if self.gap.follows_bytes {
            return self.finish_record();
        }
        self.gap.commas += 1;
        Ok(())
    }

    /// In a dictionary it stands between a point and its value.
    pub(super) fn colon(&mut self) -> Result<(), String> {
        if self.expected.is_soft() {
            return self.colon_in_list();
        }
        let is_after_point = self.current.count == 1;
        if self.expected.shape == Shape::Pair && is_after_point {
            self.current.layout.has_colon = true;
            return Ok(());
        }
        let may_be_pair = is_after_point && self.expected.allows_erasures;
        let hint = if may_be_pair { " (--pairs reads points with their values)" } else { "" };
        Err(format!("found `:`, but expected a symbol{hint}"))
    }

    pub(super) fn end_row(&mut self, semicolons: usize) -> Result<(), String> {
        self.refuse_blank_cell(0)?;
        self.gap.ampersands = 0;
        self.gap.commas = 0;
        self.gap.semicolons += semicolons;
        self.gap.ends_row = true;
        Ok(())
    }

    /// MATLAB continues a line with it, and NumPy marks what it leaves out. A word's length tells them
    /// apart, and so does the one bracket of MATLAB's matrix.
    pub(super) fn ellipsis(&mut self) -> Result<(), String> {
        let depth = self.brackets.iter().filter(|bracket| bracket.wrapper.is_none()).count();
        let continues = match self.expected.shape {
            Shape::Word(_) => depth > 0,
            Shape::Matrix => depth == 1,
            Shape::Piece | Shape::Pair | Shape::List | Shape::Lists { .. } => false,
        };
        self.gap.is_continued = true;
        if continues { Ok(()) } else { Err("found `...`, but every symbol is needed".into()) }
    }

    /// In print, a blank cell of a matrix may be a zero or only a space. `needed` ampersands are separators.
    fn refuse_blank_cell(&self, needed: usize) -> Result<(), String> {
        let is_in_environment = self.is_closed_by(END);
        let is_in_matrix = match self.expected.shape {
            Shape::Matrix => is_in_environment || self.current.count > 0,
            Shape::List | Shape::Piece => is_in_environment,
            Shape::Word(_) | Shape::Pair | Shape::Lists { .. } => false,
        };
        if is_in_matrix && self.gap.ampersands > needed {
            return Err("a cell of the matrix is empty; write 0 if it stands for a zero, and otherwise remove its `&`".into());
        }
        Ok(())
    }

    /// Reads a record whose digits are its symbols, if one starts here, and returns what follows.
    pub(super) fn read_digit_row<'a>(&mut self, text: &'a str) -> Result<Option<&'a str>, String> {
        let starts_row = self.current.count == 0 || self.gap.ends_line || self.gap.ends_row;
        let field = self.notation.field();
        if !self.expected.allows_digit_rows || !starts_row || field.element(10).is_some() {
            return Ok(None);
        }
        let order = (2..=10).find(|&number| field.element(number.into()).is_none()).unwrap_or(10);
        let Some((digits, rest)) = digit_row(text, order) else { return Ok(None) };
        let is_whole = self.expected.length().is_none_or(|length| digits.len() == length);
        if !is_whole || self.is_among_arguments() {
            return Ok(None);
        }

        self.finish_record()?;
        for index in 0..digits.len() {
            self.push_element(&digits[index..=index])?;
        }
        self.finish_record()?;
        Ok(Some(rest))
    }

    pub(super) fn push_bytes(&mut self, bytes: Option<Vec<u8>>, text: &str) -> Result<(), String> {
        if self.expected.is_soft() {
            return Err(self.listing.unexpected(&quoted(text)));
        }
        let bytes = bytes
            .filter(|bytes| !bytes.is_empty())
            .ok_or_else(|| format!("{} is no string of bytes", quoted(text)))?;
        if self.current.count > 0 && !self.gap.follows_bytes {
            let what = self.expected.what;
            return Err(format!("bytes stand in the middle of a {what}, at {}", quoted(text)));
        }
        self.note_group();
        // As in Python, literals with nothing between them are one.
        self.gap = Gap::default();
        for byte in bytes {
            self.push_element(&byte.to_string())?;
        }
        self.gap.follows_bytes = true;
        Ok(())
    }

    pub(super) fn push_element(&mut self, text: &str) -> Result<(), String> {
        let bits = self.gap.bits.or_else(|| self.brackets.iter().find_map(|bracket| bracket.bits));
        if self.expected.is_soft() {
            self.gap = Gap::default();
            return self.push_listed(text, bits);
        }
        self.cross_gap()?;
        let symbol = match text {
            _ if ERASURES.contains(&text) && self.expected.allows_erasures => None,
            _ if ERASURES.contains(&text) => {
                return Err(format!(
                    "found the erasure {}, but every symbol of a {} is needed here",
                    quoted(text),
                    self.expected.what
                ));
            }
            // GAP's `Display` prints zero as a dot.
            "." => Some(self.notation.field().zero()),
            _ => Some(self.element(text, bits)?),
        };

        if self.current.count == 0 {
            self.current.line = self.lines().number();
            let ends = self.brackets.first().zip(self.brackets.last());
            self.current.layout.brackets =
                ends.map(|(outer, inner)| (outer.before.brackets, inner.before.brackets));
            self.current.layout.is_nested = matches!(
                &self.brackets[..],
                [.., outer, inner] if outer.close == inner.close && outer.wrapper.is_none()
            );
        }
        self.current.count += 1;
        self.totals.symbols += 1;
        if self.expected.length().is_none_or(|length| self.current.count <= length) {
            self.current.symbols.push(symbol);
        }
        Ok(())
    }

    pub(super) fn element(&mut self, text: &str, bits: Bits) -> Result<F::Elem, String> {
        if self.brackets.iter().any(|bracket| bracket.wrapper.is_some_and(Wrapper::is_guava)) {
            annotations::check_guava_integer(&self.notation, text)?;
        }
        if let Some(value) = octal_in_c(text)
            && (bits.is_some() || self.brackets.iter().any(|bracket| bracket.close == "}"))
        {
            return Err(format!(
                "{} is octal in C and Java, where it is {value}; write {value}, or drop the zero if it is decimal",
                quoted(text)
            ));
        }
        let field = self.notation.field();
        // Java has no unsigned bytes, so it writes the byte 190 as -66.
        if let Ok(byte @ ..0) = text.parse::<i8>()
            && let Some(element) = field.element((byte as u8).into())
            && bits == Some(u8::BITS)
            && field.order() == 256u16.into()
        {
            return Ok(element);
        }

        let element = self.notation.parse(text).map_err(|message| self.with_hint(message, text))?;
        let field = self.notation.field();
        if let Some(bits) = bits.filter(|&bits| field.big_number(element).bits() > bits.into())
            && !text.starts_with('-')
        {
            return Err(format!("{} does not fit its type, which has {bits} bits", quoted(text)));
        }
        if field.degree() > 1 && !self.brackets.is_empty() && is_digits(text) {
            let is_wide = field.big_number(element) >= field.characteristic();
            self.totals.wide_integers += usize::from(is_wide);
        }
        Ok(element)
    }

    fn with_hint(&self, message: String, text: &str) -> String {
        let is_at_start = self.totals.records == 0 && self.current.count < 2;
        let is_word =
            text.chars().all(char::is_alphanumeric) && !text.starts_with(char::is_numeric);
        if is_at_start && is_word && !self.expected.is_in_code_file() && !self.expected.is_soft() {
            return message + " (if this line is a heading, put # before it)";
        }
        message
    }

    /// Decides, at a symbol, whether the separators before it have ended the record.
    fn cross_gap(&mut self) -> Result<(), String> {
        let place = self.current.count;
        let is_within_row = place > 0 && !self.gap.ends_row;
        self.refuse_blank_cell(usize::from(is_within_row))?;
        let gap = std::mem::take(&mut self.gap);
        if place > 0 && self.ends_record(&gap) {
            self.finish_record()?;
        }

        let place = self.current.count;
        let layout = &mut self.current.layout;
        if gap.commas > usize::from(is_within_row) {
            layout.blanks.push(place);
        }
        if place == 0 {
            return Ok(());
        }
        layout.spans_rows |= gap.ends_row || gap.ends_line_openly();
        layout.semicolons += gap.semicolons.min(1);
        if gap.ends_line_openly() {
            layout.line_ends.push(place);
        } else if gap.ends_line && gap.commas > 0 {
            layout.wraps.push(place);
        }

        // The length of a word is known, so there rulers can hide no lost cell.
        let rulers = if self.expected.is_in_code_file() && !gap.ends_line { gap.rulers } else { 0 };
        if gap.commas.max(gap.semicolons).max(gap.ampersands).max(rulers) > 1 {
            let way_out = if self.expected.allows_erasures {
                "? if it stands for a lost symbol"
            } else {
                "0 if it stands for a zero"
            };
            let message = || format!("an empty cell is skipped; write {way_out}");
            self.notation.concerns.raise(Concern::EmptyCell, message);
        }
        Ok(())
    }

    fn ends_record(&self, gap: &Gap) -> bool {
        let Record { count, layout, .. } = &self.current;
        let given_width =
            self.brackets.iter().find_map(|bracket| match bracket.arguments.integers[..] {
                [_, width] if bracket.wrapper == Some(Wrapper::Container) => Some(width),
                _ => None,
            });
        let declared_width = self.frame.width().filter(|_| !self.brackets.is_empty());
        if given_width.or(declared_width) == Some(*count) || layout.has_colon && *count == 2 {
            return true;
        }
        match self.expected.length() {
            // A row or a line is a record if it is a whole word. Otherwise its end is only a separator.
            Some(length) => {
                (gap.ends_row || gap.ends_line_openly()) && *count == length && !layout.spans_rows
            }
            None => gap.ends_row,
        }
    }

    pub(super) fn finish_record(&mut self) -> Result<(), String> {
        self.refuse_blank_cell(0)?;
        self.gap = Gap::default();
        if self.current.count == 0 {
            return Ok(());
        }
        let mut record = self.current.take();
        record.evidence = self.notation.take_evidence();
        if self.expected.shape == Shape::Word(record.count) {
            self.raise_concerns(&record);
        }
        self.totals.records += 1;
        self.frame.admit(record)
    }

    fn raise_concerns(&mut self, word: &Record<F::Elem>) {
        if !self.brackets.is_empty() && (1..word.count - 1).contains(&word.layout.semicolons) {
            let message = "the rows of this matrix are shorter than a word, and are read as one word together";
            self.notation.concerns.raise(Concern::FlattenedRows, || message.into());
        }

        let field = self.notation.field();
        let is_second_of_a_tuple = match &self.brackets[..] {
            [.., outer, _] => {
                outer.close != "]"
                    && outer.wrapper.is_none()
                    && self.totals.records == outer.before.records + 1
            }
            _ => false,
        };
        let is_bit =
            |symbol: &Option<_>| *symbol == Some(field.zero()) || *symbol == Some(field.one());
        if self.expected.allows_erasures && is_second_of_a_tuple && word.symbols.iter().all(is_bit)
        {
            let message = "this pair is read as two words; if the second is Sage's erasure vector, write ? in the first instead, or use --erased";
            self.notation.concerns.raise(Concern::ErasureVector, || message.into());
        }
    }
}
