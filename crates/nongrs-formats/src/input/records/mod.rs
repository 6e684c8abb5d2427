//! Groups symbols into *records*. A record ends with its line, with its closing bracket, or with its row.

use super::annotations::{self, ARRAY_KEYWORDS};
use super::literals::{bytes_of_hex, bytes_of_literal, first_argument, parenthesised, unquoted};
use super::statements::Statements;
use super::text::Lines;
use super::token::{Token, after_declaration, next_token, starts_group};
use super::wrappers::Wrapper;
use crate::element::{Evidence, Notation, is_digits, is_name, is_usual_root_name};
use crate::error::quoted;
use crate::warning::Concern;
use crate::{Error, Warning, decimal};
use nongrs::Field;
use std::collections::VecDeque;

const MAX_NESTING: usize = 16;
const ERASURES: [&str; 3] = ["?", "null", "None"];
/// Records wait for the end of their line and of their call, which may yet name another field, but
/// only while they hold fewer symbols than this.
const MAX_WAITING_SYMBOLS: usize = 1 << 22;

/// What the records are meant to be.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    /// What one is called in messages.
    pub what: &'static str,
    /// `None` in a code file, where a row may have any length.
    pub length: Option<usize>,
    pub allows_erasures: bool,
}

pub(super) struct Record<E> {
    /// At most the expected number.
    pub symbols: Vec<Option<E>>,
    pub count: usize,
    pub line: usize,
    pub evidence: Evidence,
    /// Semicolons between its symbols.
    semicolons: usize,
    /// It has gone on past the end of a row.
    spans_rows: bool,
}

impl<E> Record<E> {
    pub fn new(symbols: Vec<Option<E>>, line: usize) -> Self {
        Self {
            count: symbols.len(),
            symbols,
            line,
            evidence: Evidence::default(),
            semicolons: 0,
            spans_rows: false,
        }
    }
}

/// A bracket that is open.
struct Bracket {
    close: &'static str,
    line: usize,
    wrapper: Option<Wrapper>,
    /// The call's integer arguments so far.
    integers: Vec<usize>,
    /// A bracket or a literal has been seen in it, so other text in a call is an argument.
    has_group: bool,
    /// The records and the symbols that had been read when it opened.
    records_before: usize,
    symbols_before: usize,
}

/// The separators since the last symbol.
#[derive(Default)]
struct Gap {
    commas: usize,
    semicolons: usize,
    ends_row: bool,
    follows_bytes: bool,
}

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

pub(super) struct Records<F: Field> {
    pub statements: Statements,
    pub notation: Notation<F>,
    pub warnings: Vec<Warning>,
    expected: Expected,
    /// The current statement, of which `used` bytes have been read.
    text: String,
    used: usize,
    is_latex: bool,
    /// The statement declares an array in C, where a leading zero means octal.
    is_c_array: bool,
    brackets: Vec<Bracket>,
    current: Record<F::Elem>,
    gap: Gap,
    /// Finished records, and what ended the reading after them.
    finished: VecDeque<Record<F::Elem>>,
    failure: Option<Error>,
    /// How many records and symbols have been read, and how many symbols had been when `finished` was last empty.
    records_read: usize,
    symbols_read: usize,
    symbols_delivered: usize,
    /// An integer from p on has been read as an element's number.
    has_wide_integer: bool,
}

/// The rows of a list or a matrix in a code file. The message of a refusal has no place in it yet.
pub(crate) fn rows_in<F: Field>(
    text: &str,
    notation: &mut Notation<F>,
) -> Result<Vec<Vec<F::Elem>>, String> {
    let lines = Lines::new("", std::io::Cursor::new(text.to_owned()));
    let expected = Expected { what: "list", length: None, allows_erasures: false };
    let mut records = Records::new(lines, notation.clone(), expected);
    let mut rows = Vec::new();
    let mut evidence = Evidence::default();
    while let Some(record) = records.next().map_err(Error::into_message)? {
        evidence.merge(record.evidence);
        rows.push(record.symbols.into_iter().flatten().collect());
    }
    evidence.verdict()?;
    *notation = records.notation;
    notation.concerns.untell(records.warnings);
    Ok(rows)
}

