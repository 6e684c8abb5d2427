//! What the command prints besides symbols.

use std::io::Write;

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn note(message: std::fmt::Arguments<'_>) {
    let _ = writeln!(std::io::stderr(), "nongrs: {message}");
}
