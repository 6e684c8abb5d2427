//! The start of a statement that gives its symbols a name.

use super::token::{Token, after_coercion, next_token, starts_group};
use super::types;

/// Singular's types of matrices, whose entries have no brackets around them.
const BARE_TYPES: [&str; 2] = ["matrix ", "intmat "];

/// A statement that gives its symbols a name.
pub(super) struct Declaration<'a> {
    pub value: &'a str,
    /// The rows and the columns in C's `int g[3][8] =`.
    pub size: Option<[usize; 2]>,
    /// The symbols have no brackets, and run up to a semicolon.
    pub is_bare: bool,
    /// The name of the root in Sage's `F.<w> = GF(16)` and Magma's `F<w> := GF(16)`.
    pub root: Option<&'a str>,
}

/// The declaration at the start of a statement, such as `uint8_t r[8] =`, `let r = vec!`,
/// `Out[4]:` or `\mathbf{r} =`. It names no symbol: it has no comma, and no word of it is a number.
pub(super) fn declaration(text: &str) -> Option<Declaration<'_>> {
    const MAX_BYTES: usize = 200;
    let head = crate::error::head(text, MAX_BYTES);
    let sign = head.find('=').or(head.find("]:").map(|at| at + 1))?;
    let (declaration, value) = (&text[..sign], text[sign + 1..].trim_start());

    let mut outside_brackets = String::new();
    let mut depth = 0usize;
    for character in declaration.chars() {
        match character {
            '[' | '<' | '{' => depth += 1,
            ']' | '>' | '}' => depth = depth.checked_sub(1)?,
            ',' if declaration.contains('<') && depth > 0 => {}
            ',' | '(' | ')' | '"' | '?' => return None,
            _ if depth == 0 => outside_brackets.push(character),
            _ => {}
        }
    }
    let is_word =
        |word: &str| word.starts_with(|c: char| c.is_alphabetic() || "\\_:&*$".contains(c));
    let starts_well = declaration.starts_with(|c: char| c.is_alphabetic() || "\\_$".contains(c));
    if depth > 0 || !starts_well || !outside_brackets.split_whitespace().all(is_word) {
        return None;
    }

    // Java's `new Element[] {…}`, Rust's `vec![…]`, and Magma's `V![…]`.
    let after_type = value.strip_prefix("new ").and_then(|typed| Some(typed.split_once("[]")?.1));
    let value = after_type.filter(|_| types::prefix(value).is_none()).unwrap_or(value);
    let value = after_coercion(value).unwrap_or(value);
    let is_field = matches!(next_token(value, false), Some((Token::Field(..), _)));
    let size = declared_size(declaration);
    let is_bare = size.is_some() && BARE_TYPES.iter().any(|name| declaration.starts_with(name));
    let root = declared_root(declaration).filter(|_| is_field);
    (value.trim().is_empty() || starts_group(value) || is_field || is_bare).then_some(Declaration {
        value,
        size,
        is_bare,
        root,
    })
}

fn declared_root(declaration: &str) -> Option<&str> {
    let (_, names) = declaration.split_once('<')?;
    Some(names.split_once('>')?.0.trim())
}

fn declared_size(declaration: &str) -> Option<[usize; 2]> {
    let (_, sizes) = declaration.trim_end().strip_suffix(']')?.split_once('[')?;
    let (rows, columns) = sizes.split_once("][")?;
    Some([rows.parse().ok()?, columns.parse().ok()?])
}
