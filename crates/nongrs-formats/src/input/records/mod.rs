//! Groups symbols into *records*. A record ends with its line, with its closing bracket, or with its row.
//!
//! This file feeds the statements to the grammar, whose rules are in [`Records::read_token`].
//! `brackets` has those for brackets and calls, `cells` those for symbols and separators, and `frame`
//! holds the records to their headings. In a soft word, `lists` puts the symbols in their positions.

mod brackets;
mod cells;
mod frame;
mod lists;
mod record;

pub(super) use record::{Expected, Record, Shape};

use super::annotations::{self, ARRAY_KEYWORDS};
use super::declaration::declaration;
use super::headings::{self, Heading};
use super::layout::skip_layout;
use super::literals::{bytes_of_hex, bytes_of_literal, first_argument, parenthesised};
use super::statements::Statements;
use super::text::Lines;
use super::token::{Token, enclosed_element, next_token};
use crate::element::{Notation, is_digits, is_name, is_usual_root_name};
use crate::error::quoted;
use crate::warning::Concern;
use crate::{Error, Warning, decimal};
use brackets::Bracket;
use cells::Gap;
use frame::{Frame, Size};
use lists::Listing;
use nongrs::Field;

/// Records wait for the end of their line and of their call, which may yet name another field, but
/// only while they hold fewer symbols than this.
const MAX_WAITING_SYMBOLS: usize = 1 << 22;
/// The longest record, where any length will do.
const MAX_RECORD_SYMBOLS: usize = 1 << 26;
/// What closes Singular's list of entries, which has no opening bracket.
const STATEMENT_END: &str = ";";

/// Why a line cannot be read on.
enum Fault {
    /// The records before this place stand.
    Symbols(String),
    /// What the paste says of its symbols is wrong, so those that wait are not answered.
    Annotation(String),
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::Symbols(message)
    }
}

/// How much has been read. A bracket keeps a copy, and so knows what is its own when it closes.
#[derive(Clone, Copy, Default)]
struct Totals {
    brackets: usize,
    records: usize,
    symbols: usize,
    /// Integers from p on, which are read as the numbers of elements.
    wide_integers: usize,
}

pub(super) struct Records<F: Field> {
    pub statements: Statements,
    pub notation: Notation<F>,
    pub warnings: Vec<Warning>,
    /// The text has said that its rows generate a code.
    pub names_generator: bool,
    expected: Expected,
    /// The current statement, of which `used` bytes have been read.
    text: String,
    used: usize,
    is_latex: bool,
    brackets: Vec<Bracket>,
    current: Record<F::Elem>,
    gap: Gap,
    listing: Listing,
    frame: Frame<F::Elem>,
    /// What ended the reading after the finished records.
    failure: Option<Error>,
    /// A pipe had no further line at hand, so the finished records are not released yet.
    is_suspended: bool,
    totals: Totals,
    /// How many symbols had been read when no finished record was left.
    symbols_delivered: usize,
}

impl<F: Field> Records<F> {
    pub fn new(lines: Lines, notation: Notation<F>, expected: Expected) -> Self {
        Self {
            statements: Statements::new(lines),
            notation,
            warnings: Vec::new(),
            names_generator: false,
            expected,
            text: String::new(),
            used: 0,
            is_latex: false,
            brackets: Vec::new(),
            current: Record::empty(),
            gap: Gap::default(),
            listing: Listing::default(),
            frame: Frame::new(expected.length(), expected.is_in_code_file()),
            failure: None,
            is_suspended: false,
            totals: Totals::default(),
            symbols_delivered: 0,
        }
    }

    /// Expects records of another shape from now on.
    pub fn reshape(&mut self, shape: Shape) {
        self.expected.shape = shape;
        self.frame.length = self.expected.length();
        if shape == Shape::Pair {
            self.expected.what = "pair";
            self.expected.allows_digit_rows = false;
        }
    }

    /// The length of a record, if all have one.
    pub fn length(&self) -> Option<usize> {
        self.expected.length()
    }

