//! The integer types that programs write before an array or an element.

use super::literals::parenthesised;
use crate::element::is_digits;

/// The bits of each type, where all languages agree on them. Letter case, `unsigned`, `signed` and C's
/// ending `_t` do not count.
const TYPES: [(Bits, &[&str]); 4] = [
    (Some(8), &["byte", "sbyte", "ubyte", "char", "uint8", "int8", "u8", "i8"]),
    (Some(16), &["short", "ushort", "uint16", "int16", "u16", "i16"]),
    (Some(32), &["uint32", "int32", "u32", "i32"]),
    (
        None,
        &[
            "",
            "int",
            "uint",
            "long",
            "ulong",
            "long long",
            "uint64",
            "int64",
            "u64",
            "i64",
            "uint128",
            "int128",
            "integer",
            "bigint",
            "any",
            "bool",
        ],
    ),
];
/// No type is written at greater length.
const MAX_BYTES: usize = 48;

/// `None` for a type that is as wide as a number needs.
pub(super) type Bits = Option<u32>;

fn bits_of(name: &str) -> Option<Bits> {
    let lower = Some(name.trim()).filter(|name| !name.is_empty())?.to_ascii_lowercase();
    let bare = ["unsigned", "signed"].iter().find_map(|sign| lower.strip_prefix(sign));
    let bare = bare.unwrap_or(&lower).trim_start().trim_end_matches("_t");
    TYPES.iter().find(|(_, names)| names.contains(&bare)).map(|&(bits, _)| bits)
}

/// The type that the text begins with, and what follows its name.
fn leading_type(text: &str) -> Option<(Bits, &str)> {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b' ');
    let length = text.bytes().take(MAX_BYTES).take_while(is_in_name).count();
    Some((bits_of(&text[..length])?, &text[length..]))
}

/// What follows `[]`, `[8]` or Go's `[...]`, of which there is one for each dimension.
fn after_dimensions(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('[')?;
    let size = inside.bytes().take(MAX_BYTES).take_while(|byte| b"0123456789.".contains(byte));
    let rest = inside[size.count()..].strip_prefix(']')?;
    after_dimensions(rest).or(Some(rest))
}

/// A type before an array or an element, and the text from that array or element on.
pub(super) fn prefix(text: &str) -> Option<(Bits, &str)> {
    let before_brace = |(bits, rest): (Bits, _)| {
        Some((bits, str::trim_start(rest))).filter(|(_, rest)| rest.starts_with('{'))
    };
    let array_type = |text| {
        let (bits, rest) = leading_type(text)?;
        Some((bits, after_dimensions(rest)?))
    };

    // Go's `[]byte{…}`.
    if text.starts_with('[') {
        return before_brace(leading_type(after_dimensions(text)?)?);
    }
    // C's `(uint8_t[]){…}`, and the cast `(byte) 7`.
    if let Some(inside) = text.strip_prefix('(') {
        let (bits, rest) = array_type(inside).or_else(|| leading_type(inside))?;
        return Some((bits, rest.strip_prefix(')')?));
    }
    // Java's `new int[] {…}`.
    if let Some(typed) = text.strip_prefix("new ") {
        return before_brace(array_type(typed)?);
    }
    // C++'s `std::vector<int>{…}`.
    if let Some(typed) = text.strip_prefix("std::vector<").or(text.strip_prefix("vector<")) {
        let (bits, rest) = leading_type(typed)?;
        return before_brace((bits, rest.strip_prefix('>')?));
    }
    // Julia's `UInt8[…]`.
    leading_type(text).filter(|(_, rest)| rest.starts_with('['))
}

/// The conversion of one number, as in `byte(7)` or `UInt8(0x07)`: its type, the number, and what follows.
pub(super) fn conversion(text: &str) -> Option<(Bits, &str, &str)> {
    let (bits, call) = leading_type(text)?;
    let (number, rest) = parenthesised(call)?;
    let unsigned = number.strip_prefix('-').unwrap_or(number);
    let is_number = is_digits(unsigned)
        || unsigned.starts_with('0') && unsigned.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_number.then_some((bits, number, rest))
}
