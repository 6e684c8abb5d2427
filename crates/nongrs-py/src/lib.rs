//! The native half of the Python package. It takes plain lists and arrays of unsigned integers. The
//! Python half, in `python/nongrs`, turns users' objects into those and back.
#![cfg(feature = "python")]

mod arrays;
mod code;
mod decoders;
mod errors;
mod jobs;
mod operations;
mod values;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::code::Code;
    #[pymodule_export]
    use crate::errors::{BudgetError, DecodingError};
    #[pymodule_export]
    use crate::values::{Request, is_plain, rows_to_csv, rows_to_svg};
}
