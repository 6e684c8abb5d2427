//! What the command prints besides symbols.

use nongrs::Field;
use nongrs_formats::Printer;
use serde_json::Value;
use std::io::Write;

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn note(message: std::fmt::Arguments<'_>) {
    let _ = writeln!(std::io::stderr(), "nongrs: {message}");
}

/// Symbols as a part of a larger JSON value.
pub fn json_symbols<F: Field>(field: &F, symbols: &[F::Elem]) -> Value {
    Printer::json(field).text(symbols).parse().unwrap_or_default()
}
