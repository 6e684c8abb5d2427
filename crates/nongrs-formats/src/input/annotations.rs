//! What a paste says besides its symbols. Whatever can be compared with the code is.

use super::literals::{first_argument, parenthesised, unquoted};
use super::wrappers::{self, Wrapper};
use crate::element::{Notation, inside, is_digits, is_name};
use crate::error::quoted;
use crate::warning::Concern;
use crate::{expression, modulus};
use nongrs::gs_algebra::low_level::runtime_facts;
use nongrs::{BigUint, Field, Gf};

/// Keyword arguments that change neither a symbol nor its place.
const HARMLESS_KEYWORDS: [&str; 11] = [
    "dtype",
    "shape",
    "size",
    "device",
    "sparse",
    "immutable",
    "name",
    "names",
    "impl",
    "implementation",
    "compile",
];
/// Keyword arguments that may also stand outside a call, after an array.
pub(super) const ARRAY_KEYWORDS: [&str; 3] = ["dtype", "order", "shape"];

fn foreign<F: Field>(notation: &Notation<F>, what: &str, text: &str) -> String {
    format!("the paste names the {what} {}, but the code is over {}", quoted(text), notation.name())
}

fn check_order<F: Field>(notation: &mut Notation<F>, text: &str) -> Result<(), String> {
    match expression::evaluate(text) {
        Some(order) if order == notation.field().order() => Ok(()),
        // A variable, such as q or p^m, has no value here.
        None if text
            .split(['^', '*'])
            .all(|part| part.is_empty() || is_name(part.trim()) || is_digits(part.trim()))
            && text.contains(char::is_alphabetic) =>
        {
            let message = format!(
                "the field of order {} cannot be checked, and is taken to be {}",
                quoted(text),
                notation.name()
            );
            notation.concerns.raise(Concern::UncheckedField, || message);
            Ok(())
        }
        _ => Err(foreign(notation, "field of order", text)),
    }
}

fn check_modulus<F: Field>(notation: &Notation<F>, text: &str) -> Result<(), String> {
    let field = notation.field();
    let Some(own) = runtime_facts(field).modulus else { return Ok(()) };
    let bare = unquoted(text).unwrap_or(text);
    let given = match inside(bare, "[", "]") {
        _ if bare == "conway" => {
            let conway = u64::try_from(field.order()).ok().and_then(|order| Gf::new(order).ok());
            conway.and_then(|conway| Some(conway.modulus()?.to_vec()))
        }
        Some(list) => list.split(',').map(|coefficient| coefficient.trim().parse().ok()).collect(),
        None => {
            u64::try_from(field.characteristic()).ok().and_then(|prime| modulus::parse(bare, prime))
        }
    };
    if given.as_ref() == Some(&own) {
        return Ok(());
    }
    Err(format!("the paste names the modulus {}, but the code's is {own:?}", quoted(text)))
}

pub(super) fn check_keyword<F: Field>(
    notation: &mut Notation<F>,
    keyword: &str,
    value: &str,
) -> Result<(), String> {
    match keyword {
        // In NumPy it is the layout in memory.
        "order" if matches!(unquoted(value), Some("C" | "F")) => Ok(()),
        "order" => check_order(notation, value),
        "modulus" | "irreducible_poly" => check_modulus(notation, value),
        "repr" if matches!(unquoted(value), Some("int" | "poly" | "power")) => Ok(()),
        _ if HARMLESS_KEYWORDS.contains(&keyword) => Ok(()),
        _ => Err(format!(
            "the argument {} may change what the symbols mean; remove it",
            quoted(&format!("{keyword}={value}"))
        )),
    }
}

fn arguments(mut text: &str) -> Vec<&str> {
    let mut arguments = Vec::new();
    loop {
        let (argument, rest) = first_argument(text);
        arguments.push(argument);
        match rest.strip_prefix(',') {
            Some(rest) => text = rest,
            None if rest.is_empty() => return arguments,
            None => return [arguments, vec![rest]].concat(),
        }
    }
}

