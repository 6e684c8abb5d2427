//! How names are spelled, whatever they stand for.

use super::{inside, is_digits};

/// Words that programs print for a missing value. They are never names.
const NOT_NAMES: [&str; 13] = [
    "nan",
    "na",
    "inf",
    "infinity",
    "true",
    "false",
    "fail",
    "none",
    "null",
    "nil",
    "missing",
    "nothing",
    "undefined",
];
/// What people and programs call the root. Magma's `F.1` and Sage's `z8` are recognised by their form.
const USUAL_NAMES: [&str; 17] = [
    "a", "g", "w", "z", "alpha", "beta", "gamma", "theta", "xi", "zeta", "omega", "α", "β", "γ",
    "θ", "ζ", "ω",
];
/// The Greek letters that LaTeX spells out.
const GREEK: [(&str, &str); 7] = [
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("θ", "theta"),
    ("ξ", "xi"),
    ("ζ", "zeta"),
    ("ω", "omega"),
];
/// LaTeX's commands that put a bar over what follows.
pub(crate) const BARS: [&str; 2] = ["\\bar", "\\overline"];

/// A letter and then letters or digits, as in `z4`; or LaTeX's `\omega` and `z_{4}`; or Magma's `$.1` and `F.1`.
pub(crate) fn is_name(text: &str) -> bool {
    let name = plain_name(text.strip_suffix(".1").unwrap_or(text));
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    text == "$.1" || is_word && !NOT_NAMES.contains(&name.to_lowercase().as_str())
}

/// A name without LaTeX's backslash and subscript.
pub(super) fn plain_name(text: &str) -> String {
    let name = text.trim_start_matches('\\');
    match name.split_once('_') {
        Some((stem, index)) if is_digits(inside(index, "{", "}").unwrap_or(index)) => {
            format!("{stem}{}", index.trim_matches(['{', '}']))
        }
        _ => name.into(),
    }
}

pub(crate) fn is_usual_root_name(text: &str) -> bool {
    text.ends_with(".1") || USUAL_NAMES.contains(&plain_name(text).as_str())
}

pub(super) fn could_be_hex(text: &str) -> bool {
    text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether two names differ only in their typesetting, as `ω` and `\omega` do.
pub(super) fn is_same_name(first: &str, second: &str) -> bool {
    let spelled_out = |text: &str| {
        let greek = GREEK.iter().find(|(letter, _)| *letter == text);
        plain_name(greek.map_or(text, |&(_, name)| name))
    };
    spelled_out(first) == spelled_out(second)
}

/// The name and the exponent in `a4`, which is how Singular, Macaulay2 and GAP print a⁴. None of
/// them prints the exponents 0 and 1.
pub(super) fn short_power(text: &str) -> Option<(&str, u64)> {
    let (letters, digits) = text.split_at(text.find(|c: char| !c.is_alphabetic())?);
    let is_power = !letters.is_empty() && is_digits(digits) && !digits.starts_with('0');
    let exponent: u64 = digits.parse().ok()?;
    (is_power && exponent > 1).then_some((letters, exponent))
}

/// The name in `\bar{w}`, in `\overline\omega`, or before a combining bar.
pub(super) fn under_bar(text: &str) -> Option<&str> {
    match BARS.iter().find_map(|bar| text.strip_prefix(bar)) {
        Some(name) => Some(inside(name, "{", "}").unwrap_or(name)),
        None => text.strip_suffix(['\u{304}', '\u{305}']),
    }
}
