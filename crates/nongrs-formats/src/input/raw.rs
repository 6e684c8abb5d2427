//! Words in bare hexadecimal, and as raw bytes.

use crate::error::quoted;
use nongrs::{BigUint, Field};

/// How the symbols of words are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// As text. Any spelling of an element is read, and numbers are written in decimal.
    #[default]
    Text,
    /// As bare hexadecimal numbers of whole bytes, spaced or in one run, with a word on each line.
    /// `??` is an erasure.
    Hex,
    /// As raw bytes with nothing between words: one for q ≤ 2^8, and else two, four, eight and so
    /// on, with the least significant first.
    Binary,
}

fn symbol_bits<F: Field>(field: &F) -> usize {
    (field.order() - 1u8).bits().max(1) as usize
}

impl Spelling {
    /// The hexadecimal digits that a symbol is written with.
    pub(crate) fn hex_digits<F: Field>(field: &F) -> usize {
        2 * symbol_bits(field).div_ceil(8)
    }

    /// The bytes of a raw symbol.
    pub(crate) fn bytes<F: Field>(field: &F) -> usize {
        symbol_bits(field).div_ceil(8).next_power_of_two()
    }
}

/// The symbols on a line of hexadecimal. It is a word of `length` symbols if it has that many runs of
/// digits, or if the runs can be cut into that many symbols of one width that suits the field. Any
/// other line is a part of a word, or with no `length` also of several.
pub(super) fn hex_symbols<F: Field>(
    field: &F,
    line: &str,
    length: Option<usize>,
) -> Result<Vec<Option<F::Elem>>, String> {
    let is_separator = |c: char| c.is_whitespace() || ",;:'\"[](){}".contains(c);
    let mut runs = Vec::new();
    for run in line.split(is_separator).filter(|run| !run.is_empty()) {
        let digits = run
            .strip_prefix("0x")
            .or(run.strip_prefix("0X"))
            .filter(|rest| !rest.is_empty())
            .unwrap_or(run);
        if !digits.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'?') {
            // Its digits cannot be recovered: a spreadsheet makes 100 of both `1e2` and `100`.
            let was_converted = run.contains('.') && run.parse::<f64>().is_ok();
            let hint =
                if was_converted { " (a spreadsheet must keep these cells as text)" } else { "" };
            return Err(format!("{} is not hexadecimal{hint}", quoted(run)));
        }
        if let Some(length) = length.filter(|&length| runs.len() > length) {
            return Err(too_many(&format!("more than {length}"), length));
        }
        runs.push(digits);
    }
    if Some(runs.len()) == length {
        return runs.into_iter().map(|run| hex_symbol(field, run)).collect();
    }

    let total: usize = runs.iter().map(|run| run.len()).sum();
    let usual = Spelling::hex_digits(field);
    let least = symbol_bits(field).div_ceil(4);
    let widths = [usual, least, 2 * Spelling::bytes(field)];
    let fitting = widths.into_iter().find(|&width| length.is_some_and(|n| width * n == total));
    let width = fitting.unwrap_or(usual);

    let mut symbols = Vec::new();
    for run in runs {
        // Digits that are padded to less than a symbol are bytes of one, in an order that is not known.
        let is_part = run.len() > 1 && run.len() < least && run.starts_with('0');
        if fitting.is_none() && run.len() < width && !is_part {
            symbols.push(hex_symbol(field, run)?);
            continue;
        }
        if !run.len().is_multiple_of(width) {
            let run = quoted(run);
            return Err(format!("{run} is not a whole number of symbols of {width} digits"));
        }
        if let Some(length) = length.filter(|&length| symbols.len() + run.len() / width > length) {
            return Err(too_many(&(total / width).to_string(), length));
        }
        for start in (0..run.len()).step_by(width) {
            symbols.push(hex_symbol(field, &run[start..start + width])?);
        }
    }
    Ok(symbols)
}

fn too_many(count: &str, length: usize) -> String {
    format!(
        "the line has {count} symbols, but it needs {length} (--join cuts the symbols by count)"
    )
}

fn hex_symbol<F: Field>(field: &F, digits: &str) -> Result<Option<F::Elem>, String> {
    /// More digits than any field's symbols have.
    const MAX_DIGITS: usize = 1024;
    if digits.bytes().all(|byte| byte == b'?') {
        return Ok(None);
    }
    let element = match u64::from_str_radix(digits, 16) {
        Ok(number) => field.element(number),
        Err(_) if digits.len() > MAX_DIGITS => None,
        Err(_) => BigUint::parse_bytes(digits.as_bytes(), 16)
            .and_then(|number| field.element_from_big(&number)),
    };
    element.map(Some).ok_or_else(|| {
        format!(
            "{} is not a hexadecimal number from 0 to {:x}",
            quoted(digits),
            field.order() - 1u8
        )
    })
}

/// The element whose number has these bytes, with the least significant first.
#[inline]
pub(super) fn binary_symbol<F: Field>(field: &F, bytes: &[u8]) -> Option<F::Elem> {
    if bytes.len() > size_of::<u64>() {
        return field.element_from_big(&BigUint::from_bytes_le(bytes));
    }
    field.element(bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}