    pub fn lines(&self) -> &Lines {
        &self.statements.lines
    }

    pub fn has_finished_records(&self) -> bool {
        !self.frame.finished.is_empty() && !self.is_suspended
    }

    pub fn next(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        if !self.has_finished_records() && self.failure.is_none() {
            if !std::mem::take(&mut self.is_suspended) {
                self.symbols_delivered = self.totals.symbols;
            }
            match self.read_some() {
                Err(error) if error.would_block() => {
                    self.is_suspended = true;
                    return Err(error);
                }
                outcome => self.failure = outcome.err(),
            }
        }
        match self.frame.finished.pop_front() {
            Some(record) => Ok(Some(record)),
            None => self.failure.take().map_or(Ok(None), Err),
        }
    }

    fn is_full(&self) -> bool {
        !self.frame.finished.is_empty()
            && self.totals.symbols - self.symbols_delivered > MAX_WAITING_SYMBOLS
    }

    /// Reads until some records need wait no longer, or the file ends.
    #[inline(never)]
    fn read_some(&mut self) -> Result<(), Error> {
        loop {
            let text = std::mem::take(&mut self.text);
            let outcome = self.read_tokens(&text);
            self.text = text;
            self.settle(outcome)?;
            let is_in_call = self.brackets.iter().any(|bracket| bracket.wrapper.is_some());
            if self.is_full() || !self.frame.finished.is_empty() && !is_in_call {
                return Ok(());
            }

            let statement = if !self.statements.advance()? {
                let Some(unfinished) = self.statements.unfinished() else { return self.end() };
                unfinished
            } else if let Some(symbols) = self.plain_integers() {
                self.frame.finished.push_back(Record::new(symbols, self.lines().number()));
                return Ok(());
            } else {
                let closing = self.brackets.last().map(|bracket| bracket.close);
                let Some(statement) = self.statements.statement(closing)? else { continue };
                statement
            };
            let outcome = self.load(statement).map_err(Fault::Annotation);
            self.settle(outcome)?;
        }
    }

    /// Places the warnings so far, and a fault, at the current line.
    fn settle(&mut self, outcome: Result<(), Fault>) -> Result<(), Error> {
        let lines = &self.statements.lines;
        self.warnings.extend(self.notation.concerns.take(lines.name(), lines.number()));
        match outcome {
            Ok(()) => Ok(()),
            Err(Fault::Symbols(message)) => Err(lines.error(lines.number(), message)),
            Err(Fault::Annotation(message)) => {
                self.frame.finished.clear();
                Err(lines.error(lines.number(), message))
            }
        }
    }

    fn end(&mut self) -> Result<(), Error> {
        if let Some(bracket) = self.brackets.pop() {
            let message = format!(
                "a bracket is never closed: expected `{}`, but the input ends before it",
                bracket.close
            );
            return Err(self.lines().error(bracket.line, message));
        }
        let outcome = self.frame.close().map_err(Fault::Annotation);
        self.settle(outcome)
    }

    /// The usual line, without the tokenizer: exactly a word of integers without leading zeros,
    /// separated by single characters.
    fn plain_integers(&self) -> Option<Vec<Option<F::Elem>>> {
        let stands_alone =
            self.brackets.is_empty() && self.frame.is_idle() && self.statements.is_at_rest();
        let length = self.expected.length().filter(|_| stands_alone)?;
        let mut rest = self.statements.bytes.trim_ascii();
        let mut symbols = Vec::with_capacity(length.min(rest.len()));
        let field = self.notation.field();
        let mut has_leading_zero = false;
        while symbols.len() < length {
            let (element, after) = match decimal::read(rest) {
                Some((number, after)) => (field.element(number)?, after),
                None => {
                    let (number, after) = decimal::read_big(rest)?;
                    (field.element_from_big(&number)?, after)
                }
            };
            has_leading_zero |= (rest[0] == b'0') & (rest.len() - after.len() > 1);
            symbols.push(Some(element));
            match after {
                [] => {
                    let needs_warning =
                        has_leading_zero && !self.notation.concerns.has(Concern::LeadingZeros);
                    return (symbols.len() == length && !needs_warning).then_some(symbols);
                }
                [b' ' | b',' | b'\t', after @ ..] => rest = after,
                _ => return None,
            }
        }
        None
    }

