//! Printing symbols. Words are long and many, so they are written as bytes, not through a formatter.

use crate::decimal;
use nongrs::Field;
use serde_json::Value;
use std::io::Write;

/// From here on a JSON reader may round a number, so symbols are strings.
const JSON_SAFE_ORDER: u64 = 1 << 53;

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn note(message: std::fmt::Arguments<'_>) {
    let _ = writeln!(std::io::stderr(), "nongrs: {message}");
}

/// Writes symbols of one field, as plain text or as JSON.
pub struct Printer<F> {
    field: F,
    pub json: bool,
    quoted: bool,
}

impl<F: Field> Printer<F> {
    pub fn new(field: &F, json: bool) -> Self {
        Self { field: field.clone(), json, quoted: json && field.order() >= JSON_SAFE_ORDER.into() }
    }

    /// Symbols separated by spaces, or a JSON array. `None` is an erasure.
    pub fn symbols<S: Copy + Into<Option<F::Elem>>>(&self, out: &mut Vec<u8>, symbols: &[S]) {
        self.list(out, symbols, |out, symbol| {
            let Some(symbol) = symbol.into() else {
                return out.extend_from_slice(if self.json { b"null" } else { b"?" });
            };
            out.extend(self.quoted.then_some(b'"'));
            match self.field.number(symbol) {
                Some(number) => decimal::write(out, number),
                None => out.extend_from_slice(self.field.big_number(symbol).to_string().as_bytes()),
            }
            out.extend(self.quoted.then_some(b'"'));
        });
    }

    pub fn positions(&self, out: &mut Vec<u8>, positions: &[usize]) {
        self.list(out, positions, |out, position| decimal::write(out, position as u64));
    }

    /// One whole line: the symbols alone, or a JSON object that holds them under `key`.
    pub fn line<S: Copy + Into<Option<F::Elem>>>(
        &self,
        out: &mut Vec<u8>,
        key: &str,
        symbols: &[S],
    ) {
        if self.json {
            out.extend_from_slice(format!("{{\"{key}\":").as_bytes());
        }
        self.symbols(out, symbols);
        out.extend_from_slice(if self.json { b"}\n" } else { b"\n" });
    }

    /// The symbols as text.
    pub fn text(&self, symbols: &[F::Elem]) -> String {
        let mut out = Vec::new();
        self.symbols(&mut out, symbols);
        String::from_utf8_lossy(&out).into_owned()
    }

    /// The symbols as a part of a larger JSON value, from a printer of JSON.
    pub fn value(&self, symbols: &[F::Elem]) -> Value {
        self.text(symbols).parse().unwrap_or_default()
    }

    #[inline]
    fn list<T: Copy>(&self, out: &mut Vec<u8>, items: &[T], write: impl Fn(&mut Vec<u8>, T)) {
        out.extend(self.json.then_some(b'['));
        for &item in items {
            write(out, item);
            out.push(if self.json { b',' } else { b' ' });
        }
        out.truncate(out.len() - usize::from(!items.is_empty()));
        out.extend(self.json.then_some(b']'));
    }
}
