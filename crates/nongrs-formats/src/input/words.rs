//! Words, one at a time, in bounded memory.
//!
//! A *record* ends with its line, or with its closing bracket. It is a word if it has the expected
//! length. A file whose records are all single symbols is one word in a column.

use super::Notation;
use super::text::{Lines, MAX_LINE_BYTES, plain_characters};
use super::token::{Token, is_operator, next_token};
use crate::Error;
use crate::error::quoted;
use nongrs::Field;

const MAX_NESTING: usize = 16;
const ERASURES: [&str; 3] = ["?", "null", "None"];
/// Keyword arguments that NumPy and galois print after an array.
const ARRAY_PROPERTIES: [&str; 3] = ["dtype", "order", "shape"];

/// A word or a message, as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word<E> {
    /// `None` is an erasure.
    pub symbols: Vec<Option<E>>,
    /// Where it starts.
    pub line: usize,
    /// Its place among the words, from 0.
    pub index: u64,
}

struct Record<E> {
    /// At most the expected number.
    symbols: Vec<Option<E>>,
    count: usize,
    line: usize,
}

/// Reads words or messages one at a time, in bounded memory. [`Loaded`](crate::Loaded) makes one.
pub struct WordReader<F: Field> {
    lines: Lines,
    notation: Notation<F>,
    /// What a word is called in messages, and its length.
    what: &'static str,
    length: usize,
    allows_erasures: bool,
    bytes: Vec<u8>,
    /// The current line, of which `used` bytes have been read.
    text: String,
    used: usize,
    /// The brackets to be closed, each with the line that opened it.
    open: Vec<(char, usize)>,
    words_read: u64,
}

/// A cell such as `#N/A` or `#DIV/0!` at the start of what looks like a comment. Taken as one, it
/// would drop its row without a word.
fn spreadsheet_error(comment: &[u8]) -> Option<String> {
    let cell = comment.split(|byte| b",;\t \"".contains(byte)).next()?;
    let is_code = cell.len() > 3
        && cell.ends_with(b"!") | cell.ends_with(b"?")
        && !cell.iter().any(u8::is_ascii_lowercase);
    let is_too_narrow = cell.iter().all(|&byte| byte == b'#')
        && cell.len() > 2
        && comment.get(cell.len()).is_some_and(|next| b",;".contains(next));
    (is_code || is_too_narrow || matches!(cell, b"#N/A" | b"#NV" | b"#N/D"))
        .then(|| String::from_utf8_lossy(cell).into_owned())
}

impl<F: Field> WordReader<F> {
    pub(crate) fn new(
        lines: Lines,
        notation: Notation<F>,
        what: &'static str,
        length: usize,
        allows_erasures: bool,
    ) -> Self {
        let bytes = Vec::new();
        let text = String::new();
        let open = Vec::new();
        Self {
            lines,
            notation,
            what,
            length,
            allows_erasures,
            bytes,
            text,
            used: 0,
            open,
            words_read: 0,
        }
    }

    /// What messages call the source.
    pub fn name(&self) -> &str {
        self.lines.name()
    }

    /// Whether the source is a pipe or a terminal.
    pub fn is_stream(&self) -> bool {
        self.lines.is_stream
    }

    /// Whether the next word may have to be waited for.
    pub fn may_block(&self) -> bool {
        self.lines.may_block()
    }

    /// How many words have been read.
    pub fn words_read(&self) -> u64 {
        self.words_read
    }

    /// The next word, or `None` at the end.
    ///
    /// # Errors
    /// If the source cannot be read, or holds something else. The error names the line and the text.
    pub fn next_word(&mut self) -> Result<Option<Word<F::Elem>>, Error> {
        let Some(mut record) = self.next_record()? else { return Ok(None) };
        if record.count == 1 && self.length > 1 && self.words_read == 0 {
            while let Some(next) = self.next_record()? {
                if next.count > 1 {
                    let start = record.line;
                    return Err(self.lines.error(
                        next.line,
                        format!(
                            "found {} symbols, but line {start} began a single column",
                            next.count
                        ),
                    ));
                }
                record.count += 1;
                record
                    .symbols
                    .extend(next.symbols.into_iter().filter(|_| record.count <= self.length));
            }
        }
        if record.count != self.length {
            let hint = if self.allows_erasures && record.count < self.length {
                " (write ? for an erased symbol)"
            } else {
                ""
            };
            let message = format!(
                "the {} has {} symbols, but the code needs {}{hint}",
                self.what, record.count, self.length
            );
            return Err(self.lines.error(record.line, message));
        }
        self.words_read += 1;
        Ok(Some(Word { symbols: record.symbols, line: record.line, index: self.words_read - 1 }))
    }

    fn next_record(&mut self) -> Result<Option<Record<F::Elem>>, Error> {
        let mut record = Record { symbols: Vec::new(), count: 0, line: 0 };
        loop {
            let text = std::mem::take(&mut self.text);
            let closed = self.read_tokens(&text, &mut record);
            self.text = text;
            if closed.map_err(|message| self.lines.error(self.lines.number(), message))?
                || record.count > 0 && self.open.is_empty()
            {
                return Ok(Some(record));
            }
            if !self.lines.read(&mut self.bytes)? {
                return match self.open.pop() {
                    Some((bracket, line)) => Err(self
                        .lines
                        .error(line, format!("a bracket is never closed: expected `{bracket}`"))),
                    None => Ok(None),
                };
            }
            if self.open.is_empty()
                && let Some(symbols) = self.plain_integers()
            {
                return Ok(Some(Record {
                    count: symbols.len(),
                    symbols,
                    line: self.lines.number(),
                }));
            }
            self.load_line()?;
        }
    }