    /// Makes a statement the current one, less its heading, its declaration and its closing remark.
    fn load(&mut self, mut statement: String) -> Result<(), String> {
        if let Some((symbols, modulus)) = headings::root_clause(&statement) {
            annotations::check_modulus(&self.notation, modulus)?;
            statement.truncate(symbols.len());
        }
        if self.expected.is_in_code_file() && headings::is_rule(&statement) {
            statement.clear();
        }
        self.is_latex =
            statement.contains('&') || statement.contains('\\') && statement.contains(',');

        if let Some(row) = headings::drawn_row(&statement) {
            if row.contains(char::is_alphabetic) {
                return Err("a drawn matrix has its exponents on lines of their own, so only its integers are read; paste what `print(M.tolist())` gives".into());
            }
            statement = row.to_owned();
        }

        let symbols = if self.brackets.is_empty() {
            self.after_preamble(&statement)?
        } else {
            statement.as_str()
        };
        self.used = statement.len() - symbols.len();
        self.text = statement;
        Ok(())
    }

    /// Follows the heading or the declaration that a statement begins with, and returns the rest.
    fn after_preamble<'a>(&mut self, statement: &'a str) -> Result<&'a str, String> {
        let whole_line = Heading::of(statement).map(|heading| (heading, ""));
        if let Some((heading, rest)) = whole_line.or_else(|| Heading::opening(statement)) {
            self.follow(heading)?;
            return Ok(rest);
        }

        let Some(declared) = declaration(skip_layout(statement)) else { return Ok(statement) };
        if let Some(name) = declared.root {
            self.notation.state_root(name);
        }
        if let Some([rows, width]) = declared.size
            && self.expected.shape == Shape::Matrix
        {
            self.frame.expect(Size { rows, width: Some(width), is_column: false })?;
            if declared.is_bare {
                self.push_bracket(STATEMENT_END, None);
            }
        }
        Ok(declared.value)
    }

    fn follow(&mut self, heading: Heading<'_>) -> Result<(), String> {
        annotations::check_heading(&mut self.notation, &heading)?;
        self.names_generator |= heading.is_generator;
        if let Some(rows) = heading.rows {
            self.frame.expect(Size { rows, width: heading.width, is_column: heading.is_column })?;
        }
        heading.columns.map_or(Ok(()), |columns| self.frame.begin_block(columns))
    }

    /// Reads on in the current statement. At its end it may be called again, to no effect.
    fn read_tokens(&mut self, text: &str) -> Result<(), Fault> {
        while !self.is_full() {
            let unread = &text[self.used..];
            let from_token = skip_layout(unread);
            self.gap.note_padding(&unread[..unread.len() - from_token.len()]);

            let rest = if let Some(rest) = self.read_digit_row(from_token)? {
                rest
            } else if let Some((token, rest)) = next_token(from_token, self.is_latex) {
                self.read_token(token, from_token, rest)?
            } else {
                self.used = text.len();
                return Ok(self.end_line()?);
            };
            self.used = text.len() - rest.len();
        }
        Ok(())
    }

    /// A bracket may go on for ever, so a record that is too long is refused at the end of a line.
    fn end_line(&mut self) -> Result<(), String> {
        if self.brackets.is_empty() {
            return self.finish_record();
        }
        self.gap.ends_line = true;

        let (what, count) = (self.expected.what, self.current.count);
        match self.expected.length() {
            Some(length) if count > length => {
                Err(format!("the {what} has {count} symbols or more, but it needs {length}"))
            }
            None if count > MAX_RECORD_SYMBOLS => {
                Err(format!("a bracket holds more than the limit of {MAX_RECORD_SYMBOLS} symbols"))
            }
            _ => Ok(()),
        }
    }

    /// The grammar. `before` starts at the token, and `rest` after it. It returns what is still to be read.
    fn read_token<'a>(
        &mut self,
        token: Token<'a>,
        before: &'a str,
        rest: &'a str,
    ) -> Result<&'a str, Fault> {
        match token {
            Token::Open(close, wrapper) => {
                let enclosed = enclosed_element(before).filter(|_| self.allows_enclosed_element());
                let Some((element, after)) = enclosed else {
                    return self.open(close, wrapper, before, rest);
                };
                self.push_element(element)?;
                return Ok(after);
            }
            Token::Close(close) => return self.close(close, rest),
            Token::Comma => self.comma()?,
            Token::Colon => self.colon()?,
            Token::Semicolon if self.is_closed_by(STATEMENT_END) => {
                return self.close(STATEMENT_END, rest);
            }
            Token::Semicolon => self.end_row(1)?,
            Token::LineBreak => self.end_row(0)?,
            Token::Ellipsis => self.ellipsis()?,
            Token::Type(bits) => self.gap.bits = bits,
            Token::Unit(unit) => {
                annotations::check_unit(&mut self.notation, unit).map_err(Fault::Annotation)?;
                self.gap.has_unit = true;
            }
            Token::Bytes(literal) => self.push_bytes(bytes_of_literal(literal), literal)?,
            Token::HexBytes(argument) => self.push_bytes(bytes_of_hex(argument), argument)?,
            _ if self.is_among_arguments() => return self.argument(before),
            // In the mapping `{a: 5}`, what looks like a label is a symbol.
            Token::Label(key) if self.listing.is_in_position() => {
                self.push_element(key)?;
                self.colon()?;
            }
            Token::Label(label) => return self.label(label, rest),
            Token::Field(wrapper, arguments) => {
                annotations::check_field(&mut self.notation, wrapper, arguments)
                    .map_err(Fault::Annotation)?;
                // Sage's and galois's `GF(7)(3)` is one element.
                if let Some((element, after)) =
                    parenthesised(rest).filter(|(inside, _)| is_digits(inside))
                {
                    self.push_element(element)?;
                    return Ok(after);
                }
            }
            Token::Scalar(arguments) => {
                let element = annotations::check_scalar(&mut self.notation, arguments)
                    .map_err(Fault::Annotation)?;
                self.push_element(element)?;
            }
            Token::Converted(bits, element) => {
                self.gap.bits = bits;
                self.push_element(element)?;
            }
            Token::Element(element) => self.push_element(element)?,
        }
        Ok(rest)
    }

    /// Whether `(a)` is an element here, rather than a word or a position with one symbol.
    fn allows_enclosed_element(&self) -> bool {
        match self.expected.shape {
            Shape::Word(1) => false,
            Shape::Lists { .. } => self.listing.is_in_position(),
            _ => !self.is_among_arguments(),
        }
    }

    fn label<'a>(&mut self, label: &str, value: &'a str) -> Result<&'a str, Fault> {
        if self.current.count > 0 || label == "fail" {
            return Err(format!("found the label {}, but expected a symbol", quoted(label)).into());
        }
        if ARRAY_KEYWORDS.contains(&label) {
            let (value, rest) = first_argument(value);
            annotations::check_keyword(&mut self.notation, label, value)
                .map_err(Fault::Annotation)?;
            return Ok(rest);
        }
        // GAP's `Display` begins with `z = Z(16)`, which may be a subfield's generator.
        if is_name(label)
            && is_usual_root_name(label)
            && self.notation.field().degree() > 1
            && self.brackets.is_empty()
            && let Some((Token::Element(generator), rest)) = next_token(value, false)
            && generator.starts_with("Z(")
            && generator.ends_with(')')
            && rest.trim_matches([';', ' ']).is_empty()
        {
            self.notation.define(label, generator, false)?;
            return Ok(rest);
        }
        Ok(value)
    }
}