impl<F: Field> Records<F> {
    pub fn new(lines: Lines, notation: Notation<F>, expected: Expected) -> Self {
        Self {
            statements: Statements::new(lines),
            notation,
            warnings: Vec::new(),
            expected,
            text: String::new(),
            used: 0,
            is_latex: false,
            is_c_array: false,
            brackets: Vec::new(),
            current: Record::new(Vec::new(), 0),
            gap: Gap::default(),
            finished: VecDeque::new(),
            failure: None,
            records_read: 0,
            symbols_read: 0,
            symbols_delivered: 0,
            has_wide_integer: false,
        }
    }

    pub fn lines(&self) -> &Lines {
        &self.statements.lines
    }

    pub fn has_finished_records(&self) -> bool {
        !self.finished.is_empty()
    }

    pub fn next(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        if self.finished.is_empty() && self.failure.is_none() {
            self.symbols_delivered = self.symbols_read;
            self.failure = self.read_some().err();
        }
        match self.finished.pop_front() {
            Some(record) => Ok(Some(record)),
            None => self.failure.take().map_or(Ok(None), Err),
        }
    }

    fn is_full(&self) -> bool {
        !self.finished.is_empty()
            && self.symbols_read - self.symbols_delivered > MAX_WAITING_SYMBOLS
    }

    /// Reads until some records need wait no longer, or the file ends.
    fn read_some(&mut self) -> Result<(), Error> {
        loop {
            let text = std::mem::take(&mut self.text);
            let outcome = self.read_tokens(&text);
            self.text = text;
            let lines = &self.statements.lines;
            self.warnings.extend(self.notation.concerns.take(lines.name(), lines.number()));
            match outcome {
                Ok(()) => {}
                Err(Fault::Symbols(message)) => return Err(lines.error(lines.number(), message)),
                Err(Fault::Annotation(message)) => {
                    self.finished.clear();
                    return Err(lines.error(lines.number(), message));
                }
            }
            let is_in_call = self.brackets.iter().any(|bracket| bracket.wrapper.is_some());
            if self.is_full() || !self.finished.is_empty() && !is_in_call {
                return Ok(());
            }

            if !self.statements.advance()? {
                let Some(bracket) = self.brackets.pop() else { return Ok(()) };
                let message = format!("a bracket is never closed: expected `{}`", bracket.close);
                return Err(self.lines().error(bracket.line, message));
            }
            if let Some(symbols) = self.plain_integers() {
                self.finished.push_back(Record::new(symbols, self.lines().number()));
                return Ok(());
            }
            self.load_statement()?;
        }
    }

