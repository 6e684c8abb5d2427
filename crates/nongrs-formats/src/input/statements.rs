//! From the lines of a file to the text that may hold symbols.

use super::literals::bytes_literal_length;
use super::text::{Lines, MAX_LINE_BYTES, plain_characters};
use super::token::is_operator;
use crate::Error;
use crate::element::is_digits;
use crate::error::quoted;

/// What interpreters print before a line that was typed. A longer one comes before its prefix.
const PROMPTS: [&str; 8] = [">>>", ">>", ">", "gap>", "julia>", "sage:", "....:", "...:"];

/// The lines of a file, without comments and prompts, and joined where one goes on in the next.
pub(super) struct Statements {
    pub lines: Lines,
    /// The line that was last read from the file.
    pub bytes: Vec<u8>,
    /// Python's prompt has been seen, so `...` at the start of a line is one too, and no elision.
    is_python_session: bool,
    /// The line on which a `/*` is still open.
    open_comment: Option<usize>,
}

/// A cell such as `#N/A` or `#DIV/0!` at the start of what looks like a comment. Taken as one, it
/// would drop its row without a word.
fn spreadsheet_error(comment: &str) -> Option<&str> {
    let cell = comment.split([',', ';', '\t', ' ', '"']).next()?;
    let is_code = cell.len() > 3
        && cell.ends_with(['!', '?'])
        && !cell.contains(|c: char| c.is_ascii_lowercase());
    let is_too_narrow = cell.len() > 2
        && cell.bytes().all(|byte| byte == b'#')
        && comment[cell.len()..].starts_with([',', ';']);
    (is_code || is_too_narrow || matches!(cell, "#N/A" | "#NV" | "#N/D")).then_some(cell)
}

/// Where the first `#`, `//` or `/*` outside a bytes literal is.
fn comment_start(line: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr3(b'#', b'/', b'b', &line.as_bytes()[at..])?;
        let rest = &line[at..];
        if rest.starts_with('#') || rest.starts_with("//") || rest.starts_with("/*") {
            return Some(at);
        }
        let starts_word =
            !line[..at].ends_with(|c: char| c.is_alphanumeric() || c == '\'' || c == '"');
        at += bytes_literal_length(rest).filter(|_| starts_word).unwrap_or(1);
    }
}

/// What follows IPython's `In [3]:`.
fn after_numbered_prompt(line: &str) -> Option<&str> {
    let (number, rest) = line.strip_prefix("In [")?.split_once("]:")?;
    is_digits(number).then_some(rest)
}

/// Whether a typed line only asks for a value, as `r`, `print(r)` or `G = C.generator_matrix()` do.
fn is_request(typed: &str) -> bool {
    let value = typed.rsplit_once('=').map_or(typed, |(_, value)| value);
    let calls = value.trim().trim_end_matches(';').trim_end_matches(')');
    calls.split('(').all(|name| {
        let is_identifier = name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '.');
        is_identifier && !name.starts_with(|c: char| c.is_numeric() || c == '.')
    })
}

impl Statements {
    pub fn new(lines: Lines) -> Self {
        Self { lines, bytes: Vec::new(), is_python_session: false, open_comment: None }
    }

    /// Reads a line into `bytes`. It returns false at the end of the file.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let has_line = self.lines.read(&mut self.bytes)?;
        match self.open_comment {
            Some(line) if !has_line => {
                Err(self.lines.error(line, "a comment is never closed: expected `*/`"))
            }
            _ => Ok(has_line),
        }
    }

    pub fn is_in_comment(&self) -> bool {
        self.open_comment.is_some()
    }

    /// The line in `bytes` without its comments, in plain characters.
    pub fn uncommented(&mut self) -> Result<String, Error> {
        let line = plain_characters(&String::from_utf8_lossy(&self.bytes));
        let mut rest = line.as_str();
        let mut kept = String::new();
        loop {
            if self.open_comment.is_some() {
                let Some((_, after)) = rest.split_once("*/") else { return Ok(kept) };
                self.open_comment = None;
                rest = after;
            }
            let (text, comment) = rest.split_at(comment_start(rest).unwrap_or(rest.len()));
            kept.push_str(text);
            if let Some(cell) = spreadsheet_error(comment) {
                let message =
                    format!("found the spreadsheet error {}, but expected a symbol", quoted(cell));
                return Err(self.lines.error(self.lines.number(), message));
            }
            let Some(after) = comment.strip_prefix("/*") else { return Ok(kept) };
            self.open_comment = Some(self.lines.number());
            kept.push(' ');
            rest = after;
        }
    }

    /// A line without its prompt. A request for a value holds no symbol, and its answer follows.
    fn without_prompt<'a>(&mut self, line: &'a str, is_in_brackets: bool) -> &'a str {
        self.is_python_session |= line.starts_with(">>>");
        let continuation = line.strip_prefix("... ").filter(|_| self.is_python_session);
        let prompted = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
        match prompted.or_else(|| after_numbered_prompt(line)).or(continuation) {
            Some(typed) if !is_in_brackets && is_request(typed) => "",
            Some(typed) => typed.trim_start(),
            None => line,
        }
    }

    /// The line in `bytes`, joined with those that continue it.
    pub fn statement(&mut self, is_in_brackets: bool) -> Result<String, Error> {
        let mut statement = String::new();
        loop {
            let line = self.uncommented()?;
            let mut piece =
                self.without_prompt(line.trim(), is_in_brackets || !statement.is_empty());
            // Excel's first line may name its separator.
            let separator = piece.strip_prefix("sep=").filter(|_| self.lines.number() == 1);
            if separator.is_some_and(|separator| !separator.contains(char::is_alphanumeric)) {
                piece = "";
            }

            // GAP and Magma break a long number with a backslash, and a long polynomial at an operator.
            let broken = piece.strip_suffix('\\').filter(|rest| !rest.ends_with('\\'));
            statement.push_str(broken.unwrap_or(piece));
            if broken.is_none() && !piece.ends_with(is_operator) {
                return Ok(statement);
            }
            if statement.len() > MAX_LINE_BYTES {
                let message = format!(
                    "the joined line is longer than the limit of {} MiB",
                    MAX_LINE_BYTES >> 20
                );
                return Err(self.lines.error(self.lines.number(), message));
            }
            if !self.advance()? {
                return Ok(statement);
            }
            if broken.is_none() || self.bytes.starts_with(b" ") {
                statement.push(' ');
            }
        }
    }
}
