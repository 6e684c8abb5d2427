//! Reading words as users have them. Each stage hands its result to the next:
//!
//! 1. `text` decodes the file into lines.
//! 2. `statements` drops comments and prompts, and joins lines that go on.
//! 3. A statement is one of the `headings`, or else `token` cuts what follows its `declaration` into
//!    brackets, separators and elements. `wrappers` is its table of calls, `types` that of integer
//!    types, and `layout` that of what it skips.
//! 4. `records` groups the elements by their brackets and rows. `annotations` compares what else the
//!    text says with the code.
//! 5. `assembly` makes words of the records, and `matrix` makes the rows of a code file.
//!
//! `words` is the door to all this, and `choices` is that for soft words. `raw` takes the place of 3 and 4 for
//! hex and binary. `matrix_market` reads the one format that lists a matrix by its coordinates.

mod annotations;
mod assembly;
mod choices;
mod declaration;
mod headings;
mod layout;
mod literals;
mod matrix;
mod matrix_market;
mod raw;
mod records;
mod statements;
mod text;
mod token;
mod types;
mod words;
mod wrappers;

pub use choices::{ChoiceReader, ListedWord};
pub(crate) use matrix::{MatrixKey, list_in, matrix_in};
pub use raw::Spelling;
pub use text::Lines;
pub(crate) use text::plain_characters;
pub use words::{Word, WordReader};
