//! Printing symbols. Words are long and many, so they are written as bytes, not through a formatter.

use crate::decimal;
use nongrs::Field;

/// From here on a JSON reader may round a number, so symbols are strings.
const JSON_SAFE_ORDER: u64 = 1 << 53;

/// Writes symbols of one field, as plain text or as JSON.
#[derive(Clone, Debug)]
pub struct Printer<F> {
    field: F,
    json: bool,
    quoted: bool,
}

impl<F: Field> Printer<F> {
    /// A printer of JSON, or else of plain text.
    pub fn new(field: &F, json: bool) -> Self {
        Self { field: field.clone(), json, quoted: json && field.order() >= JSON_SAFE_ORDER.into() }
    }

    /// Whether it writes JSON.
    pub fn is_json(&self) -> bool {
        self.json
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

    /// Positions, as [`Self::symbols`] lays symbols out.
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
