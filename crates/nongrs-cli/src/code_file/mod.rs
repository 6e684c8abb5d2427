//! Code files: TOML in, a code out, and back.

mod document;
mod field;
mod read;
mod tree;
mod write;

pub use field::{AnyField, FieldOrder};
pub(crate) use write::write;

use crate::Error;
use crate::input::{Lines, Notation};
use nongrs::{AnyCode, Ark, Field, Gf, TaggedCode};

/// Room for a million twists, or two million points.
const MAX_FILE_BYTES: usize = 64 << 20;

pub type Bn254 = Ark<ark_bn254::Fr>;

/// What a code file describes.
pub struct Loaded<F: Field> {
    /// Has read nothing yet.
    pub notation: Notation<F>,
    pub code: AnyCode<F>,
    pub tagged: Option<TaggedCode<AnyCode<F>>>,
}

pub enum CodeFile {
    Runtime(Loaded<Gf>),
    Bn254(Loaded<Bn254>),
}

impl CodeFile {
    pub fn read(mut lines: Lines) -> Result<Self, Error> {
        let text = crate::input::plain_characters(&lines.read_all(MAX_FILE_BYTES)?);
        read::read(&document::Source { name: lines.name(), text: &text })
    }
}

/// The family's name in a code file.
pub(crate) fn family_name<F: Field>(code: &AnyCode<F>) -> &'static str {
    match code {
        AnyCode::Tgrs(_) => "tgrs",
        AnyCode::RothLempel(_) => "rl",
        _ => "grs",
    }
}
