//! The one place where files are decoded: byte-order marks, UTF-16, and LF, CRLF or CR.

use crate::Error;
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// The longest line: room for the longest word in any field, written as integers.
pub(super) const MAX_LINE_BYTES: usize = 128 << 20;
const BUFFER_BYTES: usize = 1 << 16;

type Source = Box<dyn Read + Send>;

/// The lines of a file, as UTF-8 if the file marks its encoding, and otherwise as they are.
pub struct Lines {
    name: String,
    /// Wrapped in a decoder by the first read, so that opening never waits for input.
    source: BufReader<Source>,
    is_decoded: bool,
    /// A pipe or a terminal, rather than a file.
    pub(super) is_stream: bool,
    /// If not, a line that has not arrived whole gives an error that [`Error::would_block`].
    pub(super) may_wait: bool,
    /// A terminal would be waited for again after its end.
    has_ended: bool,
    after_return: bool,
    number: usize,
}

impl Lines {
    /// The file at `path`, which may be a pipe.
    ///
    /// # Errors
    /// If it cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|cause| Error::File { file: name.clone(), cause })?;
        let is_file = file.metadata().is_ok_and(|metadata| metadata.is_file());
        Ok(if is_file { Self::new(&name, file) } else { Self::stream(&name, file) })
    }

    /// A source whose writer may be waiting for an answer, such as a pipe or a terminal.
    pub fn stream(name: &str, source: impl Read + Send + 'static) -> Self {
        Self { is_stream: true, ..Self::new(name, source) }
    }

    /// Any source of bytes. Messages call it by `name`.
    pub fn new(name: &str, source: impl Read + Send + 'static) -> Self {
        let source = BufReader::with_capacity(BUFFER_BYTES, Box::new(source) as Source);
        Self {
            name: name.into(),
            source,
            is_decoded: false,
            is_stream: false,
            may_wait: true,
            has_ended: false,
            after_return: false,
            number: 0,
        }
    }

    /// What messages call the source.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of the last line read, counting from 1.
    pub(crate) fn number(&self) -> usize {
        self.number
    }

    pub(crate) fn error(&self, line: usize, message: impl Into<String>) -> Error {
        Error::Input { file: self.name.clone(), line: Some(line), message: message.into() }
    }

    /// Whether the next line may have to be waited for.
    fn may_block(&self) -> bool {
        let buffer = self.source.buffer();
        let line = buffer.strip_prefix(b"\n").filter(|_| self.after_return).unwrap_or(buffer);
        self.is_stream && !(self.is_decoded && memchr::memchr2(b'\n', b'\r', line).is_some())
    }

    /// How many bytes can be read without waiting, as far as is known.
    pub(crate) fn bytes_at_hand(&self) -> usize {
        if self.is_stream { self.source.buffer().len() } else { usize::MAX }
    }

    /// Replaces `bytes` by the next `count`, as they are, or by those that are left.
    pub(crate) fn read_bytes(&mut self, bytes: &mut Vec<u8>, count: usize) -> Result<(), Error> {
        bytes.clear();
        let read = (&mut self.source).take(count as u64).read_to_end(bytes);
        read.map(drop).map_err(|cause| Error::File { file: self.name.clone(), cause })
    }

    /// Replaces `line` by the next one, without its ending. False at the end of the file.
    pub(crate) fn read(&mut self, line: &mut Vec<u8>) -> Result<bool, Error> {
        line.clear();
        if self.has_ended {
            return Ok(false);
        }
        let is_pending = !self.may_wait && self.may_block();
        let filled =
            if is_pending { Err(io::ErrorKind::WouldBlock.into()) } else { self.fill(line) };
        let ended = filled.map_err(|cause| Error::File { file: self.name.clone(), cause })?;
        self.has_ended = !ended;
        self.number += usize::from(ended || !line.is_empty());
        if line.len() > MAX_LINE_BYTES {
            return Err(self.error(
                self.number,
                format!("the line is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20),
            ));
        }
        let is_line = ended || !line.is_empty();
        // The fence of a Markdown block that was copied along, with the name of a language at most.
        let language = line.trim_ascii_end().strip_prefix(b"```");
        let is_name = |name: &[u8]| {
            name.first().is_none_or(u8::is_ascii_alphabetic)
                && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || b"+-".contains(&byte))
        };
        if language.is_some_and(|language| is_name(language.trim_ascii_start())) {
            line.clear();
        }
        Ok(is_line)
    }

    /// The rest of the file with LF endings, or an error if it is longer than `limit` bytes.
    ///
    /// # Errors
    /// Also if the source cannot be read.
    pub fn read_all(&mut self, limit: usize) -> Result<String, Error> {
        let mut text = String::new();
        let mut line = Vec::new();
        while self.read(&mut line)? {
            if text.len() + line.len() > limit {
                return Err(self.error(
                    self.number,
                    format!("the file is longer than the limit of {} MiB", limit >> 20),
                ));
            }
            text.extend([&*String::from_utf8_lossy(&line), "\n"]);
        }
        Ok(text)
    }

    /// True if the line had an ending.
    fn fill(&mut self, line: &mut Vec<u8>) -> io::Result<bool> {
        if !self.is_decoded {
            self.decode()?;
        }
        while line.len() <= MAX_LINE_BYTES {
            let buffer = self.source.fill_buf()?;
            let skipped =
                usize::from(std::mem::take(&mut self.after_return) && buffer.starts_with(b"\n"));
            let length = buffer.len();
            let end = memchr::memchr2(b'\n', b'\r', &buffer[skipped..]).map(|end| skipped + end);
            line.extend_from_slice(&buffer[skipped..end.unwrap_or(length)]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.source.consume(end.map_or(length, |end| end + 1));
            if end.is_some() || length == 0 {
                return Ok(end.is_some());
            }
        }
        Ok(false)
    }

    /// UTF-16 without a mark is told by the zero byte of its first character, which no other text has.
    fn decode(&mut self) -> io::Result<()> {
        self.is_decoded = true;
        let mark: &[u8] = match self.source.fill_buf()? {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(io::Error::other("this is UTF-32; save it as UTF-8"));
            }
            [b'P', b'K', 3, 4, ..] => {
                return Err(io::Error::other(
                    "this is a workbook or a zip archive; save it as CSV",
                ));
            }
            [0xef | 0xfe | 0xff, ..] => b"",
            [(1..), 0, ..] => b"\xff\xfe",
            [0, (1..), ..] => b"\xfe\xff",
            _ => return Ok(()),
        };
        let raw = std::mem::replace(&mut self.source, BufReader::new(Box::new(io::empty())));
        let decoded = DecodeReaderBytesBuilder::new()
            .utf8_passthru(true)
            .strip_bom(true)
            .build(mark.chain(raw));
        self.source = BufReader::with_capacity(BUFFER_BYTES, Box::new(decoded));
        Ok(())
    }
}

/// Replaces what typesetting and word processors make of ASCII: dashes, quotes, spaces, superscripts.
pub(crate) fn plain_characters(text: &str) -> String {
    const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];
    let mut plain = String::with_capacity(text.len());
    let mut is_raised = false;
    for character in text.chars() {
        match SUPERSCRIPTS.iter().position(|&superscript| superscript == character) {
            Some(index) => {
                plain.extend((!is_raised).then_some('^'));
                plain.push(char::from(b"0123456789-"[index]));
                is_raised = true;
            }
            None => {
                // A digit after a raised one must not join the exponent.
                plain.extend((is_raised && character.is_numeric()).then_some('^'));
                plain.extend(plain_character(character));
                is_raised = false;
            }
        }
    }
    plain
}

fn plain_character(character: char) -> Option<char> {
    match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => None,
        '−' | '–' | '‐' | '‑' => Some('-'),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '·' | '⋅' | '×' | '∗' => Some('*'),
        // Full-width forms.
        '！'..='～' => char::from_u32(u32::from(character) - 0xfee0),
        _ if character.is_whitespace() && !character.is_ascii() => Some(' '),
        _ => Some(character),
    }
}
