//! Reading words as users have them. Each stage hands its result to the next:
//!
//! 1. `text` decodes the file into lines.
//! 2. `statements` drops comments and prompts, and joins lines that go on.
//! 3. `token` cuts a line into brackets, separators and elements, with `wrappers` as its table of calls.
//! 4. `records` groups the elements by their brackets and rows.
//! 5. `words` checks that each group is a word. `raw` takes the place of 2 to 4 for hex and binary.

mod annotations;
mod literals;
mod raw;
mod records;
mod statements;
mod text;
mod token;
mod words;
mod wrappers;

pub use raw::Spelling;
pub(crate) use records::rows_in;
pub use text::Lines;
pub(crate) use text::plain_characters;
pub use words::{Word, WordReader};
