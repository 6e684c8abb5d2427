//! Integers, and floating-point numbers that surely are integers.

use super::is_digits;
use nongrs::BigUint;

/// The bits that a double holds exactly. Integers from 2^53 on may have been rounded.
pub(super) const DOUBLE_BITS: u64 = 53;
/// What C, Java and Rust put after an integer to give its type.
const SUFFIXES: [&str; 13] =
    ["_u8", "_u16", "_u32", "_u64", "u8", "u16", "u32", "u64", "ull", "ul", "ll", "u", "l"];

/// Why something that looks like a number is none.
pub(super) enum NotWhole {
    Fraction,
    Doubtful(String),
}

/// The integer that unsigned text spells, or `None` if it is no number at all. `order` is q.
pub(super) fn parse(text: &str, order: &BigUint) -> Result<Option<BigUint>, NotWhole> {
    let lower = text.to_ascii_lowercase();
    match integer(without_suffix(&lower)) {
        Some(number) => Ok(Some(number)),
        None => float(&lower, order),
    }
}

fn without_suffix(lower: &str) -> &str {
    let bare = SUFFIXES.iter().find_map(|suffix| lower.strip_suffix(suffix));
    // With a suffix of one letter, a single digit is more likely a coefficient or a slip.
    bare.filter(|bare| bare.len() > 1 || lower.len() > 2).unwrap_or(lower)
}

/// The radix that a lower-case integer's prefix gives, and its digits.
pub(crate) fn radix_of(text: &str) -> (u32, &str) {
    match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, text),
    }
}

fn integer(text: &str) -> Option<BigUint> {
    let (radix, digits) = radix_of(text);
    let is_group = |group: &str| !group.is_empty() && group.chars().all(|c| c.is_digit(radix));
    digits.split('_').all(is_group).then(|| BigUint::parse_bytes(digits.as_bytes(), radix))?
}

/// What C makes of an integer with a leading zero, if that is not its decimal value.
pub(crate) fn octal_in_c(text: &str) -> Option<String> {
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with('-')));
    let lower = unsigned.strip_prefix('0')?.to_ascii_lowercase();
    let value = u128::from_str_radix(without_suffix(&lower), 8).ok()?;
    (value >= 8).then(|| format!("{sign}{value}"))
}

fn float(text: &str, order: &BigUint) -> Result<Option<BigUint>, NotWhole> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let Ok(places) = exponent.parse::<u16>() else { return Ok(None) };
    if !is_digits(whole) || !(fraction.is_empty() || is_digits(fraction)) {
        return Ok(None);
    }
    let doubtful = |reason: &str| Err(NotWhole::Doubtful(reason.into()));
    if whole == mantissa && is_digits(exponent) {
        return doubtful("it could be hexadecimal or a power of ten; write it in full");
    }

    let Some((moved, after_point)) = fraction.split_at_checked(places.into()) else {
        return doubtful("its last digits may have been rounded away; write it in full");
    };
    if after_point.bytes().any(|digit| digit != b'0') {
        return Err(NotWhole::Fraction);
    }
    let number = BigUint::parse_bytes([whole, moved].concat().as_bytes(), 10).unwrap_or_default();
    if number.bits() > DOUBLE_BITS {
        return doubtful(
            "a floating-point number this large may have been rounded; write it as an integer",
        );
    }
    let may_be_thousands = mantissa == text && after_point.len() == 3 && number != BigUint::ZERO;
    if may_be_thousands && &number * 1000u16 < *order {
        return doubtful(&format!(
            "it could be {number} or {number}000; write it without the point"
        ));
    }
    Ok(Some(number))
}
