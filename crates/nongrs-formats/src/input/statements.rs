//! From the lines of a file to the text that may hold symbols.

use super::literals::bytes_literal_length;
use super::matrix_market;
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
    /// The statement so far, if its last line goes on in the next.
    unfinished: Option<Unfinished>,
}

struct Unfinished {
    text: String,
    /// It was broken with a backslash, perhaps inside a number, rather than at an operator.
    is_broken: bool,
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

/// Where a comment of MATLAB or LaTeX starts. After a symbol, a `%` could also be a remainder or a
/// percentage, so there a word must follow. PARI's `%4 =` is a label.
fn percent_comment_start(line: &str) -> Option<usize> {
    let at = line.find('%')?;
    let (before, comment) = (&line[..at], &line[at + 1..]);
    let code = before.trim_end();
    if code.is_empty() {
        let is_label =
            comment.split_once('=').is_some_and(|(number, _)| is_digits(number.trim_end()));
        return (!is_label).then_some(at);
    }
    let ends_row = code.ends_with(';')
        || code.ends_with("\\\\")
        || code.ends_with('}') && comment.trim().is_empty();
    let after_number =
        comment.trim_start_matches(|c: char| c == '%' || c == ' ' || c.is_ascii_digit());
    let is_prose = before.ends_with([' ', '\t']) && after_number.starts_with(char::is_alphabetic);
    ((ends_row || is_prose) && !before.contains(['\'', '"'])).then_some(at)
}

/// Where the first comment outside a bytes literal starts.
fn comment_start(line: &str) -> Option<usize> {
    let percent = percent_comment_start(line);
    let line = &line[..percent.unwrap_or(line.len())];
    let mut at = 0;
    loop {
        let Some(offset) = memchr::memchr3(b'#', b'/', b'b', &line.as_bytes()[at..]) else {
            return percent;
        };
        at += offset;
        let rest = &line[at..];
        if rest.starts_with('#') || rest.starts_with("//") || rest.starts_with("/*") {
            return Some(at);
        }
        let starts_word =
            !line[..at].ends_with(|c: char| c.is_alphanumeric() || c == '\'' || c == '"');
        at += bytes_literal_length(rest).filter(|_| starts_word).unwrap_or(1);
    }
}

/// Excel's first line may name its separator. Files are joined with `cat`, so it may stand anywhere.
pub(super) fn names_separator(line: &str) -> bool {
    line.strip_prefix("sep=").is_some_and(|separator| !separator.contains(char::is_alphanumeric))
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
        Self {
            lines,
            bytes: Vec::new(),
            is_python_session: false,
            open_comment: None,
            unfinished: None,
        }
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

    /// Whether the line in `bytes` owes nothing to those before it.
    pub fn is_at_rest(&self) -> bool {
        self.open_comment.is_none() && self.unfinished.is_none()
    }

    /// The line in `bytes` without its comments, in plain characters.
    pub fn uncommented(&mut self) -> Result<String, Error> {
        let line = plain_characters(&String::from_utf8_lossy(&self.bytes));
        // Taken as a comment, the banner would leave the coordinates to be read as symbols.
        if matrix_market::mentions_banner(&line) {
            let message = "a Matrix Market file is read only as a whole matrix that begins with %%MatrixMarket";
            return Err(self.lines.error(self.lines.number(), message));
        }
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
    fn without_prompt<'a>(&mut self, line: &'a str, is_continuation: bool) -> &'a str {
        let continued =
            line.strip_prefix("... ").filter(|_| self.is_python_session && is_continuation);
        self.is_python_session = line.starts_with(">>>") || continued.is_some();
        let prompted = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
        match prompted.or_else(|| after_numbered_prompt(line)).or(continued) {
            Some(typed) if !is_continuation && is_request(typed) => "",
            Some(typed) => typed.trim_start(),
            None => line,
        }
    }

    /// The line in `bytes` with those that it continues, or `None` if it goes on in the next.
    /// `closing` would close the innermost open bracket.
    pub fn statement(&mut self, closing: Option<&str>) -> Result<Option<String>, Error> {
        let line = self.uncommented()?;
        let earlier = self.unfinished.take();
        let is_continuation = closing.is_some() || earlier.is_some();
        let mut piece = line.trim();
        // Magma's `>` closes a constructor, and is also its prompt.
        if closing != Some(piece.trim_end_matches(';')) {
            piece = self.without_prompt(piece, is_continuation);
        }
        if names_separator(piece) {
            piece = "";
        }

        let mut text = earlier.map_or(String::new(), |Unfinished { text, is_broken }| {
            if is_broken && !self.bytes.starts_with(b" ") { text } else { text + " " }
        });
        // GAP and Magma break a long number with a backslash, and a long polynomial at an operator.
        let broken = piece.strip_suffix('\\').filter(|rest| !rest.ends_with('\\'));
        text.push_str(broken.unwrap_or(piece));
        if broken.is_none() && !piece.ends_with(is_operator) {
            return Ok(Some(text));
        }
        if text.len() > MAX_LINE_BYTES {
            let limit = MAX_LINE_BYTES >> 20;
            let message = format!("the joined line is longer than the limit of {limit} MiB");
            return Err(self.lines.error(self.lines.number(), message));
        }
        self.unfinished = Some(Unfinished { text, is_broken: broken.is_some() });
        Ok(None)
    }

    /// The statement that the end of the file has cut off, if there is one.
    pub fn unfinished(&mut self) -> Option<String> {
        self.unfinished.take().map(|unfinished| unfinished.text)
    }
}
