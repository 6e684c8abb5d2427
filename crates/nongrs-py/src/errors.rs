//! From the library's errors to Python's.

use nongrs::gs_core::Error::TooManyErasures;
use nongrs_reports::Error;
use pyo3::exceptions::{PyException, PyOSError, PyValueError};
use pyo3::{PyErr, create_exception};

create_exception!(
    nongrs,
    DecodingError,
    PyException,
    "The word has no one message within the radius, or has too many erasures."
);
create_exception!(
    nongrs,
    BudgetError,
    PyException,
    "The request is over the budget of time or of memory, so nothing is known of its answer."
);

pub fn raise(error: impl Into<Error>) -> PyErr {
    match error.into() {
        Error::Library(nongrs::Error::Core(error)) if error.is_over_budget() => {
            BudgetError::new_err(format!("{error} (max_seconds and max_bytes raise the budget)"))
        }
        error @ Error::Library(nongrs::Error::TooCostly { .. }) => {
            BudgetError::new_err(error.to_string())
        }
        Error::Format(nongrs_formats::Error::File { file, cause }) => {
            // With its number and its file, Python picks the subclass, as it does for its own.
            match cause.raw_os_error().filter(|_| cfg!(unix)) {
                Some(number) => PyOSError::new_err((number, cause.kind().to_string(), file)),
                None => std::io::Error::new(cause.kind(), format!("{file}: {cause}")).into(),
            }
        }
        error => PyValueError::new_err(error.to_string()),
    }
}

/// Whether a word is refused for its own erasures, which counts as a failure to decode it.
pub fn is_undecodable(error: &Error) -> bool {
    matches!(error, Error::Library(nongrs::Error::Core(TooManyErasures { .. })))
}

/// [`raise`] for the decoding of one word.
pub fn raise_for_word(error: Error) -> PyErr {
    if is_undecodable(&error) { DecodingError::new_err(error.to_string()) } else { raise(error) }
}