    /// The usual line, without the tokenizer: exactly a word of integers without leading zeros,
    /// separated by single characters.
    fn plain_integers(&self) -> Option<Vec<Option<F::Elem>>> {
        let length = self
            .expected
            .length
            .filter(|_| self.brackets.is_empty() && !self.statements.is_in_comment())?;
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

    fn load_statement(&mut self) -> Result<(), Error> {
        self.text = self.statements.statement(!self.brackets.is_empty())?;
        self.used = 0;
        self.is_latex =
            self.text.contains('&') || self.text.contains('\\') && self.text.contains(',');
        if self.brackets.is_empty() {
            let value = after_declaration(&self.text);
            self.is_c_array = value.is_some()
                && self.text[..self.text.len() - value.map_or(0, str::len)].contains('[');
            self.used = value.map_or(0, |value| self.text.len() - value.len());
        }
        Ok(())
    }

    /// Reads on in the current statement.
    fn read_tokens(&mut self, text: &str) -> Result<(), Fault> {
        while !self.is_full() {
            let before = &text[self.used..];
            let Some((token, rest)) = next_token(before, self.is_latex) else {
                self.used = text.len();
                if self.brackets.is_empty() {
                    self.finish_record();
                }
                return Ok(self.check_not_too_long()?);
            };
            self.used = text.len() - self.read_token(token, before, rest)?.len();
        }
        Ok(())
    }

    /// A bracket may go on for ever, so a record that is too long is refused at the end of a line.
    fn check_not_too_long(&self) -> Result<(), String> {
        match self.expected.length.filter(|&length| self.current.count > length) {
            Some(length) => Err(format!(
                "the {} has {} symbols or more, but the code needs {length}",
                self.expected.what, self.current.count
            )),
            None => Ok(()),
        }
    }

    /// `before` starts at the token, and `rest` after it. It returns what is still to be read.
    fn read_token<'a>(
        &mut self,
        token: Token<'a>,
        before: &'a str,
        rest: &'a str,
    ) -> Result<&'a str, Fault> {
        let is_argument = self.current.count == 0
            && self
                .brackets
                .last()
                .is_some_and(|bracket| bracket.wrapper.is_some() && bracket.has_group);
        match token {
            Token::Open(close, wrapper) => return self.open(close, wrapper, before, rest),
            Token::Close(close) => return self.close(close, rest),
            Token::Comma if self.gap.follows_bytes => self.finish_record(),
            Token::Comma => self.gap.commas += 1,
            Token::Semicolon => {
                self.gap.semicolons += 1;
                self.gap.ends_row = true;
            }
            Token::LineBreak => self.gap.ends_row = true,
            Token::Bytes(literal) => self.push_bytes(bytes_of_literal(literal), literal)?,
            Token::HexBytes(argument) => self.push_bytes(bytes_of_hex(argument), argument)?,
            _ if is_argument => return self.argument(before),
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
            Token::Element(element) => self.push_element(element)?,
        }
        Ok(rest)
    }

    fn open<'a>(
        &mut self,
        close: &'static str,
        wrapper: Option<Wrapper>,
        before: &'a str,
        rest: &'a str,
    ) -> Result<&'a str, Fault> {
        if self.current.count > 0 {
            return Err(format!(
                "a bracket opens in the middle of a {}, at {}",
                self.expected.what,
                quoted(before.trim_start())
            )
            .into());
        }
        if self.brackets.len() == MAX_NESTING {
            return Err(
                format!("brackets are nested deeper than the limit of {MAX_NESTING}").into()
            );
        }
        self.note_group();
        self.brackets.push(Bracket {
            close,
            line: self.lines().number(),
            wrapper,
            integers: Vec::new(),
            has_group: false,
            records_before: self.records_read,
            symbols_before: self.symbols_read,
        });
        match wrapper {
            Some(wrapper) => self.leading_arguments(wrapper, rest),
            // Magma may put the name of the ring first, as in `[F | 1, 2, 3]`.
            None => {
                let after_name = rest
                    .trim_start()
                    .strip_prefix(char::is_uppercase)
                    .map(|name| name.trim_start_matches(char::is_alphanumeric));
                Ok(after_name.and_then(|rest| rest.trim_start().strip_prefix('|')).unwrap_or(rest))
            }
        }
    }

    fn note_group(&mut self) {
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.has_group = true;
        }
    }

    /// The arguments before a call's words, as in `matrix(GF(7), 2, 3, [`. If no bracket follows
    /// them, they are the symbols themselves.
    fn leading_arguments<'a>(&mut self, wrapper: Wrapper, text: &'a str) -> Result<&'a str, Fault> {
        const MAX_ARGUMENTS: usize = 4;
        let (first, after_first) = first_argument(text);
        if let Some(digits) =
            unquoted(first).filter(|digits| wrapper == Wrapper::Codeword && is_digits(digits))
        {
            self.push_bytes(Some(digits.bytes().map(|digit| digit - b'0').collect()), first)?;
            return Ok(after_first);
        }

        let mut arguments = Vec::new();
        let mut rest = text;
        loop {
            let words_follow = starts_group(rest) || rest.trim().is_empty() && !is_digits(first);
            if words_follow {
                break;
            }
            match first_argument(rest) {
                (argument, after) if arguments.len() < MAX_ARGUMENTS && after.starts_with(',') => {
                    arguments.push(argument);
                    rest = &after[1..];
                }
                _ => return Ok(text),
            }
        }
        for argument in arguments {
            self.argument(argument)?;
        }
        Ok(rest)
    }

    /// One argument of the innermost call. It returns what follows.
    fn argument<'a>(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        let (argument, rest) = first_argument(text);
        let mut unused = Vec::new();
        let integers =
            self.brackets.last_mut().map_or(&mut unused, |bracket| &mut bracket.integers);
        annotations::check_argument(&mut self.notation, argument, integers)
            .map_err(Fault::Annotation)?;
        Ok(rest)
    }

    fn close<'a>(&mut self, close: &'static str, rest: &'a str) -> Result<&'a str, Fault> {
        self.finish_record();
        let bracket = match self.brackets.pop() {
            Some(bracket) if bracket.close == close => bracket,
            Some(Bracket { close: expected, line, .. }) => {
                self.finished.pop_back();
                return Err(format!(
                    "found `{close}`, but expected `{expected}` for the bracket of line {line}"
                )
                .into());
            }
            None => {
                self.finished.pop_back();
                return Err(format!("found `{close}`, but no bracket is open").into());
            }
        };
        let rows = self.records_read - bracket.records_before;
        let symbols = self.symbols_read - bracket.symbols_before;
        if symbols == 0 {
            let needed = self.expected.length.map_or("some".into(), |length| length.to_string());
            return Err(format!(
                "the {} has 0 symbols, but the code needs {needed}",
                self.expected.what
            )
            .into());
        }
        if let Some(wrapper) = bracket.wrapper {
            annotations::check_integers(
                &mut self.notation,
                wrapper,
                &bracket.integers,
                rows,
                symbols,
            )
            .map_err(Fault::Annotation)?;
        }
        self.after_bracket(rest, rows, symbols).map_err(Fault::Annotation)
    }

    /// An operator on a whole bracket: MATLAB's transpose, or GAP's `* One(F)` and `* Z(7)^0`.
    fn after_bracket<'a>(
        &mut self,
        rest: &'a str,
        rows: usize,
        symbols: usize,
    ) -> Result<&'a str, String> {
        if rest.starts_with('\'') && 1 < rows && rows < symbols {
            return Err("the matrix is followed by `'`, which transposes it; paste it transposed, without quotes".into());
        }
        let Some(factor) = rest.trim_start().strip_prefix('*').map(str::trim_start) else {
            return Ok(rest);
        };
        let by_name = factor.strip_prefix("One").and_then(parenthesised);
        let by_generator = || {
            let (order, after) = parenthesised(factor.strip_prefix('Z')?)?;
            Some((
                order,
                after
                    .strip_prefix("^0")
                    .filter(|after| !after.starts_with(char::is_alphanumeric))?,
            ))
        };
        if self.has_wide_integer {
            return Err("GAP reduces integers modulo p here, and we would not; write the elements as it prints them".into());
        }
        if let Some((ring, after)) = by_name {
            annotations::check_argument(&mut self.notation, ring.trim(), &mut Vec::new())?;
            return Ok(after);
        }
        let (order, after) = by_generator().ok_or_else(|| {
            format!("the bracket is multiplied by {}; paste the product", quoted(factor))
        })?;
        self.notation.parse(&format!("Z({order})"))?;
        Ok(after)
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
            self.notation.define(label, generator)?;
            return Ok(rest);
        }
        Ok(value)
    }

    fn push_bytes(&mut self, bytes: Option<Vec<u8>>, text: &str) -> Result<(), String> {
        let bytes = bytes
            .filter(|bytes| !bytes.is_empty())
            .ok_or_else(|| format!("{} is no string of bytes", quoted(text)))?;
        if self.current.count > 0 && !self.gap.follows_bytes {
            return Err(format!(
                "bytes stand in the middle of a {}, at {}",
                self.expected.what,
                quoted(text)
            ));
        }
        self.note_group();
        for byte in bytes {
            self.push_element(&byte.to_string())?;
        }
        // As in Python, literals with nothing between them are one.
        self.gap.follows_bytes = true;
        Ok(())
    }

    fn push_element(&mut self, text: &str) -> Result<(), String> {
        self.cross_gap();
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
            _ if self.is_c_array && text.len() > 1 && text.starts_with('0') && is_digits(text) => {
                return Err(format!(
                    "{} is octal in C; write it without its leading zero, or with 0x",
                    quoted(text)
                ));
            }
            _ => Some(self.element(text)?),
        };

        if self.current.count == 0 {
            self.current.line = self.lines().number();
        }
        self.current.count += 1;
        self.symbols_read += 1;
        if self.expected.length.is_none_or(|length| self.current.count <= length) {
            self.current.symbols.push(symbol);
        }
        Ok(())
    }

    fn element(&mut self, text: &str) -> Result<F::Elem, String> {
        let may_be_heading =
            self.records_read == 0 && self.current.count < 2 && self.expected.length.is_some();
        let element = self.notation.parse(text).map_err(|message| {
            let is_word =
                text.chars().all(char::is_alphanumeric) && !text.starts_with(char::is_numeric);
            if may_be_heading && is_word {
                message + " (a heading needs a # before it)"
            } else {
                message
            }
        })?;
        let field = self.notation.field();
        if !self.has_wide_integer && field.degree() > 1 && is_digits(text) {
            self.has_wide_integer = field.big_number(element) >= field.characteristic();
        }
        Ok(element)
    }

    /// Decides, at a symbol, whether the separators before it have ended the record.
    fn cross_gap(&mut self) {
        let gap = std::mem::take(&mut self.gap);
        let count = self.current.count;
        if count == 0 {
            return;
        }
        // A row is a record if it is a whole word. Otherwise its end is only a separator.
        let is_whole =
            self.expected.length.is_none_or(|length| count == length && !self.current.spans_rows);
        let given_width = self.brackets.iter().find_map(|bracket| match bracket.integers[..] {
            [_, width] if bracket.wrapper == Some(Wrapper::Container) => Some(width),
            _ => None,
        });
        if gap.ends_row && is_whole || given_width == Some(count) {
            return self.finish_record();
        }

        self.current.spans_rows |= gap.ends_row;
        self.current.semicolons += gap.semicolons.min(1);
        if gap.commas > 1 || gap.semicolons > 1 {
            self.notation.concerns.raise(Concern::EmptyCell, || {
                "an empty cell is skipped; write ? for a lost symbol".into()
            });
        }
    }

    fn finish_record(&mut self) {
        self.gap = Gap::default();
        if self.current.count == 0 {
            return;
        }
        let mut record = std::mem::replace(&mut self.current, Record::new(Vec::new(), 0));
        record.evidence = self.notation.take_evidence();
        if Some(record.count) == self.expected.length {
            self.raise_concerns(&record);
        }
        self.records_read += 1;
        self.finished.push_back(record);
    }

    fn raise_concerns(&mut self, word: &Record<F::Elem>) {
        if !self.brackets.is_empty() && (1..word.count - 1).contains(&word.semicolons) {
            let message = "the rows of this matrix are shorter than a word, and are read as one word together";
            self.notation.concerns.raise(Concern::FlattenedRows, || message.into());
        }

        let field = self.notation.field();
        let is_second_of_a_pair = matches!(&self.brackets[..], [.., outer, _] if outer.close != "]" && outer.wrapper.is_none() && self.records_read == outer.records_before + 1);
        let is_bit =
            |symbol: &Option<_>| *symbol == Some(field.zero()) || *symbol == Some(field.one());
        if self.expected.allows_erasures && is_second_of_a_pair && word.symbols.iter().all(is_bit) {
            let message = "this pair is read as two words; if the second is Sage's erasure vector, write ? in the first instead, or use --erased";
            self.notation.concerns.raise(Concern::ErasureVector, || message.into());
        }
    }
}
