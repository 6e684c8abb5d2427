//! Why the command stops with status 2.

use nongrs::{Decoder, Field, gs_core};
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
    BeyondExact { cause: nongrs::Error, expected_radius: usize },
}

impl From<gs_core::Error> for Error {
    fn from(error: gs_core::Error) -> Self {
        Self::Library(error.into())
    }
}

impl From<nongrs_reports::Error> for Error {
    fn from(error: nongrs_reports::Error) -> Self {
        match error {
            nongrs_reports::Error::Format(cause) => Self::Format(cause),
            nongrs_reports::Error::Library(cause) => Self::Library(cause),
            nongrs_reports::Error::Usage(message) => Self::Usage(message),
            nongrs_reports::Error::Output(cause) => Self::Output(cause),
        }
    }
}

impl Error {
    /// Adds to a refusal for its cost how far `--best-effort` would get, if that is further.
    pub(crate) fn advised<F: Field>(cause: nongrs::Error, decoder: &Decoder<F>) -> Self {
        match decoder.best_effort_radius(&cause) {
            Some(expected_radius) => Self::BeyondExact { cause, expected_radius },
            None => Self::Library(cause),
        }
    }

    /// The flags that would get past the error.
    pub(crate) fn advice(&self) -> String {
        const RAISING: &str = "--max-seconds and --max-memory raise the budget";
        match self {
            Self::Library(nongrs::Error::Core(refusal)) if refusal.is_over_budget() => {
                format!(" ({RAISING})")
            }
            Self::BeyondExact { expected_radius, .. } => format!(
                " ({RAISING}; --best-effort may miss a codeword, but should correct about {expected_radius} random errors)"
            ),
            _ => String::new(),
        }
    }
}
