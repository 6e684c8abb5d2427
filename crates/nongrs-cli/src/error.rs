//! Why the command stops with status 2.

use nongrs::gs_core;
use std::io;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Format(#[from] nongrs_formats::Error),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    Library(#[from] nongrs::Error),
    #[error("{0}")]
    Usage(String),
    /// An exact request is over the budget, and the partial decoder would get further.
    #[error("{cause}")]
    BeyondExact { cause: gs_core::Error, expected_radius: usize },
}

impl From<gs_core::Error> for Error {
    fn from(error: gs_core::Error) -> Self {
        Self::Library(error.into())
    }
}

impl Error {
    pub(crate) fn file(path: &std::path::Path, cause: impl Into<io::Error>) -> Self {
        nongrs_formats::Error::File { file: path.display().to_string(), cause: cause.into() }.into()
    }

    /// The flags that would get past the error.
    pub(crate) fn advice(&self) -> String {
        const RAISING: &str = "--max-seconds and --max-memory raise the budget";
        match self {
            Self::Library(nongrs::Error::Core(gs_core::Error::OverBudget { .. })) => {
                format!(" ({RAISING})")
            }
            Self::BeyondExact { expected_radius, .. } => format!(
                " ({RAISING}; --best-effort may miss a codeword, but should correct about {expected_radius} random errors)"
            ),
            _ => String::new(),
        }
    }
}