/// The arguments of `GF(…)`: q or p and m, and then a name for the root, a modulus, or keywords.
pub(super) fn check_field<F: Field>(
    notation: &mut Notation<F>,
    wrapper: Wrapper,
    text: &str,
) -> Result<(), String> {
    if wrapper == Wrapper::Residues && notation.field().degree() > 1 {
        return Err(foreign(notation, "integers modulo", text));
    }
    let arguments = arguments(text);
    let (order, rest) = match arguments[..] {
        [prime, degree, ref rest @ ..] if is_digits(degree) => {
            (format!("({prime})^{degree}"), rest)
        }
        [order, ref rest @ ..] => (order.strip_prefix("order=").unwrap_or(order).to_owned(), rest),
        [] => (String::new(), &[][..]),
    };
    check_order(notation, &order)?;
    for argument in rest {
        match (argument.split_once('='), unquoted(argument)) {
            (Some((keyword, value)), _) => check_keyword(notation, keyword.trim(), value.trim())?,
            (None, Some(name)) if is_name(name) => {}
            (None, _) => check_modulus(notation, argument)?,
        }
    }
    Ok(())
}

/// The arguments of galois's `GF(193, order=2^8)`. It returns the element's text.
pub(super) fn check_scalar<'a, F: Field>(
    notation: &mut Notation<F>,
    text: &'a str,
) -> Result<&'a str, String> {
    let arguments = arguments(text);
    for argument in &arguments[1..] {
        let (keyword, value) = argument.split_once('=').unwrap_or((argument, ""));
        check_keyword(notation, keyword.trim(), value.trim())?;
    }
    Ok(arguments[0])
}

/// One argument of a call that holds words. Integers are collected, for [`check_integers`].
pub(super) fn check_argument<F: Field>(
    notation: &mut Notation<F>,
    argument: &str,
    integers: &mut Vec<usize>,
) -> Result<(), String> {
    if let Some((wrapper @ (Wrapper::Field | Wrapper::Residues), rest)) = wrappers::call(argument)
        && let Some((text, "")) = parenthesised(rest)
    {
        return check_field(notation, wrapper, text);
    }
    if let Some((keyword, value)) = argument.split_once('=') {
        return check_keyword(notation, keyword.trim(), value.trim());
    }
    if let Ok(integer) = argument.parse() {
        integers.push(integer);
        return Ok(());
    }
    // A variable that holds the ring or the code, or the type code of Python's `array`.
    let name = unquoted(argument).unwrap_or(argument);
    if is_name(name.strip_prefix("np.").unwrap_or(name)) {
        return Ok(());
    }
    Err(format!("found {}, but expected a word, its field or its size", quoted(argument)))
}

/// The integers beside the words of a call, which has held this many rows and symbols.
pub(super) fn check_integers<F: Field>(
    notation: &mut Notation<F>,
    wrapper: Wrapper,
    integers: &[usize],
    rows: usize,
    symbols: usize,
) -> Result<(), String> {
    if wrapper == Wrapper::BinaryField {
        let degree = integers.first().copied().unwrap_or(1);
        if notation.field().characteristic() != BigUint::from(2u8)
            || degree != notation.field().degree() as usize
        {
            return Err(foreign(notation, "field of order", &format!("2^{degree}")));
        }
        return integers
            .iter()
            .skip(1)
            .try_for_each(|modulus| check_modulus(notation, &modulus.to_string()));
    }
    let fits = match *integers {
        [] => true,
        [size] => size == symbols || size == rows,
        [height, width] => height == rows && height.checked_mul(width) == Some(symbols),
        _ => false,
    };
    if fits {
        Ok(())
    } else {
        Err(format!(
            "the paste gives its size as {integers:?}, but has {symbols} symbols in {rows} rows"
        ))
    }
}
