//! Why a file was refused.

use std::io;

/// Offending text is shown up to this many characters.
const SHOWN: usize = 90;

/// Why a file was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and its fields")]
pub enum Error {
    #[error("{file}{}: {message}", line.map_or(String::new(), |line| format!(", line {line}")))]
    Input { file: String, line: Option<usize>, message: String },
    #[error("{file}: {cause}")]
    File { file: String, cause: io::Error },
    #[error("{message}")]
    Field { message: String },
    #[error("position {position} cannot be erased: it must be below {limit}, counting from 0")]
    ErasedPosition { position: usize, limit: usize },
    #[error("{reason}, so its words cannot be read as pairs")]
    NoPairs { reason: &'static str },
}

impl Error {
    /// Whether a pipe has nothing at hand yet.
    pub(crate) fn would_block(&self) -> bool {
        matches!(self, Self::File { cause, .. } if cause.kind() == io::ErrorKind::WouldBlock)
    }

    /// The message without its place.
    pub(crate) fn into_message(self) -> String {
        if let Self::Input { message, .. } = self { message } else { self.to_string() }
    }
}

/// The whole characters among the first `bytes` bytes.
pub(crate) fn head(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

/// A user's text for a message: in backticks, short, and without control characters.
pub fn quoted(text: &str) -> String {
    let mut characters =
        text.chars().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    let shown: String = characters.by_ref().take(SHOWN).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}
