//! What a paste says besides its symbols. Whatever can be compared with the code is.

use super::headings::Heading;
use super::literals::{first_argument, parenthesised, unquoted};
use super::wrappers::{self, Wrapper};
use crate::element::{Notation, inside, is_digits, is_name};
use crate::error::quoted;
use crate::warning::Concern;
use crate::{expression, modulus};
use nongrs::construct::is_primitive;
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

/// The moduli that MATLAB's and Octave's `gf` take by default, as numbers, for m = 1 to 16. They are
/// not Conway's for m = 6, 7, 10, 12, 14, 15 and 16.
const MATLAB_MODULI: [usize; 16] =
    [3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];

/// The arguments of a call that holds words, besides those words.
#[derive(Default)]
pub(super) struct Arguments {
    pub integers: Vec<usize>,
    /// One of them is the ring of the symbols.
    pub names_ring: bool,
}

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

/// The coefficients of the default modulus of a field of this order.
fn conway_modulus<F: Field>(field: &F) -> Option<Vec<u64>> {
    let conway = Gf::new(field.order().try_into().ok()?).ok()?;
    Some(conway.modulus()?.to_vec())
}

pub(super) fn check_modulus<F: Field>(notation: &Notation<F>, text: &str) -> Result<(), String> {
    let field = notation.field();
    let Some(own) = runtime_facts(field).modulus else { return Ok(()) };
    let bare = unquoted(text).unwrap_or(text);
    let given = match inside(bare, "[", "]") {
        _ if bare == "conway" => conway_modulus(field),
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

/// A field that is named by its order alone has Conway's modulus, in Sage, Magma and galois alike.
fn warn_unless_conway<F: Field>(notation: &mut Notation<F>) {
    // Finding that modulus builds its field, so it is done once.
    if std::mem::replace(&mut notation.has_checked_conway, true) {
        return;
    }
    let Some(own) = runtime_facts(notation.field()).modulus else { return };
    if let Some(conway) = conway_modulus(notation.field()).filter(|conway| *conway != own) {
        notation.concerns.raise(Concern::UncheckedModulus, || {
            format!("the paste names its field without a modulus, which usually means {conway:?}, but it is read with the code's, {own:?}")
        });
    }
}

pub(super) fn check_heading<F: Field>(
    notation: &mut Notation<F>,
    heading: &Heading<'_>,
) -> Result<(), String> {
    let characteristic = Some(notation.field().characteristic());
    if let Some(prime) =
        heading.primes.iter().find(|prime| expression::evaluate(prime) != characteristic)
    {
        return Err(foreign(notation, "characteristic", prime));
    }
    if let Some(order) = heading.field {
        check_order(notation, &order.replace(',', "^"))
            .map_err(|_| foreign(notation, "field", &format!("GF({order})")))?;
    }
    match (heading.field, heading.modulus) {
        // The modulus alone defines an extension field.
        (None, Some(modulus)) if notation.field().degree() == 1 => {
            return Err(foreign(notation, "modulus", modulus));
        }
        (_, Some(modulus)) => check_modulus(notation, modulus)?,
        (Some(_), None) => warn_unless_conway(notation),
        (None, None) => {}
    }
    match (heading.root, heading.value) {
        (Some(name), Some(generator)) => notation.define(name, generator, true)?,
        (Some(name), None) => notation.state_root(name),
        (None, _) => {}
    }
    Ok(())
}

/// GAP's `One(F)` or `Z(7)^0`, which takes the integers in a bracket into a field.
pub(super) fn check_unit<F: Field>(notation: &mut Notation<F>, unit: &str) -> Result<(), String> {
    match inside(unit, "One(", ")") {
        Some(ring) => check_argument(notation, ring.trim(), &mut Arguments::default()),
        None => notation.parse(unit).map(drop),
    }
}

/// GUAVA reads the integer i as entry i of GAP's sorted list of an extension field, counting from 0.
/// That list has the subfields first and is ordered by logarithm, so only its start has our numbers.
pub(super) fn check_guava_integer<F: Field>(
    notation: &Notation<F>,
    text: &str,
) -> Result<(), String> {
    let field = notation.field();
    let Ok(integer) = text.parse::<i64>() else { return Ok(()) };
    let last_shared = match u8::try_from(field.order()) {
        _ if field.degree() == 1 => return Ok(()),
        Ok(4) => 3,
        _ => 1 + i64::from(is_two_shared(field)),
    };
    if (0..=last_shared).contains(&integer) {
        return Ok(());
    }
    Err(format!(
        "GUAVA numbers the elements of {} in another order, so {} is not read; paste what GAP prints for `VectorCodeword(c)` or `GeneratorMat(C)`",
        notation.name(),
        quoted(text)
    ))
}

/// Entry 2 of that list is the generator of the smallest subfield other than GF(2).
fn is_two_shared(field: &impl Field) -> bool {
    let degree = field.degree();
    match u64::try_from(field.characteristic()) {
        Ok(2) => (2..degree).all(|divisor| !degree.is_multiple_of(divisor)),
        Ok(prime) => Gf::new(prime).is_ok_and(|prime| is_primitive(&prime, 2) == Some(true)),
        Err(_) => false,
    }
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
            "the argument {} may change what the symbols mean; have the program print them without it",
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
    let is_modulus = |argument: &&str| match argument.split_once('=') {
        Some((keyword, _)) => matches!(keyword.trim(), "modulus" | "irreducible_poly"),
        None => !unquoted(argument).is_some_and(is_name),
    };
    if !rest.iter().any(is_modulus) {
        warn_unless_conway(notation);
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

/// One argument of a call that holds words. What [`check_call`] needs of it is collected.
pub(super) fn check_argument<F: Field>(
    notation: &mut Notation<F>,
    argument: &str,
    collected: &mut Arguments,
) -> Result<(), String> {
    if let Some((wrapper @ (Wrapper::Field | Wrapper::Residues), rest)) = wrappers::call(argument)
        && let Some((text, "")) = parenthesised(rest)
    {
        collected.names_ring = true;
        return check_field(notation, wrapper, text);
    }
    if let Some((keyword, value)) = argument.split_once('=') {
        return check_keyword(notation, keyword.trim(), value.trim());
    }
    if let Ok(integer) = argument.parse() {
        collected.integers.push(integer);
        return Ok(());
    }
    // A variable that holds the ring or the code, or the type code of Python's `array`.
    let name = unquoted(argument).unwrap_or(argument);
    if is_name(name.strip_prefix("np.").unwrap_or(name)) {
        collected.names_ring |= argument.starts_with(char::is_uppercase);
        return Ok(());
    }
    Err(format!("found {}, but expected a word, its field or its size", quoted(argument)))
}

/// The integers in `gf(x, m, modulus)`, of which the modulus, or both, may be left out.
fn check_matlab_field<F: Field>(notation: &Notation<F>, integers: &[usize]) -> Result<(), String> {
    let degree = integers.first().copied().unwrap_or(1);
    let field = notation.field();
    if field.characteristic() != BigUint::from(2u8) || degree != field.degree() as usize {
        return Err(foreign(notation, "field of order", &format!("2^{degree}")));
    }
    match (integers.get(1..).unwrap_or_default(), MATLAB_MODULI.get(degree - 1)) {
        ([], Some(default)) => check_modulus(notation, &default.to_string()).map_err(|_| {
            format!(
                "`gf` has the default modulus {default} for m = {degree}, but the code has another; put `modulus = {default}` in the code file, or give `gf` the code's as its third argument"
            )
        }),
        (given, _) => given.iter().try_for_each(|number| check_modulus(notation, &number.to_string())),
    }
}

/// The integers beside the words of a call, which has held this many rows and symbols.
pub(super) fn check_call<F: Field>(
    notation: &Notation<F>,
    wrapper: Wrapper,
    Arguments { integers, .. }: &Arguments,
    rows: usize,
    symbols: usize,
) -> Result<(), String> {
    let fits = match (wrapper, &integers[..]) {
        (Wrapper::BinaryField, _) => return check_matlab_field(notation, integers),
        (Wrapper::MagmaCode, &[length]) => rows.checked_mul(length) == Some(symbols),
        (_, []) => true,
        (_, &[size]) => size == symbols || size == rows,
        (_, &[height, width]) => height == rows && height.checked_mul(width) == Some(symbols),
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
