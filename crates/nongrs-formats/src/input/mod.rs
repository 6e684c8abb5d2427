//! Reading what users have: text in any of its encodings, and elements in any of their spellings.

mod notation;
mod text;
mod token;
mod words;

pub use notation::Notation;
pub use text::Lines;
pub(crate) use text::plain_characters;
pub use words::{Word, WordReader};
