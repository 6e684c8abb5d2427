//! One field element, in any of its spellings.

mod gap;
mod name;
mod notation;
mod number;
mod root;

pub(crate) use name::{BARS, is_name, is_usual_root_name};
pub use notation::Notation;
pub(crate) use notation::signed_terms;
pub(crate) use number::{octal_in_c, radix_of};
pub(crate) use root::Evidence;

/// The text between `open` and `close`.
pub(crate) fn inside<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
