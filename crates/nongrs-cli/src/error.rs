//! Why the command stops with status 2.

use nongrs::gs_core;
use std::io;

/// Offending text is shown up to this many characters.
const SHOWN: usize = 90;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{file}{}: {message}", line.map_or(String::new(), |line| format!(", line {line}")))]
    Input { file: String, line: Option<usize>, message: String },
    #[error("{file}: {cause}")]
    File { file: String, cause: io::Error },
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    Library(#[from] nongrs::Error),
    #[error("{0}")]
    Usage(String),
}

impl From<gs_core::Error> for Error {
    fn from(error: gs_core::Error) -> Self {
        Self::Library(error.into())
    }
}

impl Error {
    pub(crate) fn file(path: &std::path::Path, cause: impl Into<io::Error>) -> Self {
        Self::File { file: path.display().to_string(), cause: cause.into() }
    }

    /// The flags that would get past the error.
    pub(crate) fn advice(&self) -> &'static str {
        match self {
            Self::Library(nongrs::Error::Core(gs_core::Error::OverBudget { .. })) => {
                " (--max-seconds and --max-memory raise the budget)"
            }
            _ => "",
        }
    }
}

/// A user's text for a message: in backticks, short, and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    let mut characters =
        text.chars().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    let shown: String = characters.by_ref().take(SHOWN).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}
