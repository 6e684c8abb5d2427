//! Printing symbols. Words are long and many, so they are written as bytes, not through a formatter.

use crate::{Spelling, decimal};
use nongrs::{Field, Symbol};

/// From here on a JSON reader may round a number, so symbols are strings.
const JSON_SAFE_ORDER: u64 = 1 << 53;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Decimal,
    Json { is_quoted: bool },
    Hex { digits: usize },
    Binary { bytes: usize },
}

/// Writes the symbols of one field.
#[derive(Clone, Debug)]
pub struct Printer<F> {
    field: F,
    style: Style,
}

impl<F: Field> Printer<F> {
    /// A printer of symbols in this spelling.
    pub fn new(field: &F, spelling: Spelling) -> Self {
        let style = match spelling {
            Spelling::Text => Style::Decimal,
            Spelling::Hex => Style::Hex { digits: Spelling::hex_digits(field) },
            Spelling::Binary => Style::Binary { bytes: Spelling::bytes(field) },
        };
        Self { field: field.clone(), style }
    }

    /// A printer of JSON arrays. Symbols are numbers if q < 2^53, and otherwise decimal strings.
    pub fn json(field: &F) -> Self {
        Self {
            field: field.clone(),
            style: Style::Json { is_quoted: field.order() >= JSON_SAFE_ORDER.into() },
        }
    }

    /// Whether it writes JSON.
    pub fn is_json(&self) -> bool {
        matches!(self.style, Style::Json { .. })
    }

    /// Whether it writes raw bytes.
    pub fn is_binary(&self) -> bool {
        matches!(self.style, Style::Binary { .. })
    }

    /// Appends some symbols. `None` is an erasure; raw bytes have no way to mark one, and hold zero.
    pub fn symbols<S: Copy + Into<Option<F::Elem>>>(&self, out: &mut Vec<u8>, symbols: &[S]) {
        match self.style {
            Style::Decimal => self.list(out, symbols, |out, symbol| match symbol.into() {
                Some(symbol) => self.decimal(out, symbol),
                None => out.push(b'?'),
            }),
            Style::Json { is_quoted } => {
                self.list(out, symbols, |out, symbol| match symbol.into() {
                    Some(symbol) => self.json_value(out, symbol, is_quoted),
                    None => out.extend_from_slice(b"null"),
                })
            }
            Style::Hex { digits } => self.list(out, symbols, |out, symbol| match symbol.into() {
                Some(symbol) => self.hex(out, symbol, digits),
                None => out.resize(out.len() + digits, b'?'),
            }),
            Style::Binary { bytes } => {
                for &symbol in symbols {
                    self.binary(out, symbol.into().unwrap_or(self.field.zero()), bytes);
                }
            }
        }
    }

    /// Appends one element, which in JSON is a value rather than an array.
    pub fn symbol(&self, out: &mut Vec<u8>, symbol: F::Elem) {
        match self.style {
            Style::Json { is_quoted } => self.json_value(out, symbol, is_quoted),
            _ => self.symbols(out, &[symbol]),
        }
    }

    fn json_value(&self, out: &mut Vec<u8>, symbol: F::Elem, is_quoted: bool) {
        out.extend(is_quoted.then_some(b'"'));
        self.decimal(out, symbol);
        out.extend(is_quoted.then_some(b'"'));
    }

    /// Appends positions in decimal, as a JSON array or separated by spaces.
    pub fn positions(&self, out: &mut Vec<u8>, positions: &[usize]) {
        self.list(out, positions, |out, position| decimal::write(out, position as u64));
    }

    /// Appends one whole word: a line of symbols, a JSON object that holds them under `key`, or raw bytes.
    pub fn line<S: Copy + Into<Option<F::Elem>>>(
        &self,
        out: &mut Vec<u8>,
        key: &str,
        symbols: &[S],
    ) {
        if self.is_json() {
            out.extend_from_slice(format!("{{\"{key}\":").as_bytes());
        }
        self.symbols(out, symbols);
        match self.style {
            Style::Json { .. } => out.extend_from_slice(b"}\n"),
            Style::Decimal | Style::Hex { .. } => out.push(b'\n'),
            Style::Binary { .. } => {}
        }
    }

    /// Appends words of `length` symbols from a flat buffer, as [`Self::line`] would.
    pub fn block<S: Symbol>(&self, out: &mut Vec<u8>, key: &str, symbols: &[S], length: usize) {
        if self.style == (Style::Binary { bytes: size_of::<S>() }) {
            let start = out.len();
            out.resize(start + size_of_val(symbols), 0);
            for (bytes, &symbol) in out[start..].chunks_exact_mut(size_of::<S>()).zip(symbols) {
                bytes.copy_from_slice(&symbol.into().to_le_bytes()[..size_of::<S>()]);
            }
            return;
        }
        for word in symbols.chunks(length.max(1)) {
            let elements: Vec<_> =
                word.iter().map(|&symbol| self.field.element(symbol.into())).collect();
            self.line(out, key, &elements);
        }
    }

    /// The symbols as text. Raw bytes are no text, so they are given in decimal.
    pub fn text(&self, symbols: &[F::Elem]) -> String {
        let mut out = Vec::new();
        let style = if self.is_binary() { Style::Decimal } else { self.style };
        Self { field: self.field.clone(), style }.symbols(&mut out, symbols);
        String::from_utf8_lossy(&out).into_owned()
    }

    #[inline]
    fn decimal(&self, out: &mut Vec<u8>, symbol: F::Elem) {
        match self.field.number(symbol) {
            Some(number) => decimal::write(out, number),
            None => out.extend_from_slice(self.field.big_number(symbol).to_string().as_bytes()),
        }
    }

    #[inline]
    fn binary(&self, out: &mut Vec<u8>, symbol: F::Elem, bytes: usize) {
        let end = out.len() + bytes;
        match self.field.number(symbol) {
            Some(number) => out.extend_from_slice(&number.to_le_bytes()),
            None => out.extend(self.field.big_number(symbol).to_bytes_le()),
        }
        out.resize(end, 0);
    }

    fn hex(&self, out: &mut Vec<u8>, symbol: F::Elem, digits: usize) {
        // The bytes are written least significant first, and then turned into digits from the other end.
        let start = out.len();
        self.binary(out, symbol, digits / 2);
        out.resize(start + digits, 0);
        let written = &mut out[start..];
        for index in (0..digits).rev() {
            written[index] =
                b"0123456789abcdef"[usize::from(written[index / 2] >> (4 * (index % 2)) & 15)];
        }
        written.reverse();
    }

    #[inline]
    fn list<T: Copy>(&self, out: &mut Vec<u8>, items: &[T], write: impl Fn(&mut Vec<u8>, T)) {
        let is_json = self.is_json();
        out.extend(is_json.then_some(b'['));
        for &item in items {
            write(out, item);
            out.push(if is_json { b',' } else { b' ' });
        }
        out.truncate(out.len() - usize::from(!items.is_empty()));
        out.extend(is_json.then_some(b']'));
    }
}
