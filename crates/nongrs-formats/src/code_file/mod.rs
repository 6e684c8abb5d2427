//! Code files: TOML in, a code out, and back.

mod document;
mod elements;
mod families;
mod field;
mod read;
mod recent;
mod tree;
mod write;

pub use field::{AnyField, FieldVisitor};

use crate::{Error, Lines, Notation, Warning, WordReader};
use nongrs::{AnyCode, BigGf, Code, Family, Field, Gf, TaggedCode};
use std::io::Cursor;
use std::path::Path;

/// Room for a million twists, or two million points.
const MAX_FILE_BYTES: usize = 64 << 20;

/// What a code file describes, over the field `F`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<F: Field> {
    /// How the field's elements are spelled. It has read nothing yet.
    pub notation: Notation<F>,
    /// The code.
    pub code: AnyCode<F>,
    /// The same code with its AMD tags, if the file asks for them.
    pub tagged: Option<TaggedCode<AnyCode<F>>>,
    /// What the file may not have meant as it was read.
    pub warnings: Vec<Warning>,
}

/// A code file, over whichever field it names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CodeFile {
    /// Over a prime field below 2^64, or an extension field of up to 2^32 elements.
    Runtime(Loaded<Gf>),
    /// Over a larger field.
    Big(Loaded<BigGf>),
}

/// A function of a code file that is generic in the field.
pub trait CodeVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<F: Field>(self, loaded: &Loaded<F>) -> Self::Output;
}

impl CodeFile {
    /// Reads the file at `path`.
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read(Lines::open(path)?)
    }

    /// Reads a code file's text.
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::read(Lines::new("the code file", Cursor::new(text.to_owned())))
    }

    /// Reads a code file from any source.
    ///
    /// # Errors
    /// If it cannot be read, or does not describe a code. The error names the line and the cause.
    pub fn read(mut lines: Lines) -> Result<Self, Error> {
        let text = crate::input::plain_characters(&lines.read_all(MAX_FILE_BYTES)?);
        read::read(&document::Source { name: lines.name(), text: &text })
    }

    /// Runs a generic function on the code.
    pub fn visit<V: CodeVisitor>(&self, visitor: V) -> V::Output {
        match self {
            Self::Runtime(loaded) => visitor.visit(loaded),
            Self::Big(loaded) => visitor.visit(loaded),
        }
    }
}

impl<F: Field> Loaded<F> {
    /// A code that was built in a program, so that it can be written to a file.
    pub fn new(
        notation: Notation<F>,
        code: AnyCode<F>,
        tagged: Option<TaggedCode<AnyCode<F>>>,
    ) -> Self {
        Self { notation, code, tagged, warnings: Vec::new() }
    }

    /// The code, without the wrapper that `systematic = true` puts around it.
    pub fn unwrapped_code(&self) -> &AnyCode<F> {
        let mut code = &self.code;
        while let AnyCode::Systematic(systematic) = code {
            code = systematic.inner();
        }
        code
    }

    /// The family's name in a code file.
    pub fn family_name(&self) -> &'static str {
        match self.unwrapped_code() {
            AnyCode::Tgrs(_) | AnyCode::ExtendedTgrs(_) => "tgrs",
            AnyCode::RothLempel(_) => "rl",
            AnyCode::Subcode(_) => "subcode",
            AnyCode::Linear(_) => "linear",
            AnyCode::Cyclic(_) => "cyclic",
            _ => "grs",
        }
    }

    /// The symbols in a message: k, or k − 2b with tags.
    pub fn message_length(&self) -> usize {
        self.tagged.as_ref().map_or(self.code.dimension(), TaggedCode::message_length)
    }

    /// A reader of received words, which may have erasures.
    pub fn words(&self, lines: Lines) -> WordReader<F> {
        WordReader::new(lines, self.notation.clone(), "word", self.code.length(), true)
    }

    /// A reader of words that have no erasures.
    pub fn whole_words(&self, lines: Lines) -> WordReader<F> {
        WordReader::new(lines, self.notation.clone(), "word", self.code.length(), false)
    }

    /// A reader of messages.
    pub fn messages(&self, lines: Lines) -> WordReader<F> {
        WordReader::new(lines, self.notation.clone(), "message", self.message_length(), false)
    }
}