    /// The usual line, without the tokenizer: exactly a word of integers, separated by single characters.
    fn plain_integers(&self) -> Option<Vec<Option<F::Elem>>> {
        let mut rest = self.bytes.trim_ascii();
        let mut symbols = Vec::with_capacity(self.length.min(rest.len()));
        while symbols.len() < self.length {
            let (number, after) = crate::decimal::read(rest)?;
            symbols.push(Some(self.notation.field().element(number)?));
            match after {
                [] => return (symbols.len() == self.length).then_some(symbols),
                [b' ' | b',' | b'\t', after @ ..] => rest = after,
                _ => return None,
            }
        }
        None
    }

    /// Makes the line just read the current one, joined with those that continue it.
    fn load_line(&mut self) -> Result<(), Error> {
        (self.text, self.used) = (String::new(), 0);
        loop {
            let (before_comment, comment) =
                self.bytes.split_at(memchr::memchr(b'#', &self.bytes).unwrap_or(self.bytes.len()));
            if let Some(cell) = spreadsheet_error(comment) {
                return Err(self.lines.error(
                    self.lines.number(),
                    format!("found the spreadsheet error {}, but expected a symbol", quoted(&cell)),
                ));
            }
            let piece = plain_characters(&String::from_utf8_lossy(before_comment));
            // Excel's first line may name its separator.
            let piece = if self.lines.number() == 1 && piece.starts_with("sep=") {
                ""
            } else {
                piece.trim()
            };
            // GAP and Magma break a long number with a backslash, and a long polynomial at an operator.
            let broken = piece.strip_suffix('\\').filter(|rest| !rest.ends_with('\\'));
            self.text.push_str(broken.unwrap_or(piece));
            if broken.is_none() && !piece.ends_with(is_operator) {
                return Ok(());
            }
            if self.text.len() > MAX_LINE_BYTES {
                return Err(self.lines.error(
                    self.lines.number(),
                    format!(
                        "the joined line is longer than the limit of {} MiB",
                        MAX_LINE_BYTES >> 20
                    ),
                ));
            }
            self.text.extend(broken.is_none().then_some(' '));
            if !self.lines.read(&mut self.bytes)? {
                return Ok(());
            }
            self.text.extend((broken.is_some() && self.bytes.starts_with(b" ")).then_some(' '));
        }
    }

    /// Reads on in the current line. True if a bracket closed the record.
    fn read_tokens(&mut self, text: &str, record: &mut Record<F::Elem>) -> Result<bool, String> {
        while let Some((token, mut rest)) = next_token(&text[self.used..]) {
            match token {
                Token::Open(_) if record.count > 0 => {
                    return Err(format!(
                        "a bracket opens in the middle of a {}, at {}",
                        self.what,
                        quoted(text[self.used..].trim_start())
                    ));
                }
                Token::Open(_) if self.open.len() == MAX_NESTING => {
                    return Err(format!(
                        "brackets are nested deeper than the limit of {MAX_NESTING}"
                    ));
                }
                Token::Open(bracket) => self.open.push((bracket, self.lines.number())),
                Token::Close(bracket) => match self.open.pop() {
                    Some((expected, _)) if expected == bracket => {}
                    Some((expected, line)) => {
                        return Err(format!(
                            "found `{bracket}`, but expected `{expected}` for the bracket of line {line}"
                        ));
                    }
                    None => return Err(format!("found `{bracket}`, but no bracket is open")),
                },
                Token::Label(label) if record.count > 0 || label == "fail" => {
                    return Err(format!(
                        "found the label {}, but expected a symbol",
                        quoted(label)
                    ));
                }
                Token::Label(label) if ARRAY_PROPERTIES.contains(&label) => {
                    rest = Self::after_value(rest)
                }
                Token::Label(_) => {}
                Token::Element(element) => self.push(element, record)?,
            }
            self.used = text.len() - rest.len();
            if matches!(token, Token::Close(_)) && record.count > 0 {
                return Ok(true);
            }
            if matches!(token, Token::Open(_))
                && matches!(next_token(rest), Some((Token::Close(_), _)))
            {
                return Err(format!(
                    "the {} has 0 symbols, but the code needs {}",
                    self.what, self.length
                ));
            }
        }
        self.used = text.len();
        Ok(false)
    }

    /// Skips a keyword argument's value, which is a name or a tuple.
    fn after_value(text: &str) -> &str {
        let tuple = text.strip_prefix('(').and_then(|rest| rest.split_once(')'));
        tuple.map(|(_, rest)| rest).or(next_token(text).map(|(_, rest)| rest)).unwrap_or("")
    }

    fn push(&mut self, element: &str, record: &mut Record<F::Elem>) -> Result<(), String> {
        let symbol = match element {
            _ if !ERASURES.contains(&element) => {
                Some(self.notation.parse(element).map_err(|message| {
                    let is_heading = self.words_read == 0
                        && record.count < 2
                        && element.chars().all(char::is_alphanumeric)
                        && !element.starts_with(char::is_numeric);
                    if is_heading { message + " (a heading needs a # before it)" } else { message }
                })?)
            }
            _ if self.allows_erasures => None,
            _ => {
                return Err(format!(
                    "found the erasure {}, but this command needs every symbol of a {}",
                    quoted(element),
                    self.what
                ));
            }
        };
        if record.count == 0 {
            record.line = self.lines.number();
        }
        record.count += 1;
        record.symbols.extend((record.count <= self.length).then_some(symbol));
        Ok(())
    }
}
